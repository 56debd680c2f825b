"""Each stated limit refuses at once and says why."""

from datetime import timedelta

import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.test import Client
from django.utils import timezone

from relialab import settings as product
from relialab.runs.services import MAX_ACTIVE_RUNS
from tests.school import PASSWORD, client_for

LONG = {"elements": [{"law": "exponential", "rate": 1e-4}], "time": 1, "gamma": 90, "runs": 10**8}


@pytest.mark.parametrize(
    ("path", "kind", "length", "said"),
    [
        ("/api/v1/attempts/", "application/json", 4_000_001, "Запрос больше 4 МБ."),
        ("/attempts/1/answer/", "application/x-www-form-urlencoded", 10**30, "больше 4 МБ"),
        ("/attempts/1/files/", "multipart/form-data; boundary=x", 25_000_001, "больше 25 МБ"),
    ],
)
def test_a_large_request_is_refused_unread(path, kind, length, said):
    """With no database, too: this test may not touch one."""
    reply = Client().generic(
        "POST", path, "x", kind, CONTENT_LENGTH=str(length), headers={"Accept-Language": "ru"}
    )
    assert reply.status_code == 413
    assert said in (reply.json()["detail"] if path.startswith("/api") else reply.text)


def test_an_unknown_host_is_told_the_setting():
    reply = Client().get("/accounts/login/", headers={"Host": "elsewhere.example"})
    assert (reply.status_code, "RELIALAB_URL" in reply.text) == (400, True)


def test_a_person_has_only_so_many_runs_at_once(school):
    desk = school.begin().solve(until="draw")

    def calculate(client):
        return client.post("/api/v1/calculators/lifetime/", LONG)

    started = [calculate(desk.student).json() for _ in range(MAX_ACTIVE_RUNS)]
    for refused in (
        calculate(desk.student),
        desk.send("draw", pace="quick"),
        desk.student.get(desk.url + "report.pdf"),
    ):
        assert (refused.status_code, refused.json()["code"]) == (409, "too_many_runs")
    assert calculate(client_for(school.classmate)).status_code == 202
    desk.student.post(started[0]["url"] + "cancel/")
    assert desk.send("draw", pace="quick").json()["status"] == "waiting"


def sign_in(name, password, forwarded):
    form = {"username": name, "password": password}
    return Client().post("/accounts/login/", form, headers={"X-Forwarded-For": forwarded})


def test_guessing_behind_a_proxy_blocks_one_account_at_one_address(school, settings):
    settings.PROXIES, classroom = 1, "203.0.113.7"
    for guess in range(10):
        sign_in("student", "a guess", f"198.51.100.{guess}, {classroom}")
    assert sign_in("student", PASSWORD, classroom).status_code == 429
    assert sign_in("classmate", PASSWORD, classroom).status_code == 302
    assert sign_in("student", PASSWORD, "203.0.113.8").status_code == 302


def test_with_no_proxy_a_claimed_address_does_not_lift_the_block(school):
    for guess in range(10):
        sign_in("student", "a guess", f"198.51.100.{guess}")
    assert sign_in("student", PASSWORD, "203.0.113.8").status_code == 429


def test_pages_may_run_and_fetch_only_the_sites_own_files(school):
    header = client_for(school.student).get("/").headers["Content-Security-Policy"]
    policy = {name: rest for name, *rest in map(str.split, header.split(";"))}
    assert policy["default-src"] == ["'self'"]
    assert policy["object-src"] == policy["base-uri"] == policy["frame-ancestors"] == ["'none'"]
    assert not {"script-src", "connect-src"} & policy.keys()
    assert not any(word in header for word in ("unsafe-inline", "unsafe-eval", "http", "*"))


def test_the_block_ends_ten_minutes_after_it_began_whatever_is_tried_meanwhile(school, monkeypatch):
    began = timezone.now()
    for _ in range(10):
        sign_in("student", "a guess", "")
    for minutes, password, status in ((5, "a guess", 429), (9, PASSWORD, 429), (11, PASSWORD, 302)):
        monkeypatch.setattr(timezone, "now", lambda m=minutes: began + timedelta(minutes=m))
        monkeypatch.setattr("axes.handlers.proxy.now", timezone.now)
        assert sign_in("student", password, "").status_code == status


def test_an_old_hash_signs_in_and_becomes_argon2id_at_owasps_parameters(school, settings):
    settings.PASSWORD_HASHERS = product.PASSWORD_HASHERS
    school.student.password = PBKDF2PasswordHasher().encode(PASSWORD, "salt", 1000)
    school.student.save()
    for _ in range(2):
        assert sign_in("student", PASSWORD, "").status_code == 302
    school.student.refresh_from_db()
    assert school.student.password.startswith("argon2$argon2id$v=19$m=19456,t=2,p=1$")
