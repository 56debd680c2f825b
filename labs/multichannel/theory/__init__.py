"""The pictures of the theory page."""

import math
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import multichannel, request_stream
from engine.request_stream import Device, Stream
from labs.kit import Axis, Chart, Drawing, Figures, Number, Position, Series
from labs.kit.charts import histogram, sliding
from labs.kit.diagrams import svg
from labs.kit.units import HOUR
from labs.multichannel.shared.drawings import service_drawing, system_drawing
from labs.multichannel.shared.system import timeline
from labs.multichannel.variant import EXAMPLE, Event

_SMALL = replace(
    EXAMPLE,
    system=replace(EXAMPLE.system, channels=10, tolerated=1),
    duration=80,
    log=(Event(20, "A3"), Event(40, "B7"), Event(42, "B7", repaired=True), Event(70, "A9")),
)
"""The history that the page works through."""


def _failed_parts() -> Chart:
    system, counts, positions = EXAMPLE.system, range(15), []
    n, beyond = system.channels, system.tolerated + 1
    edges = [j - 0.5 for j in range(len(counts) + 1)]
    for duration in (50, 100, 150, 250, 300, 400):
        q = -math.expm1(-system.a_failure_rate * duration)
        chances = [math.comb(n, j) * q**j * (1 - q) ** (n - j) for j in counts]
        series = [
            *histogram(_("The system survives"), edges[: beyond + 1], chances[:beyond]),
            *histogram(_("Unrepairable failure"), edges[beyond:], chances[beyond:], tone=1),
        ]
        shown = Number(q, 3), Number(multichannel.unrepairable_probability(system, duration), 3)
        positions.append(
            Position(f"{duration}\u00a0{HOUR.symbol}", series, "q = {}; Q = {}".format(*shown))
        )
    return sliding(
        "failed-parts",
        _("How many of 40 parts A fail. With m = 4, the bars from 5 onwards add up to Q"),
        _("The longer the time of work, the further the hump of bars moves beyond the limit."),
        Axis(_("Failed parts j"), limits=(edges[0], edges[-1])),
        Axis(pgettext("multichannel", "Probability")),
        _("Time of work T"),
        positions,
        start=3,
    )


def _history() -> Chart:
    caption = _("A history of ten channels, of which one may be lost")
    return timeline(_SMALL, _SMALL.history, "history", caption)


def _outages() -> Drawing:
    """A device's state along the time axis, under the requests that come to it."""
    up, down, end = 62, 88, 296
    steps = [(0.0, up)]
    for start, stop in ((62, 100), (170, 250)):
        steps += [(start, up), (start, down), (stop, down), (stop, up)]
    parts = [
        svg.text(0, 0, pgettext("multichannel", "Requests"), "start"),
        svg.line(*steps, (end, up)),
        svg.text(0, up + 13, pgettext("multichannel", "Works"), "start", size=12),
        svg.text(81, down + 13, pgettext("multichannel", "Repair"), size=12),
        svg.text(210, down + 13, pgettext("multichannel", "Repair"), size=12),
        svg.text(end, up + 13, "t →", "end"),
    ]
    for x, is_served in ((30, True), (132, True), (192, False), (226, False), (276, True)):
        tip = (up if is_served else down) - 4
        arrow = svg.line((x, 30), (x, tip)) + svg.line((x - 4, tip - 7), (x, tip), (x + 4, tip - 7))
        parts += [arrow, svg.text(x, 20, "+" if is_served else "−", size=16)]
    return Drawing(
        "outages",
        _("A plus marks a request that is served, and a minus one that is lost"),
        _("The first outage falls between two requests and is harmless. The second loses two."),
        svg.document(end, down + 20, "".join(parts)),
    )


def _dense_stream() -> Chart:
    rates, positions = np.linspace(0.01, 2, 41).tolist(), []
    streams = [Stream(rate, duration=100, service_time=0.1) for rate in rates]
    for repair_time in (0.1, 0.25, 0.5, 1, 2, 4):
        stages = [[Device(0.01, 1 / repair_time)]]
        by_formula = [request_stream.all_served(stages, stream) for stream in streams]
        by_outages = [request_stream.all_served_by_outages(stages, stream) for stream in streams]
        series = [
            Series(_("P, by the formula"), rates, by_formula),
            Series(_("P′, by outages"), rates, by_outages, "dashed", tone=2),
        ]
        positions.append(Position(f"{Number(repair_time)}\u00a0{HOUR.symbol}", series))
    return sliding(
        "dense-stream",
        _("The chance that one device with λ = 0.01 per hour loses no request in 100 h"),
        _("The curves agree for rare requests. The longer a repair, the sooner they part."),
        Axis(_("Rate of requests ν, 1/h")),
        Axis("P(t)", limits=(0, 1)),
        _("Mean repair time"),
        positions,
        start=3,
    )


FIGURES: Figures = {
    "system": lambda: system_drawing(EXAMPLE.system),
    "failed-parts": _failed_parts,
    "history": _history,
    "service": lambda: service_drawing(EXAMPLE.service),
    "outages": _outages,
    "dense-stream": _dense_stream,
}
