"""The verification interval, by Chebyshev's bound and by the normal law."""

from collections.abc import Mapping
from statistics import NormalDist

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import drift
from engine.drift import Moments, normal_factor
from labs.drift.causes import DriftCause
from labs.drift.shared.chain import (
    error_limit,
    instrument_table,
    proposed_time,
    risk_key,
    risk_lines,
    score_checkpoint,
)
from labs.drift.shared.instrument import RATE_HOURS, Instrument
from labs.drift.shared.tables import values_table
from labs.drift.steps.total_drift import mean_rate, rate_deviation
from labs.drift.variant import Variant
from labs.kit import (
    Axis,
    Block,
    Calculation,
    Chart,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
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
from labs.kit.charts import level
from labs.kit.expressions import Expression, sqrt
from labs.kit.printed import phi_table
from labs.kit.units import HOUR, PERCENT, PROBABILITY

_POINTS = 61


class Interval(Step[Variant]):
    id = "interval"
    title = gettext_lazy("The verification interval")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [instrument_table(work.variant.instrument), phi_table()]

    def task(self, work: Work[Variant]) -> list[Block]:
        intervals = _(
            "At most a share $\\alpha$ of the instruments may be beyond $\\pm \\Delta$ when they "
            "come for verification. Find the longest interval, in hours, in two ways: $T_1$ by "
            "Chebyshev's bound, which holds for any law of the rate, and $T_2$ by the normal law. "
            "The error drifts upwards, so under the normal law neglect the lower limit."
        )
        risk = _(
            "Then find the probability $Q$ of a metrological failure at the proposed time $t$, by "
            "the normal law. Put $t$ in thousands of hours. For a negative $z$, use "
            "$1 - \\Phi(z) = \\Phi(-z)$."
        )
        return [
            Text(intervals),
            _rate_table(work.variant.instrument),
            Formula(r"T_j = \frac{1000 \Delta}{M + k_j \sigma}"),
            Formula(r"1 / k_1^2 = \alpha, \quad \Phi(k_2) = 1 - \alpha"),
            Text(risk),
            Formula(r"z = \frac{\Delta - M t}{\sigma t}, \quad Q = 1 - \Phi(z)"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "chebyshev": NumberField(_("Interval by Chebyshev's bound T₁"), HOUR),
            "normal": NumberField(_("Interval by the normal law T₂"), HOUR),
            "risk": NumberField(_("Q at t, without zeroing"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**_keys(work.variant.instrument)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The interval ends when the upper bound on the error reaches the limit. The two ways "
            "differ only in the factor before $\\sigma$, and both factors follow from $\\alpha$. "
            "The coverage factor of the step before is not used here."
        )
        move = _(
            "The first factor is below. For the second, read the table of $\\Phi$ backwards: find "
            "the entry nearest to %(level)s, and add the headings of its row and its column."
        )
        rest = _(
            "For $Q$, first find the mean and the standard deviation of the error at the time "
            "$t$. Then round $z$ to two decimals, and look it up in the same table."
        )
        own = work.variant.instrument
        return [
            Hint(idea, theory="interval"),
            Hint(move % {"level": Number(1 - own.risk)}, [_factors(own)[0].begun()]),
            Hint(rest, [line.begun() for line in _error(own)], theory="risk"),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        own = work.variant.instrument
        (cautious, normal), (mean, deviation) = _factors(own), _error(own)
        of_cautious, of_normal = _wrong_factors(own)
        score, _risk = risk_lines(own, mean, deviation, self.id)
        return {
            "chebyshev_factor": Checkpoint(cautious, of_cautious),
            "normal_factor": Checkpoint(normal, of_normal),
            "mean": Checkpoint(mean, {DriftCause.TIME_LEFT_OUT: own.rate.mean}),
            "deviation": Checkpoint(deviation, {DriftCause.TIME_LEFT_OUT: own.rate.deviation}),
            "score": score_checkpoint(own, own.free_error, score),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        own = work.variant.instrument
        (cautious, normal), (mean, deviation) = _factors(own), _error(own)
        lookup = _(
            "By the normal law, the factor is the argument at which the standard normal "
            "distribution function $\\Phi$ equals $1 - \\alpha$:"
        )
        found = rf"\Phi(k_2) = {Number(1 - own.risk).tex}, \quad k_2 = {normal.printed().tex}"

        def interval(symbol: str, meaning: str, factor: Expression, field: str) -> Calculation:
            time = RATE_HOURS * error_limit(own) / (mean_rate(own) + factor * rate_deviation(own))
            return Calculation(symbol, meaning, time, HOUR, answers=(self.id, field))

        return [
            cautious,
            interval("T_1", _("the interval by Chebyshev's bound"), cautious, "chebyshev"),
            Text(lookup),
            Formula(found),
            interval("T_2", _("the interval by the normal law"), normal, "normal"),
            mean,
            deviation,
            *risk_lines(own, mean, deviation, self.id),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*self.solution(work), risks_chart(work.variant.instrument)]


def _factors(instrument: Instrument) -> tuple[Calculation, Quantity]:
    meaning = _("the allowed probability of a metrological failure")
    allowed = Quantity(r"\alpha", meaning, instrument.risk)
    return (
        Calculation("k_1", _("the factor by Chebyshev's bound"), 1 / sqrt(allowed)),
        Quantity("k_2", _("the factor by the normal law"), instrument.factors[1]),
    )


def _error(instrument: Instrument) -> tuple[Calculation, Calculation]:
    time = proposed_time(instrument)
    mean, deviation = mean_rate(instrument) * time, rate_deviation(instrument) * time
    return (
        Calculation("m", _("the mean error at the proposed time"), mean, PERCENT),
        Calculation("S", _("the standard deviation of that error"), deviation, PERCENT),
    )


def _wrong_factors(instrument: Instrument) -> list[dict[DriftCause, float]]:
    (cautious, normal), risk = instrument.factors, instrument.risk
    return [
        {
            DriftCause.FACTOR_NOT_ROOTED: 1 / risk,
            DriftCause.GIVEN_FACTOR: instrument.factor,
            DriftCause.METHODS_SWAPPED: normal,
        },
        {
            DriftCause.BOTH_TAILS: normal_factor(risk / 2),
            DriftCause.GIVEN_FACTOR: instrument.factor,
            DriftCause.METHODS_SWAPPED: cautious,
            DriftCause.LEVEL_FOR_FACTOR: 1 - risk,
            DriftCause.TABLE_READ_FORWARDS: NormalDist().cdf(1 - risk),
        },
    ]


def _keys(instrument: Instrument) -> dict[str, NumberKey]:
    def key(factor: float, wrong_factors: Mapping[DriftCause, float]) -> NumberKey:
        right, spread = instrument.interval(factor), factor * instrument.rate.deviation
        mistakes = {cause: instrument.interval(wrong) for cause, wrong in wrong_factors.items()} | {
            DriftCause.SPREAD_LEFT_OUT: instrument.interval(0),
            DriftCause.MEAN_LEFT_OUT: RATE_HOURS * instrument.limit / spread,
            DriftCause.WHOLE_BAND: 2 * right,
        }
        # The table's k of 2 is near the two-tailed 1.96. With both listed, the nearer one wins.
        given = {DriftCause.GIVEN_FACTOR: mistakes.pop(DriftCause.GIVEN_FACTOR)}
        groups = (NumberKey.of(right, HOUR, group).mistakes for group in (mistakes, given))
        return NumberKey(right, mistakes=[mistake for group in groups for mistake in group])

    error, limit = instrument.free_error, instrument.limit
    cautious, normal = map(key, instrument.factors, _wrong_factors(instrument))
    of_risk = {
        DriftCause.MEAN_LEFT_OUT: Moments(0, error.deviation).normal_risk(limit) / 2,
        DriftCause.TIME_LEFT_OUT: Moments(error.mean, instrument.rate.deviation).normal_risk(limit),
    }
    return {"chebyshev": cautious, "normal": normal, "risk": risk_key(instrument, error, of_risk)}


def _rate_table(instrument: Instrument) -> Table:
    values = {
        _("Mean drift rate M, % per 1000 h"): Number(instrument.rate.mean),
        _("Its standard deviation σ, % per 1000 h"): Number(instrument.rate.deviation, 4),
    }
    return values_table("rate", _("The drift of the whole chain"), values)


def risks_chart(instrument: Instrument) -> Chart:
    times, rate = np.linspace(0, instrument.time, _POINTS).tolist(), drift.total(instrument.hourly)
    errors, limit = [rate.over(time) for time in times], instrument.limit
    return Chart(
        "risks",
        _("The probability of a metrological failure"),
        _("Two rising curves. Chebyshev's bound reaches the level α sooner than the normal law."),
        Axis(_("Time, h")),
        Axis("Q", limits=(0, 0.3)),
        [
            Series(
                _("Chebyshev's bound"), times, [e.chebyshev_risk(limit) for e in errors], tone=1
            ),
            Series(_("Normal law"), times, [e.normal_risk(limit) for e in errors]),
            level("α", instrument.risk, (0, instrument.time)),
        ],
    )
