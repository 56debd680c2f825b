import json
from pathlib import Path

import pytest

from relialab.workbench.calculators import CALCULATORS, BadModelError
from tests.school import client_for

CASES = json.loads((Path(__file__).parents[2] / "data/imitation.json").read_text("utf-8"))
MODEL = CASES[0]["model"]
SATURATING = [[x, 500 - 300 / x] for x in (1, 2, 3, 4)]


def solve(change, only=()):
    calculator = CALCULATORS["imitation"]
    return calculator.solve(calculator.validate(MODEL | change), only)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_it_matches_the_reference(case, school):
    reply = client_for(school.student).post("/api/v1/calculators/imitation/", case["model"])
    for key, value in case["expect"].items():
        assert reply.json()[key] == pytest.approx(value, rel=case["relative_error"], abs=0)


def test_it_recovers_the_manuals_formulas():
    answer = solve({})
    best = [answer[key][0] for key in ("factor_fits", "ageing_fits")]
    assert [fit["family"] for fit in best] == ["exponential", "offset-power"]
    found = [fit[name] for fit in best for name in ("factor", "exponent", "offset")]
    assert found == pytest.approx([75, 0.309, 0, 2.4, 0.47, 615], rel=1e-5)
    assert (answer["value"], answer["extrapolated"]) == (pytest.approx(867.171116), False)


def test_a_point_at_no_age_is_welcome_and_extrapolation_is_flagged():
    answer = solve({"ageing": [[0, 615], *MODEL["ageing"][:4]]})
    assert (answer["level"], answer["extrapolated"]) == (pytest.approx(7.921515242), True)
    assert solve({"factor": MODEL["factor"][:4]})["extrapolated"]


def test_the_fits_can_be_had_when_there_is_no_level():
    fits = solve({"factor": SATURATING}, only=["factor_fits"])["factor_fits"]
    assert fits[0]["family"] == "hyperbolic"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"factor": SATURATING}, "level: .* hyperbolic curve never reaches 867.171"),
        ({"factor": [[1, 2], [1, 3], [2, 4]]}, "factor: A curve needs points at 3"),
        ({"factor": [[1, 2], [2, 2], [3, 2]]}, "factor: The parameter does not change"),
        ({"factor": [[1, 2], [2], [3, 4]]}, r"factor\[1\]: "),
        ({"factor": [[1, 2], [2, "3"], [3, 4]]}, r"factor\[1\]\[1\]: A number is needed"),
        ({"factor": [[1e-200 * x, x] for x in (1, 2, 3)]}, "no finite coefficients"),
        ({"ageing": [[1, 2], [-2, 3], [3, 4]]}, r"ageing\[1\]: A time cannot be negative"),
        ({"ageing": [[1, 2]] * 1001}, "ageing: There may be 1000 at most"),
        ({"ageing": "none"}, "ageing: "),
        ({"ageing": MODEL["factor"], "time": 1e9}, "value: .* no finite value"),
        ({"time": -1}, "time: "),
    ],
)
def test_a_bad_model_is_told_its_fault(change, message):
    with pytest.raises(BadModelError, match=message):
        solve(change)
