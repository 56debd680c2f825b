"""The help that a student can take on the step in hand: hints, a check of working, the solution."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from labs.kit import Checkpoint, RunStep, Step, Values, check, key_values
from labs.kit.working import check_working
from relialab.accounts.models import User
from relialab.attempts.access import require_at_work
from relialab.attempts.answering import DOUBLE_CLICK, open_step
from relialab.attempts.bounds import has_room_for_free_entry
from relialab.attempts.ledger import findings_json, findings_of
from relialab.attempts.models import Attempt, Event, Kind
from relialab.attempts.situation import Situation, changing
from relialab.intake.text import storable
from relialab.refusing.errors import ConflictError
from relialab.runs.services import require_room

WORKING_TRIES = 3
"""The wrong values that one box takes. With more, its value could be found by trial."""

_LONGEST_VALUE = 200


@dataclass(frozen=True)
class Hinted:
    """``number`` counts the step's hints from 1, and ``charged`` is what this request cost."""

    situation: Situation
    step: Step
    number: int
    charged: Decimal


def hint(
    user: User,
    attempt: Attempt,
    step_id: str,
    number: int | None = None,
    variant: int | None = None,
) -> Hinted:
    """Give the step's next hint. One that is asked for again by its ``number`` costs nothing."""
    require_at_work(user, attempt)
    with changing(attempt.pk) as change:
        step, given = open_step(change, step_id, variant), change.record.hints
        if number is None and given and _is_double_click(given[-1], user):
            number = len(given)
        if number is not None and 1 <= number <= len(given):
            return Hinted(change, step, number, Decimal(0))
        if (price := change.rules.hint_price) is None:
            raise ConflictError(_("The teacher has switched hints off here."), "hints_off")
        if not hints_left(change, step):
            raise ConflictError(_("This step has no further hint."), "no_hint")
        if number not in (None, len(given) + 1):
            raise ConflictError(_("Hints come in order: take the earlier one first."), "no_hint")
        event = change.log(Kind.HINT, user, step=step.id, points=price, hint=len(given) + 1)
    return Hinted(change, step, event.data["hint"], price)


def hints_left(situation: Situation, step: Step) -> int:
    taken = len(situation.ledger.steps[step.id].hints)
    return max(len(step.hints(situation.work)) - taken, 0)


def reveal(user: User, attempt: Attempt, step_id: str, variant: int | None = None) -> Situation:
    """End the step as shown, not solved. A free choice is made as in the lab's example."""
    require_at_work(user, attempt)
    with changing(attempt.pk) as change:
        step, work = open_step(change, step_id, variant), change.work
        if not change.rules.solutions:
            raise ConflictError(_("The teacher has switched solutions off here."), "solutions_off")
        if change.written_fields(step):
            raise ConflictError(_("This step takes your own words."), "no_solution")
        if isinstance(step, RunStep):
            require_room(user)
        # Later steps do without the answer of a step that can be skipped, and it is not "yours".
        answer: dict[str, Any] = {}
        if not step.is_skippable:
            raw = key_values(step, work)
            answer = {"raw": raw, "values": dict(check(step, work, raw).values)}
        change.log(Kind.SHOWN, user, step=step.id, judged=step.is_judged(work), **answer)
    return change


def can_reveal(situation: Situation, step: Step) -> bool:
    return situation.rules.solutions and not situation.written_fields(step)


def checkpoints(situation: Situation, step: Step) -> dict[str, Checkpoint]:
    """The boxes for working, which a wrong answer opens."""
    has_missed = situation.ledger.steps[step.id].wrong_values
    return step.checkpoints(situation.work) if has_missed else {}


def working_tries_left(situation: Situation, step: Step, box: str) -> int:
    return max(WORKING_TRIES - len(situation.ledger.steps[step.id].wrong_working[box]), 0)


def check_my_working(
    user: User,
    attempt: Attempt,
    step_id: str,
    values: Values | Callable[[str], object],
    variant: int | None = None,
) -> Situation:
    """Judge intermediate values, free of charge. ``values`` may be a function of a box's name.

    It works on a locked attempt too, since finding the slip is what the student should do then.
    """
    require_at_work(user, attempt)
    with changing(attempt.pk) as change:
        step = open_step(change, step_id, variant, even_locked=True)
        if not (boxes := checkpoints(change, step)):
            has_boxes = step.checkpoints(change.work)
            message = (
                _("The working can be checked after a wrong answer.")
                if has_boxes
                else _("This step has no intermediate values to check.")
            )
            raise ConflictError(message, "no_working")
        read = values if callable(values) else values.get
        typed = {name: _as_text(read(name)) for name in boxes}
        last = change.record.last_working
        spent = [name for name in boxes if not working_tries_left(change, step, name)]
        raw = typed | {name: last.data["raw"].get(name, "") for name in spent if last}
        if not any(raw.values()):
            raise ValidationError(_("Fill in at least one of the boxes."))
        if last is None or last.data["raw"] != raw:
            if not has_room_for_free_entry(change.ledger):
                message = _("This work has used up its checks of working.")
                raise ConflictError(message, "too_many_checks")
            work = change.work.with_answer(step.id, _right_so_far(change))
            checked = check_working(step, work, raw, change.rules.tolerance)
            findings = findings_json(checked.findings)
            change.log(Kind.WORKING, user, step=step.id, raw=raw, findings=findings)
    return change


def _is_double_click(last_hint: Event, user: User) -> bool:
    """Only a priced hint needs the guard, so a program can take free ones as fast as it likes."""
    is_recent = timezone.now() - last_hint.created_at <= DOUBLE_CLICK
    return is_recent and last_hint.actor_id == user.pk and last_hint.points > 0


def _right_so_far(situation: Situation) -> Values:
    """The right values of the last answer, on which the student's working may rest."""
    sent = situation.record.last_answer
    findings = findings_of(sent) if sent else {}
    return {name: sent.data["values"][name] for name in findings if sent and findings[name].right}


def _as_text(value: object) -> str:
    return str(storable("" if value is None else str(value).strip()[:_LONGEST_VALUE]))
