"""Numbers as the reader's locale writes them. Whatever is written here can be typed back."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from django.utils.formats import get_format

_THIN_SPACE = "\u202f"
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_NOISE = Decimal("2e-15")
"""A float this near 1 holds no digit of 1 − p, as in a sum of all states' probabilities."""
_CONTEXT = Context(prec=700, rounding=ROUND_HALF_UP)


@dataclass(frozen=True)
class Number:
    """A value and how to show it. ``str`` gives text, and ``tex`` its form for a formula.

    ``digits`` counts significant digits, though a whole part is never cut. For a
    ``probability`` it counts those of the smaller of p and 1 − p. ``decimals`` fixes the places
    after the point instead.

    >>> str(Number(2.5e-6)), str(Number(0.99987654, 3, probability=True)), Number(3e-5).tex
    ('2.5·10⁻⁶', '0.999877', '3\\\\cdot 10^{-5}')
    >>> str(Number(0.9999999999999999, probability=True))
    '1'
    """

    value: float | Decimal
    digits: int = 6
    probability: bool = False
    decimals: int | None = None

    def __str__(self) -> str:
        return self.text(decimal_separator())

    def text(self, separator: str) -> str:
        """As ``str`` gives it. Asking for the reader's separator once suits a long table."""
        if type(self.value) is int and 0 <= self.value < 10_000 and self.decimals is None:
            return str(self.value)
        digits, exponent = _parts(self, _THIN_SPACE)
        text = digits.replace(".", separator).replace("-", "−")
        if exponent is None:
            return text
        power = "10" + str(exponent).translate(_SUPERSCRIPTS)
        return power if digits == "1" else f"{text}·{power}"

    @property
    def tex(self) -> str:
        """LaTeX with a decimal point; whatever renders the formula puts the reader's own."""
        digits, exponent = _parts(self, r"\,")
        if exponent is None:
            return digits
        return f"10^{{{exponent}}}" if digits == "1" else rf"{digits}\cdot 10^{{{exponent}}}"

    @property
    def rounded(self) -> Decimal:
        """The value that the reader sees."""
        value = Decimal(str(self.value))
        if isinstance(self.value, float) and not 0.5 < self.value < 1:
            # 0.235² is stored just under 0.055225, and must round as it does on paper.
            value = Decimal(f"{self.value:.15g}")
        if self.decimals is not None:
            places = self.decimals
        elif self.probability and Decimal("0.5") < value < 1 - _NOISE:
            places = self.digits - 1 - (1 - value).adjusted()
        else:
            places = self.digits - 1 - value.adjusted()
            if abs(value) < 10**7:
                places = max(places, 0)
        return value.quantize(Decimal(1).scaleb(-places), context=_CONTEXT) or Decimal(0)


@lru_cache(maxsize=8192)
def _parts(number: Number, space: str) -> tuple[str, int | None]:
    """The digits, and the power of ten if one is written."""
    value = number.rounded
    if number.decimals is not None:
        return _grouped(f"{value:,.{number.decimals}f}", space), None
    value = value.normalize(_CONTEXT)
    if -3 <= value.adjusted() < 7:
        return _grouped(f"{value:,f}", space), None
    return f"{value.scaleb(-value.adjusted(), _CONTEXT):f}", value.adjusted()


def probability(value: float) -> Number:
    """A result as the labs show it: four significant digits of the smaller of p and 1 − p."""
    return Number(float(value), 4, probability=True)


def decimal_separator() -> str:
    """The reader's decimal point or comma."""
    return str(get_format("DECIMAL_SEPARATOR"))


def significant(value: float, digits: int) -> float:
    """Round to significant digits, as a variant's numbers are before its key is worked out.

    >>> significant(11_234, 3), significant(2.46e-5, 2)
    (11200.0, 2.5e-05)
    """
    return float(f"{value:.{digits}g}")


def _grouped(text: str, space: str) -> str:
    """Four-digit numbers stay whole; longer ones get a space between thousands."""
    whole = text.partition(".")[0].lstrip("-")
    return text.replace(",", space if len(whole) > len("9,999") else "")
