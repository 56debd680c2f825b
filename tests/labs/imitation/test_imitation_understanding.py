"""The link equation, the choice of models and its second chance, and the short verdicts."""

import math

import pytest

from engine.fitting import Curve, Family
from labs.imitation.lab import LAB
from labs.imitation.steps.refit import final_control
from labs.kit import Text, Verdict, check, key_values
from labs.kit.playing import fresh_work
from tests.labs.imitation import picks
from tests.labs.imitation.test_imitation_lab import (
    LINE,
    ROOT,
    TIMES,
    example,
    finished,
    first_version,
    trials,
    usual_work,
    with_models,
)

WIDE = [1, 4, 8, 12, 16]


def said(blocks):
    return " ".join(block.markdown for block in blocks if isinstance(block, Text))


def test_the_manuals_link_equation_is_right():
    """Formula 4.10 has 3.24 for 1/0.309."""
    work = with_models(
        Curve(Family.EXPONENTIAL, 75, 0.309), Curve(Family.OFFSET_POWER, 2.4, 0.47, 615)
    )
    answer = {"factor": "0,032", "constant": "8,2", "outer": "3,24"}
    assert check(LAB.step("link"), work, answer).verdict == Verdict.CORRECT


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("factor", 2, "not_divided"),
        ("factor", 200 / 2, "models_swapped"),
        ("constant", (600 - 700) / 200, "offset_sign"),
        ("constant", 600 / 200, "offset_lost"),
        ("constant", 600 / 200 + 700, "wrong_order"),
    ],
)
def test_a_slip_in_a_coefficient_is_named(name, value, cause):
    answer = {"factor": "0.01", "constant": "6.5", name: str(value)}
    found = check(LAB.step("link"), with_models(LINE, ROOT), answer).findings
    assert {box: f.cause for box, f in found.items() if not f.right} == {name: cause}


def test_the_coefficients_of_every_pair_give_its_level():
    for work in picks.accepted_pairs(picks.measured(1, [5, 6, 7, 8, 9], TIMES)):
        families, t = dict(work.answers["models"]["changes"]), work.variant.asked_time
        found = {name: float(v) for name, v in key_values(LAB.step("link"), work).items()}
        b = LAB.step("training").result(work).ageing.fit(families["ageing"]).curve.exponent
        terms = {"linear": t, "logarithmic": math.log(t), "hyperbolic": 1 / t}
        term = math.exp(b * t) if families["ageing"] == "exponential" else t**b
        z = found["factor"] * terms.get(families["ageing"], term) + found.get("constant", 0)
        k = found.get("outer", 1)
        levels = {"linear": z, "hyperbolic": 1 / z}
        if families["stress"] == "logarithmic":
            level = math.exp(z)
        elif families["stress"] == "exponential":
            level = k * math.log(z)
        else:
            level = levels.get(families["stress"], z**k)
        assert level == pytest.approx(float(key_values(LAB.step("level"), work)["level"]))


def test_a_poor_pair_is_not_saved_unless_it_is_chosen_and_is_remarked_on():
    work, step = picks.measured(1, WIDE, TIMES), LAB.step("models")
    for untouched in ("", "ageing = offset-power"):
        checked = check(step, work, {"changes": untouched})
        assert checked.verdict == Verdict.UNREADABLE
        assert "U(I) fits poorly" in checked.errors["changes"]
    live = step.fields(work)["changes"].readings("changes", "")["changes"]
    assert "U(I) fits poorly" in said(live.blocks)
    chosen = work.with_answer("models", picks.choose(work, "linear", "linear").values)
    assert "U(I) fits poorly" in said(step.outcome(chosen))
    assert "poorly" not in said(step.outcome(example()))


def test_the_first_version_still_takes_the_preselected_pair():
    assert check(LAB.step("models"), first_version(), {"changes": ""}).verdict == Verdict.CORRECT


def test_a_model_that_proves_bad_is_replaced_for_the_new_parts_and_earlier_keys_stay():
    work = picks.measured(1, WIDE, TIMES)
    work = work.with_answer("models", picks.choose(work, "linear", "linear").values)
    mended, kept = finished(work), finished(work.with_answer("refit", {"changes": []}))
    assert final_control(kept).trials == trials(kept, "control")
    assert final_control(kept).trials[-1].bias_percent < -30
    assert abs(final_control(mended).trials[-1].bias_percent) < 6
    for done in (mended, kept):
        assert trials(done, "new-parts")[-1].level == final_control(done).trials[-1].level
    for step in ("level", "link", "mean-error"):
        assert key_values(LAB.step(step), mended) == key_values(LAB.step(step), kept)
    assert "are replaced" in said(LAB.step("refit").outcome(mended))


def test_the_list_of_steps_does_not_give_the_verdict_away():
    refit = LAB.step("refit")
    assert refit not in LAB.plan(example())
    assert refit in LAB.plan(example().with_answer("mean-error", {}))


def with_last_errors(true):
    """Thirty parts with exact forecasts of 1000 mV, but for these true values at 20 000 h."""
    exact = {"level": 7, "forecast": [1000] * 30, "true": [1000] * 30}
    stored = [exact | {"time": time} for time in (5000, 10_000, 20_000)]
    stored[-1]["true"] = [*true, *[1000] * (30 - len(true))]
    return example().with_result("control", {"trials": stored})


@pytest.mark.parametrize(
    ("squares", "count", "cause"),
    [
        (0.0625, 30, "given_sum_alone"),
        (0.1875, 30, "given_sum_left_out"),
        (0.25, 3, "parts_miscounted"),
        (0.8125, 30, "not_squared"),
    ],
)
def test_a_slip_in_the_mean_error_is_named(squares, count, cause):
    """Four parts err by 0.25 each."""
    answer = {"error": f"{100 * math.sqrt(squares / count):.4g}", "usable": "yes"}
    checked = check(LAB.step("mean-error"), with_last_errors([800] * 4), answer)
    assert checked.findings["error"].cause == cause


def test_the_verdict_follows_from_ones_own_accepted_error():
    """√((4 · 0.25² + (1000/820 − 1)²)/30) = 9.970 %."""
    step, work = LAB.step("mean-error"), with_last_errors([800] * 4 + [820])
    assert check(step, work, {"error": "10,02", "usable": "no"}).verdict == Verdict.CORRECT
    assert check(step, work, {"error": "9,97", "usable": "no"}).verdict == Verdict.WRONG


def test_four_parts_are_judged_unless_the_teacher_asks_for_all():
    step, lists = LAB.step("verdicts"), ("early", "late")
    for work in usual_work("current"):
        assert [len(step.fields(work)[name].choices) for name in lists] == [5, 5]
        assert all(0 < len(key_values(step, work)[name]) < 4 for name in lists)
    every = finished(fresh_work(LAB, 1, all_verdicts=True))
    assert [len(step.fields(every)[name].choices) for name in lists] == [21, 21]


def with_late_forecasts(*forecasts):
    """Every control part errs by 5 %, which at the norm is 40 mV."""
    work = example()
    control = [
        t | {"forecast": [840] * 30, "true": [800] * 30} for t in work.results["control"]["trials"]
    ]
    early, late = work.results["new-parts"]["trials"]
    new = [
        early | {"forecast": [700] * 20},
        late | {"forecast": [*forecasts, *[1000] * (20 - len(forecasts))]},
    ]
    return work.with_result("control", {"trials": control}).with_result(
        "new-parts", {"trials": new}
    )


@pytest.mark.parametrize(
    ("margin", "cause"),
    [
        ("-0,75", None),
        ("0,75", "margin_sign"),
        ("-30", "margin_in_millivolts"),
        ("-20730", "norm_in_volts"),
        ("-6", "error_left_in_per_cent"),
        ("-0,7229", "error_of_forecast"),
    ],
)
def test_the_verdicts_come_with_the_margin_of_the_nearest_part_that_is_off_the_norm(margin, cause):
    """(800 − 830)/40 = −0.75."""
    step, work = LAB.step("verdicts"), with_late_forecasts(800, 830, 750)
    found = check(step, work, key_values(step, work) | {"margin": margin}).findings["margin"]
    assert (found.right, found.cause) == (cause is None, cause)


@pytest.mark.parametrize(("forecast", "words"), [(761, "may well be wrong"), (760, "likely right")])
def test_a_verdict_within_one_mean_error_of_the_norm_is_called_doubtful(forecast, words):
    assert words in said(LAB.step("verdicts").solution(with_late_forecasts(forecast)))


def test_the_first_version_asks_for_no_margin():
    step, work = LAB.step("verdicts"), first_version()
    assert [*step.fields(work)] == ["early", "late"]
    assert "margin" not in said([*step.task(work), *step.outcome(work)])


def test_no_drawn_variant_asks_for_the_examples_time():
    assert LAB.example.asked_time not in {fresh_work(LAB, s).variant.asked_time for s in range(200)}
