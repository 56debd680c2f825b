"""Block diagrams of devices with laws, and the devices' importance."""

import math
from itertools import product

import pytest

from engine.laws import Exponential, Lognormal, Normal, Weibull
from engine.network import Life, Network, minimal_cut_sets, works

PAIR = Network("a", "b", ["Aab", "Bab"])
BRIDGE = Network("s", "t", ["Asm", "Bsn", "Cmt", "Dnt", "Emn"])


def close(value):
    return pytest.approx(value, rel=1e-9, abs=0)


@pytest.mark.parametrize("rate", [1e-80, 1e-4, 1e50])
def test_the_mean_life_of_a_bridge(rate):
    # The integral of 2r² + 2r³ − 5r⁴ + 2r⁵.
    assert Life(BRIDGE, dict.fromkeys("ABCDE", Exponential(rate))).mean() == close(49 / 60 / rate)


@pytest.mark.parametrize(
    ("first", "second", "mean"),
    [
        (Exponential(1e-9), Exponential(1), 1e9 + 1 - 1 / (1 + 1e-9)),
        (Weibull(1, 0.1), Weibull(1, 0.1), math.gamma(11) * (2 - 2**-10)),
        (Normal(1e4, 1e-3), Normal(1e4, 1e-3), 1e4 + 1e-3 / math.sqrt(math.pi)),
        (Lognormal(3, 5), 0, math.exp(3 + 12.5)),
        (Exponential(1), 0.5, math.inf),
    ],
)
def test_the_mean_life_of_a_pair(first, second, mean):
    assert Life(PAIR, {"A": first, "B": second}).mean() == close(mean)


def test_a_tiny_chance_of_failure_keeps_its_digits():
    life = Life(PAIR, dict.fromkeys("AB", Exponential(1e-20)))
    assert life.unreliability([1, 10]).tolist() == close([1e-40, 1e-38])
    assert life.importance(1)["A"].risk_achievement == close(1e20)


def test_importance_against_every_state():
    network = Network("s", "u", [*BRIDGE.blocks, "Ftu", "Guv"])
    r = dict(zip("ABCDEFG", (0.9, 0.8, 0.85, 0.95, 0.7, 0.99, 0.5), strict=True))

    def chance(test, r):
        states = ({d for d, up in zip(r, s, strict=True) if up} for s in product((0, 1), repeat=7))
        return sum(math.prod(r[d] if d in s else 1 - r[d] for d in r) for s in states if test(s))

    def failure(**changes):
        return chance(lambda state: not works(network, state), r | changes)

    for device, found in Life(network, r).importance().items():
        cuts = [cut for cut in minimal_cut_sets(network) if device in cut]
        share = chance(lambda state, cuts=cuts: any(cut.isdisjoint(state) for cut in cuts), r)
        down, up = failure(**{device: 0}), failure(**{device: 1})
        assert found.birnbaum == pytest.approx(down - up)
        assert found.fussell_vesely == close(share / failure())
        assert found.risk_achievement == close(down / failure())
        assert found.risk_reduction == close(failure() / up)
