"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.kit import Step
from standby_lab.steps import ageing, formula, simulation, summary
from standby_lab.variant import Variant

STEPS: tuple[Step[Variant], ...] = (
    formula.ByFormula(),
    simulation.Simulation(),
    ageing.Ageing(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    return formula.is_fit(variant)
