"""The variant, and how it is drawn."""

from dataclasses import dataclass

import numpy as np

from labs.kit import Values, significant


@dataclass(frozen=True)
class Variant:
    units: int
    rate: float
    time: float


EXAMPLE = Variant(units=2, rate=0.001, time=500)


def draw(rng: np.random.Generator, options: Values) -> Variant:
    """Never the example's two units, so that its working cannot be copied line by line."""
    rate = significant(10 ** rng.uniform(-4, -3), 3)
    return Variant(int(rng.integers(3, 5)), rate, significant(rng.uniform(0.5, 2) / rate, 2))
