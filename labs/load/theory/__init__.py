"""The pictures and the worked lines of the theory page."""

from dataclasses import replace
from functools import partial

import numpy as np
from django.utils.translation import gettext as _

from engine import load
from labs.kit import Axis, Block, Chart, Drawing, Figures, Number, Position, Series, Work
from labs.kit.charts import sliding
from labs.kit.schematics import ohms
from labs.kit.units import VOLT
from labs.load.shared import notation
from labs.load.shared.schematic import schematic
from labs.load.steps.nominal import Nominal
from labs.load.theory import divider
from labs.load.variant import AMPLIFIER, EXAMPLE, FOLLOWER, Variant


def _stage(variant: Variant) -> Drawing:
    return replace(schematic(variant), name=variant.stage)


def _regions() -> Chart:
    design, positions = EXAMPLE.design(load.JUNCTION), []
    upper, supply = EXAMPLE.resistances["R1"], EXAMPLE.supply
    sources = np.linspace(0.02, 7, 141).tolist()
    regions: tuple[load.Region, ...] = ("cut-off", "active", "saturation")
    for collector in (470, 680, 1000, 1500, 2200):
        points = [
            design.stage.solve(design.nominal | {"R2": upper * e / (supply - e), "R3": collector})
            for e in sources
        ]
        series = []
        for tone, region in enumerate(regions):
            inside = [index for index, point in enumerate(points) if point.region == region]
            part = slice(inside[0], inside[-1] + 2)
            currents = [1000 * point.loads["VT1"] for point in points[part]]
            series.append(Series(notation.region(region), sources[part], currents, tone=tone))
        remark = _("In saturation the current stays near %(current)s mA.")
        positions.append(
            Position(ohms(collector), series, remark % {"current": Number(currents[0], 2)})
        )
    return sliding(
        "regions",
        _("The collector current as a growing R2 raises the divider's voltage"),
        _("The current is zero at first, then grows along a line, and at last levels off."),
        Axis(f"E, {VOLT.symbol}"),
        Axis(_("Collector current, mA")),
        _("Resistance R3"),
        positions,
        start=2,
    )


def _worked_example() -> list[Block]:
    return Nominal().solution(Work(EXAMPLE, {"model": "junction"}))


FIGURES: Figures = {
    "divider": divider.drawing,
    "divider-nominal": divider.at_nominal,
    "divider-worst": divider.at_worst,
    "corners": divider.corners,
    "own-resistance": divider.own_resistance,
    "common-emitter": partial(_stage, EXAMPLE),
    "regions": _regions,
    "worked-example": _worked_example,
    "emitter-follower": partial(_stage, FOLLOWER),
    "inverting-amplifier": partial(_stage, AMPLIFIER),
}
