import numpy as np
import pytest
from scipy import stats

from engine.fitting import fit_power_law


def test_the_fit_is_the_regression_of_the_logarithms():
    x, y = [1e-4, 3e-4, 1e-3, 4e-3, 1e-2], [10_100, 3290, 1012, 247, 101]
    line = stats.linregress(np.log(x), np.log(y))
    law = fit_power_law(x, y)
    assert (law.exponent, law.factor) == pytest.approx((line.slope, np.exp(line.intercept)))
    assert law(1.0) == pytest.approx(law.factor)


@pytest.mark.parametrize(
    ("x", "y", "message"),
    [([1, 1], [1, 2], "two different"), ([1, 2], [1, 0], "not 0"), ([1, 2], [1], "one length")],
)
def test_points_that_fix_no_curve_are_refused(x, y, message):
    with pytest.raises(ValueError, match=message):
        fit_power_law(x, y)
