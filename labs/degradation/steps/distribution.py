"""How the training sample is distributed at each time: its histograms, and a test of normality."""

import math

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import degradation, goodness
from engine.degradation import Moments
from labs.degradation.shared.labels import titled
from labs.degradation.shared.notation import exact, hours
from labs.degradation.shared.rounding import round_step
from labs.degradation.shared.study import Study
from labs.kit import Axis, Block, Cell, Chart, Number, Series, Table, Text, charts

_LEAST_BINS = 7
_LEVEL = 0.05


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
            Axis(titled(study, "y"), limits=(edges[0] - width / 4, edges[-1] + width / 4)),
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


def normality(study: Study) -> Table:
    """For version 1, as is the note on it."""
    rows: list[list[Cell]] = []
    for time, values in zip(
        study.variant.times, zip(*study.halves.training, strict=True), strict=True
    ):
        if min(values) == max(values):
            rows.append([exact(time), "—", "—", _("No spread")])
            continue
        test = goodness.kolmogorov(goodness.normal_distance(values), len(values))
        p = test.corrected_p_value
        shown: Cell = Number(p, decimals=3) if p >= 0.001 else f"< {Number(0.001)}"
        decision = (
            pgettext("normal law", "Rejected")
            if p < _LEVEL
            else pgettext("normal law", "Not rejected")
        )
        rows.append([exact(time), Number(test.statistic, decimals=2), shown, decision])
    caption = _("Kolmogorov's test at the 5 % level, corrected for the fitted m and σ")
    return Table("normality", caption, [_("t, h"), "√n·D", "p", _("The normal law")], rows)


def normality_note() -> Text:
    return Text(
        _(
            "The method takes the parameter to be normal at every time. Here $D$ is the largest "
            "gap between the distribution of the $n$ readings and the normal one, and $p$ is the "
            "probability of so large a gap arising by chance. A value of $p$ under 0.05 speaks "
            "against the normal law. Whether the model is still of use is decided by its error on "
            "the control sample."
        )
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
