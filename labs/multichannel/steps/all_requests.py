"""The chance that no request of a Poisson stream is lost."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    NumberField,
    NumberKey,
    Quantity,
    Table,
    Text,
    Work,
    probability,
)
from labs.kit.expressions import exp
from labs.kit.units import HOUR, PER_HOUR, PROBABILITY
from labs.multichannel.causes import MultichannelCause
from labs.multichannel.shared.service import ServiceStep
from labs.multichannel.steps.one_request import OneRequest, served
from labs.multichannel.variant import Service, Variant

_LEAST_LOSS = 0.045
"""Of one request. Taking p to the power νt overstates 1 − P(t) by about half of this share."""
_MOST_LOSSES = 0.18
"""In the whole stream. With more, the densest stream's P(t) would be printed as zero."""


class AllRequests(ServiceStep):
    id = "all-requests"
    title = gettext_lazy("The chance of serving all requests")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Requests come as a Poisson stream, so $N$ of them come within $t$ with the chance "
            "$P_N$. Find the chance that none comes. Then find the chance $P(t)$ that no request "
            "is lost, taking each to be served independently. Think which $N$ belong in the sum, "
            "and fold it into one exponential."
        )
        return [
            Text(text),
            _one_request_table(work.variant.service),
            Formula(r"P_N = \frac{\left(\nu t\right)^N}{N!}\, e^{-\nu t}"),
            Formula(r"P(t) = \sum_N P_N\, p^N, \quad \sum_{N=0}^{\infty} \frac{x^N}{N!} = e^x"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "none": NumberField(_("Chance that no request comes"), PROBABILITY),
            "all": NumberField(_("Chance P(t) that no request is lost"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        service = work.variant.service
        return {"none": _none_key(service), "all": _all_key(service, work.version)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "If $N$ requests come, all are served with the chance $p^N$. Their number is random, "
            "so this is averaged over every $N$. Ask yourself whether a request is lost when none "
            "comes at all."
        )
        move = _(
            "Begin with the mean number of requests. For the first answer, put $N = 0$ into the "
            "formula for $P_N$: both $0!$ and any number to the power 0 are 1."
        )
        fold = _(
            "Take the factor that has no $N$ out of the sum. What is left is the series for "
            "$e^x$, so find its $x$ and add the two exponents."
        )
        series = r"P(t) = e^{-\nu t} \sum_{N=0}^{\infty} \frac{\left(\nu t p\right)^N}{N!}"
        return [
            Hint(idea, theory="stream"),
            Hint(move, [_mean_count(work.variant.service).begun()]),
            Hint(fold, [Formula(series)]),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        service = work.variant.service
        wrong_counts = {
            MultichannelCause.TIME_LEFT_OUT: service.stream.rate,
            MultichannelCause.WRONG_TIME: service.stream.rate * service.stream.service_time,
        }
        loss = Calculation("1 - p", _("the chance of losing one request"), 1 - _served(service))
        return {
            "count": Checkpoint(_mean_count(service), wrong_counts),
            "loss": Checkpoint(loss, {MultichannelCause.SERVED_FOR_LOST: _shown(service)}),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        service = work.variant.service
        count = _mean_count(service)
        fold = _(
            "If no request comes, none is lost, so the sum begins at $N = 0$. It is then the "
            "series for an exponential:"
        )
        return [
            count,
            Calculation(
                "P_0",
                _("the chance that no request comes"),
                exp(-count),
                PROBABILITY,
                answers=(self.id, "none"),
            ),
            Text(fold),
            Formula(r"e^{-a} \sum_{N=0}^{\infty} \frac{\left(a p\right)^N}{N!} = e^{-a}\, e^{a p}"),
            Calculation(
                "P(t)",
                _("the chance that no request is lost"),
                exp(-count * (1 - _served(service))),
                PROBABILITY,
                answers=(self.id, "all"),
            ),
        ]


def _shown(service: Service) -> float:
    """The chance of serving one request, as the task prints it."""
    return float(probability(served(service)).rounded)


def _served(service: Service) -> Quantity:
    meaning, box = _("the chance that one request is served"), (OneRequest.id, "request")
    return Quantity("p", meaning, _shown(service), PROBABILITY, answers=box)


def _mean_count(service: Service) -> Calculation:
    rate = Quantity(r"\nu", _("the rate of requests"), service.stream.rate, PER_HOUR)
    time = Quantity("t", _("the time of the stream"), service.stream.duration, HOUR)
    return Calculation("a", _("the mean number of requests"), rate * time)


def _one_request_table(service: Service) -> Table:
    shown = probability(_shown(service))
    rows: list[list[Cell]] = [[_("Chance p that one request is served"), shown]]
    caption = _("The chance of serving one request")
    return Table("one-request", caption, [_("Quantity"), _("Value")], rows)


def _none_key(service: Service) -> NumberKey:
    stream = service.stream
    value = math.exp(-stream.mean_count)
    mistakes = {
        MultichannelCause.SOME_REQUEST: 1 - value,
        MultichannelCause.SINGLE_REQUEST: stream.mean_count * value,
        MultichannelCause.POWER_SIGN: 1 / value,
        MultichannelCause.TIME_LEFT_OUT: math.exp(-stream.rate),
        MultichannelCause.WRONG_TIME: math.exp(-stream.rate * stream.service_time),
    }
    return NumberKey.of(value, PROBABILITY, mistakes)


def _all_key(service: Service, version: int) -> NumberKey:
    p, count = _shown(service), service.stream.mean_count
    value = math.exp(-count * (1 - p))
    mistakes = {
        MultichannelCause.NO_REQUESTS_LEFT_OUT: value - math.exp(-count),
        MultichannelCause.SERVED_FOR_LOST: math.exp(-count * p),
        MultichannelCause.SINGLE_REQUEST: p,
        MultichannelCause.POWER_SIGN: 1 / value,
        MultichannelCause.TIME_LEFT_OUT: math.exp(-service.stream.rate * (1 - p)),
    }
    if version == 1:  # Its devices lose so few requests that the power is about as good.
        return NumberKey.of(value, PROBABILITY, mistakes, [p**count])
    rough = {
        MultichannelCause.MEAN_FOR_NUMBER: p**count,
        MultichannelCause.MEAN_LOSSES: 1 - count * (1 - p),
    }
    return NumberKey.of(value, PROBABILITY, mistakes | rough)


def is_fit(variant: Variant) -> bool:
    """Enough requests are lost for the rough formulas to miss, and not too many."""
    loss = 1 - _shown(variant.service)
    return _LEAST_LOSS < loss < _MOST_LOSSES / variant.service.stream.mean_count
