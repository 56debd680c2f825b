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
    def into_failure(self) -> tuple[int, int]:
        """The total rates into c and d, from a and from b."""
        return sum(self.from_a[1:]), sum(self.from_b[1:])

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
    """The last stays Markov, and so does one of the other three. No two share a rate of failing.

    One breaks the rule in its repairs alone, so comparing the failures is not enough. The last
    one's rate from b to d, which the student finds, stands nowhere else in the table.
    """
    kinds = [(0, 0), (1, 0), (-int(rng.integers(2)), 1)]
    kinds = [*(kinds[index] for index in rng.permutation(len(kinds))), (0, 0)]
    while True:
        drawn = tuple(_chain(rng, *kind) for kind in kinds)
        totals = [total for chain in drawn for total in set(chain.into_failure)]
        rates = [rate for chain in drawn for rate in (*chain.from_a, *chain.from_b, chain.a_to_b)]
        if len(set(totals)) == len(totals) and rates.count(drawn[-1].from_b[2]) == 1:
            return drawn


def _chain(rng: np.random.Generator, repair_shift: int, failure_shift: int) -> Chain:
    repair, failure = 5 * int(rng.integers(12, 19)), int(rng.integers(18, 45))
    shift = int(rng.choice([-5, 5]))
    b_repair, b_failure = repair + repair_shift * shift, failure + failure_shift * shift
    a_to_c, b_to_c = (rng.choice(min(failure, b_failure) - 3, 2, replace=False) + 2).tolist()
    from_a, from_b = (repair, a_to_c, failure - a_to_c), (b_repair, b_to_c, b_failure - b_to_c)
    return Chain(from_a, from_b, int(rng.integers(2, 30)))


EXAMPLE = (
    Chain((50, 4, 6), (50, 7, 3), 12),
    Chain((80, 2, 9), (75, 5, 6), 7),
    Chain((60, 8, 4), (55, 8, 9), 20),
    Chain((45, 3, 11), (45, 9, 5), 4),
)
