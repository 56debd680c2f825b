"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.kit import Step
from labs.two_mode.steps import (
    all_states,
    channels,
    conditioning,
    pairs,
    single_failures,
    star,
    star_bridge,
    summary,
)
from labs.two_mode.variant import Variant, is_unlike_the_example

STEPS: tuple[Step[Variant], ...] = (
    pairs.SeriesPair(),
    pairs.ParallelPair(),
    channels.Channels(),
    conditioning.Conditioning(),
    star.DeltaToStar(),
    star_bridge.BridgeByStar(),
    all_states.AllStates(),
    single_failures.SingleFailures(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    parts = (pairs, channels, conditioning, star_bridge)
    return is_unlike_the_example(variant) and all(part.is_fit(variant) for part in parts)
