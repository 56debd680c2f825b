"""The three samples, as their runs store them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from engine.fitting import Curve, Fit, rank_fits
from engine.imitation import mean_error, measure
from engine.laws import Floats
from labs.imitation.shared.link import Link
from labs.imitation.variant import NORM, Variant
from labs.kit import significant

_NEGLIGIBLE_MISS = 0.01
_FAR_WORSE = 10


@dataclass(frozen=True)
class Means:
    """The training sample's mean voltage at each argument, and the models of it, best first."""

    arguments: tuple[float, ...]
    voltages: tuple[float, ...]
    fits: tuple[Fit, ...]

    def fit(self, family: str) -> Fit:
        return next(fit for fit in self.fits if fit.curve.family == family)

    def is_poor(self, family: str) -> bool:
        """Whether the model misses the points by much, and another does far better."""
        squares, count = self.fit(family).squares, len(self.voltages)
        negligible = count * (_NEGLIGIBLE_MISS * fmean(self.voltages)) ** 2
        return squares > max(negligible, _FAR_WORSE * self.fits[0].squares)


@dataclass(frozen=True)
class Training:
    stress: Means
    ageing: Means

    def link(self, stress: str, ageing: str) -> Link:
        return Link(self.stress.fit(stress).curve, self.ageing.fit(ageing).curve)


@dataclass(frozen=True)
class Trial:
    """Each part's voltage when new, under the level that imitates ``time``, and then at it."""

    time: int
    level: float
    forecast: tuple[int, ...]
    true: tuple[int, ...]

    @property
    def error_percent(self) -> float:
        return round(100 * mean_error(self.forecast, self.true), 2)

    @property
    def bias_percent(self) -> float:
        """The mean of the relative errors, with their signs."""
        return 100 * fmean(forecast / true - 1 for forecast, true in self.pairs)

    @property
    def pairs(self) -> list[tuple[int, int]]:
        return list(zip(self.forecast, self.true, strict=True))

    @property
    def wrongly_passed(self) -> int:
        return sum(forecast <= NORM < true for forecast, true in self.pairs)

    @property
    def wrongly_rejected(self) -> int:
        return sum(true <= NORM < forecast for forecast, true in self.pairs)


@dataclass(frozen=True)
class Sample:
    """The same parts at several times, earliest first."""

    trials: tuple[Trial, ...]

    @property
    def worst_error(self) -> float:
        return max(trial.error_percent for trial in self.trials)


def train(variant: Variant, levels: Sequence[float], times: Sequence[float], seed: int) -> Training:
    readings = measure(variant.batch, levels, times, variant.training_size, seed)
    return Training(_means(levels, readings.stressed), _means(times, readings.aged))


def forecast(variant: Variant, link: Link, times: Sequence[int], parts: int, seed: int) -> Sample:
    levels = [link.setting(time) for time in times]
    readings = measure(variant.batch, levels, times, parts, seed)
    columns = zip(times, levels, _whole(readings.stressed), _whole(readings.aged), strict=True)
    return Sample(tuple(Trial(*column) for column in columns))


def reread(sample: Sample, variant: Variant, link: Link) -> Sample:
    """What the same parts read, when new, at the levels of another link equation."""

    def at_new_level(trial: Trial) -> Trial:
        level, curve = link.setting(trial.time), variant.batch.stress
        ratio = float(curve(level) / curve(trial.level))
        return replace(trial, level=level, forecast=tuple(round(u * ratio) for u in trial.forecast))

    return Sample(tuple(map(at_new_level, sample.trials)))


def _means(arguments: Sequence[float], readings: Floats) -> Means:
    voltages = tuple(round(mean, 1) for mean in readings.mean(axis=0).tolist())
    fits = (Fit(_rounded(fit.curve), fit.squares) for fit in rank_fits(arguments, voltages))
    return Means(tuple(arguments), voltages, tuple(fits))


def _rounded(curve: Curve) -> Curve:
    coefficients = (curve.factor, curve.exponent, curve.offset)
    return Curve(curve.family, *(significant(value, 4) for value in coefficients))


def _whole(readings: Floats) -> list[tuple[int, ...]]:
    return [tuple(map(round, column)) for column in readings.T.tolist()]
