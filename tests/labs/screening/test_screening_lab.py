from dataclasses import replace
from functools import cache
from statistics import fmean

import numpy as np
import pytest

from engine.sampling import no_progress
from engine.threshold import Cut, Rule, Weights
from labs.kit import NumberField, Verdict, Work, check, key_values
from labs.kit.playing import fresh_work, play
from labs.kit.spelling import spelled_out
from labs.kit.testing import measure_fairness
from labs.screening.lab import LAB
from labs.screening.shared import sampling, transistors
from labs.screening.shared.experiment import Experiment
from labs.screening.shared.parts import Parts
from labs.screening.steps.examination import examination_keys
from labs.screening.steps.threshold import PLACINGS
from labs.screening.steps.weights import weight_keys
from tests.labs.screening.known import known
from tests.labs.screening.solver import SOLVERS

TRAINING = LAB.step("training")


@cache
def drawn(seed, **options):
    variant = fresh_work(LAB, seed, **options).variant
    return variant, sampling.conduct(variant, None, seed, no_progress)


def cause(step, work, **values):
    findings = check(step, work, key_values(step, work) | values).findings
    return next((f.cause or "wrong" for f in findings.values() if not f.right), None)


def on_one_feature(values, classes, method):
    parts = Parts(tuple((x,) for x in values), tuple(classes))
    rule = sampling.learn(parts, parts, method).rule
    return Experiment(parts, rule, parts, 0, (0,), 0, 0.5, 0.5, None)


def test_the_rule_beats_guessing_but_is_not_perfect():
    unseen = []
    for seed in range(60):
        variant, experiment = drawn(seed, method="centres", risk_limit=0)
        found = experiment.decisions(experiment.new, experiment.separation)
        assert 15 <= found.right <= 18
        assert found.right > max(found.survivors, found.failures)
        assert min(found.survivors, found.failures, found.passed, found.rejected) > 0
        # Parts that no redrawing has picked show that it is the model that gives this share.
        parts = transistors.simulate(variant.lot, 500, np.random.default_rng(1000 + seed))
        unseen.append(experiment.decisions(parts, experiment.separation).accuracy)
    assert 0.75 <= min(unseen) < 0.8 < fmean(unseen) < max(unseen) <= 0.9


def test_a_later_forecast_time_gives_more_of_class_2():
    for seed in range(10):
        samples = (drawn(seed, forecast_time=time)[1].training for time in (3000, 10_000, 30_000))
        early, middle, late = (parts.classes.count(2) for parts in samples)
        assert early < middle < late


def test_the_features_are_correlated_and_only_the_gain_rises_with_quality():
    for seed in range(20):
        experiment = drawn(seed, method="centres", risk_limit=0)[1]
        assert [cut.rising for cut in experiment.rule.cuts] == [True, False, False, False]
        assert np.abs(np.corrcoef(np.transpose(experiment.training.features))).min() > 0.15


@pytest.mark.parametrize(
    "options",
    [
        {"method": "overlap", "features": 1, "forecast_time": 3000, "training_size": 50},
        {"method": "accuracy", "features": 2, "forecast_time": 30_000, "risk_limit": 20},
        {"method": "information", "training_size": 200, "new_parts": 40},
    ],
    ids=lambda options: options["method"],
)
def test_an_honest_student_finishes_under_the_outermost_options(options):
    found = measure_fairness(LAB, SOLVERS, [1], **options)
    assert (found.marked_wrong, found.mistakes_recognised) == ([], found.mistakes_tried)
    assert all(all(sampling.merits(*drawn(seed, **options))) for seed in range(5))


@pytest.mark.parametrize("method", ["overlap", "accuracy", "information"])
def test_an_honest_student_finds_the_threshold_by_each_method(method):
    lab = replace(LAB, steps=[TRAINING, LAB.step("method"), LAB.step("threshold")])
    found = measure_fairness(lab, SOLVERS, range(8), method=method)
    assert (found.marked_wrong, found.mistakes_recognised) == ([], found.mistakes_tried)
    assert found.copy_rate <= 0.1


@pytest.mark.parametrize("method", ["accuracy", "information"])
def test_every_equally_good_threshold_is_right(method):
    experiment = on_one_feature([10, 20, 30, 40], [2, 1, 2, 1], method)
    key, field = PLACINGS[method](experiment, LAB.version).keys()["threshold"], NumberField("")
    verdicts = [key.judge(field, x, 0).right for x in ("11", "19", "25", "31", "39", "45")]
    assert verdicts == [True, True, False, True, True, False]


def test_the_keys_match_the_manuals_examples_6_1_and_6_2():
    values = [14, 13, 10.5, 14, 10.5, 13, 10, 7, 15, 6]
    experiment = on_one_feature(values, [1] * 6 + [2] * 4, "centres")
    assert PLACINGS["centres"](experiment, LAB.version).keys()["threshold"].value == 11
    assert [key.value for key in weight_keys(experiment).values()] == [0.8, 0.4]


def test_the_keys_match_the_manuals_example_6_3():
    """Signal i is 1 for part i alone, and weighs as much as that part's printed F."""
    weights = tuple(Weights(f, 0) for f in (2.8, 2.1, 2.2, 2.7, 2.0, 2.1, 2.4, 1.8))
    parts = Parts(tuple(map(tuple, np.eye(8))), (1, 1, 1, 1, 2, 2, 2, 2))
    rule = Rule((Cut(0.5, True),) * 8, weights)
    found = examination_keys(Experiment(parts, rule, parts, 0, (), 0, 2.3, 2.3, None), LAB.version)
    assert found["zone"].answer() == [["2.1"], ["2.4"]]
    assert [key.value for key in [*found.values()][1:]] == [0.625, 0.4, 1 / 3]
    by_class = found["makers_risk"].mistakes[0]
    assert (by_class.value, by_class.cause.code) == (0.5, "risk_by_class")


def test_p0_is_judged_by_its_decisions_with_no_tolerance():
    best, careful = known()["separation"], known()["risk-separation"]
    tried = ["2.532", "2.5321", "2.557", "2.558", "-5"]
    causes = [cause(best.step, best.before, separation=value) for value in tried]
    assert causes == ["lower_end", None, None, "fewer_right", "one_verdict"]
    causes = [cause(careful.step, careful.before, separation=value) for value in ("2.24", "2.54")]
    assert causes == ["over_the_limit", "not_the_least"]


def test_the_logic_table_is_built_on_the_students_own_p0():
    work = known()["separation"].before.with_answer("separation", {"separation": "2.557"})
    table = LAB.step("logic").outcome(work)[-2]
    assert "2.557" in table.caption
    assert [str(row[-1]) for row in table.rows if row[0] in ("1011", "1101")] == ["2", "1"]


def test_nothing_shown_or_judged_depends_on_a_class_not_yet_forecast():
    work = known()["conclusions"].before
    experiment = work.results["training"]
    steps = LAB.plan(work)
    for number, step_id in ((0, "forecast-1"), (19, "forecast-20"), (20, "risk-forecast-1")):
        classes = experiment["new"]["classes"]
        new = experiment["new"] | {"classes": classes[:number] + [3 - k for k in classes[number:]]}
        other, step = work.with_result("training", experiment | {"new": new}), LAB.step(step_id)
        for earlier in steps[: steps.index(step)][-12:]:
            assert spelled_out(earlier.outcome(work)) == spelled_out(earlier.outcome(other))
        for part in (step.task, step.keys, step.hints, step.solution):
            assert part(work) == part(other)
        assert step.outcome(work) != step.outcome(other)


def test_when_no_p0_meets_the_limit_the_lab_says_so_and_has_no_second_batch():
    played = {p.step.id: p for p in play(LAB, fresh_work(LAB, 1, features=1, risk_limit=5), 1)}
    step, work = played["risk-separation"].step, played["risk-separation"].before
    assert check(step, work, {}).verdict == Verdict.CORRECT
    assert "No $P_0$ meets the limit of 0.05" in step.outcome(work)[-1].markdown
    assert "risk-forecast-1" not in played


def test_the_plan_is_known_before_the_run():
    assert len({step.stage for step in LAB.plan(Work(LAB.example, LAB.clean_options()))}) == 13
