import json
import sqlite3
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.core.serializers import serialize
from django.db import connection

from relialab.accounts.models import User
from relialab.accounts.people import issue_one_time_password
from relialab.attempts.models import Attempt, Draft, Event, Variant
from relialab.backups import copying
from relialab.courses.models import Assignment, Group
from relialab.reports.models import HandIn
from relialab.runs.models import Run
from tests.school import School, client_for

FILE = b"%PDF-" + bytes(range(256)) * 400 + b"%%EOF"


def everything():
    models = (User, Group, Assignment, Variant, Attempt, Event, Draft, Run, HandIn)
    return [serialize("python", model.objects.order_by("pk")) for model in models]


@pytest.fixture
def school(committed):
    return School()


def test_a_backup_made_during_work_comes_back_whole(school, tmp_path, monkeypatch, settings):
    desk = school.begin()
    desk.student.post(desk.page + "draft/", {"step": "area", "variant": 1}, "multipart")
    desk.guess(11)
    upload = {"file": SimpleUploadedFile("отчёт.pdf", FILE)}
    file = desk.solve().student.post(desk.url + "files/", upload, "multipart").json()["id"]
    issue_one_time_password(school.classmate)
    before, copy_rows = everything(), copying._copy_rows
    assert all(before)

    def work_elsewhere():
        school.practise().guess(12)
        connection.close()

    def copy_while_others_work(model, *databases):
        if model is Event:
            with ThreadPoolExecutor() as pool:
                pool.submit(work_elsewhere).result(timeout=20)
        return copy_rows(model, *databases)

    with monkeypatch.context() as patch:
        patch.setattr(copying, "_copy_rows", copy_while_others_work)
        call_command("backup", tmp_path)
    (backup,) = tmp_path.iterdir()
    assert backup.stat().st_mode & 0o077 == 0

    with pytest.raises(CommandError, match="Add --replace"):
        call_command("restore", backup)
    assert Attempt.objects.count() == 2
    call_command("restore", backup, "--replace")
    assert everything() == before
    assert desk.student.get(desk.url).status_code == 401
    assert b"".join(client_for(school.teacher).get(f"{desk.url}files/{file}/")) == FILE

    settings.SECRET_KEY = "that of another server"
    slips = client_for(school.teacher).get(f"/groups/{school.group.pk}/slips/").text
    assert "data-password" not in slips
    assert "printed earlier still works" in slips

    call_command("restore", max(settings.DATA_DIR.glob("before-restore-*.zip")), "--replace")
    assert Attempt.objects.count() == 2


def test_a_file_that_cannot_be_used_changes_nothing(school, tmp_path):
    call_command("backup", good := tmp_path / "good.zip")
    before, content = everything(), good.read_bytes()
    with zipfile.ZipFile(good) as archive:
        database = archive.read("site.sqlite3")
    (later := tmp_path / "later").write_bytes(database)
    with closing(sqlite3.connect(later)) as edited, edited:
        edited.execute("INSERT INTO django_migrations VALUES (999, 'runs', '9999_x', '2099-01-01')")

    def packed(version, database):
        with zipfile.ZipFile(path := tmp_path / "made.zip", "w") as archive:
            archive.writestr("manifest.json", json.dumps({"format": version}))
            archive.writestr("site.sqlite3", database)
        return path.read_bytes()

    for bad, said in (
        (b"", "not a ReliaLab backup"),
        (content[:-100], "is damaged"),
        (content[:900] + b"\0" * 50 + content[950:], "is damaged"),
        (packed(1, b"words"), "is damaged"),
        (packed(1, b""), "it is empty"),
        (packed(2, database), "later release"),
        (packed(1, later.read_bytes()), "later release"),
    ):
        good.write_bytes(bad)
        with pytest.raises(CommandError, match=f"Nothing was restored.*{said}"):
            call_command("restore", good, "--replace")
    with pytest.raises(CommandError, match="no readable file"):
        call_command("restore", tmp_path / "missing.zip")
    with pytest.raises(CommandError, match="Cannot write in"):
        call_command("backup", tmp_path / "missing" / "site.zip")
    assert everything() == before
