"""The tables that stand in several steps."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import load
from labs.kit import Block, Cell, Number, Table, Work
from labs.load.shared import notation
from labs.load.shared.circuits import greatest_load
from labs.load.shared.corner_field import NEAR_ENOUGH
from labs.load.shared.notation import factor
from labs.load.variant import Variant, design_of, model_of


def data_table(work: Work[Variant]) -> Table:
    design = design_of(work)
    rows: list[list[Cell]] = [
        [name, _specified(work, name), shown_rating(design, name)] for name in design.stage.elements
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


def load_tables(work: Work[Variant]) -> list[Block]:
    """Borovikov's form 2.3, and beside it the points that are worse than any corner."""
    design = design_of(work)
    ranges, inside = load.load_ranges(design), _worse_inside(design)
    rows: list[list[Cell]] = [
        [
            name + ("*" if name in inside else ""),
            _specified(work, name),
            shown_rating(design, name),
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


def summary_table(design: load.Design) -> Table:
    """What the conclusions rest on, in few enough columns for a phone."""
    rows: list[list[Cell]] = [
        [name, factor(found.nominal), factor(found.max), _limit(design, name)]
        for name, found in load.load_ranges(design).items()
    ]
    caption = _("The load factors at nominal values and in the worst case, before any replacement")
    return Table("summary", caption, [_("Element"), _("K nominal"), "K max", _("K limit")], rows)


def working_loads_table(design: load.Design) -> Table:
    rows: list[list[Cell]] = []
    for element in design.stage.elements:
        carried = greatest_load(design, element)
        shown = notation.rating(design.stage, element, float(carried))
        rows.append([element, shown, shown_rating(design, element)])
    columns = [_("Element"), _("Greatest load"), _("Rated load")]
    return Table("working-loads", _("The greatest working loads"), columns, rows)


def worst_loads_table(design: load.Design) -> Table:
    return check_table("worst-loads", _("The greatest load factors and their limits"), design)


def check_table(name: str, caption: str, design: load.Design) -> Table:
    rows: list[list[Cell]] = [
        [element, shown_rating(design, element), factor(found.max), _limit(design, element)]
        for element, found in load.load_ranges(design).items()
    ]
    return Table(name, caption, [_("Element"), _("Rated load"), "K max", _("K limit")], rows)


def shown_rating(design: load.Design, element: str) -> str:
    return notation.rating(design.stage, element, design.ratings[element])


def _specified(work: Work[Variant], name: str) -> str:
    """An element's or a source's nominal value, with its tolerance."""
    variant = work.variant
    if name == "DA1":
        return "—"
    if name == "VT1" and variant.beta:
        return "β\u00a0=\u00a0{}…{}".format(*map(Number, variant.beta))
    value = notation.parameter_value(name, design_of(work).nominal[name])
    return f"{value} ±\u00a0{Number(100 * variant.tolerance)}\u00a0%"


def _limit(design: load.Design, element: str) -> Number:
    return Number(load.load_limit(design.stage, element))


def _worse_inside(design: load.Design) -> dict[str, load.Peak]:
    ranges = load.load_ranges(design)
    peaks = {name: load.peak(design, name) for name in ranges}
    return {n: p for n, p in peaks.items() if p.load_factor > (1 + NEAR_ENOUGH) * ranges[n].max}


def _place(peak: load.Peak) -> str:
    return "; ".join(
        f"{notation.symbol(name)}\u00a0=\u00a0{notation.parameter_value(name, value)}"
        for name, value in peak.values.items()
    )
