import math

import pytest
from scipy.special import hyp1f1

from engine.upkeep import Mission, mixed_rate, period_reliability

PAPER = Mission(failure_rate=0.05, repair_rate=1, time=100)


def test_the_mixed_workload_of_paper_22():
    jobs = [(0, 1), (0, 1, 2), (0, 3), (0, 3, 4)]
    rate = mixed_rate([4e-4, 7e-4, 16e-4, 3e-4, 10e-4], jobs, [0.25] * 4)
    assert (rate, round(1 / rate)) == (pytest.approx(0.00155), 645)


def test_the_zeroing_of_paper_22():
    assert period_reliability(0.9, 500, 8) == pytest.approx(0.99832, abs=5e-6)


def test_the_spares_of_paper_22():
    assert [PAPER.availability(n) for n in (7, 8)] == pytest.approx([0.8612, 0.9113], abs=5e-5)
    assert PAPER.estimated_spares(0.9) == 8


@pytest.mark.parametrize(("rate", "repair", "t"), [(0.05, 1, 100), (2, 2, 1.5), (3, 0.5, 4)])
@pytest.mark.parametrize("spares", [0, 1, 6])
def test_availability_agrees_with_the_inverse_laplace_transform(rate, repair, t, spares):
    """Being in order after j repairs has the transform (λμ)^j / ((s + λ)^(j + 1) (s + μ)^j)."""
    exact = math.exp(-rate * t) * sum(
        (rate * repair * t**2) ** j
        / math.factorial(2 * j)
        * hyp1f1(j, 2 * j + 1, (rate - repair) * t)
        for j in range(spares + 1)
    )
    assert Mission(rate, repair, t).availability(spares) == pytest.approx(exact)


def test_the_estimate_becomes_exact_as_repairs_shorten():
    mission = Mission(0.02, 1000, 100)
    poisson = math.exp(-2) * (1 + 2 + 2)
    assert [mission.estimate(2), mission.availability(2)] == pytest.approx([poisson] * 2, rel=1e-4)


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: mixed_rate([-1], [[0]], [1]), "failure rate"),
        (lambda: mixed_rate([1], [[0]], [0.5]), "shares"),
        (lambda: mixed_rate([1], [[0], [0]], [2, -1]), "shares"),
        (lambda: mixed_rate([1], [[1]], [1]), "units"),
        (lambda: period_reliability(1.2, 5, 1), "probability"),
        (lambda: Mission(1, 0, 1), "repair rate"),
        (lambda: PAPER.availability(-1), "spares"),
        (lambda: PAPER.estimate(1.5), "spares"),
        (lambda: PAPER.estimated_spares(0.96), "below 0.952"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
