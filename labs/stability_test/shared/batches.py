"""The simulated batches: the full test, and the short test of two control batches.

A batch is drawn again until its hand steps are clear of every border. Figures are stored as the
page shows them, so that the keys follow from what the student sees.
"""

from dataclasses import dataclass
from statistics import fmean

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike, NDArray

from engine import stability
from engine.sampling import Progress
from engine.stability import Summary
from labs.kit import significant
from labs.stability_test.variant import FULL_MONTHS, Variant

HIGHEST_ORDER = 3
CONTROL_SIZE = 8
RATE = 1
"""The place of a₁, the coefficient that is compared by hand."""
SHORT_MONTHS = (2, 3, 4, 5, 6)

_PER_MONTH = 4
_SCATTER = 0.16
_START_SD = 3
"""The spread of a₀, in standard deviations of a reading."""
_CLEAR = 0.15
"""A statistic is this share away from its critical value, or more."""
_CLEAR_OF_LIMIT = 0.02
_CLEAR_OF_ALLOWED = 0.05
_LEAST_TERM = 0.025
"""Each term of the forecast that is worked by hand is this share of it, so none can be left out."""
_LEAST_STATISTIC = 0.1
_ORDER_SLACK = 0.4

Floats = NDArray[np.float64]
Rows = tuple[tuple[float, ...], ...]


@dataclass(frozen=True)
class FullTest:
    """``squares`` are the first instrument's, by order. ``errors`` go with ``SHORT_MONTHS``."""

    readings: Rows
    squares: tuple[float, ...]
    orders: tuple[int, ...]
    summaries: tuple[Summary, ...]
    errors: tuple[float, ...]
    short_months: int

    @property
    def count(self) -> int:
        return len(self.readings[0])

    @property
    def ratios(self) -> list[float]:
        return stability.extra_sum_ratios(self.squares, self.count)


@dataclass(frozen=True)
class Batch:
    """``true_ends`` are the errors that a full test would have ended with, noise apart."""

    coefficients: Rows
    summaries: tuple[Summary, ...]
    true_ends: tuple[float, ...]
    is_alike: bool

    @property
    def forecasts(self) -> list[float]:
        return [float(polyval(FULL_MONTHS, row)) for row in self.coefficients]

    def lives(self, limit: float) -> list[float]:
        return [stability.time_within(row, limit, FULL_MONTHS) for row in self.coefficients]

    def survival(self, limit: float) -> float:
        return sum(end < limit for end in self.forecasts) / len(self.coefficients)


@dataclass(frozen=True)
class ShortTest:
    batches: tuple[Batch, ...]

    @property
    def alike(self) -> int:
        """The place of the batch that is homogeneous with the fully tested one."""
        return [batch.is_alike for batch in self.batches].index(True)


def times_until(months: int) -> Floats:
    return np.arange(months * _PER_MONTH + 1) / _PER_MONTH


def comparisons(full: FullTest, batch: Batch) -> list[stability.Welch]:
    """Welch's test of each coefficient."""
    return [*map(stability.welch, full.summaries, batch.summaries)]


def full_test(variant: Variant, seed: int, progress: Progress) -> FullTest:
    rng = np.random.default_rng(seed)
    while not _is_clear_full_test(variant, test := _draw_full_test(variant, rng)):
        progress(0)
    return test


def short_test(variant: Variant, full: FullTest, seed: int, progress: Progress) -> ShortTest:
    rng, batches = np.random.default_rng(seed), []
    for factor in variant.drift.factors:
        while not _is_clear_batch(variant, full, batch := _draw_batch(variant, full, factor, rng)):
            progress(0)
        batches.append(batch)
    return ShortTest(tuple(batches))


def _draw_full_test(variant: Variant, rng: np.random.Generator) -> FullTest:
    times, order = times_until(FULL_MONTHS), variant.drift.order
    readings = _measure(variant, _instruments(variant, variant.instruments, 1, rng), times, rng)
    fits = [stability.fit_polynomials(times, readings, m) for m in range(HIGHEST_ORDER + 1)]
    squares = _shown(np.transpose([fit.squares for fit in fits]))
    ends = np.asarray(polyval(FULL_MONTHS, fits[order].coefficients.T))
    errors = {months: _forecast_error(readings, order, months, ends) for months in SHORT_MONTHS}
    allowed = variant.allowed_miss * variant.limit
    enough = [months for months, error in errors.items() if error < allowed]
    return FullTest(
        tuple(map(tuple, readings.tolist())),
        squares[0],
        tuple(stability.choose_order(row, times.size, variant.level) for row in squares),
        _summaries(fits[order].coefficients),
        tuple(errors.values()),
        min(enough, default=FULL_MONTHS),
    )


def _forecast_error(readings: Floats, order: int, months: int, ends: Floats) -> float:
    times = times_until(months)
    early = stability.fit_polynomials(times, readings[:, : times.size], order)
    misses = polyval(FULL_MONTHS, early.coefficients.T) - ends
    return round(float(np.sqrt(np.mean(misses**2))), 1)


def _is_clear_full_test(variant: Variant, test: FullTest) -> bool:
    order = variant.drift.order
    for term, ratio in enumerate(test.ratios, 1):
        critical = stability.critical_f(test.count - term - 1, variant.level)
        if not _is_clearly(ratio, critical, above=term <= order) or ratio < _LEAST_STATISTIC:
            return False
    if variant.lab_version > 1 and not _is_clear_length(variant, test):
        return False
    return test.short_months < FULL_MONTHS and abs(fmean(test.orders) - order) < _ORDER_SLACK


def _is_clear_length(variant: Variant, test: FullTest) -> bool:
    """Every shorter test clearly misses by too much, and no longer one does."""
    allowed = variant.allowed_miss * variant.limit
    return all(
        (error / allowed - 1) * (1 if months < test.short_months else -1) > _CLEAR_OF_ALLOWED
        for months, error in zip(SHORT_MONTHS, test.errors, strict=True)
    )


def _draw_batch(variant: Variant, full: FullTest, factor: float, rng: np.random.Generator) -> Batch:
    times, truth = times_until(full.short_months), _instruments(variant, CONTROL_SIZE, factor, rng)
    readings = _measure(variant, truth, times, rng)
    exact = stability.fit_polynomials(times, readings, variant.drift.order).coefficients
    # Instrument 1 is forecast by hand, so the numbering starts where every term counts most.
    first = int(np.argmax([*map(_least_term, exact)])) if variant.lab_version > 1 else 0
    fitted, truth = _shown(np.roll(exact, -first, axis=0)), np.roll(truth, -first, axis=0)
    true_ends = tuple(round(float(polyval(FULL_MONTHS, row)), 1) for row in truth)
    return Batch(fitted, _summaries(fitted), true_ends, is_alike=factor == 1)


def _is_clear_batch(variant: Variant, full: FullTest, batch: Batch) -> bool:
    tests = comparisons(full, batch)
    for place, test in enumerate(tests):
        critical = stability.critical_t(test.freedom, variant.level)
        if not _is_clearly(test.statistic, critical, above=place == RATE and not batch.is_alike):
            return False
    if tests[RATE].statistic < _LEAST_STATISTIC:
        return False
    if not batch.is_alike:
        return True
    if variant.lab_version > 1 and _least_term(batch.coefficients[0]) < _LEAST_TERM:
        return False
    return _is_clear_forecast(batch, variant.limit)


def _least_term(coefficients: ArrayLike) -> float:
    """The smallest term of a forecast, as a share of it."""
    row = np.asarray(coefficients, float)
    terms = row * FULL_MONTHS ** np.arange(row.size)
    return float(np.abs(terms / terms.sum()).min())


def _is_clear_forecast(batch: Batch, limit: float) -> bool:
    """Some fail, P is not its own complement, and the last value tells an instrument's fate."""
    return batch.survival(limit) not in (0, 0.5, 1) and all(
        abs(end / limit - 1) > _CLEAR_OF_LIMIT and (end < limit) == (life == FULL_MONTHS)
        for end, life in zip(batch.forecasts, batch.lives(limit), strict=True)
    )


def _is_clearly(statistic: float, critical: float, *, above: bool) -> bool:
    return statistic > (1 + _CLEAR) * critical if above else statistic < (1 - _CLEAR) * critical


def _instruments(variant: Variant, size: int, factor: float, rng: np.random.Generator) -> Floats:
    """A row of true a₀, a₁ and a₂ for each."""
    drift = variant.drift
    rates = drift.rate * rng.normal(1, _SCATTER, size)
    bends = drift.bend * rng.normal(1, _SCATTER, size)
    starts = rng.normal(0, _START_SD * variant.bench.sd, size)
    return np.transpose([starts, factor * rates, bends * rates])


def _measure(variant: Variant, truth: Floats, times: Floats, rng: np.random.Generator) -> Floats:
    return np.round(rng.normal(polyval(times, truth.T), variant.bench.sd), 1)


def _shown(table: Floats) -> Rows:
    return tuple(tuple(significant(value, 4) for value in row) for row in table.tolist())


def _summaries(coefficients: ArrayLike) -> tuple[Summary, ...]:
    exact = map(stability.summarise, np.transpose(coefficients))
    return tuple(Summary(s.size, significant(s.mean, 4), significant(s.sd, 3)) for s in exact)
