"""The E24 series of preferred values (IEC 60063)."""

import math

__all__ = ["E24", "e24_between", "nearest_e24"]

E24 = (
    10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91,
)  # fmt: skip


def e24_between(low: float, high: float) -> list[float]:
    """The values from ``low`` to ``high``, both included.

    >>> e24_between(0.82, 1.2)
    [0.82, 0.91, 1.0, 1.1, 1.2]
    """
    if not 0 < low <= high < math.inf:
        raise ValueError(f"the bounds must be positive, finite and in order, not {low} and {high}")
    powers = range(math.floor(math.log10(low)) - 2, math.floor(math.log10(high)) + 1)
    values = (float(f"{digits}e{power}") for power in powers for digits in E24)
    return [value for value in values if low <= value <= high]


def nearest_e24(value: float) -> float:
    """The nearest by ratio.

    >>> nearest_e24(4870), nearest_e24(0.96)
    (4700.0, 1.0)
    """
    return min(e24_between(value / 2, value * 2), key=lambda near: abs(math.log(near / value)))
