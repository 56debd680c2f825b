"""The full test, and the short test that it makes possible (paper 17)."""

from statistics import fmean

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from labs.kit import (
    Block,
    ChoiceField,
    ChoiceKey,
    Field,
    Formula,
    Key,
    Mistake,
    Number,
    NumberField,
    RunStep,
    Step,
    Text,
    Words,
    Work,
)
from labs.kit.units import PROBABILITY
from labs.stability_test import batches, charts, content, keys
from labs.stability_test.batches import HIGHEST_ORDER, RATE, Batch, FullTest, ShortTest
from labs.stability_test.causes import StabilityCause
from labs.stability_test.notation import BATCHES, MICROVOLT
from labs.stability_test.variant import FULL_MONTHS, Variant

_TERMS = range(1, HIGHEST_ORDER + 1)


class FullRun(RunStep[Variant, FullTest]):
    id = "full-test"
    title = gettext_lazy("Run the full test")
    result_type = FullTest

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A new type is first tested in full. The bench holds %(count)s instruments for a year "
            "and reads each one's error $Y$ four times a month. An instrument has a metrological "
            "failure when its error reaches the limit, %(limit)s µV."
        )
        variant = work.variant
        return [Text(text % {"count": variant.instruments, "limit": Number(variant.limit)})]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> FullTest:
        return batches.full_test(work.variant, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        full = self.result(work)
        return [charts.full_test(full, work.variant.limit), content.readings(full)]


class Order(Step[Variant]):
    id = "order"
    title = gettext_lazy("Choose the order of the drift's polynomial")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        full = FullRun().result(work)
        return [content.squares(full), content.critical_f(full, work.variant.level)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Polynomials of orders 0 to 3 have been fitted to instrument 1. The term $t^m$ lowers "
            "the residual sum by the extra sum of squares $Q_{m-1} - Q_m$. Find $F_m$ for all "
            "three terms. A term is significant if its $F_m$ is above the critical value, and "
            "the polynomial stops before the first term that is not."
        )
        return [
            Text(text),
            Formula(r"F_m = \frac{Q_{m-1} - Q_m}{Q_m / \nu}, \quad \nu = N - m - 1"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        ratios = {
            f"ratio_{m}": NumberField(_("F for m = %(order)s") % {"order": m}) for m in _TERMS
        }
        orders = {str(order): str(order) for order in range(HIGHEST_ORDER + 1)}
        return {**ratios, "order": ChoiceField(_("Order of the polynomial"), orders)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        full = FullRun().result(work)
        return {**{f"ratio_{m}": keys.ratio(full, m) for m in _TERMS}, "order": keys.order(full)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        full = FullRun().result(work)
        return [content.terms(full, work.variant.level), *content.shortening(work.variant, full)]


class ShortRun(RunStep[Variant, ShortTest]):
    id = "short-test"
    title = gettext_lazy("Run the short test")
    result_type = ShortTest

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Two control batches of %(count)s instruments have come from the factory. They are "
            "tested for only %(months)s months, and each instrument gets a polynomial of the "
            "order that the full test found."
        )
        figures = {"count": batches.CONTROL_SIZE, "months": FullRun().result(work).short_months}
        return [Text(text % figures), content.polynomial(work.variant.drift.order)]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> ShortTest:
        return batches.short_test(work.variant, FullRun().result(work), seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [
            content.coefficients(*numbered) for numbered in enumerate(self.result(work).batches)
        ]


class Homogeneity(Step[Variant]):
    id = "homogeneity"
    title = gettext_lazy("Compare the batches by Welch's test")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        full, short = FullRun().result(work), ShortRun().result(work)
        return [content.rates(full, short), content.critical_t(work.variant.level)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A control batch may be extrapolated only if it is homogeneous with the fully tested "
            "one (index 0). The other coefficients show no significant difference, so $a_1$ "
            "decides. For each batch find $t$, and $\\nu$ without rounding it. The batches differ "
            "if $t$ is above the critical value in the row nearest to $\\nu$."
        )
        return [
            Text(text),
            Formula(r"d_0 = \frac{s_0^2}{n_0}, \quad d = \frac{s^2}{n}"),
            Formula(
                r"t = \frac{\left|M - M_0\right|}{\sqrt{d_0 + d}}, \quad "
                r"\nu = \frac{\left(d_0 + d\right)^2}{d_0^2 / (n_0 - 1) + d^2 / (n - 1)}"
            ),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        fields: dict[str, Field] = {}
        for number, name in enumerate(BATCHES, 1):
            fields[f"statistic_{number}"] = NumberField(f"{name}: t")
            fields[f"freedom_{number}"] = NumberField(f"{name}: ν")
        choices: dict[str, Words] = {
            "1": BATCHES[0],
            "2": BATCHES[1],
            "both": _("Both batches"),
            "none": _("Neither batch"),
        }
        return fields | {"alike": ChoiceField(_("What may be extrapolated"), choices)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        full, short = FullRun().result(work), ShortRun().result(work)
        found: dict[str, Key] = {}
        for number, batch in enumerate(short.batches, 1):
            samples = full.summaries[RATE], batch.summaries[RATE]
            found[f"statistic_{number}"] = keys.statistic(*samples)
            found[f"freedom_{number}"] = keys.freedom(*samples)
        other = Mistake(str(2 - short.alike), StabilityCause.SIGNIFICANT_IS_ALIKE)
        return found | {"alike": ChoiceKey(str(short.alike + 1), mistakes=[other])}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        full, short = FullRun().result(work), ShortRun().result(work)
        text = _(
            "%(alike)s shows no significant difference, and may be extrapolated. %(other)s "
            "differs: its test must go on for as long again, and the comparison be repeated."
        ) % {"alike": BATCHES[short.alike], "other": BATCHES[1 - short.alike]}
        tables = [
            content.comparison(number, full, batch, work.variant.level)
            for number, batch in enumerate(short.batches)
        ]
        return [*tables, Text(text)]


class Extrapolation(Step[Variant]):
    id = "extrapolation"
    title = gettext_lazy("Extrapolate the drift")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.horizon(work.variant), content.first_instrument(alike_batch(work))]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Forecast the error of instrument 1 of the homogeneous batch at the time $T$. Then "
            "estimate the probability of no metrological failure $P(T)$: the share of all "
            "%(count)s instruments whose forecast is below the limit."
        )
        return [
            Text(text % {"count": batches.CONTROL_SIZE}),
            content.polynomial(work.variant.drift.order, "T"),
            content.other_forecasts(alike_batch(work)),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "forecast": NumberField(_("Forecast Y(T) of instrument 1"), MICROVOLT),
            "survival": NumberField(_("Probability of no metrological failure P(T)"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        batch = alike_batch(work)
        return {
            "forecast": keys.forecast(batch, FullRun().result(work).short_months),
            "survival": keys.survival(batch, work.variant.limit),
        }

    def outcome(self, work: Work[Variant]) -> list[Block]:
        batch, limit = alike_batch(work), work.variant.limit
        survival, size = batch.survival(limit), len(batch.coefficients)
        text = _(
            "The conditional mean time to a metrological failure is %(mean)s months. An "
            "instrument that does not fail counts with %(whole)s."
        ) % {"mean": Number(fmean(batch.lives(limit)), decimals=1), "whole": FULL_MONTHS}
        return [
            content.forecasts(batch, limit),
            Formula(
                rf"P(T) = \frac{{{round(survival * size)}}}{{{size}}} = {Number(survival).tex}"
            ),
            Text(text),
            charts.extrapolation(batch, FullRun().result(work).short_months, limit),
        ]


def alike_batch(work: Work[Variant]) -> Batch:
    short = ShortRun().result(work)
    return short.batches[short.alike]
