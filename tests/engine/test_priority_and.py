"""Priority AND over gates and laws, however rare."""

import math
import random
from itertools import pairwise

import pytest
from scipy import stats
from scipy.integrate import quad

from engine import fault_tree as engine
from engine.fault_tree import _rare, _solution
from engine.laws import Exponential, Lognormal, Normal, Weibull
from tests.engine.test_fault_tree import ORDERED, holds, random_tree, sequences, tree_of


def close(value, error=1e-9):
    return pytest.approx(value, rel=error, abs=0)


def by_sequences(tree, gate, q):
    """Equally likely events come in every order with the same chance."""
    count = len(tree.events)
    found = (len(s) for s in sequences(tree.events) if holds(tree, gate, s))
    return sum(q**size * (1 - q) ** (count - size) / math.factorial(size) for size in found)


def test_a_rare_gate_over_independent_gates_is_exact():
    tree = tree_of(T="or P X", P="priority-and G C", G="or A B")
    found = engine.solve(tree, dict.fromkeys("ABC", 1e-3) | {"X": 2e-6})
    in_order = 1e-3 - (1 - 0.999**3) / 3  # ∫ (1 − e^(−2λt)) λe^(−λt) dt
    assert (found.method, found.gates["P"]) == ("exact", close(in_order))
    assert found.probability == close(2e-6 + in_order * (1 - 2e-6))


@pytest.mark.parametrize("q", [0.6, 1e-15])
@pytest.mark.parametrize(
    "gates",
    [
        {"T": "priority-and G H", "G": "atleast 2 A B C", "H": "and D E"},
        {"T": "priority-and D G", "G": "or P C", "P": "priority-and A B"},
        {"T": "or P R", "P": "priority-and G C", "G": "or A B", "R": "and A D"},
        {"T": "xor P G B", "P": "priority-and C G", "G": "or A B"},
        {"T": "and P N", "P": "priority-and Q D", "Q": "priority-and G C", "G": "or A B"}
        | {"N": "not A"},
    ],
    ids=["gates", "nested", "a shared event", "a shared input", "nested and shared"],
)
def test_independent_inputs_are_exact_whatever_else_has_their_events(gates, q):
    tree = tree_of(**gates)
    found = engine.solve(tree, dict.fromkeys(tree.events, q))
    assert found.method == "exact"
    assert found.gates == {gate: close(by_sequences(tree, gate, q)) for gate in gates}


LAWS = [
    (Exponential(0.1), stats.expon(scale=10)),
    (Weibull(1e-4, 0.5), stats.weibull_min(0.5, scale=1e8)),
    (Weibull(900.0**-30, 30), stats.weibull_min(30, scale=900)),
    (Normal(800, 40), stats.truncnorm(-20, math.inf, 800, 40)),
    (Lognormal(9, 0.5), stats.lognorm(0.5, scale=math.exp(9))),
    (Exponential(1e-12), stats.expon(scale=1e12)),
]


@pytest.mark.parametrize(("first", "second"), [*pairwise(LAWS), *pairwise(LAWS[::-1])])
def test_the_order_follows_the_events_own_laws(first, second):
    def density(t):
        return first[1].cdf(t) * second[1].pdf(t)

    expected = quad(density, 0, 1000, epsabs=0, points=[1, 100, 700, 900])[0]
    found = engine.solve(tree_of(T="priority-and A B"), {"A": first[0], "B": second[0]}, time=1000)
    assert (found.method, found.probability) == ("exact", close(expected, 1e-7))


def test_simulated_times_follow_the_laws_too():
    # With hazards of t and t², both tiny, A is first in two cases of three.
    laws = {"A": Exponential(1e-9), "B": Weibull(1e-9, 2)}
    found = engine.solve(tree_of(T="priority-and G B", G="and A G2", G2="or A B"), laws, time=1)
    assert found.interval[0] < 2e-18 / 3 < found.interval[1] < 1.02 * found.interval[0]


@pytest.mark.parametrize("q", [1e-3, 1e-12])
def test_rare_gates_against_every_sequence(q):
    rng, simulated = random.Random(9), 0
    for _ in range(60):
        tree = random_tree(rng, ORDERED, events=4, size=4)
        found = engine.solve(tree, dict.fromkeys(tree.events, q), runs=8000)
        simulated += found.method == "simulation"
        for gate in tree.gates.keys() - found.doubtful:
            error = 1e-9 if found.method == "exact" else 0.15
            assert found.gates[gate] == close(by_sequences(tree, gate, q), error)
        assert not found.doubtful
    assert simulated > 10


@pytest.mark.parametrize("steps", [_rare._STEPS, 0], ids=["by a diagram", "without one"])
def test_the_interval_covers_when_the_likeliest_events_cannot_be_in_order(steps, monkeypatch):
    monkeypatch.setattr(_rare, "_STEPS", steps)
    tree = tree_of(T="priority-and L B R", L="or A X", R="or A Y")
    q, truth = dict.fromkeys(tree.events, 1e-7), by_sequences(tree, "T", 1e-7)
    found = [engine.solve(tree, q, runs=4000, seed=seed) for seed in range(60)]
    assert sum(low < truth < high for low, high in (own.interval for own in found)) >= 52
    assert not any(own.doubtful for own in found)


def test_an_impossible_order_is_zero_and_an_unseen_one_is_not():
    tree = tree_of(T="and P Q", P="priority-and A B", Q="priority-and B A")
    found = engine.solve(tree, {"A": 0.1, "B": 0.1}, runs=1000)
    assert (found.probability, found.method) == (0, "exact")
    events = "ABCDEFGHIJ"
    long = tree_of(T=" ".join(["priority-and", "A", *events]))
    found = engine.solve(long, dict.fromkeys(events, 0.1), runs=100)
    assert (found.probability > 0, found.doubtful) == (True, ("T",))
    assert found.interval[0] <= 0.1**10 / math.factorial(10) < found.interval[1]


def test_gates_beyond_the_first_share_one_simulation(monkeypatch):
    monkeypatch.setattr(_solution, "_MOST_ALONE", 1)
    tree = tree_of(T="or P C", P="priority-and G B", G="or A B")
    found = engine.solve(tree, dict.fromkeys("ABC", 1e-9), runs=1000)
    assert (found.probability, found.doubtful) == (close(2e-9, 1e-6), ("P",))
