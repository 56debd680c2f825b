"""Right answers and known mistakes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from engine import multichannel, request_stream
from engine.request_stream import Stage
from labs.kit import Cause, Mistake, NumberKey, gettext_noop, probability
from labs.kit.units import PER_HOUR, PROBABILITY
from labs.multichannel.variant import Service, Variant


class MultichannelCause(Cause):
    LINEAR = gettext_noop("The product λT is too rough here: use the exponential.")
    B_INCLUDED = gettext_noop("Parts B are repaired, so they cause no unrepairable failure.")
    LIMIT_COUNTED = gettext_noop("With exactly m channels lost, the system still works.")
    ONE_TERM = gettext_noop("This is the chance of exactly m + 1 failures, but there may be more.")
    REPAIR_IGNORED = gettext_noop(
        "This is the chance of no failure in the whole time, but the unit is repaired."
    )
    WRONG_ELEMENT = gettext_noop("These are the rates of part B, and the question is about unit C.")
    UNIT_COUNT = gettext_noop("Count the units C again: every k channels share one.")
    ELEMENT_FAILURES = gettext_noop("Not every failure of an element makes the system fail.")
    OUTAGES_IGNORED = gettext_noop(
        "The system also fails for short spells, until an element is repaired."
    )
    B_MISJUDGED = gettext_noop("Count the lost channels again for the time when B is under repair.")
    NOT_DIVIDED = gettext_noop("This is the number of failures: divide it by the time T.")
    SHORT_MISSION = gettext_noop("Divide by the whole time T, and not by a part of it.")
    FULL_OUTPUT = gettext_noop("A system that works with lost channels gives less than 1.")
    SERVICE_IGNORED = gettext_noop("A device must also last through the service time θ.")
    READINESS_IGNORED = gettext_noop("A device may already be under repair when a request comes.")
    ALL_CHANNELS = gettext_noop("A request takes only one channel of each feature.")
    EQUAL_SHARES = gettext_noop("The channels of X get different shares of the requests.")
    ONE_OF_EACH = gettext_noop("A request needs both analysers and every output device.")
    SOME_REQUEST = gettext_noop("This is the chance that at least one request comes.")
    NO_REQUESTS_LEFT_OUT = gettext_noop("If no request comes, none is lost: begin the sum at 0.")
    SERVED_FOR_LOST = gettext_noop("The exponent needs the chance of losing a request, 1 − p.")


@dataclass(frozen=True)
class Spell:
    """A stretch of the variant's history between two events."""

    start: float
    length: float
    output: float


def dead_channel(variant: Variant) -> NumberKey:
    system, duration = variant.system, variant.duration
    both = system.a_failure_rate + system.b_failure_rate
    return _probability(
        -math.expm1(-system.a_failure_rate * duration),
        Mistake(system.a_failure_rate * duration, MultichannelCause.LINEAR),
        Mistake(-math.expm1(-both * duration), MultichannelCause.B_INCLUDED),
    )


def dead_counts(variant: Variant) -> list[float]:
    """The chances that 0, 1, …, m + 1 parts A fail."""
    n, q = variant.system.channels, float(dead_channel(variant).value)
    return [
        math.comb(n, j) * q**j * (1 - q) ** (n - j) for j in range(variant.system.tolerated + 2)
    ]


def unrepairable(variant: Variant) -> NumberKey:
    system, duration = variant.system, variant.duration
    value = multichannel.unrepairable_probability(system, duration)
    with_b = replace(system, a_failure_rate=system.a_failure_rate + system.b_failure_rate)
    *_, at_limit, one_over = dead_counts(variant)
    return _probability(
        value,
        Mistake(value + at_limit, MultichannelCause.LIMIT_COUNTED),
        Mistake(one_over, MultichannelCause.ONE_TERM),
        Mistake(
            multichannel.unrepairable_probability(with_b, duration), MultichannelCause.B_INCLUDED
        ),
    )


def unit(variant: Variant) -> NumberKey:
    system = variant.system
    of_b = multichannel.unit_availability(system.b_failure_rate, system.b_repair_rate)
    never_fails = math.exp(-system.c_failure_rate * variant.duration)
    return _probability(
        multichannel.unit_availability(system.c_failure_rate, system.c_repair_rate),
        Mistake(never_fails, MultichannelCause.REPAIR_IGNORED),
        Mistake(of_b, MultichannelCause.WRONG_ELEMENT),
    )


def all_units(variant: Variant) -> NumberKey:
    system, one = variant.system, float(unit(variant).value)
    miscounts = (1, system.group, system.channels)
    return _probability(
        one**system.units,
        *(Mistake(one**count, MultichannelCause.UNIT_COUNT) for count in miscounts),
    )


def spells(variant: Variant) -> list[Spell]:
    history = variant.history
    ends = [*(change.time for change in history[1:]), variant.duration]
    return [
        Spell(change.time, end - change.time, float(variant.system.output(*change.state)))
        for change, end in zip(history, ends, strict=True)
    ]


def system_failures(variant: Variant) -> int:
    return sum(before.output > 0 == after.output for before, after in pairwise(spells(variant)))


def failure_frequency(variant: Variant) -> NumberKey:
    count, duration = system_failures(variant), variant.duration
    of_elements = sum(not event.repaired for event in variant.log)
    mistakes = [
        Mistake(of_elements / duration, MultichannelCause.ELEMENT_FAILURES),
        Mistake(1 / duration, MultichannelCause.OUTAGES_IGNORED),
        Mistake((3 if count == 2 else 2) / duration, MultichannelCause.B_MISJUDGED),
        Mistake(count, MultichannelCause.NOT_DIVIDED),
        Mistake(count / variant.log[-1].time, MultichannelCause.SHORT_MISSION),
    ]
    return NumberKey(count / duration, mistakes=mistakes).without_coinciding(PER_HOUR)


def availability(variant: Variant) -> NumberKey:
    uptime = sum(spell.length for spell in spells(variant) if spell.output)
    last_event = variant.log[-1].time
    return _probability(
        uptime / variant.duration,
        Mistake(last_event / variant.duration, MultichannelCause.OUTAGES_IGNORED),
        Mistake(uptime / last_event, MultichannelCause.SHORT_MISSION),
    )


def mean_output(variant: Variant) -> NumberKey:
    area = sum(spell.length * spell.output for spell in spells(variant))
    return _probability(
        area / variant.duration,
        Mistake(availability(variant).value, MultichannelCause.FULL_OUTPUT),
        Mistake(area / variant.log[-1].time, MultichannelCause.SHORT_MISSION),
    )


def feature_x(service: Service) -> NumberKey:
    evenly = [replace(channel, share=0.5) for channel in service.x_channels]
    mistake = Mistake(_served([evenly], service), MultichannelCause.EQUAL_SHARES)
    return _served_key([service.x_channels], service, mistake)


def one_request(service: Service) -> NumberKey:
    lone = [[service.analyser], [service.processor], [service.outlet]]
    mistake = Mistake(_served([*service.stages[:2], *lone], service), MultichannelCause.ONE_OF_EACH)
    return _served_key(service.stages, service, mistake)


def shown_one_request(service: Service) -> float:
    return float(probability(_served(service.stages, service)).rounded)


def no_requests(service: Service) -> NumberKey:
    value = math.exp(-service.stream.mean_count)
    return _probability(value, Mistake(1 - value, MultichannelCause.SOME_REQUEST))


def all_requests(service: Service) -> NumberKey:
    p, count = shown_one_request(service), service.stream.mean_count
    value = math.exp(-count * (1 - p))
    mistakes = [
        Mistake(value - math.exp(-count), MultichannelCause.NO_REQUESTS_LEFT_OUT),
        Mistake(math.exp(-count * p), MultichannelCause.SERVED_FOR_LOST),
    ]
    # Taking the mean number of requests for their number is off by about the tolerance.
    return NumberKey(value, [p**count], mistakes).without_coinciding(PROBABILITY)


def is_fit(variant: Variant) -> bool:
    """Each repair in the log ends before the next failure, and Q is not lost in 1 − ΣP."""
    in_order = all(before.time < after.time for before, after in pairwise(variant.log))
    return (
        in_order and multichannel.unrepairable_probability(variant.system, variant.duration) > 0.15
    )


def _probability(value: float, *mistakes: Mistake) -> NumberKey:
    return NumberKey(value, mistakes=mistakes).without_coinciding(PROBABILITY)


def _served(stages: Sequence[Stage], service: Service) -> float:
    return 1 - request_stream.request_loss(stages, service.stream.service_time)


def _served_key(stages: Sequence[Stage], service: Service, mistake: Mistake) -> NumberKey:
    """With the mistakes that any number of stages invites."""
    time = service.stream.service_time
    in_series = [[replace(device, share=1)] for stage in stages for device in stage]
    lasts = math.prod(
        sum(device.share * math.exp(-device.failure_rate * time) for device in stage)
        for stage in stages
    )
    return _probability(
        _served(stages, service),
        Mistake(1 - request_stream.request_loss(stages, 0), MultichannelCause.SERVICE_IGNORED),
        Mistake(lasts, MultichannelCause.READINESS_IGNORED),
        Mistake(_served(in_series, service), MultichannelCause.ALL_CHANNELS),
        mistake,
    )
