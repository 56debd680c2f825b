"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.kit import Step
from labs.markov.steps import (
    availability,
    first_failure,
    prediction,
    rates,
    simulation,
    summary,
    symmetry,
    trees,
)
from labs.markov.variant import Variant

STEPS: tuple[Step[Variant], ...] = (
    rates.Rates(),
    trees.Trees(),
    symmetry.Symmetry(),
    availability.Availability(),
    first_failure.FirstFailure(),
    simulation.Simulate(),
    prediction.Prediction(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    """The channels differ, and so do the two like states' weights. The prediction is fair."""
    data, weights = variant.data, variant.weights
    pairs = [
        (data.lambda_1, data.lambda_2),
        (data.tau_1, data.tau_2),
        (weights[variant.root], weights[variant.twin]),
    ]
    return all(max(pair) > 1.1 * min(pair) for pair in pairs) and prediction.is_fit(variant)
