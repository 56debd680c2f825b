"""Replays stored answers under an assignment's present rules.

It only ever helps: no answer or hint gets dearer, and no accepted answer is looked at again.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

from django.utils.translation import gettext as _

from labs.kit import Verdict, check
from relialab.accounts.models import User
from relialab.attempts.ledger import StepRecord, findings_of
from relialab.attempts.models import Attempt, Kind
from relialab.attempts.situation import Situation, changing
from relialab.courses.access import require_group_teacher
from relialab.courses.models import Assignment


@dataclass
class Regrade:
    """What changes for one attempt. Prices and refunds are by the answer's number."""

    attempt: Attempt
    penalty_before: Decimal
    accepted: list[int] = field(default_factory=list)
    prices: dict[int, Decimal] = field(default_factory=dict)
    refunds: dict[int, Decimal] = field(default_factory=dict)
    unlocks: bool = False

    @property
    def penalty_after(self) -> Decimal:
        return self.penalty_before - sum(self.refunds.values())

    def __bool__(self) -> bool:
        return bool(self.accepted or self.refunds or self.unlocks)


def preview_regrade(teacher: User, assignment: Assignment) -> list[Regrade]:
    """The attempts that would change."""
    require_group_teacher(teacher, assignment.group)
    attempts = assignment.attempts.select_related("student", "team").order_by("id")
    return [found for attempt in attempts if (found := _regrade(Situation(attempt)))]


def apply_regrade(teacher: User, assignment: Assignment, reason: str = "") -> list[Regrade]:
    """Apply it attempt by attempt. Doing so twice changes nothing more."""
    reason, applied = reason or _("The assignment's rules have changed."), []
    for previewed in preview_regrade(teacher, assignment):
        with changing(previewed.attempt.pk) as change:
            if not (found := _regrade(change)):
                continue
            prices = {str(number): str(price) for number, price in found.prices.items()}
            change.refund(
                Kind.REGRADED,
                teacher,
                found.refunds,
                accepted=found.accepted,
                prices=prices,
                reason=reason,
            )
            change.unlock_if_clear(teacher, reason)
            applied.append(found)
    return applied


def _regrade(situation: Situation) -> Regrade:
    ledger, rules = situation.ledger, situation.rules
    found = Regrade(situation.attempt, ledger.penalty)
    steps: defaultdict[str, StepRecord] = defaultdict(StepRecord)
    for event, work in situation.replay():
        if event.kind == Kind.VARIANT:
            steps.clear()
        elif event.kind == Kind.WAIVED and event.data["whole"]:
            for record in steps.values():
                record.wrong_answers = 0
        if (charge := ledger.charges.get(event.number)) is None:
            continue
        record, price = steps[event.step], Decimal(0)
        if record.accepted is None and event.kind == Kind.HINT:
            price = charge.price if rules.hint_price is None else rules.hint_price
        elif record.accepted is None:
            checked = check(
                situation.lab.step(event.step), work, event.data["raw"], rules.tolerance
            )
            findings = checked.findings or findings_of(event)
            if charge.overruled or checked.verdict == Verdict.CORRECT:
                record.accepted = event
                found.accepted += [] if charge.overruled else [event.number]
            elif record.is_new_wrong(findings):
                is_excused = record.is_excusable(findings)
                record.note_wrong(findings, excused=is_excused)
                price = Decimal(0) if is_excused else rules.price(record.wrong_answers)
        if price < charge.price:
            found.prices[event.number] = price
            if refund := min(charge.price - price, charge.owed):
                found.refunds[event.number] = refund

    if ledger.locked and (step := situation.step) and (limit := situation.limit):
        may_go_on = situation.tries_left != 0 or steps[step.id].accepted is not None
        found.unlocks = may_go_on and found.penalty_after < limit
    return found
