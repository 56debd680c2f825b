"""The PDF. A fixed Typst template lays out the document, which it reads as JSON data."""

import json
from dataclasses import asdict
from importlib.resources import files
from typing import Any

from engine.sampling import Progress
from labs.kit import Chart, Drawing, Formula, Quote, Table, Text
from relialab.rendering.drawings import drawing_width_mm
from relialab.rendering.typesetter import typeset
from relialab.reports.document import Document, Heading, Link, Numbered, Part, Plain
from relialab.reports.formats import charts, prose, tables
from relialab.reports.formats.equations import typst_equations
from relialab.reports.formats.long_formulas import lines_of


def write(document: Document, progress: Progress) -> bytes:
    equations = typst_equations(prose.all_latex(document))
    sources = {"main.typ": (files(__package__) / "report.typ").read_bytes()}
    parts = []
    for index, part in enumerate(document.parts):
        parts.append(_part(part, equations, sources))
        progress(0.8 * index / len(document.parts))
    data = {"language": document.language, "cover": asdict(document.cover), "parts": parts}
    return typeset(sources | {"report.json": json.dumps(data).encode()}, "pdf")


def _part(part: Part, equations: dict[str, str], sources: dict[str, bytes]) -> dict[str, Any]:
    match part:
        case Heading() | Plain() | Link():
            return {"kind": type(part).__name__.lower(), **asdict(part)}
        case Quote():
            lines = prose.quoted_lines(part.text)
            return {"kind": "quote", "label": str(part.label), "lines": lines}
        case Text():
            paragraphs = [
                [asdict(span) | {"math": span.math and equations[span.text]} for span in spans]
                for spans in prose.paragraphs(part)
            ]
            return {"kind": "prose", "paragraphs": paragraphs}
        case Numbered():
            return {"caption": part.caption, **_numbered(part, equations, sources)}


def _numbered(
    part: Numbered, equations: dict[str, str], sources: dict[str, bytes]
) -> dict[str, Any]:
    match block := part.block:
        case Formula():
            return {"kind": "formula", "lines": [equations[line] for line in lines_of(block.latex)]}
        case Table():
            return {"kind": "table", **asdict(tables.grid_of(block))}
        case Chart():
            image, width = charts.chart_image(block, "svg"), float(charts.CHART_MM[0])
        case Drawing():
            image, width = block.svg.encode(), drawing_width_mm(block)
    sources[name := f"figure-{part.number}.svg"] = image
    return {"kind": "figure", "file": name, "width": width, "alt": str(block.description)}
