"""How the drift is written and drawn."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from labs.kit import (
    Axis,
    Chart,
    Formula,
    Series,
)
from labs.kit.charts import around, level
from labs.stability_test.variant import (
    FULL_MONTHS,
)


def polynomial(order: int, time: str = "t") -> Formula:
    terms = ("a_0", f"a_1 {time}", f"a_2 {time}^2")
    return Formula(f"Y({time}) = {' + '.join(terms[: order + 1])}")


def drift_axes(values: Sequence[float]) -> tuple[Axis, Axis]:
    return (
        Axis(_("t, months"), limits=(0, FULL_MONTHS + 0.5)),
        Axis(_("Error Y, µV"), limits=around(values)),
    )


def drift_chart(name: str, caption: str, description: str, series: Sequence[Series]) -> Chart:
    across, up = drift_axes([y for curve in series for y in curve.y])
    return Chart(name, caption, description, across, up, series)


def limit_line(limit: float) -> Series:
    return level(_("Limit of the error"), limit, (0, FULL_MONTHS))
