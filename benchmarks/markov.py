"""Sparse chains of 10⁴ states through the calculator, from the parsed JSON to the availability."""

import sys
from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any

import numpy as np

from benchmarks._measure import report, set_up_django, side_by_side

STATES, ALLOWED_SECONDS = 10**4, 2
Link = tuple[int, int]


def grid(*sides: int) -> Iterator[Link]:
    numbers = np.arange(np.prod(sides)).reshape(sides)
    for axis in range(len(sides)):
        lines = np.moveaxis(numbers, axis, 0)
        yield from zip(lines[:-1].ravel().tolist(), lines[1:].ravel().tolist(), strict=True)


def model_of(links: list[Link], *, shuffled: bool = False) -> dict[str, Any]:
    """Each link is a failure one way and a repair back. The rates span nine orders."""
    rng = np.random.default_rng(1)
    transitions = []
    for better, worse in links:
        transitions.append([str(better), str(worse), 10 ** rng.uniform(-8, -1)])
        transitions.append([str(worse), str(better), 10 ** rng.uniform(-1, 1)])
    if shuffled:
        transitions = [transitions[index] for index in rng.permutation(len(transitions))]
    return {"transitions": transitions, "up": ["0", "1", "2"], "start": "0"}


def availability(model: dict[str, Any]) -> float | None:
    from relialab.workbench.calculators import CALCULATORS, BadModelError

    calculator = CALCULATORS["markov"]
    try:
        return calculator.solve(calculator.validate(model), ["availability"])["availability"]
    except BadModelError:
        return None


def is_quick(name: str, model: dict[str, Any], *, refused: bool = False) -> bool:
    seconds = side_by_side({name: partial(availability, model)}, rounds=3)[name]
    met = seconds < ALLOWED_SECONDS and (availability(model) is None) == refused
    return report(name, f"{seconds:.2f} s", f"under {ALLOWED_SECONDS} s", met)


if __name__ == "__main__":
    set_up_django()
    line, square, later = list(grid(STATES)), list(grid(100, 100)), range(1, STATES)
    far = np.random.default_rng(2).integers(STATES, size=(3 * STATES, 2)).tolist()
    tangle = line + [(a, b) for a, b in far if a != b]
    verdicts = [
        is_quick("Birth and death", model_of(line)),
        is_quick("Birth and death, shuffled", model_of(line, shuffled=True)),
        is_quick("Grid of 100 × 100", model_of(square)),
        is_quick("Grid of 100 × 100, shuffled", model_of(square, shuffled=True)),
        is_quick("Line with every state joined to one", model_of([*line, *product([0], later)])),
        is_quick("Binary tree", model_of([((state - 1) // 2, state) for state in later])),
        is_quick("Random graph of 8 links a state: refused", model_of(tangle), refused=True),
    ]
    sys.exit(not all(verdicts))
