"""The greatest load anywhere within the tolerances, which need not be at a corner."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np

from engine.load._design import Design
from engine.load._stages import Array

_GRID = np.linspace(0, 1, 17)
_ZOOMS = 6
"""Each narrows a line's interval eightfold."""
_CLIMBS = 10


@dataclass(frozen=True)
class Peak:
    load_factor: float
    values: Mapping[str, float]


@lru_cache(maxsize=64)
def peak(design: Design, element: str) -> Peak:
    """Search every edge of the box of tolerances, then climb from the best point, axis by axis.

    A load rises and falls along a parameter where the stage enters saturation, or where a
    resistor matches its source. The result is a real point, and never below the worst corner.
    """
    if element not in design.stage.elements:
        known = ", ".join(design.stage.elements)
        raise ValueError(f"element must be one of {known}, not {element!r}")
    names = design.stage.parameters
    vertices = np.array(list(product((0.0, 1.0), repeat=len(names))))
    rows, axes = np.nonzero(vertices == 0)
    load, place = _best_on_lines(design, element, vertices[rows], axes)
    for _ in range(_CLIMBS):
        starts = np.tile(place, (len(names), 1))
        higher, moved = _best_on_lines(design, element, starts, np.arange(len(names)))
        if higher <= load * (1 + 1e-9):
            break
        load, place = higher, moved
    values = {name: float(value) for name, value in _values(design, place).items()}
    return Peak(load / design.ratings[element], values)


def _best_on_lines(
    design: Design, element: str, starts: Array, axes: np.ndarray
) -> tuple[float, Array]:
    """Line i passes through ``starts[i]`` along ``axes[i]``, in the unit cube."""
    lines = np.arange(len(starts))
    places = np.repeat(starts[:, np.newaxis], _GRID.size, axis=1)
    low, high = np.zeros(lines.size), np.ones(lines.size)
    for _ in range(_ZOOMS):
        shares = low[:, np.newaxis] + np.outer(high - low, _GRID)
        places[lines, :, axes] = shares
        loads = design.stage._solve(_values(design, places)).loads[element]
        best = loads.argmax(axis=1)
        low = shares[lines, np.maximum(best - 1, 0)]
        high = shares[lines, np.minimum(best + 1, _GRID.size - 1)]
    winner = np.unravel_index(loads.argmax(), loads.shape)
    return float(loads[winner]), places[winner]


def _values(design: Design, places: Array) -> dict[str, Array]:
    values = {}
    for axis, name in enumerate(design.stage.parameters):
        (low, high), share = design.limits[name], places[..., axis]
        values[name] = low * (1 - share) + high * share
    return values
