import json
import subprocess
from pathlib import Path

import pytest
from django.core.management import call_command
from django.utils import translation

from engine.fault_tree import FaultTree, Gate, write_open_psa
from relialab.workbench import isolation
from relialab.workbench.calculators import CALCULATORS, BadModelError
from tests.school import client_for, do_runs

DATA = Path(__file__).parents[2] / "data"
CASES = {k: json.loads((DATA / f"{k}.json").read_text("utf-8")) for k in ("network", "fault-tree")}
BRIDGE, TREE = CASES["network"][1]["model"], CASES["fault-tree"][1]["model"]


def parallel(count):
    devices = {f"D{i}": {"r": 0.9} for i in range(count)}
    return {
        "source": "a",
        "sink": "b",
        "blocks": [[d, "a", "b"] for d in devices],
        "devices": devices,
    }


def gate(**fields):
    return TREE | {"gates": TREE["gates"] | {"L": fields}}


def close(value, error=1e-9):
    return pytest.approx(value, rel=error, abs=0)


SLOW = gate(type="priority-and", inputs=["R", "B"]) | {"runs": 10**7}


@pytest.fixture
def calc(tmp_path, capsys):
    def run(kind, content, *options):
        path = tmp_path / ("model.XML" if isinstance(content, str) else "model.json")
        path.write_text(content if isinstance(content, str) else json.dumps(content), "utf-8")
        try:
            call_command("calc", kind, str(path), *options)
        except SystemExit as exit:
            return exit.code, capsys.readouterr().err
        return json.loads(capsys.readouterr().out)

    return run


@pytest.fixture
def children(monkeypatch):
    started, start = [], subprocess.Popen

    def record(*args, **kwargs):
        started.append(start(*args, **kwargs))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", record)
    return started


@pytest.mark.parametrize("kind", CASES)
def test_the_command_and_the_api_match_the_reference(kind, calc, school):
    for case in CASES[kind]:
        answer = calc(kind, case["model"])
        assert {k: answer[k] for k in case["expect"]} == {
            k: close(v) for k, v in case["expect"].items()
        }
        reply = client_for(school.student).post(f"/api/v1/calculators/{kind}/", case["model"])
        assert reply.json() == answer


def test_states_are_listed_up_to_a_limit(calc):
    for count, listed in ((22, True), (1500, False)):
        answer = calc("network", parallel(count))
        assert (answer["states_listed"], answer["working_states"]) == (listed, 2**count - 1)
        assert answer["unreliability"] == close(10.0**-count)
        assert (answer["minimal_path_sets"] is not None) == listed


def test_importance_is_given_on_request(calc):
    assert "importance" not in calc("fault-tree", TREE)
    found = calc("fault-tree", TREE, "--only", "importance")["importance"]["supply"]
    risks = {"risk_achievement": 1 / 0.154, "risk_reduction": 0.154 / 0.06}
    assert found == close({"birnbaum": 0.94, "fussell_vesely": 0.1 / 0.154} | risks)
    negated = gate(type="not", inputs=["A"])
    assert "There is no output" in calc("fault-tree", negated, "--only", "minimal_cut_count")[1]


def test_the_method_for_priority_and_is_told(calc):
    assert calc("fault-tree", gate(type="priority-and", inputs=["A", "B"]))["method"] == "exact"
    answer = calc("fault-tree", SLOW | {"runs": 10**4})
    assert answer["method"] == "simulation"
    assert answer["interval"][0] < answer["probability"] == answer["gates"]["T"]


def test_names_that_differ_by_spaces_are_pointed_out(calc):
    split = BRIDGE | {"blocks": [*BRIDGE["blocks"][:-1], ["5", "u", "v "]]}
    assert "“v” and “v␣”" in calc("network", split, "--only", "reliability")["warnings"][0]
    twins = gate(type="or", inputs=["A", "A "]) | {"events": TREE["events"] | {"A ": 0.1}}
    assert "“A” and “A␣”" in calc("fault-tree", twins)["warnings"][0]


def test_open_psa_files(calc):
    tree = FaultTree("Т", {"Т": Gate("atleast", ("А", "Б", "В"), 2)})
    text = write_open_psa(tree, dict.fromkeys("АБВ", 0.1))
    assert calc("fault-tree", text, "--only", "gates") == {"gates": close({"Т": 0.028})}
    assert "model.XML: The XML is malformed: see line" in calc("fault-tree", text[:-9])[1]
    assert "reads JSON, not XML" in calc("network", text)[1]


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (BRIDGE | {"sink": "a"}, "sink: Must differ"),
        (BRIDGE | {"source": "z"}, "source: No block touches the junction “z”"),
        (BRIDGE | {"blocks": [["1", "a"]]}, "blocks[0]:"),
        (BRIDGE | {"blocks": [["1", "a", None]]}, "blocks[0][2]:"),
        (BRIDGE | {"blocks": [["9", "a", "b"]]}, "blocks[0]: “9” is not among the devices"),
        (BRIDGE | {"blocks": [["1", "a", "b"]]}, "devices.2: This device stands in no block"),
        (BRIDGE | {"devices": {"1": {"r": 90}}}, "devices.1.r: A probability must be from 0 to 1"),
        (BRIDGE | {"devices": {"1": {"r": "0.9"}}}, "devices.1.r: A number is needed"),
        (BRIDGE | {"devices": {"1": {"r": 1, "q": 0}}}, "devices.1.q: Unknown key"),
        (BRIDGE | {"devices": []}, "devices:"),
        (parallel(2001), "devices: There may be 2000 at most, not 2001"),
        (TREE | {"top": "A"}, "top: “A” is not among the gates"),
        (TREE | {"events": TREE["events"] | {"L": 0.1}}, "events.L: A gate has the same name"),
        (TREE | {"events": {"A": float("nan")}}, "events.A: A probability must be"),
        (TREE | {"events": {"A\0": 0.1}}, "events.'A\\x00':"),
        (gate(type="or", inputs=["A", "Z"]), "gates.L.inputs[1]: “Z” is neither"),
        (gate(type="or", inputs=["A "]), "“A␣” and “A” differ by spaces"),
        (TREE | {"top": " T"}, "“␣T” and “T” differ by spaces"),
        (BRIDGE | {"sink": "b "}, "“b␣” and “b” differ by spaces"),
        (BRIDGE | {"blocks": [["1 ", "a", "b"]]}, "“1␣” and “1” differ by spaces"),
        (gate(type="or", inputs=["T"]), "gates.T: These gates form a loop: T → L → T"),
        (gate(type="or", inputs=[]), "gates.L.inputs:"),
        (gate(type="nand", inputs=["A"]), "gates.L.type:"),
        (gate(type="not", inputs=["A", "B"]), "gates.L.inputs: This gate takes exactly one"),
        (gate(type="inhibit", inputs=["A"]), "gates.L.inputs: This gate takes exactly two"),
        (gate(type="xor", inputs=["A"]), "gates.L.inputs: This gate takes two"),
        (gate(type="atleast", inputs=["A"]), "gates.L.k: An “atleast” gate needs"),
        (gate(type="atleast", inputs=["A"], k=2), "gates.L.k: Must not exceed"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_model_names_the_place(calc, model, message):
    status, error = calc("fault-tree" if "top" in model else "network", model)
    assert status == 2
    assert message in error


def test_a_model_that_outlasts_its_time_is_refused(calc, monkeypatch):
    monkeypatch.setattr(CALCULATORS["fault-tree"], "seconds", -1)
    assert "probability: The model is too large" in calc("fault-tree", SLOW)[1]


@pytest.mark.process
def test_a_large_model_is_a_run_in_a_process_of_its_own(school, children):
    client = client_for(school.student)
    reply = client.post("/api/v1/calculators/network/?only=unreliability", parallel(40))
    assert (reply.status_code, children) == (202, [])
    do_runs()
    assert client.get(reply["Location"]).json()["result"] == close({"unreliability": 1e-40})
    assert [child.poll() is not None for child in children] == [True]


@pytest.mark.process
def test_the_process_ends_when_its_run_is_cancelled(children):
    def cancel_once_started(share):
        if share:
            raise KeyError

    with pytest.raises(KeyError):
        isolation.solve_apart(CALCULATORS["fault-tree"], SLOW, [], cancel_once_started)
    assert children[0].returncode


@pytest.mark.process
@pytest.mark.parametrize(("limit", "value"), [("MAX_BYTES", 1), ("GRACE", -49.9)])
def test_the_process_is_bounded(limit, value, monkeypatch, children):
    monkeypatch.setattr(isolation, limit, value)
    with pytest.raises(BadModelError, match="too large"):
        isolation.solve_apart(CALCULATORS["fault-tree"], SLOW, [], lambda share: None)
    assert children[0].returncode


@pytest.mark.process
def test_the_process_speaks_the_language_of_the_run():
    with translation.override("ru"), pytest.raises(BadModelError, match=r"top: [А-Я]"):
        isolation.solve_apart(CALCULATORS["fault-tree"], {}, [], lambda share: None)
