import io

import pytest
from django.core.management import call_command
from rest_framework.test import APIClient

from tests.school import client_for


def test_the_schema_is_valid_and_has_the_designs_routes(school):
    call_command("spectacular", validate=True, fail_on_warn=True, stdout=io.StringIO())
    paths = client_for(school.student).get("/api/schema/", {"format": "json"}).json()["paths"]
    attempt = [f"attempts/{{id}}/{rest}" for rest in ("", "answers/", "key/", "unlock/")]
    wanted = ["labs/", "assignments/", "attempts/", *attempt, "calculators/{kind}/"]
    assert {f"/api/v1/{path}" for path in wanted} <= paths.keys()


def test_the_migrations_match_the_models(db):
    out = io.StringIO()
    call_command("makemigrations", check=True, dry_run=True, stdout=out)
    assert "No changes" in out.getvalue()


def test_a_token_signs_in_until_it_is_renewed(school):
    def token(*options):
        call_command("token", "student", *options, stdout=(out := io.StringIO()))
        return out.getvalue().removesuffix("\n")

    def labs(key):
        return APIClient().get("/api/v1/labs/", HTTP_AUTHORIZATION=f"Token {key}")

    first = token()
    assert token() == first
    page = labs(first).json()
    assert (page["next"], page["results"][0]["slug"]) == (None, "lifetime")
    assert (labs(token("--renew")).status_code, labs(first).status_code) == (200, 401)


def test_an_unknown_route_answers_in_json(client):
    assert client.get("/api/v1/nothing/").json() == {"detail": "No such page"}


def test_a_session_needs_its_csrf_token(school):
    client = APIClient(enforce_csrf_checks=True)
    client.force_login(school.student, "relialab.accounts.sessions.PasswordBackend")
    assert client.post("/api/v1/attempts/", {"lab": "sample"}).status_code == 403
    assert "out of date" in client.post("/labs/sample/practise/").text


def test_a_real_lab_is_played_by_its_keys(school):
    desk = school.begin(slug="lifetime")
    assert (desk.key["step"], list(desk.key["values"])) == ("half-life", ["time"])
    step = desk.solve(until="exponential").state["step"]
    assert [(f["kind"], f["unit"]) for f in step["fields"]] == [
        *(("number", "h"), ("number", "h"), ("number", "probability"))
    ]
    assert {block["type"] for block in step["content"]} == {"drawing", "table", "text", "formula"}
    as_numbers = {name: float(value) for name, value in desk.key["values"].items()}
    assert desk.send("exponential", **as_numbers).json()["verdict"] == "correct"
    state = desk.solve().state
    assert (state["status"], state["step"], state["penalty"]) == ("finished", None, 0)


@pytest.mark.parametrize(
    "body",
    [
        "",
        "[]",
        "{",
        '{"step": "area", "values": []}',
        '{"step": "area", "values": {"area": NaN}}',
        '{"step": "area", "values": {"area": 1e999}}',
        '{"step": "area", "values": {"area": ' + "[" * 5000 + "]" * 5000 + "}}",
        '{"step": "area", "values": {"area": "' + "1" * 600_000 + '"}}',
        '{"step": "' + "1" * 5_000_000 + '"}',
        '{"step": "\\ud800"}',
    ],
    ids=range(10),
)
def test_a_malformed_request_is_a_400_and_leaves_no_trace(school, body):
    desk = school.begin()
    reply = desk.student.post(desk.url + "answers/", body, content_type="application/json")
    assert reply.status_code == (413 if len(body) > 4_000_000 else 400)
    assert len(desk.log) == 1


@pytest.mark.parametrize(
    "body", [{}, {"lab": "x"}, {"lab": "sample", "assignment": 1}, {"assignment": 10**30}]
)
def test_a_start_names_one_thing_that_exists(school, body):
    assert client_for(school.student).post("/api/v1/attempts/", body).status_code == 400
