"""A law in a row of elements, devices or basic events: its kind, and its two parameters."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from rest_framework.serializers import BooleanField

from labs.kit import Field, UnreadableError, Words
from labs.kit.units import HOUR
from relialab.workbench.calculators.page import Json
from relialab.workbench.fields import MAX_MARKED, Amount, CellFault, Column, Records

_KINDS: dict[str, tuple[Json, str, str]] = {
    # An exponential law's second value is kept, so that it is refused by name.
    "exponential": ({"law": "exponential"}, "rate", "beta"),
    "weibull": ({"law": "weibull"}, "rho", "beta"),
    "weibull-scale": ({"law": "weibull"}, "scale", "shape"),
    "normal": ({"law": "normal"}, "mean", "sd"),
    "uncut": ({"law": "normal", "truncated": False}, "mean", "sd"),
    "lognormal": ({"law": "lognormal"}, "mu", "sigma"),
}


class LawRecords(Records):
    """Rows with a name and a probability first, and the ``law_columns`` last."""

    def read(self, raw: Any) -> tuple[list[list[Any]], list[CellFault]]:
        rows, faults = super().read(raw)
        return rows, sorted([*faults, *self._unused(raw)])[:MAX_MARKED]

    def _unused(self, raw: Any) -> Iterator[CellFault]:
        """Numbers that the row's kind has no use for, and that must not be dropped in silence."""
        place = len(self.columns) - 3
        for row, cells in enumerate(self.cells(raw)):
            cells += [""] * (len(self.columns) - len(cells))
            try:
                kind = self.columns[place].read(cells[place])
            except UnreadableError:
                continue
            if kind and cells[1]:
                message = (
                    _("“%(name)s” has both a probability and a law. Leave one of them.")
                    if kind in _KINDS
                    else _("“%(name)s” is always true or always false, so leave its numbers empty.")
                )
                yield CellFault(row, 1, message % {"name": cells[0]})
            for column in (place + 1, place + 2):
                if kind not in _KINDS and cells[column]:
                    message = _(
                        "“%(name)s” has the parameters of a law. Choose the law, or clear them."
                    )
                    yield CellFault(row, column, message % {"name": cells[0]})


def law_columns(label: Words, others: Mapping[str, Words], key: str = "kind") -> list[Column]:
    """``others`` are the choices that are no law."""
    laws = {
        "exponential": pgettext("workbench", "Exponential: λ"),
        "weibull": pgettext("workbench", "Weibull: ρ, β"),
        "weibull-scale": pgettext("workbench", "Weibull: scale η, shape β"),
        "normal": pgettext("workbench", "Normal: m, σ"),
        "uncut": pgettext("workbench", "Normal, not cut off at zero"),
        "lognormal": pgettext("workbench", "Lognormal: μ, σ of ln t"),
    }
    kind = Column(key, label, "choice", {**others, **laws})
    return [kind, Column("first", "λ, ρ, η, m, μ"), Column("second", "β, σ")]


def time_field() -> Field:
    told = _("Needed for laws. A probability that is given as a number does not change with it.")
    return Amount(pgettext("workbench", "Mission time"), HOUR, help_text=told)


def law_in(cells: Json) -> Json:
    """The row's law, if it has one."""
    if cells.get("kind") not in _KINDS:
        return {}
    law, first, second = _KINDS[cells["kind"]]
    keys = {"first": first, "second": second}
    return law | {key: cells[cell] for cell, key in keys.items() if cell in cells}


def cells_of(law: Mapping[str, Any]) -> Json:
    kind = "weibull-scale" if "scale" in law else law["law"]
    if not BooleanField().to_internal_value(law.get("truncated", True)):
        kind = "uncut"
    _law, first, second = _KINDS[kind]
    return {"kind": kind, "first": law.get(first), "second": law.get(second)}


def place_in_cells(place: str) -> str:
    """The place of a fault in a law's parameter, by its column."""
    place = re.sub(
        r"^((?:events\.|devices\.|elements\[).+)\.(rate|rho|scale|mean|mu)$", r"\1.first", place
    )
    return re.sub(
        r"^((?:events\.|devices\.|elements\[).+)\.(beta|shape|sd|sigma)$", r"\1.second", place
    )
