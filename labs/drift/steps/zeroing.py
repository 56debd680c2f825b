"""What regular zeroing gains: for some links of the chain, and for a whole instrument."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine.upkeep import period_reliability
from labs.drift.causes import DriftCause
from labs.drift.shared.chain import (
    instrument_table,
    link_deviation,
    link_mean,
    links_table,
    proposed_time,
    risk_key,
    risk_lines,
    score_checkpoint,
)
from labs.drift.shared.instrument import RATE_HOURS, Instrument
from labs.drift.shared.tables import values_table
from labs.drift.variant import Renewal, Variant
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.expressions import sqrt, total
from labs.kit.printed import phi_table
from labs.kit.units import HOUR, PERCENT, PROBABILITY


class Zeroing(Step[Variant]):
    id = "zeroing"
    title = gettext_lazy("Regular zeroing")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        own = work.variant.instrument
        tables = (links_table, instrument_table, _zeroing_table)
        return [*(table(own) for table in tables), phi_table()]

    def task(self, work: Work[Variant]) -> list[Block]:
        partly = _(
            "Every $\\tau$ hours the operator sets the zero. This removes the drift of some links, "
            "which the table names, and leaves a random setting error with mean zero.\n\n"
            "Take the worst moment: time $t$, just before the next zeroing. Each zeroed link has "
            "then drifted for $t_i = \\tau$, and each other link for $t_i = t$, both in thousands "
            "of hours. Find the error's mean $m$, its standard deviation $S$, and the probability "
            "$Q$ of a metrological failure by the normal law."
        )
        wholly = _(
            "Zeroing makes a second instrument as good as new, so its periods are independent. "
            "What is the least probability of no failure in one period that meets the requirement?"
        )
        return [
            Text(partly),
            Formula(r"m = \sum_i M_i t_i, \quad S^2 = \sum_i \sigma_i^2 t_i^2 + s^2"),
            Formula(r"z = \frac{\Delta - m}{S}, \quad Q = 1 - \Phi(z)"),
            Text(wholly),
            _renewal_table(work.variant.renewal),
            Formula(r"P(t_2) = \left[ P(\tau_2) \right]^{t_2 / \tau_2}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "mean_error": NumberField(_("Mean error m"), PERCENT),
            "error_deviation": NumberField(_("Its standard deviation S"), PERCENT),
            "risk": NumberField(_("Q at t, with zeroing"), PROBABILITY),
            "period_reliability": NumberField(_("P(τ₂) of the second instrument"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        renewal = _renewal_key(work.variant.renewal)
        return {**_keys(work.variant.instrument), "period_reliability": renewal}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Split the links into two groups. The zeroed ones have drifted only since the last "
            "zeroing, and the others since the verification. The setting error adds nothing to "
            "the mean, but it is one more square in the variance."
        )
        move = _(
            "Find the mean drift of each group, and add the two. Then add the squares in the same "
            "way, and go on to $z$ and the table of $\\Phi$."
        )
        second = _(
            "The second instrument must get through $N$ periods in a row, so the required "
            "probability is the $N$th power of the one that you seek. Take the root."
        )
        groups = _group_means(work.variant.instrument)
        return [
            Hint(idea, theory="zeroing"),
            Hint(move, [group.begun() for group in groups]),
            Hint(second, [_periods(work.variant.renewal).begun()], theory="renewal"),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        own, plan = work.variant.instrument, work.variant.renewal
        (kept, zeroed), stretch = _group_means(own), own.time / own.period
        score, _risk = risk_lines(own, *_error(own), self.id)
        variances = {cause: deviation**2 for cause, deviation in _wrong_deviations(own).items()}
        return {
            "kept": Checkpoint(kept, {DriftCause.ALL_ZEROED: float(kept) / stretch}),
            "zeroed": Checkpoint(zeroed, {DriftCause.NOT_ZEROED: float(zeroed) * stretch}),
            "variance": Checkpoint(_variance(own), variances),
            "score": score_checkpoint(own, own.zeroed_error, score),
            "periods": Checkpoint(
                _periods(plan), {DriftCause.PERIODS_MISCOUNTED: plan.period / plan.time}
            ),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        own, plan = work.variant.instrument, work.variant.renewal
        (mean, deviation), periods = _error(own), _periods(plan)
        required = Quantity("P(t_2)", _("the required probability of no failure"), plan.required)
        return [
            *_group_means(own),
            mean,
            _variance(own),
            deviation,
            *risk_lines(own, mean, deviation, self.id),
            periods,
            Calculation(
                r"P(\tau_2)",
                _("the least probability of no failure in one period"),
                required ** (1 / periods),
                PROBABILITY,
                answers=(self.id, "period_reliability"),
            ),
        ]


def _groups(instrument: Instrument) -> list[tuple[list[int], Quantity]]:
    """The links that are left alone and the zeroed ones, with the time that each has drifted."""
    zeroed = list(instrument.zeroing.links)
    kept = [index for index in range(len(instrument.links)) if index not in zeroed]
    meaning = _("the time between zeroings in thousands of hours")
    period = Quantity(r"\tau", meaning, instrument.period / RATE_HOURS)
    return [(kept, proposed_time(instrument)), (zeroed, period)]


def _group_means(instrument: Instrument) -> tuple[Calculation, Calculation]:
    kept, zeroed = (
        total(link_mean(instrument, index) for index in links) * time
        for links, time in _groups(instrument)
    )
    return (
        Calculation("m_t", _("the mean drift of the links that are not zeroed"), kept, PERCENT),
        Calculation(r"m_\tau", _("the mean drift of the zeroed links"), zeroed, PERCENT),
    )


def _variance(instrument: Instrument) -> Calculation:
    squares = (
        total(link_deviation(instrument, index) ** 2 for index in links) * time**2
        for links, time in _groups(instrument)
    )
    meaning = _("the standard deviation of the setting error")
    setting = Quantity("s", meaning, instrument.setting, PERCENT)
    return Calculation("D", _("the variance of the error"), total([*squares, setting**2]))


def _error(instrument: Instrument) -> tuple[Calculation, Calculation]:
    mean, deviation = total(_group_means(instrument)), sqrt(_variance(instrument))
    of_mean, of_deviation = _("the mean error"), _("the standard deviation of the error")
    return (
        Calculation("m", of_mean, mean, PERCENT, answers=(Zeroing.id, "mean_error")),
        Calculation("S", of_deviation, deviation, PERCENT, answers=(Zeroing.id, "error_deviation")),
    )


def _periods(plan: Renewal) -> Calculation:
    time = Quantity("t_2", _("the second instrument's working time"), plan.time, HOUR)
    period = Quantity(r"\tau_2", _("the time between its zeroings"), plan.period, HOUR)
    return Calculation("N", _("the number of the second instrument's periods"), time / period)


def _wrong_deviations(instrument: Instrument) -> dict[DriftCause, float]:
    time, period = instrument.time / RATE_HOURS, instrument.period / RATE_HOURS
    (kept, zeroed), setting = instrument.parts, instrument.setting
    drifts = kept.deviation * time, zeroed.deviation * period
    return {
        DriftCause.SETTING_LEFT_OUT: math.hypot(*drifts),
        DriftCause.DEVIATIONS_ADDED: sum(drifts) + setting,
        DriftCause.NOT_ZEROED: math.hypot(instrument.rate.deviation * time, setting),
        DriftCause.ALL_ZEROED: math.hypot(instrument.rate.deviation * period, setting),
        DriftCause.SETTING_NOT_SQUARED: math.hypot(*drifts, math.sqrt(setting)),
        DriftCause.SETTING_AFTER_ROOT: math.hypot(*drifts) + setting,
    }


def _keys(instrument: Instrument) -> dict[str, NumberKey]:
    error, free = instrument.zeroed_error, instrument.free_error
    of_mean = {
        DriftCause.NOT_ZEROED: free.mean,
        DriftCause.ALL_ZEROED: instrument.rate.mean * instrument.period / RATE_HOURS,
        DriftCause.JUST_AFTER: instrument.parts[0].mean * instrument.time / RATE_HOURS,
        DriftCause.SETTING_IN_MEAN: error.mean + instrument.setting,
    }
    of_deviation = _wrong_deviations(instrument) | {DriftCause.NO_ROOT: error.deviation**2}
    of_risk = {DriftCause.WITHOUT_ZEROING: free.normal_risk(instrument.limit)}
    return {
        "mean_error": NumberKey.of(error.mean, PERCENT, of_mean),
        "error_deviation": NumberKey.of(error.deviation, PERCENT, of_deviation),
        "risk": risk_key(instrument, error, of_risk),
    }


def _renewal_key(plan: Renewal) -> NumberKey:
    periods = plan.time / plan.period
    mistakes = {
        DriftCause.POWER_INVERTED: plan.required**periods,
        DriftCause.RISK_SHARED: 1 - (1 - plan.required) / periods,
        DriftCause.PERIODS_MISCOUNTED: plan.required ** (1 / plan.time),
    }
    right = period_reliability(plan.required, plan.time, plan.period)
    return NumberKey.of(right, PROBABILITY, mistakes)


def _zeroing_table(instrument: Instrument) -> Table:
    links = (
        pgettext("zeroed", "link %(number)s") % {"number": index + 1}
        for index in instrument.zeroing.links
    )
    values: dict[str, Cell] = {
        _("Zeroing removes the drift of"): ", ".join(links),
        _("Time between zeroings τ, h"): Number(instrument.period),
        _("Standard deviation of the setting error s, %"): Number(instrument.setting),
    }
    return values_table("zeroing", _("Regular zeroing"), values)


def _renewal_table(plan: Renewal) -> Table:
    values = {
        _("Required probability of no failure P(t₂)"): Number(plan.required),
        _("Working time t₂, h"): Number(plan.time),
        _("Time between zeroings τ₂, h"): Number(plan.period),
    }
    return values_table("renewal", _("The second instrument"), values)
