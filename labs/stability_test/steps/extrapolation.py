"""The forecast for the homogeneous batch, a year ahead."""

from collections.abc import Sequence
from statistics import fmean

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext
from numpy.polynomial.polynomial import polyval

from labs.kit import (
    Block,
    Calculation,
    Cell,
    Chart,
    Checkpoint,
    CommonCause,
    Derivation,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Series,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.charts import upright
from labs.kit.expressions import total
from labs.kit.units import PROBABILITY
from labs.stability_test.causes import StabilityCause as Why
from labs.stability_test.shared import batches
from labs.stability_test.shared.batches import Batch
from labs.stability_test.shared.drift import drift_chart, limit_line, polynomial
from labs.stability_test.shared.notation import COEFFICIENTS, MICROVOLT, MONTH
from labs.stability_test.steps.full_run import FullRun
from labs.stability_test.steps.short_run import alike_batch
from labs.stability_test.variant import (
    FULL_MONTHS,
    Variant,
)

_CURVE_POINTS = 13


class Extrapolation(Step[Variant]):
    id = "extrapolation"
    title = gettext_lazy("Extrapolate the drift")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [_horizon(work.variant), _first_instrument(alike_batch(work))]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Forecast the error of instrument 1 of the homogeneous batch at the time $T$. Then "
            "estimate the probability of no metrological failure $P(T)$: the share of all "
            "%(count)s instruments whose forecast is below the limit."
        )
        return [
            Text(text % {"count": batches.CONTROL_SIZE}),
            polynomial(work.variant.drift.order, "T"),
            _other_forecasts(alike_batch(work)),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "forecast": NumberField(_("Forecast Y(T) of instrument 1"), MICROVOLT),
            "survival": NumberField(_("Probability of no metrological failure P(T)"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        batch = alike_batch(work)
        return {
            "forecast": _forecast_key(batch, FullRun().result(work).short_months),
            "survival": _survival_key(batch, work.variant.limit),
        }

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        others, limit = alike_batch(work).forecasts[1:], work.variant.limit

        def survival(forecast: float) -> Key:
            return NumberKey(fmean(end < limit for end in (forecast, *others)))

        return {"survival": Derivation([(self.id, "forecast")], survival)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The full test showed that a polynomial of this order holds for a whole year. So the "
            "one fitted to the first months may be read at the time $T$, which is counted from "
            "the start of the test."
        )
        move = _(
            "Put the coefficients in with their signs. Then compare this forecast and each of the "
            "others with the limit, and count those that stay below it."
        )
        line = forecast_line(alike_batch(work).coefficients[0]).begun()
        return [Hint(idea, theory="extrapolation"), Hint(move, [line])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        _start, rate, *bends = _coefficients(alike_batch(work).coefficients[0])
        remaining = FULL_MONTHS - FullRun().result(work).short_months
        linear = Calculation("a_1 T", _("the linear term"), rate * _time(), MICROVOLT)
        points = {"linear": Checkpoint(linear, {Why.REMAINING_TIME: float(rate) * remaining})}
        for bend in bends:
            term = Calculation("a_2 T^2", _("the quadratic term"), bend * _time() ** 2, MICROVOLT)
            once = float(bend) * FULL_MONTHS
            wrong = {Why.BEND_LEFT_OUT: once, Why.TERM_SQUARED: once**2}
            points["quadratic"] = Checkpoint(term, wrong)
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        batch, limit = alike_batch(work), work.variant.limit
        below = [number for number, end in enumerate(batch.forecasts, 1) if end < limit]
        text = ngettext(
            "The forecast is below the limit of %(limit)s µV for instrument %(below)s.",
            "The forecast is below the limit of %(limit)s µV for instruments %(below)s.",
            len(below),
        )
        sound = Quantity("k", _("the number of forecasts below the limit"), len(below))
        size = Quantity("n", _("the number of instruments in the batch"), len(batch.forecasts))
        return [
            forecast_line(batch.coefficients[0]),
            Text(text % {"limit": Number(limit), "below": ", ".join(map(str, below))}),
            Calculation(
                "P(T)",
                _("the probability of no metrological failure"),
                sound / size,
                PROBABILITY,
                answers=(self.id, "survival"),
            ),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        batch, limit = alike_batch(work), work.variant.limit
        text = _(
            "By the forecasts, an instrument spends %(mean)s of the first %(whole)s months within "
            "the limit on average. This mean is truncated: an instrument that has not failed by "
            "then counts as %(whole)s months, so the mean time to a metrological failure is longer."
        ) % {"mean": Number(fmean(batch.lives(limit)), decimals=2), "whole": FULL_MONTHS}
        chart = _chart(batch, FullRun().result(work).short_months, limit)
        return [*self.solution(work), _forecasts(batch, limit), Text(text), chart]


def forecast_line(coefficients: Sequence[float]) -> Calculation:
    start, rate, *bends = _coefficients(coefficients)
    return Calculation(
        "Y(T)",
        _("the forecast error of instrument 1"),
        total([start, rate * _time(), *(bend * _time() ** 2 for bend in bends)]),
        MICROVOLT,
        answers=(Extrapolation.id, "forecast"),
    )


def _coefficients(values: Sequence[float]) -> list[Quantity]:
    meaning = _("the coefficients of its polynomial")
    return [Quantity(f"a_{power}", meaning, value) for power, value in enumerate(values)]


def _time() -> Quantity:
    return Quantity("T", _("the time of the forecast"), FULL_MONTHS, MONTH)


def _forecast_key(batch: Batch, short_months: int) -> NumberKey:
    coefficients, value = batch.coefficients[0], batch.forecasts[0]
    start, *others = coefficients
    wrong = {
        Why.REMAINING_TIME: float(polyval(FULL_MONTHS - short_months, coefficients)),
        Why.START_LEFT_OUT: value - start,
        Why.BEND_LEFT_OUT: start + sum(others) * FULL_MONTHS,
    }
    mistakes = [Mistake(slip, cause) for cause, slip in wrong.items()]
    terms = [a * FULL_MONTHS**power for power, a in enumerate(coefficients)]
    mistakes += [Mistake(value - 2 * term, Why.MINUS_LOST) for term in terms if term < 0]
    mistakes.append(Mistake(sum(map(abs, terms)), Why.MINUS_LOST))
    for bend in coefficients[2:]:
        squared = sum(terms[:2]) + (bend * FULL_MONTHS) ** 2
        mistakes.append(Mistake(squared, Why.TERM_SQUARED))
    return NumberKey(value, mistakes=mistakes).without_coinciding(MICROVOLT)


def _survival_key(batch: Batch, limit: float) -> NumberKey:
    value = batch.survival(limit)
    wrong = {
        CommonCause.FAILURE_PROBABILITY: 1 - value,
        Why.FIRST_LEFT_OUT: fmean(end < limit for end in batch.forecasts[1:]),
        Why.COUNT_FOR_SHARE: value * len(batch.forecasts),
    }
    return NumberKey.of(value, PROBABILITY, wrong)


def _horizon(variant: Variant) -> Table:
    rows: list[list[Cell]] = [
        [_("Time of the forecast T, months"), Number(FULL_MONTHS)],
        [_("Limit of the error, µV"), Number(variant.limit)],
    ]
    return Table("horizon", _("The requirement on stability"), [_("Quantity"), _("Value")], rows)


def _first_instrument(batch: Batch) -> Table:
    row = [Number(value) for value in batch.coefficients[0]]
    caption = _("Instrument 1 of the homogeneous batch, for Y in µV and t in months")
    return Table("first", caption, COEFFICIENTS[: len(row)], [row])


def _other_forecasts(batch: Batch) -> Table:
    rows = [[Number(n), Number(end, decimals=1)] for n, end in enumerate(batch.forecasts[1:], 2)]
    return Table(
        "others", _("Forecasts for the other instruments"), [_("No."), _("Y(T), µV")], rows
    )


def _forecasts(batch: Batch, limit: float) -> Table:
    figures = zip(batch.forecasts, batch.lives(limit), batch.true_ends, strict=True)
    rows = [
        [Number(number), *(Number(value, decimals=1) for value in row)]
        for number, row in enumerate(figures, 1)
    ]
    columns = [_("No."), _("Y(T), µV"), _("Forecast within the limit, months"), _("True error, µV")]
    return Table("forecasts", _("The forecasts, and the truth that they aim at"), columns, rows)


def _chart(batch: Batch, short_months: int, limit: float) -> Chart:
    times = np.linspace(0, FULL_MONTHS, _CURVE_POINTS).tolist()
    curves = [Series("", times, polyval(times, row).tolist()) for row in batch.coefficients]
    heights = [y for curve in curves for y in curve.y]
    series = [
        limit_line(limit),
        upright(_("End of the short test"), short_months, (min(heights), max(heights)), 1),
        *curves,
        Series(_("True error"), [FULL_MONTHS] * len(curves), batch.true_ends, "points", 1),
    ]
    description = _("Each polynomial goes on past the short test and ends near the true error.")
    return drift_chart("extrapolation", _("Extrapolated drift"), description, series)
