"""The pictures and the worked lines of the theory page. No variant has these systems."""

from django.utils.translation import gettext as _

from engine.states import StateTable, state_table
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
from labs.kit.diagrams import block_diagram_svg, network_of


def _blocks(text: str) -> list[list[str]]:
    """Each block is three letters: its device and its junctions, with < and > for the ends."""
    ends = {"<": "in", ">": "out"}
    return [[ends.get(letter, letter) for letter in block] for block in text.split()]


_SMALL = _blocks("A<1 B<1 C1>")
_R = {"A": 0.8, "B": 0.7, "C": 0.9}
_VOTE = _blocks("A<1 B1> A<2 C2> B<3 C3>")
_BRIDGE = _blocks("A<1 B<2 C1> D2> X12")


def _table(r: dict[str, float]) -> StateTable:
    return state_table(network_of(_SMALL), r, order=tuple(r))


def _verdict(works: bool) -> str:
    return _("works") if works else _("has failed")


def _connections() -> Drawing:
    panels = [
        (_("In series: both are needed"), block_diagram_svg(_blocks("A<1 B1>"), str)),
        (_("In parallel: one is enough"), block_diagram_svg(_blocks("A<> B<>"), str)),
    ]
    caption = _("The two ways to join blocks")
    description = _("Blocks A and B one after the other, and the same blocks side by side.")
    return Drawing("connections", caption, description, systems.sheet_svg(panels))


def _states() -> Drawing:
    table, panels = _table(_R), []
    for state, works in zip(table.states, table.works, strict=True):
        failed = [device for device, digit in zip(_R, state, strict=True) if digit == "0"]
        panels.append((f"{state}: {_verdict(works)}", block_diagram_svg(_SMALL, str, failed)))
    caption = _("All eight states of the system; failed blocks are crossed out")
    description = _("A path is left in the states 111, 101 and 011, and in no other.")
    return Drawing("eight-states", caption, description, systems.sheet_svg(panels, 2))


def _state_table() -> Table:
    table = _table(_R)
    rows: list[list[Cell]] = [
        [state, _verdict(works), probability(h)]
        for state, works, h in zip(table.states, table.works, table.probability, strict=True)
    ]
    return Table("states", _("The table of all states"), ["ABC", _("The system"), "h"], rows)


def _weights() -> Chart:
    positions = []
    for r in (0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99):
        table = _table(dict.fromkeys(_R, r))
        subsets = ((_("Working states"), table.works), (_("Failed states"), ~table.works))
        series = [
            Series(name, rows.nonzero()[0].tolist(), table.probability[rows].tolist(), "bars", tone)
            for tone, (name, rows) in enumerate(subsets)
        ]
        remark = _("The working states add up to R = %(value)s.")
        remark %= {"value": probability(table.probability[table.works].sum())}
        positions.append(Position(Number(r), series, remark))
    return sliding(
        "weights",
        _("The probabilities of the states when all three devices have the same reliability"),
        _("At 0.5 all states are equally likely. Near 1, the state 111 outweighs all the others."),
        Axis(_("State ABC"), names=_table(_R).states),
        Axis("h", limits=(0, 1)),
        _("Reliability r of a device"),
        positions,
        start=3,
    )


def _worked(blocks: list[list[str]], r: dict[str, float]) -> list[Block]:
    chances = systems.quantities("r", _("the reliability of the device in the subscript"), r, str)
    meaning = _("the reliability of the part “%(part)s”")
    parts = systems.folding(network_of(blocks), chances, "R", meaning, label=str)
    return [*parts.named("R", _("the reliability of the system")).lines]


def _vote() -> Drawing:
    panels = [
        (_("A chain for each pair"), block_diagram_svg(_VOTE, str)),
        (_("A has failed: one chain is left"), block_diagram_svg(_VOTE, str, ["A"])),
    ]
    caption = _("Two of three: one failure breaks two chains at once")
    description = _("The chains AB, AC and BC in parallel. Without A, only BC conducts.")
    return Drawing("vote", caption, description, systems.sheet_svg(panels))


def _bridge() -> Drawing:
    caption = _("A bridge with the link X")
    description = _("The chains AC and BD stand in parallel, and X joins their middles.")
    return Drawing("bridge", caption, description, block_diagram_svg(_BRIDGE, str))


def _bridge_cases() -> Drawing:
    panels = [
        (_("X works: a wire"), block_diagram_svg(_blocks("A<1 B<1 C1> D1>"), str)),
        (_("X has failed: a gap"), block_diagram_svg(_BRIDGE[:-1], str)),
    ]
    caption = _("What is left of the bridge in each of the two cases")
    description = _("Two parallel pairs in series, and two chains in parallel.")
    return Drawing("bridge-cases", caption, description, systems.sheet_svg(panels))


FIGURES: Figures = {
    "connections": _connections,
    "eight-states": _states,
    "state-table": _state_table,
    "weights": _weights,
    "folded": lambda: _worked(_SMALL, _R),
    "vote": _vote,
    "worked-vote": lambda: _worked(_VOTE, _R),
    "bridge": _bridge,
    "bridge-cases": _bridge_cases,
    "worked-bridge": lambda: _worked(_BRIDGE, _R | {"D": 0.6, "X": 0.75}),
}
