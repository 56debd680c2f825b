"""The amplifiers as drawings. The manual's figures are lost, so they follow its equations."""

from django.utils.translation import gettext as _

from labs.kit import Block, Drawing, Number
from labs.kit.schematics import (
    Sheet,
    elements,
    flow,
    new_schematic,
    ohms,
    resistor,
    schematic_svg,
    wire,
)
from labs.tolerance.shared.circuits import Circuit

_TOP, _BASE, _STAGE = 7.0, 3.5, 7.6

Point = tuple[float, float]


def drawings(circuit: Circuit, marked: str) -> list[Block]:
    """None for a teacher's own circuit. ``marked`` is drawn bold."""
    if circuit.name == "own":
        return []
    values = {p.name: p.nominal * (circuit.ohms or 1) for p in circuit.parameters}
    values |= {part.name: part.value for part in circuit.others if part.value}
    if circuit.name == "one-stage":
        caption = _("The one-stage amplifier; %(name)s is drawn bold") % {"name": marked}
        description = _("A common-emitter stage, fed through R5 and loaded by RN.")
        return [Drawing("circuit", caption, description, _cascade(values, marked, 1, "R5"))]
    if circuit.name == "two-stage":
        caption = _("The two-stage amplifier; %(name)s is drawn bold") % {"name": marked}
        description = _("Two common-emitter stages, coupled by capacitors, and the load RN.")
        return [Drawing("circuit", caption, description, _cascade(values, marked, 2))]
    caption = _("A block sketch of the amplifier with automatic gain control")
    description = _("An amplifier with a control loop, and the four resistors that set its gain.")
    return [Drawing("circuit", caption, description, _sketch(values, marked))]


def divider(circuit: Circuit) -> Drawing:
    """Of the circuit's resistors R1 and R2."""
    sheet = new_schematic()
    for name, span in (("R1", (2.4, 4.8)), ("R2", (0, 2.4))):
        _upright(sheet, name, circuit.nominals[name], "", 0, span)
    for end, label in (((-3, 4.8), _("In")), ((4.4, 2.4), _("Out"))):
        wire(sheet, (0, end[1]), end)
        sheet.add(elements.Dot(open=True).at(end))
        sheet.add(elements.Label().at((0.75 * end[0], end[1] + 0.4)).label(label))
    sheet.add(elements.Dot().at((0, 2.4)))
    sheet.add(elements.GroundSignal().theta(0).at((0, 0)))
    description = _("Two resistors in series across the input, with the output taken between them.")
    return Drawing("divider", _("A voltage divider"), description, schematic_svg(sheet))


def _upright(sheet: Sheet, name: str, value: float, marked: str, x: float, span: Point) -> None:
    sheet.add(resistor(marked=name == marked).endpoints((x, span[0]), (x, span[1])))
    label = elements.Label().at((x + 0.5, sum(span) / 2))
    sheet.add(label.label(f"{name}\n{ohms(value)}", halign="left", valign="center"))


def _cascade(values: dict[str, float], marked: str, count: int, in_series: str = "") -> str:
    """``count`` common-emitter stages. ``in_series`` names a resistor before the first."""
    sheet, source = new_schematic(), (-2.4, _BASE)

    def couple(name: str, start: Point, end: Point) -> None:
        label = f"{name}\n" + _("%(value)s µF") % {"value": Number(values[name])}
        sheet.add(elements.Capacitor().endpoints(start, end).label(label, loc="bottom", ofst=0.45))

    start = (source[0] - 2.8, _BASE) if in_series else source
    if in_series:
        label = f"{in_series}\n{ohms(values[in_series])}"
        part = resistor(marked=in_series == marked).endpoints(start, source)
        sheet.add(part.label(label, loc="bottom", ofst=0.45))
    sheet.add(elements.Dot(open=True).at(start).label(_("In"), loc="top", ofst=0.2))
    stages = (("C1", "R1", "R2", "R3", "R4"), ("C2", "R5", "R6", "R7", "R8"))
    for number, (capacitor, upper, lower, collector, emitter) in enumerate(stages[:count]):
        x = number * _STAGE
        couple(capacitor, source, (x, _BASE))
        wire(sheet, (x, _BASE), (x + 2, _BASE))
        transistor = sheet.add(elements.BjtNpn(circle=True).theta(0).at((x + 2, _BASE)))
        (cx, cy), (_x, ey) = transistor.absanchors["collector"], transistor.absanchors["emitter"]
        sheet.add(elements.Label().at((cx + 1, _BASE)).label(f"VT{number + 1}", loc="center"))
        places = {upper: (x, _BASE, _TOP), lower: (x, 0, _BASE), collector: (cx, cy, _TOP)}
        for name, (at, *span) in (places | {emitter: (cx, 0, ey)}).items():
            _upright(sheet, name, values[name], marked, at, (span[0], span[1]))
        source = (x + _STAGE - 2.4, _BASE)
        wire(sheet, (cx, cy + 0.2), (source[0], cy + 0.2))
        wire(sheet, (source[0], cy + 0.2), source)
        for dot in ((x, _BASE), (cx, cy + 0.2), (cx, _TOP), (cx, 0), (x, 0), (x, _TOP)):
            sheet.add(elements.Dot().at(dot))
    end = count * _STAGE
    couple(f"C{count + 1}", source, (end, _BASE))
    _upright(sheet, "RN", values["RN"], marked, end, (0, _BASE))
    wire(sheet, (0, _TOP), (end, _TOP))
    wire(sheet, (0, 0), (end, 0))
    sheet.add(elements.Dot(open=True).at((end, _TOP)).label("+U", loc="right"))
    sheet.add(elements.GroundSignal().at((0, 0)))
    return schematic_svg(sheet)


def _sketch(values: dict[str, float], marked: str) -> str:
    sheet = new_schematic()
    for y, words in ((0.0, _("Amplifier")), (2.0, _("Gain control"))):
        sheet.add(
            flow.Box(w=8.4 - 2 * y, h=1.2).theta(0).anchor("center").at((4.2, y)).label(words)
        )
    sheet.add(elements.Arrow().endpoints((-1.4, 0), (0, 0)).label(_("In")))
    sheet.add(
        elements.Arrow().endpoints((8.4, 0), (10.4, 0)).label(_("Out"), loc="bottom", ofst=0.4)
    )
    wire(sheet, (9, 0), (9, 2))
    sheet.add(elements.Arrow().endpoints((9, 2), (6.4, 2)))
    wire(sheet, (2, 2), (1, 2))
    sheet.add(elements.Arrow().endpoints((1, 2), (1, 0.6)))
    for place, name in enumerate(("R2", "R4", "R5", "R6")):
        _upright(sheet, name, values[name], marked, 0.4 + 2.5 * place, (-3, -0.6))
    return schematic_svg(sheet)
