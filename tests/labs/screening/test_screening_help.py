"""Causes, boxes, examples and the theory, against numbers worked out here by hand."""

import math
import re
from dataclasses import asdict, replace
from functools import cache

import pytest
from django.utils import translation

from engine.threshold import METHODS
from labs.kit import Calculation, Chart, Table, Text, Work, check, key_values
from labs.kit.playing import demonstration
from labs.kit.working import check_working
from labs.screening.lab import LAB
from labs.screening.shared import sampling
from labs.screening.shared.experiment import Experiment
from labs.screening.shared.parts import Parts
from labs.screening.steps.method import method_of
from labs.screening.theory.small_case import CASE
from relialab.rendering.html import blocks_html
from tests.labs.screening.known import known


@cache
def shown():
    return demonstration(LAB)


def played(step_id, method=None):
    if method is None:
        return known()[step_id]
    return next(p for p in shown() if (p.step.id, p.before.variant.method) == (step_id, method))


def causes(step, work, **values):
    findings = check(step, work, key_values(step, work) | values).findings
    return {name: finding.cause for name, finding in findings.items() if not finding.right}


def entropy(*counts):
    return -sum(count / sum(counts) * math.log2(count / sum(counts)) for count in counts)


# The sample has 57 parts of class 1 with Σx₃ = 5999, and 43 of class 2 with 7459. Signal z₃ is 1
# for 51 and 15 of them. At P₀ = 1.84 the rule passes 49 and 16, and rejects 8 and 27.
@pytest.mark.parametrize(
    ("step_id", "field", "value", "cause"),
    [
        ("operation-1", "operation", "install", "spent_parts"),
        ("threshold", "threshold", (5999 + 7459) / 2, "sum_for_mean"),
        ("threshold", "threshold", (7459 / 43 - 5999 / 57) / 2, "half_difference"),
        ("threshold", "threshold", 5999 / 57, "one_mean"),
        ("weights", "weight_one", 6 / 34, "weights_swapped"),
        ("weights", "weight_one", 15 / 66, "share_of_failed"),
        ("weights", "weight_zero", 6 / 28, "by_other_class"),
        ("function", "function", 0.837 + 0.810 + 0.176 + 0.400, "signals_inverted"),
        ("function", "function", 0.837 + 0.810 + 0.773 + 0.709, "zero_as_one"),
        ("function", "function", 0.314 + 0.810 + 0.773 + 0.709, "one_signal_wrong"),
        ("function", "function", 2.034 / 4, "weights_averaged"),
        ("function", "function", 0.314 * 0.238 * 0.773 * 0.709, "weights_multiplied"),
        ("examination", "accuracy", 0.49, "rejected_left_out"),
        ("examination", "accuracy", 0.65, "share_passed"),
        ("examination", "makers_risk", 8 / 65, "by_other_decision"),
        ("examination", "makers_risk", 49 / 65, "sides_swapped"),
        ("separation", "separation", 1.84, "fewer_right"),
        ("forecast-1", "ones", ["none"], "signals_inverted"),
        ("forecast-1", "verdict", "2", "not_by_table"),
    ],
)
def test_a_careless_answer_is_told_its_cause(step_id, field, value, cause):
    example = played(step_id)
    assert causes(example.step, example.before, **{field: value}) == {field: cause}


def test_each_end_of_the_zone_has_its_own_cause():
    step, work = played("examination").step, played("examination").before
    typed = key_values(step, work) | {"zone": [["2.606"], ["3.129"]]}
    cells = check(step, work, typed).findings["zone"].cells
    assert [cell.cause for cell in cells.values()] == ["ends_swapped", "other_class"]


def test_the_boxes_show_which_count_went_wrong():
    example = played("weights")
    typed = {"parts_one": 66, "survivors_one": 57, "parts_zero": 66, "survivors_zero": 28}
    findings = check_working(example.step, example.before, typed).findings
    assert [f.cause for f in findings.values()] == [None, "both_sides", "other_side", "wrong_class"]


def test_information_with_unweighted_entropies_is_named():
    """At the best threshold, 18 and 1 parts have signal 1, and 43 and 38 have signal 0."""
    example = played("threshold", "information")
    groups = entropy(18, 1), entropy(43, 38)
    right = entropy(61, 39) - 0.19 * groups[0] - 0.81 * groups[1]
    assert causes(example.step, example.before, information=right) == {}
    careless = entropy(61, 39) - sum(groups) / 2
    assert causes(example.step, example.before, information=careless) == {
        "information": "not_weighted"
    }


def test_a_rows_own_score_goes_with_that_row():
    """The thresholds 201.5, 202.5 and 252 give 6, 5 and 3 right decisions."""
    parts = Parts(tuple((x,) for x in (200, 201, 202, 203, 204, 300, 400)), (2, 2, 1, 1, 1, 2, 1))
    rule = sampling.learn(parts, parts, "accuracy").rule
    experiment = Experiment(parts, rule, parts, 0, (1, 2, 4), 0, 0.5, 0.5, None)
    work = Work(
        replace(LAB.example, method="accuracy"), {}, results={"training": asdict(experiment)}
    )
    step = LAB.step("threshold")
    assert causes(step, work, threshold="201.5", right="6") == {}
    near = {"threshold": "202.5", "right": "5"}  # Within 1 % of the best.
    assert causes(step, work, **near)["threshold"] == "worse_candidate"
    assert causes(step, replace(work, variant=replace(work.variant, lab_version=1)), **near) == {}
    assert causes(step, work, threshold="201.5", right="5").keys() == {"right"}
    assert causes(step, work, threshold="252", right="3") == {
        "threshold": "worse_candidate",
        "right": "carried",
    }


def test_the_example_shows_every_method_and_both_ends_of_the_second_rule():
    thresholds = [method_of(p.before) for p in shown() if p.step.id == "threshold"]
    assert thresholds == list(METHODS)
    second = [p for p in shown() if p.step.id == "risk-separation"]
    assert [bool(p.step.fields(p.before)) for p in second] == [True, False]
    for p in second:
        assert "risks" in [b.name for b in p.step.task(p.before) if isinstance(b, Chart)]


def test_the_list_of_forecasts_is_whole_and_unfolded_and_says_how_small_the_batch_is():
    step, work = LAB.step("forecast-20"), played("conclusions").before
    blocks = step.outcome(work)
    listed = next(b for b in blocks if isinstance(b, Table) and b.name == "forecasts")
    assert (len(listed.rows), listed.reference, listed.sortable) == (20, False, False)
    assert "20 in all" in listed.caption
    assert "0.05" in blocks[-1].markdown
    earlier = [b for b in LAB.step("forecast-15").outcome(work) if isinstance(b, Table)]
    assert max(len(table.rows) for table in earlier) <= 4
    assert sum(cell.value for row in earlier[-1].rows for cell in row[1:]) == 15


@pytest.mark.parametrize(("language", "gain"), [("en", "h₂₁ₑ"), ("ru", "h₂₁э")])
def test_the_gain_has_its_subscript_and_the_tab_its_name(language, gain):
    with translation.override(language):
        blocks = [b for p in shown() for b in (*p.step.task(p.before), *p.step.outcome(p.after))]
        page = blocks_html([*blocks, *LAB.theory()]) + LAB.measurements.sample().columns[0]
    assert gain in page
    assert not re.search("h21|демонстрац|demonstration", page, re.IGNORECASE)
    assert ("№" in page) == (language == "ru")


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_theorys_prose_agrees_with_its_ten_transistors(language):
    good, bad = CASE.training.by_class(0)
    assert (max(bad), min(good)) == (73, 62)
    assert [sum(x > t for x in good) + sum(x < t for x in bad) for t in (70, 73.5)] == [8, 9]
    assert [cut.threshold for cut in CASE.rule.cuts] == [70, 317.5]
    assert CASE.levels() == {0.65: (0, 2), 1.05: (1, 1), 1.233: (2, 1), 1.633: (3, 0)}
    left = 0.6 * entropy(5, 1) + 0.4 * entropy(1, 3)
    bits = entropy(6, 4), entropy(5, 1), entropy(1, 3), left, entropy(6, 4) - left
    with translation.override(language):
        theory = LAB.theory()
    prose = " ".join(block.markdown for block in theory if isinstance(block, Text))
    assert [value for value in bits if f"= {value:.3f}$" not in prose] == []
    results = [float(block) for block in theory if isinstance(block, Calculation)]
    assert results == pytest.approx([77, 63, 70, 5 / 6, 1 / 4, 0.8, 1 / 4, 1 / 6])
