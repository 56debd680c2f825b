"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.kit import Step
from labs.protection.steps import (
    comparison,
    improvement,
    intrusions,
    model,
    short_cut,
    state,
    summary,
    totals,
)
from labs.protection.variant import Variant

STEPS: tuple[Step[Variant], ...] = (
    model.Model(),
    state.NamedState(),
    short_cut.ShortCut(),
    totals.AllStates(),
    intrusions.Attempts(),
    comparison.Comparison(),
    improvement.BestImprovement(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    return all(part.is_fit(variant) for part in (state, improvement, short_cut))
