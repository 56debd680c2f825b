"""The plain divider on which the theory shows the method."""

from collections.abc import Sequence
from itertools import product

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from labs.kit import Axis, Block, Calculation, Chart, Drawing, Number, Position, Quantity, Series
from labs.kit.charts import level, sliding
from labs.kit.schematics import elements, new_schematic, ohms, resistor, schematic_svg
from labs.kit.units import AMPERE, OHM, VOLT, WATT
from labs.load.shared import notation
from labs.load.shared.notation import tex

_SUPPLY, _UPPER, _LOWER, _RATING, _LIMIT = 24, 1200, 510, 0.25, 0.5


def drawing() -> Drawing:
    sheet = new_schematic()
    for name, value, foot in (("Ra", _UPPER, 0), ("Rb", _LOWER, -2.2)):
        element = resistor(marked=name == "Rb").endpoints((0, foot), (0, foot + 2.2))
        sheet.add(element.label(f"{name}\n{ohms(value)}", loc="bottom", ofst=0.2))
    supply = f"U = {notation.volts(_SUPPLY)}" + "\u00a0" * 4  # Keeps room for wider fonts.
    sheet.add(elements.Dot(open=True).at((0, 2.2)).label(supply, loc="right", ofst=0.2))
    sheet.add(elements.Ground().right().at((0, -2.2)))
    description = _("Ra and Rb stand in series between the supply and ground.")
    return Drawing(
        "divider", _("A voltage divider, with Rb marked"), description, schematic_svg(sheet)
    )


def at_nominal() -> list[Block]:
    return _worked(_SUPPLY, _UPPER, _LOWER)


def at_worst() -> list[Block]:
    return _worked(1.1 * _SUPPLY, 0.9 * _UPPER, 1.1 * _LOWER)


def corners() -> Chart:
    signs, positions = list(product((-1, 1), repeat=3)), []
    places, span = list(range(len(signs))), (-0.5, len(signs) - 0.5)
    for percent in (0, 1, 2, 5, 10, 20):
        factors = [_factor_at(corner, percent / 100) for corner in signs]
        series = [Series("", places, factors, "bars"), level(_("Limit"), _LIMIT, span)]
        if max(factors) > _LIMIT:
            remark = _("The greatest load factor is %(value)s: the resistor is overloaded.")
        else:
            remark = _("The greatest load factor is %(value)s, which is within the limit.")
        remark %= {"value": Number(max(factors), 3)}
        positions.append(Position(f"±{percent}\u00a0%", series, remark))
    low, high = pgettext("initial: low limit", "L"), pgettext("initial: high limit", "H")
    names = ["".join(high if sign > 0 else low for sign in corner) for corner in signs]
    return sliding(
        "corners",
        _("The load factor of Rb at the eight corners; H is a high limit and L a low one"),
        _(
            "The wider the tolerances, the more the bars differ, until the tallest passes the "
            "limit."
        ),
        Axis(_("Limits of U, Ra and Rb"), names=names),
        Axis(_("Load factor K")),
        _("Tolerance"),
        positions,
        start=4,
    )


def own_resistance() -> Chart:
    values, positions = np.linspace(0, 3000, 151).tolist(), []
    for upper in (200, 300, 510, 800, _UPPER):
        peak = _power(_SUPPLY, upper, upper)
        powers = [100 * _power(_SUPPLY, upper, lower) / peak for lower in values]
        limits = np.linspace(0.9 * _LOWER, 1.1 * _LOWER, 5).tolist()
        within = [100 * _power(_SUPPLY, upper, lower) / peak for lower in limits]
        if upper == _LOWER:
            remark = _("The peak lies inside the tolerance.")
        else:
            remark = (
                _("The high limit of Rb is worse.")
                if upper > _LOWER
                else _("The low limit of Rb is worse.")
            )
        series = [
            Series(_("Tolerance of Rb"), limits, within, "area", 1),
            Series("", values, powers),
        ]
        positions.append(Position(ohms(upper), series, remark))
    return sliding(
        "own-resistance",
        _("The power in Rb against its own resistance"),
        _("The power rises until Rb equals Ra, and falls slowly from there on."),
        Axis(f"Rb, {OHM.symbol}"),
        Axis(_("Power, % of its peak")),
        _("Resistance Ra"),
        positions,
        start=4,
    )


def _worked(volts: float, upper_ohms: float, lower_ohms: float) -> list[Block]:
    supply = Quantity("U", _("the supply voltage"), volts, VOLT)
    upper = Quantity("R_a", _("the divider's upper resistance"), upper_ohms, OHM)
    lower = Quantity("R_b", _("the divider's lower resistance"), lower_ohms, OHM)
    current = Calculation("I", _("the divider's current"), supply / (upper + lower), AMPERE)
    power = Calculation(
        "P", _("the power in %(element)s") % {"element": "Rb"}, current**2 * lower, WATT
    )
    rated = Quantity(tex("P_<rated>"), _("the rated power"), _RATING, WATT)
    meaning = _("the load factor of %(element)s") % {"element": "Rb"}
    return [current, power, Calculation("K", meaning, power / rated)]


def _factor_at(signs: Sequence[int], tolerance: float) -> float:
    pairs = zip((_SUPPLY, _UPPER, _LOWER), signs, strict=True)
    return _power(*(value * (1 + sign * tolerance) for value, sign in pairs)) / _RATING


def _power(supply: float, upper: float, lower: float) -> float:
    return (supply / (upper + lower)) ** 2 * lower
