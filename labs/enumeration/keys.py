"""Right answers and known mistakes."""

import math
from dataclasses import replace
from itertools import combinations

from engine import network
from labs.enumeration.variant import Variant
from labs.kit import Cause, CommonCause, Mistake, NumberKey, gettext_noop
from labs.kit.systems import AtLeast, Channels, Stage, network_of_stages
from labs.kit.units import PROBABILITY


class EnumerationCause(Cause):
    FAILED_LEFT_OUT = gettext_noop("Each failed device gives a factor too: 1 − r.")
    WORKING_LEFT_OUT = gettext_noop("Each working device gives a factor too: r.")
    SWAPPED = gettext_noop("A working device gives the factor r, and a failed one 1 − r.")
    ALL_IN_SERIES = gettext_noop("This is the chance that every device works, but some are spares.")
    PATHS_INDEPENDENT = gettext_noop(
        "You took branches with a device in common as independent. Add up the cases instead."
    )
    NO_LINK = gettext_noop(
        "This leaves the link out. Weigh both cases: it works, and it has failed."
    )
    PERFECT_LINK = gettext_noop("This takes the link as never failing. Weigh both cases.")


def state_probability(variant: Variant, state: str) -> NumberKey:
    pairs = list(zip(variant.names.ids, state, strict=True))
    working = [variant.r[device] for device, digit in pairs if digit == "1"]
    failed = [variant.r[device] for device, digit in pairs if digit == "0"]
    up, down = math.prod(working), math.prod(1 - r for r in failed)
    mistakes = [
        Mistake(up, EnumerationCause.FAILED_LEFT_OUT),
        Mistake(down, EnumerationCause.WORKING_LEFT_OUT),
        Mistake(math.prod(1 - r for r in working) * math.prod(failed), EnumerationCause.SWAPPED),
    ]
    return NumberKey(up * down, mistakes=mistakes).without_coinciding(PROBABILITY)


def reliability(variant: Variant) -> NumberKey:
    stages, r = variant.stages, variant.r
    value = network.reliability(variant.network, r)
    first, rest = (stages[0], value / _passes(stages[:1], r)) if stages else (None, 1.0)
    mistakes = [
        Mistake(1 - value, CommonCause.FAILURE_PROBABILITY),
        Mistake(math.prod(r.values()), EnumerationCause.ALL_IN_SERIES),
    ]
    if isinstance(first, AtLeast) and first.k > 1:
        paths = (
            math.prod(r[device] for device in path) for path in combinations(first.devices, first.k)
        )
        independent = 1 - math.prod(1 - path for path in paths)
        mistakes.append(Mistake(independent * rest, EnumerationCause.PATHS_INDEPENDENT))
    if isinstance(first, Channels) and first.link:
        with_link, without = link_cases(first, r)
        mistakes.append(Mistake(without * rest, EnumerationCause.NO_LINK))
        mistakes.append(Mistake(with_link * rest, EnumerationCause.PERFECT_LINK))
    return NumberKey(value, mistakes=mistakes).without_coinciding(PROBABILITY)


def link_cases(bridge: Channels, r: dict[str, float]) -> tuple[float, float]:
    """The bridge's reliability with its link sure to work, and with no link."""
    return _passes((bridge,), r | {bridge.link: 1.0}), _passes((replace(bridge, link=""),), r)


def is_fit(variant: Variant) -> bool:
    """The devices differ enough that mixing two of them up would show."""
    return bool(variant.own) or len(set(variant.r.values())) >= min(len(variant.r) - 1, 4)


def _passes(stages: tuple[Stage, ...], r: dict[str, float]) -> float:
    return network.reliability(network_of_stages(stages), r)
