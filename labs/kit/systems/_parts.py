"""Takes a system's logic apart into pieces that each have a formula.

It starts from the minimal path sets, so logically equal diagrams give the same pieces.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from math import comb
from typing import Literal, TypeAlias

from engine.network import Network, minimal_path_sets

_Sets: TypeAlias = frozenset[frozenset[str]]


@dataclass(frozen=True)
class Part:
    """A "vote" needs ``k`` of its parts.

    A "pivot" is what no other kind fits. Its parts are one device, the rest when that device works,
    and the rest when it has failed.
    """

    kind: Literal["device", "series", "parallel", "vote", "pivot"]
    devices: tuple[str, ...]
    parts: tuple["Part", ...] = ()
    k: int = 0

    def walk(self, depth: int = 0) -> Iterator[tuple["Part", int]]:
        """This part and all within it, each with its depth."""
        yield self, depth
        for part in self.parts:
            yield from part.walk(depth + 1)


@lru_cache(maxsize=256)
def parts_of(network: Network, order: tuple[str, ...]) -> Part:
    """``order`` lists the devices as the parts should have them."""
    return _part(frozenset(map(frozenset, minimal_path_sets(network))), order)


@lru_cache(maxsize=4096)
def _part(paths: _Sets, order: tuple[str, ...]) -> Part:
    devices = tuple(device for device in order if any(device in path for path in paths))
    if len(devices) == 1:
        return Part("device", devices)
    if len(groups := _groups(paths, devices)) > 1:
        branches = (frozenset(path for path in paths if path <= group) for group in groups)
        return Part("parallel", devices, tuple(_part(branch, order) for branch in branches))
    if len(groups := _groups(_cuts(paths), devices)) > 1:
        links = (_minimal(path & group for path in paths) for group in groups)
        return Part("series", devices, tuple(_part(link, order) for link in links))
    k, *other_sizes = {len(path) for path in paths}
    if not other_sizes and len(paths) == comb(len(devices), k):
        return Part("vote", devices, tuple(Part("device", (device,)) for device in devices), k)

    def pivot(device: str) -> Part:
        up = _minimal(path - {device} for path in paths)
        down = frozenset(path for path in paths if device not in path)
        cases = _part(up, order), _part(down, order)
        return Part("pivot", devices, (Part("device", (device,)), *cases))

    return min(map(pivot, devices), key=_labour)


def _labour(whole: Part) -> tuple[int, int]:
    """The fewer pieces the better, and then the flatter: a bridge is split at its link."""
    depths = [depth for _part, depth in whole.walk()]
    return len(depths), max(depths)


def _groups(sets: _Sets, devices: tuple[str, ...]) -> list[frozenset[str]]:
    """The devices, split so that no set has members in two groups."""
    groups = {device: frozenset([device]) for device in devices}
    for members in sets:
        joined = frozenset[str]().union(*(groups[device] for device in members))
        groups |= dict.fromkeys(joined, joined)
    return list(dict.fromkeys(groups.values()))


def _cuts(paths: _Sets) -> _Sets:
    cuts: _Sets = frozenset([frozenset()])
    for path in paths:
        cuts = _minimal(cut | {device} for cut in cuts for device in path)
    return cuts


def _minimal(sets: Iterable[frozenset[str]]) -> _Sets:
    distinct = set(sets)
    return frozenset(one for one in distinct if not any(other < one for other in distinct))
