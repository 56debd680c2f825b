"""The bridge by each of the lab's three methods."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from engine import two_mode
from engine.two_mode import Block, Mode, Modes, parallel, series

_BLOCKS = (
    Block("1", "in", "u"),
    Block("2", "in", "v"),
    Block("3", "u", "out"),
    Block("4", "v", "out"),
    Block("5", "u", "v", is_link=True),
)
_LIKELIEST = 8


def with_good_link(blocks: Sequence[Modes]) -> Modes:
    return series(parallel(blocks[0], blocks[1]), parallel(blocks[2], blocks[3]))


def without_link(blocks: Sequence[Modes]) -> Modes:
    return parallel(series(blocks[0], blocks[2]), series(blocks[1], blocks[3]))


def by_conditioning(blocks: Sequence[Modes]) -> float:
    """The reliability. An active link adds nothing: it spoils whatever can reach the output."""
    link = blocks[4]
    return (
        link.reliability * with_good_link(blocks).reliability
        + link.no_signal * without_link(blocks).reliability
    )


def star_of(blocks: Sequence[Modes]) -> two_mode.Star:
    return two_mode.star(*blocks[2:])


def star_branches(blocks: Sequence[Modes]) -> tuple[Modes, Modes]:
    """From the input to the star's centre, by the upper and by the lower arm."""
    star = star_of(blocks)
    return series(blocks[0], star.upper), series(blocks[1], star.lower)


def by_star(blocks: Sequence[Modes]) -> Modes:
    return series(parallel(*star_branches(blocks)), star_of(blocks).stem)


@dataclass(frozen=True)
class Census:
    """``counts`` has the outcomes of the states with no failed block, with one, and so on."""

    totals: Modes
    counts: list[dict[Mode, int]]
    likeliest_failures: list[two_mode.State]


def by_all_states(blocks: Sequence[Modes]) -> Census:
    devices = {block.device: chances for block, chances in zip(_BLOCKS, blocks, strict=True)}
    states = two_mode.all_states(two_mode.System("in", "out", _BLOCKS, devices))
    counts: list[Counter[Mode]] = [Counter() for _ in range(len(blocks) + 1)]
    for state in states:
        counts[len(blocks) - state.modes.count("good")][state.outcome] += 1
    totals = (
        sum(state.probability for state in states if state.outcome == outcome)
        for outcome in ("good", "passive", "active")
    )
    failures = sorted((s for s in states if s.outcome != "good"), key=lambda s: -s.probability)
    return Census(Modes(*totals), list(map(dict, counts)), failures[:_LIKELIEST])
