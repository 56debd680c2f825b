"""Lays out a reliability block diagram, from its input at the left to its output at the right."""

import random
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import permutations
from math import factorial

import numpy as np
from django.utils.translation import pgettext

from labs.kit.diagrams import svg
from labs.kit.diagrams.block_structure import Piece, decompose, split_loose

SOURCE, SINK = "in", "out"

_WIDTH, _HEIGHT, _LEAD, _GAP = 60, 40, 13, 12
_ORDERS_TRIED = 200

Point = tuple[float, float]
Block = tuple[str, str, str]


@dataclass
class _Shape:
    """``port`` is the height at which wires enter and leave. Blocks are by their place."""

    width: float
    height: float
    port: float
    blocks: dict[int, Point] = field(default_factory=dict)
    junctions: dict[str, Point] = field(default_factory=dict)
    wires: list[tuple[Point, Point]] = field(default_factory=list)

    def put(self, part: "_Shape", left: float, right: float, top: float) -> float:
        """Centre ``part`` between two x, wire it to both, and give the height of that wire."""
        x, y = (left + right - part.width) / 2, top + part.port

        def shifted(point: Point) -> Point:
            return point[0] + x, point[1] + top

        self.blocks |= {place: shifted(point) for place, point in part.blocks.items()}
        self.junctions |= {name: shifted(point) for name, point in part.junctions.items()}
        self.wires += [(shifted(a), shifted(b)) for a, b in part.wires]
        if x > left:
            self.wires += [((left, y), (x, y)), ((x + part.width, y), (right, y))]
        return y

    def bar(self, x: float, heights: Sequence[float]) -> None:
        self.wires.append(((x, min(heights)), (x, max(heights))))


def junction_label(junction: str) -> str:
    names = {SOURCE: pgettext("diagram", "in"), SINK: pgettext("diagram", "out")}
    return names.get(junction, junction)


def block_diagram_svg(
    blocks: Sequence[Sequence[str]],
    label: Callable[[str], str],
    failed: Collection[str] = (),
    missed: Collection[str] = (),
) -> str:
    """``failed`` devices are crossed out, and ``missed`` ones are dashed.

    Loose blocks stand apart below, with the names of their junctions.
    """
    shape, loose = _layout(tuple(frozenset(block[1:]) for block in blocks))
    parts = [svg.line(*wire) for wire in shape.wires]
    places = dict(shape.blocks)
    for row, place in enumerate(loose):
        x, y = places[place] = (70.0, shape.height + 30 + row * (_HEIGHT + _GAP))
        left, right = map(junction_label, blocks[place][1:])
        middle = y + _HEIGHT / 2
        parts += [
            svg.text(x - 8, middle, left, "end"),
            svg.text(x + _WIDTH + 8, middle, right, "start"),
        ]
    for place, (x, y) in sorted(places.items(), key=lambda item: item[1]):
        device = blocks[place][0]
        box = _box(label(device), crossed=device in failed)
        style = {"class_": "failed"} if device in failed else svg.FAILED if device in missed else {}
        parts.append(
            svg.tag("g", box, transform=f"translate({x:g} {y:g})", data_block=place, **style)
        )
    for name, (x, y) in sorted(shape.junctions.items(), key=lambda item: item[1]):
        is_end = name in (SOURCE, SINK)
        dot = svg.tag("circle", r=4.5 if is_end else 2.5, fill="none" if is_end else "currentColor")
        parts.append(svg.tag("g", dot, transform=f"translate({x:g} {y:g})", data_junction=name))
    height = shape.height + (30 + len(loose) * (_HEIGHT + _GAP) if loose else 0)
    return svg.document(max(shape.width, 200 if loose else 0), height, "".join(parts), margin=16)


def _box(label: str, *, crossed: bool) -> str:
    box = svg.tag("rect", width=_WIDTH, height=_HEIGHT, rx=3) + svg.text(
        _WIDTH / 2, _HEIGHT / 2, label
    )
    if not crossed:
        return box
    # The cross stops short of the middle, so that the name stays readable.
    corners = ((0, 0, 1, 1), (_WIDTH, 0, -1, 1), (0, _HEIGHT, 1, -1), (_WIDTH, _HEIGHT, -1, -1))
    strokes = (svg.line((x, y), (x + 18 * dx, y + 12 * dy)) for x, y, dx, dy in corners)
    return box + "".join(strokes)


@lru_cache(maxsize=512)
def _layout(links: tuple[frozenset[str], ...]) -> tuple[_Shape, list[int]]:
    terminals = frozenset((SOURCE, SINK))
    live, loose = split_loose(links, terminals)
    inner = (
        _shape(decompose(live, terminals), SOURCE) if live else _Shape(120, _HEIGHT, _HEIGHT / 2)
    )
    whole = _Shape(inner.width + 20, inner.height, inner.port)
    whole.put(inner, 4.5, whole.width - 4.5, 0)
    whole.junctions |= {SOURCE: (0, whole.port), SINK: (whole.width, whole.port)}
    return whole, loose


def _shape(piece: Piece, left: str) -> _Shape:
    if piece.kind == "block":
        middle, width = _HEIGHT / 2, _WIDTH + 2 * _LEAD
        wires = [
            ((0.0, middle), (float(_LEAD), middle)),
            ((width - _LEAD, middle), (width, middle)),
        ]
        return _Shape(width, _HEIGHT, middle, {piece.first: (_LEAD, 0)}, {}, wires)
    if piece.kind == "series":
        return _in_series(piece, left)
    inner = _junctions_in_order(piece, left) if piece.kind == "mesh" else []
    return _between_bars(piece, [left, *inner, piece.other_end(left)])


def _in_series(piece: Piece, junction: str) -> _Shape:
    chain, rest = [], list(piece.parts)
    while rest:
        rest.remove(part := next(part for part in rest if junction in part.ends))
        chain.append((junction, _shape(part, junction)))
        junction = part.other_end(junction)
    port = max(shape.port for _, shape in chain)
    whole = _Shape(0, port + max(shape.height - shape.port for _, shape in chain), port)
    for junction, shape in chain:
        if whole.width:
            whole.junctions[junction] = (whole.width, port)
        whole.put(shape, whole.width, whole.width + shape.width, port - shape.port)
        whole.width += shape.width
    return whole


def _junctions_in_order(mesh: Piece, left: str) -> list[str]:
    """Inner junctions from left to right, by their potential if each part were a unit resistor."""
    inner = sorted({junction for part in mesh.parts for junction in part.ends} - mesh.ends)
    matrix, pull = np.zeros((len(inner), len(inner))), np.zeros(len(inner))
    for part in mesh.parts:
        for near in part.ends - mesh.ends:
            row, far = inner.index(near), part.other_end(near)
            matrix[row, row] += 1
            if far in inner:
                matrix[row, inner.index(far)] -= 1
            else:
                pull[row] += far != left
    potential = dict(zip(inner, np.linalg.solve(matrix, pull).round(9).tolist(), strict=True))
    first = {j: min(part.first for part in mesh.parts if j in part.ends) for j in inner}
    return sorted(inner, key=lambda junction: (potential[junction], first[junction]))


_Span = tuple[int, int, _Shape]


def _between_bars(piece: Piece, order: list[str]) -> _Shape:
    """Each junction is an upright bar, and each part lies level between the bars of its ends."""
    spans: list[_Span] = []
    for part in piece.parts:
        start, end = sorted(map(order.index, part.ends))
        spans.append((start, end, _shape(part, order[start])))
    xs = [float(_LEAD)]
    for bar in range(1, len(order)):
        needed = (xs[start] + shape.width for start, end, shape in spans if end == bar)
        xs.append(max([xs[-1] + 2 * _LEAD, *needed]))
    stacks = (_stacked(tried, len(order)) for tried in _orders(spans, piece.kind == "mesh"))
    _faults, height, tops = min(stacks, key=lambda stack: stack[:2])

    whole = _Shape(xs[-1] + _LEAD, height, height / 2)
    met: list[list[float]] = [[] for _ in order]
    for (start, end, shape), top in tops:
        y = whole.put(shape, xs[start], xs[end], top)
        met[start].append(y)
        met[end].append(y)
    for bar, edge in ((0, 0.0), (-1, whole.width)):
        met[bar].append(whole.port)
        whole.wires.append(((edge, whole.port), (xs[bar], whole.port)))
    for x, heights in zip(xs, met, strict=True):
        whole.bar(x, heights)
    for junction, x, heights in list(zip(order, xs, met, strict=True))[1:-1]:
        whole.junctions[junction] = (x, sorted(heights)[len(heights) // 2])
    return whole


def _orders(spans: list[_Span], may_cross: bool) -> Iterator[Sequence[_Span]]:
    if not may_cross:
        yield spans
    elif factorial(len(spans)) <= _ORDERS_TRIED:
        yield from permutations(spans)
    else:
        shuffler = random.Random(0)
        yield from (shuffler.sample(spans, len(spans)) for _ in range(_ORDERS_TRIED))


def _stacked(spans: Sequence[_Span], bars: int) -> tuple[int, float, list[tuple[_Span, float]]]:
    """Lay the parts from the top down; give a score of faults, the height and their tops."""
    floor, tops, top = [0.0] * (bars - 1), [], 0.0
    met: list[list[float]] = [[] for _ in range(bars)]
    for start, end, shape in spans:
        top = max(top, *floor[start:end])
        floor[start:end] = [top + shape.height + _GAP] * (end - start)
        tops.append(((start, end, shape), top))
        met[start].append(top + shape.port)
        met[end].append(top + shape.port)
    crossings = sum(
        min(met[bar]) <= top + shape.port <= max(met[bar])
        for (start, end, shape), top in tops
        for bar in range(start + 1, end)
    )
    # A bridge's link that runs level with its neighbour would look to be in series with it.
    level = sum(
        met[start].count(top + shape.port) + met[end].count(top + shape.port) - 2
        for (start, end, shape), top in tops
        if start > 0 and end < bars - 1
    )
    return 100 * crossings + level, max(floor) - _GAP, tops
