"""The plane of loadings, and cracks through a table of barriers and through a structure."""

import math
from collections.abc import Sequence

import numpy as np
from scipy.optimize import linear_sum_assignment

from labs.kit.diagrams import svg

_RADIUS = 105
_RING = _RADIUS + 22
_SLOTS = 32
_CELL = 40
_PICTURE = 280
_CRACK = {"class_": "failed", "stroke_width": 3, "stroke_linejoin": "round"}


def loadings_svg(loadings: Sequence[Sequence[float]], labels: Sequence[str], turn: float) -> str:
    """Vectors in the unit circle, on axes that have been turned from the dashed ones.

    The vectors crowd together, so their labels stand round the circle, at the ends of dotted lines.
    """

    def axis(angle: float) -> str:
        return svg.line(_polar(-_RADIUS, angle), _polar(_RADIUS, angle))

    axes = {"f₁": 0.0, "f₂": math.pi / 2}
    before = "".join(axis(angle - math.radians(turn)) for angle in axes.values())
    frame = svg.tag("circle", r=_RADIUS) + "".join(map(axis, axes.values()))
    parts = [svg.tag("g", frame + svg.tag("g", before, stroke_dasharray="6 4"), stroke_width=0.7)]
    parts += [svg.text(*_polar(_RING - 6, angle), name) for name, angle in axes.items()]
    angles = [math.atan2(a2, a1) for a1, a2 in loadings]
    for name, (a1, a2), angle, place in zip(labels, loadings, angles, _places(angles), strict=True):
        x, y = _polar(_RADIUS * math.hypot(a1, a2), angle)
        leader = svg.line((x, y), _polar(_RING - 11, place))
        parts += [
            svg.line((0, 0), (x, y)),
            svg.tag("circle", cx=x, cy=y, r=3, fill="currentColor"),
            svg.tag("g", leader, stroke_width=0.8, stroke_dasharray="1 2"),
            svg.text(*_polar(_RING, place), name),
        ]
    half = _RING + 13
    return svg.document(2 * half, 2 * half, svg.moved(half, half, "".join(parts)), margin=0)


def _places(angles: Sequence[float]) -> list[float]:
    """A slot of its own on the ring for each, as near as can be. The axes' names keep theirs."""
    slots = 2 * math.pi / _SLOTS * np.delete(np.arange(_SLOTS), [0, _SLOTS // 4])
    _labels, chosen = linear_sum_assignment(-np.cos(np.subtract.outer(angles, slots)))
    return [float(slot) for slot in slots[chosen]]


def barriers_svg(barriers: Sequence[Sequence[int]], path: Sequence[int]) -> str:
    """The table, with a ring round each cell of the path."""
    parts = []
    for row, cells in enumerate(barriers):
        for column, barrier in enumerate(cells):
            x, y = column * _CELL, row * _CELL
            middle = (x + _CELL // 2, y + _CELL // 2)
            parts.append(svg.tag("rect", x=x, y=y, width=_CELL, height=_CELL, stroke_width=0.7))
            if path[column] == row:
                ring = svg.tag("circle", cx=middle[0], cy=middle[1], r=_CELL // 2 - 4)
                parts.append(svg.tag("g", ring, **_CRACK))
            parts.append(svg.text(*middle, barrier))
    return svg.document(len(path) * _CELL, len(barriers) * _CELL, "".join(parts))


def structure_svg(
    side: int, diameter: float, centres: Sequence[tuple[float, float]], path: Sequence[int]
) -> str:
    """Shaded inclusions, cut off at the frame, and the crack from left to right."""
    scale = _PICTURE / side
    discs = "".join(
        svg.tag("circle", cx=scale * column, cy=scale * row, r=scale * diameter / 2)
        for row, column in centres
    )
    shaded = svg.tag("g", discs, fill="currentColor", fill_opacity=0.25, stroke_width=0.7)
    frame = svg.tag("rect", width=_PICTURE, height=_PICTURE)
    bends = [
        (round(scale * (column + 0.5), 1), round(scale * (row + 0.5), 1))
        for column, row in enumerate(path)
        if column in (0, len(path) - 1) or path[column - 1] + path[column + 1] != 2 * row
    ]
    parts = [
        svg.tag("clipPath", frame, id="specimen"),
        svg.tag("g", shaded, clip_path="url(#specimen)"),
        frame,
        svg.tag("g", svg.line(*bends), **_CRACK),
    ]
    return svg.document(_PICTURE, _PICTURE, "".join(parts))


def _polar(length: float, angle: float) -> tuple[float, float]:
    return round(length * math.cos(angle), 1), round(-length * math.sin(angle), 1)
