"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.effectiveness.steps import (
    improvement,
    link_matrices,
    markov_property,
    merging,
    shares,
    simulation,
    stays,
    summary,
)
from labs.effectiveness.variant import Variant
from labs.kit import Step

STEPS: tuple[Step[Variant], ...] = (
    merging.Merging(),
    markov_property.MarkovProperty(),
    stays.Stays(),
    shares.Effectiveness(),
    simulation.Simulation(),
    improvement.Improvement(),
    link_matrices.LinkMatrices(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    return all(part.is_fit(variant) for part in (stays, shares, improvement))
