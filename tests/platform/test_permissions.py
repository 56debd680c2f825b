"""Every role against every page and route. A route that is missing from the table fails."""

import re
from copy import deepcopy

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.urls import URLResolver, get_resolver, resolve
from rest_framework.test import APIClient

from relialab.courses.groups import set_join_link
from relialab.reports.models import Record
from relialab.runs.services import start_run
from relialab.workbench import keeping
from relialab.workbench.pages import PAGES as CALCULATOR_PAGES
from tests.school import client_for

ROLES = ("anonymous", "owner", "classmate", "teacher", "other teacher", "administrator")
ANYONE, SIGNED_IN = set(ROLES), set(ROLES[1:])
OWNER, TEACHER, ADMIN = {"owner"}, {"teacher"}, {"administrator"}
STUDENTS, STAFF = {"owner", "classmate"}, {"teacher", "other teacher", "administrator"}
READERS, MANAGERS = OWNER | TEACHER, TEACHER | ADMIN
TEACHERS_ACTIONS = "unlock waive new-variant accept comment grade send-back uphold reply".split()  # noqa: SIM905

PAGES = [
    (
        ANYONE,
        "GET",
        "/healthz /accounts/login/ /accounts/reset/ /accounts/reset/x/y/ /join/{link}/",
    ),
    (ANYONE, "POST", "/language/ /accounts/logout/"),
    (set(), "GET POST", "/setup/x/"),
    (
        SIGNED_IN,
        "GET",
        "/ /accounts/me/ /accounts/password/ /labs/ /labs/sample/ /labs/sample/theory/",
    ),
    (SIGNED_IN, "GET", "/labs/sample/demonstration/ /labs/sample/demonstration/1/"),
    (SIGNED_IN, "GET", "/labs/sample/demonstration/1/downloads/sides.csv"),
    (SIGNED_IN, "POST", "/labs/sample/practise/"),
    (SIGNED_IN, "GET POST", "/workbench/"),
    (SIGNED_IN, "POST", "/workbench/examples/wald/ /workbench/tables/wald/"),
    (TEACHER, "GET POST", "{M} {M}answer/ {M}assign/"),
    (TEACHER, "GET", "{M}model.json {M}downloads/results.csv"),
    (TEACHER, "POST", "{M}draft/ {M}copy/ {M}delete/"),
    (STAFF, "GET", "/address/"),
    (ADMIN, "GET", "/people/"),
    (ADMIN, "GET POST", "/people/new/ /people/{user}/ /groups/new/ /groups/import/ {G}settings/"),
    (ADMIN, "POST", "/people/{user}/move/"),
    (MANAGERS, "GET", "/people/{user}/slip/ {G} {G}roster/ {G}slips/"),
    (MANAGERS, "GET POST", "{G}roster/import/ {G}teams/"),
    (MANAGERS, "POST", "/people/{user}/reset-password/ {G}roster/{user}/remove/ {G}join-link/"),
    (MANAGERS, "POST", "{G}roster/{user}/return/"),
    (MANAGERS, "GET", "{G}join-link/shown/"),
    (ADMIN, "POST", "/people/{colleague}/reset-password/"),
    (TEACHER, "GET", "{G}gradebook/ {G}gradebook.csv {G}gradebook.xlsx"),
    (TEACHER, "GET", "{S} {S}mistakes/ {S}variants/1/key/"),
    (TEACHER, "GET POST", "{G}assign/sample/ {S}settings/ {S}extensions/ {S}variants/ {S}regrade/"),
    (TEACHER, "GET POST", "{S}measurements/"),
    (TEACHER, "GET", "{S}measurements/pattern.csv"),
    (TEACHER, "POST", "{S}copy/ {S}withdraw/ {S}preview/ {S}dealt/{attempt}/take-back/"),
    (TEACHER, "GET", "{S}reports/ {S}reports.zip {G}reports.zip"),
    (ADMIN, "GET POST", "/title-page/"),
    (SIGNED_IN, "GET", "/verify/"),
    (READERS, "GET", "{A}report/ {A}report.pdf {A}report.docx {A}files/{file}/ /verify/{code}/"),
    (OWNER, "POST", "{A}files/"),
    (STUDENTS, "POST", "{S}start/"),
    (
        READERS,
        "GET",
        "{A} {A}progress/ {A}history/ {A}steps/area/ {A}steps/area/downloads/sides.csv",
    ),
    (OWNER, "POST", "{A}answer/ {A}draft/ {A}cancel/ {A}dispute/"),
    (OWNER, "POST", "{A}hint/ {A}working/ {A}reveal/ {A}ask/"),
    (READERS, "GET", "{A}replies/"),
    (TEACHER, "GET", "{A}key/ /attempts/{practice}/key/"),
    (TEACHER, "POST", " ".join(f"{{A}}{action}/" for action in TEACHERS_ACTIONS)),
]
API = [
    (SIGNED_IN, "GET", "/labs/ /labs/sample/theory/ /assignments/ /attempts/"),
    (SIGNED_IN, "POST", "/calculators/lifetime/"),
    (SIGNED_IN, "GET POST", "/models/"),
    (TEACHER, "GET PUT DELETE", "/models/{model}/"),
    (TEACHER, "POST", "/models/{model}/assign/"),
    (OWNER, "GET", "/runs/{run}/"),
    (OWNER, "POST", "/runs/{run}/cancel/"),
    (STAFF, "GET", "/users/ /groups/"),
    (
        ADMIN,
        "POST",
        "/users/ /groups/ /roster/ /users/{user}/move/ /users/{colleague}/reset-password/",
    ),
    (ADMIN, "PATCH", "/users/{user}/ {G}"),
    (MANAGERS, "GET", "/users/{user}/ {G} {G}roster/ {G}teams/"),
    (MANAGERS, "POST", "/users/{user}/reset-password/ {G}roster/ {G}join-link/"),
    (MANAGERS, "PUT", "{G}teams/"),
    (MANAGERS, "DELETE", "{G}roster/{user}/ {G}join-link/"),
    (TEACHER, "GET", "{G}gradebook/ {G}gradebook.csv {G}gradebook.xlsx"),
    (STUDENTS | TEACHER, "GET", "{S}"),
    (TEACHER, "PATCH DELETE", "{S}"),
    (TEACHER, "GET POST DELETE", "{S}measurements/"),
    (TEACHER, "DELETE", "{S}deal/{attempt}/"),
    (TEACHER, "GET", "{S}board/ {S}mistakes/ {S}variants/1/key/"),
    (TEACHER, "GET POST", "{S}extensions/ {S}regrade/"),
    (TEACHER, "POST", "/assignments/ {S}copy/ {S}deal/ {S}preview/"),
    (TEACHER, "GET", "{S}reports.zip {G}reports.zip"),
    (ADMIN, "GET PUT PATCH", "/title-page/"),
    (READERS, "GET", "{A}report.pdf {A}report.docx {A}files/ {A}files/{file}/ /verify/{code}/"),
    (OWNER, "POST", "{A}files/"),
    (STUDENTS, "POST", "/attempts/"),
    (READERS, "GET", "{A} {A}history/ {A}steps/area/"),
    (OWNER, "POST", "{A}answers/ {A}cancel/ {A}dispute/ {A}hints/ {A}working/ {A}reveal/ {A}ask/"),
    (TEACHER, "GET", "{A}key/ {A}full-key/ /attempts/{practice}/key/"),
    (TEACHER, "POST", " ".join(f"{{A}}{action}/" for action in TEACHERS_ACTIONS)),
]
TABLE = [
    (allowed, method, prefix + path)
    for prefix, rows in (("", PAGES), ("/api/v1", API), ("/api", [(SIGNED_IN, "GET", "/schema/")]))
    for allowed, methods, paths in rows
    for method in methods.split()
    for path in paths.split()
]


@pytest.fixture
def places(school, settings):
    settings.MAIL_IS_SET_UP = True
    desk = school.begin()
    desk.guess(11)
    set_join_link(school.teacher, school.group, active=True)
    desk.solve()
    upload = {"file": SimpleUploadedFile("<img src=x>.pdf", b"%PDF- %%EOF")}
    model = keeping.create(
        school.teacher,
        CALCULATOR_PAGES["network"],
        "<img src=x>",
        CALCULATOR_PAGES["network"].example(),
    )
    keeping.calculate(school.teacher, model)
    return {
        "M": f"/workbench/models/{model.pk}/",
        "model": model.pk,
        "file": desk.student.post(desk.url + "files/", upload, "multipart").json()["id"],
        "code": desk.student.get(desk.page + "report/") and Record.objects.get().code,
        "G": f"/groups/{school.group.pk}/",
        "S": f"/assignments/{desk.assignment}/",
        "A": desk.page,
        "attempt": desk.id,
        "user": school.student.pk,
        "colleague": school.other_teacher.pk,
        "practice": school.practise().id,
        "link": school.group.join_token,
        "run": start_run("calculator", school.student, {}).pk,
        "body": {
            "group": school.group.pk,
            "assignment": desk.assignment,
            "step": "area",
            "variant": 1,
        },
    }


def is_refused(response):
    to_sign_in = "/accounts/login/?next=" in response.get("Location", "")
    return to_sign_in or response.status_code in (401, 403, 404)


@pytest.mark.parametrize("role", ROLES)
def test_each_role_reaches_exactly_its_own(school, places, role):
    people = (
        None,
        school.student,
        school.classmate,
        school.teacher,
        school.other_teacher,
        school.admin,
    )
    user, faults = dict(zip(ROLES, people, strict=True))[role], []
    client = client_for(user) if user else APIClient()
    cookies = deepcopy(client.cookies)
    for allowed, method, path in TABLE:
        with transaction.atomic():
            client.cookies, send = deepcopy(cookies), getattr(client, method.lower())
            url, form = path.format(**places), "json" if path.startswith("/api") else "multipart"
            response = send(url) if method == "GET" else send(url, places["body"], form)
            transaction.set_rollback(True)
        if is_refused(response) == (role in allowed) or response.status_code in (405, 500):
            faults.append(f"{method} {path}: {response.status_code}")
    assert faults == []


def routes(patterns, prefix=""):
    for pattern in patterns:
        route = prefix + str(pattern.pattern).removeprefix("^")
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, route)
        else:
            yield route, pattern.callback


def test_the_table_has_every_route_and_every_api_method(places):
    listed = {(resolve(path.format(**places)).route, method.lower()) for _, method, path in TABLE}
    for route, view in routes(get_resolver().url_patterns):
        tried = {method for known, method in listed if known == route}
        assert tried, route
        assert set(getattr(view, "actions", ())) - {"head"} <= tried, route


@pytest.mark.parametrize("language", ["en", "ru"])
def test_names_stay_text_and_no_page_calls_another_host(school, places, language):
    markup = "<img src=x>"
    type(school.student).objects.update(last_name=markup, record_number=markup)
    type(school.group).objects.filter(pk=school.group.pk).update(name=markup)
    users = {"teacher": school.teacher, "administrator": school.admin, "owner": school.student}
    clients = {role: client_for(user) for role, user in users.items()}
    for allowed, method, path in TABLE:
        for role in allowed & users.keys() if method == "GET" else ():
            response = clients[role].get(path.format(**places), HTTP_ACCEPT_LANGUAGE=language)
            if response.get("Content-Type", "").startswith("text/html"):
                assert markup not in response.text, path
                assert not re.search(r'(src|href|action)="(https?:)?//', response.text), path
