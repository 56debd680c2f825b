"""Histograms of the two classes, and the shares of decisions against P₀."""

import math
from collections.abc import Sequence

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine.threshold import Band
from labs.kit import Axis, Chart, Series, significant
from labs.kit.charts import histogram, level
from labs.screening.shared.parts import DIGITS, Parts, symbol

_MOST_BINS = 18
_MARGIN = 0.15


def class_names() -> list[str]:
    return [_("Class 1"), _("Class 2")]


def histograms(parts: Parts, feature: int, name: str) -> Chart:
    edges = _edges(parts.column(feature))
    counts = [np.histogram(values, edges)[0].tolist() for values in parts.by_class(feature)]
    return Chart(
        f"histograms-{feature + 1}",
        _("%(feature)s. The parts of each class") % {"feature": name},
        _("Two histograms on one axis: of the parts that survived, and of those that failed."),
        Axis(symbol("x", feature), limits=(edges[0], edges[-1])),
        Axis(pgettext("screening", "Parts")),
        [
            series
            for tone, label in enumerate(class_names())
            for series in histogram(label, edges, counts[tone], tone)
        ],
    )


def accuracy(bands: Sequence[Band]) -> Chart:
    shares = [band.tally.accuracy for band in bands]
    return Chart(
        "accuracy",
        _("The share of right decisions against P₀"),
        _("A stepped line that changes at each value of F. The table of F gives the same counts."),
        Axis("P₀", limits=_span(bands)),
        Axis(_("Share of right decisions"), limits=(min(shares) - 0.02, max(shares) + 0.02)),
        [_steps("", bands, shares)],
    )


def risks(bands: Sequence[Band], risk_limit: float) -> Chart:
    return Chart(
        "risks",
        _("The two risks against P₀"),
        _("Two stepped lines that change at each value of F, and the limit as a level line."),
        Axis("P₀", limits=_span(bands)),
        Axis(pgettext("screening", "Risk")),
        [
            _steps("p₁₂", bands, [band.tally.makers_risk or 0 for band in bands]),
            _steps("p₂₁", bands, [band.tally.consumers_risk for band in bands], tone=1),
            level(_("Limit of p₂₁"), risk_limit, _span(bands)),
        ],
    )


def _steps(
    name: str, bands: Sequence[Band], heights: Sequence[float | None], tone: int = 0
) -> Series:
    left, right = _span(bands)
    drawn = [(band, y) for band, y in zip(bands, heights, strict=True) if y is not None]
    x = [end for band, _y in drawn for end in (max(band.low, left), min(band.high, right))]
    return Series(name, x, [y for _band, y in drawn for _end in range(2)], "line", tone)


def _span(bands: Sequence[Band]) -> tuple[float, float]:
    return bands[0].high - _MARGIN, bands[-1].low + _MARGIN


def _edges(values: Sequence[float]) -> list[float]:
    """Bins of a round width, so that each holds as many of a meter's readings as the next."""
    low, high = min(values), max(values)
    least = (high - low) / _MOST_BINS
    power = 10.0 ** math.floor(math.log10(least))
    width = next(factor * power for factor in (1, 2, 5, 10, 20) if factor * power >= least)
    steps = range(math.floor(low / width), math.floor(high / width) + 2)
    edges = [significant(step * width, DIGITS + 1) for step in steps]
    return [min(edges[0], low), *edges[1:]]
