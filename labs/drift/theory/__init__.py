"""The pictures of the theory page."""

from dataclasses import replace
from statistics import NormalDist

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import drift
from labs.drift.shared.approach import approach_drawing, error_axis, pulse_axis, staircase
from labs.drift.steps.interval import risks_chart
from labs.drift.steps.total_drift import chain_drawing, fan
from labs.drift.steps.workload import rig_drawing
from labs.drift.variant import EXAMPLE
from labs.kit import Axis, Chart, Figures, Number, Position, Series
from labs.kit.charts import level, sliding, upright
from labs.kit.units import HOUR


def _beyond_the_limit() -> Chart:
    instrument, positions = EXAMPLE.instrument, []
    limit, errors = instrument.limit, np.linspace(-0.2, 1.3, 151).round(2).tolist()
    for time in range(2000, 10_001, 1000):
        error = drift.error_at(instrument.hourly, time)
        density, beyond = NormalDist(error.mean, error.deviation).pdf, errors[errors.index(limit) :]
        series = [
            Series("", beyond, [*map(density, beyond)], "area", 1),
            Series("", errors, [*map(density, errors)]),
            upright("Δ", limit, (0, 8)),
        ]
        shown = Number(instrument.margin(error), 3), Number(error.normal_risk(limit), decimals=4)
        positions.append(Position(_hours(time), series, "z = {}; Q = {}".format(*shown)))
    return sliding(
        "beyond-the-limit",
        _("The errors of many instruments; the shaded area beyond the limit is Q"),
        _("As time goes on, the bell widens and moves across the limit."),
        Axis(_("Error, %"), limits=(errors[0], errors[-1])),
        Axis(pgettext("drift", "Density")),
        _("Time since the verification"),
        positions,
        start=4,
    )


def _sawtooth() -> Chart:
    instrument, positions = EXAMPLE.instrument, []
    end, (kept, zeroed) = instrument.time, instrument.zeroing.split(instrument.hourly)
    for period in (250, 500, 1000, 2000, 4000):
        moments = [(start + age, age) for start in range(0, end, period) for age in (0, period)]
        errors = [kept.mean * time + zeroed.mean * age for time, age in moments]
        series = [
            Series(_("Without zeroing"), (0, end), (0, instrument.free_error.mean)),
            Series(_("With zeroing"), [time for time, _age in moments], errors, tone=1),
            level("Δ", instrument.limit, (0, end)),
        ]
        positions.append(Position(_hours(period), series))
    return sliding(
        "sawtooth",
        _("The mean error, if the first of four links is zeroed"),
        _("A straight line, and under it a saw whose teeth shrink as zeroing gets more frequent."),
        Axis(_("Time, h")),
        Axis(_("Error, %")),
        _("Time between zeroings τ"),
        positions,
        start=2,
    )


def _stock() -> Chart:
    mission, counts, positions = EXAMPLE.stock.mission, list(range(13)), []
    for repair_time in (0.5, 1, 2, 3, 4):
        changed = replace(mission, repair_rate=1 / repair_time)
        series = [
            Series("Kₙ", counts, [changed.estimate(n) for n in counts], "points"),
            level("K", changed.steady_availability, (0, counts[-1]), tone=1),
            level(_("Required level"), EXAMPLE.stock.required, (0, counts[-1])),
        ]
        remark = f"K = {Number(changed.steady_availability, 4)}"
        positions.append(Position(_hours(repair_time), series, remark))
    return sliding(
        "stock",
        _("No stock of spares lifts the availability above K"),
        _("The points rise towards a ceiling. With long repairs it lies below the required level."),
        Axis(_("Spares n")),
        Axis(_("Availability"), limits=(0, 1)),
        _("Mean time of one repair"),
        positions,
        start=1,
    )


def _late_switches() -> Chart:
    approach, positions = EXAMPLE.approach, []
    remark = _("The delay in pulses is %(delay)s, and the mark is met on segment %(number)s.")
    for bit in range(6):
        late = staircase(approach, bit)
        figures = {"delay": 2**bit, "number": len(set(late.y))}
        positions.append(Position(Number(bit), [staircase(approach), late], remark % figures))
    return sliding(
        "late-switches",
        _("A fault early on the way, with segments of 85, 12 and 3 pulses"),
        _("The higher the bit, the later the staircase falls, and the higher it ends."),
        pulse_axis(),
        error_axis(approach),
        _("Faulty bit b"),
        positions,
        start=2,
    )


def _hours(time: float) -> str:
    return f"{Number(time)}\u00a0{HOUR.symbol}"


FIGURES: Figures = {
    "chain": lambda: chain_drawing(EXAMPLE.instrument),
    "fan": lambda: fan(EXAMPLE.instrument),
    "beyond-the-limit": _beyond_the_limit,
    "risks": lambda: risks_chart(EXAMPLE.instrument),
    "sawtooth": _sawtooth,
    "rig": rig_drawing,
    "stock": _stock,
    "approach": lambda: approach_drawing(len(EXAMPLE.approach.pulses)),
    "late-switches": _late_switches,
}
