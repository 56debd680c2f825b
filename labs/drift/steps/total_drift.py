"""The drift of the whole chain, from that of its links."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.drift.causes import DriftCause
from labs.drift.shared.chain import (
    instrument_table,
    link_deviation,
    link_mean,
    links_table,
    proposed_time,
)
from labs.drift.shared.instrument import RATE_HOURS, Instrument
from labs.drift.variant import Variant
from labs.kit import (
    Axis,
    Block,
    Calculation,
    Chart,
    Checkpoint,
    Drawing,
    Field,
    Formula,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Series,
    Step,
    Text,
    Work,
)
from labs.kit.charts import level
from labs.kit.diagrams import svg
from labs.kit.expressions import sqrt, total
from labs.kit.units import PERCENT, PLAIN

_SIDE, _WIRE = 32, 14


class TotalDrift(Step[Variant]):
    id = "total-drift"
    title = gettext_lazy("The total drift of a measuring chain")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        own = work.variant.instrument
        return [chain_drawing(own), links_table(own), instrument_table(own)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A verification leaves the instrument's error at zero. From then on each link adds an "
            "error that grows at a constant rate. The rates differ from one instrument to the "
            "next, and are independent. Find the mean $M$ and the standard deviation $\\sigma$ of "
            "the chain's rate, and the upper bound $Y$ on its error at time $t$. The rates are per "
            "1000 h, so put $t$ in thousands of hours."
        )
        return [
            Text(text),
            Formula(r"M = \sum_i M_i, \quad \sigma^2 = \sum_i \sigma_i^2"),
            Formula(r"Y = t (M + k \sigma)"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "mean_rate": NumberField(_("Mean drift rate M, % per 1000 h")),
            "rate_deviation": NumberField(_("Its standard deviation σ, % per 1000 h")),
            "bound": NumberField(_("Upper bound on the error Y"), PERCENT),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**_keys(work.variant.instrument)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The links' errors add, so their mean rates add too, each with its sign. Independent "
            "deviations partly cancel, so it is their squares that add. The bound lies $k$ "
            "standard deviations above the mean."
        )
        move = _(
            "Add the column of means. Then add the squares of the deviations, and take the root."
        )
        rest = _("For the bound, your %(hours)s h go into the formula as $t = %(time)s$.")
        own = work.variant.instrument
        times = {"hours": Number(own.time), "time": Number(own.time / RATE_HOURS).tex}
        return [
            Hint(idea, theory="chain"),
            Hint(move, [mean_rate(own).begun(), _variance(own).begun()]),
            Hint(rest % times),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        own = work.variant.instrument
        rate, added = own.rate, sum(link.deviation for link in own.links)
        of_variance = {DriftCause.SQUARE_OF_SUM: added**2, DriftCause.DEVIATIONS_ADDED: added}
        of_bound = {
            DriftCause.FACTOR_LEFT_OUT: rate.bound(1),
            DriftCause.MEAN_LEFT_OUT: own.factor * rate.deviation,
            DriftCause.VARIANCE_USED: rate.mean + own.factor * rate.deviation**2,
        }
        fastest = mean_rate(own) + _factor(own) * rate_deviation(own)
        meaning = _("the upper bound on the drift rate, % per 1000 h")
        return {
            "variance": Checkpoint(_variance(own), of_variance),
            "rate_bound": Checkpoint(Calculation(r"M + k \sigma", meaning, fastest), of_bound),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        own = work.variant.instrument
        mean, deviation = mean_rate(own), rate_deviation(own)
        bound = Calculation(
            "Y",
            _("the upper bound on the error"),
            proposed_time(own) * (mean + _factor(own) * deviation),
            PERCENT,
            answers=(self.id, "bound"),
        )
        return [mean, _variance(own), deviation, bound]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*self.solution(work), fan(work.variant.instrument)]


def mean_rate(instrument: Instrument) -> Calculation:
    return Calculation(
        "M",
        _("the mean drift rate of the chain, % per 1000 h"),
        total(link_mean(instrument, index) for index in range(len(instrument.links))),
        answers=(TotalDrift.id, "mean_rate"),
        formula=r"\sum_i M_i",
        where={"M_i": _("the mean drift rate of link %(number)s") % {"number": "$i$"}},
    )


def rate_deviation(instrument: Instrument) -> Calculation:
    meaning, box = (
        _("the standard deviation of the chain's rate, % per 1000 h"),
        (TotalDrift.id, "rate_deviation"),
    )
    return Calculation(r"\sigma", meaning, sqrt(_variance(instrument)), answers=box)


def _variance(instrument: Instrument) -> Calculation:
    meaning = _("the standard deviation of link %(number)s's rate") % {"number": "$i$"}
    return Calculation(
        "D",
        _("the variance of the chain's rate"),
        total(link_deviation(instrument, index) ** 2 for index in range(len(instrument.links))),
        formula=r"\sum_i \sigma_i^2",
        where={r"\sigma_i": meaning},
    )


def _factor(instrument: Instrument) -> Quantity:
    return Quantity("k", _("the coverage factor"), instrument.factor)


def _keys(instrument: Instrument) -> dict[str, NumberKey]:
    rate, links, factor = instrument.rate, instrument.links, instrument.factor
    error, added = instrument.free_error, sum(link.deviation for link in links)
    of_mean = {
        DriftCause.SIGNS_DROPPED: sum(abs(link.mean) for link in links),
        DriftCause.AVERAGED: rate.mean / len(links),
        DriftCause.DOWNWARD_LEFT_OUT: sum(max(link.mean, 0) for link in links),
    }
    of_deviation = {
        DriftCause.DEVIATIONS_ADDED: added,
        DriftCause.NO_ROOT: rate.deviation**2,
        DriftCause.AVERAGED: rate.deviation / math.sqrt(len(links)),
    }
    of_bound = {
        DriftCause.SPREAD_LEFT_OUT: error.mean,
        DriftCause.MEAN_LEFT_OUT: factor * error.deviation,
        DriftCause.FACTOR_LEFT_OUT: error.bound(1),
        DriftCause.DEVIATIONS_ADDED: (rate.mean + factor * added) * instrument.time / RATE_HOURS,
        DriftCause.TIME_LEFT_OUT: rate.bound(factor),
        DriftCause.VARIANCE_USED: error.mean + factor * rate.deviation * error.deviation,
    }
    return {
        "mean_rate": NumberKey.of(rate.mean, PLAIN, of_mean),
        "rate_deviation": NumberKey.of(rate.deviation, PLAIN, of_deviation),
        "bound": NumberKey.of(error.bound(factor), PERCENT, of_bound),
    }


def chain_drawing(instrument: Instrument) -> Drawing:
    pitch, middle = _SIDE + _WIRE, _SIDE / 2
    parts = [svg.line((0, middle), (_WIRE, middle))]
    for index in range(len(instrument.links)):
        left = _WIRE + index * pitch
        parts += [
            svg.box(left + _SIDE / 2, middle, index + 1, (_SIDE, _SIDE)),
            svg.line((left + _SIDE, middle), (left + pitch, middle)),
        ]
    return Drawing(
        "chain",
        _("The measuring chain"),
        _("Numbered links, one after another from the input to the output."),
        svg.document(_WIRE + len(instrument.links) * pitch, _SIDE, "".join(parts)),
    )


def fan(instrument: Instrument) -> Chart:
    error, span = instrument.free_error, (0, instrument.time)
    upper, lower = (error.mean + side * instrument.factor * error.deviation for side in (1, -1))
    return Chart(
        "fan",
        _("The error spreads as it drifts"),
        _("Three straight lines that fan out from zero, and a level line at the limit."),
        Axis(_("Time, h")),
        Axis(_("Error, %")),
        [
            Series("Mt", span, [0, error.mean]),
            Series("(M ± kσ)t", [span[1], *span], [upper, 0, lower], tone=1),
            level("Δ", instrument.limit, span),
        ],
    )
