import math

import numpy as np
import pytest
from scipy import stats

from engine import stability
from engine.stability import Summary

TIMES = np.arange(13.0)


def test_the_budget_of_paper_16():
    budget = stability.equal_shares(6e-4, 0, [0.02, 0.6])
    assert (*budget.variances, budget.share) == pytest.approx((0.5, 5.56e-4, 2e-4), rel=1e-3)


def test_errors_drawn_to_the_budget_add_up_to_the_total():
    budget, rng = stability.equal_shares(9, 2, [3, -0.4]), np.random.default_rng(1)
    errors = rng.normal(0, np.sqrt([*budget.variances, budget.share, 2]), (50_000, 4))
    assert (errors @ [3, -0.4, 1, 1]).var() == pytest.approx(9, rel=0.02)


def test_fits_and_extra_sums_are_the_matrix_formulas_of_paper_17():
    readings = np.random.default_rng(2).normal(3 + TIMES - 0.1 * TIMES**2)
    explained, squares = [], []
    for order in range(4):
        matrix = np.vander(TIMES, order + 1, increasing=True)
        expected = np.linalg.solve(matrix.T @ matrix, matrix.T @ readings)
        fits = stability.fit_polynomials(TIMES, [readings], order)
        assert fits.coefficients[0] == pytest.approx(expected)
        explained.append(expected @ matrix.T @ readings)
        squares.append(fits.squares[0])
    variances = (readings @ readings - np.array(explained[1:])) / [11, 10, 9]
    assert stability.extra_sum_ratios(squares, 13) == pytest.approx(np.diff(explained) / variances)


def test_a_needless_term_is_kept_as_often_as_the_level_says():
    readings = np.random.default_rng(3).normal(2 * TIMES, 1, (4000, 13))
    squares = np.transpose(
        [stability.fit_polynomials(TIMES, readings, m).squares for m in range(3)]
    )
    orders = [stability.choose_order(row, 13, 0.1) for row in squares.tolist()]
    assert np.bincount(orders) / 4000 == pytest.approx([0, 0.9, 0.1], abs=0.015)


def test_critical_values_are_those_of_printed_tables():
    assert stability.critical_t(15, 0.01) == pytest.approx(2.947, abs=5e-4)
    assert stability.critical_f(40, 0.05) == pytest.approx(4.08, abs=5e-3)
    assert stability.critical_f(1e7, 0.05) == pytest.approx(3.841, abs=1e-3)


def test_welch_agrees_with_scipy():
    rng = np.random.default_rng(4)
    first, second = rng.normal(0, 1, 12), rng.normal(2, 3, 8)
    expected = stats.ttest_ind(first, second, equal_var=False)
    found = stability.welch(stability.summarise(first), stability.summarise(second))
    assert (found.statistic, found.freedom) == pytest.approx((abs(expected.statistic), expected.df))
    assert found.is_significant(expected.pvalue * 1.01)
    assert not found.is_significant(expected.pvalue * 0.99)


def test_the_time_within_limits_is_that_of_a_fine_grid():
    grid = np.linspace(0, 12, 12_001)
    for a0, a1, a2 in np.random.default_rng(5).normal(0, [5, 2, 0.2], (60, 3)):
        outside = grid[np.abs(a0 + a1 * grid + a2 * grid**2) >= 9]
        expected = outside[0] if outside.size else 12
        assert stability.time_within([a0, a1, a2], 9, 12) == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (stability.equal_shares, (1, 1, [2]), "total must be above 1"),
        (stability.equal_shares, (2, 1, [0]), "influence coefficient"),
        (stability.fit_polynomials, ([0, 1, 1], [[1, 2, 3]], 2), "order"),
        (stability.fit_polynomials, ([0, 1], [1, 2], 1), "rows of 2"),
        (stability.fit_polynomials, ([0, 1], [[1, math.nan]], 1), "finite"),
        (stability.extra_sum_ratios, ([5, 0], 9), "residual"),
        (stability.extra_sum_ratios, ([5, 1], 2), "count"),
        (stability.summarise, ([1],), "size"),
        (stability.welch, (Summary(3, 1, 0), Summary(3, 2, 0)), "variance"),
    ],
)
def test_bad_arguments_are_named(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
