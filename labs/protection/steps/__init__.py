"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.kit import Step
from labs.protection.steps import improvement, intrusions, model, state, summary, totals
from labs.protection.variant import Variant

STEPS: tuple[Step[Variant], ...] = (
    model.Model(),
    state.NamedState(),
    totals.AllStates(),
    intrusions.Attempts(),
    improvement.BestImprovement(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    return state.is_fit(variant) and improvement.is_fit(variant)
