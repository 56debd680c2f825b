"""Systems whose blocks fail in two ways: passively, in silence, or actively, with a false signal.

The model and the star are those of paper 8 in the 1975 collection edited by Paderno. Every
probability is a sum of products, with no subtraction, so tiny ones keep their digits.
"""

from engine.two_mode._modes import (
    Delta,
    Modes,
    Star,
    best_channel_count,
    delta,
    modes,
    parallel,
    series,
    star,
)
from engine.two_mode._system import (
    MAX_BLOCKS,
    MAX_LISTED,
    Block,
    Mode,
    State,
    System,
    all_states,
    merged,
    solve,
)

__all__ = [
    "MAX_BLOCKS", "MAX_LISTED", "Block", "Delta", "Mode", "Modes", "Star", "State", "System",
    "all_states", "best_channel_count", "delta", "merged", "modes", "parallel", "series", "solve",
    "star",
]  # fmt: skip
