"""The curve of reliability against time, and its axes."""

from collections.abc import Sequence

import numpy as np
from django.utils.translation import gettext as _

from engine import lifetime
from engine.laws import Law
from labs.kit import Axis, Series
from labs.kit.units import HOUR


def exact_curve(elements: Sequence[Law], end: float) -> Series:
    times = end * np.linspace(0, 1, 70) ** 1.5  # Denser near 0, where a Weibull law is steep.
    values = lifetime.reliability(elements, times)
    return Series(_("Exact P(t)"), times.tolist(), values.tolist(), tone=1)


def time_axis(limits: tuple[float, float] | None = None) -> Axis:
    return Axis(f"t, {HOUR.symbol}", limits=limits)


def reliability_axis() -> Axis:
    return Axis("P(t)", limits=(0, 1.04))
