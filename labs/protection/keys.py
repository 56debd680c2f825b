"""Right answers and known mistakes."""

import math

from engine import network
from labs.kit import Cause, ChoiceKey, CommonCause, Mistake, NumberKey, gettext_noop
from labs.kit.units import PROBABILITY
from labs.protection.variant import Variant

_CLEAR_LEAD = 0.001
"""By this much the best improvement beats the next: ten times what four digits lose."""


class ProtectionCause(Cause):
    FAILED_LEFT_OUT = gettext_noop("Each failed device gives a factor too: 1 − r.")
    P_FOR_R = gettext_noop("A state's probability is made of the devices' r, and not of their p.")
    R_IN_PHI = gettext_noop("In a given state it is known what works, so r does not enter Φ.")
    FAILED_TAKE_PART = gettext_noop("A failed device handles no signal: take its p as 0.")
    ALL_IN_SERIES = gettext_noop(
        "This asks every working device to handle the signal, but some are spares."
    )
    LARGEST_STEP = gettext_noop(
        "The largest change of a device is not the largest gain: see where it stands."
    )


def state_probability(variant: Variant) -> NumberKey:
    def product(values: dict[str, float]) -> float:
        return math.prod(1 - v if device in variant.failed else v for device, v in values.items())

    working = math.prod(r for device, r in variant.r.items() if device not in variant.failed)
    mistakes = [
        Mistake(working, ProtectionCause.FAILED_LEFT_OUT),
        Mistake(product(variant.p), ProtectionCause.P_FOR_R),
    ]
    return NumberKey(product(variant.r), mistakes=mistakes).without_coinciding(PROBABILITY)


def handling(variant: Variant) -> dict[str, float]:
    """Each device's chance of handling the signal in the named state."""
    return variant.p | dict.fromkeys(variant.failed, 0.0)


def efficiency(variant: Variant) -> NumberKey:
    chances = handling(variant)
    value = network.reliability(variant.network, chances)
    mistakes = [
        Mistake(1 - value, CommonCause.COMPLEMENT),
        Mistake(network.reliability(variant.network, variant.p), ProtectionCause.FAILED_TAKE_PART),
        Mistake(
            network.effectiveness(variant.network, variant.r, chances), ProtectionCause.R_IN_PHI
        ),
        Mistake(math.prod(filter(None, chances.values())), ProtectionCause.ALL_IN_SERIES),
    ]
    return NumberKey(value, mistakes=mistakes).without_coinciding(PROBABILITY)


def ranking(variant: Variant) -> list[tuple[int, float]]:
    """Each improvement's number and the E that it gives, best first."""
    results = enumerate(map(variant.effectiveness, variant.improvements), 1)
    return sorted(results, key=lambda result: -result[1])


def best_improvement(variant: Variant) -> ChoiceKey:
    best = ranking(variant)[0][0]
    steps = [i.value - getattr(variant, i.parameter)[i.device] for i in variant.improvements]
    largest = steps.index(max(steps)) + 1
    mistakes = [Mistake(str(largest), ProtectionCause.LARGEST_STEP)] if largest != best else []
    return ChoiceKey(str(best), mistakes=mistakes)


def is_fit(variant: Variant) -> bool:
    """Neither h nor Φ is zero, every improvement gains something, and one clearly gains most."""
    if not network.works(variant.network, variant.r.keys() - set(variant.failed)):
        return False
    (_, best), (_, second), *_, (_, worst) = ranking(variant)
    return best - second >= _CLEAR_LEAD and worst > variant.effectiveness()
