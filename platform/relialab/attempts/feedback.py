"""A logged answer's verdict in words. It names causes, and never a right value."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from labs.kit import Lab, Number, Verdict, Work, check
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
        errors = check(lab.step(answer.step), work, answer.data["raw"]).errors
        remarks = {name: Remark(verdict, message) for name, message in errors.items()}
        return Feedback(
            verdict, _("The answer cannot be checked as it is. This costs nothing."), remarks
        )

    remarks, fields = {}, lab.step(answer.step).fields(work)
    for name, finding in findings_of(answer).items():
        if finding.right:
            remarks[name] = Remark(Verdict.CORRECT, _("Right."))
        else:
            cause = lab.explain(finding.cause, finding.details) if finding.cause else ""
            state, pictures = fields[name].illustrate(answer.data["values"][name], finding.details)
            message = f"{state} {cause or _('Not right.')}".strip()
            remarks[name] = Remark(Verdict.WRONG, message, pictures)
    if verdict == Verdict.CORRECT:
        summary = _("Accepted.")
    elif answer.data["repeat"]:
        summary = _("Still wrong. You have tried this before, so it costs nothing more.")
    else:
        summary = _("Wrong. Penalty: +%(points)s.") % {"points": Number(answer.points)}
    return Feedback(verdict, summary, remarks)
