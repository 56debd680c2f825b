import re

import pytest
from django.core.management import call_command
from rest_framework.authtoken.models import Token
from rest_framework.test import APIClient

from relialab.accounts.models import User
from relialab.accounts.setup import setup_path
from tests.school import PASSWORD, client_for

NEW = {"new_password1": "another sample one", "new_password2": "another sample one"}
ACCOUNT = {
    "last_name": "Пробный",
    "username": "Remote",
    "password1": PASSWORD,
    "password2": PASSWORD,
}


def sign_in(username, password=PASSWORD):
    client = APIClient()
    page = client.post(
        "/accounts/login/", {"username": username, "password": password}, "multipart"
    )
    return client if page.status_code == 302 else None


def test_the_setup_link_works_once(db):
    client, link = APIClient(), setup_path()
    assert client.get("/setup/guess/").status_code == 404
    assert client.post(link, ACCOUNT, "multipart")["Location"] == "/"
    assert User.objects.get(username="remote").is_administrator
    assert (setup_path(), APIClient().get(link).status_code) == (None, 404)


def test_createsuperuser_makes_an_administrator(db):
    call_command("createsuperuser", username="chief", interactive=False, verbosity=0)
    assert User.objects.get().is_administrator


def test_a_phones_capital_letter_does_not_matter(school):
    assert sign_in(" Student")


def test_guessing_locks_one_account_and_not_the_classroom(school):
    for number in range(10):
        sign_in("Student" if number % 2 else "student", "guess")
    assert not sign_in("student")
    assert sign_in("classmate")
    reset = client_for(school.teacher).post(f"/api/v1/users/{school.student.pk}/reset-password/")
    assert sign_in("student", reset.json()["one_time_password"])


def test_a_slip_can_be_reprinted_and_works_once(school):
    teacher, old_session = client_for(school.teacher), client_for(school.student)
    Token.objects.create(user=school.student)
    page = teacher.post(f"/people/{school.student.pk}/reset-password/", follow=True)
    password = re.search(r"data-password>([^<]+)", page.text)[1]
    assert old_session.get("/").status_code == 302
    assert not Token.objects.exists()
    assert not sign_in("student")

    client = sign_in("student", password)
    assert password in teacher.get(f"/groups/{school.group.pk}/slips/").text
    assert client.get("/labs/")["Location"] == "/accounts/password/"
    assert client.get("/api/v1/labs/").status_code == 403
    assert (
        "other than"
        in client.post("/accounts/password/", dict.fromkeys(NEW, password), "multipart").text
    )
    client.post("/accounts/password/", NEW, "multipart")
    assert client.get("/labs/").status_code == 200
    assert not sign_in("student", password)
    assert "data-password" not in teacher.get(f"/groups/{school.group.pk}/slips/").text


def test_changing_ones_password_needs_the_old_one(school):
    client = client_for(school.student)
    assert (
        client.post("/accounts/me/", NEW | {"old_password": "guess"}, "multipart").status_code
        == 200
    )
    client.post("/accounts/me/", NEW | {"old_password": PASSWORD}, "multipart")
    assert sign_in("student", NEW["new_password1"])


def test_a_join_link_admits_until_it_is_withdrawn(school):
    teacher, url = client_for(school.teacher), f"/api/v1/groups/{school.group.pk}/join-link/"
    link = teacher.post(url).json()["join_url"]
    assert "taken" in APIClient().post(link, ACCOUNT | {"username": "ADMIN"}, "multipart").text
    namesake = APIClient().post(link, ACCOUNT | {"last_name": "Student"}, "multipart")
    assert "a student of this name" in namesake.text
    APIClient().post(link, ACCOUNT | {"role": "administrator"}, "multipart")
    outsider = client_for(school.person("outsider"))
    outsider.get(link)
    assert school.group.students.count() == 3
    outsider.post(link)
    client_for(school.other_teacher).post(link)
    assert {s.username for s in school.group.students.filter(role="student")} == {
        *("student", "classmate", "remote", "outsider")
    }
    assert school.group.students.count() == 4
    assert teacher.delete(url).json()["join_url"] is None
    assert APIClient().get(link).status_code == 404


def test_reset_by_mail_exists_only_with_mail(school, settings, mailoutbox):
    client = APIClient()
    assert client.get("/accounts/reset/").status_code == 404
    assert "/accounts/reset/" not in client.get("/accounts/login/").text

    settings.MAIL_IS_SET_UP, settings.SITE_URL = True, "https://labs.example.org"
    User.objects.filter(username="student").update(email="s@example.org", slip="unused")
    assert "/accounts/reset/" in client.get("/accounts/login/").text
    for address in ("nobody@example.org", "s@example.org"):
        page = client.post("/accounts/reset/", {"email": address}, "multipart", follow=True)
        assert "on its way" in page.text
    (letter,) = mailoutbox
    link = re.search(r"https://labs.example.org(\S+)", letter.body)[1]
    client.post(client.get(link)["Location"], NEW, "multipart")
    assert client.get("/labs/").status_code == 200
    assert "used up" in APIClient().get(link).text


def test_no_letter_is_sent_where_its_link_could_be_misled(db, settings):
    settings.MAIL_IS_SET_UP, settings.ALLOWED_HOSTS = True, ["*"]
    assert APIClient().get("/accounts/reset/").status_code == 404


def test_an_administrator_sets_up_a_group_through_the_api(school):
    admin = client_for(school.admin)
    person = admin.post("/api/v1/users/", {"last_name": "Пробная", "role": "teacher"}).json()
    assert sign_in(person["username"], person["one_time_password"])
    group = {"name": "007", "time_zone": "Asia/Almaty", "teachers": [person["id"]]}
    for bad in ({"name": "010101"}, {"time_zone": "Mars/Base"}, {"teachers": [school.student.pk]}):
        assert list(admin.post("/api/v1/groups/", group | bad).json()) == list(bad)
    made = admin.post("/api/v1/groups/", group).json()
    assert admin.patch(f"/api/v1/groups/{made['id']}/", {"archived": True}).json()["archived"]
    assert [
        g["name"] for g in client_for(school.teacher).get("/api/v1/groups/").json()["results"]
    ] == ["010101"]


def test_moving_and_deactivating_keep_the_work(school):
    desk, admin = school.begin(), client_for(school.admin)
    desk.guess(11)
    url = f"/api/v1/users/{school.student.pk}/"
    admin.post(url + "move/", {"from_group": school.group.pk, "to_group": school.other_group.pk})
    assert list(school.student.study_groups.all()) == [school.other_group]
    assert desk.page in desk.student.get("/").text
    assert client_for(school.other_teacher).get(desk.url).status_code == 404

    token = Token.objects.create(user=school.student)
    admin.patch(url, {"is_active": False})
    assert not sign_in("student")
    assert APIClient().get(desk.url, HTTP_AUTHORIZATION=f"Token {token}").status_code == 401
    assert desk.teacher.get(desk.url).json()["penalty"] == 2


@pytest.mark.parametrize("change", [{"is_active": False}, {"role": "teacher"}])
def test_an_administrator_cannot_shut_themselves_out(school, change):
    assert (
        client_for(school.admin).patch(f"/api/v1/users/{school.admin.pk}/", change).status_code
        == 409
    )


def test_a_student_made_teacher_does_not_get_their_own_key(school):
    desk = school.begin()
    client_for(school.admin).patch(f"/api/v1/users/{school.student.pk}/", {"role": "teacher"})
    school.group.teachers.add(school.student)
    assert desk.student.get(desk.url + "key/").status_code == 403


def test_the_search_ignores_case_in_russian_too(school):
    school.person("x", last_name="Ёлкина", first_name="Анна")
    found = client_for(school.admin).get("/people/", {"q": "анна ЕЛК"}).context["people"]
    assert [person.username for person in found] == ["x"]


def test_teams_hold_each_of_the_groups_students_once(school):
    teacher, url = client_for(school.teacher), f"/api/v1/groups/{school.group.pk}/teams/"
    ours = [school.classmate.pk, school.student.pk]
    for bad in ({"1": ours, "2": ours[:1]}, {"1": [school.admin.pk]}, {" ": ours}):
        assert teacher.put(url, {"teams": bad}).status_code == 400
    teacher.post(
        f"/groups/{school.group.pk}/teams/", {f"team-{pk}": " А " for pk in ours}, "multipart"
    )
    assert teacher.get(url).json() == {"teams": {"А": ours}}
    assert teacher.put(url, {"teams": {"Б": ours}}).json() == {"teams": {"Б": ours}}
