"""The prior and the small sample, as the two hand steps on them show and write them."""

from dataclasses import replace

from django.utils.translation import gettext as _

from engine.small_samples import Blend
from labs.kit import Block, Cause, Cell, Number, Quantity, Step, Table, Work
from labs.kit.units import MILLIVOLT
from labs.scarce_data.causes import ScarceDataCause as Why
from labs.scarce_data.variant import Variant


class SampleStep(Step[Variant]):
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        variant, blend = work.variant, work.variant.blend
        readings = [[Number(i), Number(x)] for i, x in enumerate(blend.readings, 1)]
        rows: list[list[Cell]] = [
            [_("Lower bound A of the prior, mV"), Number(blend.prior.low)],
            [_("Upper bound B of the prior, mV"), Number(blend.prior.high)],
            [_("Trust ω in the prior"), Number(blend.weight)],
            [_("Division Δ of the scale, mV"), Number(blend.resolution)],
            [_("Point x₀, mV"), Number(variant.point)],
            [_("Level p of the quantile"), Number(variant.level)],
        ]
        return [
            Table(
                "readings", _("A year's drift of the prototypes"), ["i", drift_label()], readings
            ),
            Table("prior", _("The prior and the scale"), [_("Quantity"), _("Value")], rows),
        ]


def drift_label() -> str:
    return _("Drift x, mV")


def trust(blend: Blend) -> Quantity:
    return Quantity(r"\omega", _("the trust in the prior"), blend.weight)


def prior_bounds(blend: Blend) -> tuple[Quantity, Quantity]:
    meaning = _("the bounds of the prior")
    return (
        Quantity("A", meaning, blend.prior.low, MILLIVOLT),
        Quantity("B", meaning, blend.prior.high, MILLIVOLT),
    )


def sample_size(blend: Blend) -> Quantity:
    return Quantity("n", _("the number of readings"), len(blend.readings))


def whole_readings(blend: Blend, x: Quantity, symbol: str) -> Quantity:
    """How many readings' divisions end at or below ``x``."""
    count = sum(reading + blend.resolution / 2 <= float(x) for reading in blend.readings)
    meaning = _("the number of readings whose whole division lies below $%(point)s$")
    return Quantity(symbol, meaning % {"point": x.symbol}, count)


def wrong_blends(blend: Blend) -> list[tuple[Blend, Cause]]:
    return [
        (replace(blend, weight=1 - blend.weight), Why.WEIGHTS_SWAPPED),
        (replace(blend, weight=0), Why.PRIOR_LEFT_OUT),
        (replace(blend, weight=1), Why.SAMPLE_LEFT_OUT),
    ]
