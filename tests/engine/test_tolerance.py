import math

import numpy as np
import pytest
from scipy import stats

from engine import goodness
from engine.formula import parse
from engine.tolerance import Parameter, moments, sample, simulate


def model(text, **parameters):
    return parse(text, parameters), parameters


def test_both_tails_keep_their_digits():
    given = model("x", x=Parameter(100, 0.03))
    assert moments(*given, (90, 110)).failure_probability == pytest.approx(
        1.52397e-23, rel=1e-5, abs=0
    )
    assert moments(*given, (110, 200)).probability == pytest.approx(7.61985e-24, rel=1e-5, abs=0)


def test_an_output_of_zero_has_a_spread_and_no_relative_influence():
    found = moments(*model("a - b", a=Parameter(1, 0.09), b=Parameter(1, 0.12)), (-1, 1))
    assert (found.influence, found.sd) == ({}, pytest.approx(0.05))


def test_a_product_of_shifted_laws_has_its_exact_moments():
    given = model("a * b", a=Parameter(2, 0.3, shift=0.1), b=Parameter(-5, 0.6, law="uniform"))
    found = simulate(*given, (-15, -5), runs=400_000, seed=1)
    variance = (2.2**2 + 0.2**2) * (25 + 3) - 11**2
    assert (found.mean, found.sd) == pytest.approx((-11, math.sqrt(variance)), rel=0.003)

    outputs = sample(*given, runs=400_000, seed=1)
    inside = np.mean((outputs >= -15) & (outputs <= -5))
    assert (found.mean, found.sd, found.probability) == pytest.approx(
        (outputs.mean(), outputs.std(ddof=1), inside), rel=1e-12
    )


def test_an_undefined_trial_is_a_failure():
    found = simulate(*model("sqrt(x - 1)", x=Parameter(1, 0.3)), (0, 9), runs=10_000, seed=1)
    assert found.undefined == pytest.approx(5000, abs=200)
    assert found.probability == pytest.approx(1 - found.undefined / 10_000)


def test_pearson_matches_scipy_on_bins_merged_by_hand():
    counts, edges = [0, 3, 28, 66, 71, 25, 6, 1], np.linspace(-4, 4, 9)
    expected = 200 * np.diff(stats.norm.cdf([-np.inf, -1, 0, 1, np.inf]))
    wanted = stats.chisquare([31, 66, 71, 32], expected, ddof=2)
    found = goodness.pearson(counts, edges, 0, 1)
    assert (found.observed, found.degrees_of_freedom) == ((31, 66, 71, 32), 1)
    assert (found.statistic, found.p_value) == pytest.approx(tuple(wanted))


@pytest.mark.parametrize("skew", [0, 0.05, 0.1])
def test_kolmogorov_matches_scipy(skew):
    z = np.random.default_rng(3).standard_normal(200)
    x = z + skew * z * z
    found = goodness.kolmogorov(goodness.normal_distance(x), x.size)
    textbook = stats.kstest(x, stats.norm(x.mean(), x.std(ddof=1)).cdf, method="asymp")
    fitted = stats.goodness_of_fit(stats.norm, x, statistic="ks", n_mc_samples=5000, rng=1)
    assert found.statistic == pytest.approx(math.sqrt(200) * textbook.statistic)
    assert found.p_value == pytest.approx(textbook.pvalue)
    assert found.corrected_p_value == pytest.approx(fitted.pvalue, rel=0.08, abs=0.005)


def test_the_corrected_test_rejects_a_true_normal_law_as_often_as_its_level_says():
    samples = np.random.default_rng(1).standard_normal((4000, 1000))
    tests = [goodness.kolmogorov(goodness.normal_distance(x), 1000) for x in samples]
    rejected = [test.corrected_p_value < 0.05 for test in tests]
    assert np.mean(rejected) == pytest.approx(0.05, abs=0.01)
    assert rejected == [test.statistic > goodness.corrected_critical(0.05, 1000) for test in tests]
    assert np.mean([test.p_value < 0.05 for test in tests]) < 0.002
