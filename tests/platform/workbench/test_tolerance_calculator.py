import json
from pathlib import Path

import pytest
from scipy.stats import norm

from relialab.workbench.calculators import CALCULATORS
from tests.platform.workbench.bench import Bench, words_of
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
        ({"limits": [None, None]}, "At least one limit"),
        ({"parameters": {"U": {"nominal": 1}}}, "or an absolute one"),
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


def solve(formula, limits, only=(), runs=None, **x):
    calculator = CALCULATORS["tolerance"]
    model = {"formula": formula, "limits": limits, "parameters": {"x": x}}
    return calculator.solve(calculator.validate(model | ({"runs": runs} if runs else {})), only)


@pytest.mark.parametrize("limits", [[None, 1.1], [0.9, None]])
def test_an_absolute_tolerance_and_a_one_sided_limit(limits):
    answer = solve("1 + 50*x", limits, runs=10**5, nominal=0, absolute_tolerance=0.003)
    assert answer["sd"] == pytest.approx(0.05)
    assert answer["failure_probability"] == pytest.approx(norm.sf(2))
    assert answer["simulated"]["failure_probability"] == pytest.approx(norm.sf(2), rel=0.1)
    assert answer["warnings"] == []


@pytest.mark.parametrize("nominal", [10, -10])
def test_the_two_tolerances_add_up(nominal):
    x = {"nominal": nominal, "tolerance": 0.1, "absolute_tolerance": 1, "law": "uniform"}
    answer = solve("x", [nominal - 2, nominal + 1], runs=10**5, **x)
    assert answer["sd"] == pytest.approx(4 / 12**0.5)
    assert answer["simulated"]["probability"] == pytest.approx(0.75, abs=0.005)


def test_a_vanishing_slope_is_warned_of_and_the_simulation_is_offered():
    model = {"formula": "1/sqrt(1 + 400*(1000/x - x/1000)^2)", "limits": [0.9, 1.1]}
    model |= {"nominal": 1000, "tolerance": 0.05}
    (warning,) = solve(only=["sd"], **model)["warnings"]
    assert "as linear" in warning
    assert "Simulate it" in warning
    answer = solve(runs=10**5, **model)
    assert answer["simulated"]["failure_probability"] == pytest.approx(0.4675, abs=0.005)
    assert "Use the figures of the Monte Carlo method" in answer["warnings"][0]
    assert "warnings" not in solve(only=["simulated"], runs=10**4, **model)


def test_limits_that_a_uniform_part_cannot_leave():
    answer = solve("x", [95, 105], runs=10**4, nominal=100, tolerance=0.05, law="uniform")
    assert "normal law does not hold" in answer["warnings"][0]
    assert answer["simulated"]["failure_probability"] == 0


@pytest.mark.parametrize(
    ("formula", "x", "told"),
    [
        ("x", {"nominal": 0, "tolerance": 0.1}, "gives no spread: x."),
        ("x", {"nominal": 0, "absolute_tolerance": 1, "shift": 0.1}, "does not move a zero one"),
        ("sqrt(x - 0.95)", {"nominal": 1, "tolerance": 0.1}, "has no value for some"),
        ("sqrt(x - 0.95)", {"nominal": 1, "tolerance": 0.1}, "They count as failures"),
    ],
)
def test_what_is_dropped_is_warned_of(formula, x, told):
    assert told in " ".join(solve(formula, [-1, 1], runs=1000, **x)["warnings"])


def test_the_page_takes_an_absolute_tolerance_and_one_limit(school):
    bench = Bench(school.student, "tolerance")
    assert "data-warning" not in bench.post().text
    changes = {"formula": "x", "parameters": "x;0;;;uniform;2", "limits-0": "", "limits-1": "2"}
    assert "normal law does not hold" in words_of(bench.post(**changes))
    assert bench.saved.model["limits"] == [None, 2]
    assert bench.saved.result["sd"] == pytest.approx(4 / 12**0.5)
