"""The pictures and the worked lines of the theory page: a dark room, unlike any variant."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from engine import fault_tree
from labs.fault_tree.shared.slips import gate_by_gate
from labs.fault_tree.shared.trees import Gates
from labs.fault_tree.shared.working import Notation, Working
from labs.kit import (
    Axis,
    Block,
    Cell,
    Chart,
    Drawing,
    Figures,
    Number,
    Position,
    Series,
    Table,
    probability,
    systems,
)
from labs.kit.charts import sliding
from labs.kit.diagrams import gate_word, svg, tree_of, tree_svg

_Q = {"A": 0.2, "B": 0.3, "S": 0.1}


def _gate(name: str, kind: str, *inputs: str, k: int | None = None) -> dict[str, Any]:
    return {"name": name, "type": kind, "inputs": [*inputs], "k": k}


def _label(event: str) -> str:
    return {"A": _("A: lamp 1"), "B": _("B: lamp 2"), "S": _("S: mains")}[event]


def _room() -> Gates:
    both = _("Both lamps burn out")
    return [_gate(_("The room is dark"), "or", both, "S"), _gate(both, "and", "A", "B")]


def _room_by_lamps() -> Gates:
    first, second = (_("Lamp %(number)s is dark") % {"number": number} for number in (1, 2))
    return [
        _gate(_("The room is dark"), "and", first, second),
        _gate(first, "or", "A", "S"),
        _gate(second, "or", "B", "S"),
    ]


def _tree() -> Drawing:
    caption = _("A fault tree: boxes are events, with their gates below; circles are basic events")
    description = _("The room is dark if the mains is lost, or if both lamps burn out.")
    return Drawing("tree", caption, description, tree_svg(_room(), _label))


def _gates(*, gost: bool = False) -> Drawing:
    rules = {
        "and": _("All the inputs"),
        "or": _("At least one input"),
        "atleast": _("At least two inputs"),
        "xor": _("Exactly one input"),
        "inhibit": _("The input and its condition"),
        "priority-and": _("All the inputs, in order"),
    }
    panels = [
        (gate_word(kind, 2), tree_svg([_gate(rule, kind, k=2)], str, gost=gost))
        for kind, rule in rules.items()
    ]
    caption = _("The same gates as GOST boxes") if gost else _("The six gates, and what each needs")
    description = "; ".join(f"{gate_word(kind, 2)}: {rule}" for kind, rule in rules.items())
    name = "gost-gates" if gost else "gates"
    return Drawing(name, caption, description, systems.sheet_svg(panels, 2), reference=gost)


def _success() -> Drawing:
    either = _("A lamp is whole")
    gates = [_gate(_("The room is lit"), "and", either, "S"), _gate(either, "or", "A", "B")]
    picture = tree_svg(gates, lambda event: _("not %(event)s") % {"event": event})
    description = _("The room is lit if the mains is on and at least one lamp is whole.")
    return Drawing("success", _("The success tree of the same room"), description, picture)


def _worked(gates: Gates, q: Mapping[str, float] = _Q) -> list[Block]:
    top, *lower = (gate["name"] for gate in gates)
    index = {event: event for event in q} | {name: str(n) for n, name in enumerate(lower, 1)}
    words = {name: _("“%(name)s”") % {"name": name} for name in (top, *lower)}
    working = Working(tree_of(gates), q, Notation(index | {top: "T"}, index | words))
    working.gate(top)
    return [line.calculation for line in working.lines]


def _shared() -> Drawing:
    caption = _("The same room by another tree. When S occurs, all the dashed events do")
    description = _("Each lamp is dark if it burns out or the mains is lost, so S stands twice.")
    gates = _room_by_lamps()
    occurred = {"S", *(gate["name"] for gate in gates)}
    return Drawing("shared", caption, description, tree_svg(gates, _label, occurred=occurred))


def _error() -> Chart:
    tree, lamps, positions = tree_of(_room_by_lamps()), np.linspace(0, 0.5, 11).tolist(), []
    for mains in (0, 0.02, 0.05, 0.1, 0.2, 0.3):
        exact = [mains + (1 - mains) * q**2 for q in lamps]
        naive = [gate_by_gate(tree, {"A": q, "B": q, "S": mains})[tree.top] for q in lamps]
        series = [
            Series(_("By the two cases"), lamps, exact),
            Series(_("Gate by gate (wrong)"), lamps, naive, "dashed", 1),
        ]
        positions.append(Position(Number(mains), series))
    return sliding(
        "error",
        _("Gate-by-gate arithmetic makes the room look safer than it is"),
        _("The two curves agree only when the shared event is impossible."),
        Axis(_("Chance that a lamp burns out")),
        Axis(_("Chance of a dark room"), limits=(0, 0.5)),
        _("Probability of the shared event S"),
        positions,
        start=3,
    )


def _order() -> Drawing:
    def timeline(first: str, second: str) -> str:
        axis = svg.line((0, 30), (260, 30)) + svg.line((252, 26), (260, 30), (252, 34))
        marks = (
            svg.tag("circle", cx=x, cy=30, r=4, fill="currentColor") + svg.text(x, 12, event)
            for x, event in ((70, first), (170, second))
        )
        return svg.document(260, 56, axis + "".join(marks) + svg.text(260, 46, _("time"), "end"))

    panels = [
        (_("C before D: the gate fires"), timeline("C", "D")),
        (_("D before C: it does not"), timeline("D", "C")),
    ]
    caption = _("A priority AND with the inputs C and D")
    description = _("Both events occur on both time lines, but only the first has them in order.")
    return Drawing("order", caption, description, systems.sheet_svg(panels))


def _worked_order() -> list[Block]:
    return _worked([_gate(_("C before D"), "priority-and", "C", "D")], {"C": 0.4, "D": 0.5})


def _importance() -> Table:
    found = fault_tree.importance(tree_of(_room()), _Q)
    rows: list[list[Cell]] = [
        [_label(event), *map(probability, (found[event].birnbaum, found[event].fussell_vesely))]
        for event in _Q
    ]
    columns = [_("Event"), _("Birnbaum"), _("Fussell–Vesely")]
    return Table("importance", _("The importance of the basic events"), columns, rows)


FIGURES: Figures = {
    "tree": _tree,
    "gates": _gates,
    "gost-gates": lambda: _gates(gost=True),
    "success": _success,
    "worked": lambda: _worked(_room()),
    "shared": _shared,
    "worked-shared": lambda: _worked(_room_by_lamps()),
    "error": _error,
    "order": _order,
    "worked-order": _worked_order,
    "importance": _importance,
}
