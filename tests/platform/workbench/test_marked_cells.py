"""A page marks every bad cell at once, while the API lists only the first few faults."""

import re

import pytest

from relialab.workbench.calculators import CALCULATORS, BadModelError
from relialab.workbench.fields import MAX_MARKED, WHOLE_ROW
from tests.platform.workbench.bench import Bench


def marked(page):
    cells = re.findall(r'data-row="(\d+)" data-column="(-?\d+)"', page.text)
    return [(int(row), int(column)) for row, column in cells]


@pytest.mark.parametrize(
    ("kind", "field", "text", "cells"),
    [
        ("wald", "readings", "x\n1\n\ny\n1;2", [(0, 0), (2, 0), (3, WHOLE_ROW)]),
        (
            "lifetime",
            "elements",
            "A;weibull;x;-1\nB;normal;;\nC;what;1",
            [(0, 2), (0, 3), (1, 2), (1, 3), (2, 1)],
        ),
        ("lifetime", "elements", "A;exponential;-1\n" * 30, [(n, 2) for n in range(30)]),
        ("markov", "transitions", "0;1;-1\n1;1;1\n;0;1\n1;0;x", [(0, 2), (1, 1), (2, 0), (3, 2)]),
        ("markov", "up", "7\n0\n8", [(0, 0), (2, 0)]),
        ("markov", "up", "0;-1\n1;-2", [(0, 1), (1, 1)]),
        ("threshold", "parts", "1;2;3\nx;2;1\n1;;2\n1;2;0", [(0, 2), (1, 0), (2, 1), (3, 2)]),
        (
            "tolerance",
            "parameters",
            "U;1;5\nU;1;0\n;1;0\nR.1;x;7",
            [(0, 2), (1, 0), (2, 0), (3, 1), (3, 2)],
        ),
        ("two-mode", "devices", "A;2;0,5\nB;0,5;2\nC;x;2", [(0, 1), (1, 2), (2, 1), (2, 2)]),
        ("degradation", "parts", "1;1;x;1\n0;;1\n1;1;1\n2;1;;3", [(0, 2), (1, 1), (3, 2)]),
        ("degradation", "parts", ";1;2\n1;1;2\nx;1;2", [(0, 0), (2, 0)]),
    ],
)
def test_unreadable_and_impossible_values_are_marked_together(school, kind, field, text, cells):
    assert marked(Bench(school.student, kind).post(**{field: text})) == cells


def test_an_unreadable_box_does_not_hide_a_tables_faults(school):
    faults = Bench(school.student, "lifetime").faults(time="soon", elements="A;exponential;-1")
    assert faults.keys() == {"time", "elements"}


@pytest.mark.parametrize("rate", ["x", "-1"])
def test_the_marks_are_bounded_and_the_page_says_so(school, rate):
    page = Bench(school.student, "markov").post(transitions=f"0;1;{rate}\n" * 2 * MAX_MARKED)
    assert len(marked(page)) == MAX_MARKED
    assert "too many faults" in page.text


def test_a_draft_names_every_unreadable_cell(school):
    reply = Bench(school.student, "wald").post("draft/", readings="x\n1\ny").json()
    faults = reply["readings"]["a-readings"]["view"]["faults"]
    assert [fault[:2] for fault in faults] == [[0, 0], [2, 0]]


def test_the_api_still_stops_early_after_a_page_has_asked_for_more(school):
    Bench(school.student, "markov").post(transitions="0;1;-1\n" * 20)
    model = {"transitions": [["0", "1", -1]] * 20, "up": [None] * 20, "start": "0"}
    with pytest.raises(BadModelError) as refusal:
        CALCULATORS["markov"].validate(model)
    assert [*refusal.value.problems] == ["transitions[0]", *(f"up[{n}]" for n in range(9))]
