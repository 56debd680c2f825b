"""Right answers and known mistakes for the drifting chain."""

import math

from engine.drift import Moments, normal_factor
from engine.upkeep import period_reliability
from labs.drift.causes import DriftCause as Cause
from labs.drift.instrument import RATE_HOURS, Instrument
from labs.drift.variant import Renewal
from labs.kit import NumberKey
from labs.kit.printed import printed_phi
from labs.kit.units import HOUR, PERCENT, PLAIN, PROBABILITY

_LOST_IN_Z = 0.004
"""Four-digit arithmetic can move z this far, and so to the next entry of the table."""


def chain(instrument: Instrument) -> dict[str, NumberKey]:
    rate, links, factor = instrument.rate, instrument.links, instrument.factor
    error, added = instrument.free_error, sum(link.deviation for link in links)
    of_mean = {
        Cause.SIGNS_DROPPED: sum(abs(link.mean) for link in links),
        Cause.AVERAGED: rate.mean / len(links),
    }
    of_deviation = {
        Cause.DEVIATIONS_ADDED: added,
        Cause.NO_ROOT: rate.deviation**2,
        Cause.AVERAGED: rate.deviation / math.sqrt(len(links)),
    }
    of_bound = {
        Cause.SPREAD_LEFT_OUT: error.mean,
        Cause.MEAN_LEFT_OUT: factor * error.deviation,
        Cause.FACTOR_LEFT_OUT: error.bound(1),
        Cause.DEVIATIONS_ADDED: (rate.mean + factor * added) * instrument.time / RATE_HOURS,
    }
    return {
        "mean_rate": NumberKey.of(rate.mean, PLAIN, of_mean),
        "rate_deviation": NumberKey.of(rate.deviation, PLAIN, of_deviation),
        "bound": NumberKey.of(error.bound(factor), PERCENT, of_bound),
    }


def interval(instrument: Instrument) -> dict[str, NumberKey]:
    def key(factor: float, cause: Cause, wrong_factor: float) -> NumberKey:
        right, spread = instrument.interval(factor), factor * instrument.rate.deviation
        mistakes = {
            cause: instrument.interval(wrong_factor),
            Cause.SPREAD_LEFT_OUT: instrument.interval(0),
            Cause.MEAN_LEFT_OUT: RATE_HOURS * instrument.limit / spread,
            Cause.WHOLE_BAND: 2 * right,
        }
        return NumberKey.of(right, HOUR, mistakes)

    (chebyshev, normal), risk, error = instrument.factors, instrument.risk, instrument.free_error
    centred = Moments(0, error.deviation).normal_risk(instrument.limit) / 2
    return {
        "chebyshev": key(chebyshev, Cause.FACTOR_NOT_ROOTED, 1 / risk),
        "normal": key(normal, Cause.BOTH_TAILS, normal_factor(risk / 2)),
        "risk": _risk(instrument, error, {Cause.MEAN_LEFT_OUT: centred}),
    }


def zeroing(instrument: Instrument) -> dict[str, NumberKey]:
    error, free, setting = instrument.zeroed_error, instrument.free_error, instrument.setting
    time, period = instrument.time / RATE_HOURS, instrument.period / RATE_HOURS
    kept, zeroed = instrument.parts
    kept, zeroed, short = kept.over(time), zeroed.over(period), instrument.rate.over(period)
    of_mean = {
        Cause.NOT_ZEROED: free.mean,
        Cause.ALL_ZEROED: short.mean,
        Cause.JUST_AFTER: kept.mean,
    }
    of_deviation = {
        Cause.SETTING_LEFT_OUT: math.hypot(kept.deviation, zeroed.deviation),
        Cause.DEVIATIONS_ADDED: kept.deviation + zeroed.deviation + setting,
        Cause.NOT_ZEROED: math.hypot(free.deviation, setting),
        Cause.ALL_ZEROED: math.hypot(short.deviation, setting),
        Cause.NO_ROOT: error.deviation**2,
    }
    of_risk = {Cause.WITHOUT_ZEROING: free.normal_risk(instrument.limit)}
    return {
        "mean_error": NumberKey.of(error.mean, PERCENT, of_mean),
        "error_deviation": NumberKey.of(error.deviation, PERCENT, of_deviation),
        "risk": _risk(instrument, error, of_risk),
    }


def renewal(plan: Renewal) -> NumberKey:
    periods = plan.time / plan.period
    mistakes = {
        Cause.POWER_INVERTED: plan.required**periods,
        Cause.RISK_SHARED: 1 - (1 - plan.required) / periods,
    }
    right = period_reliability(plan.required, plan.time, plan.period)
    return NumberKey.of(right, PROBABILITY, mistakes)


def _risk(instrument: Instrument, error: Moments, mistakes: dict[Cause, float]) -> NumberKey:
    risk, z = error.normal_risk(instrument.limit), instrument.margin(error)
    printed = {p for lost in (-_LOST_IN_Z, _LOST_IN_Z) for p in printed_phi(lost - z)}
    if risk < 0.5:
        mistakes = {**mistakes, Cause.BOTH_TAILS: 2 * risk}
    return NumberKey.of(risk, PROBABILITY, mistakes, sorted(printed))
