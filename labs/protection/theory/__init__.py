"""The pictures and the worked lines of the theory page, on a system smaller than any variant's."""

from collections.abc import Mapping

import numpy as np
from django.utils.translation import gettext as _

from engine import network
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
from labs.kit.charts import level, sliding
from labs.kit.diagrams import block_diagram_svg
from labs.protection.shared import system

_MODEL = systems.network_of_stages([systems.any_of("D1", "D2"), systems.one("CPU")])
_R = {"D1": 0.9, "D2": 0.9, "CPU": 0.95}
_P = {"D1": 0.9, "D2": 0.9, "CPU": 0.99}


def _table(p: Mapping[str, float]) -> StateTable:
    return state_table(_MODEL, _R, p, tuple(_R))


def _model() -> Drawing:
    caption = _("Two sensors and a controller: the signal has two routes")
    return systems.diagram_drawing("model", caption, _MODEL.blocks)


def _attempts() -> Drawing:
    cases: list[tuple[str, list[str], list[str]]] = [
        (_("Stopped: a route is left"), ["D1"], []),
        (_("Got through: no route is left"), ["D1"], ["D2"]),
        (_("Got through, with nothing broken"), [], ["CPU"]),
    ]
    panels = [
        (heading, block_diagram_svg(_MODEL.blocks, systems.label, broken, missed))
        for heading, broken, missed in cases
    ]
    caption = _(
        "Three attempts. A crossed device is broken; a dashed one is sound but did not react"
    )
    description = _("One lost sensor leaves a route. Two do not, and nor does a lost controller.")
    return Drawing("attempts", caption, description, systems.sheet_svg(panels))


def _states() -> Table:
    table = _table(_P)
    rows: list[list[Cell]] = [
        [systems.state_in_words(table.devices, state), *map(probability, (h, phi, h * phi))]
        for state, h, phi in zip(table.states, table.probability, table.efficiency, strict=True)
    ]
    rows.append([_("Sum"), Number(1), "", probability(float(table.probability @ table.efficiency))])
    return Table(
        "states", _("The table of all states"), [_("Failed devices"), "h", "Φ", "h·Φ"], rows
    )


def _shares() -> Chart:
    positions = []
    for p in (0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 1):
        table = _table(dict.fromkeys(_P, p))
        reliability = float(table.probability[table.works].sum())
        protection = float(table.probability @ table.efficiency)
        series = [Series("", [0], [reliability], "bars"), Series("", [1], [protection], "bars", 1)]
        positions.append(Position(Number(p), series))
    return sliding(
        "shares",
        _("Reliability does not depend on p, and protection reaches it only at p = 1"),
        _("The bar of reliability stands still, while that of protection grows with p."),
        Axis("", names=[_("Reliability R"), _("Protection E")]),
        Axis(_("Probability"), limits=(0, 1.1)),
        _("Chance p that each device reacts"),
        positions,
        start=3,
    )


def _folded() -> list[Block]:
    meaning = _("the chance that the device in the subscript is sound and reacts")
    blocks = systems.quantities("s", meaning, {device: _R[device] * _P[device] for device in _R})
    return [*system.folding(_MODEL, blocks).named("E", _("the probability of protection")).lines]


def _simulated() -> Chart:
    exact, seeds, positions = network.effectiveness(_MODEL, _R, _P), range(1, 21), []
    for runs in (30, 100, 300, 1000, 3000, 10_000):
        shares = np.random.default_rng(runs).binomial(runs, exact, len(seeds)) / runs
        margin, span = 1.96 * (exact * (1 - exact) / runs) ** 0.5, (0, len(seeds) + 1)
        series = [
            Series(_("Simulated"), [*seeds], shares.tolist(), "points"),
            Series(_("Calculated"), span, [exact, exact], tone=1),
            level("E ± Δ", exact - margin, span),
            level("", exact + margin, span),
        ]
        positions.append(Position(Number(runs), series, f"Δ = {Number(margin, 2)}"))
    return sliding(
        "simulated",
        _("Twenty runs of N attempts each"),
        _("The runs' results scatter around the calculated value, less so as N grows."),
        Axis(_("Number of the run")),
        Axis("E", limits=(0.7, 1.03)),
        _("Attempts N"),
        positions,
        start=1,
    )


def _gains() -> Chart:
    base, positions = network.effectiveness(_MODEL, _R, _P), []
    controller = network.effectiveness(_MODEL, _R | {"CPU": 0.96}, _P) - base
    for r in (0.91, 0.92, 0.94, 0.96, 0.98, 0.99):
        sensor = network.effectiveness(_MODEL, _R | {"D1": r}, _P) - base
        series = [Series("", [0], [sensor], "bars"), Series("", [1], [controller], "bars", 1)]
        remark = (
            _("The sensor gains more.") if sensor > controller else _("The controller gains more.")
        )
        positions.append(Position(Number(r), series, remark))
    return sliding(
        "gains",
        _("Improving a sensor from r = 0.9, against improving the controller from 0.95 to 0.96"),
        _("The sensor gains as much as the controller only when its step is six times as large."),
        Axis("", names=[*map(systems.label, ("D1", "CPU"))]),
        Axis(_("Gain in E"), limits=(0, 0.017)),
        _("The sensor's new r"),
        positions,
    )


FIGURES: Figures = {
    "model": _model,
    "attempts": _attempts,
    "states": _states,
    "shares": _shares,
    "folded": _folded,
    "simulated": _simulated,
    "gains": _gains,
}
