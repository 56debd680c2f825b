"""The form, and the answer as it is shown."""

import re
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from labs.kit import Axis, Block, Cell, Chart, ChoiceField, Field, Number, Table, Text, Values
from labs.kit.charts import histogram
from labs.kit.units import PROBABILITY
from relialab.workbench.calculators.base import Model
from relialab.workbench.calculators.page import Json, Page
from relialab.workbench.fields import Amount, Grid

_PARTS = (
    (1, 14, 0.21), (1, 13, 0.32), (1, 10.5, 0.25), (1, 14, 0.38), (1, 10.5, 0.29), (1, 13, 0.24),
    (2, 10, 0.41), (2, 7, 0.36), (2, 15, 0.44), (2, 6, 0.28),
)  # fmt: skip


class ThresholdPage(Page):
    kind = "threshold"
    title = gettext_lazy("A screening rule by threshold logic")
    summary = gettext_lazy("Thresholds, weights and the best separation for a training sample.")
    data_field = "parts"

    def example(self) -> Json:
        features, classes = [[*part[1:]] for part in _PARTS], [part[0] for part in _PARTS]
        return {"method": "centres", "features": features, "classes": classes}

    def fields(self, typed: Values) -> dict[str, Field]:
        methods = {
            "centres": _("Midway between the class means"),
            "overlap": _("The middle of the overlap"),
            "accuracy": pgettext("workbench", "Most right decisions"),
            "information": pgettext("workbench", "Most information"),
        }
        parts = Grid(
            pgettext("workbench", "Training sample"),
            more=pgettext("workbench", "Column"),
            help_text=_("A row for each part: its features, and last its class, 1 or 2."),
        )
        limit = _("If it is given, the least maker's risk under it is found too.")
        return {
            "parts": parts,
            "method": ChoiceField(_("How a threshold is found"), methods),
            "risk_limit": Amount(_("Limit of the consumer's risk"), PROBABILITY, help_text=limit),
        }

    def to_model(self, values: Values, fields: Mapping[str, Field]) -> Json:
        data = super().to_model(values, fields)
        rows = data.pop("parts")
        return data | {"features": [row[:-1] for row in rows], "classes": [row[-1] for row in rows]}

    def to_typed(self, data: Json, *, as_tables: bool = False) -> dict[str, str]:
        pairs = zip(data["features"], data["classes"], strict=True)
        return super().to_typed(data | {"parts": [[*row, kind] for row, kind in pairs]})

    def places_on_the_form(self, places: Sequence[str], typed: Values) -> Iterator[str]:
        grid = self.fields(typed)["parts"]
        assert isinstance(grid, Grid)
        rows = grid.read(typed.get("parts"))[0]
        for place in places:
            if constant := re.fullmatch(r"features\[\*\]\[(\d+)\]", place):
                yield f"parts.{pgettext('workbench', 'Column')} {int(constant[1]) + 1}"
            elif part := re.fullmatch(r"classes\[(\d+)\]", place):
                yield f"parts[{part[1]}][{len(rows[int(part[1])]) - 1}]"
            else:
                yield re.sub("^(features|classes)", "parts", place)

    def wanted(self, model: Model) -> Sequence[str]:
        return [*self.calculator.outputs(model), "decision_function"]

    def results(self, data: Json, model: Model, answer: Json) -> list[Block]:
        keys = ("signs", "thresholds", "weights_one", "weights_zero")
        rows: list[list[Cell]] = [
            [f"x{n} {'≥' if sign == '>=' else '≤'}", Number(cut), Number(one, 4), Number(zero, 4)]
            for n, (sign, cut, one, zero) in enumerate(zip(*map(answer.get, keys), strict=True), 1)
        ]
        columns = [_("The signal is 1 at"), pgettext("workbench", "Threshold"), "α(1)", "α(0)"]
        blocks: list[Block] = [
            Table("results", _("Thresholds and weights"), columns, rows),
            _bands("best", _("The P₀ with most right decisions"), answer["best"]),
        ]
        if careful := answer.get("least_makers_risk"):
            blocks.append(_bands("careful", _("The P₀ with the least maker's risk"), careful))
        elif careful is not None:
            blocks.append(Text(_("No P₀ keeps the consumer's risk within its limit.")))
        caveat = _(
            "These shares are of the sample that the rule was trained on. Expect more errors on "
            "new parts, above all after training on a small sample."
        )
        return [
            *blocks,
            Text(caveat),
            _spread(np.array(answer["decision_function"]), model["classes"]),
        ]


def _bands(name: str, caption: str, bands: list[Json]) -> Table:
    rows: list[list[Cell]] = [
        ["—" if band[key] is None else Number(band[key], 5) for key in keys]
        for band in bands
        for keys in [("above", "up_to", "accuracy", "makers_risk", "consumers_risk")]
    ]
    return Table(name, caption, ["P₀ >", "P₀ ≤", _("Share right"), "p₁₂", "p₂₁"], rows)


def _spread(function: np.ndarray, classes: np.ndarray) -> Chart:
    edges, series = np.histogram_bin_edges(function, 12), []
    for kind in (1, 2):
        counts = np.histogram(function[classes == kind], edges)[0]
        name = f"{pgettext('workbench', 'Class')} {kind}"
        series += histogram(name, edges.tolist(), counts.tolist(), kind - 1)
    caption = _("The decision function in each class")
    return Chart(
        "function", caption, caption, Axis("F", limits=(edges[0], edges[-1])), Axis("n"), series
    )
