"""The variant: a drifting chain, a renewal, a rig's workload, a stock of spares and a counter."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Protocol, TypeVar

import numpy as np
from django import forms
from django.utils.translation import gettext_lazy as _

from engine.counter_faults import Approach
from engine.upkeep import Mission, mixed_rate
from labs.drift.shared import instrument
from labs.drift.shared.instrument import Instrument
from labs.kit import Values, significant

JOBS = ((0, 1), (0, 1, 2), (0, 3), (0, 3, 4))
"""The units at work on AC voltmeters, DC voltmeters, AC ammeters and DC ammeters."""

_RISKS = (1, 2, 5, 10)
_SEGMENT_PULSES = ((70, 125), (36, 50), (9, 24), (3, 8))
_CLEAR_GAP = 0.003
"""An availability is further than this from the required one, so rounding decides nothing."""
_LEAST_DOWN = 0.08
"""1 % of this covers most of what four-digit arithmetic can lose in the Poisson sum."""


class Options(forms.Form):
    links = forms.IntegerField(
        label=_("Links of the measuring chain"), min_value=3, max_value=6, initial=4
    )
    risk = forms.IntegerField(
        label=_("Allowed probability of a metrological failure, %"),
        help_text=_("Leave blank to draw it for each student."),
        min_value=1,
        max_value=10,
        required=False,
    )
    segments = forms.IntegerField(
        label=_("Segments of the pointer's approach"), min_value=3, max_value=4, initial=3
    )


@dataclass(frozen=True)
class Renewal:
    required: float
    time: int
    period: int


@dataclass(frozen=True)
class Workload:
    rates: tuple[float, ...]
    shares: tuple[float, ...]

    @property
    def job_rates(self) -> list[float]:
        return [math.fsum(self.rates[unit] for unit in job) for job in JOBS]

    @property
    def rate(self) -> float:
        return mixed_rate(self.rates, JOBS, self.shares)

    @property
    def is_fit(self) -> bool:
        """The shares matter."""
        return abs(sum(self.job_rates) / len(JOBS) / self.rate - 1) > 0.04


@dataclass(frozen=True)
class Stock:
    mission: Mission
    required: float

    @property
    def spares(self) -> int:
        return self.mission.estimated_spares(self.required)

    def exact(self, spares: int) -> float:
        return _availability(self.mission, spares)

    @property
    def is_fit(self) -> bool:
        """The hand estimate and the exact chain clearly ask for the same number of spares."""
        spares = self.spares
        return self.mission.estimate(spares) <= 1 - _LEAST_DOWN and all(
            method(spares - 1) + _CLEAR_GAP < self.required < method(spares) - _CLEAR_GAP
            for method in (self.mission.estimate, self.exact)
        )


_availability = lru_cache(maxsize=4096)(Mission.availability)


@dataclass(frozen=True)
class Variant:
    instrument: Instrument
    renewal: Renewal
    workload: Workload
    stock: Stock
    approach: Approach
    lab_version: int = 2


def draw(rng: np.random.Generator, options: Values) -> Variant:
    risk = (options["risk"] or int(rng.choice(_RISKS))) / 100
    return Variant(
        _redrawn(lambda: instrument.draw(rng, options["links"], risk)),
        Renewal(
            required=float(rng.choice((0.8, 0.85, 0.9, 0.95))),
            time=100 * int(rng.integers(3, 16)),
            period=int(rng.choice((4, 6, 8, 12, 24))),
        ),
        _redrawn(lambda: _workload(rng)),
        _redrawn(lambda: _stock(rng)),
        _approach(rng, options["segments"]),
    )


class _Part(Protocol):
    @property
    def is_fit(self) -> bool: ...


P = TypeVar("P", bound=_Part)


def _redrawn(draw_part: Callable[[], P]) -> P:
    """The parts are independent, so an unfit one is drawn again alone."""
    for _try in range(100):
        if (part := draw_part()).is_fit:
            break
    return part


def _workload(rng: np.random.Generator) -> Workload:
    rates = rng.integers((2, 3, 8, 2, 6), (9, 12, 25, 10, 20)) / 10_000
    shares = (2 + rng.multinomial(12, rng.dirichlet(np.ones(len(JOBS))))) / 20
    return Workload(tuple(rates.tolist()), tuple(shares.tolist()))


def _stock(rng: np.random.Generator) -> Stock:
    rate = int(rng.integers(10, 61)) / 1000
    repair = significant(rate * rng.uniform(16, 40), 2)
    time = significant(rng.uniform(2.6, 4) / rate, 2)
    return Stock(Mission(rate, repair, time), float(rng.choice((0.8, 0.85, 0.9))))


def _approach(rng: np.random.Generator, segments: int) -> Approach:
    """The error is proportional to the speed, which falls several times at each switch."""
    ranges = (_SEGMENT_PULSES[0], *_SEGMENT_PULSES[1 - segments :])
    pulses = tuple(int(rng.integers(*span)) for span in ranges)
    least, ratio = int(rng.integers(10, 41)) / 1000, rng.uniform(12, 24) / segments
    errors = tuple(significant(least * ratio**power, 2) for power in reversed(range(segments)))
    return Approach(pulses, errors, bits=8)


EXAMPLE = Variant(
    instrument.EXAMPLE,
    Renewal(required=0.9, time=500, period=8),
    Workload(rates=(4e-4, 7e-4, 16e-4, 3e-4, 10e-4), shares=(0.25, 0.25, 0.25, 0.25)),
    Stock(Mission(failure_rate=0.05, repair_rate=1, time=100), required=0.9),
    Approach(pulses=(85, 12, 3), errors=(1.3, 0.16, 0.02), bits=8),
)


def resembles_example(variant: Variant) -> bool:
    """Whether some part's working could be copied from the example, which is the theory's case."""

    def roles(chain: Instrument) -> list[tuple[bool, bool]]:
        return [(link.zeroed, link.mean < 0) for link in chain.links]

    def root(renewal: Renewal) -> tuple[float, float]:
        return renewal.required, renewal.time / renewal.period

    return (
        roles(variant.instrument) == roles(EXAMPLE.instrument)
        or root(variant.renewal) == root(EXAMPLE.renewal)
        or variant.approach.least_bits == EXAMPLE.approach.least_bits
    )
