"""One line of a worked solution: the formula, the same with its numbers put in, and the result."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from typing import TypeAlias

from labs.kit._types import Words
from labs.kit.expressions import (
    Binding,
    Expression,
    Leaf,
    Pen,
    Reader,
    Written,
    printed,
    written_number,
)
from labs.kit.formatting import Number
from labs.kit.tolerance import as_decimal
from labs.kit.units import PERCENT, PLAIN, PROBABILITY, Unit

Address: TypeAlias = tuple[str, str] | tuple[str, str, int, int]
"""A box that a student fills in: the step and the field, and in a table the row and the column."""

_MOST_EXTRA_DIGITS = 12


class Named(Leaf):
    """A value with a ``symbol`` in LaTeX and a ``meaning``, such as "the failure rate".

    ``answers`` names the box in which the student gives this value. The kit then accepts whatever
    follows rightly from the number that the student gave there.
    """

    symbol: str
    meaning: Words
    unit: Unit
    answers: Address | None
    digits: int

    def printed(self, more_digits: int = 0) -> Number:
        return printed(self.exact, self.digits + more_digits, probability=self.unit == PROBABILITY)

    def in_symbols(self) -> Written:
        outline = re.sub(r"\{[^{}]*\}|\([^()]*\)", "", self.symbol)
        if re.search(r".[-+]", outline):
            return Written(self.symbol, Binding.SUM)
        if re.search(r"\\(sum|prod|frac|partial)|/", outline):
            return Written(self.symbol, Binding.PRODUCT)
        return Written(self.symbol, Binding.POWER if re.search(r"[\^']", outline) else Binding.ATOM)


@dataclass(frozen=True, eq=False)
class Quantity(Named):
    """A value that is given, looked up or counted. A ``Number`` is taken as it prints."""

    symbol: str
    meaning: Words
    value: float | Decimal | Number
    unit: Unit = PLAIN
    _: KW_ONLY
    answers: Address | None = None
    digits: int = 4

    @cached_property
    def exact(self) -> Decimal:
        return self.value.rounded if isinstance(self.value, Number) else as_decimal(self.value)

    def printed(self, more_digits: int = 0) -> Number:
        return self.value if isinstance(self.value, Number) else super().printed(more_digits)


@dataclass(frozen=True)
class Symbol:
    """A symbol of a formula, explained."""

    latex: str
    meaning: str
    unit: str = ""


@dataclass(frozen=True, eq=False)
class Calculation(Named):
    r"""A content block, and a value for the next calculation to use.

    The result is the true value, rounded. The numbers put in get as many digits as it takes for
    them to give that result, so a reader with a calculator finds no discrepancy.

    >>> m, t = Quantity("m", "the mean", 1000 / 3), Quantity("t", "the time", 330)
    >>> print(Calculation("d", "the margin", m - t).latex)
    d = m - t = 333.333 - 330 = 3.333

    ``formula`` replaces the written-out symbols with a shorter form, such as ``\sum_i p_i``, and
    ``where`` explains the symbols that only this form has.
    """

    symbol: str
    meaning: Words
    expression: Expression
    unit: Unit = PLAIN
    _: KW_ONLY
    answers: Address | None = None
    digits: int = 4
    formula: str = ""
    where: Mapping[str, Words] = field(default_factory=dict)
    shows_result: bool = True

    @cached_property
    def exact(self) -> Decimal:
        # Thirty digits drop what a third, multiplied by three again, lacks of being whole.
        return Decimal(f"{self.expression.evaluate(Reader(lambda leaf: leaf.exact)):.30g}")

    def begun(self) -> "Calculation":
        """For a hint: the numbers are put in, and the result is left to the student."""
        return replace(self, shows_result=False)

    @cached_property
    def general(self) -> str:
        """The formula in symbols."""
        pen = Pen(lambda leaf: leaf.in_symbols(), is_symbolic=True)
        return self.formula or self.expression.write(pen).latex

    @cached_property
    def substitution(self) -> str:
        more = next(filter(self._suffices, range(_MOST_EXTRA_DIGITS)), _MOST_EXTRA_DIGITS)
        pen = Pen(lambda leaf: written_number(leaf.printed(more)), is_symbolic=False)
        return self.expression.write(pen).latex

    @property
    def result(self) -> Number | None:
        return self.printed() if self.shows_result else None

    @cached_property
    def latex(self) -> str:
        """The whole line. A part that would repeat the one before it is left out."""
        parts = [self.symbol, self.general, self.substitution]
        if self.result is None:
            return " = ".join(dict.fromkeys(parts))
        line = " = ".join(dict.fromkeys([*parts, self.result.tex]))
        if self.unit == PERCENT:
            return rf"{line}\ \%"
        return rf"{line}\ \text{{{self.unit.symbol}}}" if self.unit.symbol else line

    @property
    def symbols(self) -> list[Symbol]:
        """Those of the formula, each once."""
        found = {latex: Symbol(latex, str(meaning)) for latex, meaning in self.where.items()}
        for leaf in self.expression.leaves():
            if isinstance(leaf, Named) and leaf.meaning and self._mentions(leaf.symbol):
                explained = Symbol(leaf.symbol, str(leaf.meaning), str(leaf.unit.symbol))
                found.setdefault(leaf.symbol, explained)
        return list(found.values())

    def sources(self) -> Iterator[Named]:
        """Every named value that this one rests on, however far back."""
        seen: set[Named] = set()
        waiting = [self]
        while waiting:
            for leaf in waiting.pop().expression.leaves():
                if isinstance(leaf, Named) and leaf not in seen:
                    seen.add(leaf)
                    waiting += [leaf] if isinstance(leaf, Calculation) else []
                    yield leaf

    def reworked(
        self,
        own: Callable[[Named], Decimal | None],
        *,
        keeping: int | None = None,
        by_table: bool = False,
    ) -> Decimal | None:
        """The value that a student gets from their ``own`` values, where they have any.

        They may be ``keeping`` only so many digits of each intermediate result, and may read Φ and
        Γ from the printed tables. None means that the formula has no value there.
        """
        known: dict[Leaf, Decimal] = {}

        def read(leaf: Leaf) -> Decimal:
            if leaf not in known:
                known[leaf] = find(leaf)
            return known[leaf]

        def find(leaf: Leaf) -> Decimal:
            if isinstance(leaf, Named) and (given := own(leaf)) is not None:
                return given
            if not isinstance(leaf, Calculation):
                return leaf.exact
            value = leaf.expression.evaluate(reader)
            return Decimal(f"{value:.{keeping}g}") if keeping else value

        reader = Reader(read, by_table)
        return self._value_by(reader)

    def _suffices(self, more_digits: int) -> bool:
        value = self._value_by(Reader(lambda leaf: leaf.printed(more_digits).rounded))
        result = self.printed()
        return value is not None and replace(result, value=value).rounded == result.rounded

    def _value_by(self, reader: Reader) -> Decimal | None:
        try:
            value = self.expression.evaluate(reader)
        except (ArithmeticError, ValueError):
            return None
        return Decimal(f"{value:.30g}") if value.is_finite() else None

    def _mentions(self, symbol: str) -> bool:
        pattern = rf"(?<![\\A-Za-z]){re.escape(symbol)}(?![A-Za-z\d_])"
        return not self.formula or bool(re.search(pattern, self.formula))
