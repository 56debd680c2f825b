"""The two systems of the papers."""

import math
from dataclasses import dataclass, fields
from fractions import Fraction

from engine._checks import require_non_negative, require_positive
from engine.effectiveness._merging import Matrix, require_efficiencies, shares


def tolerated_failures(blocks: int, level: float) -> int:
    """How many of ``blocks`` alike may fail while at least the share ``level`` of them works.

    >>> tolerated_failures(10, 0.8), tolerated_failures(10, 0.65)
    (2, 3)
    """
    require_positive("blocks", blocks)
    if not 0 <= level <= 1:
        raise ValueError(f"level must be from 0 to 1, not {level!r}")
    return math.floor((1 - Fraction(str(level))) * blocks)


@dataclass(frozen=True)
class TwoRanks:
    """Like blocks that feed a central one. Either repair makes the whole system new.

    The chain's states are 0 to ``tolerated`` failed blocks, and then the system's failure.

    >>> from engine.effectiveness import merge
    >>> system = TwoRanks(10, 3, 1e-3, 2e-4, partial_repair=0.1, full_repair=0.05)
    >>> round(merge(system.rates, system.groups).effectiveness([1, 0.8, 0]), 6)
    0.977875
    """

    blocks: int
    tolerated: int
    block_rate: float
    central_rate: float
    partial_repair: float
    full_repair: float

    def __post_init__(self) -> None:
        for field in fields(self):
            require_positive(field.name, getattr(self, field.name))
        if self.tolerated >= self.blocks:
            raise ValueError(f"tolerated must be below {self.blocks}, not {self.tolerated!r}")

    @property
    def groups(self) -> tuple[int, ...]:
        """Full, partial and failed are 0, 1 and 2."""
        return (0, *[1] * self.tolerated, 2)

    @property
    def rates(self) -> Matrix:
        failed = self.tolerated + 1
        rates = [[0.0] * (failed + 1) for _ in range(failed + 1)]
        for lost in range(failed):
            rates[lost][lost + 1] = (self.blocks - lost) * self.block_rate
            rates[lost][failed] += self.central_rate
            rates[lost][0] = self.partial_repair if lost else 0.0
        rates[failed][0] = self.full_repair
        return rates

    @property
    def exhaustion(self) -> float:
        """Ω: the chance that a partial stay ends with one block too many having failed."""
        onward = ((self.blocks - lost) * self.block_rate for lost in range(1, self.tolerated + 1))
        return math.prod(r / (r + self.central_rate + self.partial_repair) for r in onward)

    def failure_rate_after(self, time: float) -> float:
        """The rate of failing, given that the system has been partial for just this long."""
        require_non_negative("time", time)
        works, fails = math.exp(-self.block_rate * time), -math.expm1(-self.block_rate * time)
        spare = self.tolerated - 1
        chances = [
            math.comb(self.blocks - 1, more) * fails**more * works ** (spare - more)
            for more in range(spare + 1)
        ]
        last = (self.blocks - self.tolerated) * self.block_rate
        return self.central_rate + last * chances[-1] / sum(chances)


@dataclass(frozen=True)
class ThreeStates:
    """A Markov process over full (0), partial (1) and failed (2).

    The rates are λ₁ (0 → 1), λ₂ (0 → 2), λ₃ (1 → 2), μ₁ (1 → 0) and μ₂ (2 → 0). In the partial
    state the system gives the share ``efficiency`` of its output.

    >>> system = ThreeStates(1, 1, 1, 1, 1)
    >>> system.weights, system.loss(efficiency=0.5)
    ((2, 1, 3), 0.5833333333333334)
    """

    degradation: float
    outright_failure: float
    further_failure: float
    partial_repair: float
    full_repair: float

    def __post_init__(self) -> None:
        for field in fields(self):
            require_positive(field.name, getattr(self, field.name))

    @property
    def weights(self) -> tuple[float, float, float]:
        """In proportion to the stationary probabilities."""
        leaving = self.partial_repair + self.further_failure
        return (
            self.full_repair * leaving,
            self.full_repair * self.degradation,
            self.outright_failure * leaving + self.degradation * self.further_failure,
        )

    def loss(self, efficiency: float) -> float:
        """1 − W, which keeps its digits when W is near 1."""
        require_efficiencies([efficiency], 1)
        _, partial, failed = shares(self.weights)
        return (1 - efficiency) * partial + failed

    def sensitivities(self, efficiency: float) -> dict[str, float]:
        """x·∂W/∂x for each rate x, by its name: W's change per relative change of the rate."""
        l1, l2, l3 = self.degradation, self.outright_failure, self.further_failure
        m1, m2 = self.partial_repair, self.full_repair
        loss, total = self.loss(efficiency), sum(self.weights)

        def through(full: float, partial: float, failed: float) -> float:
            """From the terms of each weight that hold the rate; no term holds it twice."""
            return (loss * (full + partial + failed) - (1 - efficiency) * partial - failed) / total

        return {
            "degradation": through(0, m2 * l1, l1 * l3),
            "outright_failure": through(0, 0, l2 * (m1 + l3)),
            "further_failure": through(m2 * l3, 0, (l1 + l2) * l3),
            "partial_repair": through(m2 * m1, 0, l2 * m1),
            "full_repair": through(m2 * (m1 + l3), m2 * l1, 0),
        }
