import json
import re
from dataclasses import replace
from decimal import Decimal
from itertools import product
from pathlib import Path

import pytest
from django.utils import translation

from labs.kit import Calculation, Drawing, Table, Text, Verdict, Work, check, key_values
from labs.kit.playing import demonstration, fresh_work, play
from labs.kit.testing import measure_fairness, page_of
from labs.kit.working import check_working
from labs.load.lab import LAB
from relialab.attempts.models import Attempt
from relialab.attempts.situation import Situation
from relialab.rendering.html import blocks_html
from tests.labs.arithmetic import gives
from tests.labs.load.solver import SOLVERS, Sheet
from tests.labs.student import read

CASES = json.loads((Path(__file__).parents[2] / "data/load.json").read_text("utf-8"))
MODELS = ("junction", "simplified")
E24 = "10 11 12 13 15 16 18 20 22 24 27 30 33 36 39 43 47 51 56 62 68 75 82 91"


def numbered(number, model="junction"):
    return Work(LAB.numbered[number], LAB.clean_options({"model": model, "every_element": True}))


def tables(work, step, part="task"):
    blocks = getattr(LAB.step(step), part)(work)
    return {b.name: [list(map(str, row)) for row in b.rows] for b in blocks if isinstance(b, Table)}


def words(blocks):
    return " ".join(str(block.markdown) for block in blocks if isinstance(block, Text))


def overloaded(work):
    return key_values(LAB.step("overloaded"), work)["elements"]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("number", range(1, 10))
def test_a_numbered_variant_is_solved_from_its_pages(number, model):
    for played in play(LAB, numbered(number, model), 0):
        step, work = played.step, played.before
        assert check(step, work, SOLVERS["trying all"](page_of(played))).verdict == Verdict.CORRECT
        assert blocks_html([*step.task(work), *step.outcome(played.after)])
    assert float(played.after.answers["nominal"]["load_factor"]) > 0


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_the_table_of_loads_is_the_reference(case):
    work = numbered(int(re.search(r"variant (\d)", case["name"])[1]), case["model"]["model"])
    shown = {
        r[0].rstrip("*"): list(map(read, r[3:6]))
        for r in tables(work, "overloaded", "outcome")["loads"]
    }
    assert shown == {
        name: pytest.approx([k["min"], k["nominal"], k["max"]], rel=5e-4)
        for name, k in case["expect"]["load"].items()
    }


def test_what_the_teacher_is_told_of_the_numbered_variants_is_true():
    def saying(words, model="junction"):
        step = LAB.step("spread")
        return [n for n in LAB.numbered if words in step.task(numbered(n, model))[1].markdown]

    assert (saying("cut-off"), saying("saturation")) == ([2, 7, 9], [6])
    assert saying("would saturate", "simplified") == [1, 2, 3, 6, 7, 8, 9]
    assert [n for n in LAB.numbered if overloaded(numbered(n)) != ["none"]] == [5]
    assert all(overloaded(numbered(n, "simplified")) == ["R3"] for n in LAB.numbered)


def test_a_worse_point_inside_the_tolerances_is_noted():
    noted = {
        (number, row[0])
        for number in LAB.numbered
        for row in tables(numbered(number), "overloaded", "outcome").get("inside", [])
    }
    assert noted == {(1, "R2*"), (3, "R3*"), (8, "R3*")}


@pytest.mark.parametrize("model", MODELS)
def test_honest_work_passes_on_every_stage(model):
    found = measure_fairness(LAB, SOLVERS, range(18), stage="any", model=model, every_element=True)
    assert found.marked_wrong == []
    assert found.mistakes_recognised == found.mistakes_tried


@pytest.mark.parametrize("stage", ["common-emitter", "emitter-follower", "inverting-amplifier"])
def test_drawn_variants_are_of_e24_values_active_and_overloaded(stage):
    for seed in range(15):
        work = fresh_work(LAB, seed, stage=stage, every_element=True)
        assert work.variant.stage == stage
        for value in work.variant.resistances.values():
            assert f"{value:e}".replace(".", "").split("e")[0].removesuffix("00000") in E24.split()
        assert overloaded(work) != ["none"]
        assert "saturate" not in LAB.step("worst-r3").task(work)[0].markdown
        for _, _, worst, limit in LAB.step("ratings").outcome(work)[-2].rows:
            assert worst.value <= limit.value
    with translation.override("ru"):
        for played in play(LAB, work, 0):
            blocks = [*played.step.task(work), *played.step.outcome(played.after)]
            assert not re.search(
                r"\\|\$|%\(", re.sub(r"(?s)<script.*?</script>|<[^>]+>", "", blocks_html(blocks))
            )


def test_every_corner_near_the_greatest_is_right_and_any_other_is_told_its_share():
    work, step = numbered(5), LAB.step("worst-r1")
    sheet = Sheet(page_of(next(play(LAB, work, 0))))
    loads = {}
    for number in range(64):
        sides = {name: number >> bit & 1 for bit, name in enumerate(sheet.limits)}
        corner = tuple(f"{name}-{('low', 'high')[side]}" for name, side in sides.items())
        loads[corner] = sheet.load("R1", {n: sheet.limits[n][s] for n, s in sides.items()}, float)
    right = 0
    for corner, load in loads.items():
        found = check(step, work, {"corner": list(corner), "load_factor": f"{load:.4g}"}).findings
        finding = found["corner"]
        assert finding.right == (load >= 0.995 * max(loads.values()))
        if finding.right:
            assert found["load_factor"].right
        else:
            assert finding.details == {"per_cent": round(100 * load / max(loads.values()))}
        right += finding.right
    assert 1 < right < 64


def test_a_schematic_carries_the_values_and_marks_one_element():
    def drawing(step):
        return next(b for b in LAB.step(step).task(numbered(1)) if isinstance(b, Drawing))

    words = " ".join(re.sub("<[^>]+>", " ", drawing("worst-r1").svg).split())
    for label in ("R1 27 kΩ", "R2 5.1 kΩ", "R3 4.7 kΩ", "R4 470 Ω", "VT1 β = 20…60", "U = 12 V"):
        assert label in words
    assert len({drawing(f"worst-{name}").svg for name in ("r1", "r2", "r3", "r4", "active")}) == 5


def test_the_demonstration_agrees_with_the_theory_page():
    work = [played for played in demonstration(LAB) if not played.example][-1].after
    assert float(work.answers["nominal"]["load_factor"]) == pytest.approx(0.368, abs=5e-4)
    assert tables(work, "ratings")["worst-loads"][2][2] == "1.008"
    assert work.answers["ratings"]["R3"] == "0.5"
    assert float(work.answers["ratings"]["needed_R3"]) == pytest.approx(1.008 * 0.125 / 0.5)


@pytest.mark.parametrize(("model", "expected"), [("junction", ["none"]), ("simplified", ["R3"])])
def test_the_teachers_model_reaches_a_numbered_variant(school, model, expected):
    school.begin(slug="load", numbered=True, options={"model": model}).solve()
    situation = Situation(Attempt.objects.get())
    assert situation.variant.number == 1
    assert situation.ledger.finished
    assert situation.work.answers["overloaded"]["elements"] == expected


def test_the_examples_show_every_stage_region_and_model():
    shown = [played.before for played in demonstration(LAB) if played.step.id == "nominal"]
    stages = {work.variant.stage for work in shown}
    assert stages == {"common-emitter", "emitter-follower", "inverting-amplifier"}
    assert {work.options["model"] for work in shown} == set(MODELS)
    said = " ".join(words(LAB.step("nominal").solution(work)) for work in shown)
    assert all(f"transistor is {region}" in said for region in ("active", "saturated", "cut off"))
    assert not [work for work in shown if work.variant in LAB.numbered.values()]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("number", range(1, 10))
def test_the_solutions_reach_the_loads_found_from_the_page_in_every_region(number, model):
    work = numbered(number, model)
    sheet = Sheet(page_of(next(play(LAB, work, 0))))
    corners = [
        dict(zip(sheet.limits, ends, strict=True)) for ends in product(*sheet.limits.values())
    ]
    expected = {"nominal": sheet.load(work.variant.asked, sheet.nominal, float)} | {
        f"worst-{element.replace('VT1', 'active').lower()}": max(
            sheet.load(element, corner, float) for corner in corners
        )
        for element in sheet.ratings
    }
    for step, load in expected.items():
        lines = [b for b in LAB.step(step).solution(work) if isinstance(b, Calculation)]
        assert float(lines[-1]) == pytest.approx(load)
        assert all(gives(line.substitution, line.result.tex) for line in lines)
        assert blocks_html(block for hint in LAB.step(step).hints(work) for block in hint.content)
        boxes = LAB.step(step).checkpoints(work)
        typed = {name: str(box.quantity.printed()) for name, box in boxes.items()}
        assert all(f.right for f in check_working(LAB.step(step), work, typed).findings.values())


def test_saturation_is_given_as_a_reason_only_where_there_is_some():
    works = [fresh_work(LAB, seed, stage="any", model=m) for seed in range(20) for m in MODELS]
    for work in (*works, *(numbered(n, model) for n in LAB.numbered for model in MODELS)):
        for step in (step for step in LAB.plan(work) if step.id.startswith("worst-")):
            if "Saturation decides" in words(step.solution(work)):
                assert "saturate it" in words(step.task(work))
                assert work.variant in LAB.numbered.values()


def in_r3(source=3, inner=2400, beta=80, emitter=81 * 200):
    """The example's load factor, with any of its intermediate values replaced."""
    return (beta * (source - 0.7) / (inner + emitter)) ** 2 * 470 / 0.125


@pytest.mark.parametrize(
    ("stage", "value", "cause"),
    [
        ("common-emitter", in_r3(source=12), "divider_swapped"),
        ("common-emitter", in_r3(inner=15_000), "divider_in_series"),
        ("common-emitter", in_r3(emitter=200), "emitter_unscaled"),
        ("common-emitter", in_r3(beta=40, emitter=41 * 200), "gain_at_limit"),
        ("common-emitter", in_r3(beta=1), "other_current"),
        ("common-emitter", 0.009892 * 470 / 0.125, "not_squared"),
        ("inverting-amplifier", 1.6**2 / 470 / 0.25, "other_voltage"),
        ("inverting-amplifier", (1.6 / 750) ** 2 * 470 / 0.25, "other_current"),
        ("inverting-amplifier", (1.6 * 750 / 3000) ** 2 / 470 / 0.25, "gain_inverted"),
    ],
)
def test_a_slip_in_the_nominal_load_is_named(stage, value, cause):
    work = next(p.before for p in demonstration(LAB) if p.before.variant.stage == stage)
    found = check(LAB.step("nominal"), work, {"load_factor": f"{value:.4g}"})
    assert found.findings["load_factor"].cause == cause


def test_a_current_that_ignores_saturation_is_named_in_the_working():
    source, inner = 10 * 8200 / 35_200, 27_000 * 8200 / 35_200
    active = 350 * (source - 0.7) / (inner + 351 * 750)
    found = check_working(LAB.step("nominal"), numbered(6), {"collector": f"{active:.4g}"})
    assert found.findings["collector"].cause == "not_saturated"


@pytest.mark.parametrize(
    ("number", "high", "cause"),
    [
        (5, "R1 R2 R3 R4 supply beta", "all_high"),
        (5, "R1 R4", "lightest"),
        (5, "R2 supply", "not_the_worst"),
        (2, "R1 R4", "cut_off"),
    ],
)
def test_a_wrong_corner_is_told_what_is_wrong_with_it(number, high, cause):
    names = ("R1", "R2", "R3", "R4", "supply", "beta")
    corner = [f"{name}-{'high' if name in high.split() else 'low'}" for name in names]
    found = check(
        LAB.step("worst-active"), numbered(number), {"corner": corner, "load_factor": "1"}
    )
    assert found.findings["corner"].cause == cause


@pytest.mark.parametrize(
    ("ticked", "cause"), [("R3 VT1", "one_limit"), ("R1 R2 R4 VT1", "sound_ones")]
)
def test_a_misjudged_overload_is_named(ticked, cause):
    work = Work(LAB.example, LAB.clean_options())
    found = check(LAB.step("overloaded"), work, {"elements": ticked.split(), "ratio": "2.016"})
    assert found.findings["elements"].cause == cause


def test_the_theorys_divider_has_the_loads_that_its_text_quotes():
    lines = [block for block in LAB.theory() if isinstance(block, Calculation)]
    assert float(lines[2]) == pytest.approx((24 / 1710) ** 2 * 510 / 0.25)
    assert float(lines[4]) == pytest.approx(0.1452, abs=5e-5)


def worst_cases(work):
    return [step.id for step in LAB.plan(work) if step.id.startswith("worst-")]


def test_a_student_searches_at_the_input_and_at_the_output_unless_asked_for_all():
    pairs = {tuple(worst_cases(fresh_work(LAB, seed))) for seed in range(40)}
    assert pairs == set(product(["worst-r1", "worst-r2"], ["worst-r3", "worst-r4", "worst-active"]))
    assert len(worst_cases(fresh_work(LAB, 0, every_element=True))) == 5


@pytest.mark.parametrize("model", MODELS)
def test_the_examples_worst_cases_pass_on_no_numbered_variant(model):
    for played in (p for p in demonstration(LAB) if p.step.id.startswith("worst-")):
        copied = key_values(played.step, played.before)
        for number in LAB.numbered:
            assert check(played.step, numbered(number, model), copied).verdict != Verdict.CORRECT


def test_an_examples_circuit_is_never_dealt():
    assert not any(LAB.is_fit(played.before.variant) for played in demonstration(LAB))


# In the example K max is 1.008 for R3, whose nominal K is 0.368, and its rating is 0.125 W.
@pytest.mark.parametrize(
    ("step", "field", "value", "cause"),
    [
        ("worst-r3", "load_factor", 0.368, "judged_at_nominal"),
        ("worst-r3", "load_factor", 1.008 * 0.125, "not_divided"),
        ("worst-r3", "load_factor", 1.008 * 0.9 / 1.1, "other_corner"),
        ("overloaded", "ratio", 1.008, "limit_left_out"),
        ("overloaded", "ratio", 0.5 / 1.008, "ratio_inverted"),
        ("overloaded", "ratio", 1.008 / 0.9, "one_limit"),
        ("ratings", "needed_R3", 1.008 * 0.125, "limit_left_out"),
        ("ratings", "needed_R3", 1.008 * 0.125 * 0.5, "multiplied_by_limit"),
    ],
)
def test_a_right_choice_with_a_wrong_number_is_told_the_cause(step, field, value, cause):
    work, step = Work(LAB.example, LAB.clean_options()), LAB.step(step)
    found = check(step, work, key_values(step, work) | {field: f"{value:.4g}"})
    assert (found.verdict, found.findings[field].cause) == (Verdict.WRONG, cause)


def test_a_rating_follows_from_ones_own_accepted_number():
    """The example needs 0.252 W, so 0.2499 W is accepted, and 0.25 W then suffices."""
    work, step = Work(LAB.example, LAB.clean_options()), LAB.step("ratings")
    verdicts = [
        check(step, work, {"needed_R3": needed, "R3": "0.25"}, Decimal("0.02")).verdict
        for needed in ("0.2499", "0.252")
    ]
    assert verdicts == [Verdict.CORRECT, Verdict.WRONG]


def test_work_of_the_first_version_keeps_its_five_corners_and_asks_no_numbers():
    work = Work(replace(LAB.numbered[5], lab_version=1), {"model": "junction"})
    fields = {p.step.id: list(p.step.fields(p.before)) for p in play(LAB, work, 0)}
    assert [fields[step] for step in worst_cases(work)] == [["corner"]] * 5
    assert (fields["load-table"], fields["overloaded"], fields["ratings"]) == (
        [],
        ["elements"],
        ["R3"],
    )


def test_the_conclusions_have_four_columns_of_the_full_table():
    work = numbered(5)
    full = tables(work, "overloaded", "outcome")["loads"]
    assert tables(work, "conclusions") == {"summary": [[row[0], *row[4:]] for row in full]}
    old = replace(work, variant=replace(work.variant, lab_version=1))
    assert tables(old, "conclusions") == {"loads": full}


@pytest.mark.parametrize(("asked", "is_fit"), [("R1", False), ("R3", True)])
def test_a_variant_where_the_base_current_may_be_neglected_is_unfit(asked, is_fit):
    """Without it R1 has 9 V across it, and K = 9²/3900/0.125 = 0.1662 against the true 0.1675."""
    ohms = {"R1": 3900, "R2": 1300, "R3": 390, "R4": 300}
    ratings = LAB.example.ratings | {"VT1": 0.01}
    changed = {"resistances": ohms, "ratings": ratings, "supply": 12, "beta": (50, 350)}
    assert LAB.is_fit(replace(LAB.example, asked=asked, **changed)) == is_fit
