"""An attempt stores what it needs and no more, and a right answer always gets in."""

import json

import pytest
from django.contrib.sessions.models import Session
from rest_framework.test import APIClient

from relialab.attempts import bounds, starting
from relialab.attempts.models import Attempt, Draft, Event, Unsent
from tests.school import PASSWORD, RIGHT, client_for

HUGE = 490_000


def stored(model, field):
    return sum(len(json.dumps(v, ensure_ascii=False)) for v in model.objects.values_list(field))


def send_form(client, desk, step, route="answer", **boxes):
    form = {"step": step, "variant": 1, **{f"a-{name}": text for name, text in boxes.items()}}
    return client.post(f"{desk.page}{route}/", form, "multipart", follow=True)


@pytest.mark.parametrize("value", ["x" * HUGE, ["1"] * 80_000, {"x" * 400_000: 1}], ids=type)
def test_an_overlong_answer_is_told_its_limit_and_is_not_stored(school, value):
    desk = school.begin()
    reply = desk.send("area", area=value, half="5").json()
    assert (reply["verdict"], reply["penalty"]) == ("unreadable", 0)
    assert "the limit is 200" in reply["feedback"]
    assert stored(Event, "data") < 1000
    assert len(desk.student.get(desk.page + "history/").content) < 10_000


def test_blanks_around_a_right_answer_do_not_make_it_overlong(school):
    reply = school.begin().send("area", area=" " * 500 + "1000", half="5").json()
    assert reply["verdict"] == "correct"


def test_a_draft_is_bounded_too(school):
    desk = school.begin()
    assert send_form(desk.student, desk, "area", "draft", area="x" * HUGE).status_code == 200
    assert stored(Draft, "raw") < 2000


def test_free_entries_stop_being_logged_but_are_still_answered(school, monkeypatch):
    monkeypatch.setattr(bounds, "MAX_FREE_ENTRIES", 3)
    desk = school.begin()
    desk.guess(1)
    for number in range(6):
        assert desk.send("area", area=f"abc{number}", half="5").json()["verdict"] == "unreadable"
    assert "tried this before" in desk.guess("1.0")["feedback"]
    page = send_form(desk.student, desk, "area", area="1,2,3", half="5").text
    assert 'value="1,2,3"' in page
    assert "cannot be checked" in page
    assert len(desk.log) == 1 + 1 + 3

    assert desk.guess(2)["charged"] == 4
    assert desk.solve().state["status"] == "finished"


def test_free_entries_are_bounded_by_their_length_too(school):
    desk = school.begin().solve(until="review")
    names = [field["name"] for field in desk.state["step"]["fields"]]
    for number in range(15):
        desk.send("review", **{names[0]: f"{number:02}" * 10_000})
    assert 200_000 < stored(Event, "data") < 230_000


def test_guesses_that_never_lock_have_an_end(school, monkeypatch):
    monkeypatch.setattr(bounds, "MAX_GUESSES", 2)
    desk = school.practise()
    assert desk.guess(1, 2, 3)["code"] == "too_many_answers"
    assert desk.student.post(desk.url + "answers/", desk.key).json()["verdict"] == "correct"


def test_runs_cannot_be_started_and_cancelled_for_ever(school, monkeypatch):
    monkeypatch.setattr(bounds, "MAX_STOPPED_RUNS", 1)
    desk = school.begin().solve(until="draw")
    for status in (200, 409):
        desk.send("draw", pace="quick")
        assert desk.student.post(desk.url + "cancel/").status_code == status


def test_a_signed_out_visitor_stores_next_to_nothing(school):
    desk = school.begin()
    for _ in range(8):
        send_form(APIClient(), desk, "area", area="x" * 390_000, half="5", other="x" * 1000)
    APIClient().post("/attempts/999/answer/", {"step": "area", "a-area": "1"}, "multipart")
    assert (Unsent.objects.count(), Session.objects.count()) == (5, 2)
    assert stored(Unsent, "form") < 1000


def test_a_strangers_unsent_answer_does_not_reach_the_student(school):
    desk = school.begin()
    send_form(APIClient(), desk, "area", area="777")
    assert "777" not in desk.student.get(desk.page).text.partition('name="a-area"')[2][:30]


def test_an_unsent_answer_in_a_session_of_the_first_release_comes_back(school):
    desk, browser = school.begin(), APIClient()
    session = browser.session
    session["unsent_answer"] = {"attempt": desk.id, "posted": "step=area&variant=1&a-area=123"}
    session.save()
    form = {"username": "student", "password": PASSWORD, "next": desk.page}
    assert 'value="123"' in browser.post("/accounts/login/", form, "multipart", follow=True).text


def test_practice_has_a_cap_under_which_untouched_attempts_make_room(school, monkeypatch):
    monkeypatch.setattr(starting, "MAX_PRACTICE", 2)
    worked, _untouched = school.practise(), school.practise()
    worked.send("area", **RIGHT)
    (third := school.practise()).send("area", **RIGHT)
    assert {attempt.pk for attempt in Attempt.objects.all()} == {worked.id, third.id}
    refused = client_for(school.student).post("/api/v1/attempts/", {"lab": "sample"})
    assert (refused.status_code, refused.json()["code"]) == (409, "too_many")
