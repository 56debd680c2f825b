import csv
import io
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from openpyxl import load_workbook

from relialab.accounts.models import User
from relialab.attempts.models import Attempt
from relialab.attempts.starting import start_assignment
from relialab.courses.groups import remove_student, set_teams
from tests.school import client_for


def test_the_board_shows_who_is_where(school):
    assignment = school.assign()
    school.enrolled("Яшин"), school.enrolled("Ёлкин"), school.enrolled("Агеев")
    locked, stuck = school.begin(assignment), school.begin(assignment, school.classmate)
    locked.guess(*range(11, 17))
    stuck.solve(until="recall")
    Attempt.objects.update(step_since=timezone.now() - timedelta(minutes=25))
    rows = locked.teacher.get(f"/api/v1/assignments/{assignment.pk}/board/").json()["results"]
    assert [
        (
            row["students"][0]["name"],
            row["step"],
            row["attempt"] and row["attempt"]["penalty"],
            row["is_stuck"],
        )
        for row in rows
    ] == [
        ("classmate", "recall", 0, True),
        ("student", "area", 126, False),
        *((name, None, None, False) for name in ("Агеев", "Ёлкин", "Яшин")),
    ]


def test_an_unchanged_board_is_not_sent_again(school):
    desk = school.begin()
    url = f"/assignments/{desk.assignment}/"
    poll = f"{url}?seen={desk.teacher.get(url).context['seen']}"
    assert desk.teacher.get(poll, headers={"HX-Request": "true"}).status_code == 204
    desk.guess(11)
    assert desk.teacher.get(poll, headers={"HX-Request": "true"}).status_code == 200


def test_the_mistakes_that_trip_the_group_most(school):
    assignment = school.assign()
    first, second = school.begin(assignment), school.begin(assignment, school.classmate)
    first.guess(110, "110,0", 7)
    second.send("area", area="120", half="10")
    values = first.solve(until="recall").key["values"]
    first.send("recall", **values | {"even": ["1"]})
    found = first.teacher.get(f"/api/v1/assignments/{assignment.pk}/mistakes/").json()["results"]
    assert [(s["step"], s["tripped"], s["answered"], s["wrong_answers"]) for s in found] == [
        ("area", 2, 2, 3),
        ("recall", 1, 1, 1),
    ]
    assert [(m["message"], m["attempts"]) for m in found[0]["mistakes"]] == [
        ("You added the sides.", 2),
        ("No known cause.", 1),
    ]


@pytest.fixture
def graded(school):
    User.objects.filter(pk=school.student.pk).update(last_name="=1+1; Ёж", record_number="00123")
    desk = school.begin(penalty_first="1.5")
    desk.guess(11)
    desk.solve().act("grade", grade="9")
    desk.teacher.cookies["django_language"] = "ru"
    return lambda extension: desk.teacher.get(f"/groups/{school.group.pk}/gradebook.{extension}")


def test_the_csv_is_what_russian_excel_expects(graded):
    response = graded("csv")
    assert response.content.startswith(b"\xef\xbb\xbf")
    assert "filename*=utf-8''%D0%92" in response["Content-Disposition"]
    assert list(csv.reader(io.StringIO(response.content.decode("utf-8-sig")), delimiter=";")) == [
        [
            *("Студент", "Номер зачётной книжки", "Группа"),
            *("1. Sample: состояние", "1. Sample: штраф", "1. Sample: оценка"),
        ],
        ["'=1+1; Ёж", "00123\t", "010101\t", "Завершена", "1,5", "9"],
        ["classmate", "", "010101\t", "Не начата", "", ""],
    ]


def test_the_xlsx_keeps_text_as_text_and_numbers_as_numbers(graded):
    cells = load_workbook(io.BytesIO(graded("xlsx").content)).active[2]
    assert [cell.value for cell in cells] == ["=1+1; Ёж", "00123", "010101", "Завершена", 1.5, 9]
    assert [cell.data_type for cell in cells] == list("ssssnn")


def test_teammates_share_a_mark_and_leavers_keep_theirs(school):
    set_teams(school.teacher, school.group, {"1": [school.student.pk, school.classmate.pk]})
    desk = school.begin(by_teams=True)
    desk.solve().act("grade", grade="passed")
    remove_student(school.teacher, school.group, school.classmate)
    rows = desk.teacher.get(f"/api/v1/groups/{school.group.pk}/gradebook/").json()["results"]
    assert [(row["in_group"], row["marks"][0]["grade"]) for row in rows] == [
        (False, "passed"),
        (True, "passed"),
    ]
    assert client_for(school.classmate).get(desk.page).status_code == 200


def test_the_number_of_queries_does_not_grow_with_the_group(school):
    assignment, teacher = school.assign(by_teams=True), client_for(school.teacher)
    school.assign("lifetime")
    urls = [
        f"{prefix}{path}"
        for prefix in ("", "/api/v1")
        for path in (
            f"/assignments/{assignment.pk}/{'board/' if prefix else ''}",
            f"/assignments/{assignment.pk}/mistakes/",
            *(
                f"/groups/{school.group.pk}/{page}"
                for page in ("gradebook/", "gradebook.csv", "gradebook.xlsx", "roster/", "teams/")
            ),
        )
    ] + [f"/assignments/{assignment.pk}/variants/"]

    def queries_with(size):
        new = [school.enrolled(f"s{n:03}") for n in range(school.group.students.count(), size)]
        everyone = sorted(school.group.students.values_list("pk", flat=True))
        set_teams(
            school.teacher, school.group, {str(n): everyone[n : n + 2] for n in range(0, size, 6)}
        )
        for student in new[:-3]:
            start_assignment(student, assignment)
        counts = {}
        for url in urls:
            with CaptureQueriesContext(connection) as captured:
                assert teacher.get(url).status_code == 200
            counts[url] = len(captured)
        return counts

    assert queries_with(30) == queries_with(300)
    assert teacher.get(urls[2]).text.count('<th scope="row">') == 300
