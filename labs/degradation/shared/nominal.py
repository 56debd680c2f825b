"""Narrow measurements are counted from a nominal value.

A mean is accepted to within 1 %. Of 10 000 ± 0.3 that is hundreds of σ, from which any probability
would follow. Less 9998, the same readings are 2 ± 0.3, and four digits are enough for them.
"""

import math
from dataclasses import replace

import numpy as np

from engine.degradation import moments
from labs.degradation.shared.batch import Batch
from labs.degradation.shared.rounding import round_step
from labs.kit import as_decimal

_MOST_SDS = 12
"""So 1 % of a mean is at most an eighth of σ, which moves a probability by 0.05 at most."""


def nominal_for(batch: Batch, section: int) -> float:
    """A round value some 2 to 10 σ short of the mean at that time, or 0 if none is needed."""
    law = moments(batch.values[:, section])
    if not law.sd or abs(law.mean) <= _MOST_SDS * law.sd:
        return 0
    step = round_step(5 * law.sd)
    return math.copysign(step * (math.floor(abs(law.mean) / float(step)) - 1), law.mean)


def less(value: float, nominal: float) -> float:
    """Without the noise of binary arithmetic, so that a reading on a limit stays on it.

    >>> less(9999.7, 9998)
    1.7
    """
    return float(as_decimal(value) - as_decimal(nominal))


def counted_from(batch: Batch, nominal: float) -> Batch:
    if not nominal:
        return batch
    values = np.array([[less(y, nominal) for y in row] for row in batch.values.tolist()])
    places = -int(as_decimal(nominal).normalize().as_tuple().exponent)
    return replace(batch, values=values, decimals=max(batch.decimals, places))
