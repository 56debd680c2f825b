"""A table of named figures."""

from django.utils.translation import gettext as _

from labs.kit import Cell, Table


def quantities(name: str, caption: str, rows: list[list[Cell]]) -> Table:
    return Table(name, caption, [_("Quantity"), _("Value")], rows)
