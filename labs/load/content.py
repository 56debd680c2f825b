"""The lab's tables and charts."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import load
from labs.kit import Axis, Block, Cell, Chart, Number, Series, Table, Text, Work
from labs.load import keys, notation
from labs.load.corner_field import NEAR_ENOUGH, Limits
from labs.load.notation import factor
from labs.load.variant import Variant, design_of, model_of

_SPREAD_POINTS = 21
_TABULATED = slice(None, None, 5)


def data_table(work: Work[Variant]) -> Table:
    design = design_of(work)
    rows: list[list[Cell]] = [
        [name, _specified(work, name), _rating(design, name)] for name in design.stage.elements
    ]
    rows += [
        [notation.symbol(name), _specified(work, name), "—"]
        for name in ("supply", "input_voltage")
        if name in design.limits
    ]
    if work.variant.beta:
        rows.append([pgettext("symbol", "UBE"), notation.volts(model_of(work).base_drop), "—"])
    return Table(
        "data",
        _("The stage's data"),
        [pgettext("in a circuit", "Item"), _("Nominal value"), _("Rated load")],
        rows,
    )


def asked_table(work: Work[Variant]) -> Table:
    row = [work.variant.asked, _rating(design_of(work), work.variant.asked)]
    return Table("asked", _("The resistor in question"), [_("Element"), _("Rated load")], [row])


def limits(design: load.Design) -> dict[str, Limits]:
    return {
        name: Limits(
            notation.symbol(name), *(notation.parameter_value(name, v) for v in design.limits[name])
        )
        for name in design.stage.parameters
    }


def spread_charts(design: load.Design) -> list[Chart]:
    charts = []
    for element in design.stage.elements:
        parameter, values, factors = _spread(design, element)
        symbol = notation.symbol(parameter)
        if parameter == "beta":
            title, x = _("Current gain β"), values
        else:
            title = _("Deviation of %(parameter)s, %%") % {"parameter": symbol}
            x = [100 * (value / design.nominal[parameter] - 1) for value in values]
        if parameter == element:
            caption = _("The load factor of %(element)s against its resistance")
        else:
            caption = _("The load factor of %(element)s against %(parameter)s")
        ends = {"first": factor(factors[0]), "last": factor(factors[-1])}
        charts.append(
            Chart(
                f"spread-{element.lower()}",
                caption % {"element": element, "parameter": symbol},
                _("It is %(first)s at the low limit and %(last)s at the high one.") % ends,
                Axis(title, limits=(x[0], x[-1])),
                Axis(_("Load factor K"), limits=_around(factors)),
                [Series("", x, factors)],
            )
        )
    return charts


def spread_table(design: load.Design) -> Table:
    rows: list[list[Cell]] = []
    for element in design.stage.elements:
        parameter, _values, factors = _spread(design, element)
        rows.append([element, notation.symbol(parameter), *map(factor, factors[_TABULATED])])
    columns = [_("Element"), _("Varied"), _("At low"), "¼", "½", "¾", _("At high")]
    return Table("spread", _("Load factors across the range of one parameter"), columns, rows)


def worst_case(design: load.Design, element: str) -> list[Block]:
    """The worst corner, and what each parameter's other limit would do to it."""
    corners = {corner.high: corner for corner in load.corners(design)}
    worst = max(corners.values(), key=lambda corner: corner.load_factors[element])
    rows: list[list[Cell]] = [
        [
            shown.symbol,
            f"max, {shown.high}" if name in worst.high else f"min, {shown.low}",
            factor(corners[worst.high ^ {name}].load_factors[element]),
        ]
        for name, shown in limits(design).items()
    ]
    text = _(
        "The greatest load factor of %(element)s is %(value)s. Right combinations: %(right)s of "
        "%(all)s."
    ) % {
        "element": element,
        "value": factor(worst.load_factors[element]),
        "right": len(keys.worst_corner(design, element).right_corners),
        "all": len(corners),
    }
    caption = _("The worst case for %(element)s") % {"element": element}
    columns = [_("Parameter"), _("In the worst case"), _("K at its other limit")]
    return [
        Text(f"{text} {notation.region_sentence(worst.point)}"),
        Table("worst-case", caption, columns, rows),
    ]


def load_tables(work: Work[Variant]) -> list[Block]:
    """Borovikov's form 2.3, and beside it the points that are worse than any corner."""
    design = design_of(work)
    ranges, inside = load.load_ranges(design), _worse_inside(design)
    rows: list[list[Cell]] = [
        [
            name + ("*" if name in inside else ""),
            _specified(work, name),
            _rating(design, name),
            *map(factor, (found.min, found.nominal, found.max)),
            _limit(design, name),
        ]
        for name, found in ranges.items()
    ]
    columns = [_("Element"), _("Nominal value"), _("Rated load"), "K min", _("K nominal"), "K max"]
    table = Table("loads", _("The elements' load factors"), [*columns, _("K limit")], rows)
    if not inside:
        return [table]
    notes: list[list[Cell]] = [
        [f"{name}*", factor(peak.load_factor), _place(peak)] for name, peak in inside.items()
    ]
    caption = _("Points inside the tolerances that are worse than any corner")
    return [table, Table("inside", caption, [_("Element"), "K", _("Parameters")], notes)]


def worst_loads_table(design: load.Design) -> Table:
    return _check_table("worst-loads", _("The greatest load factors and their limits"), design)


def check_again_table(design: load.Design) -> Table:
    cured = replace(design, ratings={**design.ratings, **keys.cures(design)})
    return _check_table("check-again", _("The check with the new ratings"), cured)


def _check_table(name: str, caption: str, design: load.Design) -> Table:
    rows: list[list[Cell]] = [
        [element, _rating(design, element), factor(found.max), _limit(design, element)]
        for element, found in load.load_ranges(design).items()
    ]
    return Table(name, caption, [_("Element"), _("Rated load"), "K max", _("K limit")], rows)


def _specified(work: Work[Variant], name: str) -> str:
    """An element's or a source's nominal value, with its tolerance."""
    variant = work.variant
    if name == "DA1":
        return "—"
    if name == "VT1" and variant.beta:
        return "β\u00a0=\u00a0{}…{}".format(*map(Number, variant.beta))
    value = notation.parameter_value(name, design_of(work).nominal[name])
    return f"{value} ±\u00a0{Number(100 * variant.tolerance)}\u00a0%"


def _rating(design: load.Design, element: str) -> str:
    return notation.rating(design.stage, element, design.ratings[element])


def _limit(design: load.Design, element: str) -> Number:
    return Number(load.load_limit(design.stage, element))


def _spread(design: load.Design, element: str) -> tuple[str, list[float], list[float]]:
    """The element's own parameter, values across its range, and the load factor at each."""
    parameter = {"VT1": "beta", "DA1": "input_voltage"}.get(element, element)
    values = np.linspace(*design.limits[parameter], _SPREAD_POINTS).tolist()
    return parameter, values, [load.load_factors(design, {parameter: v})[element] for v in values]


def _around(factors: Sequence[float]) -> tuple[float, float]:
    """A scale on which the slope shows, and on which a flat line stays flat."""
    low, high = min(factors), max(factors)
    margin = max((high - low) / 10, high / 50) or 0.01
    return low - margin, high + margin


def _worse_inside(design: load.Design) -> dict[str, load.Peak]:
    ranges = load.load_ranges(design)
    peaks = {name: load.peak(design, name) for name in ranges}
    return {n: p for n, p in peaks.items() if p.load_factor > (1 + NEAR_ENOUGH) * ranges[n].max}


def _place(peak: load.Peak) -> str:
    return "; ".join(
        f"{notation.symbol(name)}\u00a0=\u00a0{notation.parameter_value(name, value)}"
        for name, value in peak.values.items()
    )
