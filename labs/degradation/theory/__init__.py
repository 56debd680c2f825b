"""The pictures and the worked lines of the theory page."""

from dataclasses import replace
from decimal import Decimal
from statistics import NormalDist

import numpy as np
from django.utils.translation import gettext as _

from engine import degradation
from engine.degradation import Model, Moments, probability_within, share_within
from labs.degradation.shared import transistors
from labs.degradation.shared.batch import Batch
from labs.degradation.shared.drift import Drift, Row
from labs.degradation.shared.gaps import Gap
from labs.degradation.shared.notation import figure, hours, share
from labs.degradation.shared.study import Halves, Study
from labs.degradation.steps import within_norm
from labs.degradation.steps.error import error_lines, relative_error
from labs.degradation.steps.forecast import equations
from labs.degradation.steps.regression import regressions
from labs.degradation.steps.sums import (
    moment_lines,
    origin_quantity,
    sum_of_deviations,
    sum_of_squares,
)
from labs.degradation.variant import EXAMPLE
from labs.kit import Axis, Block, Chart, Figures, Number, Position, Quantity, Series, charts
from labs.kit.charts import around
from labs.kit.expressions import total
from labs.kit.units import PLAIN

_LEAST_GAIN = 20
_NORM = (_LEAST_GAIN, None)
_MODEL, _START = Model((0.98, 0.1, -2e-4), (0.01, 0.95, -2e-5)), Moments(26, 4)
"""The page's own small case, which is no student's."""


def _batch(parts: int) -> Batch:
    ageing = replace(transistors.PARAMETERS["gain"].usual, mean=26, sd=4, drift=-0.14)
    return transistors.simulated("gain", ageing, parts, np.random.default_rng(3))


def _time_axis() -> Axis:
    return Axis(_("Time t, h"), limits=(0, 18_000))


def _drift() -> Chart:
    batch = _batch(30)
    rows = [row for row in batch.values.tolist() if row[0] >= _LEAST_GAIN][:20]
    kinds = {True: (_("Stays within the norm"), 0), False: (_("Ends outside the norm"), 1)}
    series, named = [], set()
    for row in rows:
        name, tone = kinds[row[-1] >= _LEAST_GAIN]
        series.append(Series("" if tone in named else name, batch.times, row, tone=tone))
        named.add(tone)
    return Chart(
        "drift",
        _("The gain of twenty transistors of one batch; each line is one part"),
        _("All the lines slope down, and the lowest of them cross the limit of the norm."),
        _time_axis(),
        Axis(_("Gain y"), limits=around(y for row in rows for y in row)),
        [*series, charts.level(_("Limit of the norm"), _LEAST_GAIN, (0, 18_000))],
    )


def _bell() -> Chart:
    gains, positions = np.linspace(8, 40, 129).tolist(), []
    good = [y for y in gains if y >= _LEAST_GAIN]
    for time in range(0, 17_501, 2500):
        law = _MODEL.at(_START, time)
        density = NormalDist(law.mean, law.sd).pdf
        series = [
            Series("", good, [*map(density, good)], "area"),
            Series("", gains, [*map(density, gains)]),
            charts.upright(_("Limit of the norm"), _LEAST_GAIN, (0, 0.11)),
        ]
        shown = (figure(law.mean, 2), figure(law.sd, 2), share(probability_within(law, _NORM)))
        positions.append(Position(hours(time), series, "m = {}; σ = {}; P = {}".format(*shown)))
    return charts.sliding(
        "bell",
        _("The batch's gain at one time; the shaded area is the probability P"),
        _("As time passes the bell moves left, and more of its area falls below the limit."),
        Axis(_("Gain y"), limits=(gains[0], gains[-1])),
        Axis(_("Density")),
        _("Time t"),
        positions,
        start=4,
    )


def _groups() -> Chart:
    return regressions(Study(EXAMPLE, Halves.of(_batch(200), np.random.default_rng(1))))[0]


def _chance() -> Chart:
    rng, times, positions = np.random.default_rng(2), transistors.TIMES[1:], []
    laws = [_MODEL.at(_START, time) for time in times]
    exactly, scores = [probability_within(law, _NORM) for law in laws], rng.standard_normal(3000)
    for size in (20, 50, 100, 300, 1000, 3000):
        seen = [share_within(law.mean + law.sd * scores[:size], _NORM) for law in laws]
        series = [
            Series(_("Forecast P"), times, exactly),
            Series(_("Observed P*"), times, seen, "points", 1),
        ]
        error = Number(100 * degradation.mean_error(exactly, seen), decimals=1)
        positions.append(Position(Number(size), series, f"Δ = {error}\u00a0%"))
    return charts.sliding(
        "chance",
        _("A perfect model against control samples of different sizes"),
        _("The points of a small sample stray from the line, and those of a large one keep to it."),
        _time_axis(),
        Axis("P", limits=(0.55, 1.02)),
        _("Parts in the control sample"),
        positions,
        start=2,
    )


def _worked_moments() -> list[Block]:
    deviations = [
        Quantity(f"d_{n}", _("the deviations"), d) for n, d in enumerate((-3, -1, 2, 4, 8), 1)
    ]
    plain = sum_of_deviations(total(deviations), PLAIN)
    squares = sum_of_squares(total(d**2 for d in deviations))
    return [plain, squares, *moment_lines(5, origin_quantity(Decimal(20), PLAIN), plain, squares)]


def _worked_normality() -> list[Block]:
    return [*Gap(_START, size=64, reading=24, count=28, is_inclusive=True).lines()]


def _worked_drift() -> list[Block]:
    first, last = Row(_START, 5000, 24.98), Row(_START, 10_000, 23.83)
    return [*Drift("a", _MODEL.mean_coefficients[:2], (first,), last).lines()]


def _worked_forecast() -> list[Block]:
    mean, sd = equations(_MODEL, _START, 10_000, PLAIN)
    scores = within_norm.scores(mean, sd, _NORM)
    line = within_norm.probability_line(scores)
    return [mean, sd, *scores.values(), line, *within_norm.by_table(scores)]


def _worked_error() -> list[Block]:
    errors = [relative_error(1, 5000, (0.8911, 0.91)), relative_error(2, 10_000, (0.8426, 0.82))]
    return [*errors, *error_lines(errors)]


FIGURES: Figures = {
    "drift": _drift,
    "bell": _bell,
    "groups": _groups,
    "chance": _chance,
    "worked-moments": _worked_moments,
    "worked-normality": _worked_normality,
    "worked-drift": _worked_drift,
    "worked-forecast": _worked_forecast,
    "worked-error": _worked_error,
}
