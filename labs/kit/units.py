"""Units of answer fields, and the spellings of them that students type."""

import re
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import pgettext_lazy

from labs.kit._types import Words

__all__ = [
    "AMPERE",
    "CELSIUS",
    "COUNT",
    "HOUR",
    "KILOHM",
    "MILLIVOLT",
    "OHM",
    "PERCENT",
    "PER_HOUR",
    "PLAIN",
    "PROBABILITY",
    "VOLT",
    "WATT",
    "Unit",
]

_PREFIXES = {
    "p": -12, "п": -12, "n": -9, "н": -9, "u": -6, "µ": -6, "μ": -6, "мк": -6,
    "m": -3, "м": -3, "k": 3, "K": 3, "к": 3, "К": 3, "M": 6, "М": 6, "G": 9, "Г": 9,
}  # fmt: skip

_HOUR = r"(?:h|hr|hrs|hours?|ч|час|часа|часов)"
_SPELLINGS = {
    "share": r"%",
    "time": _HOUR,
    "rate": rf"1?/{_HOUR}|{_HOUR}(?:\^?-1|\^\(-1\))|per{_HOUR}|вчас",
    "resistance": r"ω|ohms?|ом",
    "power": r"w|вт",
    "voltage": r"v|в",
    "current": r"a|а",
    "temperature": r"[°º]?[cс]|°",
    "count": r"pcs|шт",
}
_TAKES_PREFIX = {"resistance", "power", "voltage", "current"}


@dataclass(frozen=True)
class Unit:
    """``code`` names the unit in the API, and it is 10^``power`` of its dimension's base unit."""

    code: str
    symbol: Words
    dimension: str
    power: int = 0

    def factor_from(self, typed: str) -> Decimal | None:
        """What converts a number followed by ``typed`` to this unit; None if nothing does.

        >>> MILLIVOLT.factor_from("В"), OHM.factor_from("k"), HOUR.factor_from("В")
        (Decimal('1E+3'), Decimal('1E+3'), None)
        """
        typed = typed.replace(" ", "").removesuffix(".")
        spelling = _SPELLINGS.get(self.dimension)
        if spelling is None:
            return None
        if re.fullmatch(spelling, typed.lower()):
            return Decimal(1).scaleb((-2 if typed == "%" else 0) - self.power)
        if self.dimension in _TAKES_PREFIX:
            for prefix, power in _PREFIXES.items():
                rest = typed.removeprefix(prefix)
                if rest != typed and re.fullmatch(f"(?:{spelling})?", rest.lower()):
                    return Decimal(1).scaleb(power - self.power)
        return None


PLAIN = Unit("", "", "plain")
COUNT = Unit("count", "", "count")
PROBABILITY = Unit("probability", "", "share")
PERCENT = Unit("%", "%", "share", -2)
HOUR = Unit("h", pgettext_lazy("unit", "h"), "time")
PER_HOUR = Unit("1/h", pgettext_lazy("unit", "1/h"), "rate")
OHM = Unit("Ω", pgettext_lazy("unit", "Ω"), "resistance")
KILOHM = Unit("kΩ", pgettext_lazy("unit", "kΩ"), "resistance", 3)
WATT = Unit("W", pgettext_lazy("unit", "W"), "power")
VOLT = Unit("V", pgettext_lazy("unit", "V"), "voltage")
MILLIVOLT = Unit("mV", pgettext_lazy("unit", "mV"), "voltage", -3)
AMPERE = Unit("A", pgettext_lazy("unit", "A"), "current")
CELSIUS = Unit("°C", "°C", "temperature")
