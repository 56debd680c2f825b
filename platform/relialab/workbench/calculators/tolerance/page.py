"""The form, and the answer as it is shown."""

import math
from collections.abc import Mapping

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from labs.kit import Axis, Block, Cell, Chart, Field, Number, Series, Table, Values, probability
from labs.kit.charts import upright
from relialab.workbench.calculators.base import Model
from relialab.workbench.calculators.page import Json, Page, figures, largest_bars, simulation_fields
from relialab.workbench.fields import Amount, Column, Line, Records


class TolerancePage(Page):
    kind = "tolerance"
    title = gettext_lazy("Spread of an output")
    summary = gettext_lazy("Influences, moments, and the chance that a formula stays in a band.")

    def example(self) -> Json:
        parameters = {
            "U": {"nominal": 10, "tolerance": 0.02, "law": "uniform"},
            "R1": {"nominal": 2000, "tolerance": 0.05, "shift": 0.02, "law": "normal"},
            "R2": {"nominal": 1000, "tolerance": 0.05, "law": "normal"},
        }
        divider = {"formula": "U*R2/(R1 + R2)", "parameters": parameters}
        return divider | {"limits": [3.15, 3.45], "runs": 10_000}

    def fields(self, typed: Values) -> dict[str, Field]:
        laws = {
            "normal": pgettext("workbench", "normal"),
            "uniform": pgettext("workbench", "uniform"),
        }
        parameters = Records(
            pgettext("workbench", "Parameters"),
            Column("name", pgettext("workbench", "Name"), "name"),
            Column("nominal", pgettext("workbench", "Nominal")),
            Column("tolerance", pgettext("workbench", "Tolerance")),
            Column("shift", pgettext("workbench", "Shift")),
            Column("law", pgettext("workbench", "Law"), "choice", laws),
            Column("absolute_tolerance", pgettext("workbench", "Absolute tolerance")),
            help_text=_(
                "The tolerance and the shift are shares of the nominal: 0.05 is five per cent. An "
                "absolute tolerance is in the nominal's units. If both tolerances are given, "
                "they add up."
            ),
        )
        syntax = _("Use + − * / ^, brackets, and functions such as sqrt, exp and ln.")
        one_sided = _("For a one-sided limit, leave the other one empty.")
        return {
            "formula": Line(_("Formula of the output"), help_text=syntax),
            "parameters": parameters,
            "limits-0": Amount(pgettext("workbench", "Lower limit"), help_text=one_sided),
            "limits-1": Amount(pgettext("workbench", "Upper limit")),
            **simulation_fields(_("Trials to simulate")),
        }

    def to_model(self, values: Values, fields: Mapping[str, Field]) -> Json:
        return super().to_model(values, fields) | {
            "limits": [values["limits-0"], values["limits-1"]]
        }

    def results(self, data: Json, model: Model, answer: Json) -> list[Block]:
        def rows(found: Json) -> list[list[Cell]]:
            return [
                [pgettext("workbench", "Mean"), Number(found["mean"])],
                [pgettext("workbench", "Standard deviation"), Number(found["sd"], 4)],
                [_("Probability of being within the limits"), probability(found["probability"])],
            ]

        nominal: list[Cell] = [pgettext("workbench", "Nominal"), Number(answer["nominal"])]
        blocks: list[Block] = [figures([nominal, *rows(answer)], _("By the method of moments"))]
        if found := answer.get("simulated"):
            columns = [_("Quantity"), _("Value")]
            blocks.append(Table("simulated", _("By the Monte Carlo method"), columns, rows(found)))
        if answer["sd"] > 0:
            blocks.append(_density(answer["mean"], answer["sd"], *model["limits"]))
        influence = {name: b for name, b in (answer["influence"] or {}).items() if b is not None}
        if influence:
            caption = pgettext("workbench", "Influence coefficients")
            blocks.append(largest_bars("influence", caption, "B", influence))
        return blocks


def _density(mean: float, sd: float, low: float, high: float) -> Chart:
    scores = np.linspace(-4, 4, 81)
    x, y = mean + sd * scores, np.exp(-(scores**2) / 2)
    series = [Series("", x.tolist(), y.tolist())]
    limits = [limit for limit in (low, high) if math.isfinite(limit)]
    series += [upright("", limit, (0, 1), tone=1) for limit in limits]
    span = min(x[0], limits[0] - sd), max(x[-1], limits[-1] + sd)
    caption = _("The output's normal law by moments, and the limits")
    return Chart("density", caption, caption, Axis("y", limits=span), Axis("f / max f"), series)
