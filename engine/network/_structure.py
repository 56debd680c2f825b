"""A network's structure function, over any kind of truth value."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from typing import TypeVar

from engine.network._model import Network

T = TypeVar("T")


def conducts(
    network: Network,
    working: Mapping[str, T],
    both: Callable[[T, T], T],
    either: Callable[[T, T], T],
    never: T,
) -> T:
    """Remove junctions, least linked first, joining each one's neighbours to one another.

    This is the star-mesh transform. On series and parallel parts it is the usual reduction.
    """
    links: dict[str, dict[str, T]] = defaultdict(dict)

    def link(one: str, other: str, value: T) -> None:
        if other in links[one]:
            value = either(links[one][other], value)
        links[one][other] = links[other][one] = value

    for device, one, other in network.blocks:
        if one != other:
            link(one, other, working[device])
    ends = (network.source, network.sink)
    waiting = sorted((len(linked), junction) for junction, linked in links.items())
    while waiting:
        degree, junction = heapq.heappop(waiting)
        if junction in ends or junction not in links or degree != len(links[junction]):
            continue
        star = list(links.pop(junction).items())
        for index, (one, first) in enumerate(star):
            del links[one][junction]
            for other, second in star[:index]:
                link(one, other, both(first, second))
        for one, _ in star:
            heapq.heappush(waiting, (len(links[one]), one))
    return links[network.source].get(network.sink, never)


def sweep_order(network: Network) -> tuple[str, ...]:
    """The devices as met by a sweep from the source that keeps few junctions half done.

    A decision diagram's width grows with the number of those.
    """
    at: dict[str, list[int]] = defaultdict(list)
    for index, (_, one, other) in enumerate(network.blocks):
        at[one].append(index)
        at[other].append(index)
    left = Counter({junction: len(indices) for junction, indices in at.items()})
    opened = {network.source: 0}
    near, done = set(at[network.source]), dict[int, str]()

    def cost(index: int) -> tuple[int, int, int, int]:
        ends = network.blocks[index][1:]
        growth = sum((end not in opened) - (left[end] == 1) for end in ends)
        known = [end for end in ends if end in opened]
        return growth, min(left[end] for end in known), min(opened[end] for end in known), index

    while near:
        index = min(near, key=cost)
        done[index], *ends = network.blocks[index]
        near.remove(index)
        for end in ends:
            left[end] -= 1
            if end not in opened:
                opened[end] = len(done)
                near.update(other for other in at[end] if other not in done)
    return tuple(dict.fromkeys((*done.values(), *network.devices)))
