import math
from dataclasses import replace
from decimal import Decimal

import pytest
from django.utils import translation
from scipy import stats

from engine.laws import Exponential, Normal, Weibull
from engine.lifetime import Estimate
from labs.kit import Text, Verdict, Work, check
from labs.kit.playing import demonstration, fresh_work
from labs.kit.testing import measure_fairness
from labs.lifetime.lab import LAB
from labs.lifetime.shared.runs import interval_note
from labs.lifetime.steps.batches import better_batch
from labs.lifetime.steps.mixed_elements import mixed_reliability
from labs.lifetime.steps.mixed_mean import reciprocal_mean
from tests.labs.lifetime.solver import SOLVERS

TABLE_2015 = replace(
    LAB.example,
    exponentials=(Exponential(1e-5), Exponential(3e-5), Exponential(5e-5)),
    mixed=(Exponential(1e-5), Weibull(1e-3, 0.5), Normal(9000, 4000)),
)


def checked(step, variant=TABLE_2015, tolerance="0.01", **values):
    return check(LAB.step(step), Work(variant, LAB.clean_options()), values, Decimal(tolerance))


def test_the_manuals_exponential_device():
    found = checked("exponential", mean_life="11 111", gamma_life="1171", reliability="0,9139")
    assert found.verdict == Verdict.CORRECT


def test_both_normal_formulas_are_accepted_and_nothing_between():
    verdicts = [checked("mixed-reliability", reliability=p).verdict for p in (0.9374, 0.943, 0.949)]
    assert verdicts == ["correct", "wrong", "correct"]


def test_the_weibull_mean():
    assert checked("weibull-mean", mean_life="2·10⁶").verdict == Verdict.CORRECT
    assert (
        checked("weibull-mean", mean_life="1e6").findings["mean_life"].cause == "no_gamma_function"
    )


@pytest.mark.parametrize("edition", ["2015", "2008"])
def test_every_variant_teaches_its_two_lessons(edition):
    for seed in range(60):
        variant = fresh_work(LAB, seed, edition=edition).variant
        short, long = sorted(variant.batches, key=lambda law: law.mean)
        assert stats.norm.sf(5000, short.mean, short.sd) > stats.norm.sf(5000, long.mean, long.sd)

        exponential, weibull, normal = variant.mixed
        weibull_mean = math.gamma(1 + 1 / weibull.beta) * weibull.rho ** (-1 / weibull.beta)
        reciprocals = 1 / (exponential.rate + 1 / weibull_mean + 1 / normal.mean)
        found = checked("mixed-mean", variant, "0.05", mean_life=reciprocals)
        assert found.findings["mean_life"].cause == "reciprocal_means"


def test_a_textbooks_four_place_table_is_enough_for_the_batches():
    for seed in range(200):
        variant = fresh_work(LAB, seed).variant
        scores = [(law.mean - 5000) / law.sd for law in variant.batches]
        for entries in (scores, [round(score, 2) for score in scores]):
            first, second = (f"{stats.norm.cdf(score):.4f}" for score in entries)
            better = better_batch(variant).value
            assert (
                checked("batches", variant, first=first, second=second, better=better).verdict
                == "correct"
            )


@pytest.mark.parametrize("options", [{"edition": "2008", "gamma": 80}, {"gamma": 95, "runs": 1000}])
def test_other_options_are_fair_too(options):
    found = measure_fairness(LAB, SOLVERS, range(25), **options)
    assert found.marked_wrong == []
    assert found.copy_rate <= 0.1


@pytest.mark.parametrize(
    ("rates", "message"),
    [
        (["1e-4", "2e-4", "1e-3", "1e-2"], "at least 5"),
        (["1e-4", "2e-4", "0,0002", "1e-3", "1e-2"], "Row 3. This repeats"),
        (["1e-4", "2e-4", "3e-4", "1e-3", "0,02"], "Row 5. Choose a value from 10⁻⁴ to 0.01"),
        (["1e-3", "1.1e-3", "1.2e-3", "1.3e-3", "1.4e-3"], "too close"),
    ],
)
def test_unusable_rates_get_a_message_and_no_verdict(rates, message):
    assert message in checked("rates", rates=rates).errors["rates"]


def test_the_example_agrees_with_the_reference_and_the_theory():
    done = demonstration(LAB)[-1].after
    rows = LAB.step("mixed-run").comparison(done).rows
    exact = [float(cell.value) for cell in rows[1][1:]]
    assert exact == pytest.approx([11146.94644, 722.9275338, 0.8788145521], rel=1e-8)
    assert [float(cell.value) for cell in rows[2][1:]] == pytest.approx(exact, rel=0.1)
    assert mixed_reliability(LAB.example).value == pytest.approx(0.8672, abs=1e-4)
    assert round(reciprocal_mean(LAB.example)) == 11_834
    with translation.override("ru"):
        assert any("11\\,834" in getattr(block, "markdown", "") for block in LAB.theory())


def test_the_fitted_power_law_is_close_to_the_reciprocal():
    chart = LAB.step("rates").outcome(demonstration(LAB)[-1].after)[1]
    fitted = chart.series[1]
    assert fitted.y == pytest.approx([1 / rate for rate in fitted.x], rel=0.03)


# On the example P₁ = 0.97045, P₂ = 0.90949 and P₃ = 0.98262.
@pytest.mark.parametrize(
    ("step", "field", "value", "cause"),
    [
        ("weibull-mean", "mean_life", 2 / 0.003**0.5, "power_inverted"),
        ("mixed-reliability", "reliability", 0.97045 * 0.90949, "element_left_out"),
        ("mixed-reliability", "reliability", 0.97045 * 0.98262 / math.e**1.5, "power_as_factor"),
        ("mixed-reliability", "reliability", 0.97045 * 0.98262 / math.e**3, "power_left_out"),
        ("mixed-reliability", "reliability", 0.97045 * 0.90949 * 0.48262, "laplace"),
        ("mixed-reliability", "reliability", 1 - 0.02955 - 0.09051 - 0.01738, "added_failures"),
        ("mixed-mean", "mean_life", 11_675 - 7500 / 2, "end_left_out"),
    ],
)
def test_a_slip_is_told_its_cause(step, field, value, cause):
    assert checked(step, LAB.example, **{field: f"{value:.4g}"}).findings[field].cause == cause


def test_the_score_typed_for_the_probability_is_told_so():
    found = checked("batches", LAB.example, first="1,5", second="2,4", better="2").findings
    assert found["first"].cause == found["second"].cause == "score_itself"


def test_results_by_the_truncated_law_say_so():
    done = demonstration(LAB)[-1].after

    def says_so(step):
        texts = [block for block in LAB.step(step).outcome(done) if isinstance(block, Text)]
        return any("cut off at zero" in text.markdown for text in texts)

    assert says_so("batches-run")
    assert says_so("mixed-run")
    assert not says_so("exponential-run")


def test_an_interval_that_misses_is_remarked_on():
    estimate = Estimate(10_744, 10_531, 10_956)
    assert "within" in interval_note([(10_600, estimate)]).markdown
    assert "outside" in interval_note([(10_600, estimate), (10_526, estimate)]).markdown
