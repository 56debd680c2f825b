"""The theory's charts, all of one simulated sample that no student is dealt."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _

from engine.threshold import Method
from labs.kit import Axis, Chart, Number, Position, Series, probability
from labs.kit.charts import level, sliding, upright
from labs.kit.units import HOUR
from labs.screening.shared import charts, sampling, transistors
from labs.screening.shared.experiment import Learning
from labs.screening.shared.parts import Parts
from labs.screening.shared.transistors import TYPICAL_LOT

_SIZE, _SEED = 200, 5


def lives() -> Chart:
    rows, hours = transistors.features_and_lives(TYPICAL_LOT, _SIZE, np.random.default_rng(_SEED))
    gain, life, positions = np.array(rows)[:, 0], np.array(hours), []
    span = gain.min() - 5, gain.max() + 5
    for time in (1000, 3000, 7000, 15_000, 30_000):
        classes = zip(charts.class_names(), (life > time, life <= time), strict=True)
        series = [
            Series(name, gain[own].tolist(), life[own].tolist(), "points", tone)
            for tone, (name, own) in enumerate(classes)
        ]
        remark = _("Parts that survive: %(count)s of %(size)s.")
        remark %= {"count": int((life > time).sum()), "size": _SIZE}
        value = f"{Number(time)}\u00a0{HOUR.symbol}"
        positions.append(Position(value, [*series, level("", time, span)], remark))
    return sliding(
        "lives",
        _("Each point is a transistor. The dashed line is the forecast time"),
        _("A cloud of points that rises to the right: a higher gain goes with a longer life."),
        Axis(_("Gain h₂₁ₑ"), limits=span),
        Axis(_("Life, h"), log=True),
        _("Forecast time"),
        positions,
        start=2,
    )


def moving_threshold() -> Chart:
    learning, positions = _learning(), []
    chart = charts.histograms(learning.training, 0, "")

    def score(method: Method, threshold: float) -> float:
        scan = learning.scan(0, method)
        return float(scan.scores[scan.values.searchsorted(threshold) - 1])

    # Gains are whole numbers, so no part lies on these thresholds.
    for threshold in np.arange(49.5, 95, 5).tolist():
        remark = _("Right decisions: %(right)s of %(size)s. Information in bits: %(bits)s.") % {
            "right": int(score("accuracy", threshold)),
            "size": _SIZE,
            "bits": Number(score("information", threshold), decimals=3),
        }
        positions.append(Position(Number(threshold), _marked(chart, "x₀", threshold), remark))
    return sliding(
        "moving-threshold",
        _("The gain in each class. The signal is 1 to the right of the threshold"),
        _("Two overlapping histograms. Any threshold leaves some parts on the wrong side."),
        replace(chart.x, title=_("Gain h₂₁ₑ")),
        chart.y,
        _("Threshold x₀"),
        positions,
        start=1,
    )


def moving_separation() -> Chart:
    learning, positions = _learning(), []
    parts = learning.training
    scores = Parts(tuple((f,) for f in learning.function(parts)), parts.classes)
    chart = charts.histograms(scores, 0, "")
    for separation in sorted(set(chart.series[0].x))[1:-1]:
        found = learning.decisions(parts, separation)
        remark = _(
            "Share of right decisions: %(right)s. Maker's risk: %(maker)s. Consumer's risk: "
            "%(consumer)s."
        ) % {
            "right": probability(found.accuracy),
            "maker": Number(found.makers_risk or 0, decimals=3),
            "consumer": Number(found.consumers_risk or 0, decimals=3),
        }
        positions.append(Position(Number(separation), _marked(chart, "P₀", separation), remark))
    return sliding(
        "moving-separation",
        _("The decision function in each class. Parts to the right of P₀ are passed"),
        _("Class 2 gathers at the low values of F, class 1 at the high ones; between, they mix."),
        replace(chart.x, title="F"),
        chart.y,
        _("Separation threshold P₀"),
        positions,
        start=len(positions) // 2,
    )


def risks() -> Chart:
    return charts.risks(_learning().bands(), 0.05)


def _learning() -> Learning:
    parts = transistors.simulate(TYPICAL_LOT, _SIZE, np.random.default_rng(_SEED))
    return sampling.learn(parts, parts, "centres")


def _marked(chart: Chart, name: str, x: float) -> list[Series]:
    return [*chart.series, upright(name, x, (0, max(max(series.y) for series in chart.series)))]
