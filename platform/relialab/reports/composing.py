"""Lays an attempt's content blocks out as a report, in the active language.

All lab content comes through ``attempts.visible``, so a draft holds nothing that its student has
not been shown.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from labs.kit import (
    Attachment,
    Block,
    Calculation,
    Cell,
    Chart,
    Drawing,
    Formula,
    Number,
    Quote,
    Round,
    Step,
    Table,
    Text,
    own_systems,
)
from labs.kit.spelling import Speller, breakable
from relialab.attempts import visible
from relialab.attempts.models import Attempt, Kind
from relialab.attempts.situation import Situation
from relialab.reports.document import Cover, Document, Heading, Link, Numbered, Part, Plain
from relialab.reports.models import TitlePage


class _Outline:
    """Numbers sections, formulas, tables and figures, and prints none of them twice."""

    def __init__(self) -> None:
        self.parts: list[Part] = []
        self._counts: Counter[object] = Counter()
        self._printed: list[Block] = []

    def section(self, title: object) -> None:
        self._counts["section"] += 1
        self._counts["subsection"] = 0
        self.parts.append(Heading(1, f"{self._counts['section']} {title}"))

    def subsection(self, title: object) -> None:
        self._counts["subsection"] += 1
        number = f"{self._counts['section']}.{self._counts['subsection']}"
        self.parts.append(Heading(2, f"{number} {title}"))

    def say(self, text: object) -> None:
        self.parts.append(Plain(str(text)))

    def _is_under(self, title: object) -> bool:
        headings = (part for part in reversed(self.parts) if isinstance(part, Heading))
        return next(headings).text.partition(" ")[2] == str(title)

    def add(self, blocks: Iterable[Block], lead: str = "") -> None:
        speller = Speller()
        for block in blocks:
            if isinstance(block, Attachment) or getattr(block, "reference", False):
                continue
            if block in self._printed:
                continue
            if lead:
                self.parts.append(Plain(lead, leads=True))
                lead = ""
            if isinstance(block, Quote) and self._is_under(block.label):
                block = replace(block, label="")
            if isinstance(block, Calculation) and Formula(breakable(block.latex)) in self._printed:
                continue
            for part in speller.spell(block) if isinstance(block, Calculation) else [block]:
                self._print(part)

    def _print(self, block: Text | Quote | Formula | Table | Chart | Drawing) -> None:
        if isinstance(block, Text | Quote):
            self.parts.append(block)
            return
        series = type(block) if isinstance(block, Formula | Table) else "figure"
        self._counts[series] += 1
        self._printed.append(block)
        self.parts.append(Numbered(self._counts[series], block))


def compose(situation: Situation, code: str = "", link: str = "") -> Document:
    """``code`` and ``link`` are those of the record of finished work."""
    lab, outline = situation.lab, _Outline()
    plan = {step.stage: step for step in situation.stages}
    outline.section(_("Aim"))
    outline.say(lab.aim)
    solved = {step.id: visible.solved(situation, step) for step in situation.plan}
    _variant(outline, situation, solved)
    for section in lab.report:
        if steps := [plan[stage] for stage in section.steps if stage in plan]:
            outline.section(section.title)
            for step in steps:
                if len(steps) > 1:
                    outline.subsection(step.stage_title)
                _step(outline, situation, step, solved[step.id])
    if review := plan.get(lab.all_steps[-1].id):
        outline.section(review.title)
        _step(outline, situation, review, solved[review.id])
    _penalties(outline, situation)
    _help_taken(outline, situation)
    if code:
        outline.section(_("Checking this report"))
        text = _("Report code: %(code)s. The teacher can see the recorded results at this address:")
        outline.parts += [Plain(text % {"code": code}, leads=True), Link(link)]
    return Document(get_language() or "en", cover_of(situation), outline.parts)


def cover_of(situation: Situation) -> Cover:
    attempt, page = situation.attempt, TitlePage.current()
    ends = [event for event in situation.ledger.events if event.kind == Kind.FINISHED]
    last = ends[-1] if situation.ledger.finished else situation.ledger.events[-1]
    zone = attempt.setting.group.zone if attempt.setting else None
    course = [_("Course “%(name)s”") % {"name": page.course}] if page.course else []
    return Cover(
        top=[line for line in (*page.institution.splitlines(), page.department, *course) if line],
        kind=_("Laboratory report") if attempt.assignment else _("Report on practice work"),
        title=situation.attempt.title,
        draft_mark="" if situation.ledger.finished else _("DRAFT: the work is not finished"),
        signatures=signatures(attempt),
        bottom=f"{page.city} {timezone.localtime(last.created_at, zone).year}".strip(),
    )


def signatures(attempt: Attempt) -> list[str]:
    members = sorted(attempt.members.all(), key=lambda member: member.sort_key)
    lines = [_("Done by:"), *map(str, members)]
    if assignment := attempt.assignment:
        team = f", {_('Team').lower()} {attempt.team}" if attempt.team else ""
        lines += [
            f"{_('Group')} {assignment.group}{team}",
            "",
            _("Teacher:"),
            str(assignment.created_by),
        ]
    return lines


def _variant(outline: _Outline, situation: Situation, solved: dict[str, list[Block]]) -> None:
    outline.section(_("Variant and given data"))
    if situation.work.options.get(own_systems.OPTION):
        outline.say(_("The system was set by the teacher."))
    elif situation.variant.number is None:
        outline.say(_("The variant is a personal one, drawn by the platform."))
    else:
        outline.say(_("Variant %(number)s of the manual.") % {"number": situation.variant.number})
    # What one step produced and later ones are given, such as a drawing, stays with that step.
    produced: list[Block] = []
    for step in visible.reached_steps(situation):
        given = step.given(situation.work)
        outline.add(b for b in given if not isinstance(b, Text) and b not in produced)
        produced += solved[step.id]


def _step(outline: _Outline, situation: Situation, step: Step, solved: list[Block]) -> None:
    if not situation.is_done(step):
        outline.say(_("This step is not finished yet."))
        return
    # A task's prose speaks to the student at the screen; its formulas and data are the method.
    task = [block for block in step.task(situation.work) if not isinstance(block, Text)]
    if not any(isinstance(block, Calculation) for block in solved):  # Those state their own.
        formulas = [block for block in task if isinstance(block, Formula)]
        outline.add(formulas, lead=_("Formulas used:"))
    if not isinstance(step, Round):
        outline.add(block for block in task if not isinstance(block, Formula))
    outline.add(solved)


def _penalties(outline: _Outline, situation: Situation) -> None:
    ledger = situation.ledger
    outline.section(_("Penalty points"))
    by_step: defaultdict[str, list[tuple[Decimal, Decimal]]] = defaultdict(list)
    for number, charge in ledger.charges.items():
        answer = ledger.events[number - 1]
        if answer.kind == Kind.ANSWER and not answer.data["repeat"]:
            by_step[answer.step].append((answer.points, charge.owed))
    rows: list[list[Cell]] = [
        [
            str(situation.lab.step(step).title),
            Number(len(charges)),
            *(Number(sum(column), 14) for column in zip(*charges, strict=True)),
        ]
        for step, charges in by_step.items()
    ]
    outline.say(_("Penalty in all: %(points)s.") % {"points": Number(ledger.penalty, 14)})
    if rows:
        columns = [_("Step"), _("Wrong answers"), _("Charged"), _("Left after review")]
        outline.add([Table("penalties", _("Penalty points by step"), columns, rows)])


def _help_taken(outline: _Outline, situation: Situation) -> None:
    ledger = situation.ledger
    hints: defaultdict[str, list[Decimal]] = defaultdict(list)
    for event in ledger.events:
        if event.kind == Kind.HINT:
            hints[event.step].append(ledger.charges[event.number].owed)
    rows: list[list[Cell]] = [
        [
            str(step.title),
            Number(len(hints[step.id])),
            Number(sum(hints[step.id], Decimal(0)), 14),
            _("shown") if ledger.steps[step.id].is_unsolved else "—",
        ]
        for step in situation.lab.all_steps
        if hints[step.id] or ledger.steps[step.id].is_unsolved
    ]
    if rows:
        columns = [_("Step"), _("Hints"), _("Points for hints"), _("Solution")]
        outline.add([Table("help", _("Hints and shown solutions by step"), columns, rows)])
