from dataclasses import replace

import pytest

from engine.fault_tree import probability, read_open_psa
from labs.fault_tree.lab import LAB
from labs.kit import Attachment, Verdict, Work, check, key_values
from labs.kit.playing import demonstration, fresh_work, play
from labs.kit.systems import any_of
from labs.kit.testing import measure_fairness
from tests.labs.fault_tree.solver import SUCCESS_SOLVERS


def test_example_5_2_and_its_export():
    done = demonstration(LAB)[-1].after
    found = LAB.step("analysis").result(done)
    assert found.gates == pytest.approx([0.1903325489, 0.055225, 0.235, 0.235, 0.05, 0.0979])
    assert (found.method, len(found.cut_sets)) == ("exact", 7)
    (saved,) = (
        block for block in LAB.step("analysis").outcome(done) if isinstance(block, Attachment)
    )
    assert probability(*read_open_psa(saved.text.encode())) == pytest.approx(0.1903325489)


def test_gate_by_gate_arithmetic_is_refused_with_its_cause():
    variant = replace(LAB.example, supplied=("D1", "D2"), r=LAB.example.r | {"PS": 0.9})
    sensor = 1 - 0.9 * 0.85 * 0.9

    def findings(sensors):
        values = {"sensor": sensor, "sensors": sensors, "top": 1 - (1 - sensors) * 0.95 * 0.9021}
        return check(LAB.step("gates"), Work(variant, {}), values).findings.values()

    assert all(finding.right for finding in findings(0.1 + 0.9 * 0.235**2))
    assert [finding.cause for finding in findings(sensor**2)] == [
        None,
        "gate_by_gate",
        "gate_by_gate",
    ]


def test_variants_use_all_six_gates_and_some_share_a_supply():
    works = [fresh_work(LAB, seed) for seed in range(40)]
    texts = " ".join(LAB.step("tree").keys(work)["tree"].answer() for work in works)
    for gate in ("= AND", "= OR", "INHIBIT", "PRIORITY AND", "EXCLUSIVE OR", "≥2"):
        assert gate in texts
    assert {bool(work.variant.supplied) for work in works} == {True, False}


def test_the_success_tree_is_fair_too():
    found = measure_fairness(LAB, SUCCESS_SOLVERS, range(60), tree="success", symbols="gost")
    assert (found.marked_wrong, found.copy_rate <= 0.1) == ([], True)


def test_the_students_own_tree_is_the_one_solved_and_drawn():
    own = "Беда = ИЛИ(МП-отказ, ИУ-отказ, ИУ-пропуск, Оба)\nОба = ≥2(1, 2)\n"
    own += "1 = ИЛИ(Д1-отказ, Д1-пропуск)\n2 = ИЛИ(Д2-отказ, Д2-пропуск)"
    work = Work(replace(LAB.example, gost=True), LAB.clean_options())
    work = work.with_answer("tree", check(LAB.step("tree"), work, {"tree": own}).values)
    drawing, table, *_ = LAB.step("analysis").outcome([*play(LAB, work, 1)][-1].after)
    assert [(row[0], str(row[2])) for row in table.rows[:2]] == [
        ("Беда", "0.1903"),
        ("Оба", "0.05523"),
    ]
    assert ">≥2<" in drawing.svg


def test_a_tree_too_tangled_to_compare_is_not_marked_wrong(monkeypatch):
    monkeypatch.setattr("engine.fault_tree._comparison._STEPS", 3)
    step, work = LAB.step("tree"), fresh_work(LAB, 1)
    checked = check(step, work, key_values(step, work))
    assert checked.verdict == Verdict.UNREADABLE
    assert "too tangled" in checked.errors["tree"]


@pytest.mark.parametrize(("sensors", "may_leave_it_out"), [(2, True), (3, False)])
def test_a_supply_drawn_higher_up_may_be_left_out_of_the_events_below(sensors, may_leave_it_out):
    names = [f"D{number}" for number in range(1, sensors + 1)]
    variant = replace(
        LAB.example,
        stages=(any_of(*names), *LAB.example.stages[1:]),
        r=LAB.example.r | {"D3": 0.85, "PS": 0.9},
        p=LAB.example.p | {"D3": 0.9},
        supplied=("D1", "D2"),
    )
    without = {"sensor": 0.235, "sensors": 0.235**sensors, "top": 0.5}
    found = check(LAB.step("gates"), Work(variant, LAB.clean_options()), without).findings
    assert (found["sensor"].right, found["sensors"].right) == (True, may_leave_it_out)
