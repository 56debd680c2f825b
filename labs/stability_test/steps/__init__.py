"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.kit import Step
from labs.stability_test.steps import (
    bounds,
    budget,
    extrapolation,
    fixed_length,
    forecast_class,
    full_run,
    homogeneity,
    length,
    order,
    readings,
    risks,
    short_run,
    summary,
)
from labs.stability_test.variant import MOST_READINGS, Variant

STEPS: tuple[Step[Variant], ...] = (
    forecast_class.ForecastClass(),
    budget.ErrorBudget(),
    full_run.FullRun(),
    order.Order(),
    length.Length(),
    short_run.ShortRun(),
    homogeneity.Homogeneity(),
    extrapolation.Extrapolation(),
    bounds.Bounds(),
    *map(readings.Reading, range(1, MOST_READINGS + 1)),
    risks.Risks(),
    fixed_length.FixedLength(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    """The batches are redrawn by their own runs, so only Wald's test can make a variant unfit."""
    return readings.is_fit(variant) and fixed_length.is_fit(variant.plan)
