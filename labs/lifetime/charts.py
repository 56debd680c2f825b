"""The lab's charts."""

from collections.abc import Mapping, Sequence

import numpy as np
from django.utils.translation import gettext as _

from engine import lifetime
from engine.fitting import PowerLaw
from engine.laws import Law
from labs.kit import Axis, Chart, Number, Playback, Series
from labs.kit.units import HOUR, PER_HOUR
from labs.lifetime.variant import Variant


def watched_batch(variant: Variant) -> Chart:
    lives = variant.watched_lives
    times = [0.0, *sorted(lives)]
    working = [1 - failed / len(lives) for failed in range(len(times))]
    return Chart(
        "batch",
        _("The share of working elements beside the exact P(t)"),
        _("A staircase drops by one hundredth at each failure and follows the exponential curve."),
        _time_axis(limits=(0, 1.03 * times[-1])),
        _reliability_axis(),
        [
            Series(_("Share still working"), times, working, "steps"),
            _exact_curve([variant.watched], times[-1]),
        ],
        Playback(lives),
    )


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


def batch_densities(variant: Variant) -> Chart:
    end = max(law.mean + 3 * law.sd for law in variant.batches)
    series = []
    for tone, law in enumerate(variant.batches):
        peak = np.linspace(law.mean - 4 * law.sd, law.mean + 4 * law.sd, 81).clip(0, end)
        times = np.unique([*np.linspace(0, end, 41), *peak, variant.batch_time])
        name = _("Batch %(number)s") % {"number": tone + 1}
        beyond = times[times >= variant.batch_time]
        series += [
            Series("", beyond.tolist(), law.density(beyond).tolist(), "area", tone),
            Series(
                name,
                times.tolist(),
                law.density(times).tolist(),
                "dashed" if tone else "line",
                tone,
            ),
        ]
    top = max(float(law.density(law.mean)) for law in variant.batches)
    moment = f"t = {Number(variant.batch_time)} {HOUR.symbol}"
    series.append(Series(moment, [variant.batch_time] * 2, [0, top], tone=2))
    return Chart(
        "densities",
        _("Densities of the two batches; each shaded area is the batch's P(t)"),
        _("The narrow peak lies almost wholly right of t; the wide curve has a tail left of it."),
        _time_axis(),
        Axis(f"w(t), {PER_HOUR.symbol}"),
        series,
    )


def survival(caption: str, elements: Sequence[Law], found: lifetime.Simulation) -> Chart:
    times, shares = zip(*found.curve, strict=True)
    return Chart(
        "survival",
        caption,
        _("The simulated shares of working devices lie along the exact falling curve."),
        _time_axis(),
        _reliability_axis(),
        [Series(_("Simulated"), times, shares, "points"), _exact_curve(elements, times[-1])],
    )


def error_against_runs(devices: Mapping[str, tuple[Sequence[Law], lifetime.Simulation]]) -> Chart:
    series = []
    for tone, (name, (elements, found)) in enumerate(devices.items()):
        exact = lifetime.mean_life(elements)
        counts = [count for count, _mean in found.running_means]
        errors = [100 * abs(mean / exact - 1) for _count, mean in found.running_means]
        bounds = [100 * 1.96 * found.life_sd / exact / count**0.5 for count in counts]
        bound_name = _("%(device)s: 95 %% bound") % {"device": name}
        series += [
            Series(name, counts, errors, "points", tone),
            Series(bound_name, counts, bounds, "dashed" if tone else "line", tone),
        ]
    return Chart(
        "error",
        _("Error of the simulated mean life against the number of lives"),
        _("The errors scatter under a line that falls tenfold when N grows a hundredfold."),
        Axis("N", log=True),
        Axis(_("Error, %"), log=True),
        series,
    )


def _exact_curve(elements: Sequence[Law], end: float) -> Series:
    times = end * np.linspace(0, 1, 70) ** 1.5  # Denser near 0, where a Weibull law is steep.
    values = lifetime.reliability(elements, times)
    return Series(_("Exact P(t)"), times.tolist(), values.tolist(), tone=1)


def _time_axis(limits: tuple[float, float] | None = None) -> Axis:
    return Axis(f"t, {HOUR.symbol}", limits=limits)


def _reliability_axis() -> Axis:
    return Axis("P(t)", limits=(0, 1.04))
