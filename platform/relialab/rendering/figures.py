"""A chart block as a plotly figure. The page adds the colours of its theme, by each ``meta``."""

import math
import textwrap
from html import escape
from typing import Any

from labs.kit import Axis, Chart, Number, Series, Slider, Words, decimal_separator
from labs.kit.charts import around
from relialab.rendering.tables import RAISED

_SYMBOLS = ("circle", "diamond", "square", "triangle-up")


def plotly_figure(chart: Chart) -> dict[str, Any]:
    """Plain JSON: building it through ``plotly.graph_objects`` would only add validation time."""
    x, y = _axis(chart.x), _axis(chart.y)
    if chart.slider:
        every = [series for position in chart.slider.positions for series in position.series]
        x = _held_still(chart.x, [value for series in every for value in series.x]) | x
        y = _held_still(chart.y, [value for series in every for value in series.y]) | y
    return {
        "data": [_trace(series) for series in chart.series],
        "layout": {
            "xaxis": x,
            "yaxis": y,
            "separators": decimal_separator() + "\u202f",
            "showlegend": any(series.name for series in chart.series),
            "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
            "margin": {"l": 8, "r": 12, "t": 8, "b": 8},
            "dragmode": False,
        },
    }


def slider_json(slider: Slider) -> dict[str, Any]:
    """Each position's ``data`` replaces that of the figure."""
    positions = [
        {"value": str(at.value), "remark": str(at.remark), "data": [*map(_trace, at.series)]}
        for at in slider.positions
    ]
    return {"label": str(slider.label), "start": slider.start, "positions": positions}


def _held_still(axis: Axis, values: list[float]) -> dict[str, Any]:
    """A range with room for all the values. On a logarithmic axis, plotly takes the exponents."""
    if axis.names:
        return {"range": [-0.5, len(axis.names) - 0.5]}
    if axis.log:
        return {"range": list(around(math.log10(value) for value in values if value > 0))}
    low, high = around([0, *values])
    return {"range": [low if min(values) < 0 else 0, high]}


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
        "title": {"text": _wrapped(axis.title), "standoff": 8},
        "automargin": True,
        "exponentformat": "power",
        "minexponent": 3 if axis.log else 4,
    }
    if axis.names:
        ticks = [_label(name) for name in axis.names]
        return layout | {"tickvals": [*range(len(ticks))], "ticktext": ticks, "zeroline": False}
    if axis.log:
        limits = {"range": [*map(math.log10, axis.limits)]} if axis.limits else {}
        return layout | {"type": "log", "dtick": 1} | limits
    return layout | ({"range": list(axis.limits)} if axis.limits else {"rangemode": "tozero"})


def _label(words: Words) -> str:
    """plotly reads labels as HTML."""
    return RAISED.sub(r"<sup>\1</sup>", escape(str(words), quote=False))


def _wrapped(title: Words) -> str:
    """In lines that fit a phone, since plotly would clip a longer one."""
    return "<br>".join(map(_label, textwrap.wrap(str(title), 34, break_on_hyphens=False)))


def _short(values: Any) -> list[float]:
    return [float(f"{value:.7g}") for value in values]
