"""A stage with its tolerances and ratings, and its load factors at the corners."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress, product

import numpy as np

from engine._checks import require_positive
from engine.load._stages import OperatingPoint, Stage, require_named


def within(nominal: float, tolerance: float) -> tuple[float, float]:
    """The low and high limits of ``nominal`` ± the share ``tolerance``.

    >>> within(200, 0.25)
    (150.0, 250.0)
    """
    if not 0 <= tolerance < 1:
        raise ValueError(f"tolerance must be at least 0 and below 1, not {tolerance!r}")
    return nominal * (1 - tolerance), nominal * (1 + tolerance)


@dataclass(frozen=True)
class Design:
    """``limits`` holds each parameter's low and high value, ``ratings`` each element's rating."""

    stage: Stage
    limits: Mapping[str, tuple[float, float]]
    ratings: Mapping[str, float]

    def __post_init__(self) -> None:
        require_named("limits", self.limits, self.stage.parameters)
        require_named("ratings", self.ratings, self.stage.elements)
        for name, (low, high) in self.limits.items():
            require_positive(f"the low limit of {name}", low)
            require_positive(f"the high limit of {name}", high)
            if low > high:
                raise ValueError(f"the limits of {name} must be in order, not {low} and {high}")
        for name, rating in self.ratings.items():
            require_positive(f"the rating of {name}", rating)

    def __hash__(self) -> int:
        limits = frozenset((name, *ends) for name, ends in self.limits.items())
        return hash((self.stage, limits, frozenset(self.ratings.items())))

    @property
    def nominal(self) -> dict[str, float]:
        """The middle of each parameter's range."""
        return {name: (low + high) / 2 for name, (low, high) in self.limits.items()}


@dataclass(frozen=True)
class Corner:
    """The parameters in ``high`` are at their high limits, and the others at their low ones."""

    high: frozenset[str]
    point: OperatingPoint
    load_factors: Mapping[str, float]


@dataclass(frozen=True)
class LoadRange:
    """An element's load factor: the least and greatest over the corners, and the nominal one."""

    min: float
    nominal: float
    max: float


def load_factors(design: Design, changed: Mapping[str, float] | None = None) -> dict[str, float]:
    """Working load over rated load (Borovikov's 2.1), at nominal values but for those ``changed``.

    >>> from engine.load import InvertingAmplifier
    >>> values = {"R1": 1000, "R2": 5000, "R3": 500, "supply": 15, "input_voltage": 1}
    >>> limits = {name: within(value, 0.1) for name, value in values.items()}
    >>> ratings = {"R1": 0.125, "R2": 0.125, "R3": 0.125, "DA1": 0.02}
    >>> round(load_factors(Design(InvertingAmplifier(), limits, ratings))["R3"], 6)
    0.4
    """
    return _factors(design, design.stage.solve(design.nominal | dict(changed or {})))


@lru_cache(maxsize=32)
def corners(design: Design) -> tuple[Corner, ...]:
    """All 2ᵏ combinations of the k parameters' limits."""
    names = design.stage.parameters
    sides = list(product((0, 1), repeat=len(names)))
    columns = zip(names, np.array(sides).T, strict=True)
    solution = design.stage._solve({n: np.array(design.limits[n], float)[s] for n, s in columns})
    points = map(solution.point, range(len(sides)))
    return tuple(
        Corner(frozenset(compress(names, side)), point, _factors(design, point))
        for side, point in zip(sides, points, strict=True)
    )


def load_ranges(design: Design) -> dict[str, LoadRange]:
    """By element. A point inside the tolerances may be worse than every corner: see ``peak``."""
    found = [corner.load_factors for corner in corners(design)]
    return {
        name: LoadRange(min(f[name] for f in found), nominal, max(f[name] for f in found))
        for name, nominal in load_factors(design).items()
    }


def _factors(design: Design, point: OperatingPoint) -> dict[str, float]:
    return {name: load / design.ratings[name] for name, load in point.loads.items()}
