import math
from itertools import combinations, pairwise, product

import numpy as np
import pytest
from scipy import constants

from engine import composites


@pytest.mark.parametrize("shift", [0, 2.5])
@pytest.mark.parametrize("shape", [(4, 5), (1, 3), (3, 1), (5, 4)])
def test_the_weakest_path_is_the_least_of_all_paths(shape, shift):
    for grid in np.random.default_rng(1).integers(1, 10, (5, *shape)).tolist():
        totals = {
            rows: sum(grid[row][column] for column, row in enumerate(rows))
            + shift * sum(a != b for a, b in pairwise(rows))
            for rows in product(range(shape[0]), repeat=shape[1])
            if all(abs(a - b) <= 1 for a, b in pairwise(rows))
        }
        crack = composites.weakest_path(grid, shift)
        assert crack.barrier == totals[crack.rows] == min(totals.values())


def test_inclusions_keep_apart_and_cover_their_share():
    structure = composites.scatter_inclusions(100, 10, 40, seed=1)
    for one, other in combinations(structure.centres, 2):
        assert (
            math.hypot(*(math.remainder(a - b, 100) for a, b in zip(one, other, strict=True))) >= 10
        )
    share = 40 * math.pi * 25 / 100**2
    moduli = np.where(structure.cells(), 400, 70)
    assert moduli.mean() == pytest.approx(composites.mixture([1 - share, share], [70, 400]), 0.005)


def test_an_inclusion_wraps_round_the_edge():
    cells = composites.Structure(6, 2, ((0, 3),)).cells()
    assert np.argwhere(cells).tolist() == [[0, 2], [0, 3], [5, 2], [5, 3]]


def test_window_scatter_is_that_of_every_window_taken_in_turn():
    grid = np.random.default_rng(2).uniform(1, 5, (7, 9))
    tiled = np.tile(grid, (2, 2))
    for side in (1, 2, 5, 7):
        means = [tiled[r : r + side, c : c + side].mean() for r in range(7) for c in range(9)]
        assert composites.window_scatter(grid, [side]) == pytest.approx(
            [np.std(means) / grid.mean()]
        )


def test_independent_cells_have_the_volume_that_the_law_of_large_numbers_gives():
    grid, sides = np.random.default_rng(3).choice([1, 3], (200, 200)), range(1, 12)
    gaps = composites.window_scatter(grid, sides)
    assert gaps == pytest.approx([0.5 / side for side in sides], rel=0.06)
    assert composites.representative_side(sides, gaps, 0.11) == 5
    assert composites.representative_side(sides, gaps, 0.01) is None


def test_the_probability_agrees_with_si_units():
    expected = math.exp(-0.2 * constants.eV / (constants.k * 350))
    assert composites.fracture_probability(0.2, 350) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: composites.mixture([0.5, 0.4], [1, 2]), "not 0.9"),
        (lambda: composites.mixture([1], [1, 2]), "not 2"),
        (lambda: composites.scatter_inclusions(100, 10, 70, seed=1), "share"),
        (lambda: composites.window_scatter([[1, 2]], [2]), "side"),
        (lambda: composites.weakest_path([[1, -2]]), "not -2.0"),
        (lambda: composites.weakest_path([]), "table"),
        (lambda: composites.fracture_probability(1, 0), "temperature"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
