from itertools import combinations, product

import pytest

from engine.tiers import Tiers


def matrices(*written):
    return tuple(tuple(tuple(map(int, row)) for row in rows.split()) for rows in written)


PAPER = Tiers(
    matrices(
        "10 01 01", "100 011 001", "100 100 011", "100 110 011 001", "1000 1100 0101 0110 0011 0001"
    ),
    weights=tuple(2**power / 63 for power in range(6)),
)


def test_the_papers_example_leaves_inputs_4_and_5():
    failed = [(1, 2), (4, 5)]
    written = ["".join(str(int(block)) for block in tier) for tier in PAPER.connected(failed)]
    assert written == ["11", "011", "011", "001", "0010", "000110"]
    assert PAPER.share(failed) == pytest.approx((8 + 16) / 63)


def test_every_pair_of_failures_agrees_with_a_list_of_all_routes():
    blocks = [[(b, tier) for b in range(1, size + 1)] for tier, size in enumerate(PAPER.sizes, 1)]
    routes = [
        route
        for route in product(*blocks)
        if all(links[route[j + 1][0] - 1][route[j][0] - 1] for j, links in enumerate(PAPER.links))
    ]
    for failed in combinations([block for tier in blocks for block in tier], 2):
        inputs = {route[-1][0] for route in routes if not set(route) & set(failed)}
        assert PAPER.share(failed) == pytest.approx(sum(2 ** (i - 1) for i in inputs) / 63)


def test_information_weights_of_a_tier_add_up_to_1_only_in_a_tree():
    tree = Tiers(matrices("1 1", "10 10 01"), (0.5, 0.3, 0.2))
    assert [tree.information_weight((block, 2)) for block in (1, 2)] == pytest.approx([0.8, 0.2])
    assert sum(PAPER.information_weight((block, 5)) for block in (1, 2, 3, 4)) < 1


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Tiers((), ()), "one or more matrices"),
        (lambda: Tiers(matrices("1 1", "100"), (1,)), "matrix 2 needs rows of 2"),
        (lambda: Tiers(matrices("2"), (1,)), "0s or 1s"),
        (lambda: Tiers(matrices("1 1"), (0.5, 0.4)), "add up to 1"),
        (lambda: Tiers(matrices("1 1"), (1.5, -0.5)), "-0.5"),
        (lambda: PAPER.share([(3, 1)]), "no block 3 in tier 1"),
        (lambda: PAPER.share([(1, 0)]), "no block 1 in tier 0"),
    ],
)
def test_bad_systems_are_refused(build, message):
    with pytest.raises(ValueError, match=message):
        build()
