import json
from pathlib import Path

import pytest

from tests.school import client_for, do_runs

CASES = json.loads((Path(__file__).parents[2] / "data/tolerance.json").read_text("utf-8"))
URL, DIVIDER = "/api/v1/calculators/tolerance/", CASES[2]["model"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_it_matches_the_reference(case, school):
    answer = client_for(school.student).post(URL, case["model"]).json()
    for key, value in case["expect"].items():
        assert answer[key] == pytest.approx(value, rel=case["relative_error"], abs=0)


def test_a_long_simulation_is_a_run_and_comes_near_the_moments(school):
    client = client_for(school.student)
    reply = client.post(URL, DIVIDER | {"runs": 10**6, "seed": 3})
    assert reply.status_code == 202
    do_runs()
    simulated = client.get(reply.json()["url"]).json()["result"]["simulated"]
    for key in ("mean", "sd", "probability"):
        assert simulated[key] == pytest.approx(CASES[2]["expect"][key], rel=0.025)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"formula": "U*R3"}, "Character 3: “R3” is not a parameter"),
        ({"formula": "U/(R1-2*R2)"}, "“U/(R1-2*R2)” divides by zero"),
        ({"limits": [2, 1]}, "lower limit must come first"),
        ({"parameters": {"R 1": {"nominal": 1, "tolerance": 0}}}, "parameters.R 1"),
        ({"parameters": {"U": {"nominal": 1, "tolerance": 10}}}, "parameters.U.tolerance"),
        ({"formula": "U+" * 200 + "U", "runs": 10**8}, "runs at most"),
    ],
)
def test_a_bad_model_is_told_its_fault(change, message, school):
    reply = client_for(school.student).post(URL, DIVIDER | change)
    assert reply.status_code == 400
    assert message in json.dumps(reply.json(), ensure_ascii=False)
