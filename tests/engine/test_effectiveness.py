import math
from dataclasses import asdict, replace
from fractions import Fraction

import numpy as np
import pytest
from scipy.linalg import expm

from engine.effectiveness import (
    SemiMarkov,
    ThreeStates,
    TwoRanks,
    keeps_markov,
    merge,
    simulate,
    tolerated_failures,
)

PAPER = TwoRanks(10, 3, 1e-3, 2e-4, 0.1, 0.05)
STRAINED = TwoRanks(6, 3, 0.02, 0.003, 0.08, 0.05)


def generator(rates):
    return np.array(rates) - np.diag(np.sum(rates, axis=1))


def balanced(rates):
    equations = generator(rates).T
    equations[-1] = 1
    return np.linalg.solve(equations, np.eye(len(rates))[-1])


def test_the_two_rank_example_gives_the_exact_chains_figures():
    process = merge(PAPER.rates, PAPER.groups)
    assert process.probabilities == pytest.approx([0.905601, 0.090343, 0.004056], abs=5e-7)
    assert process.effectiveness([1, 0.8, 0]) == pytest.approx(0.977875, abs=5e-7)
    omega = 9 / 109.2 * 8 / 108.2 * 7 / 107.2
    assert PAPER.exhaustion == pytest.approx(omega)
    assert process.stays == pytest.approx([1 / 0.0102, (1 - omega) / 0.1002, 20])
    assert process.jumps[1][2] == pytest.approx(omega + 2e-4 * (1 - omega) / 0.1002)


def test_merging_agrees_with_a_chain_that_tells_every_block_apart():
    alive = [state for state in range(64) if state.bit_count() <= 3]
    rates = np.zeros((len(alive) + 1,) * 2)
    for i, state in enumerate(alive):
        for after in {state | 1 << block for block in range(6)} - {state}:
            rates[i, alive.index(after) if after in alive else -1] += 0.02
        rates[i, -1] += 0.003
        rates[i, 0] = 0.08 if state else 0
    rates[-1, 0] = 0.05
    full, *partial, failed = balanced(rates)
    found = merge(STRAINED.rates, STRAINED.groups).probabilities
    assert found == pytest.approx([full, sum(partial), failed])
    assert keeps_markov(rates, [*(state.bit_count() for state in alive), 4])


@pytest.mark.parametrize("seed", range(5))
def test_probabilities_are_exact_for_any_grouping(seed):
    rng = np.random.default_rng(seed)
    rates, groups = rng.random((7, 7)) * (1 - np.eye(7)), rng.permutation(7) % 3
    expected = np.bincount(groups, balanced(rates))
    assert merge(rates, groups.tolist()).probabilities == pytest.approx(expected)


def test_a_stay_starts_at_the_way_in_and_not_at_the_groups_stationary_mix():
    """Paper 6's formula (10) starts from the mix, and so overstates the chance of failing."""
    inside = generator(STRAINED.rates)[1:4]
    failing = np.linalg.solve(-inside[:, 1:4], inside[:, 4])
    mix = balanced(STRAINED.rates)[1:4]
    assert merge(STRAINED.rates, STRAINED.groups).jumps[1][2] == pytest.approx(failing[0])
    assert mix @ failing / mix.sum() > 1.4 * failing[0]


def test_tiny_probabilities_keep_their_digits():
    system = TwoRanks(2, 1, 1e-12, 1e-30, 1, 1)
    assert merge(system.rates, system.groups).probabilities[2] / 2e-24 == pytest.approx(1, 1e-5)
    assert ThreeStates(1e-20, 1e-20, 1e-20, 1, 1).loss(0.5) / 1.5e-20 == pytest.approx(1)


@pytest.mark.parametrize("tolerated", [1, 2, 3])
def test_the_rate_of_failing_depends_on_the_stay_just_when_the_merge_is_not_markov(tolerated):
    system = replace(STRAINED, tolerated=tolerated)
    inside = generator(system.rates)[1:-1]
    for time in (0, 5, 60):
        where = expm(inside[:, 1:-1] * time)[0]
        assert system.failure_rate_after(time) == pytest.approx(where @ inside[:, -1] / where.sum())
    assert system.failure_rate_after(1e9) == pytest.approx(0.003 + (6 - tolerated) * 0.02)
    assert keeps_markov(system.rates, system.groups) == (tolerated == 1)


def test_a_level_on_the_border_is_tolerated():
    for blocks in range(1, 21):
        for percent in range(0, 101, 5):
            working = min(n for n in range(blocks + 1) if 100 * n >= percent * blocks)
            assert tolerated_failures(blocks, percent / 100) == blocks - working


def corrected_formula(l1, l2, l3, m1, m2, alpha):
    return m2 * (m1 + l3 + alpha * l1) / (m2 * (m1 + l1 + l3) + m1 * l2 + l3 * (l1 + l2))


def test_three_states_agree_with_the_formula_the_chain_and_exact_differences():
    system = ThreeStates(0.03, 0.002, 0.007, 0.11, 0.05)
    rates = {name: Fraction(rate) for name, rate in asdict(system).items()}
    before = corrected_formula(*rates.values(), Fraction(3, 4))
    chain = balanced([[0, 0.03, 0.002], [0.11, 0, 0.007], [0.05, 0, 0]])
    assert 1 - system.loss(0.75) == pytest.approx(float(before))
    assert 1 - system.loss(0.75) == pytest.approx(chain @ [1, 0.75, 0])
    for name, found in system.sensitivities(0.75).items():
        moved = rates | {name: rates[name] * (1 + Fraction(1, 10**12))}
        after = corrected_formula(*moved.values(), Fraction(3, 4))
        assert found == pytest.approx(float((after - before) * 10**12))


def test_failing_sooner_pays_when_the_full_repair_is_quick_enough():
    border = (0.1 + 0.6 * (0.03 + 0.002)) / (1 - 0.6)
    slow, quick = (ThreeStates(0.03, 0.002, 0.007, 0.1, border * f) for f in (0.99, 1.01))
    assert slow.sensitivities(0.6)["further_failure"] < 0
    assert quick.sensitivities(0.6)["further_failure"] > 0


def run(cycles, seed, **more):
    return simulate(STRAINED.rates, STRAINED.groups, [1, 0.7, 0], cycles=cycles, seed=seed, **more)


def test_the_simulation_meets_the_chain_and_records_a_possible_history():
    reported = []
    found = run(70_000, 1, progress=reported.append)
    exact = np.bincount(STRAINED.groups, balanced(STRAINED.rates))
    assert found.probabilities == pytest.approx(exact, abs=0.005)
    assert abs(found.effectiveness - exact @ [1, 0.7, 0]) < 4 * found.error
    assert (len(reported), reported[-1]) == (3, 1)
    states = [state for state, _ in found.history]
    assert states.count(0) == 20
    assert all(STRAINED.rates[a][b] for a, b in zip(states, [*states[1:], 0], strict=True))
    assert run(100, 2) == run(100, 2) != run(100, 3)


def test_the_stated_error_is_the_scatter_between_runs():
    runs = [run(500, seed) for seed in range(200)]
    scatter = np.std([found.effectiveness for found in runs])
    assert np.mean([found.error for found in runs]) == pytest.approx(scatter, rel=0.15)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: merge([[0, 1], [0, 0]], [0, 1]), "states 0 and 1"),
        (lambda: merge([[0, 0], [1, 0]], [0, 1]), "states 0 and 1"),
        (lambda: merge([[0, 1], [1, 0]], [0, 2]), "no gap"),
        (lambda: merge([[0, 1], [1, 0]], [0, 0]), "two or more"),
        (lambda: merge([[0, 1], [1, 0]], [0, 1, 1]), "3 states"),
        (lambda: merge([[0, math.nan], [1, 0]], [0, 1]), "nan"),
        (lambda: merge([[2, 1], [1, 0]], [0, 1]), "itself"),
        (lambda: SemiMarkov([[0, 0.5], [1, 0]], [1, 1]), "add up to 1"),
        (lambda: SemiMarkov([[0, 1], [1, 0]], [1, 1]).effectiveness([1]), "2 efficiencies"),
        (lambda: replace(PAPER, tolerated=10), "below 10"),
        (lambda: ThreeStates(1, 1, 1, 1, 0), "full_repair"),
        (lambda: ThreeStates(1, 1, 1, 1, 1).loss(1.2), "1.2"),
        (lambda: tolerated_failures(10, 1.5), "1.5"),
        (lambda: run(1, 0), "at least 2"),
    ],
)
def test_bad_arguments_are_named(build, message):
    with pytest.raises(ValueError, match=message):
        build()
