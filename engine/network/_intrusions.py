"""Simulated intrusions: each succeeds unless its signal passes through the network."""

import operator
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine._probabilities import probabilities_of
from engine.network._model import Network
from engine.network._structure import conducts
from engine.sampling import Progress, chunks, no_progress

_MISSED, _BROKEN = 1, 2


@dataclass(frozen=True)
class Breach:
    """``count`` intrusions succeeded with just these devices broken and these unresponsive."""

    broken: tuple[str, ...]
    missed: tuple[str, ...]
    count: int


@dataclass(frozen=True)
class Intrusions:
    runs: int
    repelled: int
    breaches: tuple[Breach, ...]
    """The distinct patterns of the intrusions that succeeded, most frequent first."""


def simulate_intrusions(
    network: Network,
    r: Mapping[str, float],
    p: Mapping[str, float],
    *,
    runs: int,
    seed: int,
    progress: Progress = no_progress,
) -> Intrusions:
    """A device works with its chance in ``r``, and then handles the signal with that in ``p``.

    >>> blind = Network("a", "b", (("A", "a", "b"),))
    >>> simulate_intrusions(blind, {"A": 1}, {"A": 0}, runs=10, seed=1)
    Intrusions(runs=10, repelled=0, breaches=(Breach(broken=(), missed=('A',), count=10),))
    """
    if runs < 1:
        raise ValueError(f"runs must be at least 1, not {runs!r}")
    devices = network.devices
    works = np.array(probabilities_of(devices, r, "r"))[:, None]
    passes = works * np.array(probabilities_of(devices, p, "p"))[:, None]
    patterns: Counter[bytes] = Counter()
    for size, rng in chunks(runs, seed, progress):
        draws = rng.random((len(devices), size))
        passing = dict(zip(devices, draws < passes, strict=True))
        repelled = conducts(network, passing, operator.and_, operator.or_, np.zeros(size, bool))
        draws = draws[:, ~repelled]
        states = (draws >= passes).astype(np.uint8) + (draws >= works)
        patterns.update(map(bytes, np.ascontiguousarray(states.T)))

    def having(pattern: bytes, wanted: int) -> tuple[str, ...]:
        return tuple(d for d, state in zip(devices, pattern, strict=True) if state == wanted)

    breaches = tuple(
        Breach(having(pattern, _BROKEN), having(pattern, _MISSED), count)
        for pattern, count in sorted(patterns.items(), key=lambda item: (-item[1], item[0]))
    )
    return Intrusions(runs, runs - patterns.total(), breaches)
