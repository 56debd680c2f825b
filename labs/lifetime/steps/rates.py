"""The exponential law: mean life against failure rate, by simulation."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import lifetime
from engine.fitting import PowerLaw, fit_power_law
from engine.laws import Exponential
from engine.sampling import Progress
from labs.kit import (
    AnyAnswer,
    Axis,
    Block,
    Chart,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    RunStep,
    Series,
    Table,
    TableField,
    Text,
    Work,
)
from labs.kit.units import HOUR, PER_HOUR
from labs.lifetime.shared.runs import Simulations, hours, simulate_each
from labs.lifetime.variant import Variant


class _RatesField(TableField):
    def __init__(self) -> None:
        super().__init__(
            _("Failure rates"),
            [NumberField("λ", PER_HOUR, limits=(1e-4, 1e-2))],
            [str(row) for row in range(1, 8)],
            min_rows=5,
            distinct=True,
            help_text=_("Type them as 0.0003 or 3e-4. Two rows may stay empty."),
        )

    def clean(self, value: Any) -> list[list[str]]:
        rows = super().clean(value)
        rates = [float(rate) for (rate,) in rows]
        if max(rates) < 2 * min(rates):
            raise forms.ValidationError(
                _("These rates are too close for a curve: let the largest be twice the smallest.")
            )
        return rows


class Rates(RunStep[Variant, Simulations]):
    id = "rates"
    title = gettext_lazy("Mean life against failure rate")
    result_type = Simulations

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Choose five to seven failure rates from $10^{-4}$ to $10^{-2}$ 1/h, spread over the "
            "whole range. For each, the platform simulates %(runs)s lives of an exponential "
            "element and averages them."
        )
        return [
            Text(text % {"runs": Number(work.options["runs"])}),
            Formula(r"T = \frac{1}{N} \sum_{j=1}^{N} t_j"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"rates": _RatesField()}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        rates = ("0.0001", "0.0002", "0.0005", "0.001", "0.003", "0.01")
        return {"rates": AnyAnswer([[rate] for rate in rates])}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Simulations:
        devices = [[Exponential(rate)] for rate in self._rates(work)]
        time, gamma = work.variant.time, work.variant.gamma
        return simulate_each(devices, time, gamma, work.options["runs"], seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        rates, found = self._rates(work), self.result(work).devices
        means = [one.mean_life.value for one in found]
        fitted = self.fitted(work)
        factor, exponent = Number(fitted.factor, 4), Number(fitted.exponent, 4)
        return [
            rates_table(rates, found),
            mean_against_rate(rates, means, fitted),
            Text(_("The power law fitted to the points, by least squares on their logarithms:")),
            Formula(rf"T = {factor.tex} \cdot \lambda^{{{exponent.tex}}}"),
        ]

    def fitted(self, work: Work[Variant]) -> PowerLaw:
        means = [one.mean_life.value for one in self.result(work).devices]
        return fit_power_law(self._rates(work), means)

    def _rates(self, work: Work[Variant]) -> list[float]:
        return sorted(float(rate) for (rate,) in work.answers[self.id]["rates"])


def rates_table(rates: Sequence[float], found: Sequence[lifetime.Simulation]) -> Table:
    columns = [
        f"λ, {PER_HOUR.symbol}",
        _("Simulated T, h"),
        _("± h, at 95 %"),
        f"1/λ, {HOUR.symbol}",
    ]
    means = [one.mean_life for one in found]
    rows = [
        [Number(rate), hours(mean.value), Number(mean.high - mean.value, 2), hours(1 / rate)]
        for rate, mean in zip(rates, means, strict=True)
    ]
    caption = _("Mean life against failure rate, N = %(runs)s") % {"runs": Number(found[0].runs)}
    return Table("rates", caption, columns, rows)


def mean_against_rate(rates: Sequence[float], means: Sequence[float], fitted: PowerLaw) -> Chart:
    smooth = np.geomspace(min(rates), max(rates), 60)
    law = f"T = {Number(fitted.factor, 4)}·λ^({Number(fitted.exponent, 4)})"
    return Chart(
        "mean-against-rate",
        _("Mean life against failure rate"),
        _("The simulated points lie on a hyperbola: the mean life falls as the rate grows."),
        Axis(f"λ, {PER_HOUR.symbol}"),
        Axis(f"T, {HOUR.symbol}"),
        [
            Series(_("Simulated"), rates, means, "points"),
            Series(law, smooth.tolist(), fitted(smooth).tolist(), tone=1),
        ],
    )
