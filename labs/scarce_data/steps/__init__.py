"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.kit import Step
from labs.scarce_data.steps import (
    blend,
    factors,
    fracture,
    loadings,
    mixture,
    priors,
    quantile,
    score,
    structure,
    summary,
    trust,
    volume,
)
from labs.scarce_data.variant import Variant, is_unlike_the_example

STEPS: tuple[Step[Variant], ...] = (
    blend.Blending(),
    quantile.Quantile(),
    priors.Priors(),
    trust.BestTrust(),
    factors.Factors(),
    loadings.Loadings(),
    score.Score(),
    mixture.Mixture(),
    fracture.Fracture(),
    structure.Structure(),
    volume.StricterVolume(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    parts = (quantile, fracture, score, factors)
    return is_unlike_the_example(variant) and all(part.is_fit(variant) for part in parts)
