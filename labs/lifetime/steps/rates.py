"""The exponential law: a batch that fails before one's eyes, and mean life against rate."""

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
    Playback,
    RunStep,
    Series,
    Step,
    Table,
    TableField,
    Text,
    Work,
)
from labs.kit.units import HOUR, PER_HOUR
from labs.lifetime.shared.curves import exact_curve, reliability_axis, time_axis
from labs.lifetime.shared.runs import Simulations, hours, simulate_each
from labs.lifetime.variant import Variant


class Watch(Step[Variant]):
    id = "watch"
    title = gettext_lazy("Watch a batch fail")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A hundred like elements are switched on together, each with the failure rate "
            "$\\lambda = %(rate)s$ 1/h. Nobody can say when a given one will fail, yet the share "
            "that still works keeps close to $P(t) = e^{-\\lambda t}$."
        )
        rate = Number(work.variant.watched.rate).tex
        return [Text(text % {"rate": rate}), watched_batch(work.variant)]


def watched_batch(variant: Variant) -> Chart:
    lives = variant.watched_lives
    times = [0.0, *sorted(lives)]
    working = [1 - failed / len(lives) for failed in range(len(times))]
    return Chart(
        "batch",
        _("The share of working elements beside the exact P(t)"),
        _("A staircase drops by one hundredth at each failure and follows the exponential curve."),
        time_axis(limits=(0, 1.03 * times[-1])),
        reliability_axis(),
        [
            Series(_("Share still working"), times, working, "steps"),
            exact_curve([variant.watched], times[-1]),
        ],
        Playback(lives),
    )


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
        fitted = fit_power_law(rates, means)
        factor, exponent = Number(fitted.factor, 4), Number(fitted.exponent, 4)
        return [
            rates_table(rates, found),
            mean_against_rate(rates, means, fitted),
            Text(_("The power law fitted to the points, by least squares on their logarithms:")),
            Formula(rf"T = {factor.tex} \cdot \lambda^{{{exponent.tex}}}"),
        ]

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
