import io
import re
import zipfile

import docx
import pytest
from pypdf import PdfReader

from labs.kit import Axis, Chart, Drawing, Formula, Series, Text
from relialab.accounts.models import User
from relialab.courses.groups import set_teams
from relialab.reports.document import Cover, Document, Numbered
from relialab.reports.formats import docx as docx_format
from relialab.reports.formats import pdf as pdf_format
from relialab.reports.formats.charts import chart_image
from relialab.reports.models import Record, TitlePage
from relialab.runs.models import Run
from tests.reports import fetch, pages_of, squeezed, text_of
from tests.school import client_for, do_runs

FORMATS = pytest.mark.parametrize("kind", ["docx", "pdf"])
POINTS_PER_MM = 72 / 25.4


def report(desk, kind):
    return fetch(desk.student, f"{desk.url}report.{kind}")


def test_a_report_is_built_once_as_a_run_and_again_after_a_change(school):
    desk = school.begin().solve()
    url, builds = desk.url + "report.pdf", Run.objects.filter(kind="report")
    assert [client.get(url).status_code for client in (desk.student, desk.teacher)] == [202, 202]
    do_runs()
    response = desk.teacher.get(url, HTTP_ACCEPT="application/pdf")
    assert (response["Content-Type"], response.filename) == (
        "application/pdf",
        "student - Sample.pdf",
    )
    desk.act("comment")
    assert (desk.student.get(url).status_code, builds.count()) == (200, 1)

    for change in (TitlePage(pk=1, city="Sampletown").save, lambda: desk.act("send-back")):
        change()
        assert desk.student.get(url).status_code == 202
        do_runs()
    assert desk.student.get(desk.url + "report.exe").status_code == 404


def test_a_failed_build_says_why_and_is_tried_again(school, monkeypatch):
    desk = school.begin()
    with monkeypatch.context() as patch:
        patch.setattr(pdf_format, "typeset", None)
        assert desk.student.get(desk.page + "report.pdf").status_code == 202
        do_runs()
    assert "fault in the program" in desk.student.get(desk.page + "report.pdf").text
    assert report(desk, "pdf").startswith(b"%PDF")


@FORMATS
def test_the_title_page_penalties_and_own_words(school, kind):
    title = {
        "institution": "Образцовый\nуниверситет",
        "department": "Кафедра проб",
        "course": "Надёжность",
        "city": "Минск",
    }
    assert client_for(school.admin).put("/api/v1/title-page/", title).status_code == 200
    set_teams(school.teacher, school.group, {"7": [school.student.pk, school.classmate.pk]})
    desk = school.begin(by_teams=True, language="ru", question_count=1)
    desk.guess(11, 12)
    desk.act("waive", points=1)
    desk.solve(until="conclusions").send("conclusions", conclusions="Первый вывод.\nВторой вывод.")
    text = squeezed(text_of(report(desk.solve(), kind)))
    for words in (
        "Образцовый университет Кафедра проб Учебная дисциплина «Надёжность»",
        "classmate student Группа 010101, бригада 7 Преподаватель: teacher Минск 20",
        "1 Цель работы",
        "Вариант 1 из пособия",
        "Первый вывод.",
        "Второй вывод.",
        "Итоговый штраф: 5.",
        "Area 2 6 5",
        f"http://testserver/verify/{Record.objects.get().code}/",
    ):
        assert squeezed(words) in text
    assert "ЧЕРНОВИК" not in text


@FORMATS
def test_a_draft_is_marked_and_holds_no_key(school, kind):
    desk = school.begin()
    desk.guess(11)
    for client in (desk.student, desk.teacher):
        text = text_of(fetch(client, f"{desk.url}report.{kind}"))
        assert "DRAFT" in text
        assert "100" in text
        assert "1000" not in text
    assert not Record.objects.exists()


@FORMATS
def test_names_and_conclusions_stay_text(school, kind, tmp_path):
    (tmp_path / "private.txt").write_text("CONTENT OF THE FILE")
    path = (tmp_path / "private.txt").as_posix()
    lines = [
        f'#read("{path}") #panic() ] }} " // = @ref <label> /* $x^2$ */',
        f"\\input{{{path}}} \\[ x \\] $$ \\frac",
        f"# ![picture]({path}) **bold** `code` [a](b) -- --- ... 'quoted'",
        f'<img src="{path}"> </w:t></w:r> &amp; {{{{ 7 }}}} %(x)s {{0}}',
        "ы" * 400,
    ]
    name = '#panic() <b>*A*</b> $"\\ ../x'
    User.objects.filter(pk=school.student.pk).update(last_name=name)
    TitlePage(pk=1, institution=lines[2], city="]#x\x0b").save()
    desk = school.begin().solve(until="conclusions")
    desk.send("conclusions", conclusions="\n".join(lines) + " 😀 漢\x01")
    content = report(desk.solve(), kind)

    text = squeezed(text_of(content))
    assert [words for words in (name, *lines) if squeezed(words) not in text] == []
    assert "CONTENTOF" not in text
    assert not re.search(r'[/\\"<>]', desk.student.get(f"{desk.url}report.{kind}").filename)
    if kind == "docx":
        assert not [n for n in zipfile.ZipFile(io.BytesIO(content)).namelist() if "media" in n]


def test_the_word_file_follows_the_standard(school):
    word = docx.Document(io.BytesIO(report(school.begin().solve(), "docx")))
    (page,) = word.sections
    sizes = (
        page.page_width,
        page.page_height,
        page.left_margin,
        page.right_margin,
        page.top_margin,
        page.bottom_margin,
    )
    assert [round(size.mm) for size in sizes] == [210, 297, 30, 10, 20, 20]
    points = [
        word.styles[name].font.size.pt
        for name in ("Body Text", "Caption", "Table Caption", "Table Text")
    ]
    assert points == [14, 12, 12, 12]
    assert page.different_first_page_header_footer
    assert page.header.paragraphs[0].alignment.name == "RIGHT"
    assert "PAGE" in page.header._element.xml
    assert "PAGE" not in page.first_page_header._element.xml
    assert [cell.text for cell in word.tables[0].rows[1].cells] == ["10", "100"]


def test_the_pdf_follows_the_standard(school):
    content = report(school.begin().solve(), "pdf")
    page, pieces = PdfReader(io.BytesIO(content)).pages[1], []

    def note(text, matrix, text_matrix, font, size):
        if text.strip():
            pieces.append(
                (text.strip(), matrix[4] / POINTS_PER_MM, matrix[5] / POINTS_PER_MM, size)
            )

    page.extract_text(visitor_text=note)
    assert [round(float(side) / POINTS_PER_MM) for side in page.mediabox[2:]] == [210, 297]
    number, *body = sorted(pieces, key=lambda piece: -piece[2])
    assert (number[0], number[1] > 195, number[2] > 277) == ("2", True, True)
    assert round(min(x for _, x, _, _ in body)) == 30
    assert all(20 <= y <= 277 for _, _, y, _ in body)
    assert {size for *_, size in body} == {12, 14}
    assert "1" not in pages_of(content)[0].splitlines()


CHART = Chart(
    "all",
    "Every style",
    "",
    Axis("x, $"),
    Axis("y^(2)"),
    [
        Series(f"{style} $", [1, 2, 3], [tone, 2, 1], style, tone)
        for tone, style in enumerate(["line", "dashed", "points", "steps", "area", "bars"])
    ],
)


def test_charts_have_no_colour_to_lose():
    colours = set(re.findall(r"#(\w\w)(\w\w)(\w\w)\b", chart_image(CHART, "svg").decode()))
    assert len(colours) > 1
    assert all(red == green == blue for red, green, blue in colours)


@pytest.mark.parametrize("writer", [docx_format, pdf_format])
def test_every_kind_of_block_is_written(writer):
    svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 900 2000"><circle r="9"/></svg>'
    parts = [
        Text("## Title\n\n**Bold** and $x^2$:\n\n- one\n- two\n\n1. first"),
        Numbered(1, Formula(r"\sqrt{(1 - p)^{2}} \le \int_0^\infty \frac{\partial f}{\partial x}")),
        Numbered(1, CHART),
        Numbered(2, Drawing("d", "Tall", "", svg)),
    ]
    text = text_of(
        writer.write(Document("en", Cover([], "", "T", "", [], ""), parts), lambda share: None)
    )
    for words in (
        "Title",
        "Bold and",
        "– two",
        "1) first",
        "(1)",
        "Figure 1 – Every style",
        "Figure 2 – Tall",
    ):
        assert squeezed(words) in squeezed(text)


def test_the_code_shows_what_was_recorded_when_the_report_was_made(school):
    desk = school.begin().solve(until="conclusions")
    desk.send("conclusions", conclusions="The first wording.")
    code = re.search(r"Report code: (\S+)\.", text_of(report(desk.solve(), "docx")))[1]
    recorded = desk.teacher.get(f"/api/v1/verify/{code}/").json()
    assert (recorded["answers"]["area"], recorded["is_latest"]) == (
        {"area": "1000", "half": "5"},
        True,
    )

    desk.act("send-back")
    desk.send("conclusions", conclusions="The second wording.")
    page = desk.solve().teacher.get(f"/verify/{code}/").text
    assert "The first wording." in page
    assert "has changed since" in page
    assert code not in text_of(report(desk, "docx"))

    in_cyrillic = code.translate(str.maketrans("ABCEHKMPTX-", "авсенкмртх "))
    assert desk.teacher.get("/verify/", {"code": in_cyrillic})["Location"] == f"/verify/{code}/"
    assert "No report of yours" in client_for(school.classmate).get("/verify/", {"code": code}).text
