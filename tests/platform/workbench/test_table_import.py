"""A calculator's data from a table's file, through the preview."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from relialab.workbench import keeping
from relialab.workbench.models import SavedModel
from relialab.workbench.pages import PAGES
from tests.previews import send_back
from tests.school import client_for


@pytest.fixture
def client(school):
    return client_for(school.student)


def preview(client, kind, text):
    file = SimpleUploadedFile("опыт.csv", text.encode("cp1251"))
    return client.post("/workbench/", {"kind": kind, "file": file}, "multipart")


def confirm(client, kind, page):
    assert not SavedModel.objects.exists()
    assert send_back(client, f"/workbench/tables/{kind}/", page).status_code == 302
    saved = SavedModel.objects.get(name="опыт")
    grid = PAGES[kind].fields({})[PAGES[kind].data_field]
    return grid.clean(keeping.typed_of(saved)[PAGES[kind].data_field])


@pytest.mark.parametrize(
    ("kind", "text", "rows"),
    [
        ("wald", "Отсчёт\r\nн/д\r\n0,12\r\n0,31\r\n", [[0.12], [0.31]]),
        ("wald", "t,reading\n20,5\n40,4", [[5], [4]]),
        ("wald", "Показание;Время\n0,5;20\n0,7;40\nСреднее;", [[0.5], [0.7]]),
        ("threshold", "Зав. №;Класс;h21\n41;1;9,5\n47;2;8\nСреднее;;8,75", [[9.5, 1], [8, 2]]),
        ("degradation", "№;0;500;Группа\n1;9;8;1\n2;7;6;0", [[1, 9, 8], [0, 7, 6]]),
        ("threshold", "h;класс\n-;-\n9;1\n8;2", [[9, 1], [8, 2]]),
        ("markov", "rate,to,from\n3,2,1\n0.5,sum,2", [["1", "2", 3], ["2", "sum", 0.5]]),
        ("markov", "1;2;3\n2;1;4", [["1", "2", 3], ["2", "1", 4]]),
    ],
)
def test_columns_go_to_their_places(client, kind, text, rows):
    assert confirm(client, kind, preview(client, kind, text)) == rows


@pytest.mark.parametrize(
    ("changes", "rows"),
    [({"answer-commas": "decimal"}, [[20.5], [40.4]]), ({"answer-commas": "columns"}, [[5], [4]])],
)
def test_a_comma_with_no_headings_to_explain_it_is_asked_about(client, changes, rows):
    page = send_back(client, "/workbench/tables/wald/", preview(client, "wald", "20,5\n40,4"))
    assert "“20,5” can be read in two ways" in page.text
    page = send_back(client, "/workbench/tables/wald/", page, changes | {"refresh": ""})
    assert confirm(client, "wald", page) == rows


def test_times_are_not_taken_for_readings_that_are_missing(client):
    assert "There is no number" in preview(client, "wald", "t;Отсчёт\n20;\n40;").text


def test_a_role_can_be_given_to_another_column(client):
    url, page = "/workbench/tables/wald/", preview(client, "wald", "a;b\n20;5\n40;4")
    page = send_back(client, url, page, {"role-1": "reading"})
    assert "Exactly one column" in page.text
    page = send_back(client, url, page, {"role-2": "unused"})
    assert confirm(client, "wald", page) == [[20], [40]]


def test_one_mistyped_reading_does_not_split_the_others_at_their_commas(client):
    page = preview(client, "wald", "Показание\n20,5\n20,7\n21,1\n2O,9\n20,8")
    send_back(client, "/workbench/tables/wald/", page)
    typed = keeping.typed_of(SavedModel.objects.get())["readings"]
    assert typed.split() == ["20,5", "20,7", "21,1", "2O,9", "20,8"]


def test_times_that_are_not_read_are_pointed_out(client):
    assert "evenly spaced" in preview(client, "wald", "Время, ч;Показание\n0;20\n10;21").text
