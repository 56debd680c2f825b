"""A teacher's file of measurements: read as it was saved, previewed, and kept from students."""

import io
import json
import re

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import Workbook

from relialab.attempts.models import Attempt
from relialab.courses.catalogue import all_labs
from tests.school import client_for

ROWS = [[1.5, 20.0], [-2.25, 1300.0], [3e-6, 47.1234]]


@pytest.fixture
def assignment(school):
    return school.assign()


@pytest.fixture
def send(school, assignment):
    def upload(content, **data):
        file = SimpleUploadedFile("x", content.encode() if isinstance(content, str) else content)
        url = f"/api/v1/assignments/{assignment.pk}/measurements/"
        return client_for(school.teacher).post(url, {"file": file} | data, "multipart")

    return upload


def workbook(*rows):
    book, out = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(out)
    return out.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        "ток,b\n1.5,20\n-2.25,1300\n3e-6,47.1234\n",
        "ток;b\r\n1,5;20\r\n−2,25;1 300\r\n3,00E-06;47,1234\r\n".encode("utf-16"),
        'ток,b\n"1,5",20\n"-2,25",1300\n"0,000003","47,1234"'.encode("cp1251"),
        "Партия 7;;\n\n№;ток;b\n1;1,5;20\n2;-2,25;1300\n3;3e-6;47,1234\nИзмерено вручную;;\n",
        "\tток\tb\nA\t1,5\t20\nB\t-2,25\t1300\nC\t3e-6\t47,1234\n",
        "ток;Примечание;b\n1,5;;20\n-2,25;замена щупа;1300\n3e-6;;47,1234\n",
        workbook([None, "Партия 7"], [], [None, "ток", "b"], *([None, *row] for row in ROWS)),
    ],
    ids=range(7),
)
def test_a_table_is_read_however_it_was_saved(send, content):
    reply = send(content).json()
    assert (reply["columns"], reply["rows"]) == (["ток", "b"], ROWS)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("a;b\n1;2\n\n;4\n5;6", "Row 4. The cell under “a” is empty."),
        ("a;b\n1;2\n3\n5;6", "Row 3. The cell under “b” is empty."),
        ("a;b\n1;2\n3;NaN", "Row 3. “NaN” under “b” is not a number."),
        ("a;b\n1;2\n3;#DIV/0!", "Row 3. “#DIV/0!” under “b” is not a number."),
        ("a;b\n1;2\n3;1e99", "Row 3. “1e99” under “b” is too large"),
        ("a,b\n1,2\n3,4\n1,5,2", "Row 4. It has 3 cells under 2 headings."),
        ("a;b\n2.5;1,250", "Row 2. “1,250” can be read in two ways"),
        ("a;a\n1;2", "Two columns are headed “a”."),
        ("a;b", "There are no measurements"),
        ("a\n1\n2", "Only one column"),
        ("a;b\n" + "x;1\n" * 15, "More rows with faults: 5."),
        ("a;b\n" + "1;2\n" * 1001, "1000 rows"),
    ],
    ids=range(12),
)
def test_a_fault_is_named_with_its_row(send, assignment, content, said):
    reply = send(content, apply=True)
    assert reply.status_code == 400
    assert said in reply.text
    assignment.refresh_from_db()
    assert assignment.options["measurements"] is None


def test_the_page_previews_and_then_saves(school, assignment):
    teacher, url = client_for(school.teacher), f"/assignments/{assignment.pk}/"
    pasted = {"text": "<b>a\tb\n1,5\t20\n2\t30"}
    preview = teacher.post(url + "measurements/", pasted, "multipart").text
    assert "Rectangles: 2" in preview
    assert "&lt;b&gt;a" in preview
    assignment.refresh_from_db()
    assert assignment.options["measurements"] is None

    previewed = re.search(r'name="previewed" value="([^"]+)"', preview)[1]
    teacher.post(url + "measurements/", {"previewed": previewed}, "multipart")
    settings = {"tolerance_percent": 1, "penalty_first": 2, "penalty_ratio": 2, "language": "en"}
    settings |= {"penalty_limit": 9, "variants_each": 1, "question_count": 1, "option-smallest": 7}
    assert teacher.post(url + "settings/", settings, "multipart").status_code == 302
    assignment.refresh_from_db()
    assert assignment.options["smallest"] == 7
    assert assignment.options["measurements"]["rows"] == [[1.5, 20], [2, 30]]

    school.begin(assignment)
    teacher.post(url + "measurements/", {"previewed": ""}, "multipart")
    assignment.refresh_from_db()
    assert assignment.options["measurements"] is None
    assert Attempt.objects.get().variant.options["measurements"]["columns"] == ["<b>a", "b"]


def test_the_pattern_can_be_sent_back(school, assignment, send):
    for extension in ("csv", "xlsx"):
        url = f"/assignments/{assignment.pk}/measurements/pattern.{extension}"
        pattern = client_for(school.teacher).get(url, HTTP_ACCEPT_LANGUAGE="ru").content
        assert send(pattern).json()["rows"] == [[1.5, 2]]


def test_no_student_is_given_the_measurements(school, assignment, send):
    assert send("a;b\n271828;2", apply=True).status_code == 200
    desk = school.begin(assignment)
    for url in ("/", desk.page, desk.url, desk.url + "history/", "/api/v1/assignments/"):
        assert "271828" not in desk.student.get(url).text


def test_a_lab_without_the_option_has_no_such_page(school):
    url = f"/assignments/{school.assign('lifetime').pk}/measurements/"
    for prefix in ("", "/api/v1"):
        assert client_for(school.teacher).get(prefix + url).status_code == 404


@pytest.mark.parametrize("slug", ["screening", "degradation"])
def test_the_columns_may_come_in_another_order(slug):
    field = all_labs()[slug].measurements
    pattern = field.sample()
    headings, *rows = ([row[-1], *row[:-1]] for row in (pattern.columns, *pattern.rows))
    cleaned = field.clean({"columns": headings, "rows": rows})
    assert cleaned["columns"] == list(pattern.columns)
    assert cleaned["rows"] == [list(row) for row in pattern.rows]


BATCH = [[10 + (n * 7) % 13, 50.5 - (n * 5) % 11] for n in range(12)]


def lines(rows):
    return "".join(";".join(map(str, row)) + "\n" for row in rows)


@pytest.mark.parametrize(
    "label", ["Среднее", "Ср. знач.", "СКО", "σ", "Std. dev.", "Итого:", "m", ""]
)
def test_a_summary_is_not_a_part(send, label):
    parts = [[n, *row] for n, row in enumerate(BATCH, 1)]
    reply = send(lines([["№", "a", "b"], [1, 2, 3], *parts, [label, 15, 45]])).json()
    assert reply["rows"] == BATCH
    assert [row["row"] for row in reply["table"]["rows"] if row["left_out"]] == [2, 15]
    assert any("15" in note for note in reply["notes"])


def test_means_and_deviations_with_no_label_are_told_by_their_values(send):
    summaries = [np.mean(BATCH, axis=0).round(2), np.std(BATCH, axis=0, ddof=1).round(2)]
    content = lines([["a", "b"], *BATCH, *summaries])
    assert send(content).json()["rows"] == BATCH
    assert len(send(content, choices='{"keep": [14]}').json()["rows"]) == 13


@pytest.mark.parametrize("heading", ["Зав. №", "Заводской номер", "Serial no.", "S/N"])
def test_serial_numbers_are_not_a_feature_wherever_they_stand(send, heading):
    assert send(f"a;{heading};b\n1,5;4100;2\n3;4007;1").json()["columns"] == ["a", "b"]


def test_rising_whole_numbers_under_an_unknown_heading_are_asked_about(send):
    content = lines([["Транзистор", "a", "b"], *([400 + 3 * n, *r] for n, r in enumerate(BATCH))])
    assert "only rise" in send(content).json()["detail"]
    assert send(content, choices='{"answers": {"first_column": "serial"}}').json()["rows"] == BATCH


@pytest.mark.parametrize("content", ['a,b\n"1,431",2\n"1,200",3', "a\tb\n1,431\t2\n987\t3"])
def test_a_comma_that_may_part_thousands_is_asked_about(send, content):
    reply = send(content)
    assert reply.status_code == 400
    assert [q["key"] for q in reply.json()["table"]["questions"] if not q["answer"]] == [
        "comma_means"
    ]
    for answer, value in (("thousands", 1431), ("decimal", 1.431)):
        choices = json.dumps({"answers": {"comma_means": answer}})
        assert send(content, choices=choices).json()["rows"][0] == [value, 2]


@pytest.mark.parametrize(
    ("content", "value"),
    [
        ('a,b\n"1,431",2\n"1,200.5",3', 1431),
        ('a,b\n"1,431",2\n"0,987",3', 1.431),
        ("a;b\n1,431;2\n1,200;3", 1.431),
        ("a;b\n1.431;2\n1.200,5;3", 1431),
        ("Id,b\n1.431,2\n987,3", 1.431),
    ],
)
def test_other_cells_settle_what_a_sign_means(send, content, value):
    assert send(content).json()["rows"][0] == [value, 2]
