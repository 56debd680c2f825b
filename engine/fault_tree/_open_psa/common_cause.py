"""Common-cause groups, as independent events that each fail some of the members at once."""

import math
from collections.abc import Sequence
from itertools import combinations

from engine.fault_tree._open_psa import elements
from engine.fault_tree._open_psa.definitions import Definition
from engine.fault_tree._open_psa.errors import OpenPsaCause, OpenPsaError
from engine.fault_tree._open_psa.expressions import Evaluator

MAX_EVENTS = 20_000
"""That all the groups of a model may make."""

_FIRST_LEVELS = {"beta-factor": 2, "MGL": 2, "alpha-factor": 1, "phi-factor": 1}
_LONGEST_NAME = 200
_ROUNDING = 1e-4


def causes(
    group: Definition, members: Sequence[Definition], evaluator: Evaluator, room: int
) -> dict[tuple[Definition, ...], float]:
    """The probability of each event, by the members that it fails. There may be ``room`` events."""
    if (model := elements.attribute(group.element, "model")) not in _FIRST_LEVELS:
        raise elements.bad_attribute(group.element, "model", group.name)
    distributions = group.element.findall("distribution")
    factors = _factors(group, model, len(members), evaluator)
    if len(members) < 2 or len(distributions) != 1 or not factors:
        raise OpenPsaError(OpenPsaCause.MEMBERS, name=group.name)
    sizes = (1, len(members)) if model == "beta-factor" else _sizes(model, factors)
    for size in sizes:
        if (room := room - math.comb(len(members), size)) < 0:
            raise OpenPsaError(OpenPsaCause.LARGE_GROUPS, name=group.name, count=MAX_EVENTS)
    total = evaluator.probability(distributions[0], group)
    return {
        failed: share * total
        for size, share in zip(sizes, _shares(model, factors, len(members)), strict=True)
        for failed in combinations(members, size)
    }


def name_of(failed: Sequence[Definition], group: Definition, number: int) -> str:
    """Such as ``[PumpA PumpB]``, or the event's number in the group if that is too long."""
    name = f"[{' '.join(member.name for member in failed)}]"
    return name if len(name) <= _LONGEST_NAME else f"[{group.name} {number}]"


def _factors(group: Definition, model: str, count: int, evaluator: Evaluator) -> list[float]:
    """In the order of their levels. A factor that states none follows the one before it."""
    first, found = _FIRST_LEVELS[model], []
    level = first - 1
    for factor in (*group.element.iterfind("factor"), *group.element.iterfind("factors/factor")):
        is_stated = "level" in factor.attrib and model != "beta-factor"
        level = elements.whole_number(factor, "level", group.name) if is_stated else level + 1
        found.append((level, evaluator.number(factor, group)))
    if not found or count < 2:
        return []
    levels, factors = zip(*sorted(found), strict=True)
    last = first if model == "beta-factor" else count
    if levels != tuple(range(first, last + 1))[: len(levels)]:
        raise OpenPsaError(OpenPsaCause.LEVELS, name=group.name, first=first, last=last)
    if not all(0 <= one <= 1 for one in factors) or (model == "alpha-factor" and not any(factors)):
        raise OpenPsaError(OpenPsaCause.FACTORS, name=group.name)
    if model == "phi-factor" and abs(sum(factors) - 1) > _ROUNDING:
        raise OpenPsaError(OpenPsaCause.FACTOR_SUM, name=group.name, numbers=[sum(factors)])
    return list(factors)


def _sizes(model: str, factors: Sequence[float]) -> Sequence[int]:
    return range(1, _FIRST_LEVELS[model] + len(factors))


def _shares(model: str, factors: Sequence[float], count: int) -> Sequence[float]:
    """For each size, the probability of one event of that size over a member's in all.

    The alpha model is that of tests that are not staggered.
    """
    if model == "phi-factor":
        return factors
    if model == "beta-factor":
        return [1 - factors[0], factors[0]]
    if model == "MGL":
        of_sizes = [math.prod(factors[:k]) * (1 - more) for k, more in enumerate([*factors, 0])]
    else:
        weights = [size * alpha for size, alpha in enumerate(factors, 1)]
        of_sizes = [weight / sum(weights) for weight in weights]
    return [share / math.comb(count - 1, others) for others, share in enumerate(of_sizes)]
