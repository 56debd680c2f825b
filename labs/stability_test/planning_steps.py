"""Before any test: the class of forecast (paper 14) and the budget of errors (paper 16)."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Cell,
    ChoiceField,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    Step,
    Table,
    Text,
    Work,
)
from labs.stability_test import keys
from labs.stability_test.notation import INFLUENCES, SQUARE_MICROVOLT
from labs.stability_test.situations import CLASSES, SITUATIONS
from labs.stability_test.variant import Variant


class ForecastClass(Step[Variant]):
    id = "forecast-class"
    title = gettext_lazy("Choose the class of forecast")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        situations = enumerate(work.variant.situations, 1)
        rows = [[str(number), SITUATIONS[name].text] for number, name in situations]
        columns = [_("No."), _("What is known, and what is wanted")]
        return [Table("situations", _("Situations that call for a forecast"), columns, rows)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "For each situation, choose the class of forecast that answers its question and uses "
            "all its data. Ask whether it is about one item or a whole type, and whether "
            "statistics of the drift over the whole life are at hand."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        numbers = range(1, len(work.variant.situations) + 1)
        return {f"class_{number}": ChoiceField(_label(number), CLASSES) for number in numbers}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        situations = enumerate(work.variant.situations, 1)
        return {f"class_{number}": keys.forecast_class(name) for number, name in situations}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        reasons = {
            "individual": _("Only the start of one item's drift is known."),
            "ensemble": _("The start of many items' drift is known, and nothing of its end."),
            "posterior": _("One item's early drift refines the statistics of its type."),
        }
        classes = (SITUATIONS[name].forecast_class for name in work.variant.situations)
        return [
            Text(f"**{_label(number)}.** {reasons[name]} {CLASSES[name]}.")
            for number, name in enumerate(classes, 1)
        ]


class ErrorBudget(Step[Variant]):
    id = "budget"
    title = gettext_lazy("Share out the budget of errors")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        bench = work.variant.bench
        noise: list[list[Cell]] = [
            [_("Allowed noise of a reading σ, µV"), Number(bench.sd)],
            [_("The instrument's own noise σ₀, µV"), Number(bench.own_sd)],
        ]
        influences: list[list[Cell]] = [
            [_with_unit(i.name), Number(i.coefficient), "?" if i.sd is None else Number(i.sd)]
            for i in bench.influences
        ]
        columns = [_("Influence quantity"), _("b, µV per unit"), "σᵢ"]
        return [
            Table("noise", _("Noise, as standard deviations"), [_("Quantity"), _("Value")], noise),
            Table("influences", _("Influence coefficients and accuracies"), columns, influences),
        ]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "You are to test how the error of voltage standards drifts. Three influence "
            "quantities disturb the readings, and the equipment at hand fixes the standard "
            "deviation $\\sigma_i$ of one of them. What is left of $\\sigma^2$ goes in equal "
            "shares $\\xi$ to the other two and to the measurement of the error itself. Find "
            "$\\xi$, and the greatest $\\sigma_i$ allowed to each of those two."
        )
        return [Text(text), Formula(r"\sigma^2 = \sigma_0^2 + \xi + \sum_i b_i^2 \sigma_i^2")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        fields: dict[str, Field] = {"share": NumberField(_("One share ξ"), SQUARE_MICROVOLT)}
        for influence in work.variant.bench.free:
            name, unit = INFLUENCES[influence.name]
            fields[influence.name] = NumberField(_("%(name)s: allowed σᵢ") % {"name": name}, unit)
        return fields

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return keys.budget(work.variant.bench)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        bench = work.variant.bench
        found = keys.budget_of(bench)
        spent = " - ".join(
            rf"{Number(abs(i.coefficient)).tex}^2 \cdot {Number(i.sd).tex}^2"
            for i in bench.influences
            if i.sd is not None
        )
        rows: list[list[Cell]] = [
            [_with_unit(influence.name), Number(variance, 4), Number(math.sqrt(variance), 4)]
            for influence, variance in zip(bench.free, found.variances, strict=True)
        ]
        rows.append(
            [_("Measurement, µV"), Number(found.share, 4), Number(math.sqrt(found.share), 4)]
        )
        return [
            Formula(
                rf"\xi = \frac{{{Number(bench.sd).tex}^2 - {Number(bench.own_sd).tex}^2 - {spent}}}"
                rf"{{{len(rows)}}} = {Number(found.share, 4).tex}, \quad "
                r"\sigma_i^2 = \frac{\xi}{b_i^2}"
            ),
            Table("allowed", _("What the bench must hold"), [_("Quantity"), "σᵢ²", "σᵢ"], rows),
        ]


def _label(number: int) -> str:
    return _("Situation %(number)s") % {"number": number}


def _with_unit(influence: str) -> str:
    name, unit = INFLUENCES[influence]
    return f"{name}, {unit.symbol}"
