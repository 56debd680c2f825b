import itertools
import math
from dataclasses import astuple, replace

import numpy as np
import pytest
from scipy.linalg import expm

from engine import multichannel
from engine.multichannel import State, System
from tests.engine.event_loop import event_loop

PAPER = System(
    channels=40,
    group=5,
    tolerated=4,
    a_failure_rate=5e-4,
    b_failure_rate=1.54e-4,
    b_repair_rate=3,
    c_failure_rate=5e-4,
    c_repair_rate=2,
)
BUSY = System(
    channels=6,
    group=3,
    tolerated=2,
    a_failure_rate=0.05,
    b_failure_rate=0.2,
    b_repair_rate=0.7,
    c_failure_rate=0.1,
    c_repair_rate=0.9,
)
"""Repairs overlap here, and channels die while under repair."""


def by_all_states(system, duration):
    """Kolmogorov's equations over the states of every single element."""
    n, m = system.channels, system.tolerated
    rates = [(system.a_failure_rate, 0)] * n + [(system.b_failure_rate, system.b_repair_rate)] * n
    rates += [(system.c_failure_rate, system.c_repair_rate)] * (n // system.group)
    states = np.array(list(itertools.product((0, 1), repeat=len(rates))))
    size = len(states)
    flow = np.zeros((size, size))
    for index, state in enumerate(states):
        for element, down in enumerate(state):
            flow[index, index ^ (size >> element + 1)] = rates[element][down]
    lost = (states[:, :n] | states[:, n : 2 * n]).sum(axis=1)
    up, ended = (lost <= m) & ~states[:, 2 * n :].any(axis=1), states[:, :n].sum(axis=1) > m
    repairing = ~up & ~ended
    rewards = np.array(
        [up * (1 - lost / n), up, up * (flow @ ~up), repairing, up * (flow @ repairing)]
    )
    system_of_equations = np.zeros((size + 5, size + 5))
    system_of_equations[:size] = np.hstack([flow - np.diag(flow.sum(axis=1)), rewards.T])
    last = expm(system_of_equations * duration)[0]
    output, uptime, failures, repair_time, repairs = last[size:] / duration
    return output, uptime, failures, repair_time / repairs, last[:size] @ ended


def test_the_papers_example():
    found = multichannel.indicators(PAPER, 200)
    assert (found.availability, found.mean_output, found.unrepairable) == pytest.approx(
        (0.9088, 0.8732, 0.3313), abs=5e-5
    )


@pytest.mark.parametrize(
    ("channels", "group", "tolerated", "duration"), [(2, 1, 0, 7), (3, 3, 1, 0.01), (3, 3, 2, 300)]
)
def test_exact_indicators_agree_with_the_chain_of_all_states(channels, group, tolerated, duration):
    system = replace(BUSY, channels=channels, group=group, tolerated=tolerated)
    found = astuple(multichannel.indicators(system, duration))
    assert found == pytest.approx(by_all_states(system, duration), rel=1e-8)


@pytest.mark.parametrize(("system", "duration"), [(PAPER, 200), (BUSY, 8)])
def test_both_simulations_agree_with_the_exact_indicators(system, duration):
    exact = np.array(astuple(multichannel.indicators(system, duration)))
    found = multichannel.simulate(system, duration, histories=40_000, seed=1)
    margins = np.array(astuple(found.margins))
    assert (abs(astuple(found.estimates) - exact) < 2 * margins).all()
    looped = event_loop(system, duration, 2500, seed=1)
    assert (abs(looped - exact) < 2 * margins * math.sqrt(40_000 / 2500)).all()
    assert found.output == pytest.approx(multichannel.output_at(system, found.times), abs=0.01)


def test_margins_hold_the_truth_95_times_in_100():
    exact = np.array(astuple(multichannel.indicators(PAPER, 200)))
    runs = [multichannel.simulate(PAPER, 200, histories=300, seed=seed) for seed in range(100)]
    held = [abs(astuple(run.estimates) - exact) < astuple(run.margins) for run in runs]
    assert 0.91 < np.mean(held) < 0.98


def test_curves_start_at_one_and_output_stays_below_availability():
    times = [0, 50, 200]
    output, availability = (
        multichannel.output_at(PAPER, times),
        multichannel.availability_at(PAPER, times),
    )
    assert (output[0], availability[0]) == pytest.approx((1, 1))
    assert (output[1:] < availability[1:]).all()
    assert availability[2] == pytest.approx(1 - 0.3313, abs=0.002)


def test_a_tiny_chance_keeps_its_digits():
    expected = math.comb(40, 5) * 5e-10**5
    assert multichannel.unrepairable_probability(PAPER, 1e-6) == pytest.approx(expected, 1e-6, 0)


def test_a_history_stops_at_the_first_unrepairable_failure():
    first, *others, last = history = multichannel.draw_history(BUSY, 1000, seed=3)
    assert (first.time, first.state) == (0, State())
    assert max(change.state.dead for change in others) == 2 == last.state.dead - 1
    assert all(a.time < b.time and a.state != b.state for a, b in itertools.pairwise(history))
    assert min(min(change.state) for change in history) == 0


def test_a_run_with_no_repairs_has_no_repair_time():
    found = multichannel.simulate(PAPER, 1e-6, histories=5, seed=1)
    assert astuple(found.estimates) == pytest.approx((1, 1, 0, None, 0))


def test_progress_rises_to_one():
    shares = []
    multichannel.simulate(PAPER, 1, histories=40_000, seed=1, progress=shares.append)
    assert (sorted(shares), shares[-1]) == (shares, 1)


@pytest.mark.parametrize(
    "bad",
    [{"channels": 0}, {"group": 7}, {"group": 0}, {"tolerated": 5}, {"b_repair_rate": math.nan}],
)
def test_a_bad_system_is_refused_by_name(bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        replace(PAPER, **bad)


def test_bad_times_and_sizes_are_refused_by_name():
    with pytest.raises(ValueError, match="duration"):
        multichannel.indicators(PAPER, 0)
    with pytest.raises(ValueError, match="times"):
        multichannel.output_at(PAPER, [1, math.nan])
    with pytest.raises(ValueError, match="histories"):
        multichannel.simulate(PAPER, 200, histories=0, seed=1)
