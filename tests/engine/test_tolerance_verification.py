import math

import pytest
from scipy.stats import norm

from engine.formula import parse
from engine.tolerance import Parameter, verify_moments


def verify(formula, limits, **parameters):
    return verify_moments(parse(formula, parameters), parameters, limits)


@pytest.mark.parametrize("count", [1, 3, 30])
@pytest.mark.parametrize("sigmas", [0.001, 0.7, 2, 3, 4.5, 5.8, 20])
def test_a_sum_of_normal_parts_is_never_doubted(count, sigmas):
    parts = {f"x{n}": Parameter(1, 0.03) for n in range(count)}
    reach = sigmas * 0.01 * math.sqrt(count)
    found = verify("+".join(parts), (count - reach, count + reach), **parts)
    assert found.moments_hold
    assert found.probability_holds


@pytest.mark.parametrize(("formula", "limits"), [("2", (0, 2)), ("x", (0.1, 1)), ("x", (1, 2))])
def test_an_output_with_no_spread_is_not_doubted(formula, limits):
    found = verify(formula, limits, x=Parameter(0.1, 0))
    assert found.moments_hold
    assert found.probability_holds


def test_a_far_tail_is_doubted_though_the_moments_hold():
    """1/x is above 1.3 where x is 4.6σ low, and the tangent only at 6σ."""
    found = verify("1/x", (-math.inf, 1.3), x=Parameter(1, 0.15))
    assert (found.moments_hold, found.probability_holds) == (True, False)
    assert found.failure_probability == pytest.approx(norm.cdf((1 / 1.3 - 1) / 0.05), rel=0.4)


def test_the_corner_of_two_uniform_parts():
    """Their sum has a triangular law, with d²/8 of it within d of an end."""
    part = Parameter(0, 0, law="uniform", absolute_tolerance=1)
    found = verify("a + b", (-math.inf, 1.99), a=part, b=part)
    assert not found.probability_holds
    assert found.failure_probability == pytest.approx(0.01**2 / 8, rel=0.4)
