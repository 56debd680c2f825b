"""A chart block as a plotly figure. The page adds the colours of its theme, by each ``meta``."""

from html import escape
from typing import Any

from labs.kit import Axis, Chart, Number, Series, Words, decimal_separator
from relialab.rendering.tables import RAISED

_SYMBOLS = ("circle", "diamond", "square", "triangle-up")


def plotly_figure(chart: Chart) -> dict[str, Any]:
    """Plain JSON: building it through ``plotly.graph_objects`` would only add validation time."""
    return {
        "data": [_trace(series) for series in chart.series],
        "layout": {
            "xaxis": _axis(chart.x),
            "yaxis": _axis(chart.y),
            "separators": decimal_separator() + "\u202f",
            "showlegend": any(series.name for series in chart.series),
            "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
            "margin": {"l": 8, "r": 12, "t": 8, "b": 8},
            "dragmode": False,
        },
    }


def _trace(series: Series) -> dict[str, Any]:
    trace: dict[str, Any] = {
        "type": "scatter",
        "name": _label(series.name),
        "showlegend": bool(series.name),
        "x": _short(series.x),
        "y": _short(series.y),
        "meta": series.tone,
        "mode": "lines",
    }
    match series.style:
        case "dashed":
            trace["line"] = {"dash": "dash"}
        case "steps":
            trace["line"] = {"shape": "hv"}
        case "area":
            trace |= {"fill": "tozeroy", "line": {"width": 0}, "hoverinfo": "skip"}
        case "points":
            symbol = _SYMBOLS[series.tone % len(_SYMBOLS)]
            trace |= {"mode": "markers", "marker": {"size": 8, "symbol": symbol}}
        case "bars":
            trace |= {"type": "bar", "text": [str(Number(y, 4)) for y in series.y]}
            trace |= {"textposition": "outside", "cliponaxis": False}
            del trace["mode"]
    return trace


def _axis(axis: Axis) -> dict[str, Any]:
    layout: dict[str, Any] = {
        "title": {"text": _label(axis.title), "standoff": 8},
        "automargin": True,
        "exponentformat": "power",
        "minexponent": 3 if axis.log else 4,
    }
    if axis.names:
        ticks = [_label(name) for name in axis.names]
        return layout | {"tickvals": [*range(len(ticks))], "ticktext": ticks, "zeroline": False}
    if axis.log:
        return layout | {"type": "log", "dtick": 1}
    return layout | ({"range": list(axis.limits)} if axis.limits else {"rangemode": "tozero"})


def _label(words: Words) -> str:
    """plotly reads labels as HTML."""
    return RAISED.sub(r"<sup>\1</sup>", escape(str(words), quote=False))


def _short(values: Any) -> list[float]:
    return [float(f"{value:.7g}") for value in values]
