"""A part's margin: how many mean errors its forecast lies below the norm."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from labs.imitation.causes import ImitationCause
from labs.imitation.variant import NORM
from labs.kit import Calculation, Number, NumberKey, Quantity
from labs.kit.units import MILLIVOLT, PERCENT, PLAIN


@dataclass(frozen=True)
class Margin:
    """Δ is a share of the true voltage, so a part right at the norm errs by Δ of the norm."""

    forecast: int
    error_percent: float
    norm: int = NORM

    def lines(self) -> tuple[Calculation, Calculation]:
        """The mean error in millivolts, and the margin."""
        norm = Quantity(r"U_{\max}", _("the norm"), self.norm, MILLIVOLT)
        shown = Number(self.error_percent, decimals=2)
        error = Quantity(r"\Delta", _("the control sample's mean error"), shown, PERCENT)
        forecast = Quantity(r"\hat{U}", _("the part's forecast"), self.forecast, MILLIVOLT)
        spread = Calculation("s", _("the mean error at the norm"), norm * error / 100, MILLIVOLT)
        return spread, Calculation("M", _("the part's margin"), (norm - forecast) / spread)

    def key(self) -> NumberKey:
        gap, share = self.norm - self.forecast, self.error_percent / 100
        volts = self.norm / 1000
        slips = {
            ImitationCause.NORM_IN_VOLTS: (volts - self.forecast) / (share * volts),
            ImitationCause.MARGIN_IN_MILLIVOLTS: gap,
            ImitationCause.ERROR_LEFT_IN_PER_CENT: gap / self.error_percent,
            ImitationCause.ERROR_OF_FORECAST: gap / (share * self.forecast),
            ImitationCause.MARGIN_SIGN: -gap / (share * self.norm),
        }
        return NumberKey.of(gap / (share * self.norm), PLAIN, slips)
