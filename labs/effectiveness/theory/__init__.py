"""The pictures and the worked lines of the theory page."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _

from engine.tiers import Tiers
from labs.effectiveness.shared.drawings import counted_graph, merged_graph, two_ranks
from labs.effectiveness.shared.tiered import Damaged
from labs.effectiveness.steps.improvement import Improvement, gains_chart
from labs.effectiveness.steps.link_matrices import link_tables, tracing
from labs.effectiveness.steps.markov_property import memory_axes, memory_curve
from labs.effectiveness.steps.shares import Effectiveness
from labs.effectiveness.steps.stays import Stays
from labs.effectiveness.variant import EXAMPLE
from labs.kit import Axis, Chart, Figures, Number, Position, Series, Work
from labs.kit.charts import level, sliding

_WORK = Work(EXAMPLE, {})
_SMALL = Damaged(
    Tiers(
        (((1, 0), (1, 1), (0, 1)), ((1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1))),
        weights=(0.4, 0.3, 0.2, 0.1),
    ),
    failed=((1, 1),),
)
"""Fewer tiers and inputs than any variant has."""


def _output() -> Chart:
    times, positions = [0, 30, 30, 45, 45, 65, 65, 80, 80, 90, 90, 100], []
    for alpha in (0, 0.2, 0.4, 0.6, 0.8, 1):
        output = [share for share in (1, alpha, 1, alpha, 0, 1) for _end in range(2)]
        mean = float(np.trapezoid(output, times)) / times[-1]
        series = [
            Series("", times, output, "area"),
            Series(_("Share of the full output"), times, output),
            level("W", mean, (0, times[-1])),
        ]
        remark = f"W = {Number(0.6)} + {Number(alpha)} · {Number(0.3)} = {Number(mean)}"
        positions.append(Position(Number(alpha), series, remark))
    return sliding(
        "output",
        _("Of 100 h, the system is full for 60, partial for 30 and failed for 10"),
        _("A stepped line that moves between 1, α and 0, and a level line at W."),
        Axis(_("Time, h")),
        Axis(_("Share of the full output"), limits=(0, 1.05)),
        _("Share of the output in the partial state α"),
        positions,
        start=2,
    )


def _memory() -> Chart:
    positions = []
    for tolerated in (1, 2, 3, 4):
        if tolerated == 1:
            remark = _("The group has one state, so the rate is constant: the process is Markov.")
        else:
            remark = _("The rate grows as failed blocks pile up: the process is not Markov.")
        curve = memory_curve(replace(EXAMPLE.system, tolerated=tolerated))
        positions.append(Position(Number(tolerated), [curve], remark))
    return sliding(
        "memory",
        _("Does the merged state remember how long the system has been in it?"),
        _("A level line if one block may fail, and a rising curve if more may."),
        *memory_axes(),
        _("Number k of blocks that may fail"),
        positions,
        start=1,
    )


FIGURES: Figures = {
    "two-ranks": two_ranks,
    "output": _output,
    "counted": lambda: counted_graph(EXAMPLE),
    "memory": _memory,
    "stays": lambda: Stays().solution(_WORK),
    "shares": lambda: Effectiveness().solution(_WORK),
    "merged": merged_graph,
    "offers": lambda: Improvement().solution(_WORK),
    "gains": lambda: gains_chart(EXAMPLE),
    "links": lambda: link_tables(_SMALL),
    "tracing": lambda: tracing(_SMALL),
}
