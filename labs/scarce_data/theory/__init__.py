"""The pictures and the worked lines of the theory page."""

from dataclasses import replace
from functools import cache

import numpy as np
from django.utils.translation import gettext as _

from engine.sampling import no_progress
from labs.kit import (
    Axis,
    Chart,
    Figures,
    Number,
    Position,
    Series,
    Work,
    charts,
)
from labs.scarce_data.shared.sample import (
    drift_label,
)
from labs.scarce_data.steps.blend import Blending
from labs.scarce_data.steps.fracture import Fracture
from labs.scarce_data.steps.mixture import Mixture, modulus_bounds
from labs.scarce_data.steps.quantile import Quantile, functions_chart, staircase
from labs.scarce_data.steps.structure import Specimen, micrograph, simulate_specimen, windows_chart
from labs.scarce_data.steps.trust import best_lines, errors
from labs.scarce_data.theory import quality
from labs.scarce_data.variant import EXAMPLE

_WORK = Work(EXAMPLE, {})


def _spreading() -> Chart:
    blend = EXAMPLE.blend
    x = blend.corners.tolist()
    return Chart(
        "spreading",
        _("Five readings: 8, 10, 10, 14 and 18 mV, on a scale with a division of 2 mV"),
        _("Each step of the staircase is replaced by a slope one division wide."),
        Axis(drift_label(), limits=(blend.prior.low, blend.prior.high)),
        Axis("F", limits=(0, 1.05)),
        [
            staircase(blend),
            Series(_("Readings spread over their divisions"), x, blend.sample_cdf(x).tolist()),
        ],
    )


def _blending() -> Chart:
    positions, level = [], EXAMPLE.level
    for weight in (0, 0.2, 0.4, 0.6, 0.8, 1):
        blend = replace(EXAMPLE.blend, weight=weight)
        chart = functions_chart(blend, blend.quantile(level), level)
        remark = _("The mean is %(mean)s mV, and the quantile of level %(level)s is %(x)s mV.") % {
            "mean": Number(blend.mean, 4),
            "level": Number(level),
            "x": Number(blend.quantile(level), 4),
        }
        positions.append(Position(Number(weight), chart.series, remark))
    return charts.sliding(
        "blending",
        _("The more the prior is trusted, the straighter the blend"),
        chart.description,
        chart.x,
        chart.y,
        _("Trust ω in the prior"),
        positions,
        start=2,
    )


def _bounds() -> Chart:
    shares, positions = np.linspace(0, 1, 41).tolist(), []
    for modulus in (70, 100, 150, 250, 410, 600):
        material = replace(EXAMPLE.material, inclusion_modulus=modulus)
        upper, lower = zip(*(modulus_bounds(material, share) for share in shares), strict=True)
        series = [
            Series(_("Modulus at equal strain"), shares, upper),
            Series(_("Modulus at equal stress"), shares, lower, tone=1),
        ]
        positions.append(Position(Number(modulus), series))
    return charts.sliding(
        "bounds",
        _("The more the phases differ, the wider the gap between the bounds"),
        _("A straight line and a sagging curve join the moduli of the two phases."),
        Axis(_("Share c of the inclusions, from 0 to 1"), limits=(0, 1)),
        Axis(_("Modulus E, GPa")),
        _("Modulus E₂ of the inclusions, GPa"),
        positions,
        start=4,
    )


@cache
def _specimen() -> Specimen:
    return simulate_specimen(EXAMPLE.material, 1, no_progress)


FIGURES: Figures = {
    "spreading": _spreading,
    "blending": _blending,
    "blend-case": lambda: Blending().solution(_WORK),
    "quantile-case": lambda: Quantile().solution(_WORK),
    "trust-case": lambda: [*best_lines(*errors(0.9, 0.3))],
    "score-case": quality.score_case,
    "scatter": quality.scatter,
    "loadings-case": quality.loadings_case,
    "plane": quality.plane,
    "turning": quality.turning,
    "micrograph": lambda: micrograph(_specimen(), EXAMPLE.material),
    "bounds": _bounds,
    "mixture-case": lambda: Mixture().solution(_WORK),
    "windows": lambda: windows_chart(_specimen()),
    "path-case": lambda: [*Fracture().given(_WORK)[:1], *Fracture().solution(_WORK)],
}
