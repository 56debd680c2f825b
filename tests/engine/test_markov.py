import math
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import permutations, product

import numpy as np
import pytest

from engine import markov
from engine.markov import Chain, _reduction


def close(value, rel=1e-12):
    return pytest.approx(value, rel=rel, abs=0)


def stiff_chain(seed, size=6):
    """A ring and random arcs, with rates from 1e-9 to 1. The last two states are down."""
    rng, names = np.random.default_rng(seed), [str(n) for n in range(size)]
    arcs = [
        (a, b) for a, b in permutations(range(size), 2) if b == (a + 1) % size or rng.random() < 0.3
    ]
    return Chain([(str(a), str(b), 10 ** rng.uniform(-9, 0)) for a, b in arcs], names[:-2], "0")


def generator(chain, states, number=Fraction):
    def entry(a, b):
        if a == b:
            return -sum(number(rate) for arc, rate in chain.rates.items() if arc[0] == a)
        return number(chain.rates.get((a, b), 0))

    return np.array([[entry(a, b) for b in states] for a in states])


def solved(matrix, right):
    """Gauss and Jordan's method in exact fractions."""
    rows = [[*row, value] for row, value in zip(matrix, right, strict=True)]
    for i in range(len(rows)):
        rows[i:] = sorted(rows[i:], key=lambda row: row[i] == 0)
        pivot = [Fraction(x) / rows[i][i] for x in rows[i]]
        rows = [[x - row[i] * y for x, y in zip(row, pivot, strict=True)] for row in rows]
        rows[i] = pivot
    return [row[-1] for row in rows]


def line(failures, repairs, up, start="0"):
    steps = list(enumerate(zip(failures, repairs, strict=True)))
    forth = [(str(n), str(n + 1), rate) for n, (rate, _) in steps]
    back = [(str(n + 1), str(n), rate) for n, (_, rate) in steps]
    return Chain(forth + back, map(str, range(up)), start)


@pytest.mark.parametrize("seed", range(8))
def test_every_method_keeps_its_digits_over_nine_orders(seed):
    chain = stiff_chain(seed)
    states, up = chain.states, sorted(chain.up)
    balance = [*generator(chain, states).T[1:], [1] * 6]
    exact = dict(zip(states, solved(balance, [0] * 5 + [1]), strict=True))
    life = solved(generator(chain, up), [-1] * 4)[0]

    found = markov.long_run(chain)
    assert found.probabilities == close({state: float(p) for state, p in exact.items()})
    assert found.unavailability == close(float(exact["4"] + exact["5"]))
    repairs = [exact[a] * rate for (a, b), rate in chain.rates.items() if a not in up and b in up]
    assert found.failure_frequency == close(sum(repairs))
    assert markov.mean_time_to_failure(chain) == close(float(life))

    weights = {state: markov.tree_weight(chain, state) for state in states}
    terms = markov.path_terms(chain, states)
    for state, weight in weights.items():
        assert weight / sum(weights.values()) == close(float(exact[state]))
        assert sum(term for path, term in terms.items() if path[-1] == state) == close(weight)
    by_paths = sum(markov.path_terms(chain, up).values()) / markov.determinant(chain, up)
    assert by_paths == close(float(life))


def test_two_channels_and_one_crew_follow_paper_4():
    l1, l2, m1, m2 = 2e-9, 1e-9, 0.5, 0.25
    arcs = ["12", "13", "21", "31", "24", "35", "43", "52"]
    rates = [l1, l2, m1, m2, l2, l1, m1, m2]
    chain = Chain([(*arc, rate) for arc, rate in zip(arcs, rates, strict=True)], "123", "1")
    numerator = (m1 + l2) * (l1 + m2) + l1 * (l1 + m2) + l2 * (l2 + m1)
    denominator = l1 * l2 * (l1 + l2 + m1 + m2)
    assert markov.determinant(chain, "123") == close(denominator)
    assert markov.mean_time_to_failure(chain) == close(numerator / denominator)
    assert ["".join(new.values()) for new in markov.symmetries(chain)] == ["12345", "13254"]


def test_a_complete_graph_has_cayleys_number_of_trees():
    chain = Chain([(a, b, 1) for a, b in permutations("abcde", 2)], "a", "a")
    assert len(markov.spanning_trees(chain, "c")) == 5**3
    assert len(markov.symmetries(chain)) == len(markov.loop_sets(chain, "abcde")) == 120


def test_a_shuffled_grid_is_the_product_of_its_two_lines():
    rng, side = np.random.default_rng(1), 25
    forth, back = 10 ** rng.uniform(-9, 0, (2, side - 1)), 10 ** rng.uniform(-3, 0, (2, side - 1))
    transitions = []
    for axis, step, other in product((0, 1), range(side - 1), range(side)):
        a, b = (str((n, other) if axis == 0 else (other, n)) for n in (step, step + 1))
        transitions += [(a, b, forth[axis, step]), (b, a, back[axis, step])]
    shuffled = [transitions[index] for index in rng.permutation(len(transitions))]
    found = markov.long_run(Chain(shuffled, [], "(0, 0)")).probabilities
    x, y = ([1, *np.cumprod(ratios)] for ratios in forth / back)
    exact = {str((i, j)): x[i] * y[j] / sum(x) / sum(y) for i, j in np.ndindex(side, side)}
    assert found == close(exact)


def test_a_large_chain_with_one_way_arcs_balances_in_every_state():
    rng, size = np.random.default_rng(2), 400
    arcs = [(a, (a + step) % size) for a in range(size) for step in (1, rng.integers(2, size))]
    chain = Chain([(str(a), str(b), 10 ** rng.uniform(-9, 0)) for a, b in arcs], [], "0")
    p, rates = np.array([*markov.long_run(chain).probabilities.values()]), chain.matrix()
    assert p @ rates == close(p * rates.sum(axis=1))


@pytest.mark.parametrize("size", [90, 3000])
@pytest.mark.parametrize("mirrored", [False, True])
def test_probabilities_may_span_more_than_floats_do(size, mirrored):
    rates = [[1e-9] * size, [1.0] * size]
    p = list(markov.long_run(line(*rates[:: -1 if mirrored else 1], 1)).probabilities.values())
    assert p[:: -1 if mirrored else 1][:30] == close([(1 - 1e-9) * 1e-9**n for n in range(30)])


def test_what_floats_cannot_hold_is_refused():
    with pytest.raises(OverflowError, match="beyond the range"):
        markov.mean_time_to_failure(line([1e-9] * 50, [1] * 50, 50))
    with pytest.raises(OverflowError, match="too weakly"):
        markov.long_run(line([1e-9] * 900 + [1] * 900, [1] * 900 + [1e-9] * 900, 1))


def test_too_much_fill_in_is_refused(monkeypatch):
    monkeypatch.setattr(_reduction, "_MAX_DENSE", 5)
    with pytest.raises(markov.TooLargeError, match="6 states"):
        markov.long_run(stiff_chain(0))


def test_a_chain_with_several_ends_shares_its_time_among_them():
    arcs = [("s", "dead", 1e-9), ("s", "a", 1), ("a", "b", 1), ("b", "a", 3), ("x", "s", 1)]
    chain, dies = Chain(arcs, "sabx", "s"), 1e-9 / (1 + 1e-9)
    assert markov.classify(chain) == markov.Classes(("x",), ("s",), (("dead",), ("a", "b")))
    assert markov.long_run(chain).probabilities == close(
        {"s": 0, "x": 0, "dead": dies, "a": 0.75 * (1 - dies), "b": 0.25 * (1 - dies)}
    )
    assert markov.mean_time_to_failure(chain) == math.inf
    assert markov.reliability_at(chain, 1e6).down == close(dies)
    assert markov.mean_time_to_failure(Chain(arcs, "sa", "b")) == 0


@pytest.mark.parametrize("time", [1e-3, 10, 1e6, 1e12])
def test_figures_at_a_time_match_an_exponential_in_80_digits(time):
    chain = stiff_chain(3)
    for function, states in (
        (markov.availability_at, sorted(chain.states)),
        (markov.reliability_at, sorted(chain.up)),
    ):
        with localcontext(prec=80):
            step = generator(chain, states, Decimal) * Decimal(time) / 2**100
            power = np.eye(len(states), dtype=int) + step + step @ step / 2
            for _ in range(100):
                power = power @ power
            up = sum(power[0, :4])
            found = function(chain, time)
            assert found.down == close(float(1 - up), 1e-10)
            assert found.up == close(float(up), 1e-8)


@pytest.mark.parametrize("units", [20, 300])
def test_independent_units_are_all_down_with_the_binomial_chance(units):
    """The larger chain is followed jump by jump, and the smaller by squaring."""
    chain = line([0.5 * (units - n) for n in range(units)], range(1, units + 1), units)
    time = 1e-6 if units == 20 else 0.5
    one_down = -math.expm1(-1.5 * time) / 3
    assert markov.availability_at(chain, time).down == close(one_down**units, 1e-10)
    assert markov.availability_at(chain, 0) == markov.Chances(1, 0)


def test_simulation_agrees_with_the_exact_figures():
    chain, times, shares = line([0.4, 0.2], [1, 2], 2), [0, 1, 5, 30], []
    found = markov.simulate(chain, times, runs=20_000, seed=1, progress=shares.append)
    for time, down, survived in zip(times, found.unavailability, found.reliability, strict=True):
        assert down == pytest.approx(markov.availability_at(chain, time).down, abs=0.004)
        assert survived == pytest.approx(markov.reliability_at(chain, time).up, abs=0.012)
    assert found.mean_time_to_failure == pytest.approx(20, abs=3.5 * found.standard_error)
    assert (found.history[0], [state for _, state in found.history].count("2")) == ((0, "0"), 1)
    assert shares[-1] == 1


def test_a_simulated_system_may_fail_for_good():
    found = markov.simulate(line([1], [0], 1), [1, 50], runs=100, seed=1)
    assert found.unavailability == pytest.approx([1 - share for share in found.reliability])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Chain([("a", "b", -1)], "a", "a"), "from 'a' to 'b'.*-1"),
        (lambda: Chain([("a", "a", 1)], "a", "a"), "stay in 'a'"),
        (lambda: Chain([("a", "b", 1)], "c", "a"), "'c'"),
        (lambda: markov.availability_at(stiff_chain(0), math.nan), "time"),
        (lambda: markov.spanning_trees(stiff_chain(0, 8), "0"), "not 8"),
        (lambda: markov.spanning_trees(stiff_chain(0), "z"), "not 'z'"),
        (lambda: markov.simulate(line([1], [1], 2), [1], runs=9, seed=1), "sure to fail"),
        (lambda: markov.simulate(line([1], [1], 1), [2, 1], runs=9, seed=1), "ascend"),
    ],
)
def test_errors_name_the_bad_value(call, message):
    with pytest.raises(ValueError, match=message):
        call()
