"""The run's result: the sample, the rule that follows from it, and what the student is asked."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from engine import threshold
from engine.threshold import Band, Method, Rule, Scan, Tally
from labs.screening.shared.parts import Parts

Signals = tuple[bool, ...]

WEIGHT_PLACES = 3


def signals_of(rule: Rule, features: Sequence[float]) -> Signals:
    return tuple(rule.signals(features).tolist())


def verdict(function: float, separation: float) -> int:
    return 1 if function >= separation else 2


@dataclass(frozen=True)
class Learning:
    """The rule's thresholds and weights are the rounded ones that the page shows."""

    training: Parts
    rule: Rule

    def signals(self, parts: Parts) -> list[Signals]:
        return [tuple(row) for row in self.rule.signals(parts.features).tolist()]

    def function(self, parts: Parts) -> list[float]:
        values: list[float] = self.rule.function(self.rule.signals(parts.features)).tolist()
        return values

    def logic(self) -> dict[Signals, float]:
        """F for every set of signals, from all ones down."""
        sets = list(product((True, False), repeat=len(self.rule.cuts)))
        return dict(zip(sets, self.rule.function(sets).tolist(), strict=True))

    def levels(self) -> dict[float, tuple[int, int]]:
        """How many training parts of each class have each value of F, from the least up."""
        values = self.function(self.training)
        counts = Counter(zip(values, self.training.classes, strict=True))
        return {f: (counts[f, 1], counts[f, 2]) for f in sorted(set(values))}

    def bands(self) -> list[Band]:
        return threshold.examine(self.function(self.training), self.training.classes)

    def decisions(self, parts: Parts, separation: float) -> Tally:
        return threshold.tally([f >= separation for f in self.function(parts)], parts.classes)

    def signal_tally(self, feature: int) -> Tally:
        signals = self.rule.cuts[feature].signals(self.training.column(feature))
        return threshold.tally(signals, self.training.classes)

    def scan(self, feature: int, method: Method) -> Scan:
        return threshold.scan(self.training.column(feature), self.training.classes, method)


@dataclass(frozen=True)
class Experiment(Learning):
    """The classes of the ``new`` parts are secret until each is forecast.

    The hand steps ask about one ``feature``, one training ``part`` and one ``trial`` P₀.
    ``candidates`` are places in that feature's scan. ``separation`` and ``risk_separation`` serve
    where the student chooses no P₀; the latter is None if no second rule is wanted or possible.
    """

    new: Parts
    feature: int
    candidates: tuple[int, ...]
    part: int
    trial: float
    separation: float
    risk_separation: float | None
