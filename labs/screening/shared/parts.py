"""A sample of parts, whether simulated or measured."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

DIGITS = 12
"""Shows in full any value, which has ten digits at most, and any threshold between two."""


@dataclass(frozen=True)
class Parts:
    """A row of features and a class for each part."""

    features: tuple[tuple[float, ...], ...]
    classes: tuple[int, ...]

    def __len__(self) -> int:
        return len(self.classes)

    def column(self, feature: int) -> list[float]:
        return [row[feature] for row in self.features]

    def by_class(self, feature: int) -> tuple[list[float], list[float]]:
        pairs = list(zip(self.column(feature), self.classes, strict=True))
        return [x for x, k in pairs if k == 1], [x for x, k in pairs if k == 2]

    def class_means(self, feature: int) -> tuple[float, float]:
        good, bad = (float(exact_sum(values) / len(values)) for values in self.by_class(feature))
        return good, bad

    def take(self, indexes: Iterable[int]) -> "Parts":
        rows = list(indexes)
        return Parts(tuple(self.features[i] for i in rows), tuple(self.classes[i] for i in rows))


def exact_sum(values: Iterable[float]) -> Decimal:
    """As on paper.

    >>> exact_sum([0.1, 0.2, -0.3])
    Decimal('0.0')
    """
    return sum((Decimal(str(value)) for value in values), Decimal(0))


def symbol(letter: str, feature: int) -> str:
    """The name of a feature or its signal, counted from 0.

    >>> symbol("x", 0), symbol("z", 3)
    ('x₁', 'z₄')
    """
    return letter + "₁₂₃₄"[feature]
