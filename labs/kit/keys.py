"""Keys: what is right for a field, and which wrong answers have a known cause."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from decimal import ROUND_DOWN, ROUND_HALF_UP, Context, Decimal
from typing import Any, ClassVar, Generic, TypeVar

from django.utils.translation import gettext as _

from labs.kit.blocks import Block, Table
from labs.kit.causes import Cause, CommonCause
from labs.kit.fields import ChoiceField, ChoicesField, Field, NumberField
from labs.kit.findings import Finding
from labs.kit.formatting import Number
from labs.kit.table_field import TableField
from labs.kit.tolerance import DEFAULT_TOLERANCE, as_decimal, within
from labs.kit.units import COUNT, PROBABILITY, Unit

F = TypeVar("F", bound=Field)

_SAME_VALUE = Decimal("0.001")


@dataclass(frozen=True)
class Mistake:
    """A wrong value that students do arrive at, and why."""

    value: Any
    cause: Cause


def answer_columns() -> list[str]:
    return [_("Quantity"), _("Accepted answer"), _("Computed")]


class Key(ABC, Generic[F]):
    """Judges the cleaned values of one field. A free key accepts them all."""

    is_free: ClassVar[bool] = False

    @abstractmethod
    def answer(self) -> Any:
        """A right raw value, ready to post."""

    @abstractmethod
    def judge(self, field: F, value: Any, tolerance: Decimal) -> Finding:
        """Raise ``ValidationError`` if it cannot be decided: the answer then costs nothing."""

    @abstractmethod
    def wrong_examples(self, field: F) -> list[Any]:
        """Readable raw values that must be judged wrong, for tests."""

    def known_mistakes(self) -> Sequence[Mistake]:
        """Wrong raw values with their causes."""
        return ()

    def present(self, field: F, value: Any) -> list[Block] | None:
        """An accepted value as blocks; None for a row in the step's table of answers."""
        return None

    def show(self, field: F, mistake: Any = None) -> str:
        """The key in words, or the value of one of its known mistakes."""
        return field.show(field.clean(self.answer() if mistake is None else mistake))


@dataclass(frozen=True)
class AnyAnswer(Key[Field]):
    """For a free choice or the student's own words: whatever can be read is accepted."""

    is_free = True
    example: Any

    def answer(self) -> Any:
        return self.example

    def judge(self, field: Field, value: Any, tolerance: Decimal) -> Finding:
        return Finding()

    def wrong_examples(self, field: Field) -> list[Any]:
        return []


@dataclass(frozen=True)
class NumberKey(Key[NumberField]):
    """``also`` holds what other right methods give: a printed table, another formula.

    Each gets the same tolerance, so the band widens by no more than the method loses. A right
    value always wins over a known mistake that happens to coincide with it. ``close_mistakes``
    lie so near the key that they may pass; where one does not, only its very value is named.
    """

    value: float | Decimal
    also: Sequence[float | Decimal] = ()
    mistakes: Sequence[Mistake] = ()
    _: KW_ONLY
    close_mistakes: Sequence[Mistake] = ()

    @staticmethod
    def of(
        value: float | Decimal,
        unit: Unit,
        mistakes: Mapping[Any, float],
        also: Sequence[float | Decimal] = (),
    ) -> "NumberKey":
        """With those of the wrong values, by their causes, that this variant tells apart."""
        known = [Mistake(wrong, cause) for cause, wrong in mistakes.items()]
        return NumberKey(value, also, known).without_coinciding(unit)

    def answer(self) -> str:
        value = as_decimal(self.value)
        return f"{value:f}" if abs(value.adjusted()) < 20 else str(value)

    def accepts(self, value: Decimal, unit: Unit, tolerance: Decimal) -> bool:
        return any(within(value, key, unit, tolerance) for key in (self.value, *self.also))

    def separates_mistakes(self, unit: Unit, tolerance: Decimal = 2 * DEFAULT_TOLERANCE) -> bool:
        """Whether no known mistake would pass as right: a test of a variant's fitness."""
        return not any(self.accepts(as_decimal(m.value), unit, tolerance) for m in self.mistakes)

    def without_coinciding(self, unit: Unit) -> "NumberKey":
        """The same key, less the mistakes that in this variant come to it or to one another.

        Two mistakes that only lie close together both stay, and the nearer one is named.
        """
        kept: list[Mistake] = []
        close = list(self.close_mistakes)
        for mistake in self.mistakes:
            value = as_decimal(mistake.value)
            if self.accepts(value, unit, 2 * DEFAULT_TOLERANCE):
                close.append(mistake)
            elif not any(within(value, old.value, unit, _SAME_VALUE) for old in kept):
                kept.append(mistake)
        return replace(self, mistakes=kept, close_mistakes=close)

    def judge(self, field: NumberField, value: str, tolerance: Decimal) -> Finding:
        number = Decimal(value)
        if self.accepts(number, field.unit, tolerance):
            return Finding()
        cause, details = self._diagnose(field, number, tolerance)
        return Finding((value,), cause.code if cause else None, details)

    def wrong_examples(self, field: NumberField) -> list[str]:
        largest = max(abs(as_decimal(key)) for key in (self.value, *self.also))
        return [str(3 * largest + 2), str(-3 * largest - 2)]

    def known_mistakes(self) -> list[Mistake]:
        return [Mistake(str(as_decimal(m.value)), m.cause) for m in self.mistakes]

    def show(self, field: NumberField, mistake: str | None = None) -> str:
        value = self.value if mistake is None else Decimal(mistake)
        return field.show(Number(value, 4, probability=field.unit == PROBABILITY).rounded)

    def _diagnose(
        self, field: NumberField, number: Decimal, tolerance: Decimal
    ) -> tuple[Cause | None, dict[str, Any]]:
        def fits(changed: Decimal) -> bool:
            return self.accepts(changed, field.unit, tolerance)

        near = [m for m in self.mistakes if within(number, m.value, field.unit, tolerance)]
        is_rounded = self._rounds_to(number, field.unit)
        if is_rounded:  # The doubt goes to the student, unless it is the mistake's very value.
            near = [m for m in near if within(number, m.value, field.unit, _SAME_VALUE)]
        else:
            near += (
                m for m in self.close_mistakes if within(number, m.value, field.unit, _SAME_VALUE)
            )
        if near:
            return min(near, key=lambda m: abs(as_decimal(m.value) - number)).cause, {}
        if field.unit == COUNT:
            return None, {}
        if field.unit == PROBABILITY:
            if fits(1 - number):
                return CommonCause.COMPLEMENT, {}
            if fits(number / 100):
                return CommonCause.PER_CENT, {}
            if not 0 <= number <= 1:
                return CommonCause.NO_PROBABILITY, {}
        if fits(-number):
            return CommonCause.SIGN, {}
        gaps = [abs(as_decimal(v).adjusted() - number.adjusted()) for v in (self.value, *self.also)]
        for power in range(max(1, min(gaps) - 1), min(9, max(gaps) + 1) + 1):
            if fits(number.scaleb(power)) or fits(number.scaleb(-power)):
                return CommonCause.SCALE, {"factor": 10**power}
        return (CommonCause.ROUNDED if is_rounded else None), {}

    def _rounds_to(self, number: Decimal, unit: Unit) -> bool:
        """To two digits or more, of which the last may be a zero, as in 3.0 for 2.968."""
        digits = len(number.normalize().as_tuple().digits)
        if unit == COUNT or (unit == PROBABILITY and digits == 1):
            return False  # "0.9" would be a cheap guess, and the hint a large reward.
        rounded = (
            Context(max(digits, 2), way).plus(as_decimal(v))
            for v in (self.value, *self.also)
            for way in (ROUND_HALF_UP, ROUND_DOWN)
        )
        return number in rounded


@dataclass(frozen=True)
class ChoiceKey(Key[ChoiceField]):
    """``also`` holds other choices that are just as right."""

    value: str
    also: Sequence[str] = ()
    mistakes: Sequence[Mistake] = ()

    def answer(self) -> str:
        return self.value

    def judge(self, field: ChoiceField, value: str, tolerance: Decimal) -> Finding:
        if value == self.value or value in self.also:
            return Finding()
        return Finding(
            (value,), next((m.cause.code for m in self.mistakes if m.value == value), None)
        )

    def show(self, field: ChoiceField, mistake: Any = None) -> str:
        right = map(field.show, dict.fromkeys([self.value, *self.also]))
        return f" {_('or')} ".join(right) if mistake is None else super().show(field, mistake)

    def wrong_examples(self, field: ChoiceField) -> list[str]:
        return [choice for choice in field.choices if choice not in (self.value, *self.also)]

    def known_mistakes(self) -> Sequence[Mistake]:
        return self.mistakes


@dataclass(frozen=True)
class ChoicesKey(Key[ChoicesField]):
    """A wrong set is told how many are missing and extra, unless it is a known mistake."""

    values: Sequence[str]
    mistakes: Sequence[Mistake] = ()

    def answer(self) -> list[str]:
        return list(self.values)

    def judge(self, field: ChoicesField, value: list[str], tolerance: Decimal) -> Finding:
        right, ticked = set(self.values), set(value)
        if ticked == right:
            return Finding()
        wrong = (",".join(value),)
        for mistake in self.mistakes:
            if set(mistake.value) == ticked:
                return Finding(wrong, mistake.cause.code)
        counts = {"missing": len(right - ticked), "extra": len(ticked - right)}
        return Finding(wrong, CommonCause.MISSING_AND_EXTRA.code, counts)

    def wrong_examples(self, field: ChoicesField) -> list[list[str]]:
        flipped = (sorted(set(self.values) ^ {choice}) for choice in field.choices)
        return [ticked for ticked in flipped if ticked]

    def known_mistakes(self) -> Sequence[Mistake]:
        return self.mistakes


@dataclass(frozen=True)
class TableKey(Key[TableField]):
    """A key for each cell. Each wrong cell is marked, and told its own cause."""

    rows: Sequence[Sequence[NumberKey]]

    def answer(self) -> list[list[str]]:
        return [[key.answer() for key in row] for row in self.rows]

    def judge(self, field: TableField, value: list[list[str]], tolerance: Decimal) -> Finding:
        return Finding.of_cells(
            {
                (r, c): key.judge(field.columns[c], value[r][c], tolerance)
                for r, row in enumerate(self.rows)
                for c, key in enumerate(row)
            }
        )

    def wrong_examples(self, field: TableField) -> list[list[list[str]]]:
        wrong = self.rows[0][0].wrong_examples(field.columns[0])
        return [self._with_cell(0, 0, value) for value in wrong]

    def known_mistakes(self) -> list[Mistake]:
        return [
            Mistake(self._with_cell(r, c, mistake.value), mistake.cause)
            for r, row in enumerate(self.rows)
            for c, key in enumerate(row)
            for mistake in key.known_mistakes()
        ]

    def present(self, field: TableField, value: list[list[str]]) -> list[Block]:
        rows = [
            [f"{label}: {column.label}", column.show(cell), key.show(column)]
            for label, cells, keys in zip(field.rows, value, self.rows, strict=True)
            for column, cell, key in zip(field.columns, cells, keys, strict=True)
        ]
        return [Table("table-answers", str(field.label), answer_columns(), rows)]

    def _with_cell(self, row: int, column: int, value: str) -> list[list[str]]:
        answer = self.answer()
        answer[row][column] = value
        return answer
