"""The link equation: the two chosen models set equal, and whether it gives a forecast."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from engine.fitting import Curve
from engine.imitation import imitating_level
from labs.imitation.shared.stresses import TIME
from labs.imitation.variant import CONTROL_TIMES, Variant
from labs.kit import DEFAULT_TOLERANCE, significant

_FOURTH_DIGIT = 5e-4
"""The largest share of a number that rounding it to four digits loses."""
_MAX_LOSS = float(DEFAULT_TOLERANCE)


@dataclass(frozen=True)
class Link:
    """The models, with their coefficients as the page shows them."""

    stress: Curve
    ageing: Curve

    def voltage(self, time: float) -> float:
        return float(self.ageing(time))

    def level(self, time: float) -> float:
        return imitating_level(self.stress, self.ageing, time)

    def setting(self, time: float) -> float:
        """The level as it is shown, and as the parts are measured at it."""
        return significant(self.level(time), 4)

    def rounding_loss(self, time: float) -> float:
        """How many millivolts a student may lose by keeping four digits of each term."""
        voltage = self.voltage(time)
        terms = (voltage - self.ageing.offset, voltage, voltage - self.stress.offset)
        return _FOURTH_DIGIT * sum(map(abs, terms))

    def rounded_levels(self, time: float) -> list[float]:
        """The levels to which that loss may lead, either way."""
        voltage, loss = self.voltage(time), self.rounding_loss(time)
        return [self.stress.solve(voltage - loss), self.stress.solve(voltage + loss)]


def fault(link: Link, variant: Variant) -> str:
    """Why these models give no forecast, or nothing if they give one.

    Both curves are monotonic, so what holds for the control times holds between them.
    """
    for time in reversed(CONTROL_TIMES):
        if problem := _level_fault(link, variant, time):
            return problem
    if not _survives_rounding(link, variant.asked_time):
        return _(
            "These models magnify rounding: the fourth digit of a term can move the level by "
            "over 1 %. A forecast cannot rest on them."
        )
    return ""


def _level_fault(link: Link, variant: Variant, time: float) -> str:
    stress = variant.stress
    low, high = stress.limits
    words = {"time": TIME.show(time), "low": stress.show(low), "high": stress.show(high)}
    try:
        level = link.level(time)
    except ValueError:
        message = _("At no level does the model of the stress reach the voltage for %(time)s.")
        return message % words
    if level > high:
        return f"{_('By these models, %(time)s takes more than %(high)s.') % words} {stress.harm}"
    if level < low:
        message = _("By these models, %(time)s takes less than %(low)s, which cannot be set.")
        return message % words
    return ""


def _survives_rounding(link: Link, time: float) -> bool:
    if link.rounding_loss(time) > _MAX_LOSS * link.voltage(time):
        return False
    try:
        rounded = link.rounded_levels(time)
    except ValueError:
        return False
    return all(abs(level / link.level(time) - 1) <= _MAX_LOSS for level in rounded)
