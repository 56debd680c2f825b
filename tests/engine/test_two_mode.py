import math
import random
from dataclasses import astuple
from fractions import Fraction
from itertools import product

import pytest

from engine import two_mode
from engine.network import TooLargeError
from engine.two_mode import Block, Modes, System, modes

BRIDGE = ("1au", "2av", "3ub", "4vb", "5uv=")
STAR = ("Xuc", "Yvc", "Zcb")
CHANCES = (lambda d: d.reliability, lambda d: d.no_signal, lambda d: d.false_signal)


def system(blocks, devices):
    """A block is written as its device and its two junctions, and a link ends in "="."""
    return System("a", "b", [Block(*block[:3], block.endswith("=")) for block in blocks], devices)


def drawn(names, rng):
    return {name: modes(rng.uniform(0.05, 0.99), rng.random()) for name in names}


def by_flooding(model):
    """Spreads the true and the false signal forwards, in each of the 3ⁿ states."""
    sums = [0, 0, 0]
    for state in product(range(3), repeat=len(model.devices)):
        mode = dict(zip(model.devices, state, strict=True))
        arcs = [(mode[b.device], b.start, b.end) for b in model.blocks]
        arcs += [(mode[b.device], b.end, b.start) for b in model.blocks if b.is_link]
        true, false = {"a"}, {end for m, _, end in arcs if m == 2}
        for signal in (true, false):
            while new := {end for m, start, end in arcs if m == 0 and start in signal} - signal:
                signal |= new
        chance = math.prod(CHANCES[m](model.devices[d]) for d, m in mode.items())
        sums[2 if "b" in false else 0 if "b" in true else 1] += chance
    return sums


def close(expected, rel=1e-12):
    return pytest.approx(list(expected), rel=rel, abs=0)


def test_the_reference_bridge():
    bridge = system(BRIDGE, dict.fromkeys("12345", modes(0.9, 0.8)))
    assert astuple(two_mode.solve(bridge)) == close([0.8912916, 0.01323136, 0.09547704])


def test_any_shape_agrees_with_flooding():
    rng = random.Random(1)
    for _ in range(80):
        names = rng.choices("123456", k=rng.randint(1, 6))
        blocks = [
            name + rng.choice("aauvwb") + rng.choice("auvwbb") + rng.choice(["", "", "", "="])
            for name in names
        ]
        model = system(blocks, drawn(names, rng))
        expected, states = close(by_flooding(model)), two_mode.all_states(model)
        assert astuple(two_mode.solve(model)) == expected
        assert [
            sum(state.probability for state in states if state.outcome == outcome)
            for outcome in ("good", "passive", "active")
        ] == expected


@pytest.mark.parametrize(
    "blocks",
    [
        ("1au", "2ub", "3av", "4vb", "5ab"),
        ("1au", "2uv", "3vu", "4ub"),
        ("1au", "2uv", "3vb", "4uw=", "5wb"),
    ],
)
def test_merging_changes_nothing(blocks):
    model = system(blocks, drawn([block[0] for block in blocks], random.Random(2)))
    assert len(two_mode.merged(model).blocks) < len(blocks)
    assert astuple(two_mode.solve(model)) == close(by_flooding(model))


def test_tiny_probabilities_keep_their_digits():
    r, passive = Fraction("0.999999999999"), Fraction("0.99999999")
    exact = Modes(r, (1 - r) * passive, (1 - r) * (1 - passive))
    expected = map(float, by_flooding(system(BRIDGE, dict.fromkeys("12345", exact))))
    block = modes(float(r), float(passive))
    found = two_mode.solve(system(BRIDGE, dict.fromkeys("12345", block)))
    assert astuple(found) == close(expected)
    assert 0 < found.no_signal < 1e-23
    stem = two_mode.star(block, block, block).stem
    assert stem.no_signal == pytest.approx(float(exact.no_signal**2), rel=1e-9, abs=0)


def with_star(devices):
    star = two_mode.star(*(devices[name] for name in "345"))
    others = {name: chances for name, chances in devices.items() if name not in "345"}
    return others | {"X": star.upper, "Y": star.lower, "Z": star.stem}


def test_the_star_is_exact_in_a_bridge():
    rng = random.Random(3)
    for _ in range(10):
        devices = drawn("12345", rng)
        replaced = system((*BRIDGE[:2], *STAR), with_star(devices))
        assert astuple(two_mode.solve(replaced)) == close(by_flooding(system(BRIDGE, devices)))


def test_the_star_is_approximate_when_an_input_has_another_way_out():
    devices, third = dict.fromkeys("12345678", modes(0.9, 0.8)), ("6aw", "7wb", "8vw=")
    exact = by_flooding(system((*BRIDGE, *third), devices))
    replaced = two_mode.solve(system((*BRIDGE[:2], *STAR, *third), with_star(devices)))
    assert (round(exact[0], 5), round(replaced.reliability, 5)) == (0.84998, 0.85014)


def test_the_star_matches_the_papers_formulas_9_with_a_lost_square_restored():
    p, share, link = 0.8, 0.7, 0.9
    q = 1 - p
    star = two_mode.star(modes(p, share), modes(p, share), modes(link, 1))
    both, one = p + 2 * link * q * share, share + p * (1 - share) + link * q * share
    above = q * link * (2 * share * q + 2 * p - p * link) * share**2
    below = p * (1 + p - 2 * share * p)
    below += q * (2 * link * (1 + p) - p * (1 + link) ** 2 * share) * share
    stem = star.stem
    found = star.upper.reliability, stem.reliability, stem.no_signal / stem.unreliability
    assert found == close([both / one, p * one**2 / both, above / below])


@pytest.mark.parametrize("r", [0.1, 0.45, 0.9])
@pytest.mark.parametrize("passive", [0, 0.3, 0.8, 0.999])
def test_the_best_number_of_channels_is_the_peak(r, passive):
    s, f = (1 - r) * passive, (1 - r) * (1 - passive)
    curve = {n: (1 - f) ** n - s**n for n in range(1, 100)}
    best = two_mode.best_channel_count(modes(r, passive))
    assert best == max(curve, key=curve.get)
    assert two_mode.parallel(*[modes(r, passive)] * best).reliability == pytest.approx(curve[best])


def bridges(count):
    """Bridges in a chain, which no merging shortens."""
    blocks = []
    for i in range(count):
        names = {"a": f"j{i}", "b": f"j{i + 1}", "u": f"u{i}", "v": f"v{i}"}
        blocks += [Block(f"{b[0]}.{i}", names[b[1]], names[b[2]], len(b) == 4) for b in BRIDGE]
    return System("j0", f"j{count}", blocks, {block.device: modes(0.9, 0.8) for block in blocks})


def test_long_work_goes_in_chunks_and_reports_its_progress():
    shares = []
    assert two_mode.solve(bridges(4), shares.append).reliability == pytest.approx(0.8912916**4)
    assert shares == [n / 32 for n in range(1, 33)]


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: modes(1.5, 0.5), ValueError, "r must be from 0 to 1, not 1.5"),
        (lambda: modes(0.5, math.nan), ValueError, "passive must be from 0 to 1, not nan"),
        (lambda: Modes(0.5, 0.5, 0.5), ValueError, "add up to 1"),
        (lambda: system(["1ab"], {}), ValueError, "device '1'"),
        (lambda: two_mode.best_channel_count(modes(0.5, 1)), ValueError, "no peak"),
        (lambda: two_mode.star(*[modes(0, 1)] * 3), ValueError, "both inputs"),
        (lambda: two_mode.solve(bridges(6)), TooLargeError, "not 30"),
        (lambda: two_mode.all_states(bridges(3)), TooLargeError, "not 15"),
    ],
)
def test_bad_arguments_are_named(call, error, message):
    with pytest.raises(error, match=message):
        call()
