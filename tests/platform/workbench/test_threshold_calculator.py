import json
from pathlib import Path

import pytest

from relialab.workbench.calculators import CALCULATORS, BadModelError
from tests.school import client_for

CASES = json.loads((Path(__file__).parents[2] / "data/threshold.json").read_text("utf-8"))
MODEL, CALCULATOR = CASES[0]["model"], CALCULATORS["threshold"]


def solve(*only, **change):
    return CALCULATOR.solve(CALCULATOR.validate(MODEL | change), only)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_it_matches_the_reference(case, school):
    answer = client_for(school.student).post("/api/v1/calculators/threshold/", case["model"]).json()
    for key, value in case["expect"].items():
        assert answer[key] == pytest.approx(value, rel=case["relative_error"], abs=0)


@pytest.mark.parametrize(
    ("method", "expected"), [("overlap", 12.75), ("accuracy", 10.25), ("information", 10.25)]
)
def test_a_feature_and_its_mirror_image_get_mirrored_thresholds(method, expected):
    answer = solve(method=method, features=[[x, -x] for [x] in MODEL["features"]])
    assert (answer["thresholds"], answer["signs"]) == ([expected, -expected], [">=", "<="])


def test_the_best_ranges_of_p0_are_given_or_none_is():
    best = {"above": 0.4, "up_to": 0.8, "accuracy": 0.7, "makers_risk": 0.4, "consumers_risk": 0.2}
    assert solve(risk_limit=0.2)["least_makers_risk"] == solve()["best"] == [best]
    assert solve(risk_limit=0.1)["least_makers_risk"] == []
    assert solve("decision_function")["decision_function"][:3] == [0.8, 0.8, 0.4]


def test_a_rule_that_rejects_nothing_has_no_makers_risk():
    [best] = solve(method="overlap", features=[[0], [0], [1]], classes=[1, 2, 1])["best"]
    assert (best["above"], best["makers_risk"]) == (None, None)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"method": "median"}, "method: "),
        ({"classes": [1] * 10}, "classes: Both classes"),
        ({"classes": [1, 2]}, "classes: One class is needed for each row"),
        ({"classes": [1, 0] * 5}, "classes[1]: A class is"),
        ({"classes": [True, 2] * 5}, "classes[0]: A class is"),
        ({"classes": [1, 2] * 50_001}, "classes: There may be 100000 at most"),
        ({"features": []}, "features: "),
        ({"features": [1] * 10}, "features[0]: "),
        ({"features": [[1], None]}, "features[1]: "),
        ({"features": [[1], [None]]}, "features[1][0]: A number is needed"),
        ({"features": [[1], [float("nan")]]}, "features[1][0]: "),
        ({"features": [[1], [1, 2]]}, "features[1]: Every part needs"),
        ({"features": [[x, 5] for x in range(10)]}, "features[*][1]: This feature is the same"),
        ({"features": [[1] * 13]}, "features[0]: There may be 12 at most"),
        ({"risk_limit": 10}, "risk_limit: "),
    ],
)
def test_a_bad_model_is_told_its_one_fault(change, message):
    with pytest.raises(BadModelError) as refusal:
        solve(**change)
    assert str(refusal.value).startswith(message)
    assert len(refusal.value.problems) == 1
