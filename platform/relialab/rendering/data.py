"""Content blocks as the API's JSON."""

from typing import Any

from labs.kit import (
    Attachment,
    Block,
    Calculation,
    Cell,
    Chart,
    Drawing,
    Formula,
    Number,
    Quote,
    Table,
    Text,
)
from relialab.rendering.figures import plotly_figure, slider_json


def block_json(block: Block) -> dict[str, Any]:
    match block:
        case Text():
            anchor = {"anchor": block.anchor} if block.anchor else {}
            return {"type": "text", "markdown": str(block.markdown), **anchor}
        case Quote():
            return {"type": "quote", "label": str(block.label), "text": block.text}
        case Attachment():
            name = f"{block.name}.{block.extension}"
            return {
                "type": "attachment",
                "name": name,
                "label": str(block.label),
                "text": block.text,
            }
        case Formula():
            return {"type": "formula", "latex": block.latex}
        case Calculation():
            # A formula with more fields, so that a program which shows formulas shows this too.
            return {"type": "formula", "latex": block.latex, "calculation": _parts(block)}
        case Table():
            return {
                "type": "table",
                "name": block.name,
                "caption": str(block.caption),
                "columns": [str(cell) for cell in block.columns],
                "rows": [[_cell(cell) for cell in row] for row in block.rows],
                "reference": block.reference,
            }
        case Chart():
            slider = {"slider": slider_json(block.slider)} if block.slider else {}
            return {"type": "chart", **_captions(block), "figure": plotly_figure(block), **slider}
        case Drawing():
            return {"type": "drawing", **_captions(block), "svg": block.svg}


def _parts(line: Calculation) -> dict[str, Any]:
    return {
        "symbol": line.symbol,
        "meaning": str(line.meaning),
        "formula": line.general,
        "substitution": line.substitution,
        "result": line.result and float(line.result.rounded),
        "unit": str(line.unit.symbol),
        "where": [{"symbol": s.latex, "meaning": s.meaning, "unit": s.unit} for s in line.symbols],
    }


def _cell(cell: Cell) -> float | str:
    return float(cell.rounded) if isinstance(cell, Number) else str(cell)


def _captions(block: Chart | Drawing) -> dict[str, str]:
    return {
        "name": block.name,
        "caption": str(block.caption),
        "description": str(block.description),
    }
