"""How readings, times and the norm are written."""

from engine.degradation import Limits
from labs.degradation.shared.batch import MOST_DIGITS, rounded
from labs.kit import Number, as_decimal
from labs.kit.units import HOUR

PROBABILITY_DECIMALS = 4
_MOST_DECIMALS = 6


def exact(value: float) -> Number:
    """A value that is rounded already."""
    return Number(value, MOST_DIGITS)


def figure(value: float, decimals: int) -> Number:
    """With its trailing zeros, so that a column lines up; with a power of ten if it is long.

    >>> str(figure(22.3, 2)), str(figure(2.234e-9, 11))
    ('22.30', '2.23·10⁻⁹')
    """
    value = rounded(value, decimals)
    if 0 <= decimals <= _MOST_DECIMALS and abs(value) < 10**7:
        return Number(value, decimals=decimals)
    return exact(value)


def digits_to(value: float, decimals: int) -> int:
    """How many significant digits reach that decimal place. A result has four at least.

    >>> digits_to(5.29, 2), digits_to(9999.871, 3)
    (4, 7)
    """
    return min(max(as_decimal(value).adjusted() + 1 + decimals, 4), MOST_DIGITS)


def share(value: float) -> Number:
    return figure(value, PROBABILITY_DECIMALS)


def hours(time: float) -> str:
    return f"{exact(time)}\u00a0{HOUR.symbol}"


def norm_in_words(norm: Limits) -> str:
    """
    >>> norm_in_words((20, None)), norm_in_words((1, 2.5))
    ('y ≥ 20', '1 ≤ y ≤ 2.5')
    """
    low, high = (None if limit is None else exact(limit) for limit in norm)
    if high is None:
        return f"y ≥ {low}"
    return f"y ≤ {high}" if low is None else f"{low} ≤ y ≤ {high}"
