"""The pictures and the worked lines of the theory page."""

import numpy as np
from django.utils.translation import gettext as _

from engine import lifetime
from engine.laws import Exponential, Normal, Weibull
from labs.kit import (
    Axis,
    Block,
    Chart,
    Drawing,
    Figures,
    Number,
    Position,
    Series,
    Work,
    probability,
)
from labs.kit.charts import level, sliding, upright
from labs.kit.drawings import chain_svg
from labs.kit.units import HOUR, PER_HOUR
from labs.lifetime.shared.curves import exact_curve, reliability_axis, time_axis
from labs.lifetime.shared.runs import hours
from labs.lifetime.steps.mixed_elements import MixedReliability
from labs.lifetime.steps.mixed_mean import device_on_grid, trapezoid_mean
from labs.lifetime.variant import EXAMPLE


def _indicators() -> Chart:
    law, end, positions = Weibull(1e-7, 2), 8000, []
    for gamma in (50, 60, 70, 80, 90, 95):
        life, curve = lifetime.gamma_life([law], gamma), exact_curve([law], end)
        series = [
            Series("", curve.x, curve.y, "area", 1),
            Series("P(t)", curve.x, curve.y, tone=1),
            level("", gamma / 100, (0, life), 0),
            upright(_("Gamma-percent life"), life, (0, gamma / 100), 0),
        ]
        remark = _("This share of the elements outlives %(life)s h.") % {"life": hours(life)}
        positions.append(Position(f"{gamma}\u00a0%", series, remark))
    return sliding(
        "indicators",
        _("One curve gives all three indicators; the shaded area is the mean life"),
        _("Reliability falls from 1 to 0. The higher the level, the sooner the curve meets it."),
        time_axis(),
        reliability_axis(),
        _("Level γ"),
        positions,
        start=4,
    )


def _weibull_rate() -> Chart:
    times, positions = np.linspace(100, 10_000, 60), []
    for beta in (0.4, 0.6, 0.8, 1, 1.5, 2, 3):
        rate = beta * times ** (beta - 1) / 5000**beta
        if beta == 1:
            remark = _("The rate is constant: this is the exponential law.")
        else:
            remark = _("The element wears out.") if beta > 1 else _("Weak elements fail early.")
        positions.append(Position(Number(beta), [Series("", [*times], [*rate])], remark))
    return sliding(
        "weibull-rate",
        _("The failure rate under the Weibull law"),
        _("The rate falls with time for a shape below 1, and grows for a shape above 1."),
        time_axis(),
        Axis(f"λ(t), {PER_HOUR.symbol}", limits=(0, 1e-3)),
        _("Shape β"),
        positions,
        start=1,
    )


def _normal_density() -> Chart:
    times, moment, positions = np.linspace(0, 16_000, 129), 5000, []
    for sd in (800, 1200, 1600, 2000, 2500, 3000):
        law, beyond = Normal(8000, sd, truncated=False), times[times >= moment]
        series = [
            Series("", [*beyond], [*law.density(beyond)], "area"),
            Series("", [*times], [*law.density(times)]),
            upright(f"t = {moment} {HOUR.symbol}", moment, (0, 5e-4)),
        ]
        shown = (Number((law.mean - moment) / sd, 3), probability(float(law.reliability(moment))))
        remark = "z = {}; P(t) = {}".format(*shown)
        positions.append(Position(f"{sd}\u00a0{HOUR.symbol}", series, remark))
    return sliding(
        "normal-density",
        _("Normal lives with a mean of 8000 h; the shaded area is the reliability"),
        _("The wider the bell, the more of its area lies left of the time t."),
        time_axis(),
        Axis(f"w(t), {PER_HOUR.symbol}"),
        _("Standard deviation σ"),
        positions,
        start=3,
    )


def _device() -> Drawing:
    caption = _("A device without spares: a failure of any element breaks the chain")
    return Drawing("device", caption, _("Elements 1, 2 and 3 in series"), chain_svg("123"))


def _trapezoids() -> Chart:
    nodes, values = EXAMPLE.grid, device_on_grid(EXAMPLE)
    sides = [Series("", [t, t], [0, p]) for t, p in zip(nodes, values, strict=True)]
    return Chart(
        "trapezoids",
        _("The trapezoids have an area of %(rule)s h, and the curve one of %(exact)s h")
        % {
            "rule": hours(trapezoid_mean(EXAMPLE)),
            "exact": hours(lifetime.mean_life(EXAMPLE.mixed)),
        },
        _("Straight lines join seven points of the falling curve, and nearly follow it."),
        time_axis(),
        reliability_axis(),
        [
            Series("", nodes, values, "area"),
            Series(_("Trapezoids"), nodes, values),
            *sides,
            exact_curve(EXAMPLE.mixed, nodes[-1]),
        ],
    )


def _simulated() -> Chart:
    law, end, positions = Exponential(1e-3), 4000, []
    lives, times = np.random.default_rng(1).exponential(1000, 10_000), np.linspace(0, end, 161)
    for count in (10, 30, 100, 300, 1000, 10_000):
        shares = [float(np.mean(lives[:count] > time)) for time in times]
        series = [Series(_("Simulated"), [*times], shares, "steps"), exact_curve([law], end)]
        remark = _("The mean of these lives is %(mean)s h, and the exact one is 1000 h.")
        remark %= {"mean": hours(lives[:count].mean())}
        positions.append(Position(Number(count), series, remark))
    return sliding(
        "simulated",
        _("The more lives are drawn, the closer their share keeps to the exact curve"),
        _("A coarse staircase for ten lives becomes a smooth curve for ten thousand."),
        time_axis(),
        reliability_axis(),
        _("Simulated lives N"),
        positions,
        start=1,
    )


def _worked_example() -> list[Block]:
    return MixedReliability().solution(Work(EXAMPLE, {}))


FIGURES: Figures = {
    "indicators": _indicators,
    "weibull-rate": _weibull_rate,
    "normal-density": _normal_density,
    "device": _device,
    "trapezoids": _trapezoids,
    "simulated": _simulated,
    "worked-example": _worked_example,
}
