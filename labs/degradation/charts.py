"""The lab's charts."""

import math
from collections.abc import Callable
from operator import attrgetter

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import degradation
from engine.degradation import Moments
from labs.degradation.content import unit_of
from labs.degradation.notation import hours
from labs.degradation.study import Study
from labs.degradation.sums import round_step
from labs.kit import Axis, Block, Chart, Series, charts
from labs.kit.charts import around

_LEAST_BINS = 7


def histograms(study: Study) -> list[Block]:
    """One for each time, all with the same bins and axes, so that the drift shows."""
    columns, edges = np.transpose(study.halves.training), _edges(study)
    # Half a division up, so that a reading on an edge always falls to its right.
    nudge = 10.0**-study.halves.decimals / 2
    counts = [np.histogram(column + nudge, edges)[0].tolist() for column in columns]
    top, width = 1.15 * max(map(max, counts)), edges[1] - edges[0]
    limits = [limit for limit in study.variant.norm if limit is not None]
    marks = [
        charts.upright("" if index else pgettext("degradation", "Norm"), limit, (0, top))
        for index, limit in enumerate(limit for limit in limits if edges[0] <= limit <= edges[-1])
    ]
    return [
        Chart(
            f"histogram-{section}",
            _("The training sample at t = %(time)s") % {"time": hours(time)},
            _("A histogram of the parameter, with the fitted normal law and the norm."),
            Axis(_titled(study, "y"), limits=(edges[0] - width / 4, edges[-1] + width / 4)),
            Axis(_("Parts in a bin"), limits=(0, top)),
            [
                *charts.histogram("", edges, counts[section]),
                *_bell(law, edges, area=len(columns[section]) * width),
                *marks,
            ],
        )
        for section, (time, law) in enumerate(
            zip(study.variant.times, degradation.sections(study.halves.training), strict=True)
        )
    ]


def regressions(study: Study) -> list[Block]:
    return [
        _regression(study, "mean", "m(t)", _("The groups' means and the regression")),
        _regression(study, "sd", "σ(t)", _("The groups' standard deviations and the regression")),
    ]


def comparison(study: Study) -> Chart:
    times = [at.time for at in study.comparisons]
    predicted = [at.predicted for at in study.comparisons]
    observed = [at.observed for at in study.comparisons]
    low, high = around([*predicted, *observed], least=0.05)
    return Chart(
        "probabilities",
        _("The forecast and the control sample"),
        _("The forecast probability as a line, and the observed one as points."),
        Axis(_("Time t, h"), limits=(0, 1.05 * times[-1])),
        Axis("P", limits=(max(low, -0.02), min(high, 1.02))),
        [
            Series(_("Forecast P"), times, predicted),
            Series(_("Observed P*"), times, observed, "points", 1),
        ],
    )


def _regression(study: Study, moment: str, symbol: str, caption: str) -> Chart:
    of: Callable[[Moments], float] = attrgetter(moment)
    times, series = study.variant.times, []
    ends = (times[0], times[-1])
    for tone, group in enumerate(study.groups):
        name = _("Group %(group)s") % {"group": tone + 1}
        line = [of(study.halves.model.at(group[0], time)) for time in ends]
        series += [
            Series(name, times, [*map(of, group)], "points", tone),
            Series("", ends, line, "line", tone),
        ]
    heights = around((y for s in series for y in s.y), least=10.0**-study.halves.fine_decimals)
    return Chart(
        f"regression-{moment}",
        caption,
        _("Each group's values at each time as points, and the equation's line for that group."),
        Axis(_("Time t, h"), limits=(-0.04 * ends[1], 1.04 * ends[1])),
        Axis(_titled(study, symbol), limits=heights),
        series,
    )


def _edges(study: Study) -> list[float]:
    """Round ones, and never finer than the readings."""
    division = 10.0**-study.halves.decimals
    least, most = float(np.min(study.halves.training)), float(np.max(study.halves.training))
    width = float(round_step(max((most - least) / _LEAST_BINS, division)))
    first, last = (math.floor((y + division / 2) / width) for y in (least, most))
    return [index * width for index in range(first, last + 2)]


def _bell(law: Moments, edges: list[float], area: float) -> list[Series]:
    if not law.sd:
        return []
    y = np.linspace(edges[0], edges[-1], 61)
    density = np.exp(-(((y - law.mean) / law.sd) ** 2) / 2) / (law.sd * math.sqrt(2 * math.pi))
    return [Series(_("Normal law"), y.tolist(), (area * density).tolist(), tone=1)]


def _titled(study: Study, symbol: str) -> str:
    unit = unit_of(study.variant).symbol
    return f"{symbol}, {unit}" if unit else symbol
