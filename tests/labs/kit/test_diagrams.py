import itertools
import re
from decimal import Decimal
from xml.etree import ElementTree

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from labs.kit import systems
from labs.kit.diagrams import (
    BlockDiagramField,
    BlockDiagramKey,
    Names,
    StatesField,
    StatesKey,
    TreeField,
    TreeKey,
    block_diagram_svg,
    network_of,
)
from labs.kit.diagrams.block_structure import split_loose

LETTERS = Names(tuple("ABCDE"))
BLOCKS, TREE = BlockDiagramField("x", LETTERS), TreeField("x", LETTERS, "Top")
BRIDGE = "in-A-1-C-out\nin-B-2-D-out\n1-E-2"


def judged(field, key, text):
    return key.judge(field, field.clean(text), Decimal(0))


def against_diagram(right, text):
    return judged(BLOCKS, BlockDiagramKey(network_of(BLOCKS.clean(right)), LETTERS), text)


def against_tree(right, text):
    return judged(TREE, TreeKey(TREE.clean(right), LETTERS), text)


@pytest.mark.parametrize(
    "equal",
    [
        "out - a - x - c - in\nOUT — b — y — d — in\ny - e - x",
        "in-A-1-C-out\nin-B-2-D-out\nin-A-3-E-4-D-out\nin-B-5-E-6-C-out",
    ],
)
def test_a_bridge_is_right_however_it_is_arranged(equal):
    assert against_diagram(BRIDGE, equal).right


def test_a_wrong_diagram_gets_a_state_and_its_rearrangement_is_the_same_mistake():
    finding = against_diagram(BRIDGE, "in-A-1-C-out\nin-B-2-D-out")
    assert finding.cause == "diagram_is_cut"
    assert finding.details["failed"] in (["A", "D"], ["B", "C"])
    assert against_diagram(BRIDGE, "in-D-7-B-out\nin-C-8-A-out").wrong == finding.wrong
    shorted = against_diagram(BRIDGE, "in-A-1-C-out\nin-B-1-D-out")
    assert (shorted.cause, shorted.wrong == finding.wrong) == ("diagram_conducts", False)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("in - A - 1", "No path"),
        ("in - A - out\nout - B - 1", "lie on no path .*: B"),
        ("in - A - out\n1 - B - 2 - C - 1", "lie on no path .*: B, C"),
        ("in - A - 1 - B - out\n1 - C - 2 - D - 1", "lie on no path .*: C, D"),
        ("in - A - out\nin - B - in", "lie on no path .*: B"),
        ("\nin - Z - out", "Line 2. There is no device “Z”"),
        ("in - A - B - out", "Line 1. Write a junction"),
        ("in - A - B - C - out", "“B” cannot be a junction"),
        ("in - A - out\n" * 41, "40 blocks"),
    ],
)
def test_a_malformed_diagram_is_not_an_answer(text, message):
    with pytest.raises(ValidationError, match=message):
        BLOCKS.clean(text)


def test_names_are_read_in_either_language_and_on_either_layout():
    field = BlockDiagramField("x", Names(("D1", "V1", "CPU"), systems.label))
    english = field.clean("in - D1 - 1 - CPU - out\nin - V1 - 1")
    assert field.clean("ВХОД - д1 - 1 - МП - выход\nвход - BK1 - 1") == english
    with translation.override("ru"):
        assert field.show(english).splitlines()[0] == "вход - Д1 - 1"


JUNCTIONS = st.sampled_from(["in", "out", *"1234"])
DIAGRAMS = st.lists(st.tuples(st.sampled_from("ABCDE"), JUNCTIONS, JUNCTIONS), max_size=12)


@given(DIAGRAMS)
def test_loose_blocks_are_those_on_no_simple_path(blocks):
    useful = set()

    def walk(junction, seen, used):
        if junction == "out":
            return useful.update(used)
        for place, (_, *ends) in enumerate(blocks):
            for here, there in (ends, ends[::-1]):
                if here == junction and there not in seen:
                    walk(there, seen | {there}, [*used, place])
        return None

    walk("in", {"in"}, [])
    _, loose = split_loose([frozenset(b[1:]) for b in blocks], frozenset(("in", "out")))
    assert set(loose) == set(range(len(blocks))) - useful


@given(DIAGRAMS)
def test_any_diagram_is_laid_out_with_each_block_once_and_none_overlapping(blocks):
    svg = block_diagram_svg(blocks, str)
    width, height = (float(ElementTree.fromstring(svg).get(side)) for side in ("width", "height"))
    found = re.findall(r'translate\(([\d.]+) ([\d.]+)\)" data-block="(\d+)"', svg)
    assert sorted(int(place) for *_, place in found) == list(range(len(blocks)))
    corners = [(float(x), float(y)) for x, y, _ in found]
    assert all(x + 60 <= width and y + 40 <= height for x, y in corners)
    for (x0, y0), (x1, y1) in itertools.combinations(corners, 2):
        assert abs(x0 - x1) >= 60 or abs(y0 - y1) >= 40


@pytest.mark.parametrize(
    ("right", "equal"),
    [
        ("T = ≥2(A, B, C)", "x = and(A,B)\ny = and(a,c)\nz = И(B,C)\nВерх = или(X,y,z)"),
        ("T = OR(x, y)\nx = AND(A, B)\ny = AND(A, C)", "T = INHIBIT(A, u)\nu = OR(C, B)"),
        ("T = PRIORITY AND(A, B)", "T = AND(A, p)\np = priority and(A, B)"),
    ],
)
def test_a_tree_is_right_however_it_is_arranged(right, equal):
    assert against_tree(right, equal).right


@pytest.mark.parametrize(
    ("right", "drawn", "cause", "occurred"),
    [
        ("T = PRIORITY AND(A, B)", "T = AND(A, B)", "tree_fires", [["B", "A"]]),
        ("T = EXCLUSIVE OR(A, B)", "T = OR(A, B)", "tree_fires", [["A", "B"], ["B", "A"]]),
        ("T = OR(A, B, C)", "T = OR(A, B)", "tree_is_silent", [["C"]]),
    ],
)
def test_a_wrong_tree_gets_a_state_shown_on_it(right, drawn, cause, occurred):
    finding = against_tree(right, drawn)
    assert (finding.cause, finding.details["occurred"] in occurred) == (cause, True)
    _, (picture,) = TREE.illustrate(TREE.clean(drawn), finding.details)
    assert picture.svg.count('class="failed"') == (3 if cause == "tree_fires" else 0)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("T = OR()", "“T” has no inputs"),
        ("T = OR(A, U)\nU = AND(B, V)\nV = OR(U)", "in a loop: (U, V|V, U)"),
        ("T = OR(A)\nU = OR(V)\nV = OR(U)", "in a loop"),
        ("T = OR(T)", "in a loop: T"),
        ("T = OR(A)\nU = OR(B)", "lead nowhere: T, U"),
        ("T = OR(A, a)", "same input twice"),
        ("T = ≥3(A, B)", "cannot have 3"),
        ("T = INHIBIT(A)", "needs two inputs"),
    ],
)
def test_a_malformed_tree_is_drawn_but_is_not_an_answer(text, message):
    reading = TREE.readings("x", text)["x"]
    assert re.search(message, reading.text)
    assert not reading.readable
    assert reading.view["svg"].count("data-gate") == text.count("=")


@given(st.text('TUAB=(),\n ≥2OR<&"', max_size=40))
def test_any_text_is_a_tree_or_a_message_and_its_names_stay_text(text):
    reading = TREE.readings("x", f'<b>"&amp; = OR(A)\n{text}')["x"]
    assert reading.readable or reading.text
    if reading.view:
        assert '<b>"&amp;' in "".join(ElementTree.fromstring(reading.view["svg"]).itertext())


def test_states_are_a_set():
    field, key = StatesField("x", Names(tuple("ABC"))), StatesKey(["111", "101"])
    assert judged(field, key, "1 0 1\r\n\n111; 1,1,1").right
    assert judged(field, key, ["111", "000", "001"]).details == {"missing": 1, "extra": 2}
    with pytest.raises(ValidationError, match="“11” is not a state"):
        field.clean("111\n11")
