"""Lays out a fault tree from the top down. A gate's basic events hang in one column under it."""

import textwrap
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from labs.kit.diagrams import svg, tree_symbols

ORDERED = ("priority-and", "inhibit")
"""Gates whose inputs stand side by side, since their order has a meaning."""

_WIDTH, _GAP, _LINE, _ROW, _DROP = 128, 10, 15, 36, 12

Gates = Sequence[Mapping[str, Any]]
"""Each has a ``name``, a ``type``, ``inputs`` and ``k``."""


@dataclass(frozen=True)
class _Shape:
    """``port`` is the x at which the wire from above arrives."""

    width: float
    height: float
    port: float
    markup: str


def tree_svg(
    gates: Gates,
    label: Callable[[str], str],
    *,
    gost: bool = False,
    occurred: Collection[str] = (),
    notes: Mapping[str, object] | None = None,
) -> str:
    """Draws an unfinished or looping tree too. A gate used twice is then a triangle with its name.

    ``occurred`` gates and events are dashed and marked, and ``notes`` stand under their names.
    """
    painter = _Painter(gates, label, gost, occurred, notes or {})
    used = {name for gate in gates for name in gate["inputs"]}
    roots = []
    for gate in sorted(gates, key=lambda gate: gate["name"] in used):
        if gate["name"] not in painter.drawn:
            roots.append(painter.gate(gate["name"], {}))
    row = _side_by_side(roots)[0]
    return svg.document(max(row.width, _WIDTH), max(row.height, _ROW), row.markup)


class _Painter:
    def __init__(
        self,
        gates: Gates,
        label: Callable[[str], str],
        gost: bool,
        occurred: Collection[str],
        notes: Mapping[str, object],
    ) -> None:
        self._gates = {gate["name"]: gate for gate in gates}
        self._label, self._gost, self._occurred, self._notes = label, gost, occurred, notes
        self.drawn: set[str] = set()

    def gate(self, name: str, place: dict[str, object]) -> _Shape:
        self.drawn.add(name)
        gate, lines = self._gates[name], self._lines(name, textwrap.wrap(name, 17))
        box = max(len(lines), 2) * _LINE + 10
        top = box + 8 + tree_symbols.HEIGHT
        row, ports = _side_by_side(self._columns(gate))
        centre = max((ports[0] + ports[-1]) / 2 if ports else 0, _WIDTH / 2)
        first = (box - _LINE * (len(lines) - 1)) / 2
        head = svg.tag("rect", x=-_WIDTH / 2, width=_WIDTH, height=box, rx=3)
        head += "".join(svg.text(0, first + _LINE * n, words) for n, words in enumerate(lines))
        symbol = tree_symbols.gate_symbol(gate["type"], gate["k"], gost=self._gost)
        head += svg.tag(
            "g",
            svg.line((0, box), (0, box + 8)) + svg.moved(0, box + 8, symbol),
            stroke_dasharray="none",
        )
        markup = svg.tag(
            "g",
            head,
            transform=f"translate({centre:g} 0)",
            data_gate=name,
            **place,
            **self._style(name),
        )
        if ports:
            bus = top + _DROP
            markup += svg.line((centre, top), (centre, bus))
            markup += svg.line((ports[0], bus), (max(ports[-1], centre), bus))
            markup += "".join(svg.line((x, bus), (x, bus + _DROP)) for x in ports)
            if gate["type"] == "priority-and":
                markup += "".join(svg.text(x, bus - 8, n, size=11) for n, x in enumerate(ports, 1))
            markup += svg.moved(0, bus + _DROP, row.markup)
        height = top + 2 * _DROP + row.height if ports else top
        return _Shape(max(row.width, centre + _WIDTH / 2), height, centre, markup)

    def _columns(self, gate: Mapping[str, Any]) -> list[_Shape]:
        columns, leaves = [], []
        for index, name in enumerate(gate["inputs"]):
            place = {"data_parent": gate["name"], "data_index": index}
            if name in self._gates and name not in self.drawn:
                columns.append(self.gate(name, place))
            elif gate["type"] in ORDERED:
                columns.append(self._leaves([(name, place)]))
            else:
                leaves.append((name, place))
        return [*columns, self._leaves(leaves)] if leaves else columns

    def _leaves(self, leaves: Sequence[tuple[str, dict[str, object]]]) -> _Shape:
        markup, y = "", 0.0
        for row, (name, place) in enumerate(leaves):
            y = _ROW * (row + 0.5)
            if name in self._gates:
                words, mark = (
                    textwrap.shorten(name, 14, placeholder="…"),
                    svg.tag("path", d="M0 -10L11 9H-11Z"),
                )
            else:
                words, mark = self._label(name), svg.tag("circle", r=10)
            lines = self._lines(name, [words])
            first = -_LINE * (len(lines) - 1) / 2
            mark += "".join(
                svg.text(15, first + _LINE * n, w, "start", 12) for n, w in enumerate(lines)
            )
            markup += svg.line((4, y), (12, y))
            markup += svg.tag(
                "g", mark, transform=f"translate(22 {y:g})", **place, **self._style(name)
            )
        return _Shape(_WIDTH, _ROW * len(leaves), 4, markup + svg.line((4, 0), (4, y)))

    def _lines(self, name: str, lines: list[str]) -> list[str]:
        return [*lines, str(self._notes[name])] if name in self._notes else lines

    def _style(self, name: str) -> Mapping[str, str]:
        return svg.FAILED if name in self._occurred else {}


def _side_by_side(shapes: Sequence[_Shape]) -> tuple[_Shape, list[float]]:
    x, markup, ports = 0.0, "", []
    for shape in shapes:
        markup += svg.moved(x, 0, shape.markup)
        ports.append(x + shape.port)
        x += shape.width + _GAP
    height = max((shape.height for shape in shapes), default=0)
    return _Shape(max(x - _GAP, 0), height, 0, markup), ports
