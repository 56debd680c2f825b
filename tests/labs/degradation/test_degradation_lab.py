import statistics
from dataclasses import replace
from functools import cache

import pytest

from engine import degradation
from engine.sampling import no_progress
from labs.degradation.causes import DegradationCause
from labs.degradation.lab import LAB
from labs.degradation.shared.study import Study
from labs.degradation.steps.error import verdict_key
from labs.degradation.steps.sample import split_batch, study_of
from labs.kit import Calculation, Formula, Verdict, Work, check, key_values
from labs.kit.playing import fresh_work, play
from labs.kit.testing import measure_fairness
from labs.kit.working import check_working
from tests.labs.arithmetic import gives
from tests.labs.student import solvers_of

both_parameters = pytest.mark.parametrize("parameter", ["gain", "voltage"])


@cache
def studies(parameter):
    works = [fresh_work(LAB, seed, parameter=parameter) for seed in range(100)]
    return [Study(w.variant, split_batch(w, seed, no_progress)) for seed, w in enumerate(works)]


@both_parameters
def test_errors_are_a_few_per_cent_and_both_verdicts_occur(parameter):
    errors = [study.error for study in studies(parameter)]
    assert 3 < statistics.median(errors) < 5
    assert max(errors) < 20
    assert 50 <= sum(error <= 5 for error in errors) <= 80
    assert 3 <= sum(error > 7 for error in errors) <= 25


@both_parameters
def test_every_sample_suits_the_hand_steps(parameter):
    for study in studies(parameter):
        assert degradation.independence([group[0] for group in study.groups]) >= 0.05
        assert abs(study.error - 5) > 0.1
        assert study.comparisons[0].predicted > study.comparisons[-1].predicted > 0.3
        law, true = study.forecast(17280), degradation.moments(study.readings(-1))
        assert (law.mean, law.sd) == pytest.approx((true.mean, true.sd), abs=true.sd / 4)


@both_parameters
def test_dividing_by_n_is_told_from_dividing_by_one_less(parameter):
    for seed in range(20):
        work = next(play(LAB, fresh_work(LAB, seed, parameter=parameter), seed)).after
        causes = [mistake.cause for mistake in LAB.step("group").keys(work)["sd"].mistakes]
        assert DegradationCause.DIVIDED_BY_N in causes


def test_the_gain_starts_and_falls_as_in_the_manual():
    found = [
        (s.initial.mean, s.initial.sd, s.halves.model.mean_coefficients[2]) for s in studies("gain")
    ]
    means = [statistics.mean(column) for column in zip(*found, strict=True)]
    assert means == pytest.approx([22.3, 5.6, -9.4e-5], rel=0.04)


@both_parameters
def test_rounding_the_coefficients_does_not_move_the_forecast(parameter):
    for study in studies(parameter)[:20]:
        variant = study.variant
        law = degradation.fit(variant.times, study.groups).at(study.initial, variant.time)
        shown = study.forecast(variant.time)
        assert (shown.mean, shown.sd) == pytest.approx((law.mean, law.sd), abs=law.sd / 250)


@pytest.mark.parametrize(
    "options",
    [
        {"parameter": "voltage"},
        {"parameter": "either", "parts": 81, "least_gain": 25, "greatest_voltage": 560},
        {"parameter": "either", "parts": 1000, "least_gain": 15, "greatest_voltage": 700},
    ],
)
def test_an_honest_student_passes_at_the_edges_of_the_options(options):
    assert measure_fairness(LAB, solvers_of(LAB), range(3), **options).marked_wrong == []


def test_at_the_border_both_verdicts_are_right():
    work = example()
    study = study_of(work)
    assert verdict_key(study).also == []
    at_border = Study(replace(work.variant, allowed_error=1.73), study.halves)
    assert {verdict_key(at_border).value, *verdict_key(at_border).also} == {"fit", "unfit"}


@pytest.mark.parametrize(
    ("step", "name", "value", "cause"),
    [
        ("group", "mean", "3,352", "origin_left_out"),
        ("group", "sd", "5,123", "divided_by_n"),
        ("group", "mean", "101,8", "sum_not_divided"),  # 18 + 83.8
        ("group", "sd", "25,62", "sum_not_divided"),  # √(937.14 − 83.8²/25)
        ("forecast", "mean", "10,76", "time_power"),  # 22.803 − 9.41·10⁻⁴ · 12 800
        ("forecast", "mean", "5,293", "other_equation"),
        ("forecast", "mean", "20,15", "group_start"),  # m₀ = 21.35 and σ₀ = 5.23
        ("forecast", "sd", "5,49", "time_left_out"),
        ("forecast", "predicted", "0,1179", "laplace"),  # Φ(0.30) − 0.5
        ("forecast", "predicted", "0,5228", "variance"),  # Φ(1.599/5.293²)
        ("group", "mean", "22,19", "parts_miscounted"),  # 18 + 83.8/20
        ("group", "mean", "34,76", "parts_miscounted"),  # 18 + 83.8/5
        ("forecast", "predicted", "0,302", "score_for_phi"),  # 1.599/5.293
        ("forecast", "predicted", "0,70", "score_for_phi"),  # 1 − 0.30
        ("error", "error", "0,8635", "divided_after_root"),  # √0.001193/4
        ("observed", "observed", "61", "count_for_share"),
        ("error", "error", "1,994", "times_miscounted"),  # √(0.001193/3)
        ("forecast", "mean", "22,81", "time_left_out"),
        ("forecast", "predicted", "0,382", "outside_norm"),
        ("forecast", "predicted", "0,63", None),
        ("observed", "observed", "0,62", None),
        ("error", "error", "1,55", "mean_of_sizes"),
    ],
)
def test_a_wrong_answer_to_the_example_is_wrong(step, name, value, cause):
    step, work = LAB.step(step), example()
    checked = check(step, work, key_values(step, work) | {name: value})
    assert (checked.verdict, checked.findings[name].cause) == (Verdict.WRONG, cause)


@cache
def example():
    """With the platform's own coefficients of time, from which the figures here were worked."""
    work = Work(replace(LAB.example, lab_version=1), LAB.clean_options())
    return [*play(LAB, work, 1)][-1].after


def forecast(work, mean, sd, predicted):
    return check(LAB.step("forecast"), work, {"mean": mean, "sd": sd, "predicted": predicted})


def with_mean_of_21_12():
    """The example, with a₃ such that m(t) = 22.803 − 1.315·10⁻⁴ · 12 800 = 21.12."""
    halves = example().results["sample"]
    model = halves["model"] | {"mean_coefficients": [0.9758, 0.099, -1.315e-4]}
    return example().with_result("sample", halves | {"model": model})


@pytest.mark.parametrize("predicted", ["0,5970", "0,5987"], ids=["by calculator", "by table"])
def test_a_probability_that_follows_from_ones_own_accepted_mean_is_right(predicted):
    """Φ(1.30/5.293) = 0.5970 and Φ(0.25) = 0.5987, whereas the key is Φ(1.12/5.293) = 0.5838."""
    work = with_mean_of_21_12()
    assert float(key_values(LAB.step("forecast"), work)["mean"]) == pytest.approx(21.12, abs=1e-3)
    assert forecast(work, "21,30", "5,293", predicted).verdict == Verdict.CORRECT
    assert forecast(work, "21,30", "5,293", "0,5838").verdict == Verdict.CORRECT
    assert forecast(work, "21,12", "5,293", predicted).verdict == Verdict.WRONG


def test_a_probability_that_follows_from_a_wrong_mean_is_told_so():
    found = forecast(with_mean_of_21_12(), "21,50", "5,293", "0,6116").findings  # Φ(1.5/5.293)
    assert (found["mean"].right, found["predicted"].cause) == (False, "carried")


def test_a_verdict_that_follows_from_a_wrong_error_is_told_so():
    found = check(LAB.step("error"), example(), {"error": "17", "verdict": "unfit"}).findings
    assert found["verdict"].cause == "carried"


def test_the_mean_error_may_rest_on_ones_own_accepted_probability():
    """With 0.63 for 0.6187, the squares add up to 0.002065, and √(0.002065/4) = 2.272 %."""
    step, answer = LAB.step("error"), {"error": "2,272", "verdict": "fit"}
    own = example().with_answer("forecast", {"mean": "21.76", "sd": "5.293", "predicted": "0.63"})
    assert check(step, own, answer).verdict == Verdict.CORRECT
    assert check(step, example(), answer).verdict == Verdict.WRONG


@both_parameters
def test_the_printed_forecast_gives_its_printed_result(parameter):
    for seed in range(20):
        work = next(play(LAB, fresh_work(LAB, seed, parameter=parameter), seed)).after
        lines = [b for b in LAB.step("forecast").solution(work) if isinstance(b, Calculation)]
        assert lines[-1].symbol == "P"
        assert all(gives(line.substitution, line.result.tex) for line in lines)


def test_the_solution_reads_a_negative_score_from_the_table():
    """The example has z = −0.3021, and printed tables give Φ(0.30) = 0.617911."""
    *_lines, lookup, result = LAB.step("forecast").solution(example())
    assert lookup == Formula(r"\Phi(-0.30) = 1 - \Phi(0.30) \quad = 1 - 0.617911 \quad = 0.382089")
    assert "0.6179" in str(result)


def test_the_boxes_show_where_the_working_went_astray():
    def causes(step, **typed):
        found = check_working(LAB.step(step), example(), typed).findings
        return [finding.right or finding.cause for finding in found.values()]

    assert causes("group", deviations="83,8", scatter="937,1") == [True, "about_origin"]
    assert causes("forecast", mean_drift="-1,204", score_low="0,30") == [True, "score_sign"]
    assert causes("error", first="0,0035") == ["absolute_errors"]  # 0.6735 − 0.67


def test_the_theorys_small_cases_are_right():
    results = {b.symbol: float(b) for b in LAB.theory() if isinstance(b, Calculation)}
    readings, law = [17, 19, 22, 24, 28], statistics.NormalDist(23.88, 3.86)
    assert results["m_0"] == statistics.mean(readings)
    assert results[r"\sigma_0"] == pytest.approx(statistics.stdev(readings))
    assert results["P"] == pytest.approx(1 - law.cdf(20))
    assert results[r"\delta_2"] == pytest.approx(results["P"] / 0.82 - 1, abs=1e-4)
