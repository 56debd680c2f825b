"""Signals as the steps show them: one part's, and the counts of parts that have each."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from engine.threshold import Rule
from labs.kit import Cell, Number, Quantity, Table
from labs.kit.units import COUNT
from labs.screening.shared.experiment import Signals
from labs.screening.shared.parts import DIGITS, symbol


def digits(signals: Signals) -> str:
    return "".join("1" if z else "0" for z in signals)


def signal_names(rule: Rule) -> str:
    return "".join(symbol("z", feature) for feature in range(len(rule.cuts)))


def condition(rule: Rule, feature: int, bound: str = "") -> str:
    """When the signal is 1. ``bound`` stands in for a threshold that is not to be shown yet."""
    cut = rule.cuts[feature]
    sign = "≥" if cut.rising else "≤"
    return f"{symbol('x', feature)}\u00a0{sign}\u00a0{bound or Number(cut.threshold, DIGITS)}"


def condition_tex(rule: Rule, feature: int) -> str:
    cut = rule.cuts[feature]
    sign = r"\ge" if cut.rising else r"\le"
    return f"x_{feature + 1} {sign} {Number(cut.threshold, DIGITS).tex}"


def one_part(caption: str, rule: Rule, values: Sequence[float]) -> Table:
    rows: list[list[Cell]] = [
        [symbol("x", feature), Number(x, DIGITS), condition(rule, feature)]
        for feature, x in enumerate(values)
    ]
    return Table("part", caption, [_("Feature"), _("Value"), _("z = 1 if")], rows)


def first_comparison(rule: Rule, values: Sequence[float]) -> str:
    """For a hint: it sets the comparison up, and leaves its result to the student."""
    cut = rule.cuts[0]
    if cut.rising:
        text = _(
            "Begin with $x_1 = %(value)s$. Its sign in the table is ≥, so its signal is 1 if this "
            "value is above the threshold, $%(threshold)s$, and 0 if it is below."
        )
    else:
        text = _(
            "Begin with $x_1 = %(value)s$. Its sign in the table is ≤, so its signal is 1 if this "
            "value is below the threshold, $%(threshold)s$, and 0 if it is above."
        )
    text %= {"value": Number(values[0], DIGITS).tex, "threshold": Number(cut.threshold, DIGITS).tex}
    rest = _("Do the same for each further feature, and look at its own sign every time.")
    return f"{text} {rest}" if len(values) > 1 else text


def all_rising(rule: Rule, values: Sequence[float]) -> Signals:
    """The signals of a student who takes every sign for ≥."""
    return tuple(x >= cut.threshold for cut, x in zip(rule.cuts, values, strict=True))


def class_size(kind: int, count: int) -> Quantity:
    return Quantity(f"n(K_{kind})", _("the size of class %(kind)s") % {"kind": kind}, count, COUNT)


def with_signal(z: int, count: int) -> Quantity:
    meaning = _("the number of all parts with signal %(z)s") % {"z": z}
    return Quantity(f"n(z={z})", meaning, count, COUNT)


def class_with_signal(kind: int, z: int, count: int) -> Quantity:
    meaning = _("the number of parts of class %(kind)s with signal %(z)s") % {"kind": kind, "z": z}
    return Quantity(f"n(K_{kind}, z={z})", meaning, count, COUNT)
