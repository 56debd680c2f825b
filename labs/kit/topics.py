"""The headings of the catalogue. A lab may also give a heading of its own."""

from django.utils.translation import gettext_lazy

__all__ = ["ELEMENTS", "FORECASTING", "INSTRUMENTS", "OTHER", "REPAIR", "STRUCTURES"]

ELEMENTS = gettext_lazy("Elements and circuits")
STRUCTURES = gettext_lazy("The structure of systems")
FORECASTING = gettext_lazy("Forecasting failures")
REPAIR = gettext_lazy("Repairable systems")
INSTRUMENTS = gettext_lazy("Measuring instruments")
OTHER = gettext_lazy("Other labs")
