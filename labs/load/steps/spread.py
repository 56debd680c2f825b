"""How each element's load follows its own parameter, with the others nominal."""

from collections.abc import Sequence

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import load
from labs.kit import Axis, Block, Cell, Chart, Series, Step, Table, Text, Work
from labs.load.shared import notation
from labs.load.shared.notation import factor
from labs.load.shared.tables import data_table
from labs.load.variant import Variant, design_of

_SPREAD_POINTS = 21
_TABULATED = slice(None, None, 5)


class Spread(Step[Variant]):
    id = "spread"
    title = gettext_lazy("Load against an element's own spread")

    def given(self, work: Work[Variant]) -> list[Block]:
        return [data_table(work)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "In each chart one parameter runs from its low limit to its high one, and the others "
            "stay nominal. Note which way each load goes, and how steeply: the scales differ."
        )
        design = design_of(work)
        region = notation.region_sentence(design.stage.solve(design.nominal))
        return [Text(text), Text(region), *spread_charts(design)]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        note = _(
            "The columns ¼, ½ and ¾ mark that share of the way from the low limit to the high."
        )
        return [spread_table(design_of(work)), Text(note)]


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
                _("K is %(first)s at the low limit and %(last)s at the high one.") % ends,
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
