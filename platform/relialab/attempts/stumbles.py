"""The steps and mistakes that trip a group most, and the help that it takes on them."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from labs.kit import Lab, Verdict
from relialab.accounts.models import User
from relialab.attempts.ledger import findings_of
from relialab.attempts.models import Event, Kind
from relialab.courses.access import require_group_teacher
from relialab.courses.models import Assignment


@dataclass(frozen=True)
class CommonMistake:
    cause: str | None
    message: str
    attempts: int


@dataclass(frozen=True)
class Stumble:
    """Of the attempts that ``answered`` a step or took help on it, how many ``tripped`` on it.

    ``hinted`` took a hint or more, and ``shown`` had the solution shown.
    """

    step: str
    title: str
    answered: int
    tripped: int
    wrong_answers: int
    mistakes: list[CommonMistake]
    hinted: int
    shown: int


@dataclass
class _Tally:
    """One step's attempts, by what happened to them there."""

    answered: set[int] = field(default_factory=set)
    hinted: set[int] = field(default_factory=set)
    shown: set[int] = field(default_factory=set)
    wrong: Counter[int] = field(default_factory=Counter)
    causes: defaultdict[str | None, set[int]] = field(default_factory=lambda: defaultdict(set))
    details: dict[str | None, dict[str, Any]] = field(default_factory=dict)

    def add(self, entry: Event, is_overruled: bool) -> None:
        attempt, data = entry.attempt_id, entry.data
        self.answered.add(attempt)
        if entry.kind == Kind.HINT:
            self.hinted.add(attempt)
        elif entry.kind == Kind.SHOWN:
            self.shown |= {attempt} if data["judged"] else set()
        elif data["verdict"] == Verdict.WRONG and not (data["repeat"] or is_overruled):
            self.wrong[attempt] += 1
            for fault in (one for found in findings_of(entry).values() for one in found.faults):
                self.causes[fault.cause].add(attempt)
                self.details[fault.cause] = dict.fromkeys(fault.details, "…")

    def mistakes(self, lab: Lab) -> list[CommonMistake]:
        found = (
            CommonMistake(
                cause,
                lab.explain(cause, self.details[cause]) if cause else _("No known cause."),
                len(attempts),
            )
            for cause, attempts in self.causes.items()
        )
        return sorted(found, key=lambda mistake: -mistake.attempts)


def stumbles(teacher: User, assignment: Assignment) -> list[Stumble]:
    """Worst first. Repeats, and answers that were later accepted, are not counted."""
    require_group_teacher(teacher, assignment.group)
    log = Event.objects.filter(attempt__assignment=assignment)
    amendments = log.filter(kind__in=(Kind.ACCEPTED, Kind.REGRADED)).values_list("attempt", "data")
    overruled = {(attempt, number) for attempt, data in amendments for number in data["accepted"]}
    lab = assignment.lab
    stages = {step.id: step.stage for step in lab.all_steps}
    titles = {step.stage: step.stage_title for step in lab.all_steps}
    tallies: defaultdict[str, _Tally] = defaultdict(_Tally)
    for entry in log.filter(kind__in=(Kind.ANSWER, Kind.HINT, Kind.SHOWN)):
        tallies[stages[entry.step]].add(entry, (entry.attempt_id, entry.number) in overruled)

    found = [
        Stumble(
            stage,
            str(titles[stage]),
            len(tally.answered),
            len(tally.wrong),
            tally.wrong.total(),
            tally.mistakes(lab),
            len(tally.hinted),
            len(tally.shown),
        )
        for stage, tally in tallies.items()
        if tally.wrong or tally.hinted or tally.shown
    ]
    return sorted(found, key=lambda s: (-s.tripped, -s.wrong_answers, -s.shown, -s.hinted))
