"""The stages, solved for direct current."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from engine._checks import require_non_negative, require_positive

Region: TypeAlias = Literal["cut-off", "active", "saturation"]
Array: TypeAlias = NDArray[np.float64]


@dataclass(frozen=True)
class TransistorModel:
    """A fixed base-emitter drop, and the U_CE that saturation holds: None if there is none."""

    base_drop: float
    saturation_drop: float | None

    def __post_init__(self) -> None:
        require_non_negative("base_drop", self.base_drop)
        if self.saturation_drop is not None and not 0 <= self.saturation_drop <= self.base_drop:
            raise ValueError(
                f"saturation_drop must be from 0 to base_drop, not {self.saturation_drop!r}"
            )


JUNCTION = TransistorModel(base_drop=0.7, saturation_drop=0.2)
SIMPLIFIED = TransistorModel(base_drop=0.0, saturation_drop=None)
"""Borovikov's formula 2.2 alone: the base is a resistance of (1 + β) times the emitter's."""

TRANSISTOR_MODELS: Mapping[str, TransistorModel] = {"junction": JUNCTION, "simplified": SIMPLIFIED}


@dataclass(frozen=True)
class OperatingPoint:
    """``loads`` holds each resistor's power and the active element's current.

    ``voltages`` are those of the nodes, against ground.
    """

    region: Region
    loads: Mapping[str, float]
    voltages: Mapping[str, float]


@dataclass(frozen=True)
class Solution:
    """Many operating points at once."""

    cut_off: NDArray[np.bool_]
    saturated: NDArray[np.bool_]
    loads: Mapping[str, Array]
    voltages: Mapping[str, Array]

    def point(self, index: int) -> OperatingPoint:
        conducting: Region = "saturation" if self.saturated[index] else "active"
        return OperatingPoint(
            "cut-off" if self.cut_off[index] else conducting,
            {name: float(values[index]) for name, values in self.loads.items()},
            {name: float(values[index]) for name, values in self.voltages.items()},
        )


class Stage(ABC):
    """A circuit without values. Each resistor's name is both an element and a parameter."""

    resistors: ClassVar[tuple[str, ...]]
    active_element: ClassVar[str]
    parameters: ClassVar[tuple[str, ...]]

    @property
    def elements(self) -> tuple[str, ...]:
        return (*self.resistors, self.active_element)

    def solve(self, values: Mapping[str, float]) -> OperatingPoint:
        """The operating point for one value of each parameter.

        >>> values = {"R1": 27e3, "R2": 5100, "R3": 4700, "R4": 470, "supply": 12, "beta": 40}
        >>> point = CommonEmitter().solve(values)
        >>> point.region, round(point.loads["VT1"], 6)
        ('active', 0.002048)
        """
        require_named("values", values, self.parameters)
        for name, value in values.items():
            require_positive(name, value)
        return self._solve({name: np.array([v], float) for name, v in values.items()}).point(0)

    @abstractmethod
    def _solve(self, values: Mapping[str, Array]) -> Solution:
        """For arrays of one shape, which the caller has checked."""


@dataclass(frozen=True)
class CommonEmitter(Stage):
    """R1 from the supply to the base, R2 from it to ground, R3 at the collector, R4 the emitter."""

    model: TransistorModel = JUNCTION

    resistors = ("R1", "R2", "R3", "R4")
    active_element = "VT1"
    parameters = (*resistors, "supply", "beta")

    def _solve(self, values: Mapping[str, Array]) -> Solution:
        return _biased_transistor(self.model, values, collector="R3", emitter="R4")


@dataclass(frozen=True)
class EmitterFollower(Stage):
    """The same divider, R3 at the emitter, and the collector on the supply."""

    model: TransistorModel = JUNCTION

    resistors = ("R1", "R2", "R3")
    active_element = "VT1"
    parameters = (*resistors, "supply", "beta")

    def _solve(self, values: Mapping[str, Array]) -> Solution:
        return _biased_transistor(self.model, values, collector=None, emitter="R3")


@dataclass(frozen=True)
class InvertingAmplifier(Stage):
    """An ideal op-amp on ±supply: R1 at the input, R2 in the feedback, R3 from output to ground.

    The output saturates ``headroom`` volts short of the supply. DA1's load is its output current.
    """

    headroom: float = 1.5

    resistors = ("R1", "R2", "R3")
    active_element = "DA1"
    parameters = (*resistors, "supply", "input_voltage")

    def __post_init__(self) -> None:
        require_non_negative("headroom", self.headroom)

    def _solve(self, values: Mapping[str, Array]) -> Solution:
        r1, r2, r3, supply, signal = (values[name] for name in self.parameters)
        wanted, reach = signal * r2 / r1, np.maximum(supply - self.headroom, 0)
        swing = np.minimum(wanted, reach)
        feedback = (signal + swing) / (r1 + r2)
        loads = {
            "R1": feedback**2 * r1,
            "R2": feedback**2 * r2,
            "R3": swing**2 / r3,
            "DA1": feedback + swing / r3,
        }
        return Solution(np.zeros(swing.shape, bool), wanted > reach, loads, {"output": -swing})


def require_named(what: str, given: Mapping[str, object], names: tuple[str, ...]) -> None:
    if given.keys() != set(names):
        raise ValueError(f"{what} must be given for {', '.join(names)}, not for {', '.join(given)}")


def _biased_transistor(
    model: TransistorModel, values: Mapping[str, Array], collector: str | None, emitter: str
) -> Solution:
    """The divider is replaced by its Thévenin source."""
    r1, r2, supply, beta = (values[name] for name in ("R1", "R2", "supply", "beta"))
    r_emitter = values[emitter]
    r_collector = values[collector] if collector else np.zeros_like(r_emitter)
    source, r_base = supply * r2 / (r1 + r2), r1 * r2 / (r1 + r2)
    drive = np.maximum(source - model.base_drop, 0)
    i_base = drive / (r_base + (1 + beta) * r_emitter)
    i_collector = beta * i_base

    saturated = np.zeros(drive.shape, bool)
    if collector and model.saturation_drop is not None:
        room = supply - model.saturation_drop
        taken = i_collector * r_collector + (i_base + i_collector) * r_emitter
        saturated = (drive > 0) & (taken > room)
        # Kirchhoff's voltage law round the base loop and the collector loop, by Cramer's rule.
        determinant = r_base * r_collector + r_emitter * (r_base + r_collector)
        held_base = (drive * r_collector - (room - drive) * r_emitter) / determinant
        held_collector = (room * r_base + (room - drive) * r_emitter) / determinant
        i_base = np.where(saturated, held_base, i_base)
        i_collector = np.where(saturated, held_collector, i_collector)

    i_emitter, u_base = i_base + i_collector, source - i_base * r_base
    loads = {"R1": (supply - u_base) ** 2 / r1, "R2": u_base**2 / r2}
    if collector:
        loads[collector] = i_collector**2 * r_collector
    loads |= {emitter: i_emitter**2 * r_emitter, "VT1": i_collector}
    voltages = {
        "base": u_base,
        "emitter": i_emitter * r_emitter,
        "collector": supply - i_collector * r_collector,
    }
    return Solution(drive == 0, saturated, loads, voltages)
