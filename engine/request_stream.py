"""The chance that repairable devices serve every request of a Poisson stream.

This is the repairable case of paper 10 of the 1975 collection. A request takes one device of
every stage, and is lost unless each of them works from its arrival to the end of its service.
Requests do not wait for one another, and the devices have been in use long before time 0.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from engine._checks import require_non_negative, require_positive
from engine.sampling import Progress, chunks, no_progress

__all__ = [
    "Device",
    "Stage",
    "Stream",
    "all_served",
    "all_served_by_outages",
    "request_loss",
    "simulate",
]


@dataclass(frozen=True)
class Device:
    """``share`` is the chance that a request takes this device and not another of its stage."""

    failure_rate: float
    repair_rate: float
    share: float = 1.0

    def __post_init__(self) -> None:
        for name in ("failure_rate", "repair_rate", "share"):
            require_positive(name, getattr(self, name))

    @property
    def unavailability(self) -> float:
        return self.failure_rate / (self.failure_rate + self.repair_rate)

    def loss(self, service_time: float) -> float:
        """The chance that it is down when a request comes, or fails while serving it."""
        require_non_negative("service_time", service_time)
        fails = -math.expm1(-self.failure_rate * service_time)
        return self.unavailability + (1 - self.unavailability) * fails


Stage: TypeAlias = Sequence[Device]
"""The channels for the values of one feature, or a lone device that every request needs."""


@dataclass(frozen=True)
class Stream:
    """Requests come at ``rate`` throughout ``duration``, and each takes ``service_time``."""

    rate: float
    duration: float
    service_time: float

    def __post_init__(self) -> None:
        require_positive("rate", self.rate)
        require_non_negative("duration", self.duration)
        require_non_negative("service_time", self.service_time)

    @property
    def mean_count(self) -> float:
        return self.rate * self.duration


def request_loss(stages: Sequence[Stage], service_time: float) -> float:
    """The exact chance that one request is lost.

    >>> round(request_loss([[Device(1, 9, share=0.5), Device(3, 7, share=0.5)]], 0), 6)
    0.2
    """
    _check(stages)
    lost = 0.0
    for stage in stages:
        lost += (1 - lost) * sum(device.share * device.loss(service_time) for device in stage)
    return min(lost, 1.0)


def all_served(stages: Sequence[Stage], stream: Stream) -> float:
    """The paper's formula (17), with the case of no requests put in.

    It takes requests to be lost independently. One outage can lose several, so this is a lower
    bound, and a close one only while requests are much rarer than repairs are quick.

    >>> round(all_served([[Device(0.01, 0.99)]], Stream(0.1, 100, 0)), 4)
    0.9048
    """
    return math.exp(-stream.mean_count * request_loss(stages, stream.service_time))


def all_served_by_outages(stages: Sequence[Stage], stream: Stream) -> float:
    """The same chance for any rate of requests, by counting the outages that meet a request.

    It takes outages to be rare, and much shorter than the stream's duration.

    >>> round(all_served_by_outages([[Device(0.001, 1)]], Stream(1, 100, 0)), 3)
    0.951
    """
    _check(stages)
    harmful = 0.0
    for device in (device for stage in stages for device in stage):
        demand = stream.rate * device.share
        busy = -math.expm1(-demand * stream.service_time)
        wanted_in_repair = demand / (demand + device.repair_rate)
        outages = device.failure_rate * (1 - device.unavailability)
        harmful += outages * (busy + (1 - busy) * wanted_in_repair)
    return math.exp(-harmful * stream.duration)


def simulate(
    stages: Sequence[Stage],
    stream: Stream,
    *,
    histories: int,
    seed: int,
    progress: Progress = no_progress,
) -> int:
    """Draw failures, repairs and requests, and count the histories that lose no request.

    >>> served = simulate([[Device(0.001, 1)]], Stream(1, 100, 0), histories=10_000, seed=1)
    >>> round(served / 10_000, 2)
    0.95
    """
    _check(stages)
    require_positive("histories", histories)
    lost = done = 0
    for size, rng in chunks(histories, seed, progress):
        for losses in _first_losses(stages, stream, size, rng):
            lost += losses
            progress(done / histories)
        done += size
    return histories - lost


def _first_losses(
    stages: Sequence[Stage], stream: Stream, size: int, rng: np.random.Generator
) -> Iterator[int]:
    """How many histories are spoilt by their first request, how many by their second, and so on."""
    outages = [_Outages(stage, size, rng) for stage in stages]
    histories, now = np.arange(size), np.zeros(size)
    while histories.size:
        now = now + rng.exponential(1 / stream.rate, histories.size)
        in_time = now < stream.duration
        histories, now = histories[in_time], now[in_time]
        failures = [stage.next_failure(histories, now) for stage in outages]
        served = np.min(failures, axis=0) > now + stream.service_time
        yield int(np.count_nonzero(~served))
        histories, now = histories[served], now[served]


class _Outages:
    """The current or next outage of each device of a stage, in each history."""

    def __init__(self, stage: Stage, size: int, rng: np.random.Generator) -> None:
        self._rng = rng
        self._bounds = np.cumsum([device.share for device in stage])[:-1]
        self._mean_life = np.array([1 / device.failure_rate for device in stage])
        self._mean_repair = np.array([1 / device.repair_rate for device in stage])
        shape = (size, len(stage))
        is_up = rng.random(shape) >= [device.unavailability for device in stage]
        self._start = is_up * rng.exponential(self._mean_life, shape)
        self._end = self._start + rng.exponential(self._mean_repair, shape)

    def next_failure(
        self, histories: NDArray[np.intp], now: NDArray[np.float64]
    ) -> NDArray[np.float64]:
        """When the device that a request takes ``now`` fails: in the past, if it is down."""
        devices = np.searchsorted(self._bounds, self._rng.random(histories.size))
        while (over := np.flatnonzero(self._end[histories, devices] <= now)).size:
            at = histories[over], devices[over]
            self._start[at] = self._end[at] + self._rng.exponential(self._mean_life[at[1]])
            self._end[at] = self._start[at] + self._rng.exponential(self._mean_repair[at[1]])
        return self._start[histories, devices]


def _check(stages: Sequence[Stage]) -> None:
    if not stages:
        raise ValueError("stages must hold at least one stage, not none")
    for number, stage in enumerate(stages, 1):
        total = sum(device.share for device in stage)
        if not math.isclose(total, 1):
            raise ValueError(f"the shares of stage {number} must add up to 1, not {total!r}")
