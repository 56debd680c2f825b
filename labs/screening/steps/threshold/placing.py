"""What the four ways to place a threshold have in common."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from django.utils.translation import gettext as _

from engine.threshold import Cut
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    Derivation,
    Field,
    Hint,
    Mistake,
    NumberField,
    NumberKey,
    Quantity,
    as_decimal,
)
from labs.kit.units import PLAIN, Unit
from labs.screening.causes import ScreeningCause
from labs.screening.shared.experiment import Experiment

STEP = "threshold"

FOUR_DIGITS = 5e-4
"""The share that rounding to four digits may lose, and the bits that it loses of an entropy."""


@dataclass(frozen=True)
class SpanKey(NumberKey):
    """Beside the usual tolerance, any value in one of the ``spans`` is right, ends included.

    The ``refused`` values are wrong however near they lie.
    """

    spans: Sequence[tuple[float, float]] = ()
    refused: Sequence[float] = ()

    def accepts(self, value: Decimal, unit: Unit, tolerance: Decimal) -> bool:
        if value in map(as_decimal, self.refused):
            return False
        return self._spans(float(value)) or super().accepts(value, unit, tolerance)

    def without_coinciding(self, unit: Unit) -> NumberKey:
        kept = super().without_coinciding(unit).mistakes
        return replace(self, mistakes=[m for m in kept if not self._spans(m.value)])

    def _spans(self, value: float) -> bool:
        return any(low <= value <= high for low, high in self.spans)


class Placing(ABC):
    """One method's share of the step, for the feature that the experiment asks about."""

    def __init__(self, experiment: Experiment, version: int) -> None:
        self.experiment, self.version = experiment, version
        self.cut: Cut = experiment.rule.cuts[experiment.feature]

    @abstractmethod
    def instructions(self) -> list[Block]: ...

    def data(self) -> list[Block]:
        return []

    def fields(self) -> dict[str, Field]:
        return {"threshold": NumberField(_("Threshold x₀"))}

    @abstractmethod
    def keys(self) -> dict[str, NumberKey]: ...

    def derivations(self) -> dict[str, Derivation]:
        return {}

    @abstractmethod
    def hints(self) -> list[Hint]: ...

    @abstractmethod
    def checkpoints(self) -> dict[str, Checkpoint]: ...

    @abstractmethod
    def solution(self) -> list[Block]: ...

    def charts(self) -> list[Block]:
        """They follow the solution."""
        return []


class Midway(Placing):
    """The threshold lies halfway between two values."""

    @property
    def digits(self) -> int:
        """As many as the rule's threshold has: readings may differ only in their sixth."""
        return max(4, len(Decimal(str(self.cut.threshold)).normalize().as_tuple().digits))

    def halfway(self, a: Quantity | Calculation, b: Quantity | Calculation) -> Calculation:
        meaning, box = _("the feature's threshold"), (STEP, "threshold")
        return Calculation("x_0", meaning, (a + b) / 2, answers=box, digits=self.digits)


def halfway_key(pairs: Sequence[tuple[float, float]], mistakes: Sequence[Mistake]) -> NumberKey:
    """Values of opposite signs cancel, so what their rounding loses is allowed apart."""
    middles = [(a + b) / 2 for a, b in pairs]
    losses = [FOUR_DIGITS * max(abs(a), abs(b)) for a, b in pairs]
    spans = [(middle - loss, middle + loss) for middle, loss in zip(middles, losses, strict=True)]
    a, b = pairs[0]
    slips = [
        Mistake(a + b, ScreeningCause.NOT_HALVED),
        Mistake(abs(a - b) / 2, ScreeningCause.HALF_DIFFERENCE),
    ]
    return SpanKey(middles[0], middles[1:], [*mistakes, *slips], spans).without_coinciding(PLAIN)
