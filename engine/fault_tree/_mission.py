"""When in a mission the basic events occur. A moment is a share of the mission, from 0 to 1."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from engine._checks import require_non_negative
from engine._probabilities import probabilities_of
from engine.laws import Floats, Law

Events = Mapping[str, float | Law]
"""Each basic event's probability, or the law of the time until it occurs."""

_SHORTEST = 1e-300


@dataclass(frozen=True)
class Mission:
    """An event without a law of its own has the exponential one that reaches its ``q``."""

    q: Mapping[str, float]
    laws: Mapping[str, Law]
    time: float

    @classmethod
    def of(cls, names: Iterable[str], events: Events, time: float | None) -> "Mission":
        q: dict[str, float] = {}
        laws: dict[str, Law] = {}
        for name in (names := list(names)):
            if isinstance(given := events.get(name), Law):
                if time is None:
                    raise ValueError(f"{name!r} has a law, so the mission's time is needed")
                require_non_negative("time", time)
                q[name] = -math.expm1(-float(given.cumulative_hazard(time)))
                laws |= {name: given} if q[name] else {}
            elif given is not None:
                q[name] = given
        q = dict(zip(names, probabilities_of(names, q, "q"), strict=True))
        return cls(q, laws, max(time or 0, _SHORTEST))

    def is_fixed(self, event: str) -> bool:
        """Whether it never occurs, or has occurred from the start."""
        return self.q[event] in (0, 1) and event not in self.laws

    def hazard(self, event: str, moments: Floats) -> Floats:
        if law := self.laws.get(event):
            return law.cumulative_hazard(moments * self.time)
        if self.q[event] == 1:
            return np.full(moments.shape, np.inf)
        return -math.log1p(-self.q[event]) * moments

    def moment_at(self, event: str, hazard: Floats) -> Floats:
        """When the cumulative hazard of an event that is not fixed reaches these values."""
        with np.errstate(over="ignore", divide="ignore"):
            if law := self.laws.get(event):
                return np.exp(law.log_time_at(hazard) - math.log(self.time))
            return hazard / -float(np.log1p(-self.q[event]))
