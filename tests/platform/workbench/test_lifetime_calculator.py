import math
import re

import pytest

from relialab.workbench import keeping
from relialab.workbench.calculators import CALCULATORS
from tests.platform.workbench.bench import Bench, words_of

CALCULATOR = CALCULATORS["lifetime"]
EXPONENTIAL = {"law": "exponential", "rate": 1e-6}


def solve(*elements, only=(), **rest):
    model = {"elements": [*elements], "time": 90_000, "runs": 10_000} | rest
    return CALCULATOR.solve(CALCULATOR.validate(model), only)


@pytest.mark.parametrize(
    ("parameters", "shape"),
    [
        ({"rho": 1e-310, "beta": 62}, 62),
        ({"scale": 1e5, "shape": 2}, 2),
        ({"scale": 1e5, "shape": 100}, 100),
    ],
)
def test_a_weibull_law_is_solved_and_simulated_however_steep(parameters, shape):
    answer = solve({"law": "weibull", **parameters})
    mean = 1e5 * math.gamma(1 + 1 / shape)
    assert answer["unreliability"] == pytest.approx(-math.expm1(-(0.9**shape)), rel=1e-9)
    assert answer["mean_life"] == pytest.approx(mean, rel=1e-9)
    assert answer["simulated"]["mean_life"] == pytest.approx(mean, rel=0.02)
    assert answer["warnings"] == []


@pytest.mark.parametrize(
    ("elements", "rest", "told"),
    [
        ([{"law": "lognormal", "mu": 5, "sigma": 5}], {}, "mean life .* No simulation"),
        ([{"law": "weibull", "scale": 10, "shape": 0.2}], {}, "mean life .* or more"),
        ([{"law": "normal", "mean": 10, "sd": 0.001}, EXPONENTIAL], {}, "mean life"),
        ([EXPONENTIAL], {"gamma": 99.99}, "gamma-percent life .* 36.887 or more"),
    ],
    ids=["a long tail", "a flat law", "rare early failures", "a high level"],
)
def test_an_interval_that_cannot_be_trusted_is_warned_of(elements, rest, told):
    (warning,) = solve(*elements, only=["simulated"], **rest)["warnings"]
    assert re.search(told, warning)
    assert "warnings" not in solve(*elements, only=["mean_life"], **rest)


def test_a_long_tail_that_another_element_cuts_off_is_no_cause_for_warning():
    answer = solve({"law": "lognormal", "mu": 5, "sigma": 5}, {"law": "exponential", "rate": 0.01})
    assert answer["warnings"] == []


def test_the_page_takes_a_scale_and_a_shape_and_shows_the_warning(school):
    bench = Bench(school.student, "lifetime")
    page = bench.post(elements="A;Weibull: scale η, shape β;1000;0,2")
    element = {"name": "A", "law": "weibull", "scale": 1000, "shape": 0.2}
    assert bench.saved.model["elements"] == [element]
    assert "cannot be trusted" in words_of(page)
    bench.hold(bench.saved.model)
    assert keeping.typed_of(bench.saved)["elements"] == "A\tweibull-scale\t1000\t0.2"
