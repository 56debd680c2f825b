"""The forecast's mean error, and the verdict on the model."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from statistics import fmean

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.degradation.causes import DegradationCause
from labs.degradation.shared.labels import quantities
from labs.degradation.shared.notation import exact, hours, share
from labs.degradation.shared.study import KEPT_STUDIES, Study, rms_percent
from labs.degradation.steps.forecast import Forecast
from labs.degradation.steps.observed import Observed
from labs.degradation.steps.sample import study_of
from labs.degradation.variant import Variant
from labs.kit import (
    Axis,
    Block,
    Calculation,
    Cell,
    Chart,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Derivation,
    Field,
    Formula,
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
    significant,
)
from labs.kit.charts import around
from labs.kit.expressions import sqrt, total
from labs.kit.units import PERCENT


class MeanError(Step[Variant]):
    id = "error"
    title = gettext_lazy("Mean error of the forecast")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        study = study_of(work)
        text = _(
            "The platform has found the forecast probability $P_i$ and the observed one $P_i^*$ "
            "for the other times too. From this table, find the mean error $\\Delta$ over the $k$ "
            "times, in per cent. Keep four significant digits on the way. The model is fit for use "
            "if $\\Delta$ does not exceed the allowed error."
        )
        return [
            Text(text),
            *_none_observed_rule(study),
            Formula(
                r"\Delta = \sqrt{\frac{1}{k} \sum_i \left(\frac{P_i - P_i^*}{P_i^*}\right)^2} "
                r"\cdot 100\,\%"
            ),
            _comparison(study),
            _allowed_error(work.variant),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        verdicts = {"fit": _("Fit for forecasting"), "unfit": _("Not fit for forecasting")}
        return {
            "error": NumberField(_("Mean error Δ of the forecast"), PERCENT),
            "verdict": ChoiceField(_("The model of degradation"), verdicts),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        study = study_of(work)
        return {"error": _error_key(study), "verdict": verdict_key(study)}

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        def verdict(error: float) -> Key:
            return ChoiceKey("fit" if error <= work.variant.allowed_error else "unfit")

        return {"verdict": Derivation([(self.id, "error")], verdict)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        errors = _errors(study_of(work))
        idea = _(
            "Each row of the table gives one relative error: by what share the forecast missed "
            "the observed value. Errors of opposite signs would cancel, so average their squares, "
            "and then take the root."
        )
        move = _(
            "Here is the first relative error. Find the others in the same way, square each, and "
            "add the squares. Divide by $k$ = %(count)s, take the root, and turn it into per cent."
        )
        verdict = _(
            "For the verdict, compare your $\\Delta$ with the allowed error, both in per cent. "
            "The smaller $\\Delta$, the better the model."
        )
        return [
            Hint(idea, theory="check"),
            Hint(move % {"count": len(errors)}, [errors[0].begun()]),
            Hint(verdict),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        study = study_of(work)
        errors, (p, seen) = _errors(study), study.pairs[0]
        by_ratios = [significant(p / seen, 4) - 1 for p, seen in study.pairs]
        of_first = {DegradationCause.ABSOLUTE_ERRORS: p - seen}
        of_first |= {DegradationCause.DIVIDED_BY_FORECAST: 1 - seen / p} if p else {}
        of_sum = {
            DegradationCause.ABSOLUTE_ERRORS: sum((p - seen) ** 2 for p, seen in study.pairs),
            DegradationCause.SQUARE_OF_SUM: sum(map(float, errors)) ** 2,
        }
        return {
            "first": Checkpoint(errors[0], of_first, by_ratios[:1]),
            "squares": Checkpoint(error_lines(errors)[0], of_sum, [sum(e**2 for e in by_ratios)]),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        study = study_of(work)
        errors, times = _errors(study), [at.time for at in study.comparisons if at.observed]
        squares, mean = error_lines(errors)
        rows = [
            [exact(time), error.printed(), Number(error.exact**2, 4)]
            for time, error in zip(times, errors, strict=True)
        ]
        text = (
            _("The error is within the allowed %(allowed)s: the model is fit for use.")
            if verdict_key(study).value == "fit"
            else _("The error exceeds the allowed %(allowed)s: the model is not fit for use.")
        )
        return [
            *_none_observed_rule(study),
            errors[0],
            Table("errors", _("The relative error at each time"), [_("t, h"), "δ", "δ²"], rows),
            squares,
            replace(mean, answers=(self.id, "error")),
            Text(text % {"allowed": f"{Number(work.variant.allowed_error)}\u00a0%"}),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*self.solution(work), _chart(study_of(work))]


def relative_error(
    number: int, time: float, pair: tuple[float, float], *, is_typed: bool = False
) -> Calculation:
    """Of a forecast and an observed probability. Those of one time are the student's own."""
    forecast = Quantity(f"P_{number}", _("the forecast probability"), share(pair[0]))
    seen = Quantity(f"P_{number}^*", _("the observed probability"), share(pair[1]))
    if is_typed:
        forecast = replace(forecast, answers=(Forecast.id, "predicted"))
        seen = replace(seen, answers=(Observed.id, "observed"))
    meaning = _("the relative error at %(time)s") % {"time": hours(time)}
    return Calculation(rf"\delta_{number}", meaning, (forecast - seen) / seen)


def error_lines(errors: Sequence[Calculation]) -> tuple[Calculation, Calculation]:
    """The sum of the squares, and the mean error."""
    squares = Calculation(
        "S",
        _("the sum of the squared relative errors"),
        total(error**2 for error in errors),
        formula=r"\sum_i \delta_i^2",
        where={r"\delta_i": _("the relative error at each of the times")},
    )
    count = Quantity("k", _("the number of times compared"), len(errors))
    meaning = _("the forecast's mean error")
    return squares, Calculation(r"\Delta", meaning, sqrt(squares / count) * 100, PERCENT)


def _errors(study: Study) -> list[Calculation]:
    times = [at.time for at in study.comparisons if at.observed]
    return [
        relative_error(number, time, pair, is_typed=time == study.variant.time)
        for number, (time, pair) in enumerate(zip(times, study.pairs, strict=True), 1)
    ]


@lru_cache(KEPT_STUDIES)
def _error_key(study: Study) -> NumberKey:
    pairs, value, k = study.pairs, study.error, len(study.pairs)
    errors = [p / seen - 1 for p, seen in pairs]
    mistakes = [
        Mistake(rms_percent(p - seen for p, seen in pairs), DegradationCause.ABSOLUTE_ERRORS),
        Mistake(value * math.sqrt(k), DegradationCause.NOT_AVERAGED),
        Mistake(100 * fmean(map(abs, errors)), DegradationCause.MEAN_OF_SIZES),
        Mistake(value**2 / 100, DegradationCause.ROOT_LEFT_OUT),
    ]
    if all(p for p, _seen in pairs):
        by_forecast = rms_percent(seen / p - 1 for p, seen in pairs)
        mistakes.append(Mistake(by_forecast, DegradationCause.DIVIDED_BY_FORECAST))
    mistakes += [
        Mistake(value**2, DegradationCause.ROOT_LEFT_OUT),
        *(
            Mistake(value * math.sqrt(k / divisor), DegradationCause.TIMES_MISCOUNTED)
            for divisor in (k - 1, k + 1)
            if divisor
        ),
        Mistake(100 * abs(fmean(errors)), DegradationCause.SIGNED_MEAN),
        Mistake(100 * abs(sum(errors)) / math.sqrt(k), DegradationCause.SQUARE_OF_SUM),
        Mistake(value / math.sqrt(k), DegradationCause.DIVIDED_AFTER_ROOT),
    ]
    return NumberKey(value, study.other_errors, mistakes).without_coinciding(PERCENT)


def verdict_key(study: Study) -> ChoiceKey:
    is_fit = study.error <= study.variant.allowed_error
    right, other = ("fit", "unfit") if is_fit else ("unfit", "fit")
    return ChoiceKey(right, [other] if study.is_at_border else [])


def _none_observed_rule(study: Study) -> list[Block]:
    if all(at.observed for at in study.comparisons):
        return []
    text = _("A time with $P^* = 0$ has no relative error. It is left out of the sum and of $k$.")
    return [Text(text)]


def _comparison(study: Study) -> Table:
    rows = [[exact(at.time), share(at.predicted), share(at.observed)] for at in study.comparisons]
    caption = _("The probability of meeting the norm, for the control sample")
    return Table("comparison", caption, [_("t, h"), _("Forecast P"), _("Observed P*")], rows)


def _allowed_error(variant: Variant) -> Table:
    rows: list[list[Cell]] = [[_("Allowed mean error, per cent"), Number(variant.allowed_error)]]
    return quantities("allowed", _("The requirement on the model"), rows)


def _chart(study: Study) -> Chart:
    times = [at.time for at in study.comparisons]
    predicted = [at.predicted for at in study.comparisons]
    observed = [at.observed for at in study.comparisons]
    low, high = around([*predicted, *observed], least=0.05)
    return Chart(
        "probabilities",
        _("The forecast and the control sample"),
        _("The forecast probability as a line, and the observed one as points."),
        Axis(_("Time t, h"), limits=(0, 1.05 * times[-1])),
        Axis("P", limits=(max(low, -0.02), min(high, 1.02))),
        [
            Series(_("Forecast P"), times, predicted),
            Series(_("Observed P*"), times, observed, "points", 1),
        ],
    )
