"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.kit import Step
from labs.lifetime.steps import (
    batches,
    batches_reading,
    exponential,
    exponential_reading,
    mixed_elements,
    mixed_mean,
    mixed_reading,
    rates,
    rates_reading,
    summary,
    watch,
)
from labs.lifetime.variant import Variant, repeats_example

STEPS: tuple[Step[Variant], ...] = (
    watch.Watch(),
    watch.HalfLife(),
    rates.Rates(),
    rates_reading.RatesReading(),
    batches.Batches(),
    batches.BatchesRun(),
    batches_reading.BatchesReading(),
    exponential.ExponentialDevice(),
    exponential.ExponentialRun(),
    exponential_reading.ExponentialReading(),
    mixed_elements.WeibullMean(),
    mixed_elements.MixedReliability(),
    mixed_mean.MixedMean(),
    mixed_mean.MixedRun(),
    mixed_reading.MixedReading(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    parts = (batches, exponential, mixed_elements, mixed_mean)
    return not repeats_example(variant) and all(part.is_fit(variant) for part in parts)
