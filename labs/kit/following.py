"""Follows a student's own values through the method.

A value that is rightly derived from one's own accepted values is right, wherever it lands. One that
is derived from one's own wrong value, or from a coarsely rounded one, is told so.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal, InvalidOperation
from typing import Any

from labs.kit._types import Values
from labs.kit.calculations import Address, Calculation, Named
from labs.kit.causes import CommonCause
from labs.kit.fields import Field, NumberField
from labs.kit.findings import Finding
from labs.kit.steps import Step, Work
from labs.kit.table_field import TableField
from labs.kit.tolerance import within
from labs.kit.units import COUNT

Numbers = Mapping[Address, Decimal]

_COARSE_DIGITS = (2, 3)
_SAME_VALUE = Decimal("0.001")


def followed(
    step: Step,
    work: Work,
    fields: Mapping[str, Field],
    values: Values,
    findings: Mapping[str, Finding],
    tolerance: Decimal,
    *,
    explain: bool = True,
) -> dict[str, Finding]:
    """The keys' findings, looked at again in the light of the student's own values.

    To ``explain`` what stays wrong takes most of the time, and changes no verdict.
    """
    trail = _Trail(step, work, fields, values, tolerance)
    wrong = dict(_wrong_boxes(step.id, findings))
    derived: set[Address] = set()
    while newly := [box for box in wrong if trail.follows(box, without=set(wrong))]:
        derived.update(newly)
        wrong = {box: finding for box, finding in wrong.items() if box not in derived}
    for box, finding in wrong.items() if explain else ():
        is_own = finding.cause is not None and finding.cause.upper() not in CommonCause.__members__
        if is_own and isinstance(fields[box[1]], NumberField | TableField):
            continue  # A number that matches a known mistake says more. A choice may be sound.
        if trail.follows(box, without={box}):
            wrong[box] = replace(finding, cause=CommonCause.CARRIED.code, details={})
        elif finding.cause is None and trail.is_rounded_early(box, without=set(wrong)):
            wrong[box] = replace(finding, cause=CommonCause.ROUNDED_EARLY.code)
        elif finding.cause is None and trail.is_intermediate(box):
            wrong[box] = replace(finding, cause=CommonCause.INTERMEDIATE_VALUE.code)

    def amended(name: str, finding: Finding) -> Finding:
        if finding.right:
            return finding
        cells = {at: wrong[box] for at in finding.cells if (box := (step.id, name, *at)) in wrong}
        if cells:
            return Finding.of_cells(cells)
        return wrong.get((step.id, name), Finding(cause=CommonCause.OWN_VALUES.code))

    return {name: amended(name, finding) for name, finding in findings.items()}


def accepted_numbers(work: Work) -> dict[Address, Decimal]:
    return {box: n for step, values in work.answers.items() for box, n in _numbers(step, values)}


def _outcomes(line: Calculation, own: Numbers, keeping: int | None = None) -> list[Decimal]:
    """What a calculation gives from the ``own`` values, with Φ and Γ exact or from the tables."""
    found = (
        line.reworked(lambda q: q.answers and own.get(q.answers), keeping=keeping, by_table=table)
        for table in (False, True)
    )
    return [value for value in found if value is not None]


def _coarsely(line: Calculation, own: Numbers, digits: int) -> Iterator[Decimal]:
    """What a calculation gives with all its intermediate results cut to ``digits``, or just one."""
    yield from _outcomes(line, own, digits)
    for cut in (source for source in line.sources() if isinstance(source, Calculation)):
        rounded: dict[Named, Decimal] = {cut: Decimal(f"{cut.exact:.{digits}g}")}
        value = line.reworked(rounded.get)
        yield from [] if value is None else [value]


class _Trail:
    """One answer, and the ways in which its values lead to one another."""

    def __init__(
        self,
        step: Step,
        work: Work,
        fields: Mapping[str, Field],
        values: Values,
        tolerance: Decimal,
    ) -> None:
        self._fields, self._values, self._tolerance = fields, values, tolerance
        self._typed = dict(_numbers(step.id, values))
        self._earlier = {b: n for b, n in accepted_numbers(work).items() if b[0] != step.id}
        lines = (block for block in step.solution(work) if isinstance(block, Calculation))
        self._lines = {line.answers: line for line in lines}
        self._rules = step.derivations(work)

    def follows(self, box: Address, without: set[Address]) -> bool:
        here = {other: n for other, n in self._typed.items() if other not in without}
        both = self._earlier | here
        rule = self._rules.get(box[1]) if len(box) == 2 else None
        if rule and all(source in both for source in rule.sources):
            numbers = [float(both[source]) for source in rule.sources]
            if rule.allows(numbers, self._fields[box[1]], self._values[box[1]], self._tolerance):
                return True
        if (line := self._line(box)) is None:
            return False
        # A student may take an earlier value from their own notes, or from the page.
        needed = {source.answers for source in line.sources()}
        return any(
            within(self._typed[box], value, self._number_field(box).unit, self._tolerance)
            for own in (both, here, self._earlier)
            if needed & own.keys()
            for value in _outcomes(line, own)
        )

    def is_rounded_early(self, box: Address, without: set[Address]) -> bool:
        """The match must be close: near the key, a loose one would excuse any small slip."""
        if (line := self._line(box)) is None:
            return False
        typed, unit = self._typed[box], self._number_field(box).unit
        own = self._earlier | {b: n for b, n in self._typed.items() if b not in without}
        has_digits = len(typed.as_tuple().digits) > 2
        return any(
            within(typed, value, unit, _SAME_VALUE)
            or (has_digits and abs(value - typed) <= _half_a_digit(typed))
            for digits in _COARSE_DIGITS
            for value in _coarsely(line, own, digits)
        )

    def is_intermediate(self, box: Address) -> bool:
        """Whether the typed number is one that the solution meets on the way to this box."""
        if (line := self._line(box)) is None:
            return False
        on_the_way = (source for source in line.sources() if isinstance(source, Calculation))
        return line.unit != COUNT and any(
            within(self._typed[box], source.exact, source.unit, _SAME_VALUE)
            for source in on_the_way
        )

    def _line(self, box: Address) -> Calculation | None:
        return self._lines.get(box) if box in self._typed else None

    def _number_field(self, box: Address) -> NumberField:
        field = self._fields[box[1]]
        found = field.columns[box[3]] if isinstance(field, TableField) and len(box) == 4 else field
        if not isinstance(found, NumberField):
            raise TypeError(f"a calculation answers {box!r}, which takes no number")
        return found


def _wrong_boxes(step: str, findings: Mapping[str, Finding]) -> Iterator[tuple[Address, Finding]]:
    for name, finding in findings.items():
        if finding.cells:
            yield from (((step, name, *at), cell) for at, cell in finding.cells.items())
        elif not finding.right:
            yield (step, name), finding


def _numbers(step: str, values: Values) -> Iterator[tuple[Address, Decimal]]:
    for name, value in values.items():
        boxes: list[tuple[Address, Any]] = [((step, name), value)]
        if isinstance(value, list):
            rows = ((r, row) for r, row in enumerate(value) if isinstance(row, list))
            boxes = [((step, name, r, c), cell) for r, row in rows for c, cell in enumerate(row)]
        for box, text in boxes:
            try:
                if isinstance(text, str) and (number := Decimal(text)).is_finite():
                    yield box, number
            except InvalidOperation:
                continue


def _half_a_digit(value: Decimal) -> Decimal:
    return Decimal(5).scaleb(int(value.as_tuple().exponent) - 1)
