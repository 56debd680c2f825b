"""The parameter's name and unit, and the tables that several steps show."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from labs.degradation.shared.notation import exact, figure, hours, norm_in_words
from labs.degradation.shared.study import Rows, Study
from labs.degradation.variant import Variant
from labs.kit import Cell, Number, Table
from labs.kit.units import MILLIVOLT, PLAIN, Unit


def unit_of(variant: Variant) -> Unit:
    return MILLIVOLT if variant.parameter == "voltage" else PLAIN


def titled(study: Study, symbol: str) -> str:
    unit = unit_of(study.variant).symbol
    return f"{symbol}, {unit}" if unit else symbol


def conditions(variant: Variant) -> Table:
    names = {
        "gain": _("Current gain h₂₁ₑ"),
        "voltage": _("Collector–emitter saturation voltage, mV"),
        "measured": variant.name or _("As measured by the teacher"),
    }
    name = names[variant.parameter]
    if variant.nominal:
        words = {"name": name, "nominal": exact(variant.nominal)}
        name = _("%(name)s: the deviation from the nominal value %(nominal)s") % words
    norm = f"{norm_in_words(variant.norm)} {unit_of(variant).symbol}".strip()
    columns = [_("Functional parameter y"), pgettext("degradation", "Norm")]
    return Table("conditions", _("The batch and its norm"), columns, [[name, norm]])


def readings(study: Study, name: str, caption: str, rows: Rows, sections: Sequence[int]) -> Table:
    columns = [_("No."), *(hours(study.variant.times[section]) for section in sections)]
    cells = [
        [Number(number), *(figure(row[section], study.halves.decimals) for section in sections)]
        for number, row in enumerate(rows, 1)
    ]
    return Table(name, caption, columns, cells, reference=True, sortable=True)


def quantities(name: str, caption: str, rows: list[list[Cell]]) -> Table:
    return Table(name, caption, [_("Quantity"), _("Value")], rows)
