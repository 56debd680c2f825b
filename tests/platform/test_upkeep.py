"""What is temporary is cleared, a student's work never is, and a full disk is called that."""

import errno
import os
import shutil
import time
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.utils import timezone

from relialab.attempts.models import Attempt, Event, Variant
from relialab.backups import daily
from relialab.hosting import disk
from relialab.reports.models import Build
from relialab.runs.models import Run
from relialab.runs.services import cancel_run
from relialab.workbench import jobs
from relialab.workbench.models import SavedModel
from tests.school import client_for, do_runs

LONG = {"elements": [{"law": "exponential", "rate": 1e-4}], "time": 1, "runs": 2 * 10**6}


@pytest.fixture
def tidy_after(monkeypatch):
    def tidy(days):
        later = timezone.now() + timedelta(days=days)
        with monkeypatch.context() as patch:
            patch.setattr(timezone, "now", lambda: later)
            call_command("tidy")

    return tidy


def calculation(school):
    url = "/api/v1/calculators/lifetime/"
    cancel_run(run := Run.objects.get(pk=client_for(school.student).post(url, LONG).json()["id"]))
    return run


def test_practice_is_cleared_only_if_nothing_was_done_in_it(school, tidy_after):
    untouched, answered, drafted, hinted = (school.practise() for _ in range(4))
    assigned = school.begin()
    answered.send("area", area="abc")
    form = {"step": "area", "variant": 1, "a-area": "1"}
    drafted.student.post(drafted.page + "draft/", form, "multipart")
    hinted.student.post(hinted.url + "hints/", {"step": "area"})

    tidy_after(days=6)
    assert Attempt.objects.count() == 5
    tidy_after(days=400)
    kept = {desk.id for desk in (answered, drafted, hinted, assigned)}
    assert {attempt.pk for attempt in Attempt.objects.all()} == kept
    assert (Variant.objects.count(), Event.objects.filter(attempt=untouched.id).count()) == (4, 0)
    assert not Session.objects.exists()


def test_old_runs_are_cleared_but_not_a_labs_or_a_saved_models(school, tidy_after):
    desk = school.begin().solve()
    desk.student.get(desk.url + "report.pdf")
    cancel_run(Build.objects.get().run)
    saved, _unsaved = calculation(school), calculation(school)
    SavedModel.objects.create(owner=school.student, kind="lifetime", data="{}", run=saved)

    tidy_after(days=29)
    assert Run.objects.count() == 4
    tidy_after(days=31)
    assert set(Run.objects.all()) == {saved, Run.objects.get(kind="step")}


def test_a_person_keeps_their_latest_calculations_without_the_models(school, monkeypatch):
    monkeypatch.setattr(jobs, "KEPT_EACH", 2)
    runs = [calculation(school) for _ in range(3)]
    last = client_for(school.student).post("/api/v1/calculators/lifetime/", LONG).json()
    do_runs()
    assert {str(run.pk) for run in Run.objects.all()} == {str(runs[2].pk), last["id"]}
    assert Run.objects.get(pk=last["id"]).result["mean_life"] == pytest.approx(10_000)
    assert all(run.arguments == {} for run in Run.objects.all())


def test_daily_backups_are_made_once_a_day_and_few_are_kept(
    school, settings, tmp_path, monkeypatch
):
    settings.DATA_DIR, settings.DAILY_BACKUPS = tmp_path, 2
    monkeypatch.setattr(daily, "_back_up", lambda path: path.touch())
    (folder := tmp_path / "backups").mkdir()
    older = ["daily-20200101-000000.zip", "daily-20200102-000000.zip", "daily-mine.zip"]
    for name in older:
        (folder / name).touch()
        os.utime(folder / name, (time.time() - 86_400,) * 2)

    with monkeypatch.context() as patch:
        patch.setattr(daily, "_back_up", lambda path: "It failed.")
        daily.keep_daily_backups()
    assert sorted(path.name for path in folder.glob("*.zip")) == older
    for _ in range(2):
        daily.keep_daily_backups()
    names = sorted(path.name for path in folder.glob("*.zip"))
    assert (len(names), names[::2]) == (3, older[1:])


@pytest.mark.skipif(connection.vendor != "sqlite", reason="fills a SQLite file")
@pytest.mark.django_db(transaction=True)
def test_a_full_database_is_told_from_one_that_is_down(school):
    desk = school.begin().solve(until="conclusions")
    desk.student.raise_request_exception = False
    assert Client().get("/healthz").status_code == 200
    with connection.cursor() as cursor:
        cursor.execute("VACUUM")
        cursor.execute("PRAGMA max_page_count = 1")  # It cannot go below the present size.
        try:
            refused = desk.send("conclusions", conclusions="Long. " * 3000)
            health = Client().get("/healthz")
        finally:
            cursor.execute("PRAGMA max_page_count = 1000000")
    assert (refused.status_code, refused.json()["code"]) == (503, "disk_full")
    assert (health.status_code, health.json()) == (503, {"status": "the disk is full"})
    assert desk.send("conclusions", conclusions="Long. " * 3000).json()["verdict"] == "correct"


def test_a_full_disk_is_recognised_behind_other_errors():
    from psycopg.errors import DeadlockDetected, DiskFull

    for cause, is_full in [
        (DiskFull(), True),
        (OSError(errno.ENOSPC, ""), True),
        (DeadlockDetected(), False),
        (OSError(errno.EACCES, ""), False),
    ]:
        (error := RuntimeError()).__cause__ = cause
        assert disk.is_disk_full(error) == is_full


def test_teachers_are_warned_before_the_disk_fills(school, monkeypatch):
    usage = shutil.disk_usage(".")._replace(free=50_000_000)
    monkeypatch.setattr(shutil, "disk_usage", lambda path: usage)
    assert "nearly full" in client_for(school.teacher).get("/").text
    assert "nearly full" not in client_for(school.student).get("/").text
