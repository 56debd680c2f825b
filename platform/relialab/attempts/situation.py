"""An attempt as it stands: its lab, its log, and the place that follows from them."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from decimal import Decimal
from functools import cached_property
from typing import Any, cast

from django.db import transaction
from django.utils import timezone

from labs.kit import Field, RunStep, Step, TextField, Work
from labs.kit.steps import latest_of_stages
from relialab.accounts.models import User
from relialab.attempts.ledger import Ledger, StepRecord
from relialab.attempts.models import Attempt, Event, Kind, Status, Variant
from relialab.courses.schedule import deadline_for, why_closed
from relialab.intake.text import storable
from relialab.queries import ByKey
from relialab.runs.models import Run
from relialab.runs.services import start_run

STEP_RUN = "step"

_log = ByKey(lambda pk: Event.objects.filter(attempt=pk).select_related("run", "variant"))
_locked = ByKey(
    lambda pk: (
        Attempt.objects.filter(pk=pk)
        .select_related("assignment__group")
        .select_for_update(of=["self"], no_key=True)
    )
)


class Situation:
    """A snapshot for reading. To change an attempt, get one from ``changing``."""

    def __init__(self, attempt: Attempt, up_to: int | None = None) -> None:
        """With ``up_to``, the attempt as it stood after that many entries of its log."""
        self.attempt, self.lab, self.rules = attempt, attempt.lab, attempt.rules
        self.ledger = Ledger()
        self._fields: dict[str, Mapping[str, Field]] = {}
        for event in _log(attempt.pk)[:up_to]:
            event.attempt = attempt
            self._apply(event)

    @cached_property
    def work(self) -> Work:
        return self._work_of(self.variant, self.ledger)

    @cached_property
    def plan(self) -> list[Step]:
        """The steps in order. Finished work keeps those it had, whatever a later release adds."""
        steps = self.lab.plan(self.work)
        return [step for step in steps if self.is_done(step)] if self.ledger.finished else steps

    @property
    def stages(self) -> list[Step]:
        """The plan as it is counted: a series of rounds is one step, done with its last round."""
        return latest_of_stages(self.plan)

    @cached_property
    def step(self) -> Step | None:
        """The step in hand, or None when all are done."""
        return next((step for step in self.plan if not self.is_done(step)), None)

    @property
    def record(self) -> StepRecord:
        """The record of the step in hand."""
        step = self.step
        return self.ledger.steps[step.id] if step else StepRecord()

    @property
    def pending_run(self) -> Run | None:
        record = self.record
        return record.run if record.accepted else None

    @property
    def status(self) -> Status:
        if self.step is None:
            return Status.FINISHED
        if self.ledger.locked:
            return Status.LOCKED
        return Status.WAITING if self.pending_run else Status.OPEN

    @property
    def limit(self) -> Decimal | None:
        """The penalty at which the attempt locks; None where it never does."""
        if not self.rules.locks:
            return None
        return max(self.rules.limit, self.ledger.limit)

    @property
    def next_price(self) -> Decimal:
        return self.rules.price(self.record.wrong_answers + 1)

    @property
    def tries_left(self) -> int | None:
        step = self.step
        allowed = self.rules.tries_for(step) if step else None
        return None if allowed is None else max(allowed - self.record.tries_used, 0)

    @cached_property
    def deadline(self) -> datetime | None:
        """None, too, for work that the teacher has sent back: it must be possible to mend."""
        assignment = self.attempt.assignment
        if assignment is None or assignment.deadline is None or self.ledger.sent_back:
            return None
        return deadline_for(assignment, self.attempt.member_ids)

    @property
    def why_closed(self) -> str:
        assignment = self.attempt.assignment
        return why_closed(assignment, self.deadline) if assignment else ""

    def replay(self) -> Iterator[tuple[Event, Work]]:
        """Each entry of the log, with the work as it stood just before."""
        ledger, variant = Ledger(), self.variant
        for event in self.ledger.events:
            variant = event.variant or variant
            yield event, self._work_of(variant, ledger)
            ledger.apply(event)

    def fields_of(self, step: Step) -> Mapping[str, Field]:
        """Kept, since one request asks several times and some steps take long to make them."""
        if step.id not in self._fields:
            self._fields[step.id] = step.fields(self.work)
        return self._fields[step.id]

    def written_fields(self, step: Step) -> list[str]:
        """The names of those that take the student's own words."""
        return [name for name, box in self.fields_of(step).items() if isinstance(box, TextField)]

    def is_done(self, step: Step) -> bool:
        record = self.ledger.steps[step.id]
        if isinstance(step, RunStep):
            return record.computed
        return record.skipped or record.accepted is not None or record.shown is not None

    def _work_of(self, variant: Variant, ledger: Ledger) -> Work:
        dealt = (variant.loaded, variant.options, variant.questions)
        return Work(*dealt, ledger.answers, ledger.results, self.rules.least_conclusions)

    def _apply(self, event: Event) -> None:
        self.ledger.apply(event)
        if event.variant:
            self.variant = event.variant
        self._fields.clear()
        for outdated in ("work", "plan", "step"):
            self.__dict__.pop(outdated, None)


class Change(Situation):
    """A situation whose attempt is locked against other writers, and can be added to."""

    def __init__(self, attempt: Attempt) -> None:
        super().__init__(attempt)
        self._row = {f.attname: getattr(attempt, f.attname) for f in Attempt._meta.fields}

    def log(
        self,
        kind: Kind,
        actor: User | None = None,
        *,
        step: str = "",
        points: Decimal = Decimal(0),
        run: Run | None = None,
        variant: Variant | None = None,
        **data: Any,
    ) -> Event:
        event = Event(
            attempt=self.attempt,
            number=len(self.ledger.events) + 1,
            kind=kind,
            actor=actor,
            step=step,
            points=points,
            run=run,
            variant=variant,
            data=storable(data),
        )
        event.save()
        self._apply(event)
        return event

    def pass_over(self, actor: User, step: Step, data: Mapping[str, Any]) -> Event:
        """An answer that changes nothing and is not logged. Only this snapshot knows of it."""
        event = Event(attempt=self.attempt, kind=Kind.ANSWER, actor=actor, step=step.id, data=data)
        self.record.last_answer = event
        return event

    def refund(self, kind: Kind, actor: User, refunds: Mapping[int, Decimal], **data: Any) -> None:
        """Log an entry that gives back points, by the numbers of the answers that cost them."""
        by_answer = {str(number): str(points) for number, points in refunds.items()}
        total = sum(refunds.values(), Decimal(0))
        self.log(kind, actor, points=0 - total, refunds=by_answer, **data)

    def unlock(self, actor: User | None, reason: str, limit: Decimal) -> None:
        step = self.step.id if self.step else ""
        self.log(Kind.UNLOCKED, actor, step=step, reason=reason, limit=str(limit))

    def unlock_if_clear(self, actor: User | None, reason: str) -> None:
        """Lift the lock if neither of its causes holds any longer."""
        limit, may_go_on = self.limit, self.tries_left != 0 or self.record.accepted
        if self.ledger.locked and may_go_on and (limit is None or self.ledger.penalty < limit):
            self.unlock(actor, reason, limit or self.rules.limit)

    def settle(self) -> None:
        """Log what now follows by itself, and refresh the copies on the attempt's row."""
        while (step := self.step) and step.is_skippable and step.stage in self.rules.skipped_steps:
            self.log(Kind.SKIPPED, step=step.id)
            self.unlock_if_clear(None, "")
        if isinstance(step, RunStep) and (answer := self.record.accepted) and not self.record.run:
            arguments = {"attempt": self.attempt.pk, "step": step.id}
            run = start_run(STEP_RUN, cast(User, answer.actor), arguments)
            self.log(Kind.RUN_STARTED, answer.actor, step=step.id, run=run)
        if step is None and not self.ledger.finished:
            self.log(Kind.FINISHED)

        attempt, stages = self.attempt, self.stages
        place = step.id if step else ""
        if (attempt.step, attempt.variant_id) != (place, self.variant.pk):
            attempt.step, attempt.variant, attempt.step_since = place, self.variant, timezone.now()
        attempt.status, attempt.penalty = self.status, self.ledger.penalty
        attempt.grade, attempt.disputes = self.ledger.grade, self.ledger.open_disputes
        records = self.ledger.steps.values()
        attempt.hints = sum(len(record.hints) for record in records)
        attempt.shown = sum(record.is_unsolved for record in records)
        attempt.questions = len(self.ledger.open_threads)
        attempt.replies = len(self.ledger.new_replies)
        attempt.steps_done, attempt.steps_total = sum(map(self.is_done, stages)), len(stages)
        attempt.save(update_fields=[n for n, v in self._row.items() if getattr(attempt, n) != v])


@contextmanager
def changing(attempt_id: int) -> Iterator[Change]:
    """Every change of an attempt goes through here, one at a time and all or nothing."""
    with transaction.atomic():
        if not (found := _locked(attempt_id)):
            raise Attempt.DoesNotExist
        change = Change(found[0])
        yield change
        change.settle()
