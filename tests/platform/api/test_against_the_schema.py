"""Requests that schemathesis makes from the API's own schema, valid and not, never get a 500.

``SCHEMA_EXAMPLES=100`` makes it a long search.
"""

import os

import schemathesis
from django.core.handlers.wsgi import WSGIHandler
from django.db import connection, transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from rest_framework.authtoken.models import Token
from schemathesis import GenerationMode

from tests.school import client_for

EXAMPLES = int(os.environ.get("SCHEMA_EXAMPLES", 4))


def test_no_request_is_a_server_fault(school, monkeypatch):
    monkeypatch.setattr(connection, "close_if_unusable_or_obsolete", lambda: None)
    application = WSGIHandler()
    desk = school.begin()
    desk.guess(11)
    ids = {"attempts": desk.id, "assignments": desk.assignment, "labs": "sample"}
    ids |= {"groups": school.group.pk, "users": school.classmate.pk}
    school.group.teachers.add(school.admin)  # Between them, these two may do everything.
    tokens = [Token.objects.create(user=user).key for user in (school.admin, school.student)]
    raw = client_for(school.admin).get("/api/schema/?format=json").json()
    operations = [found.ok() for found in schemathesis.openapi.from_dict(raw).get_all_operations()]
    statuses, faults = set(), []

    for operation in operations:
        cases = st.one_of(operation.as_strategy(generation_mode=mode) for mode in GenerationMode)

        @settings(
            max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck)
        )
        @given(cases, st.integers(0, 3))
        def ask(case, chance):
            resource = case.path.split("/")[3]
            if chance < 3 and resource in ids and "id" in (case.path_parameters or {}):
                case.path_parameters["id"] = ids[resource]
            for token in tokens:
                with transaction.atomic():
                    reply = case.call(app=application, headers={"Authorization": f"Token {token}"})
                    transaction.set_rollback(True)
                statuses.add(reply.status_code)
                if reply.status_code >= 500:
                    faults.append((case.method, case.formatted_path, case.query, case.body))

        ask()
    assert faults == []
    assert len(operations) > 60
    assert {200, 400, 403, 404} <= statuses
