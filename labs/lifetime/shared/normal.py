"""The normal law, as it is worked by hand.

The manuals' hand formula Φ((m − t)/σ) ignores that the law is cut off at zero. Every key accepts
it, the truncated law, and either one read from the printed table.
"""

from dataclasses import replace

from django.utils.translation import gettext as _

from engine.laws import Normal
from labs.kit import Calculation, Quantity, Text
from labs.kit.printed import printed_phi
from labs.kit.units import HOUR


def hand_formula(law: Normal) -> Normal:
    return replace(law, truncated=False)


def normal_reliabilities(law: Normal, time: float) -> list[float]:
    """P(t) by the hand formula, then by every other right way."""
    printed = printed_phi((law.mean - time) / law.sd)
    return [
        float(hand_formula(law).reliability(time)),
        float(law.reliability(time)),
        *printed,
        *(value / mass for value in printed for mass in printed_phi(law.mean / law.sd)),
    ]


def normal_score(law: Normal, time: Quantity, index: int) -> Calculation:
    mean = Quantity(f"m_{index}", _("the mean life"), law.mean, HOUR)
    sd = Quantity(rf"\sigma_{index}", _("the standard deviation of the life"), law.sd, HOUR)
    meaning = _("the margin from the time to the mean, in standard deviations")
    return Calculation(f"z_{index}", meaning, (mean - time) / sd)


def truncation_note() -> Text:
    return Text(
        _(
            "You may also allow for the law being cut off at zero, by dividing by "
            "$\\Phi(m/\\sigma)$. Both answers are accepted."
        )
    )


def truncated_results_note() -> Text:
    return Text(
        _(
            "The exact and the simulated values allow for the normal law being cut off at zero. "
            "The formula without the cut gives a somewhat lower $P(t)$, which may lie outside the "
            "bounds however large $N$ is."
        )
    )
