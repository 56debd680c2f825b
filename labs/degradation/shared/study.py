"""What the run stores, and all that follows from it. Keys are made of the figures as shown."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

import numpy as np
from numpy.typing import NDArray

from engine import degradation
from engine.degradation import Coefficients, Model, Moments
from labs.degradation.shared.batch import Batch, rounded
from labs.degradation.shared.notation import PROBABILITY_DECIMALS
from labs.degradation.variant import GROUPS, Variant
from labs.kit import significant

KEPT_STUDIES = 32
"""A study and its keys are asked for several times in one request, so the latest are kept."""

_CLEAR_OF_BORDER = 0.03

Rows = tuple[tuple[float, ...], ...]


@dataclass(frozen=True)
class Halves:
    """A batch split at random, and the training half's model with its coefficients as shown."""

    training: Rows
    control: Rows
    decimals: int
    fine_decimals: int
    model: Model

    @classmethod
    def of(cls, batch: Batch, rng: np.random.Generator) -> "Halves":
        values = rng.permutation(batch.values)
        training, control = values[: len(values) // 2], values[len(values) // 2 :]
        groups = [degradation.sections(training[span]) for span in group_spans(len(training))]
        fitted = degradation.fit(batch.times, groups)
        initial = degradation.moments(values[:, 0])
        factors = (abs(initial.mean) + initial.sd, initial.sd, batch.times[-1])
        model = Model(
            _shown(fitted.mean_coefficients, factors, batch.fine_decimals),
            _shown(fitted.sd_coefficients, factors, batch.fine_decimals),
        )
        return cls(_rows(training), _rows(control), batch.decimals, batch.fine_decimals, model)


@dataclass(frozen=True)
class Comparison:
    """The forecast probability and the observed one, at one time."""

    time: float
    predicted: float
    observed: float


@dataclass(frozen=True, eq=False)
class Study:
    variant: Variant
    halves: Halves

    @cached_property
    def groups(self) -> list[list[Moments]]:
        """Each group's moments at each time."""
        training = self.halves.training
        return [degradation.sections(training[span]) for span in group_spans(len(training))]

    @property
    def asked_span(self) -> slice:
        return group_spans(len(self.halves.training))[self.variant.group]

    @property
    def asked_values(self) -> list[float]:
        """The asked group's initial readings."""
        return [row[0] for row in self.halves.training[self.asked_span]]

    @cached_property
    def initial(self) -> Moments:
        """The control half's, as shown."""
        found, decimals = degradation.moments(self.readings(0)), self.halves.fine_decimals
        return Moments(rounded(found.mean, decimals), rounded(found.sd, decimals))

    def readings(self, section: int) -> list[float]:
        """The control half's, at one time."""
        return [row[section] for row in self.halves.control]

    def forecast(self, time: float) -> Moments:
        return self.halves.model.at(self.initial, time)

    @cached_property
    def comparisons(self) -> list[Comparison]:
        """For each time after the start."""
        norm = self.variant.norm
        return [
            Comparison(
                time,
                degradation.probability_within(self.forecast(time), norm),
                degradation.share_within(self.readings(section), norm),
            )
            for section, time in enumerate(self.variant.times[1:], 1)
        ]

    @property
    def pairs(self) -> list[tuple[float, float]]:
        """Both probabilities as shown. A time at which none is observed has no relative error."""
        return [
            (round(at.predicted, PROBABILITY_DECIMALS), round(at.observed, PROBABILITY_DECIMALS))
            for at in self.comparisons
            if at.observed
        ]

    @property
    def error(self) -> float:
        """In per cent."""
        return 100 * degradation.mean_error(*zip(*self.pairs, strict=True))

    @property
    def other_errors(self) -> list[float]:
        """By four-digit ratios less one, and from the probabilities before they were rounded."""
        unrounded = [(at.predicted, at.observed) for at in self.comparisons if at.observed]
        return [
            rms_percent(significant(p / seen, 4) - 1 for p, seen in self.pairs),
            100 * degradation.mean_error(*zip(*unrounded, strict=True)),
        ]

    @property
    def is_at_border(self) -> bool:
        """Whether rounding could put the error on either side of the allowed one."""
        allowed, errors = self.variant.allowed_error, [self.error, *self.other_errors]
        margin = _CLEAR_OF_BORDER * allowed
        return min(errors) - margin <= allowed <= max(errors) + margin


def rms_percent(errors: Iterable[float]) -> float:
    return 100 * math.sqrt(fmean(error**2 for error in errors))


def group_spans(parts: int) -> list[slice]:
    """
    >>> [span.stop - span.start for span in group_spans(30)]
    [7, 8, 7, 8]
    """
    return [slice(parts * g // GROUPS, parts * (g + 1) // GROUPS) for g in range(GROUPS)]


def _rows(values: NDArray[np.float64]) -> Rows:
    return tuple(map(tuple, values.tolist()))


def _shown(coefficients: Coefficients, factors: Coefficients, decimals: int) -> Coefficients:
    """Each keeps the digits that can reach the last place of a forecast."""
    a, b, c = (
        rounded(coefficient, decimals + math.ceil(math.log10(factor)))
        for coefficient, factor in zip(coefficients, factors, strict=True)
    )
    return a, b, c
