"""Review of work: the teacher's acceptance, comment, grade and return; the student's dispute."""

from decimal import Decimal

from django.utils.translation import gettext as _

from relialab.accounts.models import User
from relialab.attempts.access import require_at_work, require_teacher
from relialab.attempts.ledger import Charge
from relialab.attempts.models import Attempt, Kind
from relialab.attempts.situation import Change, changing
from relialab.refusing.errors import ConflictError


def accept(teacher: User, attempt: Attempt, answer: int, reason: str) -> None:
    """Count a rejected answer as right. It and the step's later tries and hints are refunded."""
    require_teacher(teacher, attempt)
    with changing(attempt.pk) as change:
        if _charge(change, answer).overruled:
            raise ConflictError(_("This answer is accepted already."), "accepted")
        step, freed = change.ledger.events[answer - 1].step, {}
        for event in change.ledger.events[answer - 1 :]:
            if event.kind == Kind.VARIANT:
                break
            if event.step == step and event.number in change.ledger.charges:
                freed[event.number] = change.ledger.charges[event.number].owed
        prices = dict.fromkeys(map(str, freed), str(Decimal(0)))
        change.refund(
            Kind.ACCEPTED,
            teacher,
            freed,
            step=step,
            accepted=[answer],
            prices=prices,
            reason=reason,
        )
        change.unlock_if_clear(teacher, reason)


def comment(teacher: User, attempt: Attempt, reason: str) -> None:
    """Leave a remark that the student sees."""
    require_teacher(teacher, attempt)
    with changing(attempt.pk) as change:
        change.log(Kind.COMMENTED, teacher, reason=reason)


def grade(teacher: User, attempt: Attempt, grade: str, reason: str = "") -> None:
    """A grade is whatever the school uses: 9, "5−" or "passed". An empty one takes it back."""
    require_teacher(teacher, attempt)
    with changing(attempt.pk) as change:
        change.log(Kind.GRADED, teacher, grade=grade, reason=reason)


def send_back(teacher: User, attempt: Attempt, reason: str) -> None:
    """Reopen the steps written in the student's own words, keeping the text for them to mend."""
    require_teacher(teacher, attempt)
    with changing(attempt.pk) as change:
        if not change.ledger.finished:
            raise ConflictError(_("Only finished work can be sent back."), "not_finished")
        written = [step.id for step in change.plan if change.written_fields(step)]
        change.log(Kind.SENT_BACK, teacher, steps=written, reason=reason)


def dispute(student: User, attempt: Attempt, answer: int, reason: str) -> None:
    """Ask the teacher to look again at one wrong answer. Each can be disputed once."""
    require_at_work(student, attempt)
    with changing(attempt.pk) as change:
        charge = _charge(change, answer)
        if attempt.assignment is None or not charge.is_disputable:
            raise ConflictError(_("There is nothing to dispute in this answer."), "not_disputable")
        change.log(Kind.DISPUTED, student, answer=answer, reason=reason)


def uphold(teacher: User, attempt: Attempt, answer: int, reason: str) -> None:
    """Close a dispute, leaving the penalty."""
    require_teacher(teacher, attempt)
    with changing(attempt.pk) as change:
        if not _charge(change, answer).dispute_is_open:
            raise ConflictError(_("This answer is not under dispute."), "not_disputed")
        change.log(Kind.UPHELD, teacher, answer=answer, reason=reason)


def _charge(change: Change, answer: int) -> Charge:
    if answer not in change.ledger.charges or change.ledger.events[answer - 1].kind != Kind.ANSWER:
        message = _("Entry %(number)s of the log is not a wrong answer.") % {"number": answer}
        raise ConflictError(message, "not_a_wrong_answer")
    return change.ledger.charges[answer]
