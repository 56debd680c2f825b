"""Forecasting a part's parameter by a harmless stress that shifts it as ageing would."""

from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import ArrayLike

from engine._checks import require_non_negative
from engine.fitting import Curve
from engine.laws import Floats

__all__ = ["Batch", "Readings", "Scatter", "imitating_level", "mean_error", "measure"]


@dataclass(frozen=True)
class Scatter:
    """Standard deviations of the logarithms of four factors, each of which has a mean of 1.

    A part's ``scale`` multiplies both of its curves, and so is what a forecast can see. Its
    ``response`` to the stress and its ``rate`` of ageing are independent of that and of each
    other. ``reading`` is drawn afresh for each measurement.
    """

    scale: float
    response: float
    rate: float
    reading: float

    def __post_init__(self) -> None:
        for field in fields(self):
            require_non_negative(field.name, getattr(self, field.name))


@dataclass(frozen=True)
class Batch:
    """The mean parameter against the stress and against time, and how parts differ from it."""

    stress: Curve
    ageing: Curve
    scatter: Scatter


@dataclass(frozen=True, eq=False)
class Readings:
    """A row for each part: new under each level of stress, and unstressed at each time."""

    stressed: Floats
    aged: Floats


def imitating_level(stress: Curve, ageing: Curve, time: float) -> float:
    """The level of stress that gives a new part the parameter that it will have at ``time``.

    >>> from engine.fitting import Family
    >>> stress = Curve(Family.EXPONENTIAL, 75, 0.309)
    >>> round(imitating_level(stress, Curve(Family.OFFSET_POWER, 2.4, 0.47, 615), 20_000), 2)
    7.92
    """
    require_non_negative("time", time)
    return stress.solve(float(ageing(time)))


def mean_error(forecast: ArrayLike, true: ArrayLike) -> float:
    """The root mean square of the relative errors, as a share: formula 4.7 of the 2008 manual.

    >>> round(mean_error([101, 186], [100, 200]), 9)
    0.05
    """
    forecasts, truths = np.asarray(forecast, dtype=np.float64), np.asarray(true, dtype=np.float64)
    if forecasts.shape != truths.shape or not truths.size:
        shapes = f"{forecasts.shape} and {truths.shape}"
        raise ValueError(f"forecast and true must be of one shape and not empty, not {shapes}")
    with np.errstate(all="ignore"):
        squares = ((forecasts - truths) / truths) ** 2
    if (bad := ~np.isfinite(squares)).any():
        pair = f"{forecasts[bad][0]:g} against a true {truths[bad][0]:g}"
        raise ValueError(f"a forecast of {pair} has no finite relative error")
    return float(np.sqrt(squares.mean()))


def measure(batch: Batch, levels: ArrayLike, times: ArrayLike, parts: int, seed: int) -> Readings:
    """Draw ``parts`` from the batch, and read each under every level and at every time.

    >>> from engine.fitting import Family
    >>> line = Curve(Family.LINEAR, 2, offset=10)
    >>> measure(Batch(line, line, Scatter(0, 0, 0, 0)), [1], [0, 5], parts=2, seed=1).aged.tolist()
    [[10.0, 20.0], [10.0, 20.0]]
    """
    if parts < 1:
        raise ValueError(f"parts must be at least 1, not {parts!r}")
    rng, scatter = np.random.default_rng(seed), batch.scatter

    def factors(sigma: float, columns: int = 1) -> Floats:
        return rng.lognormal(-(sigma**2) / 2, sigma, (parts, columns))

    scale, response, rate = map(factors, (scatter.scale, scatter.response, scatter.rate))
    start = batch.ageing(0)
    stressed = scale * response * batch.stress(levels)
    aged = scale * (start + rate * (batch.ageing(times) - start))
    return Readings(*(true * factors(scatter.reading, true.shape[1]) for true in (stressed, aged)))
