"""A state graph: circles, and arrows that carry rates."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from labs.kit._types import Words
from labs.kit.diagrams import svg

_RADIUS, _BEND, _HEAD, _LABEL_GAP = 17, 13, 9, 4


@dataclass(frozen=True)
class Arrow:
    """Two opposite arrows bend apart by themselves. ``bend`` takes one round what is in its way."""

    start: str
    end: str
    label: Words = ""
    bend: float = 0
    """How far its middle lies to the left of the straight line, in pixels."""


def graph_svg(
    places: Mapping[str, tuple[float, float]],
    arrows: Collection[Arrow],
    failed: Collection[str] = (),
    bold: Collection[str] = (),
    cell: float = 100,
) -> str:
    """``places`` are by the states' short labels, in cells from the left and from the top."""
    centres = {state: complex(x, y) * cell for state, (x, y) in places.items()}
    pairs = {(arrow.start, arrow.end) for arrow in arrows}
    parts, corners = [], []
    for state, centre in centres.items():
        style = (svg.FAILED if state in failed else {}) | (
            {"stroke_width": "3.5"} if state in bold else {}
        )
        circle = svg.tag("circle", cx=centre.real, cy=centre.imag, r=_RADIUS)
        parts.append(svg.tag("g", circle + svg.text(centre.real, centre.imag, state), **style))
        corners += [centre + _RADIUS * (1 + 1j), centre - _RADIUS * (1 + 1j)]
    for arrow in arrows:
        bend = arrow.bend or (_BEND if (arrow.end, arrow.start) in pairs else 0)
        drawn, box = _arrow(centres[arrow.start], centres[arrow.end], bend, str(arrow.label))
        parts.append(drawn)
        corners += box
    left, top = min(c.real for c in corners), min(c.imag for c in corners)
    right, bottom = max(c.real for c in corners), max(c.imag for c in corners)
    return svg.document(right - left, bottom - top, svg.moved(-left, -top, "".join(parts)), 4)


def _arrow(start: complex, end: complex, bend: float, label: str) -> tuple[str, list[complex]]:
    """The arrow, and the corners of its label."""
    left = -1j * _direction(end - start)
    control = (start + end) / 2 + 2 * bend * left
    tail = start + _RADIUS * _direction(control - start)
    tip = end + (_RADIUS + 1) * (back := _direction(control - end))
    curve = svg.tag("path", d=f"M{_point(tail)}Q{_point(control)} {_point(tip + 4 * back)}")
    barbs = (tip + _HEAD * back * complex(1, side) for side in (0.38, -0.38))
    outline = "M" + "L".join(map(_point, (tip, *barbs))) + "z"
    head = svg.tag("path", d=outline, fill="currentColor", stroke="none")

    half = complex(3.8 * len(label), 8)
    clearance = abs(left.real) * half.real + abs(left.imag) * half.imag + _LABEL_GAP
    middle = (tail + 2 * control + tip) / 4 + (clearance if bend >= 0 else -clearance) * left
    words = svg.text(middle.real, middle.imag, label) if label else ""
    return curve + head + words, [middle - half, middle + half]


def _direction(vector: complex) -> complex:
    return vector / abs(vector)


def _point(point: complex) -> str:
    return f"{point.real:.1f} {point.imag:.1f}"
