"""All the parts that were tested, simulated or real, before they are split."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from labs.kit import significant

MOST_DIGITS = 12
"""A float holds this many exactly, so what the page shows is what is compared with a limit."""


@dataclass(frozen=True, eq=False)
class Batch:
    """``values`` have a row for each part, and ``decimals`` places after the point.

    Means and standard deviations are shown to ``fine_decimals``. Either may be negative.
    """

    times: tuple[float, ...]
    values: NDArray[np.float64]
    decimals: int
    fine_decimals: int


def rounded(value: float, decimals: int) -> float:
    """To a place, and to ``MOST_DIGITS``.

    >>> rounded(22.316, 2), rounded(1.2345e25, -23)
    (22.32, 1.23e+25)
    """
    return significant(round(value, decimals), MOST_DIGITS)
