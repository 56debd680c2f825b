"""The field and the key for a value of F that must be told from its neighbours in a table."""

from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from labs.kit import Finding, NumberField, NumberKey, as_decimal
from labs.kit.units import Unit
from labs.screening.shared.experiment import WEIGHT_PLACES

_HALF_A_PLACE = Decimal("0.5").scaleb(-WEIGHT_PLACES)


class ExactField(NumberField):
    def hint(self, tolerance: Decimal) -> str:
        return _("Must be exact to three decimal places")


@dataclass(frozen=True)
class ExactKey(NumberKey):
    """Two values of F may differ by 0.001, so the assignment's tolerance does not apply."""

    def accepts(self, value: Decimal, unit: Unit, tolerance: Decimal) -> bool:
        return abs(value - as_decimal(self.value)) <= _HALF_A_PLACE

    def judge(self, field: NumberField, value: str, tolerance: Decimal) -> Finding:
        """Nor is a known mistake named for a value that only lies near it."""
        return super().judge(field, value, Decimal(0))
