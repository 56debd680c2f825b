"""The drifting chain's given data, and the probability that its error is beyond the limit."""

from django.utils.translation import gettext as _

from engine.drift import Moments
from labs.drift.causes import DriftCause
from labs.drift.shared.instrument import RATE_HOURS, Instrument
from labs.drift.shared.tables import values_table
from labs.kit import Calculation, Checkpoint, Number, NumberKey, Quantity, Table
from labs.kit.expressions import phi
from labs.kit.printed import printed_phi
from labs.kit.units import PERCENT, PROBABILITY

_LOST_IN_Z = 0.004
"""Four-digit arithmetic can move z this far, and so to the next entry of the table."""


def links_table(instrument: Instrument) -> Table:
    rows = [
        [Number(number), Number(link.mean), Number(link.deviation)]
        for number, link in enumerate(instrument.links, 1)
    ]
    caption = _("Drift rates of the links: mean and standard deviation, % per 1000 h")
    return Table("links", caption, [_("Link i"), "Mᵢ", "σᵢ"], rows)


def instrument_table(instrument: Instrument) -> Table:
    values = {
        _("Limit of error Δ, %"): Number(instrument.limit),
        _("Proposed verification interval t, h"): Number(instrument.time),
        _("Coverage factor k"): Number(instrument.factor),
        _("Allowed probability of a metrological failure α"): Number(instrument.risk),
    }
    return values_table("instrument", _("The instrument and its requirements"), values)


def link_mean(instrument: Instrument, index: int) -> Quantity:
    meaning = _("the mean drift rate of link %(number)s") % {"number": index + 1}
    return Quantity(f"M_{index + 1}", meaning, instrument.links[index].mean)


def link_deviation(instrument: Instrument, index: int) -> Quantity:
    meaning = _("the standard deviation of link %(number)s's rate") % {"number": index + 1}
    return Quantity(rf"\sigma_{index + 1}", meaning, instrument.links[index].deviation)


def proposed_time(instrument: Instrument) -> Quantity:
    meaning = _("the proposed interval in thousands of hours")
    return Quantity("t", meaning, instrument.time / RATE_HOURS)


def error_limit(instrument: Instrument) -> Quantity:
    return Quantity(r"\Delta", _("the limit of error"), instrument.limit, PERCENT)


def risk_lines(
    instrument: Instrument, mean: Calculation, deviation: Calculation, step: str
) -> tuple[Calculation, Calculation]:
    """The score z, and the probability Q that answers the ``step``'s field "risk"."""
    distance = _("the distance from the mean error to the limit, in standard deviations")
    score = Calculation("z", distance, (error_limit(instrument) - mean) / deviation)
    risk = Calculation(
        "Q",
        _("the probability of a metrological failure"),
        1 - phi(score),
        PROBABILITY,
        answers=(step, "risk"),
        where={r"\Phi": _("the standard normal distribution function")},
    )
    return score, risk


def score_checkpoint(instrument: Instrument, error: Moments, score: Calculation) -> Checkpoint:
    z = instrument.margin(error)
    mistakes = {
        DriftCause.MEAN_LEFT_OUT: instrument.limit / error.deviation,
        DriftCause.VARIANCE_USED: z / error.deviation,
    }
    return Checkpoint(score, mistakes, also=[round(z, 2)])


def risk_key(
    instrument: Instrument, error: Moments, mistakes: dict[DriftCause, float]
) -> NumberKey:
    risk, z = error.normal_risk(instrument.limit), instrument.margin(error)
    printed = {p for lost in (-_LOST_IN_Z, _LOST_IN_Z) for p in printed_phi(lost - z)}
    if risk < 0.5:
        mistakes = {**mistakes, DriftCause.BOTH_TAILS: 2 * risk}
    return NumberKey.of(risk, PROBABILITY, mistakes, sorted(printed))
