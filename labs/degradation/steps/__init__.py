"""The order of the lab."""

from labs.degradation.steps import error, forecast, group, observed, regression, sample, summary
from labs.degradation.variant import Variant
from labs.kit import Step

STEPS: tuple[Step[Variant], ...] = (
    sample.Sample(),
    group.GroupMoments(),
    regression.Regression(),
    forecast.Forecast(),
    observed.Observed(),
    error.MeanError(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    """Every variant is. Fitness is the sample's, and the run sees to it."""
    return True
