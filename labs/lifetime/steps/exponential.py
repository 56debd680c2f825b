"""A device of three exponential elements, by hand and by simulation."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import lifetime
from engine.laws import Law
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    CommonCause,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Text,
    Values,
    Work,
)
from labs.kit.expressions import exp, ln, total
from labs.kit.units import HOUR, PER_HOUR, PERCENT, PROBABILITY
from labs.lifetime.causes import LifetimeCause
from labs.lifetime.shared.devices import DeviceRun, device_given, indicator_labels, mission_time
from labs.lifetime.variant import Variant


class ExponentialDevice(Step[Variant]):
    id = "exponential"
    title = gettext_lazy("Three exponential elements: by hand")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return device_given(work.variant, work.variant.exponentials)

    def task(self, work: Work[Variant]) -> list[Block]:
        return [
            Text(
                _(
                    "The device stops as soon as any one element fails, and each element has a "
                    "constant failure rate. Find the device's rate $\\Lambda$, and from it the "
                    "three indicators."
                )
            ),
            Formula(r"P(t) = e^{-\Lambda t}, \quad P(T_\gamma) = \frac{\gamma}{100}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            name: NumberField(label, PROBABILITY if name == "reliability" else HOUR)
            for name, label in indicator_labels(work.variant).items()
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**exponential_keys(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Any element's failure stops the device, so the failure rates add. The device then "
            "behaves as one exponential element with the summed rate $\\Lambda$."
        )
        move = _("First add the three rates. The mean life is the reciprocal of their sum.")
        rest = _(
            "For the gamma-percent life, put $T_\\gamma$ into the formula for $P(t)$ and take the "
            "natural logarithm of both sides. For the reliability, work out the power of $e$ first."
        )
        variant = work.variant
        return [
            Hint(idea, theory="device"),
            Hint(move, [_device_rate(variant).begun()]),
            Hint(rest, [Formula(rf"-\Lambda T_\gamma = \ln {Number(variant.gamma / 100).tex}")]),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant, rate = work.variant, _device_rate(work.variant)
        rates = [element.rate for element in variant.exponentials]
        wrong_rates = {
            LifetimeCause.AVERAGED_RATES: sum(rates) / len(rates),
            LifetimeCause.WEAKEST_ONLY: max(rates),
        }
        power = _("the power of e in the reliability, without its sign")
        return {
            "rate": Checkpoint(rate, wrong_rates),
            "logarithm": logarithm_of_share(variant),
            "power": Checkpoint(Calculation(r"\Lambda t", power, rate * mission_time(variant))),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant, rate = work.variant, _device_rate(work.variant)
        level = Quantity(r"\gamma", _("the share that must still work"), variant.gamma, PERCENT)
        mean = Calculation("T", _("the mean life"), 1 / rate, HOUR, answers=(self.id, "mean_life"))
        return [
            rate,
            mean,
            Calculation(
                r"T_\gamma",
                _("the gamma-percent life"),
                -mean * ln(level / 100),
                HOUR,
                answers=(self.id, "gamma_life"),
            ),
            Calculation(
                "P(t)",
                _("the reliability of the device"),
                exp(-rate * mission_time(variant)),
                PROBABILITY,
                answers=(self.id, "reliability"),
            ),
        ]


def logarithm_of_share(variant: Variant) -> Checkpoint:
    share, meaning = variant.gamma / 100, _("the natural logarithm of the share that still works")
    mistakes = {
        LifetimeCause.DECIMAL_LOGARITHM: math.log10(share),
        LifetimeCause.GAMMA_FAILED: math.log(1 - share),
    }
    return Checkpoint(Quantity(r"\ln(\gamma/100)", meaning, math.log(share)), mistakes)


def _device_rate(variant: Variant) -> Calculation:
    rates = (
        Quantity(rf"\lambda_{number}", _("the failure rates of the elements"), law.rate, PER_HOUR)
        for number, law in enumerate(variant.exponentials, 1)
    )
    return Calculation(r"\Lambda", _("the failure rate of the device"), total(rates), PER_HOUR)


@lru_cache(maxsize=256)
def exponential_keys(variant: Variant) -> Mapping[str, NumberKey]:
    exact = lifetime.indicators(variant.exponentials, variant.time, variant.gamma)
    rates = [element.rate for element in variant.exponentials]
    mean, share, time = exact.mean_life, variant.gamma / 100, variant.time
    return {
        "mean_life": NumberKey(
            mean,
            mistakes=[
                Mistake(sum(1 / rate for rate in rates), LifetimeCause.ADDED_MEANS),
                Mistake(mean * len(rates), LifetimeCause.AVERAGED_RATES),
                Mistake(1 / max(rates), LifetimeCause.WEAKEST_ONLY),
                Mistake(sum(rates), LifetimeCause.RATE_NOT_INVERTED),
            ],
        ),
        "gamma_life": NumberKey(
            exact.gamma_life,
            mistakes=[
                Mistake(-mean * math.log(1 - share), LifetimeCause.GAMMA_FAILED),
                Mistake(-mean * math.log10(share), LifetimeCause.DECIMAL_LOGARITHM),
                Mistake(mean * (1 - share), LifetimeCause.LINEAR),
                Mistake(mean * share, LifetimeCause.SHARE_OF_MEAN),
            ],
        ),
        "reliability": NumberKey(
            exact.reliability,
            mistakes=[
                Mistake(exact.unreliability, CommonCause.FAILURE_PROBABILITY),
                Mistake(1 - time / mean, LifetimeCause.LINEAR),
                Mistake(math.exp(-max(rates) * time), LifetimeCause.WEAKEST_ONLY),
                Mistake(sum(math.exp(-r * time) for r in rates), CommonCause.ADDED_PROBABILITIES),
                Mistake(math.exp(time / mean), LifetimeCause.POWER_SIGN),
            ],
        ),
    }


def is_fit(variant: Variant) -> bool:
    """The rates differ, and no known mistake would pass."""
    are_distinct = len(set(variant.exponentials)) == len(variant.exponentials)
    return are_distinct and exponential_keys(variant)["reliability"].separates_mistakes(PROBABILITY)


class ExponentialRun(DeviceRun):
    id = "exponential-run"
    title = gettext_lazy("Three exponential elements: simulation")
    device = gettext_lazy("Exponential laws")

    def elements(self, variant: Variant) -> Sequence[Law]:
        return variant.exponentials

    def by_hand(self, work: Work[Variant]) -> Values:
        return work.answers.get(ExponentialDevice.id, {})
