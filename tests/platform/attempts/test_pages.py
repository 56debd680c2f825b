"""The student's page as plain HTML forms, with no script."""

import io
import re

import pytest
from openpyxl import load_workbook
from rest_framework.test import APIClient

from relialab.courses.groups import set_teams
from tests.school import PASSWORD, do_runs


def post(desk, step, action="answer", client=None, variant=1, **values):
    form = {"step": step, "variant": variant} | {f"a-{name}": v for name, v in values.items()}
    return (client or desk.student).post(f"{desk.page}{action}/", form, "multipart", follow=True)


def boxes(response):
    return dict(re.findall(r'name="a-([\w-]+)" value="([^"]*)" autocomplete', response.text))


def test_a_whole_lab_by_forms(school):
    desk = school.begin(question_count=0)
    post(desk, "area", area="1 000 ч", half="5,0")
    assert 'http-equiv="refresh"' in post(desk, "draw", pace="quick").text
    do_runs()
    ticket = re.search(r"Ticket (\d+)", desk.student.get(desk.page).text)[1]
    post(desk, "recall", even=["2", "4"], **{"grid-0-0": ticket, "grid-0-1": "10"})
    page = post(desk, "conclusions", conclusions="<script>$x$ *y*").text
    assert "The lab is finished" in page
    assert "<blockquote>&lt;script&gt;$x$ *y*</blockquote>" in page


def test_a_wrong_answer_stays_in_its_box_with_its_cause(school):
    page = post(school.begin(), "area", area="110", half='"><b>')
    assert boxes(page) == {"area": "110", "half": "&quot;&gt;&lt;b&gt;"}
    assert "cannot be checked as it is" in page.text


def test_a_draft_is_read_aloud_and_survives_a_reload(school):
    desk = school.begin()
    desk.student.cookies["django_language"] = "ru"
    readings = post(desk, "area", "draft", area="2,5е3", half="x").json()["readings"]
    assert readings["a-area"] == {"text": "Прочитано как 2500\u00a0ч", "readable": True}
    assert readings["a-half"]["readable"] is False
    assert boxes(desk.student.get(desk.page)) == {"area": "2,5е3", "half": "x"}
    assert len(desk.log) == 1


def test_an_answer_sent_after_the_sign_in_lapsed_comes_back_unjudged(school):
    desk, browser = school.begin(), APIClient()
    assert post(desk, "area", client=browser, area="123", half="4").redirect_chain == [
        (f"/accounts/login/?next={desk.page}", 302)
    ]
    form = {"username": "student", "password": PASSWORD, "next": desk.page}
    page = browser.post("/accounts/login/", form, "multipart", follow=True)
    assert boxes(page) == {"area": "123", "half": "4"}
    assert desk.state["penalty"] == 0


def test_a_second_click_on_a_right_answer_is_silent(school):
    desk = school.begin()
    post(desk, "area", area="1000", half="5")
    assert "moved on" not in post(desk, "area", area="1000", half="5").text
    assert "moved on" in post(desk, "area", area="7", half="5").text
    assert desk.state["penalty"] == 0


def test_text_from_a_late_tab_is_not_lost(school):
    desk = school.begin().solve()
    assert post(desk, "conclusions", conclusions="An hour of writing").status_code == 200
    assert "An hour of writing" in desk.student.get(desk.page + "steps/conclusions/").text


def test_a_tab_with_the_old_variant_is_not_charged(school):
    desk = school.begin()
    desk.act("new-variant")
    assert "given you a new variant" in post(desk, "area", area="1000", half="5").text
    assert desk.state["penalty"] == 0


def test_text_that_is_too_long_is_kept_for_cutting(school):
    desk = school.begin().solve(until="conclusions")
    page = post(desk, "conclusions", conclusions="я" * 20_001).text
    assert "the limit is 20000" in page
    assert "я" * 20_001 in page


@pytest.mark.parametrize(
    ("language", "lines"),
    [
        ("ru", ["Величина;Принятый ответ;Расчётное значение"]),
        ("en", ["Quantity,Accepted answer,Computed"]),
    ],
)
def test_tables_download(school, language, lines):
    desk = school.begin().solve(until="draw")
    desk.student.cookies["django_language"] = language
    text = desk.student.get(desk.page + "steps/area/downloads/answers.csv").content.decode("utf-8")
    assert text.removeprefix("\ufeff").splitlines()[:1] == lines
    book = load_workbook(
        io.BytesIO(desk.student.get(desk.page + "steps/area/downloads/sides.xlsx").content)
    )
    assert list(book.active.values) == [("a", "b"), (10, 100)]


def write(desk, text, tab, revision=0, action="draft"):
    form = {"step": "conclusions", "variant": 1, "tab": tab, "revision": revision}
    desk.student.post(f"{desk.page}{action}/", form | {"a-conclusions": text}, "multipart")


def texts(desk):
    """What the box holds, then the other versions shown under it."""
    form = desk.student.get(desk.page).text.partition("<answer-form")[2]
    return re.findall(r"(?s)<(?:textarea[^>]*>\n|blockquote>)(.*?)</", form)


@pytest.mark.parametrize("action", ["draft", "answer"])
def test_a_blank_second_tab_does_not_wipe_an_essay(school, action):
    desk = school.begin().solve(until="conclusions")
    write(desk, "A long essay", "first")
    write(desk, " ", "second", action=action)
    assert texts(desk) == ["A long essay"]
    write(desk, "Something else", "second")
    assert texts(desk) == ["Something else", "A long essay"]


def test_editing_ones_own_text_leaves_no_old_versions(school):
    desk = school.begin().solve(until="conclusions")
    write(desk, "One wording", "first")
    write(desk, "Another", "first")
    write(desk, "A third", "after a reload", revision=2)
    assert texts(desk) == ["A third"]


def test_a_teammates_answer_does_not_hide_ones_essay(school):
    set_teams(school.teacher, school.group, {"1": [school.student.pk, school.classmate.pk]})
    assignment = school.assign(by_teams=True)
    mine = school.begin(assignment).solve(until="conclusions")
    theirs = school.begin(assignment, school.classmate)
    write(mine, "My essay", "mine")
    write(theirs, "", "theirs", action="answer")
    assert texts(mine) == ["My essay"]
    write(theirs, "Their essay", "theirs", action="answer")
    assert "My essay" in mine.student.get(mine.page).text
    mine.solve().act("send-back")
    assert texts(mine) == ["My essay", "Their essay"]
