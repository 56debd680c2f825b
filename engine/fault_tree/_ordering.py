"""Orders of variables to try. The best is not known in advance, and a bad one is ruinous."""

from collections.abc import Callable, Iterator, Mapping, Sequence

Gates = Mapping[int, tuple[int, tuple[int, ...]]]
"""Some nodes of a circuit, arguments first and the root last. What they refer to are leaves."""

_MAX_WEIGHINGS = 2_000_000
_MAX_COMPARED = 200


def orders(gates: Gates) -> Iterator[list[int]]:
    """Orders of the leaves, the one that is most often good first."""
    children = {node: [a >> 1 for a in arguments] for node, (_, arguments) in gates.items()}
    root = max(children)
    weights = _weights(children)
    by_weight = _depth_first(children, root, lambda nodes, _: _heaviest_first(nodes, weights))
    yield by_weight

    leaves = {leaf: 1 << place for place, leaf in enumerate(by_weight)}
    for node, below in children.items():
        leaves[node] = 0
        for child in below:
            leaves[node] |= leaves[child]

    def most_placed_first(nodes: Sequence[int], order: list[int]) -> Iterator[int]:
        waiting, placed, counted = list(_heaviest_first(nodes, weights)), 0, 0
        while 1 < len(waiting) <= _MAX_COMPARED:
            for leaf in order[counted:]:
                placed |= leaves[leaf]
            counted = len(order)
            scores = [_novelty(leaves[node], placed) for node in waiting]
            yield waiting.pop(scores.index(min(scores)))
        yield from waiting

    yield _depth_first(children, root, most_placed_first)
    if len(by_weight) * sum(map(len, children.values())) <= _MAX_WEIGHINGS:
        yield _reweighed(children, by_weight)


def _weights(children: Mapping[int, Sequence[int]]) -> dict[int, float]:
    """The root weighs 1, and each gate shares its weight equally among its arguments."""
    weights = {max(children): 1.0}
    for node in reversed(list(children)):
        for child in children[node]:
            weights[child] = weights.get(child, 0) + weights[node] / len(children[node])
    return weights


def _heaviest_first(nodes: Sequence[int], weights: Mapping[int, float]) -> Iterator[int]:
    return iter(sorted(nodes, key=weights.__getitem__, reverse=True))


def _novelty(leaves: int, placed: int) -> tuple[float, int]:
    count = leaves.bit_count()
    return (leaves & ~placed).bit_count() / count, -count


def _depth_first(
    children: Mapping[int, Sequence[int]],
    root: int,
    arrange: Callable[[Sequence[int], list[int]], Iterator[int]],
) -> list[int]:
    order: list[int] = []
    seen, waiting = set(), [iter([root])]
    while waiting:
        node = next(waiting[-1], None)
        if node is None:
            waiting.pop()
        elif node not in seen:
            seen.add(node)
            if node in children:
                waiting.append(arrange(children[node], order))
            else:
                order.append(node)
    return order


def _reweighed(children: Mapping[int, Sequence[int]], leaves: Sequence[int]) -> list[int]:
    """Take the heaviest leaf out of the circuit, weigh again, and so on."""
    order, left = [], dict.fromkeys(leaves)
    while left:
        order.append(max(left, key=_weights(children).__getitem__))
        del left[order[-1]]
        remaining: dict[int, Sequence[int]] = {}
        for node, below in children.items():
            if alive := [child for child in below if child in left or child in remaining]:
                remaining[node] = alive
        children = remaining
    return order
