"""Threshold logic: forecasts a part's class, 1 (survives) or 2 (fails), from its features.

Each feature becomes a binary signal, each signal has a weight, and a part passes as class 1 when
the sum F of its weights reaches P₀. Formula numbers are those of Borovikov's manual of 2015.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from engine.sampling import Progress, no_progress

__all__ = [
    "METHODS", "Band", "Cut", "Method", "Rule", "Scan", "Tally", "Weights", "examine", "find_cut",
    "least_makers_risk", "most_accurate", "overlap_zone", "scan", "tally", "train",
]  # fmt: skip

Method: TypeAlias = Literal["centres", "overlap", "accuracy", "information"]
METHODS: tuple[Method, ...] = get_args(Method)

Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]

_LARGEST = 1e100
_NOISE = 1e-14
"""The share of a feature's size below which a difference comes of binary arithmetic."""

_PLACES = 12
"""Sums of weights, and bits, are rounded to this many places, so that equal ones compare equal."""


@dataclass(frozen=True)
class Cut:
    """A feature's threshold. ``rising`` says that class 1 lies above it (6.8), not below (6.9)."""

    threshold: float
    rising: bool

    def signals(self, values: ArrayLike) -> Flags:
        """A value on the threshold gives 1 in either direction."""
        x = np.asarray(values, dtype=float)
        return x >= self.threshold if self.rising else x <= self.threshold


@dataclass(frozen=True)
class Weights:
    """The share of class 1 among the parts with signal 1, and among those with 0 (6.11)."""

    one: float
    zero: float


@dataclass(frozen=True)
class Tally:
    """``nUV`` counts the parts of class U that a signal or a rule takes for class V."""

    n11: int
    n12: int
    n21: int
    n22: int

    @property
    def passed(self) -> int:
        return self.n11 + self.n21

    @property
    def rejected(self) -> int:
        return self.n12 + self.n22

    @property
    def survivors(self) -> int:
        return self.n11 + self.n12

    @property
    def failures(self) -> int:
        return self.n21 + self.n22

    @property
    def total(self) -> int:
        return self.passed + self.rejected

    @property
    def right(self) -> int:
        return self.n11 + self.n22

    @property
    def accuracy(self) -> float:
        """The share of right decisions (6.4)."""
        return self.right / self.total

    @property
    def makers_risk(self) -> float | None:
        """p₁₂, the share of class 1 among the rejected (6.2); None if none is rejected."""
        return self.n12 / self.rejected if self.rejected else None

    @property
    def consumers_risk(self) -> float | None:
        """p₂₁, the share of class 2 among the passed (6.3); None if none is passed."""
        return self.n21 / self.passed if self.passed else None

    @property
    def weights(self) -> Weights:
        """(6.12), (6.13). A signal that no part has tells nothing: it gets the sample's share."""
        share = self.survivors / self.total
        return Weights(
            self.n11 / self.passed if self.passed else share,
            self.n12 / self.rejected if self.rejected else share,
        )

    def meets(self, risk_limit: float) -> bool:
        """Whether some part is passed, and the consumer's risk is within the limit."""
        return self.consumers_risk is not None and self.consumers_risk <= risk_limit


@dataclass(frozen=True)
class Rule:
    """A cut and two weights for each feature."""

    cuts: tuple[Cut, ...]
    weights: tuple[Weights, ...]

    def signals(self, features: ArrayLike) -> Flags:
        """A row of signals for each row of features."""
        columns = np.asarray(features, dtype=float).T
        return np.array([cut.signals(x) for cut, x in zip(self.cuts, columns, strict=True)]).T

    def function(self, signals: ArrayLike) -> Floats:
        """The decision function F of each row of signals (6.26)."""
        ones, zeros = [w.one for w in self.weights], [w.zero for w in self.weights]
        sums: Floats = np.where(np.asarray(signals), ones, zeros).sum(axis=-1).round(_PLACES)
        return sums


@dataclass(frozen=True, eq=False)
class Scan:
    """Every way to split a feature: ``thresholds[i]`` is between ``values[i]`` and the next.

    ``n11`` and ``n21`` count the parts of each class with signal 1. ``scores`` are numbers of
    right decisions, or bits of information.
    """

    values: Floats
    thresholds: Floats
    n11: NDArray[np.int64]
    n21: NDArray[np.int64]
    scores: Floats


@dataclass(frozen=True)
class Band:
    """Every P₀ with ``low`` < P₀ ≤ ``high`` makes the same decisions. An end may be infinite."""

    low: float
    high: float
    tally: Tally

    def __contains__(self, separation: float) -> bool:
        return self.low < separation <= self.high


def train(
    features: ArrayLike, classes: ArrayLike, method: Method, progress: Progress = no_progress
) -> Rule:
    """The rule for a training sample that has a row of features for each part.

    >>> train([[14], [13], [6], [8]], [1, 1, 1, 2], "centres")
    Rule(cuts=(Cut(threshold=9.5, rising=True),), weights=(Weights(one=1.0, zero=0.5),))
    """
    table = np.asarray(features, dtype=float)
    if table.ndim != 2 or not table.size:
        raise ValueError(f"features must be rows of numbers, not of shape {table.shape}")
    cuts, weights, labels = [], [], np.asarray(classes)
    for done, column in enumerate(table.T, 1):
        cuts.append(cut := find_cut(column, labels, method))
        weights.append(tally(cut.signals(column), labels).weights)
        progress(done / table.shape[1])
    return Rule(tuple(cuts), tuple(weights))


def find_cut(values: ArrayLike, classes: ArrayLike, method: Method) -> Cut:
    """One feature's threshold. Of equally good ones, a search takes the lowest.

    >>> find_cut([1, 2, 6, 4, 9], [1, 1, 1, 2, 2], "overlap")
    Cut(threshold=5.0, rising=False)
    """
    if method not in METHODS:
        raise ValueError(f"method must be one of {', '.join(METHODS)}, not {method!r}")
    x, survived = _feature(values, classes)
    rising = _rises(x, survived)
    lower, upper = (x[~survived], x[survived]) if rising else (x[survived], x[~survived])
    if method == "centres":
        size = max(np.abs(lower).mean(), np.abs(upper).mean())
        return Cut(_snapped((lower.mean() + upper.mean()) / 2, x, size), rising)  # (6.15)
    if method == "overlap":
        a, b = lower.max(), upper.min()
        return Cut(_snapped((a + b) / 2, x, max(abs(a), abs(b))), rising)  # (6.14)
    found = scan(x, classes, method)
    return Cut(float(found.thresholds[found.scores.argmax()]), rising)


def scan(values: ArrayLike, classes: ArrayLike, method: Method) -> Scan:
    """The right decisions (6.17) or the information (6.19) at each threshold, by one sort.

    >>> scan([1, 2, 3, 4], [2, 2, 1, 1], "information").scores.round(3).tolist()
    [0.311, 1.0, 0.311]
    """
    if method not in ("accuracy", "information"):
        raise ValueError(f"only accuracy and information are searched for, not {method!r}")
    x, survived = _feature(values, classes)
    distinct, good, bad = _counts_up_to(x, survived)
    left, right = (good[:-1], bad[:-1]), (good[-1] - good[:-1], bad[-1] - bad[:-1])
    rising = _rises(x, survived)
    (n11, n21), (n12, n22) = (right, left) if rising else (left, right)

    below, above = distinct[:-1], distinct[1:]
    middles = (below + above) / 2
    # Neighbouring floats have nothing between them; the one with signal 1 then serves.
    thresholds = np.where(
        (below < middles) & (middles < above), middles, above if rising else below
    )
    if method == "accuracy":
        return Scan(distinct, thresholds, n11, n21, (n11 + n22).astype(float))
    gain = _entropy(good[-1], bad[-1]) - _entropy(n11, n21) - _entropy(n12, n22)
    return Scan(distinct, thresholds, n11, n21, np.abs(gain / x.size).round(_PLACES))


def tally(passed: ArrayLike, classes: ArrayLike) -> Tally:
    """Decisions, or signals, against the true classes.

    >>> tally([True, False, False, True], [1, 1, 2, 1])
    Tally(n11=2, n12=1, n21=0, n22=1)
    """
    taken = np.asarray(passed, dtype=bool)
    survived = _survived(classes, taken)
    return Tally(*np.bincount(2 * ~survived + ~taken, minlength=4).tolist())


def examine(function: ArrayLike, classes: ArrayLike) -> list[Band]:
    """The decisions for every P₀, from passing all the parts to passing none.

    >>> [(band.high, band.tally.right) for band in examine([0.4, 0.8, 0.8], [2, 1, 1])]
    [(0.4, 2), (0.8, 3), (inf, 1)]
    """
    f = _bounded(function)
    distinct, good, bad = (a.tolist() for a in _counts_up_to(f, _survived(classes, f)))
    rows = zip([-math.inf, *distinct], [*distinct, math.inf], [0, *good], [0, *bad], strict=True)
    return [
        Band(low, high, Tally(good[-1] - n12, n12, bad[-1] - n22, n22))
        for low, high, n12, n22 in rows
    ]


def most_accurate(bands: Sequence[Band]) -> list[Band]:
    """All the bands with the most right decisions (6.5)."""
    most = max(band.tally.right for band in bands)
    return [band for band in bands if band.tally.right == most]


def least_makers_risk(bands: Sequence[Band], risk_limit: float, slack: float = 0) -> list[Band]:
    """The bands whose p₁₂ is within ``slack`` of the least, given p₂₁ ≤ ``risk_limit`` (6.6).

    There may be none. Rejecting no part counts as p₁₂ = 0.
    """
    if not 0 <= risk_limit <= 1:
        raise ValueError(f"risk_limit must be from 0 to 1, not {risk_limit!r}")
    allowed = [(b.tally.makers_risk or 0.0, b) for b in bands if b.tally.meets(risk_limit)]
    least = min((risk for risk, _ in allowed), default=0.0)
    return [band for risk, band in allowed if risk <= least + slack]


def overlap_zone(function: ArrayLike, classes: ArrayLike) -> tuple[float, float]:
    """The least F of class 1 and the greatest of class 2. If these descend, nothing overlaps.

    >>> overlap_zone([2.8, 2.1, 2.4, 1.8], [1, 1, 2, 2])
    (2.1, 2.4)
    """
    f, survived = _of_both_classes(function, classes)
    return float(f[survived].min()), float(f[~survived].max())


def _rises(x: Floats, survived: Flags) -> bool:
    """Equal means count as rising."""
    return bool(x[survived].mean() - x[~survived].mean() >= -_NOISE * np.abs(x).mean())


def _snapped(middle: float, x: Floats, size: float) -> float:
    """A part that is on the threshold on paper must be on it here: 0.15, between 0.1 and 0.2."""
    marks = np.append(x, 0)
    nearest = marks[np.abs(marks - middle).argmin()]
    return float(nearest if abs(nearest - middle) <= _NOISE * size else middle)


def _counts_up_to(
    x: Floats, survived: Flags
) -> tuple[Floats, NDArray[np.int64], NDArray[np.int64]]:
    """The distinct values, and how many parts of each class are at or below each."""
    distinct = np.unique(x)
    good, bad = (np.sort(x[rows]).searchsorted(distinct, "right") for rows in (survived, ~survived))
    return distinct, good, bad


def _entropy(good: NDArray[np.int64], bad: NDArray[np.int64]) -> Floats:
    """The entropy of the class in a group, in bits, times the group's size."""
    size = good + bad
    nats: Floats = -special.xlogy(good, good / size) - special.xlogy(bad, bad / size)
    return nats / math.log(2)


def _feature(values: ArrayLike, classes: ArrayLike) -> tuple[Floats, Flags]:
    x, survived = _of_both_classes(values, classes)
    if x.min() == x.max():
        raise ValueError(f"a feature must vary, not be {x[0]:g} for every part")
    return x, survived


def _of_both_classes(values: ArrayLike, classes: ArrayLike) -> tuple[Floats, Flags]:
    x = _bounded(values)
    survived = _survived(classes, x)
    if survived.all() or not survived.any():
        raise ValueError(f"both classes must occur, not only class {1 if survived[0] else 2}")
    return x, survived


def _bounded(values: ArrayLike) -> Floats:
    x = np.asarray(values, dtype=float)
    if (bad := x[~(np.abs(x) <= _LARGEST)]).size:
        raise ValueError(f"values must be within ±{_LARGEST:g}, not {bad[0]:g}")
    return x


def _survived(classes: ArrayLike, values: NDArray) -> Flags:
    labels = np.asarray(classes)
    if values.ndim != 1 or not values.size or labels.shape != values.shape:
        shapes = f"shapes {values.shape} and {labels.shape}"
        raise ValueError(f"one or more parts need a value and a class each, not {shapes}")
    survived: Flags = labels == 1
    if (bad := labels[~survived & (labels != 2)]).size:
        raise ValueError(f"a class must be 1 or 2, not {bad[0]}")
    return survived
