"""The order of the lab, and what a variant must be like for its steps to be fair."""

from engine import load
from labs.kit import Step
from labs.load.steps import nominal, overloads, ratings, spread, summary, worst_case
from labs.load.variant import EXAMPLES, Variant

STEPS: tuple[Step[Variant], ...] = (
    nominal.Nominal(),
    spread.Spread(),
    *worst_case.WORST_CASES,
    overloads.LoadTable(),
    overloads.Overloaded(),
    ratings.Ratings(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    """A variant must suit both transistor models, since it does not know the teacher's."""
    if any(variant.resistances == example.resistances for example in EXAMPLES):
        return False
    designs = map(variant.design, load.TRANSISTOR_MODELS.values())
    return all(
        nominal.is_fit(design, variant.asked)
        and worst_case.is_fit(design)
        and ratings.is_fit(design)
        for design in designs
    )
