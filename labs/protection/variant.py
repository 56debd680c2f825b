"""The variant: the 2015 manual's security system less some devices, around its table 4.2."""

import math
from dataclasses import dataclass, replace
from itertools import product
from typing import Literal

import numpy as np
from django import forms
from django.utils.translation import gettext_lazy as _

from engine import network
from engine.network import Network
from labs.kit import Values
from labs.kit.systems import Channel, Channels, Stage, any_of, devices_of, network_of_stages, one

_TABLE = {
    "D": (0.85, 0.95),
    "V": (0.85, 0.92),
    "REC": (0.92, 0.97),
    "CPU": (0.95, 0.99),
    "PANEL": (0.95, 0.98),
    "A": (0.93, 0.97),
    "OP": (1.0, 0.995),
    "GUARD": (1.0, 0.995),
}
"""r and p by the kind of device."""

_SIZES = [
    sizes
    for sizes in product((1, 2, 3), (1, 2), (1, 2))
    if sizes not in ((3, 2, 2), (2, 1, 1), (1, 2, 1))
]
"""Sensors, cameras and actuators: not the manual's full system, the example's or its mirror."""


class Options(forms.Form):
    spread = forms.TypedChoiceField(
        label=_("How far 1 − r and 1 − p may differ from the manual's"),
        choices=[(2, _("Up to twice")), (3, _("Up to three times"))],
        coerce=int,
        initial=2,
    )


@dataclass(frozen=True)
class Improvement:
    device: str
    parameter: Literal["r", "p"]
    value: float


@dataclass(frozen=True)
class Variant:
    """``failed`` names the state whose h and Φ are asked."""

    stages: tuple[Stage, ...]
    r: dict[str, float]
    p: dict[str, float]
    failed: tuple[str, ...]
    improvements: tuple[Improvement, ...]
    lab_version: int = 2

    @property
    def network(self) -> Network:
        return network_of_stages(self.stages)

    @property
    def devices(self) -> tuple[str, ...]:
        return devices_of(self.stages)

    @property
    def breakable(self) -> list[str]:
        """All but the people, whose r is 1."""
        return [device for device in self.devices if self.r[device] < 1]

    def before(self, improvement: Improvement) -> float:
        """The value that it would replace."""
        return {"r": self.r, "p": self.p}[improvement.parameter][improvement.device]

    def has_a_spare(self, device: str) -> bool:
        return network.works(self.network, set(self.devices) - {device})

    def improved(self, improvement: Improvement | None) -> "Variant":
        values = {"r": dict(self.r), "p": dict(self.p)}
        if improvement:
            values[improvement.parameter][improvement.device] = improvement.value
        return replace(self, r=values["r"], p=values["p"])

    def effectiveness(self, improvement: Improvement | None = None) -> float:
        improved = self.improved(improvement)
        return network.effectiveness(self.network, improved.r, improved.p)


def stages_with(sensors: int, cameras: int, actuators: int) -> tuple[Stage, ...]:
    def numbered(kind: str, count: int) -> tuple[str, ...]:
        return tuple(f"{kind}{number}" for number in range(1, count + 1))

    return (
        Channels(Channel(numbered("D", sensors), "CPU"), Channel(numbered("V", cameras), "REC")),
        one("PANEL"),
        any_of(*numbered("A", actuators), "OP"),
        one("GUARD"),
    )


def draw(rng: np.random.Generator, options: Values) -> Variant:
    stages = stages_with(*_SIZES[rng.integers(len(_SIZES))])
    devices = devices_of(stages)

    def varied(usual: float) -> float:
        return round(1 - (1 - usual) * math.pow(options["spread"], rng.uniform(-1, 1)), 3)

    r, p = ({d: varied(_usual(d)[column]) for d in devices} for column in (0, 1))
    breakable = [device for device in devices if r[device] < 1]
    failed = set(rng.choice(breakable, rng.integers(1, 4), replace=False).tolist())

    in_channels = rng.choice([d for d in breakable if d[0] in "DVRC"], 2, replace=False).tolist()
    offers = [
        Improvement(d, "r", round(1 - (1 - r[d]) * rng.uniform(0.1, 0.5), 3)) for d in in_channels
    ]
    # The panel has no spare, so a small gain there rivals a large one elsewhere.
    offers.append(Improvement("PANEL", "r", round(r["PANEL"] + rng.uniform(0.001, 0.009), 3)))
    return Variant(stages, r, p, tuple(d for d in devices if d in failed), tuple(offers))


def _usual(device: str) -> tuple[float, float]:
    return _TABLE[device.rstrip("123")]


_EXAMPLE_STAGES = stages_with(2, 1, 1)
EXAMPLE = Variant(
    _EXAMPLE_STAGES,
    {device: _usual(device)[0] for device in devices_of(_EXAMPLE_STAGES)},
    {device: _usual(device)[1] for device in devices_of(_EXAMPLE_STAGES)},
    failed=("D2", "V1"),
    improvements=(
        Improvement("D1", "r", 0.95),
        Improvement("CPU", "r", 0.99),
        Improvement("PANEL", "r", 0.958),
    ),
)
