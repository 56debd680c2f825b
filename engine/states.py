"""Every state of a small system, one by one, for showing as a table."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.laws import Floats
from engine.network import Network, minimal_path_sets

__all__ = ["MAX_DEVICES", "StateTable", "state_table"]

MAX_DEVICES = 16


@dataclass(frozen=True)
class StateTable:
    """A row for each state, counting down from "all work" as binary numbers of ``devices``.

    ``probability`` is the state's h, and ``efficiency`` its Φ: the chance that a signal gets
    through the devices that work in it (formulas 4.4 and 4.6 of Borovikov's 2015 manual).
    """

    devices: tuple[str, ...]
    states: list[str]
    works: NDArray[np.bool_]
    probability: Floats
    efficiency: Floats


def state_table(
    network: Network,
    r: Mapping[str, float],
    p: Mapping[str, float] | None = None,
    order: tuple[str, ...] | None = None,
) -> StateTable:
    """``order`` lists the network's devices as the states' digits should have them.

    >>> pair = Network("a", "b", (("X", "a", "b"), ("Y", "a", "b")))
    >>> table = state_table(pair, {"X": 0.5, "Y": 0.5}, {"X": 0.5, "Y": 1})
    >>> table.states, table.efficiency.tolist()
    (['11', '10', '01', '00'], [1.0, 0.5, 1.0, 0.0])
    """
    devices = order or tuple(network.devices)
    if sorted(devices) != sorted(network.devices) or len(devices) > MAX_DEVICES:
        raise ValueError(f"order must list the network's devices, {MAX_DEVICES} at most: {devices}")
    # One axis for each device: index 0 where it works, 1 where it has failed.
    works = np.zeros((2,) * len(devices), dtype=bool)
    for path in minimal_path_sets(network):
        works[tuple(0 if device in path else slice(None) for device in devices)] = True
    probability, efficiency = np.ones(1), works.astype(float)
    for axis, device in enumerate(devices):
        handles = 1.0 if p is None else p[device]
        if not (0 <= r[device] <= 1 and 0 <= handles <= 1):
            raise ValueError(f"r and p of {device!r} must lie in 0..1, not {r[device]}, {handles}")
        probability = np.outer(probability, (r[device], 1 - r[device])).ravel()
        sides = np.moveaxis(efficiency, axis, 0)
        sides[0] = handles * sides[0] + (1 - handles) * sides[1]
    states = [f"{number:0{len(devices)}b}" for number in reversed(range(works.size))]
    return StateTable(devices, states, works.ravel(), probability, efficiency.ravel())
