"""Laws, importance and rare orders in block diagrams and fault trees."""

import json
import math

import pytest

from relialab.workbench import keeping
from relialab.workbench.calculators import CALCULATORS, BadModelError
from relialab.workbench.models import SavedModel
from relialab.workbench.pages import PAGES, FormError
from tests.platform.workbench.bench import Bench, words_of

RATE = {"law": "exponential", "rate": 1e-3}
Q = 1 - math.exp(-1)


def pair(first=RATE, second=RATE, **rest):
    blocks, devices = [["A", "a", "b"], ["B", "a", "b"]], {"A": first, "B": second}
    return {"source": "a", "sink": "b", "blocks": blocks, "devices": devices, "time": 1000} | rest


def tree(first=RATE, second=0.5, kind="and", inputs="AB"):
    gates = {"T": {"type": kind, "inputs": [*inputs]}}
    return {"top": "T", "gates": gates, "events": {"A": first, "B": second}, "time": 1000}


def kind_of(model):
    return "fault-tree" if "top" in model else "network"


def solved(model, *only):
    calculator = CALCULATORS[kind_of(model)]
    return calculator.solve(calculator.validate(model), only)


def test_a_diagram_of_laws_gives_its_mean_life():
    answer = solved(pair(RATE | {"p": 0.5}))
    assert answer["reliability"] == pytest.approx(1 - Q**2)
    assert answer["effectiveness"] == pytest.approx(1 - Q * (1 - (1 - Q) / 2))
    assert (answer["mean_life"], answer["time"]) == (pytest.approx(1500), 1000)
    assert answer["warnings"] == []
    curve = solved(pair(), "curve")["curve"]
    expected = [1 - (1 - math.exp(-t / 1000)) ** 2 for t in curve["time"]]
    assert curve["reliability"] == pytest.approx(expected)


def test_a_device_that_does_not_age_is_pointed_out():
    answer = solved(pair(second={"r": 0.5}))
    assert (answer["mean_life"], "is infinite" in answer["warnings"][0]) == (None, True)
    answer = solved(pair(second={"r": 0.5}, blocks=[["A", "a", "m"], ["B", "m", "b"]]))
    assert (answer["mean_life"], "“B”" in answer["warnings"][0]) == (pytest.approx(500), True)


def test_an_event_may_have_a_law():
    assert solved(tree())["probability"] == pytest.approx(Q / 2)
    rare = tree(RATE | {"rate": 1e-12}, {"law": "weibull", "rho": 1e-15, "beta": 2}, "priority-and")
    assert solved(rare)["probability"] == pytest.approx(2e-18 / 3, rel=1e-6, abs=0)


@pytest.mark.parametrize("model", [pair(second={"r": 0.5}), tree()], ids=kind_of)
def test_an_infinite_ratio_is_null_and_shown_as_a_sign(school, model):
    found = solved(model, "importance")["importance"]["A"]
    assert (found["risk_achievement"], found["risk_reduction"]) == (pytest.approx(1 / Q), None)
    bench = Bench(school.student, kind_of(model)).hold(model)
    assert "∞" in words_of(bench.post())


def test_a_simulation_with_too_few_missions_says_so():
    model = tree(1e-9, 1e-9, "priority-and", "AAB")
    assert solved(model)["probability"] == pytest.approx(5e-19, rel=0.02, abs=0)
    assert solved(model)["warnings"] == []
    assert "can be trusted: T." in solved(model | {"runs": 20}, "probability")["warnings"][0]


@pytest.mark.parametrize(
    ("model", "told"),
    [
        ({k: v for k, v in pair().items() if k != "time"}, "time: “A” has a law"),
        ({k: v for k, v in tree().items() if k != "time"}, "time: “A” has a law"),
        (pair(RATE | {"r": 0.9}), "devices.A.r: A device needs either"),
        (pair({}), "devices.A.r: A device needs either"),
        (pair({"rate": 1}), "devices.A.law: A device needs either"),
        (pair({"law": "normal", "mean": 1}), "devices.A.sd: The law “normal” takes"),
        (tree(RATE | {"rate": -1}), "events.A.rate: Must be above 0"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_law_names_the_place(model, told):
    with pytest.raises(BadModelError, match=told):
        solved(model)


@pytest.mark.parametrize("make", [pair, tree])
@pytest.mark.parametrize(
    "law",
    [
        RATE,
        {"law": "weibull", "rho": 1e-3, "beta": 0.5},
        {"law": "weibull", "scale": 1e4, "shape": 2},
        {"law": "normal", "mean": 900, "sd": 400, "truncated": False},
        {"law": "lognormal", "mu": 0, "sigma": 1},
    ],
)
def test_the_form_keeps_a_law(make, law):
    model = make(law)
    page = PAGES[kind_of(model)]
    assert page.read(page.to_typed(model, as_tables=True))[0] == model
    assert page.read(page.to_typed(model))[0]["time"] == 1000


@pytest.mark.parametrize(
    ("row", "told"),
    [
        ("A;;;exponential;-1", "A, λ, ρ, η, m, μ: Must be above 0"),
        ("A;0,9;;exponential;1", "both a probability and a law"),
        ("A;0,9;;;1", "Choose the law"),
    ],
)
def test_a_fault_in_a_row_is_named(school, row, told):
    bench = Bench(school.student, "network").hold(pair())
    assert told in bench.faults(devices=f"{row}\nB;0,9")["devices"]


def test_every_bad_cell_of_the_events_is_marked_at_once():
    page = PAGES["fault-tree"]
    events = "A;1,5\nB;0,5;true\nC;;exponential;-1\nD;;;;2"
    with pytest.raises(FormError) as caught:
        page.read(page.to_typed(tree()) | {"events": events})
    assert caught.value.cells["events"].keys() == {(0, 1), (1, 1), (2, 3), (3, 4)}


def test_a_form_and_an_answer_saved_without_the_newer_keys_still_open(school):
    bench = Bench(school.student, "fault-tree").hold(tree(0.1))
    typed = {"events": "A\t0.1\nB\t0.5", "drawing": "T = AND(A, B)", "runs": "", "seed": ""}
    ranks = {"A": {"birnbaum": 0.5, "fussell_vesely": 1}}
    answer = {"probability": 0.05, "method": "exact", "importance": ranks}
    SavedModel.objects.update(typed=typed, is_edited=True, answer=json.dumps(answer))
    assert "Birnbaum" in words_of(bench.client.get(bench.url))
    assert keeping.present_model(bench.saved)["events"] == {"A": 0.1, "B": 0.5}
