"""What a design costs, in whole units of no currency. These are teaching values."""

import math

from labs.kit.bench import State
from labs.tolerance.shared import model
from labs.tolerance.shared.model import Brief

TYPES = {
    "metal-film": 4, "carbon": 2, "wire-wound": 12,
    "paper": 2, "film": 5,
    "plastic": 2, "hermetic": 8,
}  # fmt: skip
"""For all the parts of one kind together."""

ENVIRONMENTS = {"stationary": 10, "portable": 5, "vehicle": 0}


def of_tolerance(per_cent: float) -> int:
    """For one part. Twice the precision costs twice as much.

    >>> [of_tolerance(per_cent) for per_cent in (20, 10, 5, 2, 1)]
    [3, 6, 12, 30, 60]
    """
    return math.ceil(60 / per_cent)


def of_cooling(degrees: int) -> int:
    return 2 * degrees // model.COOLING_STEP


def by_item(brief: Brief, design: State) -> tuple[int, int, int, int]:
    """The price of the tolerances, of the types, of the cooling and of the environment."""
    tolerances = (design[f"{p.name}.tolerance"] for p in model.adjustable(brief.circuit))
    return (
        sum(of_tolerance(float(per_cent)) for per_cent in tolerances),
        sum(TYPES[design[kind]] for kind in brief.kinds),
        of_cooling(brief.temperature - int(design["temperature"])),
        ENVIRONMENTS[design["environment"]],
    )


def cost(brief: Brief, design: State) -> int:
    return sum(by_item(brief, design))
