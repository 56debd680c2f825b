"""Content blocks as the API's JSON."""

from typing import Any

from labs.kit import Attachment, Block, Cell, Chart, Drawing, Formula, Number, Quote, Table, Text
from relialab.rendering.figures import plotly_figure


def block_json(block: Block) -> dict[str, Any]:
    match block:
        case Text():
            return {"type": "text", "markdown": str(block.markdown)}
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
            return {"type": "chart", **_captions(block), "figure": plotly_figure(block)}
        case Drawing():
            return {"type": "drawing", **_captions(block), "svg": block.svg}


def _cell(cell: Cell) -> float | str:
    return float(cell.rounded) if isinstance(cell, Number) else str(cell)


def _captions(block: Chart | Drawing) -> dict[str, str]:
    return {
        "name": block.name,
        "caption": str(block.caption),
        "description": str(block.description),
    }
