import json
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.db.models import ProtectedError

from relialab.attempts.models import AppendOnlyError, Attempt, Event, Variant
from relialab.courses.groups import set_teams
from tests.school import RIGHT, client_for, do_runs


def test_wrong_answers_double_in_price_until_the_work_locks(school):
    desk = school.begin()
    assert [desk.guess(area)["penalty"] for area in range(11, 17)] == [2, 6, 14, 30, 62, 126]
    assert desk.state["status"] == "locked"
    refused = desk.send("area", **RIGHT)
    assert (refused.status_code, refused.json()["code"]) == (409, "locked")


def test_reaching_the_limit_exactly_locks(school):
    assert school.begin(penalty_limit=6).guess(11, 12)["status"] == "locked"


def test_the_teachers_rule_sets_the_prices(school):
    desk = school.begin(penalty_first="1", penalty_ratio="1.5")
    assert [desk.guess(area)["charged"] for area in (11, 12, 13)] == [1, 1.5, 2.25]


def test_prices_start_again_on_the_next_step(school):
    desk = school.begin()
    desk.guess(11, 12)
    values = desk.solve(until="recall").key["values"]
    assert desk.send("recall", **values | {"even": ["1"]}).json()["charged"] == 2


def test_the_same_value_however_spelled_costs_once(school):
    desk = school.begin()
    assert desk.guess(1500, 1500, "1 500,0", "1,5e3", 77, "1500 ч")["penalty"] == 6
    assert "costs nothing more" in desk.guess("1.5·10³")["feedback"]


def test_changing_only_a_right_field_is_no_new_guess(school):
    desk = school.begin()
    replies = [desk.send("area", area="7", half=half).json() for half in ("5", "5.01", "9")]
    assert [reply["charged"] for reply in replies] == [2, 0, 4]


@pytest.mark.parametrize("typed", ["", "  ", None, "abc", "1/0", "5 В", [], {}, True, "\0\ud800"])
def test_an_unreadable_answer_costs_nothing_and_tells_nothing(school, typed):
    desk = school.begin()
    body = json.dumps({"step": "area", "values": {"area": typed, "half": "999"}})
    reply = desk.student.post(desk.url + "answers/", body, content_type="application/json").json()
    assert (reply["verdict"], reply["penalty"]) == ("unreadable", 0)
    assert reply["remarks"].keys() == {"area"}
    assert desk.student.get(desk.page).status_code == 200
    assert desk.student.get(desk.page + "history/").status_code == 200


def test_a_known_mistake_is_told_its_cause_and_not_the_value(school):
    reply = school.begin().guess(110)
    assert reply["feedback"] == "Wrong. Penalty: +2. Area: You added the sides."


def test_the_raw_text_is_logged_with_who_and_when(school):
    desk = school.begin()
    desk.guess(" 1,5е3 ч ")
    event = Event.objects.get(kind="answer")
    assert (event.data["raw"]["area"], event.data["values"]["area"]) == (" 1,5е3 ч ", "1500")
    assert (event.actor, event.points) == (school.student, 2)


def test_a_step_out_of_turn_is_a_conflict(school):
    desk = school.begin()
    assert desk.send("recall").status_code == 409
    assert desk.send("area", **RIGHT).json()["verdict"] == "correct"
    assert desk.send("area", area="7", half="7").status_code == 409
    assert desk.solve().send("review").json()["code"] == "finished"
    assert desk.state | {"penalty": 0, "status": "finished", "step": None} == desk.state


def test_a_step_locks_when_its_tries_run_out(school):
    desk = school.begin().solve(until="recall")
    values = desk.key["values"]
    replies = [desk.send("recall", **values | {"even": [d]}).json() for d in "1123"]
    assert [reply["status"] for reply in replies] == ["open", "open", "open", "locked"]
    desk.act("unlock")
    assert desk.send("recall", **values | {"even": ["4"]}).json()["status"] == "open"


def test_the_teacher_can_limit_tries_on_every_step(school):
    assert school.begin(tries=2).guess(11, 12)["status"] == "locked"


def test_practice_shows_penalties_and_never_locks(school):
    desk = school.practise()
    replies = [desk.send("area", area=-n, half=0).json() for n in range(1, 30)]
    assert (replies[6]["penalty"], replies[-1]["status"]) == (254, "open")
    assert replies[-1]["charged"] == 1_000_000
    assert Variant.objects.get().number is None


def test_starting_again_resumes_and_practice_is_always_new(school):
    assignment = school.assign()
    assert school.begin(assignment).id == school.begin(assignment).id
    assert school.practise().id != school.practise().id
    assert len(set(Variant.objects.values_list("seed", flat=True))) == 3


def test_a_stored_variant_does_not_depend_on_the_generator(school, monkeypatch):
    desk = school.begin(numbered=False)
    key = desk.key
    monkeypatch.setattr("numpy.random.default_rng", None)
    assert desk.key == key


def test_a_skipped_step_is_shown_solved(school):
    desk = school.begin(skipped_steps=["area"])
    assert desk.state["step"]["id"] == "draw"
    assert "The area is 1000" in desk.student.get(desk.page).text


def test_the_log_is_append_only(school):
    school.begin()
    event = Event.objects.get()
    for change in (
        event.save,
        event.delete,
        Event.objects.all().delete,
        Variant.objects.get().save,
    ):
        with pytest.raises(AppendOnlyError):
            change()
    with pytest.raises(AppendOnlyError):
        Event.objects.update(points=0)
    with pytest.raises(ProtectedError):
        school.student.delete()


def test_the_penalty_and_place_follow_from_the_log(school):
    desk = school.begin()
    desk.guess(11, 12)
    desk.solve(until="recall")
    Attempt.objects.update(penalty=0, step="area", status="locked")
    state = desk.state
    assert (state["penalty"], state["step"]["id"], state["status"]) == (6, "recall", "open")


def test_a_team_shares_one_variant_log_and_penalty(school):
    loner = school.enrolled("loner")
    set_teams(school.teacher, school.group, {"1": [school.student.pk, school.classmate.pk]})
    assignment = school.assign(by_teams=True)
    first, second, third = (
        school.begin(assignment, s) for s in (school.student, school.classmate, loner)
    )
    assert first.id == second.id != third.id
    first.guess(11)
    assert second.guess(11, 12)["penalty"] == 6

    set_teams(school.teacher, school.group, {"2": [school.classmate.pk, loner.pk]})
    assert school.begin(assignment, school.classmate).id == first.id
    assert school.begin(assignment, loner).id == third.id


def at_once(calls):
    barrier = Barrier(len(calls))

    def call(function):
        try:
            barrier.wait(30)
            return function()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(call, calls))


@pytest.mark.django_db(transaction=True)
def test_requests_at_the_same_moment_start_charge_and_run_once(school):
    assignment = school.assign()
    clients = [client_for(school.student) for _ in range(10)]

    def from_all(url, body):
        return at_once([lambda c=client: c.post(url, body) for client in clients])

    started = from_all("/api/v1/attempts/", {"assignment": assignment.pk})
    assert sorted(reply.status_code for reply in started) == [200] * 9 + [201]
    desk = school.begin(assignment)
    wrong = from_all(desk.url + "answers/", {"step": "area", "values": RIGHT | {"area": "7"}})
    assert sum(reply.json()["charged"] for reply in wrong) == desk.state["penalty"] == 2
    for _step in ("area", "draw"):
        right = from_all(desk.url + "answers/", desk.key)
        assert sorted(reply.status_code for reply in right) == [200] + [409] * 9
    at_once([do_runs] * 4)
    assert [entry["kind"] for entry in desk.log[-3:]] == ["answer", "run-started", "run-done"]
