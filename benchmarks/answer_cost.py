"""What an answer costs against a bare view, on ``sqlite`` or ``postgres``, in one process."""

import json
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from contextlib import ExitStack
from datetime import timedelta
from pathlib import Path

from benchmarks._campus import CSRF, Student, connect, cookie_of, enrol
from benchmarks._measure import report
from tests.processes import Sites
from tests.services import Postgres

STUDENTS, MOVES = 96, 4
JSON, FORM = "application/json", "application/x-www-form-urlencoded"


def measure(students: list[Student]) -> dict[str, list[float]]:
    """Students take turns at the API and the page, and a bare request goes before each answer."""
    from django.conf import settings
    from django.core.handlers.wsgi import WSGIHandler
    from django.test import RequestFactory, override_settings

    from benchmarks import _bare
    from relialab.accounts.models import User
    from relialab.hosting.warming import warm_up
    from relialab.runs.execution import execute
    from relialab.runs.models import Run

    settings.RUN_LINGER, ours = timedelta(0), WSGIHandler()
    with override_settings(MIDDLEWARE=_bare.MIDDLEWARE, SESSION_ENGINE=_bare.SESSION_ENGINE):
        stock = WSGIHandler()
    settings.AUTHENTICATION_BACKENDS.append(_bare.BACKEND)
    warm_up()
    seconds: defaultdict[str, list[float]] = defaultdict(list)

    def post(name: str, cookie: str, path: str, body: str, kind: str) -> None:
        headers = {"Cookie": cookie, "X-CSRFToken": CSRF, "Host": "localhost", "HX-Request": "true"}
        request = RequestFactory(headers={"Accept-Language": "ru"}).post(
            path, body, kind, headers=headers
        )
        if name == "bare":
            request.urlconf = _bare
        start = time.perf_counter()
        response = (stock if name == "bare" else ours).get_response(request)
        seconds[name].append(time.perf_counter() - start)
        assert response.status_code == 200, response.content

    for number, student in enumerate(students):
        stock_cookie = cookie_of(User.objects.get(username=f"student{number}"), _bare.BACKEND)
        for move in student.moves[:MOVES]:
            page = f"/attempts/{move.attempt}/"
            for sent in filter(None, (move.wrong, move.right)):
                post("bare", stock_cookie, "/bare/", "{}", JSON)
                if number // 16 % 2:
                    post("page", student.cookie, page + "answer/", sent.form, FORM)
                else:
                    body = json.dumps({"step": move.step, "values": sent.values})
                    post("api", student.cookie, f"/api/v1{page}answers/", body, JSON)
            for run in Run.objects.filter(status="queued"):
                execute(run.id)
    return seconds


if __name__ == "__main__":
    with ExitStack() as stack:
        sites = Sites(Path(stack.enter_context(tempfile.TemporaryDirectory())))
        if sys.argv[1:] == ["postgres"]:
            sites.env["DATABASE_URL"] = stack.enter_context(Postgres(durable=True)).new_database()
        with sites:
            sites()
        connect(sites.env)
        found = measure(enrol(STUDENTS, MOVES).students)
    bare, api, page = (statistics.median(found[name]) for name in ("bare", "api", "page"))
    report("A bare view, the median", f"{bare * 1e3:.1f} ms")
    report("An answer with the next step's page, against it", f"{page / bare:.1f}")
    sys.exit(not report("An answer, against it", f"{api / bare:.1f}", "at most 3", api <= 3 * bare))
