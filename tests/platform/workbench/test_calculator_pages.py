"""Every calculator's page."""

import json
import re
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import translation

from relialab.workbench import keeping
from relialab.workbench.calculators import CALCULATORS
from relialab.workbench.models import SavedModel
from relialab.workbench.pages import PAGES
from tests.platform.workbench.bench import Bench, words_of
from tests.school import client_for, do_runs

DATA = Path(__file__).parents[2] / "data"
each_kind = pytest.mark.parametrize("kind", CALCULATORS)


def upload(client, kind, name, content):
    file = SimpleUploadedFile(name, content)
    return client.post("/workbench/", {"kind": kind, "file": file}, "multipart")


@each_kind
def test_the_example_is_solved_charted_exported_and_imported(school, kind):
    bench = Bench(school.student, kind)
    assert bench.faults() == {}
    do_runs()
    for language in ("en", "ru"):
        page = bench.client.get(bench.url, HTTP_ACCEPT_LANGUAGE=language)
        assert "<lab-chart" in page.text
        assert not re.search(r"\bnan\b|\bNone\b|%\(", words_of(page))

    exported = bench.client.get(bench.url + "model.json").content
    assert upload(bench.client, "", "Моя модель.json", exported).status_code == 302
    twin = SavedModel.objects.get(name="Моя модель")
    assert twin.kind == kind
    assert twin.model == json.loads(exported) == bench.saved.model


@each_kind
@pytest.mark.parametrize("language", ["en", "ru"])
def test_a_reference_model_means_the_same_on_the_form(kind, language):
    sheet = PAGES[kind]
    for case in json.loads((DATA / f"{kind}.json").read_text("utf-8")):
        expect = {key: value for key, value in case["expect"].items() if type(value) is float}
        for as_tables in {False, sheet.has_drawing}:
            with translation.override(language):
                data, model = sheet.read(sheet.to_typed(case["model"], as_tables=as_tables))
            answer = sheet.calculator.solve(model, sheet.wanted(model))
            found = {key: answer[key] for key in expect}
            assert found == pytest.approx(expect, rel=case["relative_error"]), case["name"]
            assert sheet.results(data, model, json.loads(json.dumps(answer)))


@pytest.mark.parametrize(
    ("kind", "field", "text", "told"),
    [
        ("lifetime", "elements", "A;exponential;-1e-5", "Row 1, λ, ρ, η, m, μ: Must be above 0"),
        ("lifetime", "runs", "1e15", "less than or equal to"),
        ("markov", "transitions", "0;1;0,1\n1;0;-2", "Row 2, Rate, 1/h: A rate is 0, or from"),
        ("markov", "start", "9", "No transition names the state “9”"),
        ("network", "devices", "D1;1,2\nD2;0,9\nCPU;1\nA;1", "D1, r: A probability must be from 0"),
        ("network", "drawing", "in - X - out", "There is no device “X”"),
        ("fault-tree", "drawing", "T = OR(D1, U)\nU = AND(T, D2)", "in a loop"),
        ("tolerance", "formula", "R1 / nowhere", "nowhere"),
        ("wald", "interval", "1e-200", "greater than or equal to 1e-30"),
        ("wald", "readings", "0,1\nmany", "Row 2. Reading:"),
        ("two-mode", "devices", "A;0,9;0,5\nA;0,9;0,5", "Row 2. The name “A” is in use"),
    ],
)
def test_a_fault_is_named_at_its_field_and_what_was_typed_is_kept(school, kind, field, text, told):
    bench = Bench(school.student, kind)
    assert told in bench.faults(**{field: text})[field]
    assert keeping.typed_of(bench.saved)[field] == text


@each_kind
def test_nothing_typed_gives_a_traceback_or_nan(school, kind):
    sheet = PAGES[kind]
    saved = keeping.create(school.student, sheet, "", sheet.example())
    bench, typed = Bench(school.student, kind), keeping.typed_of(saved)
    for field, text in typed.items():
        last_cell = [re.sub(r"[^\t\n]*$", junk, text, count=1) for junk in ("", "0", "1e99")]
        for junk in {"", "-1", "\0<b>", *last_cell}:
            page = bench.post(**typed | {field: junk})
            assert not re.search(r"(?i)\bnan\b|\binfinity\b", page.text), (field, junk)
            assert "<b>" not in page.text


def test_a_draft_is_kept_and_offers_the_new_names_to_the_editor(school):
    bench = Bench(school.student, "network")
    reply = bench.post("draft/", devices="X;0,9\nY;", drawing="in - X - out").json()
    assert [name["value"] for name in reply["readings"]["a-drawing"]["view"]["names"]] == ["X", "Y"]
    assert "in - X - out" in bench.client.get(bench.url).text
    assert bench.client.get(bench.url + "model.json").status_code == 302


def test_a_draft_that_comes_during_a_calculation_is_kept(school):
    bench = Bench(school.student, "wald")
    in_hand = bench.saved
    bench.post("draft/", alpha="0,2")
    keeping.calculate(school.student, in_hand)
    assert keeping.present_model(bench.saved)["alpha"] == 0.2


def test_an_example_that_was_only_tried_is_opened_again(school):
    bench = Bench(school.student, "wald")
    bench.post()
    assert Bench(school.student, "wald").id == bench.id
    bench.post(alpha="0,2")
    assert Bench(school.student, "wald").id != bench.id


def test_a_drawing_becomes_tables_and_back(school):
    bench = Bench(school.student, "fault-tree")
    drawn = keeping.typed_of(bench.saved)
    assert "a-gates" in bench.post(extra={"switch": ""}).text
    bench.post(extra={"switch": ""})
    assert keeping.typed_of(bench.saved) == drawn


def test_long_work_is_a_run_that_can_be_cancelled(school):
    bench = Bench(school.student, "lifetime")
    assert "<progress" in bench.post(runs="2000000").text
    bench.client.post(bench.url + "answer/")
    assert bench.saved.run.status == "cancelled"
    bench.post()
    do_runs()
    assert "Simulated, with 95 % intervals" in bench.client.get(bench.url).text


def test_open_psa_goes_out_and_comes_back(school):
    bench = Bench(school.student, "fault-tree")
    upload(bench.client, "", "tree.xml", bench.client.get(bench.url + "model.xml").content)
    keeping.calculate(school.student, twin := SavedModel.objects.get(name="tree"))
    do_runs()
    twin.refresh_from_db()
    assert twin.result["probability"] == pytest.approx(1 - (1 - 0.15 * 0.12) * 0.98 * 0.995)


@pytest.mark.parametrize(
    ("name", "content", "told"),
    [
        ("a.json", b"{", "line 1, column 2"),
        ("a.json", b'{"time": -1}', "elements: This field is required"),
        ("a.xml", b"<a/>", "reads JSON, not XML"),
        ("a.csv", b"1;2", "not a table"),
    ],
)
def test_a_bad_file_is_explained_and_saves_nothing(school, name, content, told):
    assert told in words_of(upload(client_for(school.student), "lifetime", name, content))
    assert not SavedModel.objects.exists()
