"""Every lab gets a report in both formats, with no report code of its own."""

import io
import re
from itertools import pairwise

import docx
import pytest
from django.utils import translation

from labs.kit import Calculation, Chart, Drawing, Formula, Number, Round, Table
from labs.kit.spelling import spelled_out
from relialab.attempts.models import Attempt
from relialab.attempts.situation import Situation
from relialab.reports.composing import compose
from relialab.reports.document import Heading
from tests.labs.student import real_labs
from tests.reports import fetch, squeezed, text_of


def is_method(step, block, work):
    """A task's formulas are printed, unless the calculations of its solution state their own."""
    if isinstance(block, Formula):
        return not any(isinstance(line, Calculation) for line in step.outcome(work))
    return not isinstance(step, Round)


@pytest.mark.parametrize(
    ("lab", "language"),
    [*((lab, "ru") for lab in real_labs()), (real_labs()[0], "en")],
    ids=lambda value: getattr(value, "slug", value),
)
def test_the_report_holds_the_attempts_numbers(school, lab, language):
    desk = school.begin(slug=lab.slug, language=language).solve()
    files = {kind: fetch(desk.student, f"{desk.url}report.{kind}") for kind in ("docx", "pdf")}

    situation = Situation(Attempt.objects.get())
    work, reported = situation.work, {name for section in lab.report for name in section.steps}
    steps = {step.stage: step for step in situation.stages if step.stage in reported}.values()
    with translation.override(language):
        parts = [part(work) for s in steps for part in (s.given, s.outcome)]
        blocks = [block for part in parts for block in spelled_out(part)]
        blocks += [b for s in steps for b in s.task(work) if is_method(s, b, work)]
        blocks = [block for block in blocks if not getattr(block, "reference", False)]
        tables = [b for b in blocks if isinstance(b, Table)]
        sections = [s for s in lab.report if any(step.stage in s.steps for step in steps)]
        wanted = [str(lab.aim), *(str(section.title) for section in sections)]
        wanted += [
            str(c) for table in tables for row in table.rows for c in row if isinstance(c, Number)
        ]
        wanted += [str(b.caption) for b in blocks if isinstance(b, Chart | Drawing)]
        wanted += [str(lab.questions[name]) for name in work.questions]
        for step in filter(lambda step: step.hand and not isinstance(step, Round), steps):
            for name, field in step.fields(work).items():
                if field.kind == "number":
                    wanted += [
                        field.show(work.answers[step.id][name]),
                        step.keys(work)[name].show(field),
                    ]

    assert len(wanted) > 20
    for kind, content in files.items():
        whole = squeezed(text := text_of(content))
        assert [words for words in wanted if squeezed(words) not in whole] == [], kind
        assert not re.search(r"\\[a-z]|\$", text), kind
        assert ("Таблица 1 – " if language == "ru" else "Table 1 – ") in text

    parts = compose(situation).parts
    levels = [part.level if isinstance(part, Heading) else 3 for part in parts]
    assert all(level == 3 or level < after for level, after in pairwise(levels)), "an empty section"

    body = docx.Document(io.BytesIO(files["docx"])).element.body
    formulas = {block.latex for block in blocks if isinstance(block, Formula)}
    assert len(body.xpath(".//w:tc[.//m:oMathPara]")) == len(formulas)
    pictures = {repr(b) for b in blocks if isinstance(b, Chart | Drawing)}
    assert len(body.xpath(".//w:drawing")) == len(pictures)
    # LibreOffice shows an error sign for a lone bracket under a power or a product, and a bare bar.
    assert not body.xpath(".//m:sSup/m:e[normalize-space(.) = ')']")
    assert not body.xpath(".//m:nary/m:e[normalize-space(.) = '(']")
    assert not body.xpath(".//m:t[contains(., '|')]")
