"""Systems whose blocks fail in two ways: passively, in silence, or actively, with a false signal.

The model and the star are those of paper 8 in the 1975 collection edited by Paderno. Every
probability is a sum of products, with no subtraction, so tiny ones keep their digits.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass, replace
from decimal import Decimal
from functools import reduce
from itertools import product
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from engine._budget import TooLargeError
from engine.sampling import CHUNK, Progress, no_progress

__all__ = [
    "MAX_BLOCKS", "MAX_LISTED", "Block", "Delta", "Mode", "Modes", "Star", "State", "System",
    "all_states", "best_channel_count", "delta", "merged", "modes", "parallel", "series", "solve",
    "star",
]  # fmt: skip

MAX_BLOCKS = 26
"""The most blocks that ``solve`` takes, once series and parallel ones are merged."""

MAX_LISTED = 10
"""The most devices whose states ``all_states`` lists."""

Mode: TypeAlias = Literal["good", "passive", "active"]
_MODES: tuple[Mode, ...] = ("good", "passive", "active")
_Flags: TypeAlias = NDArray[np.bool_]


@dataclass(frozen=True)
class Modes:
    """The chances that a block, or a whole system, is good, is silent, or gives a false signal."""

    reliability: float
    no_signal: float
    false_signal: float

    def __post_init__(self) -> None:
        chances = self.reliability, self.no_signal, self.false_signal
        if not (min(chances) >= 0 and math.isclose(sum(chances), 1)):
            raise ValueError(f"the chances must be at least 0 and add up to 1, not {chances}")

    @property
    def unreliability(self) -> float:
        return min(1.0, self.no_signal + self.false_signal)


def modes(r: float, passive: float) -> Modes:
    """A block that is good with chance ``r``; ``passive`` is the silent share of its failures.

    >>> modes(0.999999999999, 0.75)
    Modes(reliability=0.999999999999, no_signal=7.5e-13, false_signal=2.5e-13)
    """
    for name, value in (("r", r), ("passive", passive)):
        if not 0 <= value <= 1:
            raise ValueError(f"{name} must be from 0 to 1, not {value!r}")
    # In binary, 1 − 0.999999999999 is wrong in its fifth digit.
    failed, share = 1 - Decimal(str(r)), Decimal(str(passive))
    return Modes(float(r), float(failed * share), float(failed * (1 - share)))


def series(first: Modes, *rest: Modes) -> Modes:
    """Blocks in the signal's order. The last one that has failed decides how the chain fails.

    >>> series(Modes(0.5, 0, 0.5), Modes(0.75, 0.25, 0))
    Modes(reliability=0.375, no_signal=0.25, false_signal=0.375)
    """

    def pair(a: Modes, b: Modes) -> Modes:
        return Modes(
            a.reliability * b.reliability,
            b.no_signal + b.reliability * a.no_signal,
            b.false_signal + b.reliability * a.false_signal,
        )

    return reduce(pair, rest, first)


def parallel(first: Modes, *rest: Modes) -> Modes:
    """One false signal spoils the common output, which is silent only if every block is.

    >>> parallel(Modes(0.5, 0.25, 0.25), Modes(0.5, 0.25, 0.25))
    Modes(reliability=0.5, no_signal=0.0625, false_signal=0.4375)
    """

    def pair(a: Modes, b: Modes) -> Modes:
        return Modes(
            a.reliability * (b.reliability + b.no_signal) + a.no_signal * b.reliability,
            a.no_signal * b.no_signal,
            a.false_signal + (a.reliability + a.no_signal) * b.false_signal,
        )

    return reduce(pair, rest, first)


def best_channel_count(channel: Modes) -> int:
    """The least number of like channels in parallel to which one more adds no reliability.

    >>> best_channel_count(modes(0.6, 0.95))
    4
    """
    r, s, f = astuple(channel)
    if r == 0 or s == 0:
        return 1
    if f == 0:
        raise ValueError(f"reliability has no peak unless false_signal is above 0: {channel}")
    return max(1, math.ceil(math.log1p(r / f) / math.log1p(r / s)))


@dataclass(frozen=True)
class Delta:
    """The chances of which inputs reach a delta's output, and of a false signal of its own."""

    both: float
    upper_only: float
    lower_only: float
    neither: float
    false_signal: float


def delta(upper: Modes, lower: Modes, link: Modes) -> Delta:
    """Two blocks with a common output, and a link between their inputs (the paper's system 5).

    >>> delta(*[Modes(0.5, 0.5, 0)] * 3)
    Delta(both=0.5, upper_only=0.125, lower_only=0.125, neither=0.25, false_signal=0.0)
    """
    pair = parallel(upper, lower)
    return Delta(
        link.reliability * pair.reliability
        + link.no_signal * upper.reliability * lower.reliability,
        upper.reliability * lower.no_signal * link.no_signal,
        lower.reliability * upper.no_signal * link.no_signal,
        pair.no_signal,
        pair.false_signal + pair.reliability * link.false_signal,
    )


@dataclass(frozen=True)
class Star:
    """Two arms that fail only passively lead from the inputs to a centre; the stem leads on."""

    upper: Modes
    lower: Modes
    stem: Modes


def star(upper: Modes, lower: Modes, link: Modes) -> Star:
    """The star with the same five chances as the ``delta`` (the paper's formulas 7).

    It is an exact replacement if signals leave the two inputs through the delta alone.

    >>> star(*[Modes(0.5, 0.5, 0)] * 3).upper
    Modes(reliability=0.8, no_signal=0.2, false_signal=0.0)
    """
    chances = delta(upper, lower, link)
    if (both := chances.both) == 0:
        raise ValueError(f"a star needs a delta that can pass both inputs, not {chances}")
    via_upper, via_lower = both + chances.upper_only, both + chances.lower_only
    # both − r₁r₂s₃², multiplied out.
    rest = link.reliability * parallel(upper, lower).reliability + (
        upper.reliability * lower.reliability * link.no_signal
    ) * (link.reliability + link.false_signal)
    return Star(
        Modes(both / via_lower, chances.lower_only / via_lower, 0.0),
        Modes(both / via_upper, chances.upper_only / via_upper, 0.0),
        Modes(via_upper / both * via_lower, rest / both * chances.neither, chances.false_signal),
    )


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
