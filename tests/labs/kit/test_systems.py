import itertools
import math
from xml.etree import ElementTree

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from engine.network import works
from labs.kit import systems
from labs.kit.diagrams import block_diagram_svg, network_of
from tests.labs.arithmetic import gives

R = {"A": 0.9, "B": 0.8, "C": 0.75, "D": 0.6, "E": 0.55, "F": 0.3}
JUNCTIONS = st.sampled_from(["in", "out", *"123"])
BLOCKS = st.tuples(st.sampled_from("ABCDEF"), JUNCTIONS, JUNCTIONS).filter(lambda b: b[1] != b[2])


@given(st.lists(BLOCKS, min_size=5, max_size=14))
def test_any_diagram_folds_to_the_sum_over_its_working_states(blocks):
    assume({"in", "out"} <= {end for block in blocks for end in block[1:]})
    network = network_of(blocks)
    assume(works(network, R))
    states = (set(up) for size in range(7) for up in itertools.combinations(R, size))
    expected = sum(
        math.prod(r if device in up else 1 - r for device, r in R.items())
        for up in states
        if works(network, up)
    )
    chances = systems.quantities("r", "a reliability", R, str)
    folded = systems.folding(network, chances, "R", "%(part)s", label=str)
    assert float(folded.whole) == pytest.approx(expected)
    assert len({line.symbol for line in folded.lines}) == len(folded.lines)
    assert all(gives(line.substitution, line.result.tex) for line in folded.lines)


@pytest.mark.parametrize(("k", "expected"), [(2, 1 - 0.1**4 - 4 * 0.9 * 0.1**3), (3, 0.9477)])
def test_a_vote_is_summed_over_its_shorter_side(k, expected):
    devices = ("D1", "D2", "D3", "D4")
    network = systems.network_of_stages([systems.AtLeast(k, devices)])
    chances = systems.quantities("r", "a reliability", dict.fromkeys(devices, 0.9))
    folded = systems.folding(network, chances, "R", "%(part)s")
    assert (len(folded.lines), float(folded.whole)) == (3, pytest.approx(expected))


def test_stage_formulas_give_each_stage_and_their_product():
    stages = [systems.any_of("D1", "D2"), systems.one("CPU")]
    found = systems.stage_formulas(stages, {"D1": 0.9, "D2": 0.8, "CPU": 0.5}, of="r", to="R")
    assert [line.latex.rpartition(" = ")[2] for line in found] == ["0.98", "0.5", "0.49"]


def test_a_sheet_is_one_document_with_every_panel_and_heading():
    panel = block_diagram_svg([["A", "in", "out"]], str)
    sheet = systems.sheet_svg([(heading, panel) for heading in ("x < y", "2", "3")], 2)
    texts = [node.text for node in ElementTree.fromstring(sheet).iterfind(".//{*}text")]
    assert (sheet.count("<svg"), texts) == (1, ["x < y", "A", "2", "A", "3", "A"])
