"""A network whose devices may have laws of the time to failure, and the devices' importance."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.polynomial import Legendre
from numpy.typing import ArrayLike

from engine._curves import curves, failed_and_not
from engine._diagram import FALSE, TRUE, Diagram
from engine._importance import RiskImportance, importance_by_level
from engine._probabilities import probabilities_of
from engine.laws import Floats, Law
from engine.network._exact import compiled
from engine.network._model import Network
from engine.sampling import Progress, no_progress

Devices = Mapping[str, float | Law]
"""Each device's law, or a chance that it works which is the same at all times."""

_LOG_TIMES = np.arange(-690.0, 691, 2)
"""Lives are sought between about 10⁻³⁰⁰ and 10³⁰⁰."""

_TOLERANCE, _MAX_HALVINGS = 1e-12, 45

# Lobatto's rule takes in a piece's ends, so no sharp fall can hide beside one.
_POLYNOMIAL = Legendre.basis(9)
_NODES = np.array([-1, *_POLYNOMIAL.deriv().roots(), 1])
_WEIGHTS = 2 / (_NODES.size * (_NODES.size - 1) * _POLYNOMIAL(_NODES) ** 2)


class Life:
    """A network in time, with devices that are not repaired.

    >>> from engine.laws import Exponential
    >>> pair = Network("a", "b", (("A", "a", "b"), ("B", "a", "b")))
    >>> life = Life(pair, dict.fromkeys("AB", Exponential(rate=1e-3)))
    >>> round(float(life.reliability(1000)), 4), round(life.mean())
    (0.6004, 1500)
    """

    def __init__(
        self, network: Network, devices: Devices, progress: Progress = no_progress
    ) -> None:
        self._diagram, self._works, self._order = compiled(network, progress)
        self._laws = {name: law for name, law in devices.items() if isinstance(law, Law)}
        self._r = {name: r for name, r in devices.items() if not isinstance(r, Law)}
        probabilities_of((name for name in self._order if name not in self._laws), self._r, "r")

    def reliability(self, time: ArrayLike) -> Floats:
        """R(t), the chance that the network still conducts."""
        return self._chances(time)[0]

    def unreliability(self, time: ArrayLike) -> Floats:
        """1 − R(t), with all its digits however small it is."""
        return self._chances(time)[1]

    def mean(self) -> float:
        """The integral of R(t). It is infinite if the devices without a law can conduct alone.

        It is taken over ln t, on pieces that are halved until about ten digits settle.
        """
        at_last = [self._r.get(name, 0.0) for name in self._order]
        failed = [1 - r for r in at_last]
        if self._diagram.probabilities([self._works], at_last, failed)[self._works]:
            return math.inf
        times = np.exp(_LOG_TIMES)
        areas = times * self.reliability(times)
        least = areas.max()
        if areas[-1] > _TOLERANCE * least:
            raise ValueError("the mean life is decided by lives beyond 1e299")
        starts, width, total = _LOG_TIMES[areas > _TOLERANCE * least / 10], 2.0, 0.0
        whole = self._integrals(starts, width)
        for _ in range(_MAX_HALVINGS):
            if not starts.size:
                break
            starts, width = np.stack([starts, starts + width / 2]), width / 2
            halves = self._integrals(starts, width)
            settled = np.abs(halves.sum(axis=0) - whole) <= _TOLERANCE * least
            total += halves[:, settled].sum()
            starts, whole = starts[:, ~settled].ravel(), halves[:, ~settled].ravel()
        return float(total + whole.sum())

    def importance(self, time: float = 0.0) -> dict[str, RiskImportance]:
        """Of each device's failure by that time, as of a basic event in a fault tree."""
        failure = Diagram(self._diagram.budget)
        fails = {FALSE: TRUE, TRUE: FALSE}
        for number in self._diagram.below(self._works):
            level, low, high = self._diagram.nodes[number]
            fails[number] = failure.node(level, fails[high], fails[low])
        chances = np.hstack([self._device(name, np.array([time])) for name in self._order])
        working, failed = chances.tolist()
        found = importance_by_level(failure, fails[self._works], failed, working)
        return dict(zip(self._order, found, strict=True))

    def _integrals(self, starts: Floats, width: float) -> Floats:
        times = np.exp(starts[..., np.newaxis] + width / 2 * (1 + _NODES))
        return np.asarray((times * self.reliability(times)) @ _WEIGHTS * width / 2)

    def _chances(self, time: ArrayLike) -> Sequence[Floats]:
        times = np.asarray(time, np.float64)
        flat = times.ravel()

        def variable(level: int, part: slice) -> Floats:
            return self._device(self._order[level], flat[part])

        found = curves(self._diagram, [self._works], variable, flat.size)[0]
        return [row.reshape(times.shape) for row in found]

    def _device(self, name: str, times: Floats) -> Floats:
        """Its chances of working and of having failed."""
        if name not in self._laws:
            return np.array([[self._r[name]], [1 - self._r[name]]], np.float64)
        with np.errstate(over="ignore"):
            return failed_and_not(self._laws[name].cumulative_hazard(times))[::-1]
