"""The link equation by hand, for any pair of models: its lines, and the slips made in them."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import SupportsFloat

from django.utils.translation import gettext as _

from engine.fitting import Curve, Family
from labs.imitation.causes import ImitationCause
from labs.imitation.shared.link import Link
from labs.imitation.shared.stresses import Stress
from labs.kit import Calculation, Number, Quantity
from labs.kit.expressions import exp, ln
from labs.kit.units import HOUR, MILLIVOLT

Slips = list[tuple[ImitationCause, float]]
_Way = tuple[ImitationCause, Callable[[], SupportsFloat]]

_LARGEST_SLIP = 1e9
"""No one would offer a larger value as a level or a voltage."""


def time_function(curve: Curve, time: float) -> Calculation | None:
    """What the first coefficient multiplies, if that takes a calculator's function key."""
    t, (_a, b, _c) = _time(time), ageing_coefficients(curve)
    match curve.family:
        case Family.LOGARITHMIC:
            return Calculation(r"\ln t", _("the logarithm of the time"), ln(t))
        case Family.EXPONENTIAL:
            return Calculation("e^{b_2 t}", _("the exponential in the ageing model"), exp(b * t))
        case Family.POWER | Family.OFFSET_POWER:
            return Calculation("t^{b_2}", _("the time raised to the ageing model's power"), t**b)
    return None


def voltage_line(curve: Curve, time: float) -> Calculation:
    t, (a, b, c) = _time(time), ageing_coefficients(curve)
    match curve.family:
        case Family.LINEAR:
            term = a * t
        case Family.LOGARITHMIC:
            term = a * ln(t)
        case Family.HYPERBOLIC:
            term = a / t
        case Family.EXPONENTIAL:
            term = a * exp(b * t)
        case _:
            term = a * t**b
    meaning = _("the mean voltage after that time")
    return Calculation("U", meaning, term + c if curve.family.has_offset else term, MILLIVOLT)


def level_lines(curve: Curve, voltage: Calculation, stress: Stress) -> list[Calculation]:
    """The model of the stress, undone one operation at a time. The last line is the level."""
    a, b, c = stress_coefficients(curve)
    lines, rest = [], voltage
    if curve.family.has_offset:
        meaning = _("the voltage less the stress model's constant term")
        rest = Calculation("U - c_1", meaning, voltage - c, MILLIVOLT)
        lines.append(rest)
    if curve.family in (Family.LINEAR, Family.HYPERBOLIC):
        found = rest / a if curve.family == Family.LINEAR else a / rest
    else:
        meaning = _("the quotient by the stress model's first coefficient")
        ratio = Calculation(rf"\frac{{{rest.symbol}}}{{a_1}}", meaning, rest / a)
        lines.append(ratio)
        undone = {Family.LOGARITHMIC: exp(ratio), Family.EXPONENTIAL: ln(ratio) / b}
        found = undone.get(curve.family, ratio ** (1 / b))
    return [*lines, Calculation(stress.symbol, _("the imitating level"), found, stress.unit)]


def voltage_slips(curve: Curve, time: float) -> Slips:
    """What each careless reading of the ageing model gives."""
    a, b, c = curve.factor, curve.exponent, curve.offset
    found = _attempted([(cause, partial(misread, time)) for cause, misread in _misread(curve)])
    if curve.family == Family.LOGARITHMIC:
        found += [(ImitationCause.DECIMAL_LOGARITHM, a * math.log10(time) + c)]
    if curve.family in (Family.POWER, Family.OFFSET_POWER):
        found += _attempted(
            [
                (ImitationCause.POWER_OF_PRODUCT, lambda: math.pow(a * time, b) + c),
                (ImitationCause.POWER_AS_FACTOR, lambda: a * b * time + c),
            ]
        )
    return found


def level_slips(link: Link, time: float) -> Slips:
    """What each slip, in either model, makes of the level."""
    curve, voltage = link.stress, link.voltage(time)
    a, b, rest = curve.factor, curve.exponent, voltage - curve.offset
    ways: list[_Way] = [(ImitationCause.VOLTAGE_FOR_LEVEL, lambda: voltage)]
    ways += [(cause, partial(_solved, misread, voltage)) for cause, misread in _misread(curve)]
    ways += [(cause, partial(_solved, curve, u)) for cause, u in voltage_slips(link.ageing, time)]
    match curve.family:
        case Family.LINEAR | Family.HYPERBOLIC:
            ways += [(ImitationCause.NOT_INVERTED, lambda: 1 / link.level(time))]
        case Family.LOGARITHMIC:
            ways += [(ImitationCause.DECIMAL_LOGARITHM, lambda: math.pow(10, rest / a))]
        case Family.EXPONENTIAL:
            ways += [
                (ImitationCause.DECIMAL_LOGARITHM, lambda: math.log10(rest / a) / b),
                (ImitationCause.NOT_INVERTED, lambda: math.log(rest / a) * b),
                (ImitationCause.LOGARITHM_LEFT_OUT, lambda: rest / a / b),
                (ImitationCause.UNFINISHED, lambda: math.log(rest / a)),
            ]
        case _:
            ways += [(ImitationCause.NOT_INVERTED, lambda: math.pow(rest / a, b))]
    ways += [(ImitationCause.UNFINISHED, lambda: rest / a)]
    return _attempted([*ways, *_out_of_order(curve, voltage)])


def _out_of_order(curve: Curve, voltage: float) -> list[_Way]:
    """The right operations, with the division by the coefficient too early or too late."""
    a, b, c = curve.factor, curve.exponent, curve.offset
    match curve.family:
        case Family.LINEAR:
            return [(ImitationCause.WRONG_ORDER, lambda: voltage / a - c)]
        case Family.EXPONENTIAL:
            return [(ImitationCause.WRONG_ORDER, lambda: math.log(voltage) / a / b)]
        case Family.POWER | Family.OFFSET_POWER:
            return [(ImitationCause.WRONG_ORDER, lambda: math.pow(voltage - c, 1 / b) / a)]
    return []


def _time(time: float) -> Quantity:
    return Quantity("t", _("the time of work"), time, HOUR)


def stress_coefficients(curve: Curve) -> tuple[Quantity, Quantity, Quantity]:
    a = Quantity("a_1", _("the stress model's first coefficient"), Number(curve.factor))
    b = Quantity("b_1", _("the coefficient in the stress model's exponent"), Number(curve.exponent))
    c = Quantity("c_1", _("the stress model's constant term"), Number(curve.offset), MILLIVOLT)
    return a, b, c


def ageing_coefficients(curve: Curve) -> tuple[Quantity, Quantity, Quantity]:
    meaning = _("the coefficients of the ageing model")
    values = zip("abc", (curve.factor, curve.exponent, curve.offset), strict=True)
    a, b, c = (Quantity(f"{letter}_2", meaning, Number(value)) for letter, value in values)
    return a, b, c


def _misread(curve: Curve) -> Iterator[tuple[ImitationCause, Curve]]:
    if curve.offset:
        yield ImitationCause.OFFSET_LOST, replace(curve, offset=0)
        yield ImitationCause.OFFSET_SIGN, replace(curve, offset=-curve.offset)
    if curve.factor < 0:
        yield ImitationCause.COEFFICIENT_SIGN, replace(curve, factor=-curve.factor)
    if curve.exponent < 0:
        yield ImitationCause.COEFFICIENT_SIGN, replace(curve, exponent=-curve.exponent)


def _solved(curve: Curve, voltage: float) -> float:
    """As on paper, where a hyperbola has a negative branch too."""
    if curve.family == Family.HYPERBOLIC:
        return curve.factor / (voltage - curve.offset)
    return curve.solve(voltage)


def _attempted(ways: Sequence[_Way]) -> Slips:
    """A slip that leads to no value, such as the root of a negative number, is left out."""
    found = []
    for cause, way in ways:
        with suppress(ArithmeticError, ValueError):
            found.append((cause, float(way())))
    return [(cause, value) for cause, value in found if abs(value) < _LARGEST_SLIP]
