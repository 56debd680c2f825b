"""What a student does to an attempt: answer, or cancel a run."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from labs.kit import RunStep, Step, Values, Verdict, check
from labs.kit.checking import Check
from relialab.accounts.models import User
from relialab.attempts import bounds
from relialab.attempts.access import require_at_work
from relialab.attempts.ledger import findings_json
from relialab.attempts.models import Attempt, Event, Kind, Status
from relialab.attempts.situation import Change, Situation, changing
from relialab.refusing.errors import ConflictError
from relialab.runs.services import cancel_run, require_room

DOUBLE_CLICK = timedelta(seconds=2)


@dataclass(frozen=True)
class Answered:
    """``charged`` is what this very request cost."""

    situation: Situation
    event: Event
    charged: Decimal

    @property
    def is_logged_whole(self) -> bool:
        return self.event.pk is not None and "overlong" not in self.event.data


def answer(
    user: User,
    attempt: Attempt,
    step_id: str,
    values: Values | Callable[[Situation, Step], Values],
    variant: int | None = None,
) -> Answered:
    """Check and log an answer. ``values`` may be a function that reads them for the step.

    ``variant`` counts the variants dealt when the page was shown. With it, an old tab is not
    charged for numbers that the teacher has since replaced.
    """
    require_at_work(user, attempt)
    with changing(attempt.pk) as change:
        step = open_step(change, step_id, variant)
        typed = values(change, step) if callable(values) else values
        sent = bounds.fit_answer(change.fields_of(step), typed)
        if twin := _twin(change, user, sent):
            return Answered(change, twin, Decimal(0))

        if isinstance(step, RunStep):
            require_room(user)
        checked = Check(Verdict.UNREADABLE)
        if not sent.overlong:
            checked = check(step, change.work, sent.raw, change.rules.tolerance)
        is_new = change.record.is_new_wrong(checked.findings)
        is_excused = change.record.is_excusable(checked.findings)
        is_guess = is_new and not is_excused
        data: dict[str, Any] = {
            "verdict": checked.verdict.value,
            "raw": sent.raw,
            "values": dict(checked.values),
            "findings": findings_json(checked.findings),
            "repeat": checked.verdict == Verdict.WRONG and not is_new,
            "excused": is_excused,
        } | ({"overlong": sent.overlong} if sent.overlong else {})
        if is_guess and not bounds.has_room_for_guess(change.ledger):
            message = _("This is wrong, and the work has too many wrong answers to record more.")
            raise ConflictError(message, "too_many_answers")
        is_free = checked.verdict != Verdict.CORRECT and not is_new
        if is_free and not bounds.has_room_for_free_entry(change.ledger):
            return Answered(change, change.pass_over(user, step, data), Decimal(0))

        points = change.next_price if is_guess else Decimal(0)
        event = change.log(Kind.ANSWER, user, step=step.id, points=points, **data)
        if is_guess:
            _lock_if_due(change, step)
    return Answered(change, event, event.points)


def cancel(user: User, attempt: Attempt) -> None:
    """Stop the run in progress, if there is one. The step can then be answered again."""
    require_at_work(user, attempt)
    situation = Situation(attempt)
    if run := situation.pending_run:
        if not bounds.may_stop_run(situation.ledger):
            message = _("Too many runs of this work were cancelled. Let this one finish.")
            raise ConflictError(message, "too_many_runs")
        cancel_run(run)


def stale_variant() -> ConflictError:
    return ConflictError(_("The teacher has given you a new variant."), "stale_variant")


def open_step(
    change: Change, step_id: str, variant: int | None, *, even_locked: bool = False
) -> Step:
    """The step in hand, if it is the one named and can be worked on now."""
    step = change.step
    if variant not in (None, change.ledger.variants_dealt):
        raise stale_variant()
    if step is None:
        raise ConflictError(_("This work is finished."), "finished")
    if change.status == Status.LOCKED and not even_locked:
        raise ConflictError(_("The work is locked until the teacher unlocks it."), "locked")
    if reason := change.why_closed:
        raise ConflictError(reason, "closed")
    if step.id != step_id:
        raise ConflictError(_("The work has moved on to another step."), "stale_step")
    if change.status == Status.WAITING:
        raise ConflictError(_("This step's run is still going."), "waiting")
    return step


def _twin(change: Change, user: User, sent: bounds.Fitted) -> Event | None:
    """The entry of this same request a moment ago, which need not be logged twice."""
    last = change.ledger.events[-1]
    if last is not change.record.last_answer or timezone.now() - last.created_at > DOUBLE_CLICK:
        return None
    logged = bounds.Fitted(last.data["raw"], last.data.get("overlong", {}))
    return last if (last.actor_id, logged) == (user.pk, sent) else None


def _lock_if_due(change: Change, step: Step) -> None:
    if change.limit is not None and change.ledger.penalty >= change.limit:
        change.log(Kind.LOCKED, step=step.id, cause="limit")
    elif change.tries_left == 0:
        change.log(Kind.LOCKED, step=step.id, cause="tries")
