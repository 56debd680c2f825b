"""When a typed number counts as equal to a key."""

from decimal import Context, Decimal, localcontext

from labs.kit.units import COUNT, PROBABILITY, Unit

DEFAULT_TOLERANCE = Decimal("0.01")

_EXACT = Context(prec=1000)


def as_decimal(key: float | Decimal) -> Decimal:
    """A key in decimals. A float keeps 14 digits, which drops the noise of binary arithmetic.

    >>> as_decimal(0.1 + 0.2)
    Decimal('0.3')
    """
    value = key if isinstance(key, Decimal) else Decimal(f"{key:.14g}")
    if not value.is_finite():
        raise ValueError(f"a key must be a finite number, not {key!r}")
    return value


def one_minus(small: float) -> Decimal:
    """1 − ``small`` as a key that keeps the digits a float would lose near 1.

    >>> one_minus(2.5e-20)
    Decimal('0.999999999999999999975')
    """
    return _EXACT.subtract(1, as_decimal(small))


def within(value: Decimal, key: float | Decimal, unit: Unit, tolerance: Decimal) -> bool:
    """Whether ``value`` is within the share ``tolerance`` of ``key``, bounds included.

    For a probability the share is of the smaller of p and 1 − p. Counts are exact.

    >>> within(Decimal("0.9505"), 0.95, PROBABILITY, DEFAULT_TOLERANCE)
    True
    >>> within(Decimal("0.9506"), 0.95, PROBABILITY, DEFAULT_TOLERANCE)
    False
    """
    centre = as_decimal(key)
    if unit == COUNT:
        return value == centre
    with localcontext(_EXACT):
        scale = min(abs(centre), abs(1 - centre)) if unit == PROBABILITY else abs(centre)
        return abs(value - centre) <= tolerance * scale
