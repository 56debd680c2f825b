"""The theory of factor analysis, shown on imaginary voltmeters."""

import math

import numpy as np
from django.utils.translation import gettext as _

from engine import factors
from labs.kit import (
    Axis,
    Block,
    Calculation,
    Chart,
    Drawing,
    Number,
    Position,
    Quantity,
    Series,
    charts,
)
from labs.kit.expressions import sqrt
from labs.scarce_data.shared import drawings, voltmeters
from labs.scarce_data.shared.indicators import (
    METROLOGICAL,
    SYMBOLS,
)
from labs.scarce_data.steps.score import score_lines

_LOADINGS = ((0.8, 0.4), (0.6, 0.5), (0.75, 0.55), (-0.1, 0.7), (-0.45, 0.6), (-0.5, 0.1))
"""As a fit might leave them, before the axes are turned."""
_TURN = factors.angle_through(_LOADINGS[METROLOGICAL])
_BASES, _OWN = (0.004, 0.05, 0.6), (0.02, 0.5, 40)


def score_case() -> list[Block]:
    return score_lines(_BASES, _OWN)


def scatter() -> Chart:
    """The factor and the two own scatters are made exactly uncorrelated, so r is exactly a²."""
    raw = np.random.default_rng(4).normal(size=(voltmeters.COUNT, 3))
    factor, *own = np.linalg.qr(raw - raw.mean(axis=0))[0].T * math.sqrt(voltmeters.COUNT - 1)
    positions = []
    for loading in (0, 0.3, 0.5, 0.7, 0.9, 0.97, 1):
        x, y = ((loading * factor + math.sqrt(1 - loading**2) * e).tolist() for e in own)
        remark = _("The correlation of the two scores is r = %(r)s.") % {"r": Number(loading**2, 2)}
        positions.append(Position(Number(loading), [Series("", x, y, "points")], remark))
    return charts.sliding(
        "scatter",
        _("Twenty voltmeters: two scores that depend on one hidden factor"),
        _("The larger the loading, the closer the cloud of points draws to a rising line."),
        Axis("z₁", limits=(-3, 3)),
        Axis("z₂", limits=(-3, 3)),
        _("Loading a of both scores"),
        positions,
        start=4,
    )


def loadings_case() -> list[Block]:
    meaning = _("the correlations of the scores")
    r12, r13, r23 = (
        Quantity(f"r_{{{pair}}}", meaning, r) for pair, r in ((12, 0.72), (13, 0.63), (23, 0.56))
    )
    first = Calculation("a_1", _("the loading of the first score"), sqrt(r12 * r13 / r23))
    return [
        first,
        Calculation("a_2", _("the loading of the second score"), r12 / first),
        Calculation("a_3", _("the loading of the third score"), r13 / first),
    ]


def plane() -> Drawing:
    return Drawing(
        "plane",
        _("The indicators in the plane of the factors. Dashed: the axes before the turn"),
        _("Six vectors in a unit circle. The first three gather round the first axis."),
        drawings.loadings_svg(factors.rotate(_LOADINGS, _TURN).tolist(), SYMBOLS, _TURN),
    )


def turning() -> Chart:
    places, positions = range(len(SYMBOLS)), []
    turns = (0, 15, round(_TURN), 55, 75, 90)
    for turn in turns:
        first, second = factors.rotate(_LOADINGS, turn).T.tolist()
        series = [
            Series(_("Loading on f₁"), places, first, "points"),
            Series(_("Loading on f₂"), places, second, "points", 1),
        ]
        if turn == round(_TURN):
            remark = _("Now the first three indicators rest almost wholly on the first factor.")
        else:
            remark = _("The first three indicators depend on both factors.")
        positions.append(Position(f"{turn}°", series, remark))
    return charts.sliding(
        "turning",
        _("Every turn explains the correlations equally well, but one is easiest to read"),
        _("The two loadings of each indicator change as the axes turn."),
        Axis(_("Indicator of quality"), names=SYMBOLS),
        Axis("a", limits=(-1, 1)),
        _("Angle of the turn"),
        positions,
    )
