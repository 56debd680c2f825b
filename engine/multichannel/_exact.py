"""Exact indicators. Elements are independent, so at any moment the failed ones are binomial."""

import math
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from engine._checks import require_non_negative, require_positive
from engine.multichannel._model import Indicators, System

Floats: TypeAlias = NDArray[np.float64]

_NODES_IN_PANEL = 16


def unit_availability(failure_rate: float, repair_rate: float) -> float:
    """The long-run share of time that a repairable unit works.

    >>> unit_availability(0.01, 0.99)
    0.99
    """
    require_non_negative("failure_rate", failure_rate)
    require_positive("repair_rate", repair_rate)
    return repair_rate / (failure_rate + repair_rate)


def unrepairable_probability(system: System, duration: float) -> float:
    """The chance that more parts A fail within ``duration`` than the system tolerates."""
    require_non_negative("duration", duration)
    dead = -math.expm1(-system.a_failure_rate * duration)
    return float(special.bdtrc(system.tolerated, system.channels, dead))


def availability_at(system: System, times: ArrayLike) -> Floats:
    """The chance that the system works at each of ``times``."""
    return np.asarray(_Moments(system, times).working.sum(axis=0))


def output_at(system: System, times: ArrayLike) -> Floats:
    """The expected output K at each of ``times``."""
    return _Moments(system, times).output


def indicators(system: System, duration: float) -> Indicators:
    """The exact values of what ``simulate`` estimates.

    >>> system = System(
    ...     channels=40, group=5, tolerated=4, a_failure_rate=5e-4,
    ...     b_failure_rate=1.54e-4, b_repair_rate=3, c_failure_rate=5e-4, c_repair_rate=2,
    ... )
    >>> found = indicators(system, 200)
    >>> round(found.availability, 4), round(found.mean_output, 4), round(found.unrepairable, 4)
    (0.9088, 0.8732, 0.3313)
    """
    require_positive("duration", duration)
    times, weights = _time_average(system, duration)
    moments = _Moments(system, times)
    repairable, final = (float(weights @ flow) for flow in moments.failure_flows)
    return Indicators(
        mean_output=float(weights @ moments.output),
        availability=float(weights @ moments.working.sum(axis=0)),
        failure_frequency=repairable + final,
        mean_repair_time=float(weights @ moments.under_repair) / repairable if repairable else None,
        unrepairable=unrepairable_probability(system, duration),
    )


class _Moments:
    """Chances at several times. Rows, where there are any, count lost channels from 0 to m."""

    def __init__(self, system: System, times: ArrayLike) -> None:
        t = np.atleast_1d(np.asarray(times, dtype=float))
        for extreme in (t.min(initial=0), t.max(initial=0)):
            require_non_negative("times", float(extreme))
        self.system = system
        self.counts = np.arange(system.tolerated + 1)[:, np.newaxis]
        self.a_down = -np.expm1(-system.a_failure_rate * t)
        self.b_down = _unavailability(system.b_failure_rate, system.b_repair_rate, t)
        c_down = _unavailability(system.c_failure_rate, system.c_repair_rate, t)
        self.units_up = _binomial(0, system.units, c_down)
        self.some_unit_down = special.bdtrc(0, system.units, c_down)
        self.dead = _binomial(self.counts, system.channels, self.a_down)
        channel_down = self.a_down + (1 - self.a_down) * self.b_down
        self.working = self.units_up * _binomial(self.counts, system.channels, channel_down)

    @property
    def output(self) -> Floats:
        return np.asarray((self.system.output(self.counts, 0, 0) * self.working).sum(axis=0))

    @property
    def under_repair(self) -> Floats:
        """The system has failed, and repair can still bring it back."""
        n, m = self.system.channels, self.system.tolerated
        too_many_b = special.bdtrc(m - self.counts, n - self.counts, self.b_down)
        failed = self.some_unit_down + self.units_up * too_many_b
        return np.asarray((self.dead * failed).sum(axis=0))

    @property
    def failure_flows(self) -> tuple[Floats, Floats]:
        """How often a working system fails: so that it can be repaired, and for good."""
        system = self.system
        n, m = system.channels, system.tolerated
        # Just m channels are lost, and the row says how many of them are dead.
        at_limit = (
            self.units_up * self.dead * _binomial(m - self.counts, n - self.counts, self.b_down)
        )
        by_a = (n - m) * system.a_failure_rate * at_limit
        by_b = (n - m) * system.b_failure_rate * at_limit.sum(axis=0)
        by_c = system.units * system.c_failure_rate * self.working.sum(axis=0)
        return by_a[:m].sum(axis=0) + by_b + by_c, by_a[m]


def _unavailability(failure_rate: float, repair_rate: float, times: Floats) -> Floats:
    both = failure_rate + repair_rate
    return -failure_rate / both * np.expm1(-both * times)


def _binomial(count: ArrayLike, size: ArrayLike, chance: Floats) -> Floats:
    rest = np.subtract(size, count)
    ways = -np.log1p(size) - special.betaln(np.add(count, 1), rest + 1)
    return np.asarray(np.exp(ways + special.xlogy(count, chance) + special.xlog1py(rest, -chance)))


def _time_average(system: System, duration: float) -> tuple[Floats, Floats]:
    """Gauss's nodes and weights, on panels that halve towards 0 until they resolve every rate."""
    failures = system.a_failure_rate + system.b_failure_rate + system.c_failure_rate
    fastest = system.channels * failures + system.b_repair_rate + system.c_repair_rate
    halvings = max(math.ceil(math.log2(fastest) + math.log2(duration)), 0)
    edges = np.append(0, 0.5 ** np.arange(halvings, -1, -1))[:, np.newaxis]
    nodes, weights = np.polynomial.legendre.leggauss(_NODES_IN_PANEL)
    halves = np.diff(edges, axis=0) / 2
    return duration * (edges[:-1] + halves * (nodes + 1)).ravel(), (halves * weights).ravel()
