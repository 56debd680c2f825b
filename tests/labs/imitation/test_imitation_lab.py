import json
from functools import cache

import numpy as np
import pytest

from engine.fitting import Curve, Family
from labs.imitation import keys
from labs.imitation.lab import LAB
from labs.imitation.link import Link, fault
from labs.imitation.samples import Sample, Trial
from labs.kit import Number, Text, Verdict, check
from labs.kit.playing import Played, demonstration, fresh_work, play
from relialab.rendering.data import block_json
from relialab.rendering.html import blocks_html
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
def test_good_models_err_by_a_few_per_cent_and_more_at_later_times(stress):
    errors = np.array([[t.error_percent for t in trials(w, "control")] for w in usual_work(stress)])
    assert 1.5 < errors.min() < errors.max() < 7
    assert (np.diff(errors.mean(axis=0)) > 0).all()


@pytest.mark.parametrize("stress", STRESSES)
def test_both_verdicts_occur_and_the_forecast_beats_guessing_but_is_not_perfect(stress):
    pairs = np.array([[t.pairs for t in trials(w, "new-parts")] for w in usual_work(stress)])
    passed, sound = pairs[..., 0] <= 800, pairs[..., 1] <= 800
    assert (passed.any(axis=2) & ~passed.all(axis=2)).mean() > 0.95
    best_guess = np.maximum(sound.mean(axis=2), 1 - sound.mean(axis=2)).mean()
    assert best_guess + 0.15 < (passed == sound).mean() < 0.97


@pytest.mark.parametrize("stress", STRESSES)
def test_careless_picks_play_to_the_end_and_honest_answers_pass(stress):
    for seed in range(3):
        work = picks.carelessly_measured(seed, stress)
        accepted = picks.accepted_pairs(work)
        for chosen in accepted:
            assert picks.marked_wrong(Played(LAB.step("level"), chosen, chosen)) == []
        for played in [*play(LAB, accepted[seed % len(accepted)], seed)][1:]:
            assert not played.step.hand or picks.marked_wrong(played) == []
            json.dumps([*map(block_json, played.step.outcome(played.after))], allow_nan=False)


@pytest.mark.parametrize("family", picks.FAMILIES)
def test_every_familys_link_equation_renders(family):
    work = picks.measured(1, [5, 6, 7, 8, 9], TIMES)
    work = work.with_answer("models", picks.choose(work, family, family).values)
    step = LAB.step("level")
    assert "\\" not in blocks_html([*step.task(work), *step.outcome(work)])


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
    assert keys.passing(Trial(5000, 7, (799, 800, 801), (1, 1, 1))).values == ["1", "2"]
    assert keys.passing(Trial(5000, 7, (801, 900), (1, 1))).values == ["none"]
    assert keys.is_usable(Sample((Trial(5000, 7, (880,), (800,)),)), LAB.example)
    assert not keys.is_usable(Sample((Trial(5000, 7, (881,), (800,)),)), LAB.example)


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


def test_the_theory_works_the_demonstration():
    work = demonstration(LAB)[-1].after
    training, control = LAB.step("training").result(work), LAB.step("control").result(work)
    stress, ageing = training.stress.fits[0].curve, training.ageing.fits[0].curve
    figures = [stress.factor, stress.exponent, ageing.factor, ageing.exponent, ageing.offset]
    figures += [float(work.answers["level"]["level"]), float(work.answers["mean-error"]["error"])]
    figures += [*control.trials[-1].forecast[:5], *control.trials[-1].true[:5]]
    figures += [trial.forecast[1] for trial in trials(work, "new-parts")]
    theory = " ".join(b.markdown if isinstance(b, Text) else b.latex for b in LAB.theory())
    assert [figure for figure in figures if Number(figure, 4).tex not in theory] == []
