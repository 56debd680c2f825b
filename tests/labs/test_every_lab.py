"""What holds for every installed lab. A new lab needs only ``tests/labs/NAME/solver.py``."""

import json
import re
from collections import Counter
from decimal import Decimal

import plotly.graph_objects
import pytest
from django.utils import translation

from labs.kit import (
    Chart,
    Formula,
    Number,
    NumberKey,
    RunStep,
    Table,
    Verdict,
    Work,
    check,
    key_values,
)
from labs.kit.playing import demonstration, fresh_work, play
from labs.kit.spelling import spelled_out
from labs.kit.testing import measure_fairness
from relialab.rendering.data import block_json
from relialab.rendering.html import blocks_html
from tests.labs.student import labs_with_questions, real_labs, solvers_of

pytestmark = pytest.mark.parametrize("lab", real_labs(), ids=lambda lab: lab.slug)


def blocks_of(played):
    step = played.step
    return [*step.given(played.before), *step.task(played.before), *step.outcome(played.after)]


def test_honest_work_passes_copies_do_not_and_known_mistakes_are_named(lab):
    found = measure_fairness(lab, solvers_of(lab), range(120), every_run=False, neighbours=3)
    assert (found.seeds, found.marked_wrong) == (120, [])
    assert found.copies_tried.total() > 300
    # So few seeds need a margin. The benchmark holds the limits themselves, 10 % and 25 %.
    for name, shortcut in found.shortcuts.items() if lab in labs_with_questions() else ():
        assert shortcut.rate <= 0.13, name
        assert {step: rate for step, rate in shortcut.by_step.items() if rate > 0.33} == {}, name
    assert found.copy_rate <= 0.1
    assert found.mistakes_tried.keys() == found.copies_tried.keys()
    assert found.mistakes_recognised == found.mistakes_tried


def test_each_input_tells_right_from_wrong_from_unreadable(lab):
    for played in play(lab, fresh_work(lab, 1), 1):
        step, work = played.step, played.before
        right, fields, keys = key_values(step, work), step.fields(work), step.keys(work)
        assert fields.keys() == keys.keys()
        for name, field in fields.items():
            for raw in keys[name].wrong_examples(field):
                assert (
                    check(step, work, right | {name: raw}, Decimal("0.2")).verdict == Verdict.WRONG
                )
            for raw in field.unreadable_examples():
                checked = check(step, work, right | {name: raw})
                assert (checked.verdict, checked.findings) == (Verdict.UNREADABLE, {})
                assert checked.errors.keys() == {name}


def test_a_seed_decides_everything_and_a_variant_survives_storage(lab):
    first, again = ([*play(lab, fresh_work(lab, 7), 7)][-1].after for _ in range(2))
    assert first == again
    assert first.variant != fresh_work(lab, 8).variant
    stored = json.dumps(lab.dump_variant(first.variant), allow_nan=False)
    assert lab.load_variant(json.loads(stored), lab.version) == first.variant


def test_nothing_depends_on_the_order_of_stored_keys(lab):
    """PostgreSQL gives a JSON object back with its keys in an order of its own."""

    def stored(value):
        def reordered(pairs):
            return dict(sorted(pairs, key=lambda pair: (len(pair[0]), pair[0]), reverse=True))

        return json.loads(json.dumps(value), object_pairs_hook=reordered)

    work = [*play(lab, fresh_work(lab, 5), 5)][-1].after
    variant = lab.load_variant(stored(lab.dump_variant(work.variant)), lab.version)
    again = Work(variant, *map(stored, (work.options, work.questions, work.answers, work.results)))
    for step in lab.plan(work):
        for part in (step.given, step.task, step.outcome):
            assert blocks_html(part(again)) == blocks_html(part(work)), step.id
        assert key_values(step, again) == key_values(step, work)


def test_any_hand_step_can_be_skipped(lab):
    work = fresh_work(lab, 3)
    for step in lab.plan(work):
        if not step.is_skippable:
            work = work.with_answer(step.id, check(step, work, key_values(step, work)).values)
        if isinstance(step, RunStep):
            work = work.with_result(step.id, step.run_to_json(work, 3, lambda share: None))
        assert blocks_html([*step.given(work), *step.task(work), *step.outcome(work)])


@pytest.mark.parametrize("language", ["en", "ru"])
def test_all_content_renders(lab, language):
    with translation.override(language):
        pages = [blocks_of(p) for p in (*demonstration(lab), *play(lab, fresh_work(lab, 2), 2))]
        for blocks in (*pages, lab.theory()):
            words = re.sub(r"(?s)<script.*?</script>|<[^>]+>", " ", blocks_html(blocks))
            assert not re.search(r"\\|\$|%\(|\bnan\b|\bNone\b", words), words
            assert bool(re.search("[а-я]{4}", words)) == (language == "ru")
            names = [block.name for block in blocks if isinstance(block, Table | Chart)]
            assert len(names) == len(set(names))
            for data in map(block_json, blocks):
                json.dumps(data, allow_nan=False)
                if data["type"] == "chart":
                    plotly.graph_objects.Figure(data["figure"])  # Raises on an unknown property.


def test_the_handout_is_whole(lab):
    assert len(lab.questions) >= 5
    reported = [step for section in lab.report for step in section.steps]
    stages = {step.stage for step in lab.steps}
    assert set(lab.skippable_steps) | {"conclusions"} <= set(reported) <= stages


def test_no_step_finds_its_answer_printed_above_it(lab):
    """A number may equal a key by chance, but not in one variant after another."""
    printed = Counter()
    for seed in range(10):
        earlier = []
        for played in play(lab, fresh_work(lab, seed), seed):
            step, work = played.step, played.before
            blocks = [*earlier, *step.given(work), *step.task(work)]
            # Among hundreds of readings, one is always near their mean.
            tables = [b for b in blocks if isinstance(b, Table) and not b.sortable]
            cells = [cell for table in tables for row in table.rows for cell in row]
            shown = [float(cell.rounded) for cell in cells if isinstance(cell, Number)]
            for formula in (b for b in blocks if isinstance(b, Formula)):
                shown += map(float, re.findall(r"\d+\.\d+", formula.latex))
            for name, key in step.keys(work).items():
                if isinstance(key, NumberKey):
                    value = float(key.value)
                    near = min(value, abs(1 - value)) / 1000
                    printed[step.id, name] += any(
                        min(abs(number - value), abs(1 - number - value)) < near for number in shown
                    )
            earlier += spelled_out(step.outcome(played.after))
    assert printed
    assert {field: count for field, count in printed.items() if count > 3} == {}
