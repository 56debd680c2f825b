"""What the panel of help under a step shows."""

from dataclasses import dataclass
from typing import Any

from labs.kit import NumberField, Step
from relialab.attempts import helping, visible
from relialab.attempts.feedback import working_remarks
from relialab.attempts.models import Status
from relialab.attempts.situation import Situation
from relialab.attempts.views.fragments import kept
from relialab.rendering.inputs import Remark

WORKING_PREFIX = "w-"


@dataclass(frozen=True)
class WorkingBox:
    name: str
    field: NumberField
    raw: str
    remark: Remark | None
    tries_left: int


def help_context(situation: Situation, step: Step) -> dict[str, Any]:
    record, work = situation.record, situation.work
    hints_in_all, is_judged = kept(
        situation, step.id, "help", lambda: (len(step.hints(work)), step.is_judged(work))
    )
    left = max(hints_in_all - len(record.hints), 0)
    is_open = situation.status == Status.OPEN and not situation.why_closed
    has_choices = bool(situation.fields_of(step))
    return {
        "hints": visible.hints_given(situation, step),
        "hints_left": left,
        "next_hint": len(record.hints) + 1,
        "hints_in_all": len(record.hints) + left,
        "hint_price": situation.rules.hint_price,
        "takes_help": is_open,
        "can_reveal": is_open and has_choices and helping.can_reveal(situation, step),
        "is_judged": is_judged,
        "working": [] if situation.why_closed else _working_boxes(situation, step),
        "has_working": record.last_working is not None,
        "threads": visible.threads_on(situation, step),
    }


def _working_boxes(situation: Situation, step: Step) -> list[WorkingBox]:
    last = situation.record.last_working
    typed = last.data["raw"] if last else {}
    remarks = working_remarks(last, situation.lab, situation.work) if last else {}
    return [
        WorkingBox(
            WORKING_PREFIX + name,
            point.box,
            typed.get(name, ""),
            remarks.get(name),
            helping.working_tries_left(situation, step, name),
        )
        for name, point in helping.checkpoints(situation, step).items()
    ]
