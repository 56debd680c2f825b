"""Simulated missions, for trees in which the order of events cannot be solved exactly."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from engine._budget import TooLargeError
from engine.fault_tree._mission import Mission
from engine.fault_tree._model import FaultTree, Gate, threshold
from engine.laws import Floats
from engine.sampling import CHUNK, Progress, chunks

_Flags = NDArray[np.bool_]

_MAX_TIMED, _MAX_UNTIMED = 1_000, 20_000
"""Gates and events under priority ANDs and elsewhere, whose arrays make up under 2 GB."""


class Missions:
    """Works out the ``wanted`` gates in many missions at once."""

    def __init__(self, tree: FaultTree, wanted: Sequence[str]) -> None:
        self.wanted = wanted
        gates = self._gates = tree.under(*wanted)
        priority = [name for name, gate in gates.items() if gate.type == "priority-and"]
        self._timed_gates = tree.under(*priority)
        self.timed = [name for name in tree.walk(*priority) if name not in gates]
        """The events whose times matter. Of the ``untimed``, only whether they occur does."""
        self.untimed = [n for n in tree.walk(*wanted) if n not in gates and n not in self.timed]
        in_order = len(self.timed) + len(self._timed_gates)
        if in_order > _MAX_TIMED or len(self.untimed) + len(gates) > _MAX_UNTIMED:
            raise TooLargeError(
                f"a simulation takes {_MAX_UNTIMED} gates and events, {_MAX_TIMED} of them in order"
            )

    def at_end(
        self, times: Floats, occurred: Mapping[str, _Flags], progress: Progress, done: float
    ) -> dict[str, _Flags]:
        """From a row of ``times`` for each timed event, and whether the others have occurred."""
        states = dict(occurred)
        since: dict[str, Floats] = {}
        moments = np.sort(times, axis=0)
        for moment in (np.zeros(times.shape[1]), *moments[moments.min(axis=1) <= 1]):
            now = np.minimum(moment, 1)
            states.update(zip(self.timed, times <= now, strict=True))
            since.update(zip(self.timed, times, strict=True))
            for name, gate in self._timed_gates.items():
                states[name] = _holds(gate, states, since)
                since[name] = np.where(states[name], np.minimum(since.get(name, now), now), np.inf)
            progress(done)
        for name, gate in self._gates.items():
            if name not in self._timed_gates:
                states[name] = _holds(gate, states, since)
        return states


def simulate(
    tree: FaultTree,
    mission: Mission,
    wanted: Sequence[str],
    runs: int,
    seed: int,
    progress: Progress,
) -> dict[str, int]:
    """In how many missions each wanted gate is true at the end."""
    missions, counts = Missions(tree, wanted), dict.fromkeys(wanted, 0)
    for index, (size, rng) in enumerate(chunks(runs, seed, progress)):
        times = np.stack([_draw_times(mission, name, size, rng) for name in missions.timed])
        occurred = {name: rng.random(size) < mission.q[name] for name in missions.untimed}
        states = missions.at_end(times, occurred, progress, index * CHUNK / runs)
        for name in wanted:
            counts[name] += int(np.count_nonzero(states[name]))
    return counts


def _draw_times(mission: Mission, event: str, size: int, rng: np.random.Generator) -> Floats:
    if mission.is_fixed(event):
        return np.full(size, 0.0 if mission.q[event] else np.inf)
    return mission.moment_at(event, rng.standard_exponential(size))


def _holds(gate: Gate, states: Mapping[str, _Flags], since: Mapping[str, Floats]) -> _Flags:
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
