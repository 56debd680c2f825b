"""The importance of devices or of basic events, as an answer holds it and as a page shows it."""

import math
from collections.abc import Mapping
from dataclasses import asdict

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine.network import RiskImportance
from labs.kit import Cell, Number, Table

Measures = Mapping[str, float | None]


def as_json(found: RiskImportance) -> Measures:
    """JSON has no infinity, so such a ratio is null."""
    return {key: None if math.isinf(value) else value for key, value in asdict(found).items()}


def importance_table(caption: str, found: Mapping[str, Measures]) -> Table:
    """A saved answer may have only some of the measures."""
    headings = {
        "birnbaum": _("Birnbaum"),
        "fussell_vesely": _("Fussell–Vesely"),
        "risk_achievement": _("Risk achievement (RAW)"),
        "risk_reduction": _("Risk reduction (RRW)"),
    }
    keys = [key for key in headings if all(key in own for own in found.values())]
    rows: list[list[Cell]] = [
        [name, *("∞" if (value := own[key]) is None else Number(value, 4) for key in keys)]
        for name, own in found.items()
    ]
    columns = [pgettext("workbench", "Name"), *(headings[key] for key in keys)]
    return Table("importance", caption, columns, rows, reference=True)
