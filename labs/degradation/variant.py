"""The variant: what is tested, against which norm, and what the student works out by hand."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.degradation import Ageing, Limits
from labs.degradation.shared import measured
from labs.degradation.shared.nominal import less, nominal_for
from labs.degradation.shared.transistors import PARAMETERS, TIMES, varied
from labs.kit import Values
from labs.kit.measurements import OPTION, Measurements

GROUPS = 4


@dataclass(frozen=True)
class Variant:
    """``group`` and ``section`` are the indexes of the group and the time that are asked.

    ``ageing`` is the hidden truth. A teacher's measurements have none, and may have a ``name``.
    If they are narrow, the readings and the ``norm`` are counted from a ``nominal`` value.
    """

    parameter: Literal["gain", "voltage", "measured"]
    times: tuple[float, ...]
    parts: int
    norm: Limits
    allowed_error: float
    group: int
    section: int
    ageing: Ageing | None = None
    name: str = ""
    nominal: float = 0
    lab_version: int = 2

    @property
    def time(self) -> float:
        return self.times[self.section]


def draw(rng: np.random.Generator, options: Values) -> Variant:
    allowed, group = options["allowed_error"], int(rng.integers(GROUPS))
    if options.get(OPTION):
        batch = measured.batch_of(Measurements.of(options[OPTION]))
        norm = measured.norm_for(batch, (options["measured_low"], options["measured_high"]))
        times, parts, name = batch.times, len(batch.values), options["measured_name"]
        section = _late(rng, times)
        nominal = nominal_for(batch, section)
        low, high = (None if limit is None else less(limit, nominal) for limit in norm)
        return Variant(
            "measured", times, parts, (low, high), allowed, group, section, None, name, nominal
        )
    parameter = options["parameter"]
    if parameter == "either":
        parameter = str(rng.choice(list(PARAMETERS)))
    norm = (
        (options["least_gain"], None)
        if parameter == "gain"
        else (None, float(options["greatest_voltage"]))
    )
    ageing = varied(PARAMETERS[parameter].usual, rng)
    return Variant(
        parameter, TIMES, options["parts"], norm, allowed, group, _late(rng, TIMES), ageing
    )


def _late(rng: np.random.Generator, times: tuple[float, ...]) -> int:
    """At an early time, the initial mean itself would pass for the forecast one."""
    return int(rng.integers(len(times) // 2, len(times)))


EXAMPLE = Variant("gain", TIMES, 200, (20.0, None), 5.0, 0, 3, PARAMETERS["gain"].usual)
