import json
from pathlib import Path

import pytest

from relialab.workbench.calculators import CALCULATORS, BadModelError
from tests.school import client_for

CASES = json.loads((Path(__file__).parents[2] / "data/wald.json").read_text("utf-8"))
MODEL = CASES[0]["model"]


def solve(change, only=()):
    calculator = CALCULATORS["wald"]
    return calculator.solve(calculator.validate(MODEL | change), only)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_it_matches_the_reference(case, school):
    reply = client_for(school.student).post("/api/v1/calculators/wald/", case["model"])
    found, expected = reply.json(), dict(case["expect"])
    assert found.pop("warnings") == []
    assert found.pop("decision") == expected.pop("decision")
    assert found == pytest.approx(expected, rel=case["relative_error"], abs=0)


def test_too_few_readings_leave_the_test_open():
    answer = solve({"readings": MODEL["readings"][:13]})
    assert (answer["decision"], answer["readings_used"]) == ("continue", 13)


def test_a_fast_drift_is_rejected_and_the_stages_show_when():
    readings = [-0.06 + 0.001 * 15 * i for i in range(1, 30)]
    stages = solve({"readings": readings}, ["stages"])["stages"]
    assert [stage["decision"] for stage in stages] == ["continue"] * 6 + ["reject"]
    assert [stage["rate"] for stage in stages] == pytest.approx([0.001] * 7)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"interval": 0}, "interval: Must be above 0"),
        ({"variance": "1"}, "variance: A number is needed"),
        ({"reject_rate": 0.0002}, "reject_rate: Must be above accept_rate"),
        ({"alpha": 1}, "alpha: Must be below 1"),
        ({"alpha": 0.8}, "beta: The two risks"),
        ({"readings": []}, "readings: "),
        ({"readings": [0, None]}, r"readings\[1\]: "),
        ({"readings": [0] * 2001}, "readings: There may be 2000 at most"),
        ({"interval": 1e-200}, "interval: .* 1e-30"),
        (
            {"variance": 1e99, "accept_rate": 0, "reject_rate": 1e-300},
            "cannot be computed: the distance between the bounds",
        ),
        ({"interval": 1e-300, "readings": [1e99]}, "interval: .* 1e-30"),
    ],
)
def test_a_bad_model_is_told_its_fault(change, message):
    with pytest.raises(BadModelError, match=message):
        solve(change)
