"""Thresholds in few digits, on which no part lies."""

import math
from collections.abc import Collection
from decimal import Context, Decimal
from itertools import count

from engine.threshold import Band, Cut

_EXACT = Context(prec=100)
_PAST_THE_END = 0.2


def clear_cut(cut: Cut, values: Collection[float]) -> Cut:
    """Gives the same signals, with four digits or as many more as keep it off every value.

    >>> [clear_cut(Cut(x, True), [61, 62, 63]).threshold for x in (61.456, 62, 62.001)]
    [61.46, 61.99, 62.01]
    """
    below = {x for x in values if (x < cut.threshold if cut.rising else x <= cut.threshold)}
    low, high = max(below, default=-math.inf), min(set(values) - below, default=math.inf)
    size = abs(cut.threshold) or min(abs(x) for x in values if x)
    return Cut(_between(low, high, cut.threshold, Decimal(str(size)).adjusted() - 3), cut.rising)


def separation_in(band: Band, avoided: Collection[float] = ()) -> float:
    """A round P₀ near the band's middle that equals none of the ``avoided`` values of F."""
    low = band.low if math.isfinite(band.low) else band.high - _PAST_THE_END
    high = band.high if math.isfinite(band.high) else band.low + _PAST_THE_END
    middle = (low + high) / 2
    low = max([low, *(f for f in avoided if f <= middle)])
    high = min([high, *(f for f in avoided if f > middle)])
    return _between(low, high, middle, -2)


def _between(low: float, high: float, target: float, place: int) -> float:
    """Strictly between the ends, within a unit of ``target`` at 10^``place`` or a finer place."""
    units = (Decimal(1).scaleb(power) for power in count(place, -1))
    candidates = (
        float(Decimal(str(target)).quantize(unit, context=_EXACT) + shift)
        for unit in units
        for shift in (0, -unit, unit)
    )
    return next(value for value in candidates if low < value < high)
