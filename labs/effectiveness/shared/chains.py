"""Small chains for the test of the Markov property.

Each has a full state 0, partial states a and b, and failed states c and d. State 0 leads only to
a, and a leads to b, so no weaker condition than equal exits can make the merged process Markov.
"""

from dataclasses import dataclass

import numpy as np

from engine.effectiveness import keeps_markov

NAMES = ("A", "B", "C", "D")


@dataclass(frozen=True)
class Chain:
    """``from_a`` and ``from_b`` are the rates into 0, c and d, in 10⁻³ 1/h."""

    from_a: tuple[int, int, int]
    from_b: tuple[int, int, int]
    a_to_b: int

    @property
    def stays_markov(self) -> bool:
        (a0, ac, ad), (b0, bc, bd) = self.from_a, self.from_b
        rates = [
            [0, 1, 0, 0, 0],
            [a0, 0, self.a_to_b, ac, ad],
            [b0, 0, 0, bc, bd],
            [1, 0, 0, 0, 0],
            [1, 0, 0, 0, 0],
        ]
        return keeps_markov(rates, groups=[0, 1, 1, 2, 2])


def draw(rng: np.random.Generator) -> tuple[Chain, ...]:
    """One to three of the four stay Markov, and each of the rest breaks the rule in its own way."""
    keeping = int(rng.integers(1, len(NAMES)))
    breaks = [(1, 0), (0, 1), (-1, 1)]
    kinds = [(0, 0)] * keeping + [breaks[index] for index in rng.permutation(len(breaks))]
    return tuple(_chain(rng, *kinds[index]) for index in rng.permutation(len(NAMES)))


def _chain(rng: np.random.Generator, repair_shift: int, failure_shift: int) -> Chain:
    def exits(repair: int, failure: int) -> tuple[int, int, int]:
        into_c = int(rng.integers(1, failure))
        return repair, into_c, failure - into_c

    repair, failure = 5 * int(rng.integers(8, 19)), int(rng.integers(9, 20))
    shift = int(rng.choice([-5, 5]))
    from_b = exits(repair + repair_shift * shift, failure + failure_shift * shift)
    return Chain(exits(repair, failure), from_b, int(rng.integers(2, 30)))


EXAMPLE = (
    Chain((50, 4, 6), (50, 7, 3), 12),
    Chain((80, 2, 9), (75, 5, 6), 7),
    Chain((60, 8, 4), (55, 8, 9), 20),
    Chain((45, 3, 11), (45, 9, 5), 4),
)
