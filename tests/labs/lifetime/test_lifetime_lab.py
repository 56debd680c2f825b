import copy
import math
from dataclasses import replace
from decimal import Decimal
from functools import cache

import pytest
from django.utils import translation
from scipy import stats

from engine.laws import Exponential, Normal, Weibull
from engine.lifetime import Estimate
from labs.kit import Text, Verdict, Work, check, key_values
from labs.kit.playing import demonstration, fresh_work, play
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


@cache
def finished_example():
    return demonstration(LAB)[-1].after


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
    done = finished_example()
    rows = LAB.step("mixed-run").comparison(done).rows
    exact = [float(cell.value) for cell in rows[1][1:]]
    assert exact == pytest.approx([11146.94644, 722.9275338, 0.8788145521], rel=1e-8)
    assert [float(cell.value) for cell in rows[2][1:]] == pytest.approx(exact, rel=0.1)
    assert mixed_reliability(LAB.example).value == pytest.approx(0.8672, abs=1e-4)
    assert round(reciprocal_mean(LAB.example)) == 11_834
    with translation.override("ru"):
        assert any("11\\,834" in getattr(block, "markdown", "") for block in LAB.theory())


def test_the_fitted_power_law_is_close_to_the_reciprocal():
    chart = LAB.step("rates").outcome(finished_example())[1]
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
    done = finished_example()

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


def after_runs(step, **figures):
    """The example, with other figures in the result of one run."""
    done = finished_example()
    result = copy.deepcopy(done.results[step])
    for name, estimates in figures.items():
        for device, (value, low, high) in zip(result["devices"], estimates, strict=True):
            device[name] = {"value": value, "low": low, "high": high}
    return done.with_result(step, result)


def told(step, work, **values):
    found = check(LAB.step(step), work, values).findings.values()
    return [None if finding.right else finding.cause for finding in found]


@pytest.mark.parametrize(
    ("time", "cause"),
    [(1386, None), (2000, "mean_for_half"), (1000, "steady_failures"), (602, "decimal_logarithm")],
)
def test_half_of_the_batch_fails_before_the_mean_life(time, cause):
    assert told("half-life", Work(LAB.example, {}), time=time) == [cause]


@pytest.mark.parametrize(
    ("shares", "extra", "cause"),
    [
        ((0.93, 0.99), 600, None),
        ((0.93, 0.99), 700, "one_batch"),
        ((0.93, 0.99), 0.06, "share_for_count"),
        ((0.93, 0.99), -600, "sign"),
        ((0.97, 0.97), 0, None),
        ((0.97, 0.968), -20, None),
    ],
)
def test_the_extra_failures_are_those_of_ones_own_run_whatever_chance_did(shares, extra, cause):
    work = after_runs("batches-run", reliability=[(p, p - 0.005, p + 0.005) for p in shares])
    assert told("batches-reading", work, extra=extra) == [cause]
    is_hidden = "By chance" in LAB.step("batches-reading").solution(work)[-1].markdown
    assert is_hidden == (shares[0] >= shares[1])


@pytest.mark.parametrize(
    ("lives", "cause"), [(360_000, None), (60_000, "error_not_squared"), (277.8, "errors_swapped")]
)
def test_a_sixth_of_the_error_takes_thirty_six_times_the_lives(lives, cause):
    work = after_runs("exponential-run", mean_life=[(16_500, 16_200, 16_800)])
    assert told("exponential-reading", work, lives=lives) == [cause]


@pytest.mark.parametrize(
    ("promised", "verdict", "causes"),
    [
        (1054, "broken", [None, None]),
        (1054, "kept", [None, "promise_reversed"]),
        (1045, "kept", [None, "own_values"]),
    ],
)
def test_the_verdict_on_the_promise_follows_ones_own_number(promised, verdict, causes):
    work = after_runs(
        "mixed-run", mean_life=[(10_000, 9900, 10_100)], gamma_life=[(1050, 1000, 1100)]
    )
    found = check(LAB.step("mixed-reading"), work, {"promised": promised, "verdict": verdict})
    assert [finding.cause for finding in found.findings.values()] == causes


def test_the_promise_is_kept_in_some_variants_and_broken_in_others():
    done = ([*play(LAB, fresh_work(LAB, seed), seed)][-1].after for seed in range(12))
    verdicts = {key_values(LAB.step("mixed-reading"), work)["verdict"] for work in done}
    assert verdicts == {"kept", "broken"}


def test_no_part_of_the_example_is_dealt():
    variant, example = fresh_work(LAB, 0).variant, LAB.example
    same_total = (Exponential(1.5e-5), Exponential(2e-5), Exponential(2.5e-5))
    parts = ("watched", "wanted_life", "batches", "exponentials")
    copies = [replace(variant, **{part: getattr(example, part)}) for part in parts]
    copies += [
        replace(variant, exponentials=same_total),
        replace(variant, mixed=example.mixed, grid=example.grid),
    ]
    assert LAB.is_fit(variant)
    assert not any(map(LAB.is_fit, copies))


def test_work_of_the_first_version_has_no_questions_on_its_runs():
    work = Work(replace(LAB.example, lab_version=1), LAB.clean_options())
    played = list(play(LAB, work, 0))
    assert (played[0].step.id, len(played)) == ("watch", 11)
    assert len(played[-1].step.questions(played[-1].before)) == 3


def test_the_factorial_of_the_argument_is_named():
    """At β = 0.5 the numerator is Γ(3) = 2, and 3! = 6."""
    found = checked("weibull-mean", mean_life="6e6")
    assert found.findings["mean_life"].cause == "factorial"
