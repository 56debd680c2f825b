"""A system of any shape, by its states."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass, replace
from itertools import product
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from engine._budget import TooLargeError
from engine.sampling import CHUNK, Progress, no_progress
from engine.two_mode._modes import Modes, parallel, series

MAX_BLOCKS = 26
"""The most blocks that ``solve`` takes, once series and parallel ones are merged."""

MAX_LISTED = 10
"""The most devices whose states ``all_states`` lists."""

Mode: TypeAlias = Literal["good", "passive", "active"]
_MODES: tuple[Mode, ...] = ("good", "passive", "active")
_Flags: TypeAlias = NDArray[np.bool_]


@dataclass(frozen=True)
class Block:
    """It conducts from ``start`` to ``end``, and back too if it is a link."""

    device: str
    start: str
    end: str
    is_link: bool = False

    @property
    def directions(self) -> list[tuple[str, str]]:
        forward, back = (self.start, self.end), (self.end, self.start)
        return [forward, back] if self.is_link else [forward]


@dataclass(frozen=True)
class System:
    """A device may stand in several blocks, which then share its state."""

    source: str
    sink: str
    blocks: Sequence[Block]
    devices: Mapping[str, Modes]

    def __post_init__(self) -> None:
        if self.source == self.sink:
            raise ValueError(f"the source and the sink must differ, but both are {self.sink!r}")
        if odd := self.devices.keys() ^ {block.device for block in self.blocks}:
            raise ValueError(f"device {min(odd)!r} must be both in a block and among the devices")


@dataclass(frozen=True)
class State:
    """``modes`` are in the order of the system's devices; ``outcome`` is the system's own."""

    modes: tuple[Mode, ...]
    probability: float
    outcome: Mode


def all_states(system: System) -> list[State]:
    """Each of the 3ⁿ states.

    >>> from engine.two_mode import modes
    >>> one = System("a", "b", [Block("X", "a", "b")], {"X": modes(0.5, 1)})
    >>> [(state.outcome, state.probability) for state in all_states(one)]
    [('good', 0.5), ('passive', 0.5), ('active', 0.0)]
    """
    if (count := len(system.devices)) > MAX_LISTED:
        raise TooLargeError(f"states are listed for {MAX_LISTED} devices at most, not {count}")
    states = list(product(_MODES, repeat=count))
    columns = dict(zip(system.devices, np.array(states).T, strict=True))
    good = {device: column == "good" for device, column in columns.items()}
    connected, heard = _trace(system, good, len(states))
    false = np.any([heard[device] & (columns[device] == "active") for device in columns], axis=0)
    outcomes = np.select([false, connected], ["active", "good"], "passive").tolist()
    chances = map(math.prod, product(*map(astuple, system.devices.values())))
    return list(map(State, states, chances, outcomes))


def solve(system: System, progress: Progress = no_progress) -> Modes:
    """The exact chances of a system of any shape.

    Which blocks are heard at the sink depends only on which are good, so 2ⁿ states are enough.

    >>> from engine.two_mode import modes
    >>> blocks = [Block("X", "a", "b"), Block("X", "a", "b", is_link=True)]
    >>> solve(System("a", "b", blocks, {"X": modes(0.5, 0.75)}))
    Modes(reliability=0.5, no_signal=0.375, false_signal=0.125)
    """
    system = merged(system)
    if (count := len(system.blocks)) > MAX_BLOCKS:
        raise TooLargeError(f"{MAX_BLOCKS} blocks at most may remain after merging, not {count}")
    total, sums = 1 << len(system.devices), np.zeros(3)
    for start in range(0, total, CHUNK):
        stop = min(start + CHUNK, total)
        sums += _weigh(system, np.arange(start, stop, dtype=np.int32))
        progress(stop / total)
    return Modes(*(sums / sums.sum()).tolist())


def _weigh(system: System, states: NDArray[np.int32]) -> tuple[float, float, float]:
    """What these states add to the three chances. Bit i is set when device i is good."""
    good = {device: states & (1 << bit) != 0 for bit, device in enumerate(system.devices)}
    connected, heard = _trace(system, good, states.size)
    clean, false = np.ones(states.size), np.zeros(states.size)
    for device, chances in system.devices.items():
        failed_and_heard = heard[device] & ~good[device]
        chance = np.where(good[device], chances.reliability, chances.unreliability)
        false = false * chance + clean * failed_and_heard * chances.false_signal
        clean *= np.where(failed_and_heard, chances.no_signal, chance)
    return clean[connected].sum(), clean[~connected].sum(), false.sum()


def _trace(
    system: System, good: Mapping[str, _Flags], size: int
) -> tuple[_Flags, dict[str, _Flags]]:
    """In each state, whether good blocks lead to the sink from the source, and from each device."""
    arcs = [(block.device, *ends) for block in system.blocks for ends in block.directions]
    leads: dict[str, _Flags] = defaultdict(lambda: np.zeros(size, bool))
    leads[system.sink][:] = True
    grown = [system.sink]
    while grown:
        junction = grown.pop(0)
        for device, start, end in arcs:
            if end == junction and (new := leads[end] & good[device] & ~leads[start]).any():
                leads[start] |= new
                if start not in grown:
                    grown.append(start)
    heard = {device: np.zeros(size, bool) for device in system.devices}
    for device, _, end in arcs:
        heard[device] |= leads[end]
    return leads[system.source], heard


def merged(system: System) -> System:
    """An equivalent system, with series and parallel blocks merged under the first one's name.

    Links, and devices that stand in several blocks, stay as they are.

    >>> from engine.two_mode import modes
    >>> blocks = [Block("X", "a", "m"), Block("Y", "m", "b")]
    >>> merged(System("a", "b", blocks, dict.fromkeys("XY", modes(0.5, 1)))).blocks
    [Block(device='X', start='a', end='b', is_link=False)]
    """
    uses = Counter(block.device for block in system.blocks)
    plain = {b.device: b for b in system.blocks if not b.is_link and uses[b.device] == 1}
    fixed = [block for block in system.blocks if block.device not in plain]
    kept = {system.source, system.sink, *(end for b in fixed for end in (b.start, b.end))}
    devices = dict(system.devices)
    while pair := next(_pairs(list(plain.values()), kept), None):
        first, second = pair
        side_by_side = (first.start, first.end) == (second.start, second.end)
        combine = parallel if side_by_side else series
        devices[first.device] = combine(devices[first.device], devices.pop(second.device))
        plain[first.device] = replace(first, end=plain.pop(second.device).end)
    return replace(system, blocks=[*plain.values(), *fixed], devices=devices)


def _pairs(blocks: Sequence[Block], kept: set[str]) -> Iterator[tuple[Block, Block]]:
    """Blocks side by side, then blocks that alone meet at a junction that need not be kept."""
    spans: dict[tuple[str, str], Block] = {}
    entering, leaving = defaultdict(list), defaultdict(list)
    for block in blocks:
        if (twin := spans.setdefault((block.start, block.end), block)) is not block:
            yield twin, block
        entering[block.end].append(block)
        leaving[block.start].append(block)
    for junction, before in entering.items():
        after = leaving[junction]
        if junction not in kept and len(before) == len(after) == 1 and before != after:
            yield before[0], after[0]
