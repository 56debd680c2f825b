"""The form, and the answer as it is shown."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine import lifetime
from labs.kit import Axis, Block, Cell, Chart, Field, Number, Series, Table, Values, probability
from labs.kit.units import HOUR, PERCENT
from relialab.workbench.calculators.base import Model
from relialab.workbench.calculators.law_cells import cells_of, law_columns, law_in, place_in_cells
from relialab.workbench.calculators.page import Json, Page, figures, simulation_fields
from relialab.workbench.fields import Amount, Column, Grid

_CURVES = 3


class LifetimePage(Page):
    kind = "lifetime"
    title = gettext_lazy("Life of elements in series")
    summary = gettext_lazy("Reliability, mean life and gamma-percent life, exact and simulated.")

    def example(self) -> Json:
        elements = [
            {"name": "A1", "law": "exponential", "rate": 1e-5},
            {"name": "A2", "law": "weibull", "rho": 0.001, "beta": 0.5},
            {"name": "A3", "law": "normal", "mean": 9000, "sd": 4000},
        ]
        return {"elements": elements, "time": 1000, "gamma": 90, "runs": 10_000}

    def fields(self, typed: Values) -> dict[str, Field]:
        elements = Grid(
            pgettext("workbench", "Elements"),
            Column("name", pgettext("workbench", "Name"), "name"),
            *law_columns(pgettext("workbench", "Law"), {}, key="law"),
            help_text=_(
                "Times are in hours. Weibull's law is P(t) = exp(−ρ·t^β), or exp(−(t/η)^β)."
            ),
        )
        return {
            "elements": elements,
            "time": Amount(pgettext("workbench", "Mission time"), HOUR),
            "gamma": Amount(_("Level γ of the gamma-percent life"), PERCENT),
            **simulation_fields(_("Lives to simulate")),
        }

    def to_model(self, values: Values, fields: Mapping[str, Field]) -> Json:
        def element(name: str | None, kind: str | None, first: Any, second: Any) -> Json:
            found = {"name": name} | law_in({"kind": kind, "first": first, "second": second})
            return {key: value for key, value in found.items() if value is not None}

        elements = [element(*row) for row in values["elements"]]
        return super().to_model(values, fields) | {"elements": elements}

    def to_typed(self, data: Json, *, as_tables: bool = False) -> dict[str, str]:
        def row(element: Json) -> list[Any]:
            return [element.get("name"), *cells_of(element).values()]

        return super().to_typed(data | {"elements": [*map(row, data["elements"])]})

    def place_on_the_form(self, place: str, typed: Values) -> str:
        return place_in_cells(place)

    def results(self, data: Json, model: Model, answer: Json) -> list[Block]:
        labels = {
            "reliability": _("Probability of no failure in the mission"),
            "mean_life": pgettext("workbench", "Mean life, h"),
            "gamma_life": pgettext("workbench", "Gamma-percent life, h"),
        }

        def shown(key: str, value: float, digits: int = 5) -> Number:
            return Number(value, digits, probability=key == "reliability")

        rows: list[list[Cell]] = [[label, shown(k, answer[k])] for k, label in labels.items()]
        rows.insert(1, [_("Probability of a failure in it"), probability(answer["unreliability"])])
        blocks: list[Block] = [figures(rows), _curves(data, model, answer)]
        if found := answer.get("simulated"):
            rows = [
                [symbol, *(shown(key, v, 4) for v in (found[key], *found["intervals"][key]))]
                for key, symbol in zip(labels, ("P(t)", "T", "Tγ"), strict=True)
                if None not in found["intervals"][key]
            ]
            columns = [_("Quantity"), _("Value"), _("At least"), _("At most")]
            blocks.append(Table("simulated", _("Simulated, with 95 % intervals"), columns, rows))
        return blocks


def _curves(data: Json, model: Model, answer: Json) -> Chart:
    elements = model["elements"]
    times = np.linspace(0, 3 * abs(answer["mean_life"]), 120)

    def curve(name: str, laws: Any, style: Any, tone: int) -> Series:
        return Series(name, times.tolist(), lifetime.reliability(laws, times).tolist(), style, tone)

    series = [curve(pgettext("workbench", "The device"), elements, "line", 0)]
    if 1 < len(elements) <= _CURVES:
        for number, (law, given) in enumerate(zip(elements, data["elements"], strict=True), 1):
            series.append(curve(given.get("name") or str(number), [law], "dashed", number))
    caption = _("Probability of no failure against time")
    return Chart("curves", caption, caption, Axis(_("t, h")), Axis("P(t)"), series)
