"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.effectiveness.steps import (
    improvement,
    link_matrices,
    markov_property,
    merging,
    scatter,
    shares,
    simulation,
    stays,
    summary,
)
from labs.effectiveness.variant import EXAMPLE, Variant
from labs.kit import Step

STEPS: tuple[Step[Variant], ...] = (
    merging.Merging(),
    markov_property.MarkovProperty(),
    stays.Stays(),
    shares.Effectiveness(),
    simulation.Simulation(),
    scatter.Scatter(),
    improvement.Improvement(),
    link_matrices.LinkMatrices(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    parts = (stays, shares, improvement)
    return not _repeats_the_example(variant) and all(part.is_fit(variant) for part in parts)


def _repeats_the_example(variant: Variant) -> bool:
    """In its number of blocks, the rates on offer, or the inputs that the failures leave."""
    return (
        variant.blocks == EXAMPLE.blocks
        or [offer.rate for offer in variant.offers] == [offer.rate for offer in EXAMPLE.offers]
        or variant.damaged.arriving == EXAMPLE.damaged.arriving
    )
