"""The form holds a model just as the API or a file gave it."""

import pytest

from relialab.workbench.pages import PAGES
from tests.platform.workbench.bench import Bench

EVENTS = {"A": 0.1, "B": 0.2}
BOTH = {"type": "and", "inputs": ["A", "B"]}


def any_of(*inputs):
    return {"type": "or", "inputs": [*inputs]}


def tree(events, **gates):
    return {"top": "T", "gates": gates, "events": events}


MODELS = {
    "top under another gate": ("fault-tree", tree(EVENTS, T=BOTH, U=any_of("T", "A"))),
    "commas and quotes": (
        "fault-tree",
        tree(EVENTS | {"A, B": 0.5, '"A"': 0.3, '2", B': 0.4}, T=any_of("A, B", '"A"', '2", B')),
    ),
    "numbers as events": ("fault-tree", tree({"1": 0.1, "2": 0.2}, T=any_of(1, 2))),
    "numbers as junctions": (
        "two-mode",
        {
            "source": 0,
            "sink": 2,
            "blocks": [[1, 0, 1], [2, 2, 1]],
            "devices": {name: {"r": 0.9, "passive": 0.5} for name in "12"},
            "links": [2],
        },
    ),
    "values in quotes": (
        "lifetime",
        {
            "elements": [{"law": "normal", "mean": 1, "sd": 1, "truncated": "false"}],
            "time": 1,
            "runs": "10",
        },
    ),
    "efficiency of a failed state": (
        "markov",
        PAGES["markov"].example() | {"efficiency": {"1": 0.6, "2": 0.3}},
    ),
}


@pytest.mark.parametrize(("kind", "model"), MODELS.values(), ids=MODELS)
def test_an_edit_elsewhere_leaves_the_answer_as_it_was(school, kind, model):
    bench = Bench(school.student, kind).hold(model)
    field, text = next(iter(PAGES[kind].to_typed(bench.saved.model).items()))
    assert bench.faults(**{field: text + "\n"}) == {}
    expected = bench.client.post(f"/api/v1/calculators/{kind}/", model).json()
    assert expected.pop("warnings") == bench.saved.result.get("warnings", [])
    assert expected.items() <= bench.saved.result.items()


def test_a_failed_states_efficiency_is_faulted_at_its_own_table(school):
    assert [*Bench(school.student, "markov").faults(down="2;-1")] == ["down"]


def test_a_drawing_tells_apart_names_that_look_alike(school):
    bench = Bench(school.student, "fault-tree")
    bench.post(events="P1;0,1\np1;0,2\nX;0,5", drawing="T = AND(P1, x)")
    assert bench.saved.result["probability"] == pytest.approx(0.05)


@pytest.mark.parametrize("cell", ["7", "-0", "007", "1,000", "-2.50", "0,1", "1 000", "1e3"])
def test_a_cell_is_read_as_a_box_is(cell):
    fields = PAGES["wald"].fields({})
    assert repr(fields["readings"].clean(cell)) == repr([[fields["initial"].clean(cell)]])
