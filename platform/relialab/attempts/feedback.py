"""A logged answer's verdict in words. It names causes, and never a right value."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _

from labs.kit import (
    ChoiceField,
    CommonCause,
    Field,
    Finding,
    Lab,
    Number,
    Step,
    Verdict,
    Work,
    check,
)
from labs.kit.working import check_working
from relialab.attempts.ledger import findings_of
from relialab.attempts.models import Event
from relialab.rendering.inputs import Remark


@dataclass(frozen=True)
class Feedback:
    verdict: Verdict
    summary: str
    remarks: dict[str, Remark]


def feedback_on(answer: Event, lab: Lab, work: Work) -> Feedback:
    verdict = Verdict(answer.data["verdict"])
    if verdict == Verdict.UNREADABLE:
        errors = _errors(answer, lab.step(answer.step), work)
        remarks = {name: Remark(verdict, message) for name, message in errors.items()}
        return Feedback(
            verdict, _("The answer cannot be checked as it is. This costs nothing."), remarks
        )

    fields, values = lab.step(answer.step).fields(work), answer.data["values"]
    remarks = {
        name: _remark(lab, finding, fields[name], values[name])
        for name, finding in findings_of(answer).items()
    }
    if verdict == Verdict.CORRECT:
        summary = _("Accepted.")
    elif answer.data["repeat"]:
        summary = _("Still wrong. You have tried this before, so it costs nothing more.")
    elif answer.data.get("excused"):
        summary = _("Nearly: only the rounding is off. The first such miss on a step is free.")
    else:
        summary = _("Wrong. Penalty: +%(points)s.") % {"points": Number(answer.points)}
    return Feedback(verdict, summary, remarks)


def working_remarks(working: Event, lab: Lab, work: Work) -> dict[str, Remark]:
    """The word on each box of a logged check of working. A blank box gets none."""
    findings, raw = findings_of(working), working.data["raw"]
    unjudged = {name: typed for name, typed in raw.items() if name not in findings}
    errors = check_working(lab.step(working.step), work, unjudged).errors
    return {name: Remark(Verdict.UNREADABLE, error) for name, error in errors.items()} | {
        name: Remark(Verdict.CORRECT if finding.right else Verdict.WRONG, _words(lab, finding))
        for name, finding in findings.items()
    }


def _errors(answer: Event, step: Step, work: Work) -> Mapping[str, str]:
    if not (overlong := answer.data.get("overlong")):
        return check(step, work, answer.data["raw"]).errors
    fields = step.fields(work)
    message = _("The text has %(length)s characters, and the limit is %(limit)s.")
    return {
        name: message % {"length": length, "limit": fields[name].longest}
        for name, length in overlong.items()
    }


def _remark(lab: Lab, finding: Finding, field: Field, value: object) -> Remark:
    if finding.right:
        return Remark(Verdict.CORRECT, _words(lab, finding))
    if finding.cells:
        cells = {at: _words(lab, cell) for at, cell in finding.cells.items()}
        return Remark(
            Verdict.WRONG, _("Wrong cells: %(count)s.") % {"count": len(cells)}, (), cells
        )
    if finding.cause == CommonCause.CARRIED.code and isinstance(field, ChoiceField):
        message = _("This choice is wrong, though it agrees with your numbers. Check those first.")
        return Remark(Verdict.WRONG, message)
    state, pictures = field.illustrate(value, finding.details)
    return Remark(Verdict.WRONG, f"{state} {_words(lab, finding)}".strip(), pictures)


def _words(lab: Lab, finding: Finding) -> str:
    if finding.cause:
        return lab.explain(finding.cause, finding.details)
    return _("Right.") if finding.right else _("Not right.")
