"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.kit import Step
from labs.two_mode.steps import (
    all_states,
    channels,
    conditioning,
    pairs,
    star,
    star_bridge,
    summary,
)
from labs.two_mode.variant import Variant

STEPS: tuple[Step[Variant], ...] = (
    pairs.SeriesPair(),
    pairs.ParallelPair(),
    channels.Channels(),
    conditioning.Conditioning(),
    star.DeltaToStar(),
    star_bridge.BridgeByStar(),
    all_states.AllStates(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    return channels.is_fit(variant) and star_bridge.is_fit(variant)
