"""Simulated missions, for trees in which the order of events cannot be solved exactly."""

from collections.abc import Collection, Mapping
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from engine._budget import TooLargeError
from engine.fault_tree._model import FaultTree, Gate, threshold
from engine.sampling import CHUNK, Progress, chunks

_Flags = NDArray[np.bool_]

_MAX_TIMED, _MAX_UNTIMED = 1_000, 20_000
"""Gates and events under priority ANDs and elsewhere, whose arrays make up under 2 GB."""


def simulate(
    tree: FaultTree,
    q: Mapping[str, float],
    wanted: Collection[str],
    runs: int,
    seed: int,
    progress: Progress,
) -> dict[str, int]:
    """In how many missions each wanted gate is true at the end."""
    gates = tree.under(*wanted)
    priority = [name for name, gate in gates.items() if gate.type == "priority-and"]
    timed_gates = tree.under(*priority)
    timed = [name for name in tree.walk(*priority) if name not in gates]
    untimed = [name for name in tree.walk(*wanted) if name not in gates and name not in timed]
    if len(timed) + len(timed_gates) > _MAX_TIMED or len(untimed) + len(gates) > _MAX_UNTIMED:
        raise TooLargeError(
            f"a simulation takes {_MAX_UNTIMED} gates and events, {_MAX_TIMED} of them in order"
        )
    counts = dict.fromkeys(wanted, 0)
    for index, (size, rng) in enumerate(chunks(runs, seed, progress)):
        times = np.stack([_draw_times(q[name], size, rng) for name in timed])
        states: dict[str, _Flags] = {}
        since: dict[str, NDArray[np.float64]] = {}
        moments = np.sort(times, axis=0)
        for moment in (np.zeros(size), *moments[moments.min(axis=1) <= 1]):
            now = np.minimum(moment, 1)
            states.update(zip(timed, times <= now, strict=True))
            since.update(zip(timed, times, strict=True))
            for name, gate in timed_gates.items():
                states[name] = _holds(gate, states, since)
                since[name] = np.where(states[name], np.minimum(since.get(name, now), now), np.inf)
            progress(index * CHUNK / runs)
        states.update({name: rng.random(size) < q[name] for name in untimed})
        for name, gate in gates.items():
            if name not in timed_gates:
                states[name] = _holds(gate, states, since)
        for name in wanted:
            counts[name] += int(np.count_nonzero(states[name]))
    return counts


def _draw_times(q: float, size: int, rng: np.random.Generator) -> NDArray[np.float64]:
    if q in (0, 1):
        return np.full(size, 0.0 if q else np.inf)
    with np.errstate(over="ignore"):
        return rng.standard_exponential(size) / -float(np.log1p(-q))


def _holds(
    gate: Gate, states: Mapping[str, _Flags], since: Mapping[str, NDArray[np.float64]]
) -> _Flags:
    count = np.zeros(states[gate.inputs[0]].size, np.min_scalar_type(len(gate.inputs)))
    for name in gate.inputs:
        count += states[name]
    holds: _Flags
    if gate.type in ("not", "xor"):
        holds = count == (gate.type == "xor")
    else:
        holds = count >= threshold(gate)
    if gate.type == "priority-and":
        for left, right in pairwise(gate.inputs):
            holds &= since[left] <= since[right]
    return holds
