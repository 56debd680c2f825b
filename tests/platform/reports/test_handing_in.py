import io
import zipfile
from datetime import timedelta

import docx
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from relialab.accounts.models import User
from relialab.courses.models import Assignment
from relialab.reports.formats import pdf as pdf_format
from relialab.runs.models import Run
from tests.reports import fetch, text_of

PDF = b"%PDF-1.7 a sample %%EOF"


def word_file():
    docx.Document().save(out := io.BytesIO())
    return out.getvalue()


def hand_in(desk, name="report.pdf", content=PDF):
    return desk.student.post(
        desk.url + "files/", {"file": SimpleUploadedFile(name, content)}, "multipart"
    )


def test_files_are_kept_byte_for_byte_and_the_newest_comes_first(school):
    desk, content = school.begin(), word_file()
    assert hand_in(desk).status_code == 409
    first = hand_in(desk.solve()).json()
    assert hand_in(desk).json() == first
    Assignment.objects.update(deadline=timezone.now() - timedelta(days=1))
    second = hand_in(desk, "Отчёт <1>.DOCX", content).json()

    listed = desk.teacher.get(desk.url + "files/").json()["results"]
    assert [(f["name"], f["is_late"]) for f in listed] == [
        ("Отчёт 1.docx", True),
        ("report.pdf", False),
    ]
    response = desk.teacher.get(f"{desk.page}files/{second['id']}/")
    assert b"".join(response.streaming_content) == content
    assert response["Content-Disposition"].startswith("attachment")
    assert desk.log[-1]["kind"] == "handed-in"


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("report.html", b"<p>", "not of an accepted type: DOCX, DOC, ODT, PDF"),
        ("report", PDF, "not of an accepted type"),
        ("report.docx", PDF, "not really DOCX"),
        ("report.docx", word_file()[:5000], "damaged"),
        ("report.pdf", PDF[:12], "damaged"),
        ("report.pdf", b"", "empty"),
        ("report.pdf", PDF + bytes(20 * 2**20), "larger than 20 MB"),
    ],
    ids=range(7),
)
def test_an_unfit_file_is_refused_with_its_cause(school, name, content, message):
    desk = school.begin().solve()
    reply = hand_in(desk, name, content)
    assert reply.status_code == 400
    assert message in reply.text


def test_the_number_of_files_is_limited(school):
    desk = school.begin().solve()
    assert [hand_in(desk, content=PDF + bytes(n)).status_code for n in range(11)] == [201] * 10 + [
        409
    ]


def test_the_archive_has_every_report_and_keeps_namesakes_apart(school):
    assignment, third = school.assign(), school.enrolled("third")
    school.enrolled("idle")
    desks = [school.begin(assignment, s) for s in (school.student, school.classmate, third)]
    hand_in(desks[0].solve())
    desks[1].solve()
    User.objects.filter(role="student").update(last_name="../Пробный")
    teacher, url = desks[0].teacher, f"/api/v1/groups/{school.group.pk}/reports.zip"
    assert [teacher.get(url).status_code for _ in range(2)] == [202, 202]
    assert Run.objects.filter(status="queued").count() == 2

    archive = zipfile.ZipFile(io.BytesIO(fetch(teacher, url)))
    stems = [f"1 Sample/Пробный [{desk.id}]" for desk in desks]
    names = [
        f"{stems[0]}.pdf",
        f"{stems[0]} (handed in).pdf",
        f"{stems[1]}.pdf",
        f"{stems[2]} (draft).pdf",
    ]
    assert archive.namelist() == names
    assert archive.read(names[1]) == PDF
    assert "Variant 2" in text_of(archive.read(names[2]))


def test_one_failed_report_does_not_hold_up_the_archive(school, monkeypatch):
    desk = school.begin()
    monkeypatch.setattr(pdf_format, "typeset", None)
    content = fetch(desk.teacher, f"/api/v1/assignments/{desk.assignment}/reports.zip")
    archive = zipfile.ZipFile(io.BytesIO(content))
    assert b"fault in the program" in archive.read(f"1 Sample/student [{desk.id}].txt")
