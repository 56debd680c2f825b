"""Goes through every state of a network's devices, 64 states to a machine word.

State s has device i working when bit i of s is set.
"""

import math
import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine._budget import Budget, TooLargeError
from engine._probabilities import probabilities_of
from engine.network._model import Network
from engine.network._structure import conducts
from engine.sampling import Progress, no_progress

MAX_ENUMERATED = 30
"""The most devices whose states are listed."""

_MAX_OPERATIONS, _MAX_WORK = 5_000, 1 << 38
"""To test one state, which bounds the memory; and to test all, which bounds the time."""

_CHUNK_DEVICES = 20
"""The devices that vary within a chunk: its 2²⁰ states are 128 KB for each link."""

_WORD = np.dtype("<u8")
_ALL, _NONE = np.uint64(2**64 - 1), np.uint64(0)
_IN_WORD = [np.uint64(sum(1 << s for s in range(64) if s >> i & 1)) for i in range(6)]
_BITS_OF_BYTE = np.arange(256)[:, None] >> np.arange(8) & 1

_Words = NDArray[np.uint64] | np.uint64


@dataclass(frozen=True)
class Enumeration:
    states: int
    working_states: int
    reliability: float
    unreliability: float


def can_enumerate(network: Network) -> bool:
    """Whether there are few enough devices, and a state is quick enough to test."""
    devices = network.devices
    if len(devices) > MAX_ENUMERATED:
        return False
    budget = Budget(steps=min(_MAX_OPERATIONS, _MAX_WORK >> len(devices)))

    def operation(first: None, second: None) -> None:
        budget.spend()

    try:
        conducts(network, dict.fromkeys(devices), operation, operation, None)
    except TooLargeError:
        return False
    return True


def enumerate_states(
    network: Network, r: Mapping[str, float], progress: Progress = no_progress
) -> Enumeration:
    """Test each of the 2ⁿ states, and sum the probabilities of the working and the failed ones.

    >>> pair = Network("a", "b", (("A", "a", "b"), ("B", "a", "b")))
    >>> enumerate_states(pair, {"A": 0.5, "B": 0.75})
    Enumeration(states=4, working_states=3, reliability=0.875, unreliability=0.125)
    """
    devices = network.devices
    if not can_enumerate(network):
        raise TooLargeError(
            f"states are listed for {MAX_ENUMERATED} devices at most, and fewer in a dense mesh, "
            f"not {len(devices)} in {len(network.blocks)} blocks"
        )
    # Fewer than six devices are made up to a word by ones that always work and are wired nowhere.
    padding = max(0, 6 - len(devices))
    chances = probabilities_of(devices, r, "r") + [1.0] * padding
    inner = min(len(chances), _CHUNK_DEVICES)
    words = np.arange(1 << inner - 6)
    varying: list[_Words] = [*_IN_WORD]
    varying += [np.where(words >> i & 1, _ALL, _NONE) for i in range(inner - 6)]
    in_byte = _state_probabilities(chances[:3])
    byte_sums = np.stack([_BITS_OF_BYTE @ in_byte, (1 - _BITS_OF_BYTE) @ in_byte])
    of_bytes = _state_probabilities(chances[3:inner])
    of_chunks = _state_probabilities(chances[inner:])

    count, working, failed = 0, [], []
    for chunk, of_chunk in enumerate(of_chunks):
        steady = [_ALL if chunk >> i & 1 else _NONE for i in range(len(chances) - inner)]
        columns = dict(zip(devices, varying + steady, strict=False))
        found = np.empty(words.size, _WORD)
        found[:] = conducts(network, columns, operator.and_, operator.or_, _NONE)
        count += int(np.bitwise_count(found).sum())
        sums = byte_sums @ np.bincount(found.view(np.uint8), of_bytes, 256) * of_chunk
        working.append(sums[0])
        failed.append(sums[1])
        progress((chunk + 1) / of_chunks.size)
    return Enumeration(
        states=1 << len(devices),
        working_states=count >> padding,
        reliability=min(1.0, math.fsum(working)),
        unreliability=min(1.0, math.fsum(failed)),
    )


def _state_probabilities(chances: Sequence[float]) -> NDArray[np.float64]:
    found = np.ones(1)
    for chance in chances:
        found = np.concatenate([found * (1 - chance), found * chance])
    return found
