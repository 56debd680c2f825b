"""The chart of Wald's test."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from engine.wald import Plan, Stage
from labs.kit import Axis, Chart, Series
from labs.kit.charts import around
from labs.stability_test.variant import (
    PLANNED_READINGS,
)


def sequential_chart(plan: Plan, stages: Sequence[Stage]) -> Chart:
    """The first bounds are too far apart to leave the later ones readable, and are cut off."""
    counts, rates = range(1, PLANNED_READINGS + 1), [stage.rate for stage in stages]
    low, high = zip(*map(plan.bounds, counts), strict=True)
    taken = counts[: len(stages)]
    return Chart(
        "sequential-test",
        _("Wald's test, reading by reading"),
        _("The two bounds close in, and the test goes on while the estimate lies between them."),
        Axis(_("Readings taken"), limits=around(counts)),
        Axis(_("Rate of drift, µV/h"), limits=around([*rates, low[1], high[1]])),
        [
            Series(_("Rejection bound"), counts, high, "dashed", 1),
            Series(_("Acceptance bound"), counts, low, "dashed", 2),
            Series("", taken, rates),
            Series(_("Estimate of the rate"), taken, rates, "points"),
        ],
    )
