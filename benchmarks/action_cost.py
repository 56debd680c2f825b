"""Where the processor time of the classroom's actions goes, apart from the server.

Each setting plays the same requests in a process of its own. All go at once, so that a slow moment
of the machine slows them alike. The argument is a folder that ``classroom --keep`` has filled.
"""

import io
import itertools
import multiprocessing
import pickle
import random
import shutil
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks._campus import CSRF, Student, connect
from benchmarks._lesson import PAGES, SLIPS
from benchmarks._measure import report
from tests.processes import Sites
from tests.services import Postgres

STUDENTS, ACTIONS = 96, 6
SETTINGS = {
    "base": "One thread on SQLite",
    "postgres": "On PostgreSQL, for its driver",
    "caches": "With four caches of fragments, as in four processes",
    "threads": "In four threads",
    "orm": "With the plain ORM in place of relialab.queries",
}


def play(application: Any, students: list[Student]) -> None:
    """With one draft before each answer. Runs are done in line."""
    from relialab.runs.execution import execute
    from relialab.runs.models import Run

    def ask(student: Student, path: str, form: str | None = None) -> None:
        statuses, body = [], (form or "").encode()
        environ = {
            "REQUEST_METHOD": "GET" if form is None else "POST",
            "PATH_INFO": path,
            "HTTP_HOST": "localhost",
            "HTTP_COOKIE": student.cookie,
            "HTTP_X_CSRFTOKEN": CSRF,
            "HTTP_ACCEPT_LANGUAGE": "ru",
            "HTTP_ACCEPT_ENCODING": "gzip",
            "HTTP_HX_REQUEST": "" if form is None else "true",
            "CONTENT_TYPE": "application/x-www-form-urlencoded",
            "CONTENT_LENGTH": str(len(body)),
            "wsgi.input": io.BytesIO(body),
            "wsgi.url_scheme": "http",
        }
        application(environ, lambda status, headers: statuses.append(status)).close()
        assert statuses == ["200 OK"], (path, statuses)

    dice = {student.username: random.Random(student.username) for student in students}
    for turn, student in itertools.product(range(ACTIONS), students):
        rng, move = dice[student.username], student.moves[0]
        if turn == 0 or rng.random() < PAGES:
            ask(student, f"/attempts/{move.attempt}/")
            continue
        sent = move.wrong if move.wrong and rng.random() < SLIPS else move.right
        for route in ("draft", "answer"):
            ask(student, f"/attempts/{move.attempt}/{route}/", sent.form)
        for run in Run.objects.filter(status="queued", owner__username=student.username):
            execute(run.id)
        if sent is move.right:
            student.moves.pop(0)


def measure(setting: str, env: dict[str, str], campus: Path, together: Any) -> float:
    """Milliseconds of this process's time for an action."""
    connect(env)
    from datetime import timedelta

    from django.conf import settings
    from django.core.cache import cache
    from django.core.handlers.wsgi import WSGIHandler

    from benchmarks._campus import cookie_of
    from relialab import queries
    from relialab.accounts.models import User
    from relialab.hosting.warming import warm_up_labs
    from relialab.web.assets import collect_if_changed

    settings.RUN_LINGER = timedelta(0)
    if setting == "orm":
        queries.ByKey.__call__ = lambda query, key: list(query._build(key))
    if setting == "caches":
        get_or_set = cache.get_or_set
        cache.get_or_set = lambda key, make: get_or_set(f"{random.randrange(4)}{key}", make)
    collect_if_changed()
    warm_up_labs()
    students = [
        Student(s.username, cookie_of(User.objects.get(username=s.username)), s.moves, s.finished)
        for s in pickle.loads((campus / "campus.pickle").read_bytes()).students[:STUDENTS]
    ]
    threads = 4 if setting == "threads" else 1
    together.wait()
    start = time.process_time()
    with ThreadPoolExecutor(threads) as pool:
        shares = (students[first::threads] for first in range(threads))
        list(pool.map(partial(play, WSGIHandler()), shares))
    return (time.process_time() - start) / (len(students) * ACTIONS) * 1e3


def main(campus: Path, folder: Path, postgres: Postgres) -> None:
    context = multiprocessing.get_context("spawn")
    with context.Manager() as manager, ProcessPoolExecutor(len(SETTINGS), context) as pool:
        together, going = manager.Barrier(len(SETTINGS)), {}
        for setting in SETTINGS:
            shutil.copytree(campus / "data", folder / setting / "data")
            sites = Sites(folder / setting)
            if setting == "postgres":
                sites.env["DATABASE_URL"] = postgres.new_database()
                sites.run("restore", campus / "campus.zip").check_returncode()
            going[setting] = pool.submit(measure, setting, sites.env, campus, together)
        spent = {setting: future.result() for setting, future in going.items()}
    for setting, name in SETTINGS.items():
        report(name, f"{spent[setting]:.1f} ms, {spent[setting] / spent['base']:.2f} times")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, Postgres(durable=True) as server:
        main(Path(sys.argv[1]), Path(scratch), server)
