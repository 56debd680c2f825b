"""The teacher's options, and the variant drawn from them.

The ranges surround table 1.3 of the two manuals. They are wider wherever the table's own values
would give every student one answer, or an answer that no table of Φ holds.
"""

from dataclasses import dataclass

import numpy as np
from django import forms
from django.utils.translation import gettext_lazy as _

from engine.laws import Exponential, Normal, Weibull
from labs.kit import Number, Values, significant

BATCH_TIME = 5000.0
MISSION_TIME = 1000.0
WATCHED_ELEMENTS = 100
RUN_SIZES = {10**power: "10" + "³⁴⁵⁶⁷"[power - 3] for power in range(3, 8)}

_GRID_INTERVALS = 6
_SHAPES = (0.4, 0.5, 0.625, 0.8)
"""Their reciprocals end by the second decimal, so Γ(1 + 1/β) stands in the table as it is."""


@dataclass(frozen=True)
class _Ranges:
    short_batch_mean: tuple[float, float]
    rate: tuple[float, float]
    mixed_rate: tuple[float, float]
    mixed_mean: tuple[float, float]


_EDITIONS = {
    "2015": _Ranges((6000, 8000), (1e-5, 5e-5), (0.5e-5, 3e-5), (6000, 15_000)),
    "2008": _Ranges((6000, 6500), (1e-5, 3e-5), (1e-5, 4e-5), (13_000, 32_000)),
}


class Options(forms.Form):
    edition = forms.ChoiceField(
        label=_("Ranges of the data"),
        choices=[("2015", _("As in the 2015 manual")), ("2008", _("As in the 2008 manual"))],
        initial="2015",
    )
    gamma = forms.TypedChoiceField(
        label=_("Level γ of the gamma-percent life, %"),
        choices=[(level, str(level)) for level in (80, 90, 95)],
        coerce=int,
        initial=90,
    )
    runs = forms.TypedChoiceField(
        label=_("Simulated lives N, by default"),
        choices=list(RUN_SIZES.items()),
        coerce=int,
        initial=10**4,
    )


@dataclass(frozen=True)
class Variant:
    """``wanted_life`` and ``wanted_error``, in hours, are what the questions on two runs set."""

    watched: Exponential
    watched_lives: tuple[float, ...]
    batches: tuple[Normal, Normal]
    batch_time: float
    exponentials: tuple[Exponential, Exponential, Exponential]
    mixed: tuple[Exponential, Weibull, Normal]
    grid: tuple[float, ...]
    time: float
    gamma: int
    wanted_life: float = 2500.0
    wanted_error: float = 50.0
    lab_version: int = 2


def draw(rng: np.random.Generator, options: Values) -> Variant:
    ranges = _EDITIONS[options["edition"]]
    watched = Exponential(significant(_log_uniform(rng, 1e-4, 9e-4), 2))
    first, second, third = (Exponential(significant(r, 2)) for r in rng.uniform(*ranges.rate, 3))
    mixed = _draw_mixed(rng, ranges)
    return Variant(
        watched=watched,
        watched_lives=_watched_lives(watched, rng),
        batches=_draw_batches(rng, ranges),
        batch_time=BATCH_TIME,
        exponentials=(first, second, third),
        mixed=mixed,
        grid=_grid(mixed[2]),
        time=MISSION_TIME,
        gamma=options["gamma"],
        wanted_life=round(_log_uniform(rng, 200, 8000), -1),
        wanted_error=float(rng.integers(15, 80)),
    )


def grid_reliabilities(variant: Variant) -> list[list[Number]]:
    """Each element's P(t) at each node of the grid, as the page prints it."""
    return [
        [Number(float(element.reliability(time)), decimals=4) for element in variant.mixed]
        for time in variant.grid
    ]


def repeats_example(variant: Variant) -> bool:
    """Whether any part has the example's data, or for the exponential device its total rate."""

    def parts(one: Variant) -> tuple[object, ...]:
        rate = significant(sum(law.rate for law in one.exponentials), 6)
        return (one.watched, one.wanted_life, frozenset(one.batches), rate, one.mixed[1])

    return any(own == shown for own, shown in zip(parts(variant), parts(EXAMPLE), strict=True))


def _draw_batches(rng: np.random.Generator, ranges: _Ranges) -> tuple[Normal, Normal]:
    wide = Normal(round(rng.uniform(10_000, 12_000), -2), round(rng.uniform(3600, 4400), -2))
    mean = round(rng.uniform(*ranges.short_batch_mean), -1)
    # Up to z = 2.5, even a four-place table of Φ gives 1 − P to within 1 %.
    narrow = Normal(mean, round((mean - BATCH_TIME) / rng.uniform(1.9, 2.45), -1))
    return (wide, narrow) if rng.random() < 0.5 else (narrow, wide)


def _draw_mixed(rng: np.random.Generator, ranges: _Ranges) -> tuple[Exponential, Weibull, Normal]:
    mean = round(_log_uniform(rng, *ranges.mixed_mean), -2)
    beta = float(rng.choice(_SHAPES))
    hazard_at_mean = rng.uniform(0.1, 0.7)
    return (
        Exponential(significant(rng.uniform(*ranges.mixed_rate), 2)),
        Weibull(significant(hazard_at_mean / mean**beta, 2), beta),
        Normal(mean, round(mean * rng.uniform(0.38, 0.46), -2)),
    )


def _log_uniform(rng: np.random.Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def _grid(normal: Normal) -> tuple[float, ...]:
    """Round nodes that reach past m + 2.5σ, where hardly a device still works."""
    step = 500 * float(np.ceil((normal.mean + 2.5 * normal.sd) / _GRID_INTERVALS / 500))
    return tuple(step * node for node in range(_GRID_INTERVALS + 1))


def _watched_lives(law: Exponential, rng: np.random.Generator) -> tuple[float, ...]:
    lives = np.empty(WATCHED_ELEMENTS)
    law.draw(rng, lives)
    return tuple(np.ceil(lives).tolist())


EXAMPLE = Variant(
    watched=Exponential(5e-4),
    watched_lives=_watched_lives(Exponential(5e-4), np.random.default_rng(2008)),
    batches=(Normal(11_000, 4000), Normal(6200, 500)),
    batch_time=BATCH_TIME,
    exponentials=(Exponential(1e-5), Exponential(2e-5), Exponential(3e-5)),
    mixed=(Exponential(3e-5), Weibull(3e-3, 0.5), Normal(20_000, 9000)),
    grid=_grid(Normal(20_000, 9000)),
    time=MISSION_TIME,
    gamma=90,
)
"""The data of table 1.3 in the 2008 manual."""
