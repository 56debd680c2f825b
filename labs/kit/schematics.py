"""Circuit schematics, drawn with schemdraw in the colour of the page or the report."""

import re

from labs.kit._schemdraw import Sheet, elements, flow
from labs.kit.formatting import Number
from labs.kit.units import KILOHM, OHM

__all__ = [
    "Sheet",
    "elements",
    "flow",
    "new_schematic",
    "ohms",
    "resistor",
    "schematic_svg",
    "wire",
]

_PIXELS_PER_POINT = 1.1


def new_schematic() -> Sheet:
    """Add elements with ``add``: schemdraw's ``with`` form shares one stack between threads."""
    return Sheet(canvas="svg", show=False, unit=2.4, fontsize=13, lw=1.4, margin=0.3)


def wire(sheet: Sheet, start: tuple[float, float], end: tuple[float, float]) -> None:
    sheet.add(elements.Line().endpoints(start, end))


def resistor(*, marked: bool = False) -> elements.ResistorIEC:
    """A ``marked`` element is the one in question: it is drawn bold, which also prints."""
    return elements.ResistorIEC(lw=3.6 if marked else None)


def ohms(value: float) -> str:
    """As a schematic writes a resistance.

    >>> ohms(470), ohms(5100)
    ('470\\xa0Ω', '5.1\\xa0kΩ')
    """
    number, unit = (value / 1000, KILOHM) if value >= 1000 else (value, OHM)
    return f"{Number(number)}\u00a0{unit.symbol}"


def schematic_svg(drawing: Sheet) -> str:
    """The SVG for a ``Drawing`` block."""
    svg = bytes(drawing.get_imagedata("svg")).decode()
    svg = re.sub(r' style="([^"]*)"', _as_attributes, svg).replace('"black"', '"currentColor"')
    svg = re.sub(r' (font-family|dominant-baseline|xml:lang)="[^"]*"', "", svg)
    return re.sub(
        r' (width|height)="([\d.]+)pt"',
        lambda size: f' {size[1]}="{float(size[2]) * _PIXELS_PER_POINT:.0f}"',
        svg,
    )


def _as_attributes(style: re.Match[str]) -> str:
    pairs = (rule.split(":") for rule in style[1].split(";") if rule)
    return "".join(f' {name}="{value}"' for name, value in pairs if value != "-")
