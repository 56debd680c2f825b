"""The order of the lab."""

from operator import attrgetter

from labs.degradation.steps import (
    equations,
    error,
    forecast,
    group,
    normality,
    observed,
    regression,
    sample,
    summary,
)
from labs.degradation.variant import EXAMPLE, Variant
from labs.kit import Step

STEPS: tuple[Step[Variant], ...] = (
    sample.Sample(),
    normality.Normality(),
    group.GroupMoments(),
    regression.Regression(),
    equations.Equations(),
    forecast.Forecast(),
    observed.Observed(),
    error.MeanError(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    """It must not ask what the example asks. The rest is the sample's, and the run sees to it."""
    asked = attrgetter("parameter", "group", "section")
    return bool(asked(variant) != asked(EXAMPLE))
