"""Arithmetic formulas that users write. They are parsed into a list of operations, never run."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

__all__ = ["FUNCTIONS", "MAX_DEPTH", "MAX_LENGTH", "Expression", "FormulaError", "is_name", "parse"]

MAX_LENGTH, MAX_DEPTH = 2000, 40

Problem = Literal["too-large", "syntax", "unknown-name", "division-by-zero", "undefined"]


class FormulaError(ValueError):
    """``part`` is the text at fault, and ``position`` counts its first character from 1."""

    def __init__(self, problem: Problem, part: str, position: int) -> None:
        self.problem, self.part, self.position = problem, part, position
        super().__init__(f"{problem} at character {position}: {part!r}")


class _Rule(NamedTuple):
    """An operation, and its derivative by each argument."""

    apply: Callable[..., Any]
    slopes: tuple[Callable[..., Any], ...]


_FUNCTIONS = {
    "sqrt": _Rule(np.sqrt, (lambda x: 0.5 / np.sqrt(x),)),
    "exp": _Rule(np.exp, (np.exp,)),
    "ln": _Rule(np.log, (np.reciprocal,)),
    "lg": _Rule(np.log10, (lambda x: 1 / (x * math.log(10)),)),
    "sin": _Rule(np.sin, (np.cos,)),
    "cos": _Rule(np.cos, (lambda x: -np.sin(x),)),
    "tan": _Rule(np.tan, (lambda x: np.cos(x) ** -2,)),
    "asin": _Rule(np.arcsin, (lambda x: (1 - x * x) ** -0.5,)),
    "acos": _Rule(np.arccos, (lambda x: -((1 - x * x) ** -0.5),)),
    "atan": _Rule(np.arctan, (lambda x: 1 / (1 + x * x),)),
    "abs": _Rule(np.abs, (np.sign,)),
}
_SYNONYMS = {"log": "ln", "log10": "lg", "tg": "tan", "arctg": "atan", "arctan": "atan"}
_FUNCTIONS |= {synonym: _FUNCTIONS[name] for synonym, name in _SYNONYMS.items()}
FUNCTIONS = tuple(_FUNCTIONS)

_NEGATION = _Rule(np.negative, (lambda x: -1.0,))
_OPERATORS = {
    "+": _Rule(np.add, (lambda a, b: 1.0, lambda a, b: 1.0)),
    "-": _Rule(np.subtract, (lambda a, b: 1.0, lambda a, b: -1.0)),
    "*": _Rule(np.multiply, (lambda a, b: b, lambda a, b: a)),
    "/": _Rule(np.divide, (lambda a, b: 1 / b, lambda a, b: -a / b / b)),
    "^": _Rule(np.power, (lambda a, b: b * a ** (b - 1), lambda a, b: a**b * np.log(a))),
}
_SIGNS = {"−": "-", "–": "-", "·": "*", "×": "*", "**": "^"}
_CONSTANTS = {"pi": math.pi, "π": math.pi}

_NAME = r"[^\W\d]\w*"
_TOKEN = re.compile(
    rf"(?P<number>(?:[0-9]+(?:[.,][0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|(?P<name>{_NAME})|\*\*|\S"
)


class _Operation(NamedTuple):
    """A number, a parameter's name or a rule, and the span of the text whose value it gives."""

    what: float | str | _Rule
    start: int
    end: int


@dataclass(frozen=True)
class Expression:
    """What ``parse`` returns."""

    text: str
    _operations: tuple[_Operation, ...]

    @property
    def names(self) -> frozenset[str]:
        return frozenset(what for what, *_ in self._operations if isinstance(what, str))

    @property
    def size(self) -> int:
        """The count of operations, which the time of an evaluation grows with."""
        return len(self._operations)

    def __call__(self, values: Mapping[str, Any]) -> Any:
        """Evaluate on numbers or arrays. Where it is undefined, the result is not finite."""
        stack: list[Any] = []
        with np.errstate(all="ignore"):
            for what, *_ in self._operations:
                if isinstance(what, _Rule):
                    count = len(what.slopes)
                    stack[-count:] = [what.apply(*stack[-count:])]
                else:
                    stack.append(values[what] if isinstance(what, str) else what)
        return stack[0]

    def linearise(self, values: Mapping[str, float]) -> tuple[float, dict[str, float]]:
        """The value, and its exact derivative by each of ``values``.

        >>> parse("U * R / (R + 1)", ["U", "R"]).linearise({"U": 10, "R": 1})
        (5.0, {'U': 0.5, 'R': 2.5})
        """
        unit = dict(zip(values, np.eye(len(values)), strict=True))
        flat = np.zeros(len(values))
        stack: list[tuple[Any, Any]] = []
        with np.errstate(all="ignore"):
            for what, start, end in self._operations:
                if not isinstance(what, _Rule):
                    is_name = isinstance(what, str)
                    number = values[what] if isinstance(what, str) else what
                    stack.append((np.float64(number), unit[str(what)] if is_name else flat))
                    continue
                count = len(what.slopes)
                arguments, gradients = zip(*stack[-count:], strict=True)
                value, gradient = what.apply(*arguments), flat
                for slope, inner in zip(what.slopes, gradients, strict=True):
                    if inner is not flat:
                        gradient = gradient + slope(*arguments) * inner
                if not (math.isfinite(value) and np.isfinite(gradient).all()):
                    by_zero = what is _OPERATORS["/"] and arguments[1] == 0
                    problem: Problem = "division-by-zero" if by_zero else "undefined"
                    raise FormulaError(problem, self.text[start:end], start + 1)
                stack[-count:] = [(value, gradient)]
        return float(stack[0][0]), dict(zip(values, stack[0][1].tolist(), strict=True))


def is_name(text: str) -> bool:
    """Whether a parameter may be called so."""
    return bool(re.fullmatch(_NAME, text)) and text not in _FUNCTIONS


def parse(text: str, names: Collection[str]) -> Expression:
    """Read + − * / ^, brackets, ``FUNCTIONS``, pi and the parameters ``names``.

    >>> float(parse("-2^2 + sqrt(x) * 1,5", ["x"])({"x": 16}))
    2.0
    """
    if len(text) > MAX_LENGTH:
        raise FormulaError("too-large", text[MAX_LENGTH:], MAX_LENGTH + 1)
    parser = _Parser(text, names)
    parser.sum(0)
    parser.expect("")
    return Expression(text, tuple(parser.operations))


class _Parser:
    """Recursive descent. Each rule of the grammar appends its operations in postfix order."""

    def __init__(self, text: str, names: Collection[str]) -> None:
        self._names, self._length = names, len(text)
        self._tokens = list(_TOKEN.finditer(text))[::-1]
        self._end = 0
        self.operations: list[_Operation] = []

    def sum(self, depth: int) -> None:
        self._chain(("+", "-"), lambda: self._chain(("*", "/"), lambda: self._signed(depth)))

    def expect(self, word: str) -> None:
        if self._next != word:
            raise self._error("syntax")
        if word:
            self._take()

    @property
    def _next(self) -> str:
        word = self._tokens[-1][0] if self._tokens else ""
        return _SIGNS.get(word, word)

    @property
    def _start(self) -> int:
        return self._tokens[-1].start() if self._tokens else self._length

    def _take(self) -> str:
        word, self._end = self._next, self._tokens.pop().end()
        return word

    def _emit(self, what: float | str | _Rule, start: int) -> None:
        self.operations.append(_Operation(what, start, self._end))

    def _error(self, problem: Problem) -> FormulaError:
        return FormulaError(problem, self._tokens[-1][0] if self._tokens else "", self._start + 1)

    def _chain(self, signs: Collection[str], operand: Callable[[], None]) -> None:
        start = self._start
        operand()
        while self._next in signs:
            rule = _OPERATORS[self._take()]
            operand()
            self._emit(rule, start)

    def _signed(self, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise self._error("too-large")
        start = self._start
        if self._next in ("+", "-"):
            sign = self._take()
            self._signed(depth + 1)
            if sign == "-":
                self._emit(_NEGATION, start)
            return
        self._atom(depth)
        if self._next == "^":
            self._take()
            self._signed(depth + 1)
            self._emit(_OPERATORS["^"], start)

    def _atom(self, depth: int) -> None:
        word, start = self._next, self._start
        kind = self._tokens[-1].lastgroup if self._tokens else None
        if kind == "number":
            if not math.isfinite(number := float(word.replace(",", "."))):
                raise self._error("undefined")
            self._take()
            self._emit(number, start)
        elif kind == "name" and word not in _FUNCTIONS:
            if word not in self._names and word not in _CONSTANTS:
                raise self._error("unknown-name")
            self._take()
            self._emit(word if word in self._names else _CONSTANTS[word], start)
        else:
            rule = _FUNCTIONS[self._take()] if kind == "name" else None
            self.expect("(")
            self.sum(depth + 1)
            self.expect(")")
            if rule:
                self._emit(rule, start)
