import math
import random
from fractions import Fraction
from itertools import combinations

import pytest

from engine import network as engine
from engine.network import Network, TooLargeError

BRIDGE = Network("a", "b", tuple(map(tuple, ["1au", "2av", "3ub", "4vb", "5uv"])))


def random_network(rng, devices=7):
    junctions = "abcdef"[: rng.randint(2, 6)]
    blocks = [
        (f"D{rng.randrange(devices)}", rng.choice(junctions), rng.choice(junctions))
        for _ in range(rng.randint(0, 2 * devices))
    ]
    return Network("a", "b", tuple(blocks))


def subsets(names):
    return [frozenset(s) for size in range(len(names) + 1) for s in combinations(names, size)]


def conducts(network, working):
    reached = {network.source}
    for _ in network.blocks:
        for device, *ends in network.blocks:
            if device in working and not reached.isdisjoint(ends):
                reached.update(ends)
    return network.sink in reached


def chance(states, r):
    return sum(math.prod(r[d] if d in state else 1 - r[d] for d in r) for state in states)


def minimal(sets):
    sets = set(sets)
    least = [s for s in sets if not any(s - {name} in sets for name in s)]
    return sorted(least, key=lambda s: (len(s), sorted(s)))


def close(value):
    return pytest.approx(float(value), rel=1e-12, abs=0)


def parallel(count, length=1):
    def junction(chain, place):
        return {0: "a", length: "b"}.get(place, f"{chain}:{place}")

    blocks = [
        (f"{chain}.{place}", junction(chain, place), junction(chain, place + 1))
        for place in range(length)
        for chain in range(count)
    ]
    return Network("a", "b", tuple(blocks))


@pytest.mark.parametrize("seed", range(80))
def test_against_brute_force(seed):
    rng = random.Random(seed)
    network = random_network(rng, 7 if seed % 8 else 11)
    devices = frozenset(network.devices)
    r = {d: rng.choice([0, 1, 2**-40, 1 - 2**-40, *[rng.random()] * 6]) for d in network.devices}
    exact = {device: Fraction(value) for device, value in r.items()}
    states = subsets(devices)
    working = [state for state in states if conducts(network, state)]
    failed = set(states) - set(working)
    assert [state for state in states if engine.works(network, state)] == working

    listed = engine.enumerate_states(network, r)
    assert (listed.states, listed.working_states) == (len(states), len(working))
    assert engine.working_state_count(network) == len(working)
    assert [listed.reliability, engine.reliability(network, r)] == [
        close(chance(working, exact))
    ] * 2
    assert [listed.unreliability, engine.unreliability(network, r)] == [
        close(chance(failed, exact))
    ] * 2

    paths, cuts = minimal(working), minimal(devices - state for state in failed)
    assert engine.minimal_path_sets(network) == paths
    assert engine.minimal_cut_sets(network) == cuts
    assert engine.minimal_path_count(network) == len(paths)
    assert engine.minimal_cut_count(network) == len(cuts)


def test_a_counterexample_is_a_smallest_disagreement():
    rng = random.Random(1)
    for _ in range(300):
        first, second = random_network(rng, 4), random_network(rng, 5)
        devices = frozenset(first.devices + second.devices)
        differing = [
            failed
            for failed in subsets(devices)
            if conducts(first, devices - failed) != conducts(second, devices - failed)
        ]
        found = engine.counterexample(first, second)
        assert (
            (found in differing and len(found) == len(differing[0])) if differing else found is None
        )


def test_a_bridge_has_four_cuts_and_equals_its_paths_in_parallel():
    assert engine.minimal_cut_sets(BRIDGE) == [set("12"), set("34"), set("145"), set("235")]
    blocks = ["1ac", "3cb", "2ad", "4db", "1ae", "5ef", "4fb", "2ag", "5gh", "3hb"]
    assert engine.counterexample(BRIDGE, Network("a", "b", tuple(map(tuple, blocks)))) is None


def test_effectiveness_sums_over_the_states():
    r = dict(zip("12345", [0.9, 0.8, 0.7, 0.6, 0.5], strict=True))
    p = dict(zip("12345", [0.5, 0.9, 1, 0.8, 0.7], strict=True))
    states = subsets("12345")
    expected = sum(
        chance([state], r) * chance([s for s in states if conducts(BRIDGE, s & state)], p)
        for state in states
    )
    assert engine.effectiveness(BRIDGE, r | {"spare": 0.1}, p) == close(expected)


def test_enumeration_goes_in_chunks_and_can_be_stopped():
    network, shares = parallel(11, 2), []
    r = dict.fromkeys(network.devices, 1 - 2**-10)
    found = engine.enumerate_states(network, r, shares.append)
    assert found.working_states == 4**11 - 3**11
    assert found.unreliability == close((1 - Fraction(1023, 1024) ** 2) ** 11)
    assert shares == [0.25, 0.5, 0.75, 1]
    with pytest.raises(ZeroDivisionError):
        engine.enumerate_states(network, r, lambda share: share / 0)


def test_many_sets_are_counted_but_not_listed():
    network = parallel(30, 5)
    r = dict.fromkeys(network.devices, 0.5)
    assert engine.minimal_cut_count(network) == 5**30
    assert engine.unreliability(network, r) == close(Fraction(31, 32) ** 30)
    with pytest.raises(TooLargeError, match=str(5**30)):
        engine.minimal_cut_sets(network)
    with pytest.raises(TooLargeError, match="not 150"):
        engine.enumerate_states(network, r)


def test_a_long_mesh_is_solved_whatever_the_order_of_its_blocks():
    rungs = 60
    blocks = [(f"r{i}", f"a{i}", f"b{i}") for i in range(rungs)]
    blocks += [(f"{s}{i}", f"{s}{i}", f"{s}{i + 1}") for s in "ab" for i in range(rungs - 1)]
    random.Random(1).shuffle(blocks)
    # In a ladder, each stretch between two rungs is passed along one side or the other.
    assert engine.minimal_path_count(Network("a0", "b59", tuple(blocks))) == 2 ** (rungs - 1)


def test_a_dense_mesh_is_not_enumerated():
    pairs = combinations(range(40), 2)
    blocks = tuple((f"D{(i + j) % 9}", str(i), str(j)) for i, j in pairs)
    assert engine.can_enumerate(parallel(30))
    assert not engine.can_enumerate(Network("0", "1", blocks))


def test_intrusions_follow_the_exact_chances():
    network, r, p = parallel(2), {"0.0": 0.8, "1.0": 1}, {"0.0": 0.5, "1.0": 0.7}
    found = engine.simulate_intrusions(network, r, p, runs=100_000, seed=1)
    assert [(b.broken, b.missed) for b in found.breaches] == [
        ((), ("0.0", "1.0")),
        (("0.0",), ("1.0",)),
    ]
    assert [b.count for b in found.breaches] == pytest.approx([12_000, 6_000], abs=400)
    assert found.repelled + sum(b.count for b in found.breaches) == found.runs
    assert found == engine.simulate_intrusions(network, r, p, runs=100_000, seed=1)
    assert found != engine.simulate_intrusions(network, r, p, runs=100_000, seed=2)


@pytest.mark.parametrize("r", [{}, {"0.0": 1.5}, {"0.0": math.nan}])
def test_a_bad_probability_is_named(r):
    with pytest.raises(ValueError, match=r"'0\.0'"):
        engine.reliability(parallel(1), r)
