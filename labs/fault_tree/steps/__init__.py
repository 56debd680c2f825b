"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.fault_tree.steps import analysis, events, gates, remedy, summary, tree
from labs.fault_tree.variant import Variant
from labs.kit import Step

STEPS: tuple[Step[Variant], ...] = (
    tree.BuildTree(),
    events.BasicEvents(),
    gates.GateProbabilities(),
    analysis.Analysis(),
    remedy.Remedy(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    return bool(variant.own) or (events.is_fit(variant) and gates.is_fit(variant))
