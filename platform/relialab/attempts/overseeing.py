"""What a teacher does to an attempt. Each action goes into the log with its reason."""

from decimal import Decimal
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from labs.kit import key_values
from relialab.accounts.models import User
from relialab.attempts.access import require_teacher
from relialab.attempts.dealing import deal_variant
from relialab.attempts.models import Attempt, Kind
from relialab.attempts.situation import Situation, changing
from relialab.refusing.errors import ConflictError
from relialab.runs.services import cancel_run


def current_key(teacher: User, attempt: Attempt) -> dict[str, Any]:
    """The step in hand and a right answer to it."""
    require_teacher(teacher, attempt)
    situation = Situation(attempt)
    if (step := situation.step) is None:
        raise ConflictError(_("This work is finished."), "finished")
    return {"step": step.id, "values": key_values(step, situation.work)}


def unlock(
    teacher: User, attempt: Attempt, reason: str, allowance: Decimal | None = None
) -> Situation:
    """Lift the lock and renew the step's tries. It locks again after ``allowance`` more points.

    Prices on a step go on growing, so the usual allowance is the assignment's limit plus the
    price of the next wrong answer: one more slip must not lock the work straight away.
    """
    require_teacher(teacher, attempt)
    with changing(attempt.pk) as change:
        if not change.ledger.locked:
            raise ConflictError(_("The work is not locked."), "not_locked")
        usual = change.rules.limit + change.next_price
        change.unlock(teacher, reason, change.ledger.penalty + (allowance or usual))
    return change


def waive(
    teacher: User,
    attempt: Attempt,
    reason: str,
    points: Decimal | None = None,
    answer: int | None = None,
) -> Situation:
    """Take off the whole penalty, or ``points`` of it, or what one ``answer`` cost.

    Falling below the limit lifts the lock. With no penalty left, prices and tries start again.
    """
    require_teacher(teacher, attempt)
    with changing(attempt.pk) as change:
        left, refunds = points or change.ledger.penalty, {}
        for number, charge in reversed(change.ledger.charges.items()):
            if answer in (None, number) and (refund := min(left, charge.owed)):
                refunds[number], left = refund, left - refund
        if not refunds:
            raise ConflictError(_("There is no penalty to waive."), "no_penalty")
        is_whole = sum(refunds.values()) == change.ledger.penalty
        change.refund(Kind.WAIVED, teacher, refunds, whole=is_whole, reason=reason)
        change.unlock_if_clear(teacher, reason)
    return change


def give_new_variant(
    teacher: User, attempt: Attempt, reason: str, number: int | None = None
) -> Situation:
    """Start the steps again on other numbers. The log and the penalty stay; a lock is lifted."""
    require_teacher(teacher, attempt)
    variant = deal_variant(attempt.lab, attempt.setting, number, besides=[attempt.variant.number])
    with changing(attempt.pk) as change:
        if closed := change.why_closed:  # Or finished work would become work that cannot be done.
            raise ConflictError(closed, "closed")
        if run := change.pending_run:
            transaction.on_commit(lambda: cancel_run(run))
        if change.ledger.locked:
            change.unlock(teacher, reason, change.ledger.penalty + change.rules.limit)
        variant.save()
        change.log(Kind.VARIANT, teacher, variant=variant, reason=reason)
        attempt.drafts.all().delete()
    return change
