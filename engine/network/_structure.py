"""A network's structure function, over any kind of truth value."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, reduce
from itertools import count
from typing import TypeVar

from engine.network._model import Network

T = TypeVar("T")


def conducts(
    network: Network,
    working: Mapping[str, T],
    both: Callable[[T, T], T],
    either: Callable[[T, T], T],
    never: T,
    swept: Sequence[str] = (),
) -> T:
    """Remove junctions, least linked first, joining each one's neighbours to one another.

    This is the star-mesh transform. On series and parallel parts it is the usual reduction.
    Long runs of either are joined in halves, so that no one operand grows by small steps.
    The ``swept`` junctions of a mesh go last to first, which builds a diagram from the bottom up.
    """
    links: dict[str, dict[str, list[tuple[int, T]]]] = defaultdict(dict)

    def link(one: str, other: str, value: T) -> None:
        parallel = links[other][one] = links[one].setdefault(other, [])
        size = 1
        while parallel and parallel[-1][0] == size:
            size, value = 2 * size, either(parallel.pop()[1], value)
        parallel.append((size, value))

    def joined(parallel: list[tuple[int, T]]) -> T:
        return reduce(either, [value for _, value in reversed(parallel)])

    for device, one, other in network.blocks:
        if one != other:
            link(one, other, working[device])
    waiting: list[tuple[int, int, str]] = []
    turns, clock = dict[str, int](), count()
    ranks = {junction: rank for rank, junction in enumerate(reversed(swept), 3)}

    def enqueue(junction: str) -> None:
        if junction not in (network.source, network.sink):
            turns[junction] = next(clock)
            degree = len(links[junction])
            rank = degree if degree < 3 else ranks.get(junction, degree)
            heapq.heappush(waiting, (rank, turns[junction], junction))

    for junction in links:
        enqueue(junction)
    while waiting:
        _, turn, junction = heapq.heappop(waiting)
        if turn != turns[junction]:
            continue
        star = [(one, joined(parallel)) for one, parallel in links.pop(junction).items()]
        for index, (one, first) in enumerate(star):
            del links[one][junction]
            for other, second in star[:index]:
                link(one, other, both(first, second))
        for one, _ in star:
            enqueue(one)
    return joined(links[network.source].get(network.sink, [(0, never)]))


@lru_cache(maxsize=64)
def sweep(network: Network) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The devices and the junctions as met by a sweep that keeps few junctions half done.

    A decision diagram's width grows with the number of those.
    """
    between: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for device, *ends in network.blocks:
        between[tuple(sorted(ends))].append(device)
    left: dict[str, dict[tuple[str, ...], None]] = defaultdict(dict)
    for pair in between:
        for end in pair:
            left[end][pair] = None
    opened, near = {network.source: 0}, dict(left[network.source])
    order: list[str] = []

    def cost(pair: tuple[str, ...]) -> tuple[int, int, int]:
        growth = sum((end not in opened) - (len(left[end]) == 1) for end in pair)
        known = [end for end in pair if end in opened]
        return growth, min(len(left[end]) for end in known), min(opened[end] for end in known)

    while near:
        pair = min(near, key=cost)
        order += between[pair]
        for end in pair:
            left[end].pop(pair, None)
            if end not in opened:
                opened[end] = len(order)
                near |= left[end]
        del near[pair]
    return tuple(dict.fromkeys((*order, *network.devices))), tuple(opened)
