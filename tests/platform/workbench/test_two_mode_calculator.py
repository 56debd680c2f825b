import json
from pathlib import Path

import pytest

from relialab.workbench.calculators import CALCULATORS, BadModelError
from tests.school import client_for, do_runs

CASES = json.loads((Path(__file__).parents[2] / "data/two-mode.json").read_text("utf-8"))
MODEL, CALCULATOR = CASES[0]["model"], CALCULATORS["two-mode"]
URL = "/api/v1/calculators/two-mode/"


def solve(model):
    return CALCULATOR.solve(CALCULATOR.validate(model))


def side_by_side(count, *, linked=False, r=0.9, passive=0.8):
    names = [str(number) for number in range(count)]
    return {
        "source": "a",
        "sink": "b",
        "blocks": [[name, "a", "b"] for name in names],
        "devices": {name: {"r": r, "passive": passive} for name in names},
    } | ({"links": names} if linked else {})


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_it_matches_the_reference(case, school):
    answer = client_for(school.student).post(URL, case["model"]).json()
    for key, value in case["expect"].items():
        assert answer[key] == pytest.approx(value, rel=case["relative_error"], abs=0)
    assert answer["states"] == 243


def test_many_plain_blocks_are_quick_and_tiny_results_keep_their_digits():
    model = side_by_side(100, passive=1)
    assert not CALCULATOR.is_long(CALCULATOR.validate(model), ["reliability"])
    answer = solve(model)
    assert (answer["reliability"], answer["false_signal"]) == (1, 0)
    assert answer["unreliability"] == pytest.approx(1e-100, rel=1e-12, abs=0)


def test_a_block_conducts_one_way_unless_it_is_a_link():
    model = side_by_side(1) | {"source": "b", "sink": "a"}
    assert solve(model)["no_signal"] == 1
    assert solve(model | {"links": ["0"]})["reliability"] == pytest.approx(0.9)


def test_long_work_is_a_run(school):
    client = client_for(school.student)
    response = client.post(URL, side_by_side(17, linked=True))
    assert response.status_code == 202
    do_runs()
    result = client.get(f"/api/v1/runs/{response.json()['id']}/").json()["result"]
    assert result["reliability"] == pytest.approx(0.98**17 - 0.08**17)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"links": ["5", "6"]}, "links[1]: “6” is not among the devices"),
        ({"links": "5"}, "links: "),
        ({"sink": "a"}, "sink: Must differ"),
        ({"sink": "z"}, "sink: No block touches"),
        ({"blocks": [["9", "a", "b"]]}, "blocks[0]: “9” is not among"),
        ({"blocks": [["1", "a"]]}, "blocks[0]: "),
        ({"blocks": [["1", "a", "b"]]}, "devices.2: This device stands in no block"),
        ({"devices": {"1": {"r": 0.9}}}, "devices.1.passive: "),
        ({"devices": {"1": {"r": 0.9, "passive": 80}}}, "devices.1.passive: A probability"),
        ({"devices": {"1": {"r": float("nan"), "passive": 1}}}, "devices.1.r: "),
        (side_by_side(27, linked=True), "blocks: Once series and parallel blocks are merged, 26"),
        (side_by_side(501), "blocks: "),
    ],
)
def test_a_bad_model_is_refused_with_its_place(change, message):
    with pytest.raises(BadModelError) as refusal:
        CALCULATOR.validate(MODEL | change)
    assert message in str(refusal.value)
