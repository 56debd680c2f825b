"""The simulated transistors. The theory page explains the physics."""

from dataclasses import dataclass, replace

import numpy as np

from engine import degradation
from engine.degradation import Ageing
from labs.degradation.shared.batch import Batch
from labs.kit import significant

TIMES = (0.0, 3840.0, 8320.0, 12800.0, 17280.0)


@dataclass(frozen=True)
class Parameter:
    """``decimals`` are the meter's."""

    usual: Ageing
    decimals: int


PARAMETERS = {
    "gain": Parameter(Ageing(22.3, 5.6, -0.073, drift_spread=0.4, exponent=1, noise=0.004), 1),
    "voltage": Parameter(Ageing(570, 75, 0.08, drift_spread=0.4, exponent=0.5, noise=0.004), 0),
}


def varied(usual: Ageing, rng: np.random.Generator) -> Ageing:
    """A student's own batch of the same type."""
    return replace(
        usual,
        mean=significant(usual.mean + usual.sd * rng.uniform(-0.25, 0.25), 3),
        sd=significant(usual.sd * rng.uniform(0.88, 1.12), 2),
        drift=significant(usual.drift * rng.uniform(0.8, 1.2), 2),
    )


def simulated(parameter: str, ageing: Ageing, parts: int, rng: np.random.Generator) -> Batch:
    decimals = PARAMETERS[parameter].decimals
    values = degradation.simulate(ageing, TIMES, parts, rng).round(decimals)
    return Batch(TIMES, values, decimals, decimals + 1)
