"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.kit import Step
from labs.scarce_data.steps import (
    blend,
    factors,
    fracture,
    mixture,
    priors,
    quantile,
    score,
    structure,
    summary,
)
from labs.scarce_data.variant import Variant

STEPS: tuple[Step[Variant], ...] = (
    blend.Blending(),
    quantile.Quantile(),
    priors.Priors(),
    factors.Factors(),
    score.Score(),
    mixture.Mixture(),
    fracture.Fracture(),
    structure.Structure(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    return all(part.is_fit(variant) for part in (fracture, score, factors))
