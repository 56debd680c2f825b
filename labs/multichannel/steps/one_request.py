"""The chance that the second system serves one request."""

import math
from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import request_stream
from engine.request_stream import Stage
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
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
from labs.multichannel.variant import Service, Variant


class OneRequest(ServiceStep):
    id = "one-request"
    title = gettext_lazy("The chance of serving one request")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        system = _(
            "The second system serves requests, and all its devices can be repaired. A request "
            "has two features, X and Y. Each feature takes one of its two channels, and $w$ is "
            "the share of requests that take a given channel. A request also needs both analysers "
            "U, the processor O and every output device V. Each device $i$ on its way must work "
            "when it comes, and last through the service time $\\theta$."
        )
        question = _(
            "Find the chance $p_X$ that feature X gets through its channel, and the chance $p$ "
            "that the request is served. Keep six decimal places."
        )
        ready = [_supplied_table(work.variant.service)] if _is_short(work) else []
        return [
            Text(system),
            Formula(r"p_i = \frac{\mu_i}{\lambda_i + \mu_i}\, e^{-\lambda_i \theta}"),
            Text(question),
            Formula(r"p_X = w_{X1}\, p_{X1} + w_{X2}\, p_{X2}"),
            *ready,
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "feature": NumberField(_("Chance that feature X gets through"), PROBABILITY),
            "request": NumberField(_("Chance p that one request is served"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        service = work.variant.service
        return {"feature": _feature_key(service), "request": _request_key(service)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Each device has its own chance $p_i$. Where a request takes one device or another, "
            "average their chances with the shares $w$. Where it needs one device and another, "
            "multiply their chances."
        )
        move = _("Begin with channel X1, and do the same wherever $p_i$ is not given.")
        rest = _(
            "The two channels of Y are alike, so their average is the chance $p_Y$ of either one. "
            "Every analyser and every output device is a factor of its own."
        )
        service = work.variant.service
        return [
            Hint(idea, theory="request"),
            Hint(move, [_chances(service)["X1"].begun()]),
            Hint(rest, [Formula(rf"p = p_X\, p_Y\, p_U^2\, p_O\, p_V^{service.outlets}")]),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        service, points = work.variant.service, {}
        for (name, chance), device in zip(
            _chances(service).items(), service.kinds.values(), strict=True
        ):
            ready = 1 - device.unavailability
            mistakes = {
                MultichannelCause.SERVICE_IGNORED: ready,
                MultichannelCause.READINESS_IGNORED: float(chance) / ready,
                MultichannelCause.WRONG_TIME: 1 - device.loss(service.stream.duration),
            }
            if name.startswith("X") or not _is_short(work):
                points[f"device_{name.lower()}"] = Checkpoint(chance, mistakes)
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        service = work.variant.service
        p = _chances(service)
        meaning = _("the shares of requests that take each channel")
        first, second = (
            Quantity(f"w_{{X{number}}}", meaning, channel.share)
            for number, channel in enumerate(service.x_channels, 1)
        )
        feature = Calculation(
            "p_X",
            _("the chance that feature X gets through"),
            first * p["X1"] + second * p["X2"],
            PROBABILITY,
            answers=(self.id, "feature"),
        )
        note = _(
            "The two channels of Y are alike, so feature Y gets through with the chance of "
            "either one. The analysers and the output devices are all needed, so each of them is "
            "a factor."
        )
        whole = Calculation(
            "p",
            _("the chance that one request is served"),
            feature * p["Y"] * p["U"] ** 2 * p["O"] * p["V"] ** service.outlets,
            PROBABILITY,
            answers=(self.id, "request"),
        )
        tables = [] if _is_short(work) else [_chances_table(service)]
        return [p["X1"], p["X2"], *tables, feature, Text(note), whole]


def served(service: Service, stages: Sequence[Stage] = ()) -> float:
    """The chance that a request gets through these stages, or else through all."""
    return 1 - request_stream.request_loss(stages or service.stages, service.stream.service_time)


def _is_short(work: Work[Variant]) -> bool:
    """In version 1 the student works out every device, and not just the channels of X."""
    return work.version >= 2


def _chances(service: Service) -> dict[str, Calculation]:
    """Each kind of device's chance of serving a request, by the subscript of its symbols."""
    meanings = {
        "X1": _("the chance that channel X1 serves a request"),
        "X2": _("the chance that channel X2 serves a request"),
        "Y": _("the chance that a channel of Y serves a request"),
        "U": _("the chance that one analyser serves a request"),
        "O": _("the chance that the processor serves a request"),
        "V": _("the chance that one output device serves a request"),
    }
    time = Quantity(r"\theta", _("the service time"), service.stream.service_time, HOUR)
    chances = {}
    for (name, meaning), device in zip(meanings.items(), service.kinds.values(), strict=True):
        failure = Quantity(
            r"\lambda", _("the device's failure rate"), device.failure_rate, PER_HOUR
        )
        repair = Quantity(r"\mu", _("the device's repair rate"), device.repair_rate, PER_HOUR)
        chance = repair / (failure + repair) * exp(-failure * time)
        chances[name] = Calculation(f"p_{{{name}}}", meaning, chance, PROBABILITY)
    return chances


def _supplied_table(service: Service) -> Table:
    rows: list[list[Cell]] = [
        [", ".join(names), probability(1 - kind.loss(service.stream.service_time))]
        for names, kind in service.kinds.items()
        if not names[0].startswith("X")
    ]
    caption = _("The chance p of each other device, already worked out")
    return Table("supplied", caption, [_("Device"), "p"], rows)


def _chances_table(service: Service) -> Table:
    rows: list[list[Cell]] = [
        [
            ", ".join(names),
            probability(1 - kind.unavailability),
            probability(1 - kind.loss(service.stream.service_time)),
        ]
        for names, kind in service.kinds.items()
    ]
    caption = _("Each device's availability, and its chance p of serving a request")
    return Table("chances", caption, [_("Device"), "μ/(λ + μ)", "p"], rows)


def _feature_key(service: Service) -> NumberKey:
    return _key(service, [service.x_channels], _wrong_features(service))


def _request_key(service: Service) -> NumberKey:
    x, y, *shared = service.stages
    lone = [[service.analyser], [service.processor], [service.outlet]]
    but_x = served(service, [y, *shared])
    mistakes = [
        Mistake(served(service, [x, y, *lone]), MultichannelCause.ONE_OF_EACH),
        Mistake(
            served(service, [*_in_series([x]), y, *shared]), MultichannelCause.CHANNELS_MULTIPLIED
        ),
        Mistake(
            served(service, [x, *_in_series([y]), *shared]), MultichannelCause.CHANNELS_MULTIPLIED
        ),
        *(replace(slip, value=slip.value * but_x) for slip in _wrong_features(service)),
        *(
            Mistake(served(service) / served(service, [stage]), MultichannelCause.DEVICE_LEFT_OUT)
            for stage in service.stages
        ),
    ]
    return _key(service, service.stages, mistakes)


def _wrong_features(service: Service) -> list[Mistake]:
    """The wrong ways to join the two channels of X."""
    w1, w2 = (channel.share for channel in service.x_channels)
    p1, p2 = (1 - channel.loss(service.stream.service_time) for channel in service.x_channels)
    return [
        Mistake((p1 + p2) / 2, MultichannelCause.EQUAL_SHARES),
        Mistake(w1 * p1 * w2 * p2, MultichannelCause.CHANNELS_MULTIPLIED),
        Mistake(w2 * p1 + w1 * p2, MultichannelCause.SHARES_SWAPPED),
        Mistake(1 - (1 - p1) * (1 - p2), MultichannelCause.SPARE_CHANNEL),
        Mistake(p1 + p2, MultichannelCause.SHARES_LEFT_OUT),
    ]


def _in_series(stages: Sequence[Stage]) -> list[Stage]:
    return [[replace(device, share=1)] for stage in stages for device in stage]


def _key(service: Service, stages: Sequence[Stage], own: Sequence[Mistake]) -> NumberKey:
    """With the mistakes that any number of stages invites."""
    stream = service.stream
    lasts = math.prod(
        sum(device.share * math.exp(-device.failure_rate * stream.service_time) for device in stage)
        for stage in stages
    )
    whole_time = 1 - request_stream.request_loss(stages, stream.duration)
    mistakes = [
        Mistake(1 - request_stream.request_loss(stages, 0), MultichannelCause.SERVICE_IGNORED),
        Mistake(lasts, MultichannelCause.READINESS_IGNORED),
        Mistake(served(service, _in_series(stages)), MultichannelCause.ALL_CHANNELS),
        *own,
        Mistake(whole_time, MultichannelCause.WRONG_TIME),
    ]
    return NumberKey(served(service, stages), mistakes=mistakes).without_coinciding(PROBABILITY)
