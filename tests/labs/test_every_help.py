"""Every lab can be done by a student who is alone: it has hints, boxes for working and solutions.

A lab's solver module names the few places where a rule here cannot apply, each with its reason:
``READ_OFF`` maps "step/field" to why no calculation leads to that number, and ``NO_WORKING`` maps a
step to why it has no intermediate value.
"""

import re
from collections import Counter, defaultdict
from decimal import Decimal
from functools import cache

import pytest
from django.utils import translation

from labs.kit import (
    Calculation,
    ChoiceKey,
    ChoicesKey,
    Number,
    NumberField,
    NumberKey,
    Round,
    Table,
    TableField,
    TableKey,
    Verdict,
    check,
    key_values,
    within,
)
from labs.kit.playing import demonstration, fresh_work, keyed_steps
from labs.kit.spelling import spelled_out
from labs.kit.units import COUNT, PROBABILITY
from labs.kit.working import check_working
from relialab.rendering.html import blocks_html
from tests.labs.arithmetic import gives
from tests.labs.student import labs_with_help, option_sets, solver_module

# A lab's tests share one worker, and so its plays.
pytestmark = pytest.mark.parametrize(
    "lab",
    [
        pytest.param(lab, id=lab.slug, marks=pytest.mark.xdist_group(lab.slug))
        for lab in labs_with_help()
    ],
)

SEEDS = 12
TOLERANCE = Decimal("0.01")


@cache
def plays(lab):
    """Drawn variants with the usual options, then one for each other choice of an option."""
    works = [(seed, fresh_work(lab, seed)) for seed in range(SEEDS)]
    works += [
        (seed, fresh_work(lab, seed, **chosen)) for seed, chosen in enumerate(option_sets(lab))
    ]
    return [list(keyed_steps(lab, work, seed)) for seed, work in works]


def hand_steps(lab, usual_only=False):
    every = plays(lab)[:SEEDS] if usual_only else [*plays(lab), demonstration(lab)]
    steps = (played for whole in every for played in whole if played.step.hand)
    return [p for p in steps if not isinstance(p.step, Round) or p.step.number <= 3]


def number_keys(step, work):
    """The key and unit of each box that takes a number, by its address."""
    fields, found = step.fields(work), {}
    for name, key in step.keys(work).items():
        if isinstance(key, TableKey):
            for r, row in enumerate(key.rows):
                for c, cell in enumerate(row):
                    found[step.id, name, r, c] = (cell, fields[name].columns[c].unit)
        elif isinstance(fields[name], NumberField) and not key.is_free:
            key = key if isinstance(key, NumberKey) else NumberKey(Decimal(key.answer()))
            found[step.id, name] = (key, fields[name].unit)
    return found


def text_of(blocks):
    parts = []
    for block in spelled_out(blocks):
        if isinstance(block, Table):
            cells = (cell for row in (block.columns, *block.rows) for cell in row)
            parts += [cell.tex if isinstance(cell, Number) else str(cell) for cell in cells]
        else:
            parts += [str(getattr(block, part, "")) for part in ("markdown", "latex", "caption")]
    return " ; ".join(parts)


def numbers_in(blocks):
    text = re.sub(r"(?<=\d)(\\,|\u202f)(?=\d)|_\{[^{}]*\}|_\d", "", text_of(blocks))
    text = re.sub(r"\\cdot 10\^\{(-?\d+)\}", r"e\1", text)
    raised = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
    text = re.sub(r"·10([⁻⁰¹²³⁴-⁹]+)", lambda power: "e" + power[1].translate(raised), text)
    return {Decimal(found) for found in re.findall(r"(?<![\w.])\d+(?:\.\d+)?(?:e-?\d+)?", text)}


def is_key(number, key, unit):
    disguises = [number, -number, *([1 - number] if unit == PROBABILITY else [])]
    return any(within(value, key.value, unit, TOLERANCE) for value in disguises)


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_hand_step_has_hints_that_begin_with_the_theory(lab, language):
    with translation.override(language):
        sections = lab.theory_sections()
        for played in hand_steps(lab):
            hints = played.step.hints(played.before)
            assert len(hints) >= 2, played.step.id
            assert hints[0].theory, played.step.id
            assert {hint.theory for hint in hints} - {""} <= sections.keys(), played.step.id
            boxes = played.step.checkpoints(played.before).values()
            labels = [str(box.quantity.meaning) for box in boxes]
            for text in (*(str(hint.text) for hint in hints), *labels):
                assert bool(re.search("[а-я]{3}", text)) == (language == "ru"), text
            html = blocks_html(block for hint in hints for block in hint.content)
            words = re.sub(r"(?s)<script.*?</script>|<[^>]+>", " ", html)
            assert not re.search(r"\\|\$|%\(|\bnan\b|\bNone\b", words), words


def test_a_later_hint_speaks_of_the_students_own_variant(lab):
    said, posed = defaultdict(set), defaultdict(set)
    for played in hand_steps(lab, usual_only=True):
        step, work = played.step, played.before
        said[step.stage].add(text_of(b for hint in step.hints(work)[1:] for b in hint.content))
        posed[step.stage].add(text_of([*step.given(work), *step.task(work)]))
    assert [stage for stage in said if len(said[stage]) == 1 < len(posed[stage])] == []


def test_no_hint_and_no_box_for_working_gives_a_key(lab):
    """A number may equal a key by chance, but not in one variant after another."""
    leaks, tried, answers = Counter(), Counter(), defaultdict(set)
    for whole in plays(lab):
        keys = [number_keys(p.step, p.before) if p.step.hand else {} for p in whole]
        for place, played in enumerate(whole):
            step, work = played.step, played.before
            if not step.hand:
                continue
            hinted = numbers_in(block for hint in step.hints(work) for block in hint.content)
            hinted -= numbers_in([*step.given(work), *step.task(work)])
            boxed = {name: point.quantity.exact for name, point in step.checkpoints(work).items()}
            for box, (key, unit) in (pair for ahead in keys[place:] for pair in ahead.items()):
                tried[step.id, box] += 1
                answers[box].add(key.value)
                leaks[step.id, box, "a hint", unit] += any(is_key(n, key, unit) for n in hinted)
                for name, value in boxed.items():
                    leaks[step.id, box, name, unit] += is_key(value, key, unit)

    def is_leak(step, box, unit, count):
        if unit == COUNT:  # Small whole numbers are in every formula.
            return box[0] == step and len(answers[box]) > 2 and count == tried[step, box] > 3
        return count > max(2, tried[step, box] / 4)

    assert [k[:3] for k, count in leaks.items() if is_leak(k[0], k[1], k[3], count)] == []


def test_no_hint_singles_out_the_right_choice_or_spells_a_drawing(lab):
    singled, tried = Counter(), Counter()
    for played in hand_steps(lab):
        step, work = played.step, played.before
        said = text_of(block for hint in step.hints(work) for block in hint.content).lower()
        for name, field in step.fields(work).items():
            key = step.keys(work)[name]
            if isinstance(key, ChoiceKey | ChoicesKey):
                right = set(key.values) if isinstance(key, ChoicesKey) else {key.value}
                words = {v: re.escape(str(label).lower()) for v, label in field.choices.items()}
                named = {v for v in words if re.search(rf"(?<![\w.]){words[v]}(?!\w)", said)}
                tried[step.stage, name] += 1
                singled[step.stage, name] += named == right
            elif field.kind in ("diagram", "states", "bench"):
                assert field.as_typed(key.answer()).lower() not in said, step.id
    assert [box for box, count in singled.items() if count > 0.75 * tried[box] > 3] == []


def test_a_hand_step_has_boxes_for_working_that_judge_rightly(lab):
    excused, lacking = getattr(solver_module(lab), "NO_WORKING", {}), set()
    for played in hand_steps(lab):
        step, work = played.step, played.before
        points = step.checkpoints(work)
        lacking |= set() if points else {step.stage}
        assert len({point.quantity.symbol for point in points.values()}) == len(points), step.id
        right = {name: str(point.quantity.printed()) for name, point in points.items()}
        checked = check_working(step, work, right)
        assert [name for name in points if not checked.findings[name].right] == [], step.id
        for name, point in points.items():
            for mistake in point.key.known_mistakes():
                found = check_working(step, work, {name: mistake.value}).findings.get(name)
                assert getattr(found, "cause", None) == mistake.cause.code, (step.id, name)
    assert lacking == excused.keys()


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_printed_numbers_give_the_printed_result(lab, language):
    with translation.override(language):
        steps = hand_steps(lab) if language == "en" else demonstration(lab)
        blocks = [block for played in steps for block in played.step.outcome(played.after)]
        lines = [block for block in (*blocks, *lab.theory()) if isinstance(block, Calculation)]
        assert lines
        for line in lines:
            assert not line.result or gives(line.substitution, line.result.tex), line.latex
            for meaning in (line.meaning, *(symbol.meaning for symbol in line.symbols)):
                assert bool(re.search("[а-я]{3}", str(meaning))) == (language == "ru"), line.latex
            leaves = line.expression.leaves()
            is_explained = all(getattr(leaf, "meaning", "a plain number") for leaf in leaves)
            assert line.symbols if line.formula else is_explained, line.latex


def test_each_number_has_a_calculation_whose_result_is_accepted(lab):
    excused, lacking = getattr(solver_module(lab), "READ_OFF", {}), set()
    for played in hand_steps(lab):
        step, work = played.step, played.before
        solution = step.solution(work)
        assert solution, step.id
        lines = {line.answers: line for line in solution if isinstance(line, Calculation)}
        boxes, values = number_keys(step, work), key_values(step, work)
        assert {box for box in lines if box and box[0] == step.id} <= boxes.keys(), step.id
        for box in boxes.keys() & lines.keys():
            if len(box) == 2:
                values[box[1]] = str(lines[box].result)
            else:
                values[box[1]][box[2]][box[3]] = str(lines[box].result)
        fields = step.fields(work)
        for name, key in step.keys(work).items():
            if isinstance(fields[name], NumberField | TableField):
                assert key.judge(fields[name], fields[name].clean(values[name]), TOLERANCE).right
        worked = {box[1] for box in boxes.keys() & lines.keys()}
        lacking |= {f"{step.stage}/{box[1]}" for box in boxes if box[1] not in worked}
    assert lacking == excused.keys()


def test_what_follows_from_ones_own_accepted_value_is_right(lab):
    """Each accepted number is moved to the edge of its band, and carried through the solutions."""
    for whole in plays(lab)[:3]:
        keys = {box: k for p in whole for box, k in number_keys(p.step, p.before).items()}
        for played in whole:
            step, work = played.step, played.before
            for line in step.solution(work):
                if not isinstance(line, Calculation) or not line.answers:
                    continue
                for source in (q for q in line.sources() if q.answers):
                    assert source.answers in keys, line.latex
                    key, unit = keys[source.answers]
                    assert key.accepts(source.exact, unit, TOLERANCE), (step.id, source.symbol)
                    if unit == COUNT or len(source.answers) > 2 or len(line.answers) > 2:
                        continue
                    centre = Decimal(key.answer())
                    band = min(centre, 1 - centre) if unit == PROBABILITY else centre
                    own = centre + band * Decimal("0.009")
                    derived = line.reworked(lambda q: own if q.answers == source.answers else None)  # noqa: B023
                    (earlier, name), values = source.answers, key_values(step, work)
                    if derived is None or line.answers[0] != step.id:
                        continue
                    values[line.answers[1]], before = f"{derived:.12g}", work
                    if earlier == step.id:
                        values[name] = f"{own:.20g}"
                    else:
                        before = work.with_answer(
                            earlier, {**work.answers[earlier], name: str(own)}
                        )
                    checked = check(step, before, values)
                    assert checked.verdict != Verdict.UNREADABLE, (step.id, checked.errors)
                    assert checked.findings[line.answers[1]].right, (step.id, line.answers)


@pytest.mark.parametrize("absurd", ["0", "-1", "1e99", "1e-99"])
def test_an_absurd_number_is_followed_through_the_solution_without_harm(lab, absurd):
    for played in (p for p in plays(lab)[0] if p.step.hand):
        step, work = played.step, played.before
        right, boxes = key_values(step, work), number_keys(step, work)
        names = [name for _, name, *cell in boxes if not cell]
        for name in names:
            sent = right | dict.fromkeys(names, "777") | {name: absurd}
            assert check(step, work, sent).verdict != Verdict.CORRECT or len(names) == 1
        filled = dict.fromkeys(step.checkpoints(work), absurd)
        checked = check_working(step, work, filled)
        assert checked.findings.keys() | checked.errors.keys() == filled.keys()


def test_the_example_covers_every_step_that_a_variant_can_have(lab):
    shown = {played.step.stage for played in demonstration(lab)}
    assert shown == {step.stage for step in lab.present_steps}
