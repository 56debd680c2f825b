"""An Open-PSA model reads alike by the command, on the page and in the API."""

import json
import math
import re
from string import Formatter

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.utils import translation

from engine.fault_tree import OpenPsaCause
from relialab.workbench import keeping
from relialab.workbench.calculators.fault_tree.open_psa import CAUSES
from relialab.workbench.models import SavedModel
from tests.open_psa import TIME, data, event, gate, group, house, lone, tag, tree
from tests.platform.workbench.bench import Bench, words_of
from tests.school import client_for

GATES = tree(gate("T", "or", "A B"), gate("U", "and", "A B"))
A, B = data(event("A", tag("exponential", 1e-5, TIME))), data(event("B", 0.001))
BOTH_IN_100_HOURS = pytest.approx(0.001 * (1 - math.exp(-0.001)))
HOUSE = tree(
    gate("T", "or", "G1 G2"),
    gate("G1", "and", "A H"),
    gate("G2", "and", "A B"),
    *(event("A", 0.01), event("B", 0.5), house("H", "true")),
)
NO_VALUES = tree(gate("T", "or", "A B"), event("A"), event("B"))
PUMPS = tree(gate("T", "and", "A B"), group("beta-factor", "A B", 0.1, [0.2]))


@pytest.fixture
def calc(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(content, options="", **files):
        for name, other in (files | {"model": content}).items():
            (tmp_path / f"{name}.xml").write_bytes(other)
        try:
            call_command("calc", "fault-tree", "model.xml", *options.split())
        except SystemExit:
            return capsys.readouterr().err
        return json.loads(capsys.readouterr().out)

    return run


def send(user, url, content, file_name="model.xml", **fields):
    for key in fields.keys() & {"with", "more"}:
        fields[key] = [SimpleUploadedFile(f"{i}.xml", one) for i, one in enumerate(fields[key])]
    fields["file"] = SimpleUploadedFile(file_name, content)
    return client_for(user).post(url, fields, "multipart", follow=True)


def test_the_command_takes_more_files_a_top_and_a_time(calc):
    answer = calc(GATES, "--with a.xml --with b.xml --top T", a=A, b=B)
    assert (answer["probability"], answer["time"]) == (pytest.approx(0.0847889), 8760)
    answer = calc(GATES, "--with a.xml --with b.xml --top U --time 100")
    assert (answer["probability"], answer["time"]) == (BOTH_IN_100_HOURS, 100)


@pytest.mark.parametrize(
    ("options", "told"),
    [
        ("", "model.xml: There are 2 top gates. Choose one as the top: T; U."),
        ("--top A", "There is no gate “A”. The top gates are: T; U."),
        ("--top T --time -1", "0 or more"),
        ("--with lost.xml", "lost.xml: The file cannot be read"),
        ("--with cut.xml", "model.xml: cut.xml: The XML is malformed: see line 1"),
    ],
)
def test_the_command_names_the_cause(calc, options, told):
    assert told in calc(GATES, options, cut=A[:-3])


def test_a_house_event_hides_no_single_point_of_failure(calc):
    assert calc(HOUSE)["minimal_cut_sets"] == [["A"]]


def test_a_tree_without_probabilities_has_cut_sets(calc):
    assert calc(NO_VALUES, "--only minimal_cut_sets")["minimal_cut_sets"] == [["A"], ["B"]]


def test_the_api_solves_and_saves_files(school):
    sent = {"with": [A, B], "top": "U", "time": 100}
    answer = send(school.student, "/api/v1/calculators/fault-tree/", GATES, "plant", **sent).json()
    assert (answer["probability"], answer["time"]) == (BOTH_IN_100_HOURS, 100)
    sent |= {"kind": "fault-tree", "name": "Plant"}
    model = send(school.student, "/api/v1/models/", GATES, **sent).json()["model"]
    assert (
        client_for(school.student).post("/api/v1/calculators/fault-tree/", model).json() == answer
    )


@pytest.mark.parametrize(
    ("content", "fields", "told"),
    [
        (GATES, {"tme": 5}, "Unknown key"),
        (GATES, {"top": "T", "time": "nan"}, "0 or more|valid number"),
        (b"{}", {"time": 5}, "only with Open-PSA XML"),
        (GATES, {"with": [b"<a/>" * 60_000] * 2}, "100000 XML tags"),
    ],
    ids=range(4),
)
def test_the_api_names_the_cause(school, content, fields, told):
    reply = send(school.student, "/api/v1/calculators/fault-tree/", content, "model", **fields)
    assert reply.status_code == 400
    assert re.search(told, reply.text)


def test_the_page_takes_more_files_a_top_and_a_time(school):
    page = send(school.student, "/workbench/", GATES, more=[A, B], top="U", time="100,0")
    assert "for a mission of 100 h" in words_of(page)
    keeping.calculate(school.student, saved := SavedModel.objects.get())
    assert (saved.result["probability"], saved.result["time"]) == (BOTH_IN_100_HOURS, 100)


def test_the_page_tells_of_choices_that_it_cannot_use(school):
    refused = send(school.student, "/workbench/", b"1\n2", "a.csv", kind="wald", time="5")
    assert "only with Open-PSA XML" in words_of(refused)
    assert "was not used" in words_of(send(school.student, "/workbench/", lone(0.1), time="5"))


@pytest.mark.parametrize("content", [HOUSE, NO_VALUES, PUMPS], ids=["house", "no values", "group"])
def test_an_imported_model_survives_its_form_and_an_export(school, content):
    send(school.student, "/workbench/", content)
    imported = (saved := SavedModel.objects.get()).model
    saved.typed, saved.is_edited = keeping.typed_of(saved), True
    saved.save()
    exported = client_for(school.student).get(f"/workbench/models/{saved.pk}/model.xml").content
    send(school.student, "/workbench/", exported, "twin.xml")
    twin = SavedModel.objects.get(name="twin").model
    assert json.dumps(twin, sort_keys=True) == json.dumps(imported, sort_keys=True)


@pytest.mark.parametrize("cause", OpenPsaCause, ids=lambda cause: cause.name)
def test_every_cause_is_told_in_russian_with_all_its_details(cause):
    details = {name: f"<{name}>" for _, name, _, _ in Formatter().parse(cause.value) if name}
    with translation.override("ru"):
        told = str(CAUSES[cause]) % details
    assert re.search("[а-я]", told)
    assert all(detail in told for detail in details.values())


def test_an_imported_model_does_not_pass_its_figure_off_as_another_missions(school):
    send(school.student, "/workbench/", GATES, more=[A, B], top="U", time="100")
    model = SavedModel.objects.get().model
    bench = Bench(school.student, "fault-tree").hold(model)
    assert "worked out for a mission of 100 h" in bench.faults(time="8760")["time"]
    assert bench.faults(time="100", seed="1") == {}
