"""The two methods. A limit may be infinite, which leaves that side of the band open."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

from engine._checks import require_finite, require_non_negative
from engine.formula import Expression
from engine.sampling import CHUNK, Progress, chunks, no_progress

_SIGMAS = {"normal": 3.0, "uniform": math.sqrt(3)}


@dataclass(frozen=True)
class Parameter:
    """``tolerance`` and ``shift`` are shares of the nominal. A normal law's tolerance is 3σ.

    ``absolute_tolerance`` is in the parameter's own units, and adds to the other.

    >>> Parameter(0, 0, absolute_tolerance=0.75).sd
    0.25
    """

    nominal: float
    tolerance: float
    shift: float = 0.0
    law: Literal["normal", "uniform"] = "normal"
    absolute_tolerance: float = 0.0

    def __post_init__(self) -> None:
        require_finite("nominal", self.nominal)
        require_non_negative("tolerance", self.tolerance)
        require_non_negative("absolute_tolerance", self.absolute_tolerance)
        require_finite("shift", self.shift)
        if self.law not in _SIGMAS:
            raise ValueError(f"law must be one of {list(_SIGMAS)}, not {self.law!r}")

    @property
    def half_width(self) -> float:
        """The whole tolerance, in the parameter's own units."""
        return abs(self.nominal) * self.tolerance + self.absolute_tolerance

    @property
    def sd(self) -> float:
        return self.half_width / _SIGMAS[self.law]


@dataclass(frozen=True)
class Moments:
    """``influence`` is relative, so an output whose nominal is 0 has none."""

    nominal: float
    influence: dict[str, float]
    mean: float
    sd: float
    probability: float
    failure_probability: float


@dataclass(frozen=True)
class Simulated:
    """Trials in which the formula is ``undefined`` fail, and do not enter the mean and sd."""

    mean: float
    sd: float
    probability: float
    undefined: int


def moments(
    formula: Expression,
    parameters: Mapping[str, Parameter],
    limits: tuple[float, float],
    threshold: float = 0.0,
) -> Moments:
    """Linearise at the nominal values, and take the output as normal.

    Parameters whose influence is under ``threshold`` in size are held at their nominal. One
    whose nominal is 0 has no relative influence to be judged by, and is never held.

    >>> from engine.formula import parse
    >>> parts = {"a": Parameter(2, 0.09), "b": Parameter(5, 0.12)}
    >>> round(moments(parse("a * b", parts), parts, (9, 11)).sd, 12)
    0.5
    """
    _require_order(limits)
    nominal, slopes = formula.linearise({name: p.nominal for name, p in parameters.items()})
    swings = {name: slopes[name] * p.nominal for name, p in parameters.items()}
    least = threshold * abs(nominal)
    kept = {n: p for n, p in parameters.items() if abs(swings[n]) >= least or not p.nominal}
    mean = nominal + sum(swings[name] * p.shift for name, p in kept.items())
    sd = math.hypot(*(slopes[name] * p.sd for name, p in kept.items()))
    require_finite("the output's spread", mean + sd)
    influence = {name: swing / nominal for name, swing in swings.items()} if nominal else {}
    return Moments(nominal, influence, mean, sd, *_shares(mean, sd, limits))


def outside(mean: float, sd: float, limits: tuple[float, float]) -> float:
    """The chance that a normal value leaves the band.

    >>> round(outside(0, 1, (-3, 3)), 5)
    0.0027
    """
    _require_order(limits)
    return _shares(mean, sd, limits)[1]


def sample(
    formula: Expression,
    parameters: Mapping[str, Parameter],
    *,
    runs: int,
    seed: int,
    progress: Progress = no_progress,
) -> NDArray[np.float64]:
    """The output in each trial; it is not finite where the formula is undefined."""
    return np.concatenate([y.copy() for y in _trials(formula, parameters, runs, seed, progress)])


def simulate(
    formula: Expression,
    parameters: Mapping[str, Parameter],
    limits: tuple[float, float],
    *,
    runs: int,
    seed: int,
    progress: Progress = no_progress,
) -> Simulated:
    """The same trials as ``sample``, summed up in memory that does not grow with ``runs``."""
    _require_order(limits)
    count, inside, mean, squares = 0, 0, 0.0, 0.0
    for chunk in _trials(formula, parameters, runs, seed, progress):
        if not (y := chunk[np.isfinite(chunk)]).size:
            continue
        inside += int(np.count_nonzero((y >= limits[0]) & (y <= limits[1])))
        # Chan's update: a plain sum of squares loses a narrow spread's digits.
        gap, count = float(y.mean()) - mean, count + y.size
        squares += y.size * (float(y.var()) + gap * gap * (count - y.size) / count)
        mean += gap * y.size / count
    if count < 2 or not math.isfinite(squares):
        raise ValueError(f"the formula has a usable value in too few of the {runs} trials")
    return Simulated(mean, math.sqrt(squares / (count - 1)), inside / runs, runs - count)


def _trials(
    formula: Expression,
    parameters: Mapping[str, Parameter],
    runs: int,
    seed: int,
    progress: Progress,
) -> Iterator[NDArray[np.float64]]:
    """Each chunk's outputs, which the next chunk may overwrite."""
    if runs < 2:
        raise ValueError(f"runs must be at least 2, not {runs!r}")
    buffers = {name: np.empty(min(runs, CHUNK)) for name in sorted(formula.names)}
    for size, rng in chunks(runs, seed, progress):
        values = {name: buffer[:size] for name, buffer in buffers.items()}
        for name, x in values.items():
            p = parameters[name]
            if p.law == "normal":
                rng.standard_normal(out=x)
                x *= p.sd
                x += p.nominal * (1 + p.shift)
            else:
                rng.random(out=x)
                x *= math.copysign(2 * p.half_width, p.nominal)
                x += p.nominal * (1 + p.shift - p.tolerance) - math.copysign(
                    p.absolute_tolerance, p.nominal
                )
        yield np.broadcast_to(formula(values), size)


def _shares(mean: float, sd: float, limits: tuple[float, float]) -> tuple[float, float]:
    """Inside and outside the band, each with its own digits."""
    if sd == 0:
        is_inside = limits[0] <= mean <= limits[1]
        return float(is_inside), float(not is_inside)
    low, high = ((limit - mean) / sd for limit in limits)
    if low > 0:
        low, high = -high, -low
    return float(ndtr(high) - ndtr(low)), float(ndtr(low) + ndtr(-high))


def _require_order(limits: tuple[float, float]) -> None:
    if not limits[0] < limits[1]:
        raise ValueError(f"the lower limit must be below the upper one, not {limits!r}")
