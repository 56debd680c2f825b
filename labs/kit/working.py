"""Checks a student's intermediate values, to show where their working left the road."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from django import forms

from labs.kit._types import Values
from labs.kit.calculations import Calculation, Named
from labs.kit.causes import CommonCause
from labs.kit.fields import is_blank
from labs.kit.findings import Finding
from labs.kit.following import accepted_numbers
from labs.kit.help import Checkpoint
from labs.kit.steps import Step, Work
from labs.kit.tolerance import DEFAULT_TOLERANCE, within

__all__ = ["WorkingCheck", "check_working"]


@dataclass(frozen=True)
class WorkingCheck:
    """By box: a finding if it was read, and an error if it was not. A blank box has neither."""

    findings: Mapping[str, Finding]
    errors: Mapping[str, str]


def check_working(
    step: Step, work: Work, raw: Values, tolerance: Decimal = DEFAULT_TOLERANCE
) -> WorkingCheck:
    """Judge each filled box. One that follows from a wrong box above it is told so."""
    accepted = accepted_numbers(work)
    right: dict[str, Decimal] = {}
    typed: dict[str, Decimal] = {}
    findings, errors = {}, {}

    def follows(point: Checkpoint, value: Decimal, by_symbol: Mapping[str, Decimal]) -> bool:
        def own(source: Named) -> Decimal | None:
            return by_symbol.get(source.symbol, source.answers and accepted.get(source.answers))

        if not isinstance(line := point.quantity, Calculation):
            return False
        found = (line.reworked(own, by_table=table) for table in (False, True))
        return any(one is not None and within(value, one, line.unit, tolerance) for one in found)

    for name, point in step.checkpoints(work).items():
        if is_blank(raw.get(name)):
            continue
        try:
            cleaned = point.box.clean(raw[name])
        except forms.ValidationError as error:
            errors[name] = error.messages[0]
            continue
        finding, value = point.key.judge(point.box, cleaned, tolerance), Decimal(cleaned)
        if finding.right or follows(point, value, right):
            finding, right[point.quantity.symbol] = Finding(), value
        elif follows(point, value, typed):
            finding = replace(finding, cause=CommonCause.CARRIED.code, details={})
        findings[name], typed[point.quantity.symbol] = finding, value
    return WorkingCheck(findings, errors)
