"""The teacher's options, and a batch drawn around formulas 4.8 and 4.9 of the 2008 manual."""

import math
from dataclasses import dataclass, replace

import numpy as np
from django import forms
from django.utils.translation import gettext_lazy as _

from engine.fitting import Curve, Family
from engine.imitation import Batch, Scatter
from labs.imitation.shared.stresses import STRESSES, Stress
from labs.kit import Values, significant

NORM = 800
"""The highest saturation voltage that the customer accepts. Voltages are in millivolts."""
CONTROL_TIMES = (5000, 10_000, 20_000)
LIFE = CONTROL_TIMES[-1]

_ROOM_TEMPERATURE = 25
_EXAMPLE_TIME = 14_000
_ASKED_TIMES = [t for t in range(6000, LIFE, 1000) if t not in (*CONTROL_TIMES, _EXAMPLE_TIME)]
_RATE_SCATTER = (0.18, 0.48)
"""With good models, about half of such batches are forecast to within 10 %."""


class Options(forms.Form):
    stress = forms.ChoiceField(
        label=_("Imitating stress"),
        choices=[(code, stress.name) for code, stress in STRESSES.items()],
        initial="current",
    )
    training_size = forms.IntegerField(
        label=_("Parts in the training sample"), min_value=20, max_value=200, initial=50
    )
    control_size = forms.IntegerField(
        label=_("Parts in the control sample"), min_value=10, max_value=100, initial=30
    )
    new_size = forms.IntegerField(
        label=_("New parts to forecast"), min_value=20, max_value=40, initial=20
    )
    early_time = forms.TypedChoiceField(
        label=_("The earlier time of the forecast, h"),
        choices=[(time, str(time)) for time in CONTROL_TIMES[:-1]],
        coerce=int,
        initial=10_000,
    )
    error_limit = forms.TypedChoiceField(
        label=_("Allowed mean error of the forecast, %"),
        choices=[(limit, str(limit)) for limit in (10, 15, 20)],
        coerce=int,
        initial=10,
    )
    all_verdicts = forms.BooleanField(
        label=_("Ask for a verdict on every new part, as the manual does"),
        required=False,
        initial=False,
        help_text=_("Otherwise the student judges four parts, and the platform the rest."),
    )


@dataclass(frozen=True)
class Variant:
    """The student never sees ``batch``. The level for ``asked_time`` is found by hand."""

    stress_code: str
    batch: Batch
    asked_time: int
    training_size: int
    control_size: int
    new_size: int
    early_time: int
    error_limit: int
    all_verdicts: bool = True
    lab_version: int = 2

    @property
    def stress(self) -> Stress:
        return STRESSES[self.stress_code]

    @property
    def forecast_times(self) -> tuple[int, int]:
        return self.early_time, LIFE


def draw(rng: np.random.Generator, options: Values) -> Variant:
    def between(low: float, high: float) -> float:
        return significant(rng.uniform(low, high), 3)

    ageing = Curve(Family.OFFSET_POWER, between(2, 2.8), between(0.45, 0.49), between(580, 640))
    if options["stress"] == "current":
        stress = Curve(Family.EXPONENTIAL, between(60, 90), between(0.28, 0.34))
    else:
        # An unheated new part has the voltage at which the ageing curve starts.
        slope = between(0.004, 0.006)
        factor = ageing.offset * math.exp(-slope * _ROOM_TEMPERATURE)
        stress = Curve(Family.EXPONENTIAL, significant(factor, 4), slope)
    scatter = Scatter(between(0.11, 0.14), between(0.015, 0.025), between(*_RATE_SCATTER), 0.005)
    return Variant(
        stress_code=options["stress"],
        batch=Batch(stress, ageing, scatter),
        asked_time=int(rng.choice(_ASKED_TIMES)),
        training_size=options["training_size"],
        control_size=options["control_size"],
        new_size=options["new_size"],
        early_time=options["early_time"],
        error_limit=options["error_limit"],
        all_verdicts=bool(options.get("all_verdicts")),
    )


def is_fit(variant: Variant) -> bool:
    """The batch's mean crosses the norm in its life, and stays near enough for both verdicts."""
    early, late = variant.batch.ageing([CONTROL_TIMES[0], LIFE])
    return bool(early >= 0.9 * NORM and 1.02 * NORM <= late <= 1.1 * NORM)


EXAMPLE = Variant(
    stress_code="current",
    batch=Batch(
        Curve(Family.EXPONENTIAL, 75, 0.309),
        Curve(Family.OFFSET_POWER, 2.4, 0.47, 615),
        Scatter(scale=0.12, response=0.02, rate=0.12, reading=0.005),
    ),
    asked_time=_EXAMPLE_TIME,
    training_size=50,
    control_size=30,
    new_size=20,
    early_time=10_000,
    error_limit=10,
    all_verdicts=False,
)
UNEVEN = replace(
    EXAMPLE, batch=replace(EXAMPLE.batch, scatter=replace(EXAMPLE.batch.scatter, rate=0.5))
)
