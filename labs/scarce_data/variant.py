"""The variant: a few readings with a prior, twenty voltmeters, and a two-phase material."""

import math
from dataclasses import dataclass

import numpy as np
from django import forms
from django.utils.translation import gettext_lazy as _

from engine.small_samples import Blend, Uniform
from labs.kit import Values
from labs.scarce_data.shared import voltmeters
from labs.scarce_data.shared.voltmeters import Rows

FIELD = 100
"""The side of a micrograph, in micrometres. The simulation's cell is 1 µm."""

_CRACK_ROWS = 4


class Options(forms.Form):
    readings = forms.IntegerField(
        label=_("Readings in the small sample"), min_value=3, max_value=10, initial=5
    )
    voltmeters = forms.ChoiceField(
        label=_("The twenty voltmeters"),
        choices=[
            ("drawn", _("A table of each student's own")),
            ("printed", _("Those of the 1975 paper")),
        ],
        initial="drawn",
    )
    crack_columns = forms.IntegerField(
        label=_("Columns in the table of fracture barriers"), min_value=4, max_value=7, initial=5
    )


@dataclass(frozen=True)
class Material:
    """A micrograph shows ``inclusions`` discs. The diameter is in µm, and moduli are in GPa."""

    inclusions: int
    diameter: float
    matrix_modulus: float
    inclusion_modulus: float

    @property
    def share(self) -> float:
        return self.inclusions * math.pi * self.diameter**2 / 4 / FIELD**2


@dataclass(frozen=True)
class Variant:
    """F is asked at ``point``, and the quantile at ``level``. ``scored`` counts from 1."""

    blend: Blend
    point: float
    level: float
    voltmeters: Rows
    scored: int
    material: Material
    barriers: tuple[tuple[int, ...], ...]
    """In meV."""
    temperature: int
    """In kelvins."""
    shift: float = 0.5
    """By this share of its width the wrong prior lies above the right one."""
    lab_version: int = 2


def draw(rng: np.random.Generator, options: Values) -> Variant:
    blend = _draw_blend(rng, options["readings"])
    offset = blend.resolution * rng.choice([-0.4, -0.3, -0.2, 0.2, 0.3, 0.4])
    return Variant(
        blend=blend,
        point=round(float(rng.choice(blend.readings) + offset), 2),
        level=float(rng.choice([0.7, 0.75, 0.8, 0.85, 0.9])),
        voltmeters=voltmeters.draw(rng) if options["voltmeters"] == "drawn" else voltmeters.PRINTED,
        scored=int(rng.integers(voltmeters.COUNT)) + 1,
        material=_draw_material(rng),
        barriers=_draw_barriers(rng, options["crack_columns"]),
        temperature=10 * int(rng.integers(29, 43)),
        shift=float(rng.choice([0.15, 0.2, 0.25, 0.35, 0.4, 0.45, 0.5])),
    )


def _draw_blend(rng: np.random.Generator, size: int) -> Blend:
    resolution = float(rng.choice([0.5, 1, 2, 5]))
    first, marks = int(rng.integers(1, 5)), int(rng.integers(8, 13))
    prior = Uniform((first - 0.5) * resolution, (first + marks - 0.5) * resolution)
    readings = resolution * np.sort(first + rng.binomial(marks - 1, rng.uniform(0.25, 0.75), size))
    weight = float(rng.choice([0.3, 0.35, 0.4, 0.6, 0.65]))
    return Blend(prior, tuple(readings.tolist()), resolution, weight)


def _draw_material(rng: np.random.Generator) -> Material:
    diameter = int(rng.integers(14, 19)) / 2
    inclusions = round(rng.uniform(0.26, 0.35) * FIELD**2 / (math.pi * diameter**2 / 4))
    return Material(
        inclusions, diameter, int(rng.integers(65, 131)), 10 * int(rng.integers(30, 46))
    )


def _draw_barriers(rng: np.random.Generator, columns: int) -> tuple[tuple[int, ...], ...]:
    shape = (_CRACK_ROWS, columns)
    matrix, inclusion = rng.integers(15, 56, shape), rng.integers(100, 141, shape)
    return tuple(map(tuple, np.where(rng.random(shape) < 0.3, inclusion, matrix).tolist()))


EXAMPLE = Variant(
    blend=Blend(Uniform(3, 23), (8, 10, 10, 14, 18), resolution=2, weight=0.4),
    point=10.4,
    level=0.8,
    voltmeters=voltmeters.OF_THE_EXAMPLE,
    scored=1,
    material=Material(inclusions=60, diameter=8, matrix_modulus=70, inclusion_modulus=410),
    barriers=(
        (20, 35, 120, 110, 30),
        (45, 110, 130, 40, 25),
        (30, 40, 35, 125, 50),
        (115, 25, 45, 50, 105),
    ),
    temperature=350,
    shift=0.3,
)


def is_unlike_the_example(variant: Variant) -> bool:
    """The example's shift and voltmeters are never dealt, but its sample or material might be."""
    return (
        variant.blend.readings != EXAMPLE.blend.readings
        and variant.material.share != EXAMPLE.material.share
    )
