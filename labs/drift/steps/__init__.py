"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.drift.steps import (
    counter_fault,
    drift_paths,
    faults,
    interval,
    spares,
    summary,
    total_drift,
    workload,
    zeroing,
)
from labs.drift.variant import Variant
from labs.kit import Step

STEPS: tuple[Step[Variant], ...] = (
    total_drift.TotalDrift(),
    interval.Interval(),
    zeroing.Zeroing(),
    drift_paths.DriftPaths(),
    workload.MixedWorkload(),
    spares.Spares(),
    counter_fault.CounterFault(),
    faults.Faults(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    return variant.instrument.is_fit and variant.workload.is_fit and variant.stock.is_fit
