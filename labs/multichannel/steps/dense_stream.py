"""The simulation of streams, with a prediction for the densest by counting outages."""

import math
from dataclasses import dataclass

from django.utils.translation import gettext as _

from engine import request_stream
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Table,
    Text,
    Work,
)
from labs.kit.expressions import exp
from labs.kit.units import HOUR, PER_HOUR, PROBABILITY
from labs.multichannel.causes import MultichannelCause
from labs.multichannel.steps.streams import DENSITIES, Streams
from labs.multichannel.variant import Service, Variant

_DENSEST = DENSITIES[-1]
_CLEAR = 0.021
"""A slip that moves b by this much moves P′ by over twice the tolerance."""


@dataclass(frozen=True)
class Outages:
    """The lines of the working. All but the last two are about the processor."""

    idle: Calculation
    in_time: Calculation
    harmless: Calculation
    count: Calculation
    harmful: Calculation
    served: Calculation


class DenseStream(Streams):
    id = "dense-stream"
    hand = True
    since, until = 2, None

    def task(self, work: Work[Variant]) -> list[Block]:
        service = work.variant.service
        text = _(
            "First predict the result for the densest stream, at %(times)s times your rate, by "
            "counting outages. An outage is harmless if no request is in service when it starts, "
            "and the repair ends before the next one comes. Find the chance $h$ of that for the "
            "processor O. It has $\\lambda \\mu t / (\\lambda + \\mu)$ outages on average: add the "
            "harmful ones to those of the other devices to get $b$. Then find the chance $P'$ "
            "that no request is lost."
        )
        rows: list[list[Cell]] = [
            [_("Rate of requests ν′, 1/h"), _rate(service).printed()],
            [_("Mean number b₀ of the other devices' harmful outages"), _others(service).printed()],
        ]
        return [
            *super().task(work),
            Text(text % {"times": _DENSEST}),
            Table("dense", _("The densest stream"), [_("Quantity"), _("Value")], rows),
            Formula(r"h = e^{-\nu' \theta} \frac{\mu}{\mu + \nu'}, \quad P' = e^{-b}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "harmless": NumberField(_("Chance h that an outage of O is harmless"), PROBABILITY),
            "served": NumberField(_("Chance P′ that no request is lost"), PROBABILITY),
            **super().fields(work),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        service = work.variant.service
        lines, others = _outages(service), float(_others(service))
        count, harmless = float(lines.count), float(lines.harmless)
        rate, repair = service.stream.rate, service.processor.repair_rate
        at_own_rate = math.exp(-rate * service.stream.service_time) * repair / (repair + rate)
        wrong_harmless = {
            MultichannelCause.ONE_CONDITION: float(lines.in_time),
            MultichannelCause.REPAIR_IN_TIME: float(lines.idle),
            MultichannelCause.SPARSE_RATE: at_own_rate,
        }
        wrong_served = {
            MultichannelCause.HARMLESS_COUNTED: math.exp(-others - count * harmless),
            MultichannelCause.EVERY_OUTAGE: math.exp(-others - count),
            MultichannelCause.OUTAGES_LEFT_OUT: math.exp(-others),
            MultichannelCause.OTHERS_LEFT_OUT: math.exp(-count * (1 - harmless)),
            MultichannelCause.LOSSES_INDEPENDENT: request_stream.all_served(
                service.stages, service.denser(_DENSEST)
            ),
            MultichannelCause.POWER_SIGN: 1 / float(lines.served),
        }
        return {
            "harmless": NumberKey.of(harmless, PROBABILITY, wrong_harmless),
            "served": NumberKey.of(float(lines.served), PROBABILITY, wrong_served),
            **super().keys(work),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "One outage spoils a history just as much whether it loses one request or five. So "
            "count the outages that lose any: they are the share $1 - h$ of all. They come at "
            "random, like the requests, and you need the chance that there is none."
        )
        move = _(
            "Take $\\lambda$ and $\\mu$ from row O of the table. Begin with the two factors of $h$."
        )
        lines = _outages(work.variant.service)
        return [Hint(idea, theory="dense"), Hint(move, [lines.idle.begun(), lines.in_time.begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        service = work.variant.service
        lines = _outages(service)
        per_hour = float(lines.count) / service.stream.duration
        return {
            "idle": Checkpoint(lines.idle),
            "in_time": Checkpoint(lines.in_time),
            "outages": Checkpoint(lines.count, {MultichannelCause.PER_HOUR_ONLY: per_hour}),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        return [*vars(_outages(work.variant.service)).values()]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*self.solution(work), *super().outcome(work)]


def is_fit(variant: Variant) -> bool:
    """It shows in P′ whether the processor's harmful outages are counted, or others, or none."""
    lines = _outages(variant.service)
    harmless = float(lines.harmless)
    return float(lines.count) * min(harmless, 1 - harmless, abs(1 - 2 * harmless)) > _CLEAR


def _rate(service: Service) -> Quantity:
    meaning = _("the rate of requests in the densest stream")
    return Quantity(r"\nu'", meaning, service.denser(_DENSEST).rate, PER_HOUR)


def _others(service: Service) -> Quantity:
    stream = service.denser(_DENSEST)
    whole, processor = (
        request_stream.all_served_by_outages(stages, stream)
        for stages in (service.stages, [[service.processor]])
    )
    meaning = _("the mean number of the other devices' harmful outages")
    return Quantity("b_0", meaning, Number(math.log(processor / whole), 5))


def _outages(service: Service) -> Outages:
    device, stream, rate = service.processor, service.stream, _rate(service)
    failure = Quantity(r"\lambda", _("the device's failure rate"), device.failure_rate, PER_HOUR)
    repair = Quantity(r"\mu", _("the device's repair rate"), device.repair_rate, PER_HOUR)
    theta = Quantity(r"\theta", _("the service time"), stream.service_time, HOUR)
    time = Quantity("t", _("the time of the stream"), stream.duration, HOUR)
    idle = Calculation(
        "h_1", _("the chance that no request is in service"), exp(-rate * theta), PROBABILITY
    )
    in_time = Calculation(
        "h_2",
        _("the chance that the repair ends before the next request"),
        repair / (repair + rate),
        PROBABILITY,
    )
    harmless = Calculation(
        "h",
        _("the chance that an outage of the processor is harmless"),
        idle * in_time,
        PROBABILITY,
        answers=(DenseStream.id, "harmless"),
    )
    count = Calculation(
        "z",
        _("the mean number of the processor's outages"),
        failure * repair * time / (failure + repair),
    )
    harmful = Calculation(
        "b", _("the mean number of all harmful outages"), _others(service) + count * (1 - harmless)
    )
    served = Calculation(
        "P'",
        _("the chance that no request is lost"),
        exp(-harmful),
        PROBABILITY,
        answers=(DenseStream.id, "served"),
    )
    return Outages(idle, in_time, harmless, count, harmful, served)
