import json
from pathlib import Path

import pytest

from relialab.workbench.calculators import CALCULATORS, BadModelError
from tests.school import client_for

CASES = json.loads((Path(__file__).parents[2] / "data/degradation.json").read_text("utf-8"))
SMALL = {
    "times": [0, 100],
    "limits": [5, None],
    "groups": [[[8, 8], [12, 10]], [[7, 8], [17, 16]]],
    "control": [[4, 4], [9, 8], [14, 12]],
}
NARROW = {"control": [[9, 8], [9.1, 8]]}


def solve(change, only=()):
    calculator = CALCULATORS["degradation"]
    return calculator.solve(calculator.validate(SMALL | change), only)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_it_matches_the_reference(case, school):
    reply = client_for(school.student).post("/api/v1/calculators/degradation/", case["model"])
    for key, value in case["expect"].items():
        assert reply.json()[key] == pytest.approx(value, rel=case["relative_error"], abs=0)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"times": [1, 100]}, "times: Times must start at 0"),
        ({"times": [0, 0]}, "times: Times must start at 0"),
        ({"limits": [None, None]}, "limits: At least one"),
        ({"limits": [2, 1]}, "limits: The lower limit"),
        ({"control": [[1, 2], [3]]}, "control[1]: A part needs a reading at each time: 2, not 1"),
        ({"control": [[1, 2], [3, None]]}, "control[1][1]: "),
        ({"control": [[1, 2]]}, "control: "),
        ({"groups": SMALL["groups"][:1]}, "groups: "),
        ({"groups": SMALL["groups"][:1] * 2}, "groups: The groups' initial means"),
        ({"limits": [100, None]}, "error: This cannot be computed: no part"),
        (NARROW, "predicted: This cannot be computed: the forecast standard deviation at time 100"),
        ({"times": [0, 1e-320]}, "a coefficient must be a finite number"),
    ],
)
def test_a_bad_model_is_told_its_fault(change, message):
    with pytest.raises(BadModelError) as refusal:
        solve(change)
    assert message in str(refusal.value)


def test_what_can_be_computed_can_be_asked_for_alone():
    answer = solve(NARROW, only=["sd", "observed"])
    assert answer["sd"][0] < 0
    assert answer["observed"] == [1]


def test_the_size_is_limited(monkeypatch):
    monkeypatch.setattr("relialab.workbench.calculators.degradation.calculator.MAX_READINGS", 13)
    with pytest.raises(BadModelError, match="13 readings in all, not 14"):
        solve({})
