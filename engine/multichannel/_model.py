"""The system of paper 1 of the 1975 collection, its states and its indicators."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine._checks import require_positive

_RATES = ("a_failure_rate", "b_failure_rate", "b_repair_rate", "c_failure_rate", "c_repair_rate")


class State(NamedTuple):
    """Channels whose A has failed, other channels whose B is under repair, and failed units C."""

    dead: int = 0
    repairing: int = 0
    units_down: int = 0


@dataclass(frozen=True, kw_only=True)
class System:
    """Like channels, each a part A that cannot be repaired in series with a part B that can.

    Every ``group`` channels share a repairable unit C. The system works while no more than
    ``tolerated`` channels are lost. That is fewer than a group, so it needs every C. All times
    are exponential and independent, and no repair waits.
    """

    channels: int
    group: int
    tolerated: int
    a_failure_rate: float
    b_failure_rate: float
    b_repair_rate: float
    c_failure_rate: float
    c_repair_rate: float

    def __post_init__(self) -> None:
        require_positive("channels", self.channels)
        if self.group < 1 or self.channels % self.group:
            raise ValueError(f"group must divide {self.channels} channels, not be {self.group!r}")
        if self.tolerated not in range(self.group):
            raise ValueError(
                f"tolerated must be from 0 to {self.group - 1}, not {self.tolerated!r}"
            )
        for name in _RATES:
            require_positive(name, getattr(self, name))

    @property
    def units(self) -> int:
        return self.channels // self.group

    def output(
        self, dead: ArrayLike, repairing: ArrayLike, units_down: ArrayLike
    ) -> NDArray[np.float64]:
        """K of each state: the share of channels that work, or 0 if the system has failed."""
        lost = np.add(dead, repairing)
        works = (lost <= self.tolerated) & np.equal(units_down, 0)
        return np.asarray(works * (1 - lost / self.channels))


@dataclass(frozen=True)
class Indicators:
    """Means over a mission that starts with everything working.

    ``failure_frequency`` counts the system's failures per unit of the mission's time.
    ``mean_repair_time`` is the time lost to repairable failures over their number, and None if
    there are none. ``unrepairable`` is the chance that too many parts A fail.
    """

    mean_output: float
    availability: float
    failure_frequency: float
    mean_repair_time: float | None
    unrepairable: float
