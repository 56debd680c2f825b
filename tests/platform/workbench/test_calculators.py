import json
import subprocess
from pathlib import Path

import pytest
from django.core.management import call_command

from tests.processes import COMMAND, environment
from tests.school import client_for, do_runs

CASES = json.loads((Path(__file__).parents[2] / "data/lifetime.json").read_text("utf-8"))
MODEL, EXPECT = CASES[1]["model"], CASES[1]["expect"]
URL = "/api/v1/calculators/lifetime/"


def agrees(answer, expect, error):
    return {key: answer[key] for key in expect} == pytest.approx(expect, rel=error, abs=0)


@pytest.fixture
def calc(tmp_path, capsys):
    def run(content, *options):
        path = tmp_path / "model.json"
        path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        try:
            call_command("calc", "lifetime", str(path), *options)
        except SystemExit as exit:
            return exit.code, capsys.readouterr().err
        return json.loads(capsys.readouterr().out)

    return run


@pytest.mark.process
def test_the_command_matches_the_reference_with_no_data_folder(tmp_path):
    for number, case in enumerate(CASES):
        (tmp_path / f"{number}.json").write_text(json.dumps(case["model"]))
    files = ["absent.json", *(f"{number}.json" for number in range(len(CASES)))]
    done = subprocess.run(
        [*COMMAND, "calc", "lifetime", *files],
        cwd=tmp_path,
        env=environment(RELIALAB_DATA=str(tmp_path / "data")),
        capture_output=True,
        text=True,
    )
    for line, case in zip(done.stdout.splitlines(), CASES, strict=True):
        assert agrees(json.loads(line), case["expect"], 1e-8), case["name"]
    assert done.returncode == 2
    assert done.stderr.startswith("absent.json: The file cannot be read")
    assert not (tmp_path / "data").exists()


def test_a_seeded_simulation_is_repeatable_and_close(calc):
    model = MODEL | {"runs": 200_000, "seed": 1}
    assert calc(model) == calc(model) != calc(model | {"seed": 2})
    assert agrees(calc(model)["simulated"], EXPECT, 0.02)


def test_only_skips_the_rest(calc):
    assert calc(MODEL | {"runs": 10**8}, "--only", "mean_life").keys() == {"mean_life"}
    assert "no output “simulated”" in calc(MODEL, "--only", "simulated")[1]


def test_a_tiny_unreliability_keeps_its_digits(calc):
    model = {"elements": [{"law": "exponential", "rate": 1e-23}], "time": 1000}
    assert agrees(calc(model), {"unreliability": 1e-20, "mean_life": 1e23}, 1e-10)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_files_from_windows_editors(calc, encoding):
    assert agrees(calc(json.dumps(MODEL).encode(encoding)), EXPECT, 1e-8)


def element(**fields):
    return MODEL | {"elements": [MODEL["elements"][0], fields]}


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (element(law="exponential", rate=-1), "elements[1].rate: Must be above 0, not -1"),
        (element(law="exponential", rate="1e-5"), "elements[1].rate: A number is needed"),
        (element(law="exponential", rate=10**400), "elements[1].rate: Must be below"),
        (element(law="exponential", rate=float("nan")), "elements[1].rate"),
        (element(law="weibull", rho=1), "elements[1].beta: The law “weibull” takes: rho, beta"),
        (element(law="weibull", scale=1), "elements[1].shape: The law “weibull” takes"),
        (element(law="weibull", scale=1, beta=2), "takes: rho, beta; or scale, shape."),
        (element(law="exponential", rate=1, sd=1), "elements[1].sd: The law"),
        (element(law="normal", mean=1, sd=1, truncate=False), "elements[1].truncate: Unknown key"),
        (element(law="gamma"), "elements[1].law"),
        (
            MODEL | {"elements": [{"law": "weibull", "rho": 1e-9, "beta": 0.01}]},
            "cannot be computed",
        ),
        (MODEL | {"elements": []}, "elements:"),
        (MODEL | {"elements": [None]}, "elements[0]:"),
        (MODEL | {"gamma": 100}, "gamma: Must be below 100"),
        (MODEL | {"time": -1}, "time:"),
        (MODEL | {"runs": 10**12}, "runs:"),
        ([MODEL], "must be a JSON object"),
        (b'{"time": 1,\n "time": 2}', "time: This key is given twice"),
        (b'{"time": 0,5}', "line 1, column 12"),
        (b"[" * 100_000, "nested too deeply"),
        ('{"имя": 1}'.encode("cp1251"), "Save it as UTF-8"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_model_names_the_file_and_the_cause(calc, model, message):
    status, error = calc(model)
    assert status == 2
    assert "model.json: " in error
    assert message in error


def test_the_api_answers_at_once_or_with_a_run(school):
    client = client_for(school.student)
    assert agrees(client.post(URL, MODEL).json(), EXPECT, 1e-8)
    assert client.post(URL, MODEL | {"gamma": 0}).json()["problems"].keys() == {"gamma"}
    assert client.post("/api/v1/calculators/nothing/", MODEL).status_code == 404

    long, cancelled = (client.post(URL, MODEL | {"runs": 10**6, "seed": 1}) for _ in range(2))
    assert (long.status_code, long.json()["status"]) == (202, "queued")
    assert client.post(cancelled["Location"] + "cancel/").json()["status"] == "cancelled"
    do_runs()
    assert agrees(client.get(long["Location"]).json()["result"]["simulated"], EXPECT, 0.01)
    assert client.get(cancelled["Location"]).json()["result"] is None
