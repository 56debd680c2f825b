"""No report holds up the others, and those who wait do not slow the site."""

import io

from docx import Document

from relialab.runs.models import Run
from tests.school import do_runs


def test_nine_thousand_short_lines_make_few_paragraphs_and_none_is_lost(school):
    desk = school.begin().solve(until="conclusions")
    desk.send("conclusions", conclusions="я\n" * 9000)
    desk.solve().student.get(desk.url + "report.docx")
    do_runs()
    word = Document(io.BytesIO(b"".join(desk.student.get(desk.url + "report.docx"))))
    assert len(word.paragraphs) < 250
    assert sum(paragraph.text.count("я") for paragraph in word.paragraphs) == 9000


def test_one_far_back_in_the_queue_is_told_so_and_asks_seldom(school):
    desk = school.begin()
    first = desk.student.get(desk.page + "report.pdf")
    (run,) = Run.objects.values("kind", "lane", "stale_at", "created_at")
    Run.objects.bulk_create(Run(**run, owner=school.classmate, arguments={}) for _ in range(39))
    last = desk.student.get(desk.page + "report.docx")
    assert (first["Refresh"][:2], last["Refresh"][:3]) == ("1;", "21;")
    assert "ahead of yours in the queue: 40" in last.text
    assert desk.student.get(desk.url + "report.docx")["Retry-After"] == "21"
