import itertools
import math
import re
from dataclasses import replace
from importlib import resources

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate

from engine.fault_tree import FaultTree, Gate, occurs, probability, read_open_psa
from labs.fault_tree.lab import LAB
from labs.fault_tree.shared.working import Notation, Working
from labs.kit import Attachment, Calculation, Drawing, Text, Verdict, Work, check, key_values
from labs.kit.playing import demonstration, fresh_work, play
from labs.kit.systems import any_of
from labs.kit.testing import measure_fairness
from labs.kit.working import check_working
from relialab.rendering.html import blocks_html
from tests.labs.fault_tree.solver import EVENTS, SUCCESS_SOLVERS, own_system


def test_example_5_2_and_its_export():
    done = [played for played in demonstration(LAB) if not played.example][-1].after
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
def test_in_the_first_version_the_supply_may_be_left_out_below_the_top(sensors, may_leave_it_out):
    names = [f"D{number}" for number in range(1, sensors + 1)]
    variant = replace(
        LAB.example,
        stages=(any_of(*names), *LAB.example.stages[1:]),
        r=LAB.example.r | {"D3": 0.85, "PS": 0.9},
        p=LAB.example.p | {"D3": 0.9},
        supplied=("D1", "D2"),
        lab_version=1,
    )
    without = {"sensor": 0.235, "sensors": 0.235**sensors, "top": 0.5}
    found = check(LAB.step("gates"), Work(variant, LAB.clean_options()), without).findings
    assert (found["sensor"].right, found["sensors"].right) == (True, may_leave_it_out)


SUPPLIED = replace(LAB.example, supplied=("D1", "D2"), r=LAB.example.r | {"PS": 0.9})
FIRST_VERSION = replace(SUPPLIED, lab_version=1)
REST = 0.95 * 0.93 * 0.97


def test_only_wrong_cells_are_marked_each_with_its_cause():
    variant = replace(LAB.example, r=LAB.example.r | {"D2": 0.8}, every_event=True)
    typed = [0.85, 0.1 * 0.85, 0.15, 0.1, 0.05, 1 - 0.93 * 0.97, 0.07]
    found = check(LAB.step("events"), Work(variant, {}), {"events": typed}).findings["events"]
    assert {row: cell.cause for (row, _column), cell in found.cells.items()} == {
        0: "complement",
        1: "r_twice",
        2: "other_device",
        5: "both_events",
        6: "wrong_parameter",
    }


@pytest.mark.parametrize(
    ("sensors", "top", "cause"),
    [
        (0.235**2, 1 - (1 - 0.235**2) * REST, "supply_left_out"),
        (0.1 + 0.9 * 0.235**2, 1 - (1 - 0.235**2) * REST, "supply_left_out"),
        (0.235**2, 1 - 0.9 * (1 - 0.235**2) * REST, None),
        (0.4, 1 - 0.6 * REST, "carried"),
    ],
)
def test_the_top_needs_the_supply_even_if_the_sensors_were_given_without_it(sensors, top, cause):
    values = {"sensor": 0.235, "sensors": sensors, "top": top}
    found = check(LAB.step("gates"), Work(FIRST_VERSION, {}), values).findings["top"]
    assert (found.right, found.cause) == (cause is None, cause)


@pytest.mark.parametrize("success", [False, True])
def test_no_box_takes_a_value_that_is_accepted_without_the_supply(success):
    boxes = LAB.step("gates").checkpoints(Work(replace(FIRST_VERSION, success=success), {}))
    values = [float(point.quantity) for point in boxes.values()]
    assert [1 - v if success else v for v in values] == pytest.approx([0.05, 1 - 0.93 * 0.97])


def test_a_gate_follows_from_ones_own_accepted_basic_events():
    work = Work(replace(LAB.example, every_event=True), {})
    events = [0.1514, 0.1009, 0.1514, 0.1009, 0.05, 0.07, 0.03]
    work = work.with_answer("events", check(LAB.step("events"), work, {"events": events}).values)
    sensor = 1 - 0.8486 * 0.8991
    values = {"sensor": sensor, "sensors": sensor**2, "top": 1 - (1 - sensor**2) * REST}
    checked = check(LAB.step("gates"), work, values)
    assert (checked.verdict, checked.findings["sensors"].cause) == ("correct", "own_values")


@pytest.mark.parametrize(
    ("top", "cause"),
    [
        (0.235**2 + 0.05 + 0.0979, "added_under_or"),
        (0.25**2 + 0.05 + 0.1, "added_under_or"),
        (1 - (1 - 0.235**2) * 0.95 * 0.93, "lone_miss_left_out"),
    ],
)
def test_a_slip_is_named_whether_it_is_made_once_or_throughout(top, cause):
    values = {"sensor": 0.235, "sensors": 0.235**2, "top": top}
    assert check(LAB.step("gates"), Work(LAB.example, {}), values).findings["top"].cause == cause


@pytest.mark.parametrize(("success", "typed"), [(False, 0.07), (True, 0.93)])
def test_a_box_names_a_miss_that_is_left_out(success, typed):
    step, work = LAB.step("gates"), Work(replace(LAB.example, success=success), {})
    *_others, actuator = step.checkpoints(work)
    found = check_working(step, work, {actuator: typed}).findings[actuator]
    assert found.cause == "misses_left_out"


def in_order(first, second):
    a, b = -math.log(1 - first), -math.log(1 - second)
    return integrate.quad(lambda t: (1 - math.exp(-a * t)) * b * math.exp(-b * t), 0, 1)[0]


def test_the_example_works_out_a_shared_supply_and_a_priority_gate():
    played = next(p for p in demonstration(LAB) if p.example and p.step.id == "gates")
    solution = played.step.solution(played.before)
    lines = {line.symbol: float(line) for line in solution if isinstance(line, Calculation)}
    d1, d2, d3 = 1 - 0.9 * 0.95, 1 - 0.85 * 0.9, 1 - 0.8 * 0.9
    vote = d1 * d2 + d1 * d3 + d2 * d3 - 2 * d1 * d2 * d3
    assert lines[r"P_{\text{D}}^{-}"] == pytest.approx(vote)
    assert lines[r"P_{\text{D}}"] == pytest.approx(0.04 + 0.96 * vote)
    assert lines[r"P_{\text{power}}"] == pytest.approx(in_order(0.15, 0.3))

    boxes = played.step.checkpoints(played.before)
    (box,) = (name for name in boxes if "power" in boxes[name].quantity.symbol)
    for typed, cause in ((in_order(0.3, 0.15), "order_reversed"), (0.045, "order_ignored")):
        assert check_working(played.step, played.before, {box: typed}).findings[box].cause == cause


def test_the_analysis_shows_the_probability_that_importance_divides_by():
    variant = replace(LAB.example, special="priority-and", special_q=(0.2, 0.3))
    done = [*play(LAB, Work(variant, LAB.clean_options()), 1)][-1].after
    said = [
        block.markdown for block in LAB.step("analysis").outcome(done) if isinstance(block, Text)
    ]
    assert f"{1 - (1 - 0.235**2) * REST * 0.94:.4f}" in said[0]
    assert "exclusive" not in said[0]


@st.composite
def trees(draw):
    gates = {}
    for name in "GHIT":
        inputs = draw(st.lists(st.sampled_from([*EVENTS, *gates]), min_size=1, unique=True))
        kind = draw(st.sampled_from(["and", "or", "atleast", "xor"] if inputs[1:] else ["or"]))
        k = draw(st.integers(1, len(inputs))) if kind == "atleast" else None
        gates[name] = Gate(kind, tuple(inputs), k)
    return FaultTree("T", gates)


@given(trees())
def test_the_working_of_any_tree_gives_the_sum_over_its_states(tree):
    states = (set(on) for size in range(7) for on in itertools.combinations(EVENTS, size))
    expected = sum(
        math.prod(q if event in on else 1 - q for event, q in EVENTS.items())
        for on in states
        if occurs(tree, [*on])["T"]
    )
    names = {name: name for name in (*EVENTS, *tree.gates)}
    working = Working(tree, EVENTS, Notation(names, names))
    assert float(working.gate("T")) == pytest.approx(expected)


def test_a_teachers_names_never_enter_markdown_or_formulas():
    gates = {"*T*": ("and", "$L$", "R"), "$L$": ("or", "_a_", "s"), "R": ("or", "b", "s")}
    work = fresh_work(LAB, 1, **own_system({"_a_": 0.1, "b": 0.2, "s": 0.05}, **gates))
    for step in map(LAB.step, ("tree", "gates")):
        hints = (block for hint in step.hints(work) for block in hint.content)
        blocks = [*hints, *step.solution(work)]
        marked_up = blocks_html(b for b in blocks if isinstance(b, Text | Calculation))
        labels = [point.box.label for point in step.checkpoints(work).values()]
        assert not re.search(r"\*T|<em>|\$L|_a_", " ".join([marked_up, *labels]))
    assert float(blocks[-1]) == pytest.approx(0.05 + 0.95 * 0.1 * 0.2)


def test_the_first_step_explains_the_switch_and_tells_the_two_supplies_apart():
    variant = replace(SUPPLIED, special="priority-and", special_q=(0.2, 0.3))
    with translation.override("ru"):
        page = blocks_html(LAB.step("tree").given(Work(variant, {})))
    assert "автомат включения резерва (АВР)" in page
    assert "С отказом источника питания датчиков ИП это не связано" in page


def test_the_russian_has_no_verb_that_means_both_passing_a_signal_on_and_missing_it():
    folder = resources.files(LAB.package)
    for name in ("theory/ru.md", "locale/ru/LC_MESSAGES/django.po"):
        assert not re.search("пропус(т|ка[ею])", (folder / name).read_text("utf-8"), re.IGNORECASE)


@pytest.mark.parametrize("options", [{}, {"special_gates": False}, {"tree": "success"}])
def test_no_variant_has_the_structure_of_an_example(options):
    def structure(variant):
        return variant.stages, variant.supplied, variant.special

    examples = {structure(LAB.example), *(structure(one.variant) for one in LAB.other_examples)}
    drawn = {structure(fresh_work(LAB, seed, **options).variant) for seed in range(60)}
    assert len(drawn) >= 6
    assert not drawn & examples


def test_three_basic_events_are_asked_unless_the_teacher_wants_them_all():
    def rows(work):
        return LAB.step("events").fields(work)["events"].rows

    assert rows(Work(SUPPLIED, {})) == ["D1-broken", "D1-missed", "PS-broken"]
    assert len(rows(Work(FIRST_VERSION, {}))) == 8
    assert len(rows(fresh_work(LAB, 1, every_event=True))) >= 9


def test_the_asked_events_are_drawn_and_need_the_supply_whatever_tree_the_student_has():
    own = "T = OR(PS-broken, CPU-broken, A-broken, A-missed, 1, 2, 3, 4)"
    pairs = itertools.product(("broken", "missed"), repeat=2)
    own += "".join(f"\n{n} = AND(D1-{a}, D2-{b})" for n, (a, b) in enumerate(pairs, 1))
    work, step = Work(SUPPLIED, {}), LAB.step("gates")
    built = check(LAB.step("tree"), work, {"tree": own})
    assert built.verdict == "correct"
    work = work.with_answer("tree", built.values)
    (drawing,) = (block for block in step.task(work) if isinstance(block, Drawing))
    assert "The sensors fail: AND; D1 fails: OR" in drawing.description
    values = {"sensor": 0.235, "sensors": 0.235**2, "top": 1 - 0.9 * (1 - 0.235**2) * REST}
    findings = check(step, work, values).findings
    assert [finding.right for finding in findings.values()] == [False, False, True]
    assert findings["sensors"].cause == "supply_left_out"


def test_an_exclusive_or_taken_as_a_plain_one_is_refused():
    works = (fresh_work(LAB, seed) for seed in range(40))
    for work in [work for work in works if work.variant.special == "xor"]:
        right, (a, b) = key_values(LAB.step("gates"), work), work.variant.special_q
        rest = (1 - float(right["top"])) / (1 - a - b + 2 * a * b)
        checked = check(LAB.step("gates"), work, right | {"top": 1 - rest * (1 - a) * (1 - b)})
        assert checked.findings["top"].cause == "xor_as_or"


def remedy(variant, event, drop):
    work = [*play(LAB, Work(variant, {}), 1)][-1].after
    numbers = {label: n for n, label in LAB.step("remedy").fields(work)["event"].choices.items()}
    return check(LAB.step("remedy"), work, {"event": numbers[event], "drop": drop})


# The example works with the probability SOUND, and halving A-broken takes 0.93 to 0.965.
SOUND = (1 - 0.235**2) * REST
DROP = SOUND * 0.035 / 0.93


@pytest.mark.parametrize("success", [False, True])
@pytest.mark.parametrize(
    ("event", "drop", "causes"),
    [
        ("A-broken", DROP, [None, None]),
        ("A-broken", 2 * DROP, [None, "event_removed"]),
        ("A-broken", 0.035, [None, "importance_left_out"]),
        ("D1-broken", DROP, ["likeliest_event", None]),
        ("D1-broken", 0.075 * 0.9 * 0.235 * REST, ["likeliest_event", "other_event"]),
        ("A-broken", 0.075 * 0.9 * 0.235 * REST, [None, "other_event"]),
    ],
)
def test_the_event_to_halve_comes_with_its_gain(success, event, drop, causes):
    checked = remedy(replace(LAB.example, success=success), event, drop)
    assert [finding.cause for finding in checked.findings.values()] == causes
    assert (checked.verdict == "correct") == (causes == [None, None])


@pytest.mark.parametrize("power", [0.2 * 0.3, in_order(0.2, 0.3)])
def test_with_a_priority_gate_the_gain_is_right_by_either_tree(power):
    variant = replace(LAB.example, special="priority-and", special_q=(0.2, 0.3))
    assert remedy(variant, "A-broken", DROP * (1 - power)).verdict == "correct"


@pytest.mark.parametrize("event", "ab")
def test_either_of_a_teachers_two_like_events_may_be_halved(event):
    work = fresh_work(LAB, 1, **own_system({"a": 0.1, "b": 0.1}, T=("or", "a", "b")))
    assert remedy(work.variant, event, 0.19 - (1 - 0.9 * 0.95)).verdict == "correct"
