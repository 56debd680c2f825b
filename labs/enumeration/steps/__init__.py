"""The order of the lab, and what a variant must be like for its steps to be fair.

The formula comes before the run, though the manual has it after: the run's sum is its answer.
"""

from labs.enumeration.steps import bounds, diagram, formula, listing, states, summary, totals
from labs.enumeration.variant import Variant
from labs.kit import Step

STEPS: tuple[Step[Variant], ...] = (
    diagram.Diagram(),
    states.Subset(),
    states.StateProbability(),
    listing.Listing(),
    formula.ByFormula(),
    totals.AllStates(),
    bounds.Bounds(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    """The devices differ enough that mixing two of them up would show."""
    return bool(variant.own) or len(set(variant.r.values())) >= min(len(variant.r) - 1, 4)
