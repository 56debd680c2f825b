"""The tables that stand in several steps."""

from collections.abc import Mapping
from dataclasses import astuple

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine.two_mode import Modes
from labs.kit import Cell, Number, Table, probability
from labs.two_mode.variant import Variant


def blocks_table(variant: Variant) -> Table:
    rows: list[list[Cell]] = [
        [str(number), Number(block.r), Number(block.passive)]
        for number, block in enumerate(variant.blocks, 1)
    ]
    caption = _("Each block's reliability r and share α of passive failures")
    return Table("blocks", caption, [pgettext("two-mode", "Block"), "r", "α"], rows)


def chances_table(variant: Variant) -> Table:
    blocks = {str(number): block for number, block in enumerate(variant.modes, 1)}
    caption = _("The chances that a block is good (r), is silent (s) or gives a false signal (f)")
    return modes_table("chances", caption, [pgettext("two-mode", "Block"), "r", "s", "f"], blocks)


def modes_table(name: str, caption: str, columns: list[str], found: Mapping[str, Modes]) -> Table:
    rows: list[list[Cell]] = [[label, *map(probability, astuple(m))] for label, m in found.items()]
    return Table(name, caption, columns, rows)
