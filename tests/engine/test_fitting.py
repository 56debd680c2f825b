import numpy as np
import pytest
from scipy import optimize, stats

from engine.fitting import Curve, Family, fit_curve, fit_power_law, rank_fits

FORMS = {
    Family.LINEAR: (lambda x, a, c: a * x + c, {"factor": 120, "offset": -40}),
    Family.LOGARITHMIC: (lambda x, a, c: a * np.log(x) + c, {"factor": 55, "offset": 300}),
    Family.HYPERBOLIC: (lambda x, a, c: a / x + c, {"factor": -800, "offset": 900}),
    Family.EXPONENTIAL: (lambda x, a, b: a * np.exp(b * x), {"factor": 75, "exponent": 0.309}),
    Family.POWER: (lambda x, a, b: a * x**b, {"factor": 400, "exponent": -0.7}),
    Family.OFFSET_POWER: (
        lambda x, a, b, c: a * x**b + c,
        {"factor": 90, "exponent": 0.47, "offset": 615},
    ),
}
X = np.array([1, 2, 3.5, 5, 6, 8, 10])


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


@pytest.mark.parametrize("family", Family)
def test_each_family_agrees_with_curve_fit_on_noisy_points(family):
    form, true = FORMS[family]
    rng = np.random.default_rng(1)
    for _ in range(10):
        y = form(X, *true.values()) + rng.normal(0, 4, X.size)
        expected, _ = optimize.curve_fit(form, X, y, [*true.values()], xtol=1e-13, ftol=1e-13)
        fit = fit_curve(family, X, y)
        assert [getattr(fit.curve, name) for name in true] == pytest.approx(expected, rel=1e-4)
        assert fit.squares == pytest.approx(((y - form(X, *expected)) ** 2).sum(), rel=1e-8)


@pytest.mark.parametrize("family", [Family.EXPONENTIAL, Family.POWER, Family.OFFSET_POWER])
def test_curve_fit_finds_nothing_better_for_points_of_another_family(family):
    form, start = FORMS[family]
    for other, (source, true) in FORMS.items():
        y = source(X, *true.values()) + np.random.default_rng(2).normal(0, 4, X.size)
        found, _ = optimize.curve_fit(form, X, y, [*start.values()], maxfev=20_000)
        theirs = ((y - form(X, *found)) ** 2).sum()
        assert fit_curve(family, X, y).squares <= theirs * (1 + 1e-9), other


@pytest.mark.parametrize("family", Family)
def test_exact_points_rank_their_own_family_first_and_solve_back(family):
    form, true = FORMS[family]
    fits = rank_fits(X, form(X, *true.values()))
    assert [fits[0].curve.family, len(fits)] == [family, 6]
    assert fits[0].curve.solve(form(4.2, *true.values())) == pytest.approx(4.2)


@pytest.mark.parametrize("scale", [1e-30, 1e30])
def test_the_units_do_not_matter(scale):
    fit = fit_curve(Family.OFFSET_POWER, X * scale, (2 * X**0.47 + 6) / scale)
    assert (fit.curve.exponent, fit.curve.offset * scale) == pytest.approx((0.47, 6))


def test_only_the_families_that_are_defined_at_the_points_are_ranked():
    def families(x):
        return {fit.curve.family for fit in rank_fits(x, np.arange(len(x)) ** 2 + 1)}

    assert set(Family) - families([0, 1, 2]) == {Family.LOGARITHMIC, Family.HYPERBOLIC}
    assert families([-1, 1, 2]) == {Family.LINEAR, Family.EXPONENTIAL}
    assert set(Family) - families([1, 2]) == {Family.OFFSET_POWER}


def test_bunched_and_shapeless_points_give_finite_fits():
    rng = np.random.default_rng(3)
    for width in (1e-9, 1e-3, 1, 1e4):
        x, y = 20_000 + width * rng.random(5), rng.normal(0, 1, 5)
        for fit in rank_fits(x, y):
            assert np.isfinite(fit.curve(x)).all()
            assert 0 <= fit.squares <= (y**2).sum()


@pytest.mark.parametrize(
    ("curve", "y"),
    [
        (Curve(Family.LINEAR, 0, offset=1), 2),
        (Curve(Family.LOGARITHMIC, 1), 1000),
        (Curve(Family.HYPERBOLIC, -300, offset=500), 500),
        (Curve(Family.HYPERBOLIC, -300, offset=500), 800),
        (Curve(Family.EXPONENTIAL, 75, 0.3), -1),
        (Curve(Family.OFFSET_POWER, 2, 0.5, 600), 599),
    ],
)
def test_a_value_out_of_a_curves_reach_is_refused(curve, y):
    with pytest.raises(ValueError, match=f"never reaches {y}"):
        curve.solve(y)


def test_a_curve_and_a_fit_name_the_bad_value():
    with pytest.raises(ValueError, match="no finite value at 0"):
        Curve(Family.LOGARITHMIC, 1)([1, 0])
    with pytest.raises(ValueError, match="not nan"):
        rank_fits([1, 2, 3], [1, np.nan, 3])
    with pytest.raises(ValueError, match="needs 2 different x, not 1"):
        rank_fits([1, 1], [1, 2])
