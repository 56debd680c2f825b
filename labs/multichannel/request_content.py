"""The tables and chart of the system that serves requests."""

import math

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import request_stream
from labs.kit import Axis, Block, Cell, Chart, Number, Series, Table, probability
from labs.multichannel import keys
from labs.multichannel.drawings import service_drawing
from labs.multichannel.runs import Trials
from labs.multichannel.variant import Service

_CURVE_POINTS = 16


def service_data(service: Service) -> list[Block]:
    devices: list[list[Cell]] = [
        [", ".join(names), Number(kind.failure_rate), Number(kind.repair_rate), Number(kind.share)]
        for names, kind in service.kinds.items()
    ]
    stream: list[list[Cell]] = [
        [_("Rate of requests ν, 1/h"), Number(service.stream.rate)],
        [_("Time of the stream t, h"), Number(service.stream.duration)],
        [_("Service time θ, h"), Number(service.stream.service_time)],
    ]
    caption = _("Each device's rates, and the share w of requests that need it")
    return [
        service_drawing(service),
        Table("devices", caption, [_("Device"), _("λ, 1/h"), _("μ, 1/h"), "w"], devices),
        Table("stream", _("The stream of requests"), [_("Quantity"), _("Value")], stream),
    ]


def chances_table(service: Service) -> Table:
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


def one_request_table(service: Service) -> Table:
    shown = probability(keys.shown_one_request(service))
    rows: list[list[Cell]] = [[_("Chance p that one request is served"), shown]]
    caption = _("The chance of serving one request")
    return Table("one-request", caption, [_("Quantity"), _("Value")], rows)


def trials_table(service: Service, found: Trials) -> Table:
    rows: list[list[Cell]] = []
    for trial in found.trials:
        stream, share = service.denser(trial.density), trial.served / found.histories
        margin = 1.96 * math.sqrt(share * (1 - share) / found.histories)
        rows.append(
            [
                Number(stream.rate),
                Number(request_stream.all_served(service.stages, stream), decimals=3),
                Number(request_stream.all_served_by_outages(service.stages, stream), decimals=3),
                f"{Number(share, decimals=3)} ±\u00a0{Number(margin, decimals=3)}",
            ]
        )
    caption = _(
        "The chance of serving all requests: by the formula (P), by counting outages (P′), and "
        "simulated, with margins at 95 %% confidence. Histories: %(count)s"
    )
    columns = [_("ν, 1/h"), "P", "P′", pgettext("multichannel", "Simulation")]
    return Table("trials", caption % {"count": Number(found.histories)}, columns, rows)


def trials_chart(service: Service, found: Trials) -> Chart:
    densities = np.linspace(1, found.trials[-1].density, _CURVE_POINTS).tolist()
    streams = [service.denser(density) for density in densities]
    rates, stages = [stream.rate for stream in streams], service.stages
    by_formula = [request_stream.all_served(stages, stream) for stream in streams]
    by_outages = [request_stream.all_served_by_outages(stages, stream) for stream in streams]
    simulated = Series(
        pgettext("multichannel", "Simulation"),
        [service.denser(trial.density).rate for trial in found.trials],
        [trial.served / found.histories for trial in found.trials],
        "points",
        tone=1,
    )
    return Chart(
        "densities",
        _("The chance of serving all requests, against their rate"),
        _("For rare requests all three agree. For frequent ones the formula lies lowest."),
        Axis(_("ν, 1/h")),
        Axis("P(t)", limits=(0, 1)),
        [
            Series(_("P, by the formula"), rates, by_formula),
            Series(_("P′, by outages"), rates, by_outages, "dashed", tone=2),
            simulated,
        ],
    )
