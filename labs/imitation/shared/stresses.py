"""What the two curves are measured against: either stress, and time."""

from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from labs.kit import Number, Words
from labs.kit.units import AMPERE, CELSIUS, HOUR, Unit

RATED_CURRENT = 8


@dataclass(frozen=True)
class Argument:
    """A student picks its values within ``limits``, and at least ``min_span`` apart at the ends.

    That span is what makes sure that some pair of models gives a forecast.
    """

    name: Words
    symbol: str
    unit: Unit
    limits: tuple[float, float]
    min_span: float
    example: tuple[float, ...]

    @property
    def heading(self) -> str:
        return f"{self.symbol}, {self.unit.symbol}"

    def show(self, value: float) -> str:
        return f"{Number(value)}\u00a0{self.unit.symbol}"


@dataclass(frozen=True)
class Stress(Argument):
    """``harm`` says what is wrong with a level above the upper limit."""

    harm: Words


TIME = Argument(
    name=pgettext_lazy("imitation", "Operating time"),
    symbol="t",
    unit=HOUR,
    limits=(100, 20_000),
    min_span=2000,
    example=(500, 2000, 5000, 8000, 12_000, 16_000, 20_000),
)

STRESSES = {
    "current": Stress(
        name=pgettext_lazy("imitation", "Collector current"),
        symbol="I",
        unit=AMPERE,
        limits=(1, 2 * RATED_CURRENT),
        min_span=1,
        example=(4, 5, 6, 7, 8, 9, 10),
        harm=_("That is over twice the rated current, and could damage the part."),
    ),
    "temperature": Stress(
        name=pgettext_lazy("imitation", "Temperature"),
        symbol="T",
        unit=CELSIUS,
        limits=(20, 150),
        min_span=15,
        example=(25, 45, 65, 85, 105, 125, 145),
        harm=_("Such heat could damage the part."),
    ),
}
