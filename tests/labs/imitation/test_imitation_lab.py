import json
import math
from dataclasses import asdict, replace
from functools import cache

import numpy as np
import pytest

from engine.fitting import Curve, Family
from labs.imitation.lab import LAB
from labs.imitation.shared.link import Link, fault
from labs.imitation.shared.samples import Sample, Trial
from labs.imitation.steps.mean_error import is_usable
from labs.imitation.steps.new_parts import passing
from labs.kit import Calculation, Verdict, Work, check
from labs.kit.playing import Played, fresh_work, play
from labs.kit.working import check_working
from relialab.rendering.data import block_json
from relialab.rendering.html import blocks_html
from tests.labs.arithmetic import gives
from tests.labs.imitation import picks

STRESSES = ["current", "temperature"]
TIMES = [500, 2000, 5000, 10_000, 20_000]


def finished(work, seed=1):
    return [*play(LAB, work, seed)][-1].after


@cache
def usual_work(stress):
    return [finished(fresh_work(LAB, seed, stress=stress), seed) for seed in range(20)]


def trials(work, step):
    return LAB.step(step).result(work).trials


@pytest.mark.parametrize("stress", STRESSES)
def test_good_models_err_more_at_later_times_and_either_verdict_is_common(stress):
    errors = np.array([[t.error_percent for t in trials(w, "control")] for w in usual_work(stress)])
    assert 2 < errors.min() < errors.max() < 20
    assert 0.3 <= (errors.max(axis=1) <= 10).mean() <= 0.7
    assert (np.diff(errors.mean(axis=0)) > 0).all()


@pytest.mark.parametrize("stress", STRESSES)
def test_both_verdicts_occur_and_the_forecast_beats_guessing_but_is_not_perfect(stress):
    pairs = np.array([[t.pairs for t in trials(w, "new-parts")] for w in usual_work(stress)])
    passed, sound = pairs[..., 0] <= 800, pairs[..., 1] <= 800
    assert (passed.any(axis=2) & ~passed.all(axis=2)).mean() > 0.95
    best_guess = np.maximum(sound.mean(axis=2), 1 - sound.mean(axis=2)).mean()
    assert best_guess + 0.1 < (passed == sound).mean() < 0.97


@pytest.mark.parametrize("stress", STRESSES)
def test_careless_picks_play_to_the_end_and_honest_answers_pass(stress):
    for seed in range(3):
        work = picks.carelessly_measured(seed, stress)
        accepted = picks.accepted_pairs(work)
        for chosen in accepted:
            for step in map(LAB.step, ("level", "link")):
                assert picks.marked_wrong(Played(step, chosen, chosen)) == []
        for played in [*play(LAB, accepted[seed % len(accepted)], seed)][1:]:
            assert not played.step.hand or picks.marked_wrong(played) == []
            json.dumps([*map(block_json, played.step.outcome(played.after))], allow_nan=False)


@pytest.mark.parametrize("family", picks.FAMILIES)
def test_every_familys_link_equation_renders(family):
    work = picks.measured(1, [5, 6, 7, 8, 9], TIMES)
    work = work.with_answer("models", picks.choose(work, family, family).values)
    for step in map(LAB.step, ("level", "link")):
        hinted = [block for hint in step.hints(work) for block in hint.content]
        assert "\\" not in blocks_html([*step.task(work), *hinted, *step.outcome(work)])


@pytest.mark.parametrize(
    ("stress", "levels", "family", "reason"),
    [
        (
            "current",
            [1, 1.5, 2, 2.5, 3],
            "linear",
            "more than 16\xa0A. That is over twice the rated",
        ),
        ("current", [1, 1.5, 2, 2.5, 3], "hyperbolic", "At no level"),
        ("temperature", [20, 25, 30, 35, 40], "logarithmic", "more than 150\xa0°C"),
    ],
)
def test_models_that_give_no_forecast_are_refused_at_no_cost(stress, levels, family, reason):
    work = picks.measured(1, levels, TIMES, stress=stress)
    checked = picks.choose(work, family, "offset-power")
    assert checked.verdict == Verdict.UNREADABLE
    assert reason in checked.errors["changes"]
    bench = LAB.step("models").fields(work)["changes"]
    live = bench.readings("changes", f"stress = {family}\nageing = offset-power")["changes"]
    assert reason in live.blocks[0].markdown


def test_a_level_too_low_and_a_model_that_magnifies_rounding_are_refused():
    stress, ageing = LAB.example.batch.stress, LAB.example.batch.ageing
    assert "less than 1" in fault(Link(Curve(Family.LINEAR, 10, offset=800), ageing), LAB.example)
    cancelling = Curve(Family.OFFSET_POWER, 50_000, 0.001, -49_650)
    assert "magnify rounding" in fault(Link(stress, cancelling), LAB.example)


def test_points_too_close_are_refused_at_no_cost():
    def measure(*levels):
        return check(
            LAB.step("training"), fresh_work(LAB, 1), {"levels": [*levels], "times": TIMES}
        )

    assert "differ by 1\xa0A or more" in measure(7, 7.1, 7.2, 7.3, 7.9).errors["levels"]
    assert measure("2,3", "1,3", 1.5, 1.7, 2).verdict == Verdict.CORRECT


def test_a_poor_model_is_found_unfit_and_the_lab_goes_on():
    work = picks.measured(1, [1, 4, 8, 12, 16], TIMES)
    work = finished(work.with_answer("models", picks.choose(work, "linear", "linear").values))
    assert work.answers["mean-error"]["usable"] == "no"
    assert "not fit for use" in LAB.step("mean-error").outcome(work)[-1].markdown


def test_the_norm_and_the_allowed_error_include_their_bounds():
    assert passing({1: 799, 2: 800, 3: 801}).values == ["1", "2"]
    assert passing({1: 801, 2: 900}).values == ["none"]
    assert is_usable(Sample((Trial(5000, 7, (880,), (800,)),)), LAB.example)
    assert not is_usable(Sample((Trial(5000, 7, (881,), (800,)),)), LAB.example)


def test_nothing_shown_before_the_verdicts_depends_on_the_true_values():
    work = usual_work("current")[0]
    stored = work.results["new-parts"]["trials"]
    other = work.with_result("new-parts", {"trials": [t | {"true": [1] * 20} for t in stored]})

    def shown(work):
        step = LAB.step("verdicts")
        choices = [field.details() for field in step.fields(work).values()]
        blocks = [*LAB.step("new-parts").outcome(work), *step.given(work), *step.task(work)]
        return blocks, choices, step.keys(work)

    assert shown(work) == shown(other)


def test_the_teachers_sizes_and_time_are_used():
    work = finished(fresh_work(LAB, 1, control_size=10, new_size=40, early_time=5000))
    assert [len(trial.true) for trial in trials(work, "control")] == [10] * 3
    assert [(t.time, len(t.true)) for t in trials(work, "new-parts")] == [(5000, 40), (20_000, 40)]


@cache
def example():
    return finished(Work(LAB.example, LAB.clean_options()))


def first_version():
    variant = replace(LAB.example, all_verdicts=True, lab_version=1)
    return finished(Work(variant, LAB.clean_options()))


def with_models(stress, ageing):
    """The example, whose asked time is 14 000 h, with these curves as its only fits."""
    stored = example().results["training"]

    def fitted(name, curve):
        return stored[name] | {"fits": [{"curve": asdict(curve), "squares": 1.0}]}

    training = {"stress": fitted("stress", stress), "ageing": fitted("ageing", ageing)}
    changes = [["stress", stress.family], ["ageing", ageing.family]]
    return example().with_result("training", training).with_answer("models", {"changes": changes})


LINE = Curve(Family.LINEAR, 200, offset=-700)
BEND = Curve(Family.EXPONENTIAL, 75, 0.3)
STEADY = Curve(Family.LINEAR, 0.01, offset=700)  # 840 mV
ROOT = Curve(Family.OFFSET_POWER, 2, 0.5, 600)  # 836.6 mV


@pytest.mark.parametrize(
    ("stress", "ageing", "level", "cause"),
    [
        (LINE, STEADY, (840 - 700) / 200, "offset_sign"),
        (LINE, STEADY, 840 / 200, "offset_lost"),
        (LINE, STEADY, 200 / (840 + 700), "not_inverted"),
        (LINE, ROOT, (236.6 - 600 + 700) / 200, "offset_sign"),
        (LINE, Curve(Family.HYPERBOLIC, -7e5, offset=890), (940 + 700) / 200, "coefficient_sign"),
        (LINE, Curve(Family.LOGARITHMIC, 60, offset=270), (518.8 + 700) / 200, "decimal_logarithm"),
        (Curve(Family.HYPERBOLIC, -5000, offset=1500), STEADY, -5000 / 2340, "offset_sign"),
        (BEND, ROOT, math.log(75 / 836.6) / 0.3, "sign"),
        (BEND, ROOT, math.log10(836.6 / 75) / 0.3, "decimal_logarithm"),
        (BEND, ROOT, math.log(836.6 / 75) * 0.3, "not_inverted"),
        (BEND, ROOT, math.log(836.6 / 75), "unfinished"),
        (BEND, ROOT, 836.6 / 75 / 0.3, "logarithm_left_out"),
        (BEND, ROOT, math.log((math.sqrt(28_000) + 600) / 75) / 0.3, "power_of_product"),
        (BEND, ROOT, math.log(14_600 / 75) / 0.3, "power_as_factor"),
        (Curve(Family.POWER, 15, 2), STEADY, (840 / 15) ** 2, "not_inverted"),
        (LINE, STEADY, 840 / 200 + 700, "wrong_order"),
        (BEND, ROOT, math.log(836.6) / 75 / 0.3, "wrong_order"),
        (Curve(Family.POWER, 15, 2), STEADY, math.sqrt(840) / 15, "wrong_order"),
    ],
)
def test_a_slip_in_the_link_equation_is_named(stress, ageing, level, cause):
    checked = check(LAB.step("level"), with_models(stress, ageing), {"level": f"{level:.4g}"})
    assert (checked.verdict, checked.findings["level"].cause) == (Verdict.WRONG, cause)


def test_a_list_made_by_the_wrong_unit_or_the_wrong_time_is_told_so():
    def causes(early, late):
        checked = check(LAB.step("verdicts"), first_version(), {"early": early, "late": late})
        return [finding.cause for finding in checked.findings.values()]

    early, late = (
        [str(number) for number, reading in enumerate(trial.forecast, 1) if reading <= 800]
        for trial in trials(example(), "new-parts")
    )
    assert causes(["none"], [str(number) for number in range(1, 21)]) == ["norm_in_volts"] * 2
    assert causes(late, early) == ["other_time"] * 2


def test_the_boxes_show_where_the_sign_slipped():
    typed = {"voltage": "840", "rest": "140"}
    found = check_working(LAB.step("level"), with_models(LINE, STEADY), typed).findings
    assert (found["voltage"].right, found["rest"].cause) == (True, "offset_sign")


@pytest.mark.parametrize(
    ("error", "cause"),
    [("1,981", "divided_after_root"), ("35,01", "absolute_errors"), ("0,187", "signed_mean")],
)
def test_a_slip_in_the_first_versions_mean_error_is_named(error, cause):
    """The five parts read 801, 868, 859, 967, 711 and came to 758, 885, 852, 935, 765 mV."""
    checked = check(LAB.step("mean-error"), first_version(), {"error": error, "usable": "no"})
    assert [finding.cause for finding in checked.findings.values()] == [cause, "verdict_by_table"]


@pytest.mark.parametrize("stress", STRESSES)
@pytest.mark.parametrize("seed", range(3))
def test_hints_boxes_and_the_solution_hold_for_every_accepted_pair_of_models(stress, seed):
    step = LAB.step("level")
    for work in picks.accepted_pairs(picks.carelessly_measured(seed, stress)):
        assert "\\" not in blocks_html([b for hint in step.hints(work) for b in hint.content])
        boxes = {box: str(p.quantity.printed()) for box, p in step.checkpoints(work).items()}
        assert all(finding.right for finding in check_working(step, work, boxes).findings.values())
        lines = step.solution(work)
        assert [line.latex for line in lines if not gives(line.substitution, line.result.tex)] == []
        assert check(step, work, {"level": str(lines[-1].result)}).verdict == Verdict.CORRECT
        for mistake in step.keys(work)["level"].known_mistakes():
            found = check(step, work, {"level": mistake.value}).findings["level"]
            assert found.cause == mistake.cause.code


def test_the_theorys_small_cases_are_right_and_are_no_students_answer():
    results = {b.symbol: float(b) for b in LAB.theory() if isinstance(b, Calculation)}
    assert results["I"] == pytest.approx(math.log(600 / 250) / 0.2)
    assert results[r"\Delta"] == pytest.approx(math.sqrt((8**2 + 10**2 + 6**2) / 3))
    for work in usual_work("current"):
        assert float(work.answers["level"]["level"]) > 1.2 * results["I"]
