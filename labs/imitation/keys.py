"""Right answers and known mistakes."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

import numpy as np

from engine.fitting import Family
from engine.imitation import mean_error
from labs.imitation.link import Link
from labs.imitation.samples import Sample, Trial
from labs.imitation.variant import NORM, Variant
from labs.kit import Cause, ChoiceKey, ChoicesKey, Mistake, NumberKey, gettext_noop
from labs.kit.units import PERCENT

NO_PART = "none"

_HAND_PARTS = 5


class ImitationCause(Cause):
    VOLTAGE_FOR_LEVEL = gettext_noop(
        "This is the voltage at that time. Now find the level of stress that gives it."
    )
    OFFSET_LOST = gettext_noop("A model's constant term is lost.")
    DECIMAL_LOGARITHM = gettext_noop("The logarithm here is the natural one, not that to base 10.")
    MEAN_OF_MODULI = gettext_noop(
        "This is the mean of the errors' sizes. Average their squares, and then take the root."
    )
    OVER_FORECAST = gettext_noop("Divide each difference by the true value, not by the forecast.")
    ONE_PART_FEWER = gettext_noop("Divide by the number of parts m, not by m − 1.")
    SUM_NOT_AVERAGED = gettext_noop("The sum of squares is not divided by the number of parts.")
    ROOT_NOT_TAKEN = gettext_noop("This is the mean square: take its root.")
    FAILING_TICKED = gettext_noop(
        "These are the parts that miss the norm. Tick those that meet it."
    )
    NORM_EXCLUDED = gettext_noop("A voltage that equals the norm still meets it.")


@lru_cache
def level(link: Link, variant: Variant) -> NumberKey:
    time = variant.asked_time
    value = link.level(time)
    mistakes = [Mistake(link.voltage(time), ImitationCause.VOLTAGE_FOR_LEVEL)]
    for careless in (
        replace(link, ageing=replace(link.ageing, offset=0)),
        replace(link, stress=replace(link.stress, offset=0)),
    ):
        with suppress(ValueError):
            mistakes.append(Mistake(careless.level(time), ImitationCause.OFFSET_LOST))
    if link.stress.family == Family.EXPONENTIAL:
        mistakes.append(Mistake(value / math.log(10), ImitationCause.DECIMAL_LOGARITHM))
    key = NumberKey(value, link.rounded_levels(time), mistakes)
    return key.without_coinciding(variant.stress.unit)


def hand_trial(control: Sample) -> Trial:
    """The control sample's first few parts, at the latest time."""
    trial = control.trials[-1]
    return replace(trial, forecast=trial.forecast[:_HAND_PARTS], true=trial.true[:_HAND_PARTS])


@lru_cache
def error(trial: Trial) -> NumberKey:
    value, m = 100 * mean_error(trial.forecast, trial.true), len(trial.true)
    moduli = np.abs(np.divide(trial.forecast, trial.true) - 1)
    mistakes = [
        Mistake(100 * float(moduli.mean()), ImitationCause.MEAN_OF_MODULI),
        Mistake(value * math.sqrt(m / (m - 1)), ImitationCause.ONE_PART_FEWER),
        Mistake(value * math.sqrt(m), ImitationCause.SUM_NOT_AVERAGED),
        Mistake(100 * mean_error(trial.true, trial.forecast), ImitationCause.OVER_FORECAST),
        Mistake(value**2, ImitationCause.ROOT_NOT_TAKEN),
        Mistake(value**2 / 100, ImitationCause.ROOT_NOT_TAKEN),
    ]
    return NumberKey(value, mistakes=mistakes).without_coinciding(PERCENT)


def is_usable(control: Sample, variant: Variant) -> bool:
    return all(trial.error_percent <= variant.error_limit for trial in control.trials)


def usable(control: Sample, variant: Variant) -> ChoiceKey:
    return ChoiceKey("yes" if is_usable(control, variant) else "no")


def passing(trial: Trial) -> ChoicesKey:
    def parts(is_ticked: Callable[[int], bool]) -> list[str]:
        numbers = [str(n) for n, voltage in enumerate(trial.forecast, 1) if is_ticked(voltage)]
        return numbers or [NO_PART]

    mistakes = [Mistake(parts(lambda voltage: voltage > NORM), ImitationCause.FAILING_TICKED)]
    if NORM in trial.forecast:
        mistakes.append(
            Mistake(parts(lambda voltage: voltage < NORM), ImitationCause.NORM_EXCLUDED)
        )
    return ChoicesKey(parts(lambda voltage: voltage <= NORM), mistakes)
