"""Checks an answer in two stages: a Django form reads it, and then the keys judge it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from typing import Any

from django import forms

from labs.kit._types import Values
from labs.kit.causes import CommonCause
from labs.kit.findings import Finding
from labs.kit.following import followed
from labs.kit.steps import Step, Work
from labs.kit.tolerance import DEFAULT_TOLERANCE


class Verdict(StrEnum):
    CORRECT = "correct"
    WRONG = "wrong"
    UNREADABLE = "unreadable"


@dataclass(frozen=True)
class Check:
    """An unreadable answer has only ``errors``: it costs nothing, so no part of it is judged."""

    verdict: Verdict
    values: Values = field(default_factory=dict)
    findings: Mapping[str, Finding] = field(default_factory=dict)
    errors: Mapping[str, str] = field(default_factory=dict)


def misses_by_rounding(findings: Mapping[str, Finding]) -> bool:
    """Whether all that is wrong with an answer comes of rounding too coarsely."""
    causes = {fault.cause for finding in findings.values() for fault in finding.faults}
    rounding = {CommonCause.ROUNDED.code, CommonCause.ROUNDED_EARLY.code}
    return bool(causes & rounding) and causes <= {*rounding, CommonCause.CARRIED.code}


def step_form(step: Step, work: Work, raw: Values) -> forms.Form:
    """The step's form, bound to raw values."""
    form = forms.Form(data=dict(raw))
    form.fields.update(step.fields(work))
    return form


def check(step: Step, work: Work, raw: Values, tolerance: Decimal = DEFAULT_TOLERANCE) -> Check:
    """Read and judge ``raw``. Values that the step does not ask for are ignored."""
    return _check(step, work, raw, tolerance, explain=True)


def passes(step: Step, work: Work, raw: Values, tolerance: Decimal = DEFAULT_TOLERANCE) -> bool:
    """Whether ``check`` would accept the answer. It is quicker, since it looks for no causes."""
    return _check(step, work, raw, tolerance, explain=False).verdict == Verdict.CORRECT


def _check(step: Step, work: Work, raw: Values, tolerance: Decimal, *, explain: bool) -> Check:
    form = step_form(step, work, raw)
    if not form.is_valid():
        return Check(
            Verdict.UNREADABLE, errors={name: str(found[0]) for name, found in form.errors.items()}
        )
    keys, findings = step.keys(work), {}
    for name, value in form.cleaned_data.items():
        try:
            findings[name] = keys[name].judge(form.fields[name], value, tolerance)
        except forms.ValidationError as undecided:
            return Check(Verdict.UNREADABLE, errors={name: undecided.messages[0]})
    if not all(finding.right for finding in findings.values()):
        fields, values = step.fields(work), form.cleaned_data
        findings = followed(step, work, fields, values, findings, tolerance, explain=explain)
    right = all(finding.right for finding in findings.values())
    return Check(Verdict.CORRECT if right else Verdict.WRONG, form.cleaned_data, findings)


def key_values(step: Step, work: Work) -> dict[str, Any]:
    """A right answer to the step, ready to post."""
    return {name: key.answer() for name, key in step.keys(work).items()}
