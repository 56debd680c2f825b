"""The tiered system and its named failures."""

from dataclasses import dataclass

import numpy as np

from engine.tiers import Links, Place, Tiers

_OUTPUTS, _INPUTS = 2, 6
_LEAST_PERCENT = 5
_SECOND_LINK = 0.55
"""The chance that a block feeds two blocks and not one."""


@dataclass(frozen=True)
class Damaged:
    system: Tiers
    failed: tuple[Place, ...]

    @property
    def arriving(self) -> list[int]:
        """The numbers of the inputs that still reach the output."""
        return inputs_left(self.system, self.failed)

    @property
    def arriving_by_every_link(self) -> list[int]:
        """The inputs that would be left if a block needed all of its links, and not just one."""
        lost = {block for block, tier in self.failed if tier == 1}
        for number, matrix in enumerate(self.system.links, 2):
            lost = {
                block
                for block, row in enumerate(matrix, 1)
                if (block, number) in self.failed or any(row[onward - 1] for onward in lost)
            }
        return [block for block in range(1, self.system.sizes[-1] + 1) if block not in lost]

    @property
    def arriving_if_none_is_cut_off(self) -> list[int]:
        """The inputs that feed any working block, whether or not that has a way to the output."""
        tier = len(self.system.links)
        return [
            block
            for block, row in enumerate(self.system.links[-1], 1)
            if any(link and (onward, tier) not in self.failed for onward, link in enumerate(row, 1))
        ]

    @property
    def arriving_with_one_forgotten(self) -> list[list[int]]:
        return [inputs_left(self.system, tuple(set(self.failed) - {one})) for one in self.failed]

    @property
    def is_instructive(self) -> bool:
        """Some inputs are left, every failure matters, and a second link saves an input."""
        others = [self.arriving_by_every_link, *self.arriving_with_one_forgotten]
        return len(self.arriving) >= 2 and self.arriving not in others


def inputs_left(system: Tiers, failed: tuple[Place, ...]) -> list[int]:
    return [block for block, arrives in enumerate(system.connected(failed)[-1], 1) if arrives]


def draw(rng: np.random.Generator, tiers: int) -> Damaged:
    """Two blocks fail, in different tiers before the inputs."""
    sizes = [_OUTPUTS, *sorted(rng.integers(3, 5, tiers - 3).tolist()), 4, _INPUTS]
    spare = rng.multinomial(100 - _LEAST_PERCENT * _INPUTS, rng.dirichlet([2] * _INPUTS))
    weights = tuple((_LEAST_PERCENT + int(percent)) / 100 for percent in spare)
    while True:
        links = tuple(_links(rng, sizes[j + 1], sizes[j]) for j in range(tiers - 1))
        struck = sorted(rng.permutation(tiers - 1)[:2].tolist())
        failed = tuple((int(rng.integers(sizes[j])) + 1, j + 1) for j in struck)
        if (damaged := Damaged(Tiers(links, weights), failed)).is_instructive:
            return damaged


def _links(rng: np.random.Generator, rows: int, columns: int) -> Links:
    """Each block feeds the one across from it, and maybe a neighbour: the drawing stays clear."""
    matrix = []
    for row in range(rows):
        across = (2 * row + 1) * columns // (2 * rows)
        second = across + (1 if rng.random() < 0.5 else -1)
        fed = {across, second} if rng.random() < _SECOND_LINK else {across}
        matrix.append(tuple(int(column in fed) for column in range(columns)))
    return tuple(matrix)


_PAPER_LINKS = (
    "10 01 01", "100 011 001", "100 100 011", "100 110 011 001", "1000 1100 0101 0110 0011 0001",
)  # fmt: skip

EXAMPLE = Damaged(
    Tiers(
        tuple(tuple(tuple(map(int, row)) for row in rows.split()) for rows in _PAPER_LINKS),
        weights=(0.1, 0.15, 0.2, 0.25, 0.18, 0.12),
    ),
    failed=((1, 2), (4, 5)),
)
