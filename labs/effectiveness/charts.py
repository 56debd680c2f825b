"""The lab's charts."""

from dataclasses import replace
from itertools import accumulate

import numpy as np
from django.utils.translation import gettext as _

from engine.effectiveness import Simulated
from labs.effectiveness.content import SYMBOLS
from labs.effectiveness.variant import RATE_NAMES, REPAIRS, RateName, Variant, bettered
from labs.kit import Axis, Chart, Series
from labs.kit.charts import level

_POINTS = 21


def memory(variant: Variant) -> Chart:
    system = variant.system
    times = np.linspace(0, 4 / variant.partial_repair, _POINTS).tolist()
    return Chart(
        "memory",
        _("Your system fails more readily the longer it has been partial"),
        _("A curve that rises from λ₂. For a Markov process it would be level."),
        Axis(_("Time already spent in 1′, h")),
        Axis(_("Rate of passing to 2′, 1/h")),
        [Series("", times, [system.failure_rate_after(time) for time in times])],
    )


def history(variant: Variant, found: Simulated) -> Chart:
    groups = variant.system.groups
    times = [0.0, *accumulate(stay for _state, stay in found.history)]
    output = [variant.efficiencies[groups[state]] for state, _stay in found.history]
    exact = variant.process.effectiveness(variant.efficiencies)
    return Chart(
        "history",
        _("The first cycles of the simulated history"),
        _("A stepped line that moves between 1, α and 0, and a level line at W."),
        Axis(_("Time, h")),
        Axis(_("Share of the full output"), limits=(-0.05, 1.05)),
        [
            Series(_("Simulated"), times, [*output, output[-1]], "steps"),
            level("W", exact, (0, times[-1])),
        ],
    )


def gains(variant: Variant) -> Chart:
    rates, alpha = variant.three_states, variant.efficiency
    factors, loss = np.linspace(1, 3, _POINTS).tolist(), rates.loss(alpha)

    def curve(name: RateName, tone: int) -> Series:
        values = (bettered(rates, name, factor) for factor in factors)
        gained = [loss - replace(rates, **{str(name): value}).loss(alpha) for value in values]
        return Series(SYMBOLS[name], factors, gained, "dashed" if name in REPAIRS else "line", tone)

    return Chart(
        "gains",
        _("The gain in W when one rate is improved"),
        _("Five curves, one for each rate, that start from zero and level off."),
        Axis(_("Factor of improvement"), limits=(1, 3)),
        Axis("ΔW"),
        [curve(name, tone) for tone, name in enumerate(RATE_NAMES)],
    )
