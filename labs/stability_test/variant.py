"""The variant: a type of voltage standard, its test bench, and one instrument for Wald's test.

Errors are in microvolts. The batches' time is in months, and that of Wald's test in hours.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from django import forms
from django.utils.translation import gettext_lazy as _

from engine import wald
from labs.kit import Values, significant
from labs.stability_test.shared.situations import CLASSES, SITUATIONS

FULL_MONTHS = 12
FEWEST_READINGS, MOST_READINGS = 3, 7
PLANNED_READINGS = 8
"""The bounds are shown this far, whenever the test stops."""

_READINGS_BY_HAND = (2, 3)
"""The last ones. Their number is drawn, so that a student cannot tell which will end the test."""
_ALLOWED_MISSES = {1: (0.02, 0.03, 0.04), 2: (0.08, 0.1, 0.12)}
"""By the drift's order: a straight line forecasts so well that any length would meet a tenth."""
_COEFFICIENTS = {"temperature": (0.6, 3), "supply": (0.1, 0.45), "humidity": (0.15, 0.6)}
_RISKS = (0.05, 0.1, 0.15, 0.2)


class Options(forms.Form):
    instruments = forms.IntegerField(
        label=_("Instruments in the full test"), min_value=10, max_value=20, initial=12
    )
    significance = forms.TypedChoiceField(
        label=_("Significance level of the F and t tests"),
        choices=[(percent, f"{percent}\u00a0%") for percent in (1, 5, 10)],
        coerce=int,
        initial=5,
    )
    every_reading = forms.BooleanField(
        label=_("Work every reading of Wald's test by hand"),
        help_text=_("There are three to seven. Otherwise the student works the last two or three."),
        required=False,
        initial=False,
    )


@dataclass(frozen=True)
class Influence:
    """``sd`` is set where the equipment at hand fixes it."""

    name: str
    coefficient: float
    sd: float | None = None


@dataclass(frozen=True)
class Bench:
    """``sd`` is all the noise that a reading may have, ``own_sd`` the instrument's part of it."""

    sd: float
    own_sd: float
    influences: tuple[Influence, ...]

    @property
    def free(self) -> list[Influence]:
        return [influence for influence in self.influences if influence.sd is None]

    @property
    def spent(self) -> float:
        return self.own_sd**2 + sum((i.coefficient * (i.sd or 0)) ** 2 for i in self.influences)


@dataclass(frozen=True)
class Drift:
    """Hidden from the student: the mean of a₁, a₂/a₁, and each control batch's factor on a₁."""

    rate: float
    bend: float
    factors: tuple[float, float]

    @property
    def order(self) -> int:
        return 2 if self.bend else 1


@dataclass(frozen=True)
class Variant:
    """``allowed_miss`` is that of a forecast for the end of the full test, as a share of ``limit``.

    The platform works the readings before ``first_by_hand``, which counts from 1.
    """

    situations: tuple[str, ...]
    bench: Bench
    instruments: int
    level: float
    limit: float
    drift: Drift
    plan: wald.Plan
    readings: tuple[float, ...]
    allowed_miss: float = 0.1
    first_by_hand: int = 1
    lab_version: int = 2

    @cached_property
    def stages(self) -> list[wald.Stage]:
        return wald.follow(self.plan, self.readings)


def draw(rng: np.random.Generator, options: Values) -> Variant:
    situations = _draw_situations(rng)
    bench = _draw_bench(rng)
    drift = _draw_drift(rng, bench.sd)
    at_the_end = drift.rate * FULL_MONTHS * (1 + drift.bend * FULL_MONTHS)
    plan = _draw_plan(rng, bench.sd)
    readings = _draw_readings(rng, plan)
    by_platform = max(0, len(wald.follow(plan, readings)) - int(rng.choice(_READINGS_BY_HAND)))
    return Variant(
        situations,
        bench,
        options["instruments"],
        options["significance"] / 100,
        5.0 * round(at_the_end * rng.uniform(1.05, 1.2) / 5),
        drift,
        plan,
        readings,
        allowed_miss=float(rng.choice(_ALLOWED_MISSES[drift.order])),
        first_by_hand=1 if options["every_reading"] else by_platform + 1,
    )


def _draw_situations(rng: np.random.Generator) -> tuple[str, ...]:
    """One of each class, and a fourth so that no answer follows by elimination."""
    classes = [*CLASSES, rng.choice(list(CLASSES))]
    solved = [SITUATIONS[name].forecast_class for name in EXAMPLE.situations]
    rng.shuffle(classes)
    while classes[: len(solved)] == solved:
        rng.shuffle(classes)
    left = [name for name in SITUATIONS if name not in EXAMPLE.situations]
    drawn = []
    for wanted in classes:
        name = str(rng.choice([n for n in left if SITUATIONS[n].forecast_class == wanted]))
        left.remove(name)
        drawn.append(name)
    return tuple(drawn)


def _draw_bench(rng: np.random.Generator) -> Bench:
    sd, fixed = round(rng.uniform(1, 2.5), 1), rng.choice(list(_COEFFICIENTS))
    influences = []
    for name, span in _COEFFICIENTS.items():
        coefficient = significant(rng.uniform(*span) * rng.choice([-1, 1]), 2)
        held = significant(sd * rng.uniform(0.3, 0.55) / abs(coefficient), 2)
        influences.append(Influence(name, coefficient, held if name == fixed else None))
    return Bench(sd, significant(sd * rng.uniform(0.3, 0.55), 2), tuple(influences))


def _draw_drift(rng: np.random.Generator, sd: float) -> Drift:
    bend = rng.choice([0, 0, -rng.uniform(0.01, 0.018), rng.uniform(0.012, 0.025)])
    changed = round(float(1 + rng.choice([-1, 1]) * rng.uniform(0.35, 0.5)), 2)
    return Drift(
        significant(sd * rng.uniform(7, 10), 3),
        significant(bend, 2),
        (1.0, changed) if rng.random() < 0.5 else (changed, 1.0),
    )


def _draw_plan(rng: np.random.Generator, sd: float) -> wald.Plan:
    """The gap between the rates is set against the noise, so that a few readings decide."""
    interval = float(rng.choice([10, 12, 15, 20, 24, 30]))
    gap = sd / interval * rng.uniform(0.25, 0.4)
    accept_rate = significant(gap * rng.uniform(0.6, 2), 2)
    alpha, beta = rng.choice(_RISKS, 2, replace=False).tolist()
    return wald.Plan(
        interval=interval,
        initial=round(float(rng.choice([-1, 1]) * rng.uniform(2, 9)), 1),
        variance=round(sd**2, 2),
        accept_rate=accept_rate,
        reject_rate=round(accept_rate + gap, 3),
        alpha=alpha,
        beta=beta,
    )


def _draw_readings(rng: np.random.Generator, plan: wald.Plan) -> tuple[float, ...]:
    rate = rng.choice([plan.accept_rate, plan.reject_rate])
    trend = plan.initial + rate * plan.interval * np.arange(1, MOST_READINGS + 1)
    return tuple(rng.normal(trend, plan.variance**0.5).round(1).tolist())


EXAMPLE = Variant(
    situations=("unique-standard", "new-type", "trained-rule"),
    bench=Bench(
        sd=2.0,
        own_sd=0.8,
        influences=(
            Influence("temperature", 1.5),
            Influence("supply", -0.25),
            Influence("humidity", 0.3, 3.0),
        ),
    ),
    instruments=12,
    level=0.05,
    limit=180.0,
    drift=Drift(16.0, -0.012, (1.0, 1.4)),
    plan=wald.Plan(20.0, 3.0, 4.0, 0.04, 0.08, 0.05, 0.1),
    readings=(4.9, 3.8, 6.1, 5.2, 6.4),
    first_by_hand=3,
)

STRAIGHT_EXAMPLE = replace(
    EXAMPLE,
    limit=200.0,
    drift=Drift(15.0, 0.0, (0.6, 1.0)),
    readings=(4.1, 7.3, 7.6, 10.4),
    allowed_miss=0.03,
)
"""The drift has no bend, and Wald's test rejects the instrument."""
