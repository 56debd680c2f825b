"""A student's questions on a step, and the teacher's replies."""

from collections import defaultdict
from collections.abc import Iterable

from django.utils.translation import gettext as _

from relialab.accounts.models import User
from relialab.attempts import visible
from relialab.attempts.access import require_at_work, require_teacher
from relialab.attempts.models import Attempt, Event, Kind
from relialab.attempts.situation import Situation, changing
from relialab.intake.text import storable
from relialab.refusing.errors import ConflictError

MOST_OPEN = 5


def ask(student: User, attempt: Attempt, step: str, text: str) -> Situation:
    """Ask about a step that has been reached. Neither a lock nor a deadline stops a question."""
    require_at_work(student, attempt)
    with changing(attempt.pk) as change:
        if attempt.assignment is None:
            raise ConflictError(_("Practice has no teacher to ask."), "no_teacher")
        if step not in (reached.id for reached in visible.reached_steps(change)):
            raise ConflictError(_("The work has not come to this step."), "stale_step")
        waiting = [thread.question for thread in change.ledger.open_threads]
        if (step, storable(text)) in ((sent.step, sent.data["text"]) for sent in waiting):
            return change
        if len(waiting) >= MOST_OPEN:
            message = _(
                "Questions that await a reply: %(count)s. Wait for one before you ask more."
            )
            raise ConflictError(message % {"count": len(waiting)}, "too_many_questions")
        change.log(Kind.ASKED, student, step=step, text=text)
    return change


def reply(teacher: User, attempt: Attempt, question: int, text: str) -> None:
    """Reply to a student's question, which is named by its number in the history."""
    require_teacher(teacher, attempt)
    with changing(attempt.pk) as change:
        if (thread := change.ledger.threads.get(question)) is None:
            message = _("Entry %(number)s of the log is not a question.") % {"number": question}
            raise ConflictError(message, "not_a_question")
        if storable(text) not in (sent.data["text"] for sent in thread.replies):
            step = thread.question.step
            change.log(Kind.REPLIED, teacher, step=step, question=question, text=text)


def open_questions(attempts: Iterable[Attempt]) -> defaultdict[int, list[Event]]:
    """Those that await a reply, by attempt, in one query at most."""
    asking = {attempt.pk: attempt for attempt in attempts if attempt.questions}
    entries = list(Event.objects.filter(attempt__in=asking, kind__in=(Kind.ASKED, Kind.REPLIED)))
    replied = {(e.attempt_id, e.data["question"]) for e in entries if e.kind == Kind.REPLIED}
    found = defaultdict(list)
    for entry in entries:
        if entry.kind == Kind.ASKED and (entry.attempt_id, entry.number) not in replied:
            entry.attempt = asking[entry.attempt_id]
            found[entry.attempt_id].append(entry)
    return found
