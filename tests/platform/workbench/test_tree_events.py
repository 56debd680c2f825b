"""Events of a tree that are constants or have no probability."""

import pytest

from relialab.workbench.calculators import CALCULATORS, BadModelError
from relialab.workbench.pages import PAGES
from tests.platform.workbench.bench import Bench, words_of

GATES = {
    "T": {"type": "or", "inputs": ["L", "R"]},
    "L": {"type": "and", "inputs": ["A", "H"]},
    "R": {"type": "and", "inputs": ["A", "B"]},
}


def tree(**events):
    return {"top": "T", "gates": GATES, "events": {"A": 0.01, "B": 0.5, "H": True} | events}


def solved(model, *only):
    calculator = CALCULATORS["fault-tree"]
    return calculator.solve(calculator.validate(model), only)


def test_a_house_event_is_in_no_cut_set_and_has_no_importance():
    assert solved(tree())["minimal_cut_sets"] == [["A"]]
    assert solved(tree(H=False))["minimal_cut_sets"] == [["A", "B"]]
    found = solved(tree(), "importance")["importance"]
    assert {event: own["birnbaum"] for event, own in found.items()} == {"A": 1, "B": 0}


@pytest.mark.parametrize(("state", "cuts"), [(True, [[]]), (False, [])])
def test_house_events_may_decide_the_top(state, cuts):
    answer = solved(tree(A=state))
    assert answer["gates"] == {"T": state, "L": state, "R": state / 2}
    assert (answer["probability"], answer["minimal_cut_count"]) == (state, state)
    assert answer["minimal_cut_sets"] == cuts


def test_a_tree_without_probabilities_gives_its_cut_sets():
    model = tree(A=None, B=None, H=False)
    answer = solved(model)
    assert (answer["minimal_cut_sets"], "probability" in answer) == ([["A", "B"]], False)
    assert answer["warnings"][0].endswith("left out: A, B.")
    assert solved(model, "minimal_cut_sets") == {"minimal_cut_sets": [["A", "B"]]}
    for key in ("probability", "gates", "importance"):
        with pytest.raises(BadModelError, match="have no probability: A, B"):
            solved(model, key)


def test_a_probability_that_does_not_matter_may_be_unknown():
    assert solved(tree(A=False, B=None))["probability"] == 0


def test_the_time_is_repeated():
    assert solved(tree() | {"time": 8760})["time"] == 8760
    assert "time" not in solved(tree())


@pytest.mark.parametrize("as_tables", [False, True])
def test_the_form_keeps_them(as_tables):
    page, model = PAGES["fault-tree"], tree(A=False, B=None) | {"time": 10}
    assert repr(page.read(page.to_typed(model, as_tables=as_tables))[0]["events"]) == repr(
        model["events"]
    )
    assert page.read(page.to_typed(model, as_tables=as_tables))[0] == model


def test_the_page_shows_what_can_be_given(school):
    bench = Bench(school.student, "fault-tree")
    assert "have no probability" in words_of(bench.hold(tree(A=None)).post())
    assert "the top event is certain" in words_of(bench.hold(tree(A=True)).post())
    assert "leave its numbers empty" in bench.faults(events="A;0,1;true\nB\nH")["events"]
