"""What a student does to an attempt: answer, or cancel a run."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal

from django.utils import timezone
from django.utils.translation import gettext as _

from labs.kit import RunStep, Step, Values, Verdict, check
from relialab.accounts.models import User
from relialab.attempts.access import require_member
from relialab.attempts.drafts import raw_answer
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
    require_member(user, attempt)
    with changing(attempt.pk) as change:
        step = open_step(change, step_id, variant)
        raw = raw_answer(step, change.work, values(change, step) if callable(values) else values)
        if twin := _twin(change, user, raw):
            return Answered(change, twin, Decimal(0))

        if isinstance(step, RunStep):
            require_room(user)
        checked = check(step, change.work, raw, change.rules.tolerance)
        is_new = change.record.is_new_wrong(checked.findings)
        is_excused = change.record.is_excusable(checked.findings)
        is_guess = is_new and not is_excused
        event = change.log(
            Kind.ANSWER,
            user,
            step=step.id,
            points=change.next_price if is_guess else Decimal(0),
            verdict=checked.verdict.value,
            raw=raw,
            values=dict(checked.values),
            findings=findings_json(checked.findings),
            repeat=checked.verdict == Verdict.WRONG and not is_new,
            excused=is_excused,
        )
        if is_guess:
            _lock_if_due(change, step)
    return Answered(change, event, event.points)


def cancel(user: User, attempt: Attempt) -> None:
    """Stop the run in progress, if there is one. The step can then be answered again."""
    require_member(user, attempt)
    if run := Situation(attempt).pending_run:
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


def _twin(change: Change, user: User, raw: Values) -> Event | None:
    """The entry of this same request a moment ago, which need not be logged twice."""
    last = change.ledger.events[-1]
    if last is not change.record.last_answer or timezone.now() - last.created_at > DOUBLE_CLICK:
        return None
    return last if (last.actor_id, last.data["raw"]) == (user.pk, raw) else None


def _lock_if_due(change: Change, step: Step) -> None:
    if change.limit is not None and change.ledger.penalty >= change.limit:
        change.log(Kind.LOCKED, step=step.id, cause="limit")
    elif change.tries_left == 0:
        change.log(Kind.LOCKED, step=step.id, cause="tries")
