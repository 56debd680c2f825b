"""The steps and mistakes that trip a group most."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from django.utils.translation import gettext as _

from labs.kit import Verdict
from relialab.accounts.models import User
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
    """Of the attempts that ``answered`` a step, how many ``tripped`` on it."""

    step: str
    title: str
    answered: int
    tripped: int
    wrong_answers: int
    mistakes: list[CommonMistake]


def stumbles(teacher: User, assignment: Assignment) -> list[Stumble]:
    """Worst first. Repeats, and answers that were later accepted, are not counted."""
    require_group_teacher(teacher, assignment.group)
    log = Event.objects.filter(attempt__assignment=assignment)
    amendments = log.filter(kind__in=(Kind.ACCEPTED, Kind.REGRADED)).values_list("attempt", "data")
    overruled = {(attempt, number) for attempt, data in amendments for number in data["accepted"]}
    answered: defaultdict[str, set[int]] = defaultdict(set)
    wrong: defaultdict[str, Counter[int]] = defaultdict(Counter)
    causes: defaultdict[str, dict[str | None, set[int]]] = defaultdict(lambda: defaultdict(set))
    details = {}
    answers = log.filter(kind=Kind.ANSWER).values_list("attempt", "number", "step", "data")
    lab = assignment.lab
    steps = {step.id: step for step in lab.all_steps}
    titles = {step.stage: step.stage_title for step in lab.all_steps}
    for attempt, number, step_id, data in answers:
        step = steps[step_id].stage
        answered[step].add(attempt)
        if data["verdict"] != Verdict.WRONG or data["repeat"] or (attempt, number) in overruled:
            continue
        wrong[step][attempt] += 1
        for finding in data["findings"].values():
            if finding["wrong"]:
                causes[step][finding["cause"]].add(attempt)
                details[finding["cause"]] = dict.fromkeys(finding["details"], "…")

    def mistake(cause: str | None, attempts: set[int]) -> CommonMistake:
        message = lab.explain(cause, details[cause]) if cause else _("No known cause.")
        return CommonMistake(cause, message, len(attempts))

    found = [
        Stumble(
            step,
            str(titles[step]),
            len(answered[step]),
            len(wrong[step]),
            wrong[step].total(),
            sorted((mistake(*item) for item in causes[step].items()), key=lambda m: -m.attempts),
        )
        for step in wrong
    ]
    return sorted(found, key=lambda stumble: (-stumble.tripped, -stumble.wrong_answers))
