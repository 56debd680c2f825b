"""The lab's charts."""

from collections.abc import Sequence

import numpy as np
from django.utils.translation import gettext as _
from numpy.polynomial.polynomial import polyval

from engine.wald import Performance, Plan, Stage
from labs.kit import Axis, Chart, Series
from labs.kit.charts import around, level, upright
from labs.stability_test.batches import Batch, FullTest, times_until
from labs.stability_test.variant import FULL_MONTHS, PLANNED_READINGS

_CURVE_POINTS = 13


def full_test(full: FullTest, limit: float) -> Chart:
    times, (first, *others) = times_until(FULL_MONTHS).tolist(), full.readings
    series = [
        *(Series("", times, readings) for readings in others),
        Series(_("Instrument 1"), times, first, "points", 1),
        level(_("Limit of the error"), limit, (0, FULL_MONTHS)),
    ]
    description = _("Each instrument's error grows with time, at a rate of its own.")
    return _drift("full-test", _("Drift in the full test"), description, series)


def extrapolation(batch: Batch, short_months: int, limit: float) -> Chart:
    times = np.linspace(0, FULL_MONTHS, _CURVE_POINTS).tolist()
    curves = [Series("", times, polyval(times, row).tolist()) for row in batch.coefficients]
    heights = [y for curve in curves for y in curve.y]
    series = [
        level(_("Limit of the error"), limit, (0, FULL_MONTHS)),
        upright(_("End of the short test"), short_months, (min(heights), max(heights)), 1),
        *curves,
        Series(_("True error"), [FULL_MONTHS] * len(curves), batch.true_ends, "points", 1),
    ]
    description = _("Each polynomial goes on past the short test and ends near the true error.")
    return _drift("extrapolation", _("Extrapolated drift"), description, series)


def sequential_test(plan: Plan, stages: Sequence[Stage]) -> Chart:
    """The first bounds are too far apart to leave the later ones readable, and are cut off."""
    counts, rates = range(1, PLANNED_READINGS + 1), [stage.rate for stage in stages]
    low, high = zip(*map(plan.bounds, counts), strict=True)
    taken = counts[: len(stages)]
    return Chart(
        "sequential-test",
        _("Wald's test, reading by reading"),
        _("The two bounds close in, and the test goes on while the estimate lies between them."),
        Axis(_("Readings taken"), limits=around(counts)),
        Axis(_("Rate of drift, µV/h"), limits=around([*rates, low[1], high[1]])),
        [
            Series(_("Rejection bound"), counts, high, "dashed", 1),
            Series(_("Acceptance bound"), counts, low, "dashed", 2),
            Series("", taken, rates),
            Series(_("Estimate of the rate"), taken, rates, "points"),
        ],
    )


def operating_characteristic(plan: Plan, points: Sequence[Performance]) -> Chart:
    rates, accepted = [point.rate for point in points], [point.accepted for point in points]
    stated = [plan.accept_rate, plan.reject_rate], [1 - plan.alpha, plan.beta]
    return Chart(
        "operating-characteristic",
        _("The operating characteristic of the test"),
        _("The faster an instrument drifts, the less often it is accepted."),
        Axis(_("True rate, µV/h"), limits=around(rates)),
        Axis(_("Share of instruments accepted"), limits=(0, 1.02)),
        [
            Series(_("Simulated tests"), rates, accepted),
            Series(_("Stated 1 − α and β"), *stated, "points", 1),
            *(upright("", rate, (0, 1)) for rate in stated[0]),
        ],
    )


def _drift(name: str, caption: str, description: str, series: Sequence[Series]) -> Chart:
    across = Axis(_("t, months"), limits=(0, FULL_MONTHS + 0.5))
    up = Axis(_("Error Y, µV"), limits=around([y for curve in series for y in curve.y]))
    return Chart(name, caption, description, across, up, series)
