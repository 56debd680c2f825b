import re
from dataclasses import replace
from importlib import resources

import pytest

from labs.kit import Calculation, Drawing, Table, Work, check, systems
from labs.kit.playing import demonstration, fresh_work, play
from labs.kit.working import check_working
from labs.protection.lab import LAB
from labs.protection.steps.improvement import best_key
from labs.protection.steps.state import efficiency_key, probability_key
from labs.protection.steps.totals import table_of
from labs.protection.variant import Variant, stages_with
from relialab.rendering.html import blocks_html

TABLE_4_2 = {
    **dict.fromkeys(("D1", "D2", "D3"), (0.85, 0.95)),
    **dict.fromkeys(("V1", "V2"), (0.85, 0.92)),
    **dict.fromkeys(("A1", "A2"), (0.93, 0.97)),
    **dict.fromkeys(("OP", "GUARD"), (1, 0.995)),
    "REC": (0.92, 0.97),
    "CPU": (0.95, 0.99),
    "PANEL": (0.95, 0.98),
}


def test_the_full_system_matches_the_reference():
    r, p = ({device: pair[side] for device, pair in TABLE_4_2.items()} for side in (0, 1))
    table = table_of(Variant(stages_with(3, 2, 2), r, p, (), ()))
    assert table.works.sum() == 581
    assert table.probability[table.works].sum() == pytest.approx(0.9449100241, rel=1e-9)
    assert table.probability @ table.efficiency == pytest.approx(0.9171005678, rel=1e-9)


def test_variants_drop_devices_name_a_live_state_and_differ_in_their_best_improvement():
    variants = [fresh_work(LAB, seed).variant for seed in range(80)]
    for variant in variants:
        assert len(systems.devices_of(variant.stages)) < 12
        assert variant.stages not in (LAB.example.stages, stages_with(1, 2, 1))
        assert probability_key(variant).value > 0 < efficiency_key(variant).value
        assert all(0 < offer.value <= 1 for offer in variant.improvements)
    best = [best_key(variant).value for variant in variants]
    assert max(map(best.count, best)) < 0.6 * len(best)


def test_the_archive_holds_every_successful_intrusion_on_the_model():
    work, step = demonstration(LAB)[-1].after, LAB.step("intrusions")
    found = step.result(work)
    assert found.repelled / found.runs == pytest.approx(
        work.results["all-states"]["effectiveness"], abs=0.03
    )
    assert sum(breach.count for breach in found.breaches) == found.runs - found.repelled
    drawings = [block for block in step.outcome(work) if isinstance(block, Drawing)]
    marked = [drawing.svg.count('class="failed"') for drawing in drawings]
    assert marked == [len(breach.broken) + len(breach.missed) for breach in found.breaches]


def outcome(step, work=None):
    return LAB.step(step).outcome(work or demonstration(LAB)[-1].after)


# The example: D2 and V1 have failed, so the signal has one channel.
PHI = 0.95 * 0.99 * 0.98 * (1 - 0.03 * 0.005) * 0.995
H = 0.85 * 0.15 * 0.15 * 0.95 * 0.92 * 0.95 * 0.93


@pytest.mark.parametrize(
    ("field", "typed", "cause"),
    [
        ("efficiency", PHI, None),
        ("efficiency", 0.85 * 0.95 * 0.95, "r_for_p"),
        ("efficiency", H * PHI, "times_h"),
        ("efficiency", 1.965 / (1 - 0.03 * 0.005) * PHI, "parallel_added"),
        ("efficiency", 1 - 0.03 * 0.005, "unfinished"),
        ("probability", 0.15 * 0.15, "working_left_out"),
        ("probability", H * (0.85 / 0.15) ** 2, "swapped"),
    ],
)
def test_slips_in_the_named_state_are_named(field, typed, cause):
    values = {"probability": H, "efficiency": PHI, field: typed}
    found = check(LAB.step("state"), Work(LAB.example, {}), values).findings[field]
    assert (found.right, found.cause) == (cause is None, cause)


def test_only_possible_states_are_listed():
    (states,) = (b for b in outcome("all-states") if isinstance(b, Table) and b.name == "states")
    assert len(states.rows) == 2**7
    assert not [row for row in states.rows if re.search("OP|GUARD", row[0])]
    assert sum(float(row[1].value) for row in states.rows) == pytest.approx(1)


def test_the_archive_and_its_fold_say_what_they_hold():
    work = demonstration(LAB)[-1].after
    found = work.results["intrusions"]
    kinds, rarest = len(found["breaches"]), found["breaches"][-1]["count"]
    page = blocks_html(outcome("intrusions", work))
    assert f"Show the other combinations of causes on the model ({kinds - 1})" in page
    assert f"got through: {found['runs'] - found['repelled']}." in page
    assert "too rare" not in page
    cut = work.with_result("intrusions", found | {"breaches": found["breaches"][:-1]})
    assert f"too rare to be kept: {rarest}." in blocks_html(outcome("intrusions", cut))


def test_a_run_that_stops_every_intruder_has_no_archive():
    work = demonstration(LAB)[-1].after
    work = work.with_result("intrusions", {"runs": 1000, "repelled": 1000, "breaches": []})
    assert not [block for block in outcome("intrusions", work) if isinstance(block, Drawing)]


def protection(controller=0.95, panel=0.95):
    """E of the example."""
    sensors, cameras = (1 - (1 - 0.85 * 0.95) ** 2) * controller * 0.99, 0.85 * 0.92**2 * 0.97
    response = 1 - (1 - 0.93 * 0.97) * 0.005
    return (1 - (1 - sensors) * (1 - cameras)) * panel * 0.98 * response * 0.995


R = (1 - (1 - (1 - 0.15**2) * 0.95) * (1 - 0.85 * 0.92)) * 0.95
ALL_SOUND = (1 - (1 - (1 - 0.05**2) * 0.99) * (1 - 0.92 * 0.97)) * 0.98 * 0.99985 * 0.995
FIRST_VERSION = Work(replace(LAB.example, lab_version=1), {})


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (protection(), None),
        (R, "p_left_out"),
        (ALL_SOUND, "r_left_out"),
        (R * ALL_SOUND, "folded_apart"),
    ],
)
def test_the_student_finds_the_probability_of_protection(typed, cause):
    checked = check(LAB.step("protection"), Work(LAB.example, {}), {"protection": typed})
    assert (checked.verdict == "correct", checked.findings["protection"].cause) == (
        not cause,
        cause,
    )


@pytest.mark.parametrize(("repelled", "verdict"), [(900, "within"), (860, "beyond")])
def test_the_verdict_on_the_simulation_rests_on_ones_own_run(repelled, verdict):
    e, work = protection(), demonstration(LAB)[-1].after
    work = work.with_result("intrusions", {"runs": 1000, "repelled": repelled, "breaches": []})
    numbers = {"margin": 1.96 * (e * (1 - e) / 1000) ** 0.5, "share": (R - e) / (1 - e)}
    for said in ("within", "beyond"):
        checked = check(LAB.step("comparison"), work, numbers | {"verdict": said})
        assert (checked.verdict == "correct") == (said == verdict)


def test_the_simulated_value_taken_for_the_calculated_one_is_named():
    work = demonstration(LAB)[-1].after
    work = work.with_result("intrusions", {"runs": 1000, "repelled": 880, "breaches": []})
    typed = {"margin": 0.02014, "verdict": "within", "share": (R - 0.88) / 0.12}
    findings = check(LAB.step("comparison"), work, typed).findings
    assert findings["margin"].cause == findings["share"].cause == "simulated_e"


@pytest.mark.parametrize(
    ("best", "typed", "causes"),
    [
        ("2", protection(controller=0.99), [None, None]),
        ("2", protection(), [None, "not_improved"]),
        ("3", protection(panel=0.958), ["no_spare", "other_offer"]),
        ("2", protection(panel=0.958), [None, "other_offer"]),
        ("3", protection(controller=0.99), ["no_spare", None]),
    ],
)
def test_the_best_improvement_comes_with_its_number(best, typed, causes):
    checked = check(
        LAB.step("improvement"), Work(LAB.example, {}), {"best": best, "improved": typed}
    )
    assert [finding.cause for finding in checked.findings.values()] == causes


def test_work_of_the_first_version_is_shown_the_margin_and_gets_its_questions():
    done = [*play(LAB, FIRST_VERSION, 1)][-1].after
    assert not {"protection", "comparison"} & done.answers.keys()
    assert outcome("intrusions", done)[1].symbol == r"\Delta"
    assert "Improving CPU" in LAB.step("conclusions").questions(done)[2]


def test_in_the_first_version_the_improvements_are_worked_out_and_each_has_a_box():
    step, work = LAB.step("improvement"), FIRST_VERSION
    lines = {b.symbol: float(b) for b in step.solution(work) if isinstance(b, Calculation)}
    assert (lines["E_0"], lines["E_2"]) == pytest.approx(
        (protection(0.95, 0.95), protection(0.99, 0.95))
    )
    typed = {"protection-2": protection(0.95, 0.95), "protection-3": protection(0.95, 0.958)}
    assert [f.right for f in check_working(step, work, typed).findings.values()] == [False, True]


def test_an_improved_value_does_not_take_the_old_ones_symbol():
    solution = LAB.step("improvement").solution(Work(LAB.example, {}))
    _, block = (b for b in solution if isinstance(b, Calculation) and b.symbol.startswith("s'"))
    assert {source.symbol: float(source) for source in block.sources()} == {
        r"r'_{\text{CPU}}": 0.99,
        r"p_{\text{CPU}}": 0.99,
    }


def test_choosing_a_device_only_for_having_no_spare_is_named():
    found = check(LAB.step("improvement"), FIRST_VERSION, {"best": "3"}).findings["best"]
    assert (LAB.example.improvements[2].device, found.cause) == ("PANEL", "no_spare")


def test_the_review_allows_that_a_device_with_a_spare_is_the_best_to_improve():
    assert LAB.example.improvements[int(best_key(LAB.example).value) - 1].device == "CPU"
    assert "still the best one to improve" in LAB.questions["spares"]


def test_the_russian_has_no_verb_that_means_both_passing_a_signal_on_and_missing_it():
    folder = resources.files(LAB.package)
    for name in ("theory/ru.md", "locale/ru/LC_MESSAGES/django.po"):
        assert not re.search("пропус[тк]", (folder / name).read_text("utf-8"), re.IGNORECASE)
