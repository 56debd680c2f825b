"""The pictures and the worked lines of the theory page, all for one voltage divider."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _
from scipy import special

from engine import tolerance
from labs.kit import (
    Axis,
    Block,
    Cell,
    Chart,
    Drawing,
    Figures,
    Number,
    Position,
    Series,
    Table,
    Work,
    probability,
)
from labs.kit.charts import sliding, upright
from labs.kit.units import OHM
from labs.tolerance.shared import model, parts, schematic
from labs.tolerance.shared.circuits import Circuit, Primary
from labs.tolerance.shared.model import Brief
from labs.tolerance.shared.trials import Trials
from labs.tolerance.steps.decision_tests import kolmogorov_critical
from labs.tolerance.steps.gain import Gain
from labs.tolerance.steps.probabilities import Probabilities
from labs.tolerance.steps.spread import Spread
from labs.tolerance.variant import with_targets

_RESISTORS = (Primary("R1", 3000, 10, "resistor", True), Primary("R2", 1000, 10, "resistor", True))
_DIVIDER = Circuit("own", "R2/(R1+R2)", _RESISTORS, ohms=1)
_BRIEF = Brief(_DIVIDER, 0.255, 8, 2000, 60, "portable", "normal", parts.CATALOGUE)
_WORK = Work(with_targets(_BRIEF, "R1"), {})
_SPAN = (0.2, 0.3)


def _divider() -> Drawing:
    return schematic.divider(_DIVIDER)


def _tangent() -> Chart:
    found, nominal = _BRIEF.as_built, _DIVIDER.nominals["R1"]
    values = np.linspace(nominal / 2, 3 * nominal / 2, 41)
    exact = _DIVIDER.expression({**_DIVIDER.nominals, "R1": values})
    straight = found.nominal * (1 + found.influence["R1"] * (values / nominal - 1))
    return Chart(
        "tangent",
        _("Within the tolerance of R1, the tangent can stand in for the curve"),
        _("The output falls along a curve as R1 grows. A straight line touches it at 3000 Ω."),
        Axis(f"R1, {OHM.symbol}", limits=(nominal / 2, 3 * nominal / 2)),
        Axis("K", limits=(0.15, 0.4)),
        [
            Series(_("By the formula"), [*values], [*exact]),
            Series(_("Tangent"), [*values], [*straight], tone=1),
            upright(_("Tolerance"), 0.9 * nominal, (0.15, 0.4)),
            upright("", 1.1 * nominal, (0.15, 0.4)),
        ],
    )


def _bell(value: Cell, mean: float, sd: float, top: float) -> Position:
    """The output's density, shaded between the limits."""

    def density(span: tuple[float, float]) -> tuple[list[float], list[float]]:
        x = np.linspace(*span, 101)
        return [*x], [*np.exp(-(((x - mean) / sd) ** 2) / 2) / (sd * np.sqrt(2 * np.pi))]

    series = [
        Series("", *density(_BRIEF.limits), "area"),
        Series("", *density(_SPAN)),
        upright(_("Limits"), _BRIEF.limits[0], (0, top)),
        upright("", _BRIEF.limits[1], (0, top)),
    ]
    inside = probability(1 - tolerance.outside(mean, sd, _BRIEF.limits))
    return Position(value, series, f"σ = {Number(sd, 4)}; P₁ = {inside}")


def _spread() -> Chart:
    found = _BRIEF.as_built
    return sliding(
        "spread",
        _("The divider's output; the shaded area is the probability of no gradual failure"),
        _("The wider the tolerance, the wider the bell, and the more of it is beyond the limits."),
        Axis("K", limits=_SPAN),
        Axis(_("Probability density")),
        _("Tolerance of both resistors"),
        [_bell(f"±{d}\u00a0%", found.nominal, found.sd * d / 10, 95) for d in (5, 10, 15, 20)],
        start=1,
    )


def _drift() -> Chart:
    found, positions = _BRIEF.as_built, []
    for shift in range(-9, 10, 3):
        mean = found.nominal * (1 + found.influence["R1"] * shift / 100)
        bell = _bell(f"{Number(shift)}\u00a0%", mean, found.sd, 48)
        positions.append(replace(bell, remark=f"m = {Number(mean, 4)}; {bell.remark}"))
    return sliding(
        "drift",
        _("A shift of R1 moves the whole bell, and leaves its width as it was"),
        _("As R1 grows, the bell slides to the left and over the lower limit."),
        Axis("K", limits=_SPAN),
        Axis(_("Probability density")),
        _("Shift of R1"),
        positions,
        start=4,
    )


def _outputs(count: int) -> np.ndarray:
    parameters = model.parameters_of(_BRIEF, _BRIEF.start, drifted=False)
    return tolerance.sample(_DIVIDER.expression, parameters, runs=count, seed=1)


def _trials() -> Chart:
    positions = []
    for count in (30, 100, 300, 1000, 10_000):
        found = Trials.of(_outputs(count), _BRIEF.limits)
        shares = [replace(one, y=[y / count for y in one.y]) for one in found.series(20)]
        remark = _("The share within the limits is %(share)s, and the moments give %(exact)s.") % {
            "share": Number(found.inside / count, 3),
            "exact": Number(_BRIEF.as_built.probability, 3),
        }
        positions.append(Position(Number(count), shares, remark))
    return sliding(
        "trials",
        _("The more trials are made, the more clearly the histogram shows the law"),
        _("A ragged histogram of thirty trials becomes a smooth bell at ten thousand."),
        Axis("K", limits=_SPAN),
        Axis(_("Share of the trials in a bin")),
        _("Number of trials"),
        positions,
        start=1,
    )


def _distance() -> Chart:
    outputs = np.sort(_outputs(count := 12))
    mean, sd, x = outputs.mean(), outputs.std(ddof=1), np.linspace(0.22, 0.28, 61)
    # The gap is largest at the foot or at the top of one of the steps.
    corners, heights = np.repeat(outputs, 2), np.repeat(np.arange(count + 1) / count, 2)
    fitted = special.ndtr((corners - mean) / sd)
    widest = int(np.argmax(abs(heights[1:-1] - fitted)))
    gap = [float(heights[1 + widest]), float(fitted[widest])]
    name = f"D = {Number(abs(gap[0] - gap[1]), 2)}"
    return Chart(
        "distance",
        _("Kolmogorov's D for twelve trials; the points mark the ends of the largest gap"),
        _("A staircase of twelve steps climbs from 0 to 1 beside a smooth S-shaped curve."),
        Axis("K", limits=(0.22, 0.28)),
        Axis(_("Distribution function")),
        [
            Series(_("Trials"), [x[0], *corners, x[-1]], [*heights]),
            Series(_("Normal law"), [*x], [*special.ndtr((x - mean) / sd)], tone=1),
            Series(name, [corners[widest]] * 2, gap, "points", tone=2),
        ],
    )


def _critical() -> Table:
    rows = [[Number(n), *kolmogorov_critical(n)] for n in (1000, 10_000, 100_000)]
    columns = ["N", _("Textbook value"), _("Corrected value")]
    return Table("critical", _("Critical values of √N·D at the 5 % level"), columns, rows)


def _worked_influence() -> list[Block]:
    return Gain().solution(_WORK)


def _worked_spread() -> list[Block]:
    return Spread().solution(_WORK)


def _worked_probabilities() -> list[Block]:
    return Probabilities().solution(_WORK)


FIGURES: Figures = {
    "divider": _divider,
    "tangent": _tangent,
    "spread": _spread,
    "drift": _drift,
    "trials": _trials,
    "distance": _distance,
    "critical": _critical,
    "worked-influence": _worked_influence,
    "worked-spread": _worked_spread,
    "worked-probabilities": _worked_probabilities,
}
