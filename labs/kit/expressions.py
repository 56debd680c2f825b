"""Arithmetic that can write itself out: as a formula, with its numbers put in, and as a value.

An expression is built with Python's own operators from quantities, plain numbers and the functions
here. Nothing is simplified or reordered, so it prints as it was written.

>>> from labs.kit import Calculation, Quantity
>>> rate, time = Quantity(r"\\lambda", "the rate", 2e-4), Quantity("t", "the time", 500)
>>> print(Calculation("P", "the reliability", exp(-rate * time)).latex)
P = e^{-\\lambda\\, t} = e^{-2\\cdot 10^{-4} \\cdot 500} = 0.9048
"""

import math
import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Context, Decimal, localcontext
from enum import IntEnum
from functools import reduce
from typing import TypeAlias

from scipy import special

from labs.kit.formatting import Number
from labs.kit.tolerance import as_decimal

__all__ = [
    "Expression", "Term", "absolute", "binomial", "ceiling", "exp", "factorial", "floor",
    "function", "gamma", "greatest", "least", "ln", "log10", "phi", "product", "sqrt", "total",
]  # fmt: skip

Term: TypeAlias = "Expression | float | Decimal"

_PRECISE = Context(prec=50)


class Binding(IntEnum):
    """How tightly written arithmetic holds together, which decides where brackets go."""

    SUM = 1
    SIGNED = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


@dataclass(frozen=True)
class Written:
    latex: str
    binding: Binding = Binding.ATOM

    def at_least(self, binding: Binding) -> str:
        """In brackets, unless it holds together that tightly without them."""
        return self.latex if self.binding >= binding else self.bracketed()

    def bracketed(self) -> str:
        """Plain brackets where they are tall enough, since a line may break between those."""
        is_tall = any(sign in self.latex for sign in (r"\frac", r"\left", r"\binom"))
        return rf"\left({self.latex}\right)" if is_tall else f"({self.latex})"


@dataclass(frozen=True)
class Pen:
    """How to write: each leaf by ``leaf``. In an exponent, a fraction takes a slash."""

    leaf: Callable[["Leaf"], Written]
    is_symbolic: bool
    in_exponent: bool = False


@dataclass(frozen=True)
class Reader:
    """How to evaluate: each leaf by ``leaf``, and Φ and Γ exactly or by the nearest printed row."""

    leaf: Callable[["Leaf"], Decimal]
    by_table: bool = False


class Expression(ABC):
    """Combine these with ``+``, ``-``, ``*``, ``/`` and ``**``."""

    __array_ufunc__ = None  # A numpy number on the left must leave the operation to this class.

    @abstractmethod
    def leaves(self) -> Iterator["Leaf"]: ...

    @abstractmethod
    def write(self, pen: Pen) -> Written: ...

    @abstractmethod
    def evaluate(self, reader: Reader) -> Decimal: ...

    def __add__(self, other: Term) -> "Expression":
        return _Operation((self, of(other)), _sum, operator.add)

    def __sub__(self, other: Term) -> "Expression":
        return _Operation((self, of(other)), _difference, operator.sub)

    def __mul__(self, other: Term) -> "Expression":
        return _Operation((self, of(other)), _product, operator.mul)

    def __truediv__(self, other: Term) -> "Expression":
        return _Operation((self, of(other)), _fraction, operator.truediv)

    def __pow__(self, other: Term) -> "Expression":
        return _Operation((self, of(other)), _power, lambda x, y: x**y if y else Decimal(1))

    def __neg__(self) -> "Expression":
        return _Operation((self,), _negation, operator.neg)

    def __radd__(self, other: float | Decimal) -> "Expression":
        return of(other) + self

    def __rsub__(self, other: float | Decimal) -> "Expression":
        return of(other) - self

    def __rmul__(self, other: float | Decimal) -> "Expression":
        return of(other) * self

    def __rtruediv__(self, other: float | Decimal) -> "Expression":
        return of(other) / self

    def __rpow__(self, other: float | Decimal) -> "Expression":
        return of(other) ** self


class Leaf(Expression):
    """One value in an expression."""

    @property
    @abstractmethod
    def exact(self) -> Decimal: ...

    def printed(self, more_digits: int = 0) -> Number:
        return printed(self.exact, 4 + more_digits)

    def in_symbols(self) -> Written:
        return written_number(self.printed())

    def leaves(self) -> Iterator["Leaf"]:
        yield self

    def write(self, pen: Pen) -> Written:
        return pen.leaf(self)

    def evaluate(self, reader: Reader) -> Decimal:
        return reader.leaf(self)

    def __float__(self) -> float:
        return float(self.exact)


@dataclass(frozen=True)
class _Constant(Leaf):
    value: Decimal

    @property
    def exact(self) -> Decimal:
        return self.value


@dataclass(frozen=True, eq=False)
class _Operation(Expression):
    """``in_table`` marks a function that students look up, to two decimals of its argument."""

    operands: Sequence[Expression]
    notation: Callable[..., Written]
    compute: Callable[..., Decimal]
    in_table: bool = False

    def leaves(self) -> Iterator[Leaf]:
        for operand in self.operands:
            yield from operand.leaves()

    def write(self, pen: Pen) -> Written:
        return self.notation(pen, *self.operands)

    def evaluate(self, reader: Reader) -> Decimal:
        values = [operand.evaluate(reader) for operand in self.operands]
        with localcontext(_PRECISE):
            if self.in_table and reader.by_table:
                values = [round(value, 2) for value in values]
            return self.compute(*values)


def of(term: Term) -> Expression:
    return term if isinstance(term, Expression) else _Constant(as_decimal(term))


def printed(value: Decimal, digits: int, *, probability: bool = False) -> Number:
    """To ``digits`` significant digits, but whole if it ends by the sixth, as given data do."""
    whole = Number(value, max(digits, 6), probability)
    return whole if whole.rounded == value else Number(value, digits, probability)


def written_number(number: Number) -> Written:
    latex = number.tex
    if latex.startswith("-"):
        return Written(latex, Binding.SIGNED)
    if r"\cdot" in latex:
        return Written(latex, Binding.PRODUCT)
    return Written(latex, Binding.POWER if "^" in latex else Binding.ATOM)


def total(terms: Iterable[Term]) -> Expression:
    """The sum, written term by term. That of no terms is 0."""
    expressions = [of(term) for term in terms]
    return reduce(operator.add, expressions) if expressions else of(0)


def product(factors: Iterable[Term]) -> Expression:
    """The product, written factor by factor. That of no factors is 1."""
    expressions = [of(factor) for factor in factors]
    return reduce(operator.mul, expressions) if expressions else of(1)


def exp(power: Term) -> Expression:
    def notation(pen: Pen, x: Expression) -> Written:
        return Written(f"e^{{{x.write(replace(pen, in_exponent=True)).latex}}}", Binding.POWER)

    return _Operation((of(power),), notation, Decimal.exp)


def ln(x: Term) -> Expression:
    return _Operation((of(x),), _applied(r"\ln"), Decimal.ln)


def log10(x: Term) -> Expression:
    return _Operation((of(x),), _applied(r"\log_{10}"), Decimal.log10)


def sqrt(x: Term) -> Expression:
    return _Operation((of(x),), _enclosed(r"\sqrt{", "}", Binding.POWER), Decimal.sqrt)


def absolute(x: Term) -> Expression:
    return _Operation((of(x),), _enclosed(r"\left|", r"\right|"), abs)


def ceiling(x: Term) -> Expression:
    notation = _enclosed(r"\left\lceil ", r"\right\rceil")
    return _Operation((of(x),), notation, lambda value: Decimal(math.ceil(round(value, 30))))


def floor(x: Term) -> Expression:
    notation = _enclosed(r"\left\lfloor ", r"\right\rfloor")
    return _Operation((of(x),), notation, lambda value: Decimal(math.floor(round(value, 30))))


def least(*terms: Term) -> Expression:
    return _Operation([of(term) for term in terms], _applied(r"\min"), lambda *values: min(values))


def greatest(*terms: Term) -> Expression:
    return _Operation([of(term) for term in terms], _applied(r"\max"), lambda *values: max(values))


def factorial(n: Term) -> Expression:
    def notation(pen: Pen, x: Expression) -> Written:
        return Written(f"{x.write(pen).at_least(Binding.ATOM)}!", Binding.POWER)

    return _Operation((of(n),), notation, lambda value: Decimal(math.factorial(int(value))))


def binomial(n: Term, k: Term) -> Expression:
    """The number of ways to choose ``k`` of ``n``."""

    def notation(pen: Pen, whole: Expression, part: Expression) -> Written:
        return Written(rf"\binom{{{whole.write(pen).latex}}}{{{part.write(pen).latex}}}")

    return _Operation((of(n), of(k)), notation, lambda a, b: Decimal(math.comb(int(a), int(b))))


def phi(z: Term) -> Expression:
    """The standard normal distribution function."""

    def compute(value: Decimal) -> Decimal:
        tail = as_decimal(special.ndtr(-abs(float(value))))
        return 1 - tail if value > 0 else tail

    return _Operation((of(z),), _applied(r"\Phi"), compute, in_table=True)


def gamma(x: Term) -> Expression:
    """The gamma function."""
    return _Operation((of(x),), _applied(r"\Gamma"), _in_floats(math.gamma), in_table=True)


def function(name: str, compute: Callable[..., float], *arguments: Term) -> Expression:
    """Any other function of floats. ``name`` is the LaTeX that stands before its bracket."""
    return _Operation([of(x) for x in arguments], _applied(name), _in_floats(compute))


def _in_floats(compute: Callable[..., float]) -> Callable[..., Decimal]:
    return lambda *values: as_decimal(compute(*map(float, values)))


def _applied(name: str) -> Callable[..., Written]:
    def notation(pen: Pen, *arguments: Expression) -> Written:
        # A comma between arguments would read as a decimal one.
        inside = Written(r";\, ".join(argument.write(pen).latex for argument in arguments))
        return Written(name + inside.bracketed(), Binding.POWER)

    return notation


def _enclosed(start: str, end: str, binding: Binding = Binding.ATOM) -> Callable[..., Written]:
    return lambda pen, x: Written(f"{start}{x.write(pen).latex}{end}", binding)


def _sum(pen: Pen, a: Expression, b: Expression, sign: str = "+") -> Written:
    latex = f"{a.write(pen).latex} {sign} {b.write(pen).at_least(Binding.PRODUCT)}"
    return Written(latex, Binding.SUM)


def _difference(pen: Pen, a: Expression, b: Expression) -> Written:
    return _sum(pen, a, b, "-")


def _negation(pen: Pen, x: Expression) -> Written:
    return Written(f"-{x.write(pen).at_least(Binding.PRODUCT)}", Binding.SIGNED)


def _product(pen: Pen, a: Expression, b: Expression) -> Written:
    first = a.write(pen)
    left, right = first.at_least(Binding.SIGNED), b.write(pen).at_least(Binding.PRODUCT)
    # Symbols stand side by side, unless that would read as one number or as a function.
    is_ambiguous = right[0].isdigit() or right.startswith(("(", r"\left(", r"\frac"))
    sign = r"\, " if pen.is_symbolic and not is_ambiguous and "/" not in left else r" \cdot "
    binding = Binding.SIGNED if first.binding == Binding.SIGNED else Binding.PRODUCT
    return Written(f"{left}{sign}{right}", binding)


def _fraction(pen: Pen, a: Expression, b: Expression) -> Written:
    above, below = a.write(pen), b.write(pen)
    if not pen.in_exponent:
        return Written(rf"\frac{{{above.latex}}}{{{below.latex}}}", Binding.POWER)
    binding = Binding.SIGNED if above.binding == Binding.SIGNED else Binding.PRODUCT
    return Written(f"{above.at_least(Binding.SIGNED)}/{below.at_least(Binding.POWER)}", binding)


def _power(pen: Pen, a: Expression, b: Expression) -> Written:
    base, exponent = a.write(pen), b.write(replace(pen, in_exponent=True))
    latex = base.latex if base.binding == Binding.ATOM else rf"\left({base.latex}\right)"
    return Written(f"{latex}^{{{exponent.latex}}}", Binding.POWER)
