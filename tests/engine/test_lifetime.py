import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from engine import lifetime
from engine._order_statistics import RankWindow
from engine.laws import Exponential, Lognormal, Normal, ScaledWeibull, Weibull
from engine.sampling import chunks

DEVICE = [Exponential(1e-5), Weibull(1e-3, 0.5), Normal(9000, 4000)]
EXACT = {"reliability": 0.94901006, "mean_life": 8098.196624, "gamma_life": 2269.494963}


def powers(low, high):
    return st.floats(low, high).map(lambda power: 10**power)


LAWS = st.one_of(
    st.builds(Exponential, powers(-20, 10)),
    st.builds(Weibull, powers(-12, 3), powers(-1, 2)),
    st.builds(Normal, powers(-3, 9), powers(-3, 9), st.booleans()),
    st.builds(Lognormal, st.floats(-20, 40), powers(-4, 1)),
)


@given(LAWS)
def test_one_element_has_its_closed_form_mean_at_any_scale(law):
    assert lifetime.mean_life([law]) == pytest.approx(law.mean_life(), rel=1e-8, abs=0)


@given(st.lists(powers(-12, 2), min_size=1, max_size=6), st.floats(0.01, 99.99))
def test_exponential_rates_add(rates, gamma):
    found = lifetime.indicators([Exponential(rate) for rate in rates], 1, gamma)
    assert found.mean_life == pytest.approx(1 / sum(rates), rel=1e-10)
    assert found.gamma_life == pytest.approx(-math.log(gamma / 100) / sum(rates), rel=1e-9)


@pytest.mark.parametrize("sd", [1, 300, 3000])
def test_a_sharp_fall_is_not_stepped_over(sd):
    def survival(t):
        return math.exp(-1e-4 * t - 3e-3 * t**0.5) * stats.norm.sf(t, 20_000, sd)

    cuts = [20_000 + k * sd for k in range(-6, 7)]
    expected = integrate.quad(survival, 0, 20_000 + 12 * sd, points=cuts, limit=500)[0]
    device = [Exponential(1e-4), Weibull(3e-3, 0.5), Normal(20_000, sd, truncated=False)]
    assert lifetime.mean_life(device) == pytest.approx(expected, rel=1e-8)


def test_the_gamma_life_is_zero_when_too_few_work_at_the_start():
    assert lifetime.gamma_life([Normal(1000, 1000, truncated=False)], 90) == 0


def test_a_mean_that_no_float_holds_is_refused():
    with pytest.raises(ValueError, match="beyond"):
        lifetime.mean_life([Weibull(1e-9, 0.01)])
    with pytest.raises(ValueError, match="too long"):
        lifetime.simulate([Weibull(1e-9, 0.01)], 1, 90, runs=100, seed=1)


@pytest.mark.parametrize(
    ("runs", "gamma", "item"),
    [(100, 7, 7), (10, 95, 10), (1001, 90, 901), (200_000, 90, 180_000), (100_000, 99.999, 99_999)],
)
def test_the_simulation_equals_the_definitions_applied_to_all_lives(runs, gamma, item):
    lives = np.concatenate([lifetime.draw_lives(DEVICE, n, rng) for n, rng in chunks(runs, 5)])
    found = lifetime.simulate(DEVICE, 1000, gamma, runs=runs, seed=5, grid=[0, 1000, 7000])

    assert found.gamma_life.value == sorted(lives, reverse=True)[item - 1]
    assert found.reliability.value == np.mean(lives >= 1000)
    assert found.curve == tuple((t, np.mean(lives > t)) for t in (0, 1000, 7000))
    assert found.life_sd == pytest.approx(lives.std(ddof=1))
    wilson = stats.binomtest(int(np.sum(lives >= 1000)), runs).proportion_ci(method="wilson")
    assert (found.reliability.low, found.reliability.high) == pytest.approx(tuple(wilson))
    student = stats.t.interval(0.95, runs - 1, lives.mean(), stats.sem(lives))
    assert (found.mean_life.low, found.mean_life.high) == pytest.approx(student)
    assert found.running_means[-1][0] == runs
    for count, mean in found.running_means:
        assert mean == pytest.approx(lives[:count].mean())


def test_the_intervals_hold_the_exact_values_as_often_as_they_claim():
    found = [lifetime.simulate(DEVICE, 1000, 90, runs=2000, seed=seed) for seed in range(600)]
    for name, exact in EXACT.items():
        estimates = [getattr(simulation, name) for simulation in found]
        assert 0.925 < np.mean([e.low <= exact <= e.high for e in estimates]) < 0.98, name


def test_the_seed_decides_the_result():
    first, again, other = (
        lifetime.simulate(DEVICE, 1000, 90, runs=70_000, seed=seed) for seed in (1, 1, 2)
    )
    assert first == again != other


def test_progress_is_reported_and_can_stop_the_work():
    shares = []

    def stop_halfway(share):
        shares.append(share)
        if share > 0.5:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        lifetime.simulate(DEVICE, 1000, 90, runs=4 * 32768, seed=1, progress=stop_halfway)
    assert shares == [0.25, 0.5, 0.75]


def test_a_missed_bracket_is_mended_by_a_second_pass():
    stream = np.split(np.arange(40_000.0), 4)  # The first chunk is nothing like the rest.
    window = RankWindow([19_990, 20_000], total=40_000)
    for chunk in stream:
        window.add(chunk)
    assert window.values(again=stream) == [19_990, 20_000]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lifetime.indicators([], 1, 90), "at least one element"),
        (lambda: lifetime.indicators(DEVICE, -1, 90), "time"),
        (lambda: lifetime.indicators(DEVICE, 1, 100), "gamma"),
        (lambda: lifetime.simulate(DEVICE, 1, 90, runs=1, seed=1), "runs"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize(
    ("elements", "reference"),
    [
        ([Exponential(1e-3), Exponential(5)], stats.expon()),
        ([Weibull(1e-3, 0.2)], stats.weibull_min(0.2)),
        ([ScaledWeibull(1e5, 62)], stats.weibull_min(62)),
        ([Lognormal(5, 5)], stats.lognorm(5)),
        ([Normal(100, 4000)], stats.truncnorm(-0.025, np.inf)),
        ([Normal(1e9, 100)], stats.norm()),
    ],
)
def test_skewness_agrees_with_scipy(elements, reference):
    expected = float(reference.stats("s"))
    assert lifetime.skewness(elements) == pytest.approx(expected, rel=1e-6, abs=1e-5)


@pytest.mark.parametrize("law", [Exponential(1), Weibull(1, 0.5), Lognormal(0, 1)])
def test_the_means_interval_covers_from_the_runs_that_it_is_said_to_need(law):
    runs = math.ceil(lifetime.runs_for_mean_life([law]))
    found = (lifetime.simulate([law], 1, 90, runs=runs, seed=s).mean_life for s in range(400))
    assert np.mean([e.low < law.mean_life() < e.high for e in found]) > 0.9
