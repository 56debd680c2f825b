"""The voltmeters' tables of indicators."""

from django.utils.translation import gettext as _

from labs.kit import Block, Number, Table, Work
from labs.scarce_data.shared import voltmeters
from labs.scarce_data.variant import Variant

SYMBOLS = ("P₁", "P₂", "P₃", "P₄", "P₅", "P₆")
METROLOGICAL, OTHERS = slice(3), slice(3, None)


def metrological_tables(work: Work[Variant]) -> list[Block]:
    names = [
        _("Error of measurement, per cent"),
        _("Lowest range, V"),
        _("Resolution, µV"),
        _("Input resistance, MΩ"),
        _("Time of one measurement, s"),
        _("Highest range, V"),
    ]
    legend = [
        [f"{symbol}. {name}", _("the largest one") if more else _("the smallest one")]
        for symbol, name, more in zip(SYMBOLS, names, voltmeters.MORE_IS_BETTER, strict=True)
    ]
    columns = [_("Indicator of quality"), _("Its best value")]
    caption = _("The voltmeters' metrological indicators")
    return [
        Table("indicators", _("The indicators of quality"), columns, legend),
        indicators_table(work, "metrological", caption, METROLOGICAL),
    ]


def indicators_table(work: Work[Variant], name: str, caption: str, part: slice) -> Table:
    rows = [[*map(Number, (n, *row[part]))] for n, row in enumerate(work.variant.voltmeters, 1)]
    return Table(name, caption, [_("No."), *SYMBOLS[part]], rows, sortable=True)
