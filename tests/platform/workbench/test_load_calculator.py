import json
from pathlib import Path

import pytest
from django.core.management import call_command

from tests.school import client_for

CASES = json.loads((Path(__file__).parents[2] / "data/load.json").read_text("utf-8"))
MODEL = CASES[2]["model"]


def without(*keys):
    return {key: value for key, value in MODEL.items() if key not in keys}


@pytest.fixture
def calc(tmp_path, capsys):
    def run(model, *options):
        path = tmp_path / "model.json"
        path.write_text(json.dumps(model))
        try:
            call_command("calc", "load", str(path), *options)
        except SystemExit as exit:
            return exit.code, capsys.readouterr().err
        return json.loads(capsys.readouterr().out)

    return run


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_the_reference(calc, case):
    answer, expect = calc(case["model"]), case["expect"]
    assert answer["region"] == expect["region"]
    assert answer["load"] == {
        name: pytest.approx(found, rel=case["relative_error"], abs=0)
        for name, found in expect["load"].items()
    }


def test_the_api_names_the_overloaded_element_and_its_corner(school):
    url = "/api/v1/calculators/load/"
    answer = client_for(school.student).post(url, MODEL, content_type="application/json").json()
    assert answer["overloaded"] == ["R3"]
    assert [n for n, side in answer["worst_corner"]["R3"].items() if side == "low"] == ["R1", "R4"]
    assert answer["peak"]["R3"]["load_factor"] == pytest.approx(0.764342689)


def test_the_other_stages(calc):
    follower = without("R4") | {"stage": "emitter-follower", "model": "simplified"}
    follower |= {"R1": 2000, "R2": 2000, "R3": 90, "supply": 20, "beta": [99, 99]}
    # 10 V behind 1 kΩ drive 1 mA into 100 × 90 Ω.
    assert calc(follower)["load"]["VT1"]["nominal"] == pytest.approx(0.099 / 0.1)
    amplifier = without("R4", "beta") | {"stage": "inverting-amplifier", "input_voltage": 1}
    amplifier |= {"R1": 1000, "R2": 9000, "R3": 1000}
    # 1.1 V × 9900 / 900 = 12.1 V across 900 Ω.
    assert calc(amplifier)["load"]["R3"]["max"] == pytest.approx(12.1**2 / 900 / 0.125)


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (MODEL | {"R1": 0}, "R1: Must be above 0, not 0."),
        (MODEL | {"tolerance": 10}, "tolerance: Must be below 1, not 10."),
        (MODEL | {"beta": [60, 20]}, "beta: The lower limit must come first."),
        (MODEL | {"model": "ideal"}, "model:"),
        (without("R4"), "R4: The stage “common-emitter” takes: R1, R2, R3, R4, supply, beta."),
        (MODEL | {"stage": "emitter-follower"}, "R4: The stage “emitter-follower” takes"),
    ],
)
def test_a_bad_model_is_told_its_fault(calc, model, message):
    code, error = calc(model)
    assert code == 2
    assert message in error
