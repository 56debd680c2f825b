import json
from pathlib import Path

import pytest

from relialab.workbench.calculators import CALCULATORS, BadModelError
from tests.school import client_for

CASES = json.loads((Path(__file__).parents[2] / "data/markov.json").read_text("utf-8"))
MODEL = {"transitions": [["a", "b", 1e-9], ["b", "a", 1]], "up": ["a"], "start": "a"}
CALCULATOR = CALCULATORS["markov"]


def solve(*only, **change):
    answer = CALCULATOR.solve(CALCULATOR.validate(MODEL | change), only)
    return json.loads(json.dumps(answer, allow_nan=False))


def line(size):
    steps = [(str(n), str(n + 1)) for n in range(size - 1)]
    transitions = [[a, b, 1e-3] for a, b in steps] + [[b, a, 1] for a, b in steps]
    return {"transitions": transitions, "up": [str(n) for n in range(5)], "start": "0"}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_it_matches_the_reference(case, school):
    answer = client_for(school.student).post("/api/v1/calculators/markov/", case["model"]).json()
    for key, value in case["expect"].items():
        assert answer[key] == pytest.approx(value, rel=case["relative_error"], abs=0)
    assert answer["notes"] == []


def test_tiny_chances_of_failure_are_outputs_of_their_own():
    answer = solve(time=1e-11)
    keys = ("unavailability", "unavailability_at_time", "unreliability_at_time")
    assert [answer[key] for key in keys] == pytest.approx([1e-9, 1e-20, 1e-20], rel=1e-8, abs=0)


def test_a_state_without_an_efficiency_has_1_if_it_works_and_0_if_not():
    assert solve(efficiency={})["effectiveness"] == pytest.approx(1 - 1e-9, rel=1e-14)


def test_a_system_without_repair_has_a_mean_life_and_no_availability_in_the_end():
    answer = solve(transitions=[["a", "b", 0.25], ["a", "b", 0.25], ["c", "a", 1]])
    assert (answer["mean_time_to_failure"], answer["availability"]) == (2, 0)
    assert [note[-4:] for note in answer["notes"]] == [": c.", ": b.", ": a."]


def test_a_system_that_may_never_fail_is_told_so():
    answer = solve(transitions=[["a", "b", 1], ["a", "c", 3]], up=["a", "c"], time=1e3)
    assert answer["mean_time_to_failure"] is None
    assert (answer["availability"], answer["reliability_at_time"]) == pytest.approx((0.75, 0.75))
    assert "no single stationary" in answer["notes"][-2]
    assert "may never fail" in answer["notes"][-1]


def test_a_chain_in_which_nothing_happens_stays_at_its_start():
    answer = solve(transitions=[["a", "b", 0]], time=5)
    assert (answer["stationary"], answer["reliability_at_time"]) == ({"a": 1, "b": 0}, 1)


def test_a_mean_time_beyond_floats_leaves_the_other_figures():
    answer = solve(**line(120) | {"up": [str(n) for n in range(119)]})
    assert (answer["availability"], answer["mean_time_to_failure"]) == (1, None)
    assert "too long" in answer["notes"][0]


def test_ten_thousand_states_are_solved_but_not_followed_for_ever():
    model = CALCULATOR.validate(line(10**4) | {"time": 1e9})
    assert CALCULATOR.is_long(model, ["unavailability"])
    answer = CALCULATOR.solve(model, ["unavailability"])
    assert answer == {"unavailability": pytest.approx(1e-15, rel=1e-12, abs=0)}
    with pytest.raises(BadModelError, match="reliability_at_time: The model is too large"):
        CALCULATOR.solve(model, ["reliability_at_time"])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"transitions": []}, "transitions: "),
        ({"transitions": [["a", "b"], 5]}, "transitions[0]: A transition is two"),
        ({"transitions": [["a", ["b"], 1]]}, "transitions[0]: A transition is two"),
        ({"transitions": [["a", "", 1]]}, "transitions[0]: "),
        ({"transitions": [["a", "b", 1], ["a", "a", 1]]}, "transitions[1]: A transition must"),
        ({"transitions": [["a", "b", -1]]}, "transitions[0]: A rate is 0, or"),
        ({"transitions": [["a", "b", "1"]]}, "transitions[0]: A number is needed"),
        ({"transitions": [["a", "b", float("nan")]]}, "transitions[0]: "),
        ({"transitions": [["a", "b", 1]] * 200_001}, "transitions: There may be 200000"),
        ({"start": "c"}, "start: No transition names"),
        ({"up": ["a", "c"]}, "up[1]: No transition names"),
        ({"efficiency": {"c": 1}}, "efficiency.c: No transition names"),
        ({"time": -1}, "time: "),
    ],
)
def test_a_bad_model_is_told_its_one_fault(change, message):
    with pytest.raises(BadModelError) as refusal:
        solve(**change)
    assert str(refusal.value).startswith(message)
    assert len(refusal.value.problems) == 1
