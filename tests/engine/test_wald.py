import math
from dataclasses import replace
from itertools import count
from statistics import NormalDist

import numpy as np
import pytest

from engine.wald import Decision, Plan, fixed_length, follow, simulate

PAPER = Plan(15, -0.06, 0.0013, 0.0002, 0.0003, 0.2, 0.2)
SHORT = Plan(20, 3.0, 4.0, 0.05, 0.085, 0.05, 0.15)


def by_likelihoods(plan, readings):
    """Wald's rule as he states it: a product of ratios of densities, against A and B."""
    ratio, noise = 1.0, NormalDist(plan.initial, math.sqrt(plan.variance))
    for number, reading in enumerate(readings, 1):
        time = number * plan.interval
        ratio *= noise.pdf(reading - plan.reject_rate * time)
        ratio /= noise.pdf(reading - plan.accept_rate * time)
        if ratio < plan.beta / (1 - plan.alpha):
            return "accept", number
        if ratio > (1 - plan.beta) / plan.alpha:
            return "reject", number
    return "continue", len(readings)


def instruments(plan, rate, size, length):
    trend = plan.initial + rate * plan.interval * np.arange(1, length + 1)
    return np.random.default_rng(1).normal(trend, plan.variance**0.5, (size, length)).tolist()


@pytest.mark.parametrize("plan", [PAPER, SHORT])
def test_the_bounds_on_the_rate_are_the_likelihood_ratio_test(plan):
    seen = set()
    for length in (5, 20):
        for readings in instruments(plan, plan.middle, 100, length):
            last = follow(plan, readings)[-1]
            assert (last.decision, last.readings_used) == by_likelihoods(plan, readings)
            seen.add(last.decision)
    assert seen == set(Decision)


@pytest.mark.parametrize("plan", [PAPER, SHORT, replace(PAPER, alpha=0.01, beta=0.1)])
def test_the_stated_risks_are_kept(plan):
    good = simulate(plan, plan.accept_rate, runs=30_000, seed=1)
    bad = simulate(plan, plan.reject_rate, runs=30_000, seed=2)
    assert plan.alpha / 4 < good.rejected < plan.alpha
    assert plan.beta / 4 < bad.accepted < plan.beta
    assert max(good.mean_readings, bad.mean_readings) < fixed_length(plan)


def test_the_simulation_agrees_with_tests_done_one_by_one():
    ends = [by_likelihoods(SHORT, readings) for readings in instruments(SHORT, 0.06, 4000, 20)]
    found = simulate(SHORT, 0.06, runs=40_000, seed=3)
    assert found.accepted == pytest.approx(np.mean([d == "accept" for d, _ in ends]), abs=0.02)
    assert found.mean_readings == pytest.approx(np.mean([n for _, n in ends]), abs=0.08)


@pytest.mark.parametrize("variance", np.geomspace(0.01, 1e5, 12))
def test_the_fixed_length_is_the_first_with_enough_power(variance):
    def missed(length):
        sd = math.sqrt(variance / sum((20 * i) ** 2 for i in range(1, length + 1)))
        return NormalDist(0.085, sd).cdf(NormalDist(0.05, sd).inv_cdf(0.95))

    expected = next(length for length in count(1) if missed(length) <= 0.15)
    assert fixed_length(replace(SHORT, variance=variance)) == expected


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"interval": 0}, "interval"),
        ({"variance": -1}, "variance"),
        ({"reject_rate": 0.0002}, "reject_rate"),
        ({"alpha": 0.8}, r"alpha \+ beta"),
        ({"initial": math.nan}, "initial"),
        ({"interval": 1e-200}, "between the bounds"),
    ],
)
def test_a_bad_plan_is_refused(change, message):
    with pytest.raises(ValueError, match=message):
        follow(replace(PAPER, **change), [0.1])
