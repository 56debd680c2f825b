"""The look-up tables that students use, computed rather than copied from a book.

A step that asks for one lists the ``printed_*`` value among its right answers.
"""

import math
from collections.abc import Callable

from django.utils.translation import gettext as _
from scipy import special

from labs.kit.blocks import Table
from labs.kit.formatting import Number

__all__ = ["gamma_table", "phi_table", "printed_gamma", "printed_phi"]

_PHI_DECIMALS, _GAMMA_DECIMALS = 6, 4


def phi_table() -> Table:
    """Φ(z) from 0.00 to 3.99."""
    caption = _("The standard normal distribution function Φ(z)")
    return _table("phi", caption, "z", special.ndtr, range(40), _PHI_DECIMALS)


def gamma_table() -> Table:
    """Γ(x) from 1.00 to 3.99."""
    caption = _("The gamma function Γ(x)")
    return _table("gamma", caption, "x", math.gamma, range(10, 40), _GAMMA_DECIMALS)


def printed_phi(z: float) -> list[float]:
    """What the table gives for the entry nearest to ``z``: two values if ``z`` is halfway.

    >>> printed_phi(1.503), printed_phi(-1.505)
    ([0.933193], [0.065522, 0.066807])
    """
    entries = sorted({round(z + nudge, 2) for nudge in (-5e-4, 5e-4)})
    return [round(float(special.ndtr(entry)), _PHI_DECIMALS) for entry in entries]


def printed_gamma(x: float) -> float:
    """What the table gives for the entry nearest to ``x``.

    >>> printed_gamma(3.5)
    3.3234
    """
    return round(math.gamma(round(x, 2)), _GAMMA_DECIMALS)


def _table(
    name: str,
    caption: str,
    argument: str,
    function: Callable[[float], float],
    tenths: range,
    decimals: int,
) -> Table:
    rows = [
        [
            Number(tenth / 10, decimals=1),
            *(Number(float(function(tenth / 10 + h / 100)), decimals=decimals) for h in range(10)),
        ]
        for tenth in tenths
    ]
    hundredths = [Number(h / 100, decimals=2) for h in range(10)]
    return Table(name, caption, [argument, *hundredths], rows, reference=True)
