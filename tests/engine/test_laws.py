import math

import numpy as np
import pytest
from scipy import stats

from engine.laws import Exponential, Lognormal, Normal, ScaledWeibull, Weibull

PAIRS = [
    (Exponential(2e-4), stats.expon(scale=5000)),
    (Weibull(1e-3, 0.5), stats.weibull_min(0.5, scale=1e6)),
    (Weibull(1e-12, 3), stats.weibull_min(3, scale=1e4)),
    (Weibull(1e-310, 62), stats.weibull_min(62, scale=1e5)),
    (ScaledWeibull(1e4, 1.5), stats.weibull_min(1.5, scale=1e4)),
    (ScaledWeibull(3e4, 200), stats.weibull_min(200, scale=3e4)),
    (Normal(9000, 4000), stats.truncnorm(-2.25, np.inf, 9000, 4000)),
    (Normal(100, 4000), stats.truncnorm(-0.025, np.inf, 100, 4000)),
    (Lognormal(9, 0.8), stats.lognorm(0.8, scale=math.exp(9))),
]


@pytest.mark.parametrize(("law", "reference"), PAIRS)
def test_formulas_agree_with_scipy(law, reference):
    times = np.array([1, 500, 5000, 30_000])
    assert law.reliability(times) == pytest.approx(reference.sf(times), rel=1e-9, abs=0)
    assert law.density(times) == pytest.approx(reference.pdf(times), rel=1e-9, abs=0)
    assert law.mean_life() == pytest.approx(reference.mean(), rel=1e-9)
    assert law.reliability(0) == 1


@pytest.mark.parametrize(("law", "reference"), PAIRS)
def test_draws_follow_the_law(law, reference):
    lives = np.empty(50_000)
    law.draw(np.random.default_rng(1), lives)
    assert lives.min() >= 0
    assert stats.kstest(lives, reference.cdf).pvalue > 0.001


def test_the_plain_normal_law_fails_some_elements_at_the_start():
    law, lives = Normal(1000, 1000, truncated=False), np.empty(100_000)
    law.draw(np.random.default_rng(1), lives)
    assert np.mean(lives == 0) == pytest.approx(0.158655, abs=0.004)
    assert law.mean_life() == pytest.approx(1083.3155, rel=1e-7)  # 1000·(Φ(1) + φ(1))


def test_the_truncated_normal_law_keeps_its_digits_just_after_zero():
    at_zero = stats.norm.pdf(2.25) / stats.norm.cdf(2.25) / 4000
    hazard = Normal(9000, 4000).cumulative_hazard(1e-12)
    assert hazard == pytest.approx(at_zero * 1e-12, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Exponential(-1), "rate .* not -1"),
        (lambda: Weibull(1, 0), "beta .* not 0"),
        (lambda: ScaledWeibull(-1, 2), "scale .* not -1"),
        (lambda: Normal(1, math.nan), "sd .* not nan"),
        (lambda: Lognormal(math.inf, 1), "mu .* not inf"),
        (lambda: Exponential(1).reliability([1, -2]), "time .* not -2"),
    ],
)
def test_a_bad_value_is_named(make, message):
    with pytest.raises(ValueError, match=message):
        make()
