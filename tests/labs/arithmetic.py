"""A reader with a calculator: evaluates printed LaTeX. Nothing here uses the kit."""

import math
import re
from decimal import Decimal, localcontext

from scipy import stats

_TOKEN = re.compile(r"\d+(?:\.\d+)?|\\log_\{10\}|\\operatorname\{\w+\}|\\[A-Za-z]+|\S")
_CLOSING = {"(": ")", "{": "}", "|": "|", r"\lceil": r"\rceil", r"\lfloor": r"\rfloor"}
_AROUND = {"|": abs, r"\lceil": math.ceil, r"\lfloor": math.floor}
_FUNCTIONS = {
    r"\ln": Decimal.ln,
    r"\log_{10}": Decimal.log10,
    r"\sqrt": Decimal.sqrt,
    r"\min": min,
    r"\max": max,
    r"\Gamma": math.gamma,
    r"\Phi": lambda z: (
        1 - Decimal(stats.norm.sf(float(z))) if z > 0 else Decimal(stats.norm.cdf(float(z)))
    ),
    r"\sin": math.sin,
    r"\cos": math.cos,
    r"\arctan": math.atan,
}


def calculate(latex):
    tokens = _TOKEN.findall(re.sub(r"\\left|\\right|\\,", "", latex))[::-1]

    def take(*wanted):
        return tokens.pop() if tokens and tokens[-1] in wanted else None

    def total():
        value = -term() if take("-") else term()
        while sign := take("+", "-"):
            value += term() if sign == "+" else -term()
        return value

    def term():
        value = power()
        while sign := take(r"\cdot", "/"):
            value = value / power() if sign == "/" else value * power()
        return value

    def power():
        value = Decimal(atom())
        if take("!"):
            return Decimal(math.factorial(int(value)))
        if take("^"):
            return value**exponent if (exponent := atom()) else Decimal(1)
        return value

    def enclosed(opening):
        values = [total()]
        while take(";"):
            values.append(total())
        assert take(_CLOSING[opening]), latex
        return values

    def atom():
        token = tokens.pop()
        if token in _CLOSING:
            (value,) = enclosed(token)
            return _AROUND[token](round(value, 30)) if token in _AROUND else value
        if token in _FUNCTIONS:
            return _FUNCTIONS[token](*enclosed(tokens.pop()))
        if token == r"\frac":
            return atom() / atom()
        if token == r"\binom":
            return math.comb(int(atom()), int(atom()))
        return Decimal(1).exp() if token == "e" else Decimal(token)

    with localcontext(prec=60):
        value = total()
    assert not tokens, latex
    return value


def gives(substitution, result):
    """Whether the printed numbers give the printed result, to its last digit."""
    digits, power = re.fullmatch(r"(.*?)(?:(?:\\cdot )?10\^\{(-?\d+)\})?", result).groups()
    printed = Decimal(f"{digits.replace(chr(92) + ',', '') or 1}e{power or 0}")
    # Zeros at the end are not printed, yet they count: a result has four digits or more.
    last = min(printed.as_tuple().exponent, printed.adjusted() - 2 if printed else -12)
    return abs(calculate(substitution) - printed) <= Decimal("0.500001").scaleb(last)
