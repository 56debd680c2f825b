"""A drawing for print."""

import re

from labs.kit import Drawing
from relialab.rendering.typesetter import typeset

TEXT_WIDTH_MM = 170


def drawing_width_mm(drawing: Drawing) -> float:
    """Its size on a screen, cut down to the width of the text and to most of a page's height."""
    box = re.search(r'viewBox="\S+ \S+ ([\d.]+) ([\d.]+)"', drawing.svg)
    width, height = (float(box[1]), float(box[2])) if box else (640, 480)
    return min(width * 25.4 / 96, TEXT_WIDTH_MM, 200 * width / height)


def drawing_png(drawing: Drawing) -> bytes:
    page = "#set page(width: auto, height: auto, margin: 0pt)\n"
    source = f'{page}#image("drawing.svg", width: {drawing_width_mm(drawing):.1f}mm)'
    files = {"main.typ": source.encode(), "drawing.svg": drawing.svg.encode()}
    return typeset(files, "png", ppi=300)
