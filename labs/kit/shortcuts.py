"""Measures how often an answer passes that was not worked out: a copied one, or a good guess."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from typing import Any

from labs.kit._types import Values
from labs.kit.checking import key_values, passes
from labs.kit.steps import Step, Work

MOST_OF_A_LAB, MOST_OF_A_STEP = 0.1, 0.25
"""The share of tries in which a shortcut may pass."""


@dataclass
class Shortcut:
    """Counts by step."""

    tried: Counter[str] = field(default_factory=Counter)
    passed: Counter[str] = field(default_factory=Counter)

    def note(self, step: str, has_passed: bool) -> None:
        self.tried[step] += 1
        self.passed[step] += has_passed

    @property
    def rate(self) -> float:
        return self.passed.total() / max(self.tried.total(), 1)

    @property
    def by_step(self) -> dict[str, float]:
        return {step: self.passed[step] / tried for step, tried in self.tried.items()}

    @property
    def pays(self) -> bool:
        worst = max(self.by_step.values(), default=0)
        return self.rate > MOST_OF_A_LAB or worst > MOST_OF_A_STEP


def try_best_of(
    answers: Sequence[Values],
    posed: Sequence[tuple[Step, Work]],
    tolerance: Decimal,
    found: Shortcut,
) -> None:
    """Try each answer on one step of many variants, and count the one that does best."""
    tries = ([passes(step, work, answer, tolerance) for step, work in posed] for answer in answers)
    for has_passed in max(tries, key=sum, default=[False] * len(posed)):
        found.note(posed[0][0].id, has_passed)


def commonest_keys(posed: Sequence[tuple[Step, Work]], count: int = 2) -> Iterator[Values]:
    """A middling key from each of the largest groups of keys that agree to two digits."""
    groups: defaultdict[str, list[Values]] = defaultdict(list)
    for step, work in posed:
        key, keys = key_values(step, work), step.keys(work)
        judged = {name: _roughly(key[name]) for name in key if not keys[name].is_free}
        groups[json.dumps(judged, sort_keys=True, default=str)].append(key)
    for group in sorted(groups.values(), key=len, reverse=True)[:count]:
        yield sorted(group, key=str)[len(group) // 2]


def _roughly(value: Any) -> Any:
    if isinstance(value, list):
        return [*map(_roughly, value)]
    try:
        number = Decimal(value)
    except (InvalidOperation, TypeError, ValueError):
        return value
    return f"1-{1 - number:.1e}" if 0.5 < number < 1 else f"{number:.1e}"
