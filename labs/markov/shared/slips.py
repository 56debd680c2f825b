"""Keys with many known mistakes, some of which lie close together."""

import math
from collections.abc import Iterable

from labs.kit import Mistake, NumberKey
from labs.kit.units import Unit

_SAME = 1e-3


def key_with(value: float, unit: Unit, slips: Iterable[Mistake]) -> NumberKey:
    """Without the slips that come to the key, or to the very value of an earlier one.

    Two trees or paths often weigh nearly the same. Both slips are kept, and the nearer is named.
    """
    kept: list[Mistake] = []
    for slip in slips:
        is_new = not any(math.isclose(slip.value, old.value, rel_tol=_SAME) for old in kept)
        if is_new and NumberKey(value, mistakes=[slip]).separates_mistakes(unit):
            kept.append(slip)
    return NumberKey(value, mistakes=kept)
