"""The lab's units and names."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from labs.kit import Words
from labs.kit.units import CELSIUS, PERCENT, VOLT, Unit

MICROVOLT = Unit("µV", pgettext_lazy("unit", "µV"), "voltage", -6)
SQUARE_MICROVOLT = Unit("µV²", pgettext_lazy("unit", "µV²"), "plain")
MICROVOLT_PER_HOUR = Unit("µV/h", pgettext_lazy("unit", "µV/h"), "plain")
MICROVOLT_HOUR = Unit("µV·h", pgettext_lazy("unit", "µV·h"), "plain")
SQUARE_HOUR = Unit("h²", pgettext_lazy("unit", "h²"), "plain")
MONTH = Unit("months", pgettext_lazy("unit", "months"), "plain")

INFLUENCES: dict[str, tuple[Words, Unit]] = {
    "temperature": (pgettext_lazy("stability-test", "Temperature"), CELSIUS),
    "supply": (pgettext_lazy("stability-test", "Mains voltage"), VOLT),
    "humidity": (pgettext_lazy("stability-test", "Humidity"), PERCENT),
}

COEFFICIENTS = ("a₀", "a₁", "a₂")

BATCHES: tuple[Words, ...] = (_("Batch 1"), _("Batch 2"))
