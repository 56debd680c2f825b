"""The pictures and the worked lines of the theory page."""

import numpy as np
from django.utils.translation import gettext as _
from scipy import stats

from labs.kit import Axis, Chart, Drawing, Figures, Number, Position, Series, Work
from labs.kit.charts import sliding
from labs.kit.diagrams import svg
from standby_lab.steps.formula import ByFormula
from standby_lab.variant import EXAMPLE


def _spares() -> Drawing:
    parts = [svg.line((0, 15), (70, 15)), svg.line((190, 15), (260, 15))]
    parts.append(svg.box(130, 15, _("Working unit"), (120, 30)))
    for y in (60, 105):
        parts += [svg.line((45, y), (70, y)), svg.line((190, y), (225, y), (225, 15))]
        parts.append(svg.box(130, y, _("Cold spare"), (120, 30)))
    caption = _("A working unit and two spares that are not switched on")
    return Drawing("spares", caption, caption, svg.document(260, 120, "".join(parts)))


def _gain() -> Chart:
    times = np.linspace(0, 8000, 60)
    curves = {n: stats.poisson.cdf(n - 1, EXAMPLE.rate * times) for n in range(1, 6)}
    return sliding(
        "gain",
        _("Each spare puts the system's failure off"),
        _("The curve of reliability moves to the right as spares are added."),
        Axis(_("t, h")),
        Axis("P"),
        _("Units, spares included"),
        [Position(Number(n), [Series("", [*times], [*curve])]) for n, curve in curves.items()],
        start=1,
    )


FIGURES: Figures = {
    "spares": _spares,
    "gain": _gain,
    "worked-example": lambda: ByFormula().solution(Work(EXAMPLE, {})),
}
