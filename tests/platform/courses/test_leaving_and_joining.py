"""Who may go on once they have left a group, and whom the join link admits."""

from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from relialab.accounts.models import User
from relialab.courses import joining
from relialab.courses.groups import move_student
from relialab.courses.models import Group, SignUp
from tests.school import PASSWORD, RIGHT, client_for

MODEL = {"elements": [{"law": "exponential", "rate": 1e-4}], "time": 1}


def remove(school, student):
    path = f"/api/v1/groups/{school.group.pk}/roster/{student.pk}/"
    assert client_for(school.teacher).delete(path).status_code == 204


def link(school, **terms):
    path = f"/api/v1/groups/{school.group.pk}/join-link/"
    return client_for(school.teacher).post(path, terms or None).json()["join_url"]


def sign_up(url, name, address="127.0.0.1"):
    form = {"last_name": name, "username": name, "password1": PASSWORD, "password2": PASSWORD}
    return Client(REMOTE_ADDR=address).post(url, form)


def test_a_removed_student_reads_their_work_but_cannot_change_it(school):
    desk = school.begin(hints="free", solutions=True)
    desk.guess(1)
    log = desk.log
    remove(school, school.student)

    step = {"step": "area", "values": RIGHT, "text": "Why?", "answer": 2, "reason": "Because."}
    for action in ("answers", "hints", "reveal", "working", "ask", "dispute", "cancel"):
        reply = desk.student.post(f"{desk.url}{action}/", step)
        assert (action, reply.status_code, reply.json()["code"]) == (action, 409, "removed")
    form = {"step": "area", "variant": 1, "a-area": "1000", "a-half": "5"}
    page = desk.student.post(desk.page + "answer/", form, "multipart", follow=True).text
    assert "You were removed from the group" in page
    assert 'type="submit"' not in page
    assert desk.log == log


def test_a_student_whom_the_teacher_brings_back_goes_on(school):
    desk = school.begin(student=(student := school.enrolled("Пробный", first_name="Пётр")))
    remove(school, student)
    listed = {"text": "Пробный Пётр", "apply": True}
    desk.teacher.post(f"/api/v1/groups/{school.group.pk}/roster/", listed)
    assert desk.send("area", **RIGHT).json()["verdict"] == "correct"


def test_a_removed_teammate_does_not_stop_the_team(school):
    school.group.teams.create(name="A").members.add(school.student, school.classmate)
    assignment = school.assign(by_teams=True)
    mine, theirs = school.begin(assignment), school.begin(assignment, school.classmate)
    remove(school, school.student)
    assert mine.send("area", **RIGHT).status_code == 409
    assert theirs.send("area", **RIGHT).json()["verdict"] == "correct"


def test_a_moved_student_finishes_what_they_began_under_its_rules(school):
    desk = school.begin(closes_workbench=True)
    move_student(school.admin, school.student, school.group, school.other_group)
    assert desk.student.post("/api/v1/calculators/lifetime/", MODEL).status_code == 409
    assert desk.solve().state["status"] == "finished"
    assert desk.student.post("/api/v1/calculators/lifetime/", MODEL).status_code == 200


def test_removal_does_not_open_the_calculators(school):
    assignment = school.assign(closes_workbench=True)
    remove(school, school.student)
    client = client_for(school.student)
    assert client.post("/api/v1/calculators/lifetime/", MODEL).json()["code"] == "workbench_closed"
    assignment.deadline = timezone.now() - timedelta(hours=1)
    assignment.save()
    assert client.post("/api/v1/calculators/lifetime/", MODEL).status_code == 200


def test_a_removed_student_cannot_rejoin_by_the_link(school):
    remove(school, school.student)
    page = client_for(school.student).post(link(school), follow=True).text
    assert "only its teacher can bring you back" in page
    assert school.student not in school.group.students.all()


def test_a_link_admits_so_many(school):
    url = link(school, places=2)
    client_for(school.student).post(url)  # A member takes no place.
    assert [sign_up(url, name).status_code for name in "abc"] == [302, 302, 410]
    assert not User.objects.filter(username="c").exists()


def test_the_last_place_goes_to_one_of_two_who_saw_it_free(school):
    link(school, places=1)
    seen = Group.objects.get(pk=school.group.pk)
    joining.sign_up(seen, User(username="first"), "")
    with pytest.raises(joining.ConflictError, match="places"):
        joining.sign_up(seen, User(username="second"), "")
    assert not User.objects.filter(username="second").exists()


def test_a_link_expires(school, monkeypatch):
    url, now = link(school), timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now + timedelta(days=13))
    assert sign_up(url, "early").status_code == 302
    monkeypatch.setattr(timezone, "now", lambda: now + timedelta(days=15))
    reply = sign_up(url, "late")
    assert (reply.status_code, "has expired" in reply.text) == (410, True)


def test_a_whole_hall_behind_one_address_gets_in_and_no_more(school):
    url = link(school, places=1000)
    SignUp.objects.bulk_create(SignUp(address="203.0.113.7") for _ in range(299))
    assert sign_up(url, "last", "203.0.113.7").status_code == 302
    refused = sign_up(url, "extra", "203.0.113.7")
    assert (refused.status_code, 'value="extra"' in refused.text) == (429, True)
    assert sign_up(url, "elsewhere", "203.0.113.8").status_code == 302
    SignUp.objects.update(created_at=timezone.now() - timedelta(minutes=11))
    assert sign_up(url, "extra", "203.0.113.7").status_code == 302


def test_pages_say_who_is_removed_and_the_roster_brings_them_back(school):
    desk, group = school.begin(), f"/groups/{school.group.pk}/"
    remove(school, school.student)
    home = desk.student.get("/").text
    assert ("You were removed" in home, "Continue" in home) == (True, False)
    assert "Removed from the group" in desk.teacher.get(f"/assignments/{desk.assignment}/").text
    assert "only its teacher" in desk.student.get(link(school)).text

    back = f"{group}roster/{school.student.pk}/return/"
    assert back in desk.teacher.get(group + "roster/").text
    desk.teacher.post(back)
    assert desk.send("area", **RIGHT).json()["verdict"] == "correct"
