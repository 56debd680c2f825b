"""Types of parts, and how they fail and drift. These are teaching values, from no handbook."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from django.utils.translation import gettext_lazy as _

from labs.kit import Words

Kind = Literal["resistor", "capacitor", "transistor"]

ROOM = 25
"""The temperature of nominal values, in °C."""


@dataclass(frozen=True)
class PartType:
    """``rate`` is λ₀ in 10⁻⁶/h. The drifts are in per cent: per degree, and per 1000 hours."""

    rate: float
    heat: float
    ageing: float


CATALOGUE = {
    "metal-film": PartType(0.05, 0.02, 0.3),
    "carbon": PartType(0.04, -0.05, 0.6),
    "wire-wound": PartType(0.12, 0.002, 0.02),
    "paper": PartType(0.1, 0.05, -0.5),
    "film": PartType(0.04, -0.02, -0.1),
    "plastic": PartType(0.3, 0.3, -1.0),
    "hermetic": PartType(0.15, 0.3, -0.4),
}
TYPES: Mapping[Kind, Mapping[str, Words]] = {
    "resistor": {
        "metal-film": _("Metal-film"),
        "carbon": _("Carbon"),
        "wire-wound": _("Wire-wound"),
    },
    "capacitor": {"paper": _("Paper"), "film": _("Film")},
    "transistor": {"plastic": _("In plastic"), "hermetic": _("Hermetic")},
}
"""By kind. A circuit starts with the first of each."""

KINDS: Mapping[Kind, Words] = {
    "resistor": _("Resistors"),
    "capacitor": _("Capacitors"),
    "transistor": _("Transistors"),
}
ENVIRONMENTS: Mapping[str, tuple[float, Words]] = {
    "stationary": (1.0, _("Stationary")),
    "portable": (1.5, _("Portable")),
    "vehicle": (2.5, _("On a vehicle")),
}

_LOAD = {"resistor": 0.4, "capacitor": 0.1, "transistor": 0.3}
_DOUBLING_DEGREES = {"resistor": 40, "capacitor": 30, "transistor": 25}


def type_title(kind: Kind, name: str) -> str:
    return f"{KINDS[kind]}: {str(TYPES[kind][name]).lower()}"


def stress_factor(kind: Kind, temperature: float) -> float:
    """For load and temperature. Each kind's load factor is taken as fixed."""
    heating = 2 ** ((temperature - ROOM) / _DOUBLING_DEGREES[kind])
    return round((0.4 + 1.2 * _LOAD[kind]) * heating, 2)


def value_factor(kind: Kind, value: float | None) -> float:
    """``value`` is in ohms or microfarads, where it is known."""
    if value is None:
        return 1.0
    if kind == "capacitor":
        return 1.3 if value >= 1 else 1.0
    return 1.0 if value < 1000 else 0.7 if value < 100_000 else 2.0


def voltage_factor(kind: Kind) -> float:
    """Capacitors are rated for 160 V."""
    return 1.2 if kind == "capacitor" else 1.0
