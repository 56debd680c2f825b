"""The theory page's charts. Most show one small imaginary batch, read once a month."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _
from numpy.polynomial.polynomial import polyval

from engine import stability, wald
from engine.laws import Normal
from engine.stability import Summary
from labs.kit import (
    Axis,
    Chart,
    Number,
    Position,
    Series,
    significant,
)
from labs.kit.charts import sliding, upright
from labs.stability_test.shared.batches import (
    HIGHEST_ORDER,
)
from labs.stability_test.shared.critical import tabled_t
from labs.stability_test.shared.drift import drift_axes, drift_chart, limit_line
from labs.stability_test.shared.sequential import sequential_chart
from labs.stability_test.shared.situations import CLASSES
from labs.stability_test.variant import (
    EXAMPLE,
    FULL_MONTHS,
)

MONTHS = [float(month) for month in range(FULL_MONTHS + 1)]
READINGS = [4, 15, 35, 46, 64, 73, 90, 97, 112, 118, 132, 135, 146]
"""Of one instrument, in µV."""

FULLY_TESTED = Summary(12, 15.0, 3.0)
CONTROL = Summary(8, 16.5, 2.4)
LEVEL = 0.05

_LIMIT, _SEEN = 160, 4
_RATES = (11.5, 13, 14.5, 16, 18, 19.5)
_BEND = -0.018
_WALD_READINGS = (4.9, 3.8, 6.1, 7.2, 7.9, 6.6, 7.5)


def residual_sums() -> list[float]:
    fits = (stability.fit_polynomials(MONTHS, [READINGS], m) for m in range(HIGHEST_ORDER + 1))
    return [significant(float(fit.squares[0]), 4) for fit in fits]


def fitted(order: int, months: int = FULL_MONTHS) -> list[float]:
    """The coefficients that the first ``months`` of readings give."""
    fit = stability.fit_polynomials(MONTHS[: months + 1], [READINGS[: months + 1]], order)
    return [significant(value, 4) for value in fit.coefficients[0].tolist()]


def drift() -> Chart:
    return drift_chart(
        "drift",
        _("Six instruments of one type: the two fastest fail within a year"),
        _("Six errors grow with time, and two of them cross the limit."),
        [*(_path("", rate) for rate in _RATES), limit_line(_LIMIT)],
    )


def classes() -> Chart:
    known, ahead, own = _("What is known"), _("The forecast"), _RATES[3]
    seen = [_path("", rate, 0, _SEEN) for rate in _RATES]
    one = _path(known, own, 0, _SEEN)
    whole = [_path("", rate, tone=2) for rate in _RATES if rate != own]

    def forecast(name: str, rate: float) -> Series:
        return replace(_path(name, rate, _SEEN, tone=1), style="dashed")

    def fan(spread: float) -> list[Series]:
        """From the end of the instrument's known drift, to either side of its extension."""
        middle = forecast(ahead, own)
        ends = ([y + side * spread * i for i, y in enumerate(middle.y)] for side in (-1, 1))
        return [replace(middle, name=name, y=y) for name, y in zip((ahead, ""), ends, strict=True)]

    cases = {
        "individual": (
            [one, forecast(ahead, own)],
            _("One curve is extended, with nothing to check it against."),
        ),
        "ensemble": (
            [one, *seen, forecast(ahead, _RATES[0]), forecast("", _RATES[-1])],
            _("Many early curves give the band in which the whole type will lie."),
        ),
        "posterior": (
            [replace(whole[0], name=_("Earlier instruments")), *whole[1:], one, *fan(1.2)],
            _("The whole lives of others give a narrow band for this one instrument."),
        ),
    }
    positions = [
        Position(Number(number), series, f"{CLASSES[name]}. {remark}")
        for number, (name, (series, remark)) in enumerate(cases.items(), 1)
    ]
    return sliding(
        "classes",
        _("What each class of forecast starts from, and what it gives"),
        _("Solid curves are known, and dashed ones go on from them to the end of the year."),
        *drift_axes([0, 190]),
        _("Class of forecast"),
        positions,
    )


def budget() -> Chart:
    bench, positions = EXAMPLE.bench, []
    temperature, supply, humidity = bench.influences
    for held in range(1, 7):
        fixed = (humidity.coefficient * held) ** 2
        found = stability.equal_shares(
            bench.sd**2, bench.own_sd**2 + fixed, [temperature.coefficient, supply.coefficient]
        )
        series = [
            Series(_("Cannot be changed"), [0, 1], [bench.own_sd**2, fixed], "bars", 1),
            Series(_("Equal shares"), [2, 3, 4], [found.share] * 3, "bars"),
        ]
        remark = _("The temperature must then be held to %(sd)s °C.")
        remark %= {"sd": Number(math.sqrt(found.variances[0]), 2)}
        positions.append(Position(f"{held}\u00a0%", series, remark))
    return sliding(
        "budget",
        _("The five parts always add up to σ² = 4 µV²"),
        _("The more the humidity takes, the smaller the three equal shares become."),
        Axis(_("Part of the budget"), names=["σ₀²", "b₃²σ₃²", "b₁²σ₁²", "b₂²σ₂²", "ξ"]),
        Axis(_("Variance, µV²"), limits=(0, 3.6)),
        _("Standard deviation of the humidity σ₃"),
        positions,
        start=2,
    )


def orders() -> Chart:
    positions = []
    for order, left in enumerate(residual_sums()):
        series = [_readings(), _curve(_("Fitted polynomial"), fitted(order))]
        remark = _("The residual sum of squares is %(sum)s µV².") % {"sum": Number(left)}
        positions.append(Position(Number(order), series, remark))
    return sliding(
        "orders",
        _("Polynomials of orders 0 to 3 through the same 13 readings"),
        _("The fit improves up to order 2, and order 3 changes almost nothing."),
        *drift_axes([0, _LIMIT]),
        _("Order m"),
        positions,
        start=1,
    )


def welch() -> Chart:
    x, positions = np.linspace(11, 23, 97), []

    def bell(name: str, sample: Summary, tone: int) -> Series:
        law = Normal(sample.mean, sample.sd / math.sqrt(sample.size), truncated=False)
        return Series(name, x.tolist(), law.density(x).tolist(), tone=tone)

    for mean in (15, 15.5, 16.5, 17, 18, 19, 20):
        control = replace(CONTROL, mean=mean)
        test = stability.welch(FULLY_TESTED, control)
        if test.statistic > tabled_t(test.freedom, LEVEL):
            remark = _("t = %(t)s: the batches differ.")
        else:
            remark = _("t = %(t)s: chance can explain this gap.")
        series = [bell(_("Fully tested"), FULLY_TESTED, 0), bell(_("Control batch"), control, 1)]
        positions.append(Position(Number(mean), series, remark % {"t": Number(test.statistic, 4)}))
    return sliding(
        "welch",
        _("Each bell shows where its batch's true mean may lie"),
        _("As the control batch's mean moves away, the two bells overlap less and less."),
        Axis(_("Mean of a₁, µV per month"), limits=(11, 23)),
        Axis(_("Probability density")),
        _("Mean M of the control batch"),
        positions,
        start=2,
    )


def shortened() -> Chart:
    positions = []
    for months in range(3, 10):
        coefficients = fitted(2, months)
        series = [
            _readings(),
            _curve(_("The forecast"), coefficients),
            upright(_("End of the short test"), months, (0, _LIMIT)),
        ]
        remark = _("The forecast for month 12 is %(forecast)s µV, and the reading is %(true)s µV.")
        end = Number(float(polyval(FULL_MONTHS, coefficients)), decimals=0)
        positions.append(
            Position(Number(months), series, remark % {"forecast": end, "true": READINGS[-1]})
        )
    return sliding(
        "shortened",
        _("A polynomial of order 2, fitted only to the readings up to the dashed line"),
        _("A forecast from a few months may miss widely, and settles as the test gets longer."),
        *drift_axes([0, 220]),
        _("Months used"),
        positions,
        start=4,
    )


def sequential() -> Chart:
    positions = []
    for risk in (0.001, 0.01, 0.05, 0.15, 0.3):
        plan = replace(EXAMPLE.plan, alpha=risk, beta=risk)
        stages = wald.follow(plan, _WALD_READINGS)
        remark = _("The instrument is accepted at reading %(number)s.") % {"number": len(stages)}
        positions.append(Position(Number(risk), sequential_chart(plan, stages).series, remark))
    chart = sequential_chart(EXAMPLE.plan, EXAMPLE.stages)
    return sliding(
        chart.name,
        _("The smaller the risks, the wider the funnel and the longer the test"),
        chart.description,
        chart.x,
        replace(chart.y, limits=(-0.05, 0.17)),
        _("Risks α = β"),
        positions,
        start=2,
    )


def _path(name: str, rate: float, start: int = 0, end: int = FULL_MONTHS, tone: int = 0) -> Series:
    months = MONTHS[start : end + 1]
    return Series(name, months, [rate * t * (1 + _BEND * t) for t in months], tone=tone)


def _readings() -> Series:
    return Series(_("The readings"), MONTHS, READINGS, "points")


def _curve(name: str, coefficients: Sequence[float]) -> Series:
    return Series(name, MONTHS, polyval(MONTHS, coefficients).tolist(), tone=1)
