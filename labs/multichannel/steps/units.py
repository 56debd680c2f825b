"""The availability of one shared unit C, and of all of them at once."""

import math
from collections.abc import Mapping
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import multichannel
from engine.multichannel import System
from labs.kit import (
    DEFAULT_TOLERANCE,
    Block,
    Calculation,
    Checkpoint,
    CommonCause,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    NumberField,
    NumberKey,
    Quantity,
    Text,
    Work,
    as_decimal,
    within,
)
from labs.kit.units import COUNT, PER_HOUR, PROBABILITY
from labs.multichannel.causes import MultichannelCause
from labs.multichannel.shared.system import SystemStep, channels
from labs.multichannel.variant import Variant

_COARSE_PLACES = range(2, 7)


class Units(SystemStep):
    id = "units"
    title = gettext_lazy("The availability of the shared units")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A failed unit C cuts off $k > m$ channels, so the system is down until it is "
            "repaired. Find the long-run availability $K_C$ of one unit. Then find the chance "
            "that all the units C work at once: they fail and are repaired independently. "
            "Keep seven decimal places."
        )
        return [Text(text), Formula(r"K_C = \frac{\mu_C}{\lambda_C + \mu_C}")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "one": NumberField(_("Availability of one unit C"), PROBABILITY),
            "all": NumberField(_("Chance that all units C work"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"one": _one_key(work.variant), "all": _all_key(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "A unit works and is repaired by turns, and its availability is the share of time in "
            "which it works. The time $T$ plays no part. The chances of independent units "
            "working at once are multiplied."
        )
        move = _(
            "Take both rates from row C of the table. Keep all the digits of the result, and "
            "raise it to the power of the number of units, which is %(channels)s/%(group)s."
        )
        system = work.variant.system
        sizes = {"channels": system.channels, "group": system.group}
        return [Hint(idea, theory="units"), Hint(move % sizes, [_one_works(system).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        system = work.variant.system
        failure, repair = _rates(system)
        both = Calculation(
            r"\lambda_C + \mu_C", _("the sum of the unit's rates"), failure + repair, PER_HOUR
        )
        of_b = system.b_failure_rate + system.b_repair_rate
        return {
            "rates": Checkpoint(both, {MultichannelCause.WRONG_ELEMENT: of_b}),
            "units": Checkpoint(_count(work.variant), {MultichannelCause.UNIT_COUNT: system.group}),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        one, count = _one_works(work.variant.system), _count(work.variant)
        meaning = _("the chance that all units C work at once")
        every = Calculation("P_C", meaning, one**count, PROBABILITY, answers=(self.id, "all"))
        return [one, count, every]


def _rates(system: System) -> tuple[Quantity, Quantity]:
    return (
        Quantity(r"\lambda_C", _("the failure rate of a unit C"), system.c_failure_rate, PER_HOUR),
        Quantity(r"\mu_C", _("the repair rate of a unit C"), system.c_repair_rate, PER_HOUR),
    )


def _one_works(system: System) -> Calculation:
    failure, repair = _rates(system)
    meaning, box = _("the availability of one unit C"), (Units.id, "one")
    return Calculation("K_C", meaning, repair / (failure + repair), PROBABILITY, answers=box)


def _count(variant: Variant) -> Calculation:
    group = Quantity("k", _("the number of channels that share a unit"), variant.system.group)
    return Calculation("d", _("the number of units C"), channels(variant) / group, COUNT)


def _availability(system: System) -> float:
    return multichannel.unit_availability(system.c_failure_rate, system.c_repair_rate)


def _one_key(variant: Variant) -> NumberKey:
    system, value = variant.system, _availability(variant.system)
    of_b = multichannel.unit_availability(system.b_failure_rate, system.b_repair_rate)
    never_fails = math.exp(-system.c_failure_rate * variant.duration)
    by_repair_time = multichannel.unit_availability(system.c_failure_rate, 1 / system.c_repair_rate)
    return _key(
        value,
        dict.fromkeys(_roundings(value), CommonCause.ROUNDED),
        Mistake(never_fails, MultichannelCause.REPAIR_IGNORED),
        Mistake(of_b, MultichannelCause.WRONG_ELEMENT),
        Mistake(by_repair_time, MultichannelCause.MEAN_TIME_FOR_RATE),
    )


def _all_key(variant: Variant) -> NumberKey:
    system, one = variant.system, _availability(variant.system)
    value, miscounts = one**system.units, (1, system.group, system.channels)
    early = [rounded**system.units for rounded in _roundings(one)]
    return _key(
        value,
        dict.fromkeys(early, CommonCause.ROUNDED_EARLY)
        | dict.fromkeys(_roundings(value), CommonCause.ROUNDED),
        *(Mistake(one**count, MultichannelCause.UNIT_COUNT) for count in miscounts),
    )


def _roundings(value: float) -> list[float]:
    """The value rounded or cut to too few decimal places."""
    return [
        float(as_decimal(value).quantize(Decimal(1).scaleb(-places), way))
        for places in _COARSE_PLACES
        for way in (ROUND_HALF_UP, ROUND_DOWN)
    ]


def _key(value: float, rounded: Mapping[float, CommonCause], *mistakes: Mistake) -> NumberKey:
    """So near 1, a rounded value may lie close to a mistake. Listing both lets the nearer win."""
    misses = [
        Mistake(near, cause)
        for near, cause in rounded.items()
        if not within(as_decimal(near), value, PROBABILITY, DEFAULT_TOLERANCE)
    ]
    apart = NumberKey(value, mistakes=mistakes).without_coinciding(PROBABILITY).mistakes
    return NumberKey(value, mistakes=[*misses, *apart])
