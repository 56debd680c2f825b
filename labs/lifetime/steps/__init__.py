"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.kit import Step
from labs.lifetime.steps import batches, exponential, mixed_elements, mixed_mean, rates, summary
from labs.lifetime.variant import Variant

STEPS: tuple[Step[Variant], ...] = (
    rates.Watch(),
    rates.Rates(),
    batches.Batches(),
    batches.BatchesRun(),
    exponential.ExponentialDevice(),
    exponential.ExponentialRun(),
    mixed_elements.WeibullMean(),
    mixed_elements.MixedReliability(),
    mixed_mean.MixedMean(),
    mixed_mean.MixedRun(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    return all(part.is_fit(variant) for part in (batches, exponential, mixed_elements, mixed_mean))
