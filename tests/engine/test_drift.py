import math
from statistics import NormalDist

import pytest

from engine import drift
from engine.drift import Moments, Zeroing

RATES = [Moments(0.03, 0.016), Moments(0.025, 0.012), Moments(-0.008, 0.009), Moments(0.018, 0.012)]
ZEROING = Zeroing((0,), period=1, deviation=0.05)


def test_the_bound_multiplies_the_time_by_the_rate():
    assert drift.error_at(RATES, 8).bound(2) == pytest.approx(8 * (0.065 + 2 * 0.025))


@pytest.mark.parametrize("risk", [0.01, 0.05, 0.1])
def test_each_interval_ends_at_its_risk(risk):
    rate = drift.total(RATES)
    cautious = drift.interval(rate, 0.5, drift.chebyshev_factor(risk))
    normal = drift.interval(rate, 0.5, drift.normal_factor(risk))
    assert drift.error_at(RATES, cautious).chebyshev_risk(0.5) == pytest.approx(risk)
    assert NormalDist(0.065 * normal, 0.025 * normal).cdf(0.5) == pytest.approx(1 - risk)


def test_chebyshevs_bound_is_reached_by_a_law_of_three_points():
    """±5 with a chance of 0.02 each, and otherwise 0, has deviation 1."""
    assert Moments(0, 1).chebyshev_risk(5) == pytest.approx(2 * 0.02)


def test_a_falling_error_is_as_risky_as_a_rising_one():
    law = NormalDist(1, 2)
    assert Moments(-1, 2).normal_risk(3) == pytest.approx(1 - law.cdf(3) + law.cdf(-3))
    assert Moments(-1, 1).chebyshev_risk(3) == 0.25


def test_an_error_with_no_spread_is_either_in_or_out():
    for risk in (Moments.normal_risk, Moments.chebyshev_risk):
        assert [risk(Moments(mean, 0), 2) for mean in (2, -3)] == [0, 1]
    assert drift.interval(Moments(0, 0), 1, 3) == math.inf


def test_a_zeroing_that_falls_due_has_not_yet_been_done():
    error = drift.error_at(RATES, 8, ZEROING)
    assert error.mean == pytest.approx(0.035 * 8 + 0.03)
    assert error.deviation**2 == pytest.approx(369e-6 * 64 + 0.016**2 + 0.05**2)
    assert drift.error_at(RATES, 1, ZEROING).deviation == pytest.approx(0.025)
    assert Zeroing((), 0.1).count(0.1 * 3) == 2


@pytest.mark.parametrize("zeroing", [None, ZEROING])
def test_simulated_shares_agree_with_the_normal_law(zeroing):
    times, size = [5, 6.5, 8], 50_000
    found = drift.simulate(RATES, 0.5, times, zeroing, instruments=size, seed=3)
    for time, share in zip(times, found.outside, strict=True):
        risk = drift.error_at(RATES, time, zeroing).normal_risk(0.5)
        assert share == pytest.approx(risk, abs=4 * math.sqrt(risk / size))
    assert (found.crossed > found.outside[-1]) == bool(zeroing)


def test_a_path_is_a_saw_on_a_slope():
    rates, zeroing = [Moments(1, 0), Moments(2, 0)], Zeroing((1,), 10)
    found = drift.simulate(rates, 38, [25], zeroing, instruments=1, seed=1)
    assert found.knots == (0, 10, 10, 20, 20, 25)
    assert found.paths == ((0, 30, 10, 40, 20, 35),)
    assert (found.outside, found.crossed) == ((0,), 1)


def test_periods_are_not_independent_if_an_instrument_keeps_its_rate():
    """Paper 22's P(τ)^(t/τ) would give 0.68¹⁰ = 0.02."""
    zeroing = Zeroing((0,), 1)
    found = drift.simulate([Moments(0, 1)], 1, [10], zeroing, instruments=20_000, seed=2)
    assert 1 - found.crossed == pytest.approx(0.6827, abs=0.015)


def test_one_seed_gives_the_same_instruments_with_and_without_zeroing():
    free, zeroed = (
        drift.simulate(RATES, 0.5, [8], plan, instruments=20, seed=4) for plan in (None, ZEROING)
    )
    assert [p[1] / 8 for p in free.paths] == pytest.approx([p[1] for p in zeroed.paths])


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: Moments(math.nan, 1), "mean"),
        (lambda: Moments(0, -1), "deviation"),
        (lambda: Moments(0, 1).normal_risk(0), "limit"),
        (lambda: Zeroing((), 0), "period"),
        (lambda: drift.error_at(RATES, -1), "time"),
        (lambda: drift.error_at(RATES, 1, Zeroing((4,), 1)), "from 0 to 3"),
        (lambda: drift.chebyshev_factor(0), "risk"),
        (lambda: drift.normal_factor(0.6), "risk"),
        (lambda: drift.simulate(RATES, 1, [], instruments=1, seed=1), "last time"),
        (lambda: drift.simulate(RATES, 1, [1], instruments=0, seed=1), "instruments"),
        (lambda: drift.simulate(RATES, 1, [1e6], ZEROING, instruments=1, seed=1), "periods"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
