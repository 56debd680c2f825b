"""Seeded work in chunks, which is what lets a simulation report progress and be stopped."""

from collections.abc import Callable, Iterator

import numpy as np

__all__ = ["CHUNK", "Progress", "chunks", "no_progress", "part_of", "substream"]

Progress = Callable[[float], None]
"""Told the share of the work that is done, from 0 to 1. It may raise to stop the work."""

CHUNK = 1 << 15
"""Trials in a chunk: few enough for its arrays to stay in the processor's cache."""


def no_progress(share: float) -> None:
    """Ignore progress."""


def part_of(progress: Progress, index: int, count: int) -> Progress:
    """Report through ``progress`` as part ``index`` of ``count`` equal ones.

    >>> part_of(print, 1, 4)(0.5)
    0.375
    """
    return lambda share: progress((index + share) / count)


def substream(seed: int, *path: int) -> int:
    """Derive a 63-bit seed that is independent for each ``path``.

    >>> substream(7, 0) == substream(7, 0) != substream(7, 1)
    True
    """
    state = np.random.SeedSequence(seed, spawn_key=path).generate_state(1, np.uint64)
    return int(state[0]) >> 1


def chunks(
    total: int, seed: int, progress: Progress = no_progress
) -> Iterator[tuple[int, np.random.Generator]]:
    """Yield each chunk's size and its own generator, reporting progress after each.

    >>> [size for size, rng in chunks(70_000, seed=1)]
    [32768, 32768, 4464]
    """
    for index, start in enumerate(range(0, total, CHUNK)):
        size = min(CHUNK, total - start)
        yield size, np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(index,)))
        progress((start + size) / total)
