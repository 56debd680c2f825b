"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.drift.steps import (
    counter_fault,
    drift_paths,
    faults,
    interval,
    rare_faults,
    spares,
    summary,
    total_drift,
    workload,
    zeroed_interval,
    zeroing,
)
from labs.drift.variant import Variant, resembles_example
from labs.kit import Step

STEPS: tuple[Step[Variant], ...] = (
    total_drift.TotalDrift(),
    interval.Interval(),
    zeroing.Zeroing(),
    drift_paths.DriftPaths(),
    zeroed_interval.ZeroedInterval(),
    workload.MixedWorkload(),
    spares.Spares(),
    counter_fault.CounterFault(),
    faults.Faults(),
    rare_faults.RareFaults(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    parts = (variant.instrument, variant.workload, variant.stock)
    return all(part.is_fit for part in parts) and not resembles_example(variant)
