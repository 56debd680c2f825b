"""The forms of table that several steps print."""

from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from labs.kit import Cell, Table


def values_table(name: str, caption: str, values: Mapping[str, Cell]) -> Table:
    rows: list[list[Cell]] = [[label, value] for label, value in values.items()]
    return Table(name, caption, [_("Quantity"), _("Value")], rows)


def comparison_table(name: str, caption: str, rows: Sequence[Sequence[Cell]]) -> Table:
    """Each row is a quantity's name, its value by formula, and its simulated value."""
    return Table(
        name, caption, [_("Quantity"), _("Formula"), pgettext("drift", "Simulation")], rows
    )
