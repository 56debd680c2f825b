"""A table of named figures."""

from django.utils.translation import gettext as _

from labs.kit import Cell, Number, Table


def figures_table(name: str, caption: str, figures: dict[str, float]) -> Table:
    rows: list[list[Cell]] = [[label, Number(value)] for label, value in figures.items()]
    return Table(name, caption, [_("Quantity"), _("Value")], rows)
