"""Charts for print: black on white, told apart by line, marker and hatching."""

import io
import math
import re
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle
from typing import Any, Literal

import numpy as np
from django.utils import translation
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.ticker import FuncFormatter, NullFormatter
from PIL import Image

from labs.kit import Axis, Chart, Number, Series, Words

CHART_MM = (160, 95)

_DPI = 200
_LABELLED_BARS = 8
_LEGEND_CHARACTERS = 66
_LINES = ("-", "--", "-.", ":", (0, (6, 2, 1, 2, 1, 2)))
_MARKERS = (("o", "black"), ("D", "white"), ("s", "black"), ("^", "white"), ("x", "black"))
_HATCHES = ("///", "\\\\\\", "...", "xx")
_DRAUGHTSMAN = ThreadPoolExecutor(1, "charts")
"""matplotlib is not safe across threads, and would keep fonts and buffers for each of them."""


def chart_image(chart: Chart, kind: Literal["png", "svg"]) -> bytes:
    return _DRAUGHTSMAN.submit(_render, chart, kind, translation.get_language()).result()


def _render(chart: Chart, kind: Literal["png", "svg"], language: str | None) -> bytes:
    figure, out = Figure(figsize=(CHART_MM[0] / 25.4, CHART_MM[1] / 25.4), dpi=_DPI), io.BytesIO()
    canvas = FigureCanvasAgg(figure)
    with translation.override(language):
        _draw(figure, chart)
        # Laid out once here; as the figure's own engine, it would cost a second drawing.
        ConstrainedLayoutEngine().execute(figure)
        if kind == "svg":
            figure.savefig(out, format=kind)
        else:
            canvas.draw()
            grey = Image.fromarray(np.asarray(canvas.buffer_rgba())[..., 0])
            grey.save(out, kind, dpi=(_DPI, _DPI))
    del canvas.renderer  # Megabytes, which the figure's cycles would hold until a full collection.
    return out.getvalue()


def _draw(figure: Figure, chart: Chart) -> None:
    axes, lines = figure.subplots(), cycle(_LINES)
    for series in chart.series:
        is_line = series.style in ("line", "dashed", "steps")
        _plot(axes, series, next(lines) if is_line else "")
    _set_up(axes.xaxis, chart.x, axes.set_xscale, axes.set_xlim)
    _set_up(axes.yaxis, chart.y, axes.set_yscale, axes.set_ylim)
    axes.grid(color="0.8", linewidth=0.5)
    axes.set_axisbelow(True)
    names = [str(series.name) for series in chart.series if series.name]
    if names:
        columns = min(max(_LEGEND_CHARACTERS // (max(map(len, names)) + 7), 1), 4)
        above: dict[str, Any] = {"loc": "lower center", "bbox_to_anchor": (0.5, 1)}
        axes.legend(ncols=columns, frameon=False, handlelength=3, **above)


def _plot(axes: Axes, series: Series, line: Any) -> None:
    label, hatch = _label(series.name), _HATCHES[series.tone % len(_HATCHES)]
    hatched: dict[str, Any] = {
        "facecolor": "none",
        "edgecolor": "0.25",
        "hatch": hatch,
        "label": label,
    }
    match series.style:
        case "points":
            marker, fill = _MARKERS[series.tone % len(_MARKERS)]
            axes.plot(
                series.x, series.y, marker, color="black", mfc=fill, ms=5, label=label, zorder=3
            )
        case "area":
            axes.fill_between(series.x, series.y, linewidth=0, **hatched)
        case "bars":
            gaps = [
                abs(after - before) for before, after in zip(series.x, series.x[1:], strict=False)
            ]
            bars = axes.bar(series.x, series.y, width=0.8 * min(gaps, default=1), **hatched)
            if len(series.x) <= _LABELLED_BARS:
                axes.bar_label(bars, [str(Number(y, 4)) for y in series.y], padding=2)
        case _:
            steps = "steps-post" if series.style == "steps" else "default"
            axes.plot(
                series.x, series.y, color="black", lw=1.3, ls=line, drawstyle=steps, label=label
            )


def _set_up(side: Any, axis: Axis, set_scale: Any, set_limits: Any) -> None:
    side.set_label_text(_label(axis.title), fontsize=11)
    if axis.names:
        side.set_ticks(range(len(axis.names)), [_label(name) for name in axis.names])
        return
    if axis.log:
        set_scale("log")
    if axis.limits:
        set_limits(axis.limits)
    elif not axis.log and side.get_data_interval()[0] >= 0:
        set_limits(0, None)
    side.set_major_formatter(FuncFormatter(lambda value, _place: _tick(value, side)))
    side.set_minor_formatter(NullFormatter())


def _label(words: Words) -> str:
    """Dollar signs stay as they are, and ``^(…)`` is raised."""

    def raised(power: re.Match[str]) -> str:
        return "$^{" + re.sub(r"[^\w.,−+-]", "", power[1]).replace(",", "{,}") + "}$"

    return re.sub(r"\^\((.*?)\)", raised, str(words).replace("$", r"\$"))


def _tick(value: float, side: Any) -> str:
    """As many digits as tell the ticks apart, and none of the noise that their steps leave."""
    low, high = side.get_view_interval()
    places = 6 - math.floor(math.log10(abs(high - low)))
    return str(Number(round(value, places) if side.get_scale() == "linear" else value, 12))
