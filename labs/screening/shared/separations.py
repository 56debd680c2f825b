"""The field and the key for P₀, where a whole range of values is right."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from engine.threshold import Band
from labs.kit import Cause, Finding, Key, Mistake, NumberField
from labs.screening.causes import ScreeningCause
from labs.screening.shared.rounding import separation_in
from labs.screening.shared.tables import weight


class SeparationField(NumberField):
    def hint(self, tolerance: Decimal) -> str:
        return _("Any value that gives the best result will do")


@dataclass(frozen=True)
class SeparationKey(Key[NumberField]):
    """P₀ is judged by the decisions it makes, with no tolerance: the logic table is built on it."""

    value: float
    right: Sequence[Band]
    wrong: Sequence[tuple[Band, Cause]]

    def answer(self) -> str:
        return str(self.value)

    def judge(self, field: NumberField, value: str, tolerance: Decimal) -> Finding:
        separation = float(value)
        if any(separation in band for band in self.right):
            return Finding()
        if separation in self._lower_ends():
            return Finding((value,), ScreeningCause.LOWER_END.code)
        return Finding((value,), next((c.code for b, c in self.wrong if separation in b), None))

    def wrong_examples(self, field: NumberField) -> list[str]:
        return [mistake.value for mistake in self.known_mistakes()]

    def known_mistakes(self) -> list[Mistake]:
        bands = {cause: band for band, cause in self.wrong}
        return [
            *(Mistake(str(end), ScreeningCause.LOWER_END) for end in self._lower_ends()),
            *(Mistake(str(separation_in(band)), cause) for cause, band in bands.items()),
        ]

    def show(self, field: NumberField, mistake: str | None = None) -> str:
        if mistake is not None:
            return field.show(mistake)
        return self.inequalities()

    def inequalities(self) -> str:
        return "; ".join(inequality(low, high) for low, high in self._ranges())

    def _ranges(self) -> list[tuple[float, float]]:
        """The right bands, with neighbours joined."""
        lows, highs = {band.low for band in self.right}, {band.high for band in self.right}
        return list(zip(sorted(lows - highs), sorted(highs - lows), strict=True))

    def _lower_ends(self) -> list[float]:
        return [low for low, _high in self._ranges() if math.isfinite(low)]


def inequality(low: float, high: float) -> str:
    if math.isinf(low) and math.isinf(high):
        return "−∞ < P₀ < ∞"
    above = f"{weight(low)} < " if math.isfinite(low) else ""
    up_to = f" ≤ {weight(high)}" if math.isfinite(high) else ""
    return f"{above}P₀{up_to}"
