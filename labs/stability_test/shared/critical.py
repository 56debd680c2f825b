"""The printed tables of critical values, and how a student reads them."""

from django.utils.translation import gettext as _

from engine import stability
from labs.kit import (
    Number,
    Table,
)
from labs.stability_test.shared.batches import HIGHEST_ORDER, FullTest

_T_FREEDOMS = (7, 8, 10, 12, 15, 20, 25)


def f_table(full: FullTest, level: float) -> Table:
    freedoms = range(full.count - HIGHEST_ORDER - 1, full.count - 1)
    rows = [[Number(n), Number(stability.critical_f(n, level), decimals=3)] for n in freedoms]
    caption = _("Critical F with 1 and ν degrees of freedom, at the significance level %(level)s")
    return Table("critical-f", caption % {"level": Number(level)}, ["ν", "F"], rows)


def t_table(level: float) -> Table:
    rows = [[Number(n), Number(stability.critical_t(n, level), decimals=3)] for n in _T_FREEDOMS]
    caption = _("Two-sided critical t, at the significance level %(level)s")
    return Table("critical-t", caption % {"level": Number(level)}, ["ν", "t"], rows)


def nearest_row(freedom: float) -> int:
    return min(_T_FREEDOMS, key=lambda row: abs(row - freedom))


def tabled_t(freedom: float, level: float) -> float:
    """The critical value as the student reads it: in the table's nearest row."""
    return round(stability.critical_t(nearest_row(freedom), level), 3)
