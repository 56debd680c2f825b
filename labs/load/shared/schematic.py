"""The three stages' schematics, with the variant's values on them."""

import re
from functools import cache
from html import escape

from django.utils.translation import gettext as _

from labs.kit import Drawing, Number
from labs.kit.schematics import Sheet, elements, new_schematic, ohms, resistor, schematic_svg, wire
from labs.load.shared import notation
from labs.load.variant import STAGE_NAMES, StageName, Variant

_BOLD = 3.6


def schematic(variant: Variant, marked: str = "") -> Drawing:
    """The ``marked`` element, if there is one, is drawn bold."""
    labels = {name: ohms(value) for name, value in variant.resistances.items()}
    supply = notation.volts(variant.supply)
    labels["U"] = f"U = {supply}"
    if variant.beta:
        labels["beta"] = "β = {}…{}".format(*map(Number, variant.beta))
        wiring = _("R1 joins the supply to the base of VT1, and R2 joins the base to ground.")
        if "R4" in labels:
            wiring += " " + _("R3 is in the collector's circuit, and R4 in the emitter's.")
        else:
            wiring += " " + _("The collector is on the supply, and R3 is in the emitter's circuit.")
    else:
        labels["Uin"] = notation.symbol("input_voltage")
        labels["in"] = notation.volts(variant.input_voltage or 0)
        wiring = _(
            "R1 joins the input to the inverting input of DA1, R2 joins that to the output, and "
            "R3 joins the output to ground. The other input is grounded."
        )
    svg = re.sub(r"\[(\S+?)_*\]", lambda m: escape(labels[m[1]]), _blank(variant.stage, marked))
    caption = _("%(stage)s, with %(element)s marked") if marked else "%(stage)s"
    caption %= {"stage": STAGE_NAMES[variant.stage], "element": marked}
    return Drawing("schematic", caption, wiring, svg)


def _slot(name: str, width: int = 8) -> str:
    """Stands for a value, and keeps room for ``width`` characters."""
    return f"[{name:_<{width - 2}}]"


@cache
def _blank(stage: StageName, marked: str) -> str:
    """Drawing is slow beside filling in, so each stage is drawn once, with slots for values."""
    sheet = new_schematic()
    if stage == "inverting-amplifier":
        _draw_amplifier(sheet, marked)
    else:
        _draw_transistor_stage(sheet, marked, has_collector_resistor=stage == "common-emitter")
    return schematic_svg(sheet)


def _resistor(
    name: str, marked: str, start: tuple[float, float], end: tuple[float, float], side: str
) -> elements.Element:
    """For one that runs upwards, the ``side`` "top" is its left and "bottom" its right."""
    element = resistor(marked=name == marked)
    element.endpoints(start, end)
    element.label(f"{name}\n{_slot(name)}", loc=side, ofst=0.2)
    return element


def _draw_transistor_stage(sheet: Sheet, marked: str, *, has_collector_resistor: bool) -> None:
    rail = 2.9
    transistor = elements.BjtNpn(circle=True, lw=_BOLD if marked == "VT1" else None)
    sheet.add(transistor.right().at((1, 0)))
    collector, emitter = (transistor.absanchors[pin] for pin in ("collector", "emitter"))
    x = collector[0]
    sheet.add(elements.Label().at((x + 0.5, 0)).label(f"VT1\n{_slot('beta', 13)}", halign="left"))
    wire(sheet, (0, 0), (1, 0))
    sheet.add(_resistor("R1", marked, (0, 0), (0, rail), "top"))
    sheet.add(_resistor("R2", marked, (0, -rail), (0, 0), "top"))
    if has_collector_resistor:
        sheet.add(_resistor("R3", marked, collector, (x, rail), "bottom"))
    else:
        wire(sheet, collector, (x, rail))
    lowest = "R4" if has_collector_resistor else "R3"
    sheet.add(_resistor(lowest, marked, (x, -rail), emitter, "bottom"))
    wire(sheet, (0, rail), (x + 0.9, rail))
    wire(sheet, (0, -rail), (x, -rail))
    for node in ((0, 0), (x, rail), (x, -rail)):
        sheet.add(elements.Dot().at(node))
    sheet.add(elements.Dot(open=True).at((x + 0.9, rail)).label(_slot("U", 10), loc="right"))
    sheet.add(elements.Ground().right().at((x, -rail)))


def _draw_amplifier(sheet: Sheet, marked: str) -> None:
    amplifier = elements.Opamp(lw=_BOLD if marked == "DA1" else None)
    sheet.add(amplifier.right().anchor("in1").at((0.6, 0)))
    pins = amplifier.absanchors
    (x, y), other, top = pins["out"], pins["in2"], 2.0
    x += 0.4
    sheet.add(elements.Label().at((x - 0.7, y + 0.5)).label("DA1"))
    sheet.add(_resistor("R1", marked, (-1.8, 0), (0, 0), "top"))
    source = f"{_slot('Uin', 5)}\n{_slot('in', 5)}"
    sheet.add(elements.Dot(open=True).at((-1.8, 0)))
    sheet.add(elements.Label().at((-1.6, -0.85)).label(source))
    sheet.add(_resistor("R2", marked, (0, top), (x, top), "top"))
    sheet.add(_resistor("R3", marked, (x, y - 2.2), (x, y), "bottom"))
    for start, end in (
        ((0, 0), (0.6, 0)),
        ((0, 0), (0, top)),
        ((x, top), (x, y)),
        (pins["out"], (x, y)),
        (other, (0, other[1])),
        ((0, other[1]), (0, y - 2.2)),
    ):
        wire(sheet, start, end)
    for pin, rise, text in (("vd", 0.4, "+U"), ("vs", -0.4, "−U")):
        column, foot = pins[pin]
        wire(sheet, (column, foot), (column, foot + rise))
        sheet.add(elements.Dot(open=True).at((column, foot + rise)))
        sheet.add(elements.Label().at((column + 0.45, foot + rise - 0.1)).label(text))
    sheet.add(elements.Label().at((x / 2, y - 2.4)).label(_slot("U", 10)))
    for node in ((0, 0), (x, y)):
        sheet.add(elements.Dot().at(node))
    for column in (0, x):
        sheet.add(elements.Ground().right().at((column, y - 2.2)))
