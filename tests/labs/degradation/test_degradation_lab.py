import re
import statistics
from dataclasses import replace
from functools import cache

import pytest
from django.utils import translation

from engine import degradation
from engine.sampling import no_progress
from labs.degradation import keys, runs
from labs.degradation.lab import LAB
from labs.degradation.model_steps import study_of
from labs.degradation.study import Study
from labs.kit import Formula, Table, Verdict, check, key_values
from labs.kit.playing import demonstration, fresh_work
from labs.kit.testing import measure_fairness
from tests.labs.student import solvers_of

both_parameters = pytest.mark.parametrize("parameter", ["gain", "voltage"])


@cache
def studies(parameter):
    works = [fresh_work(LAB, seed, parameter=parameter) for seed in range(100)]
    return [
        Study(w.variant, runs.split_batch(w, seed, no_progress)) for seed, w in enumerate(works)
    ]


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
        assert keys.DegradationCause.DIVIDED_BY_N in [
            m.cause for m in keys.group_sd(study).mistakes
        ]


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
    assert keys.verdict(study).also == []
    at_border = Study(replace(work.variant, allowed_error=1.73), study.halves)
    assert {keys.verdict(at_border).value, *keys.verdict(at_border).also} == {"fit", "unfit"}


@pytest.mark.parametrize(
    ("step", "name", "value", "cause"),
    [
        ("group", "mean", "3,352", "origin_left_out"),
        ("group", "sd", "5,123", "divided_by_n"),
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
    return demonstration(LAB)[-1].after


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_worked_example_has_the_demonstrations_numbers(language):
    steps = [LAB.step(name) for name in ("group", "forecast", "observed", "error")]
    blocks = [b for step in steps for b in (*step.task(example()), *step.outcome(example()))]
    shown = " ".join(b.latex for b in blocks if isinstance(b, Formula))
    shown += " ".join(
        str(c)
        for b in blocks
        if isinstance(b, Table) and not b.reference
        for r in b.rows
        for c in r
    )
    with translation.override(language):
        theory = " ".join(getattr(b, "latex", None) or b.markdown for b in LAB.theory())
    worked = re.findall(r"\d+\.\d+", re.sub(r"(?<=\d),(?=\d)", ".", theory.rpartition("## ")[2]))
    by_the_table = {0.30, 0.618}
    assert {*map(float, worked)} - {*map(float, re.findall(r"\d+\.\d+", shown))} == by_the_table
