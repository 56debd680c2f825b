"""Simulated streams of requests, from the variant's own to a far denser one."""

import math
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine import request_stream
from engine.sampling import Progress, part_of, substream
from labs.kit import (
    AnyAnswer,
    Axis,
    Block,
    Cell,
    Chart,
    Field,
    Key,
    Number,
    RunSizeField,
    RunStep,
    Series,
    Table,
    Text,
    Work,
)
from labs.multichannel.shared.service import ServiceStep
from labs.multichannel.variant import Service, Variant

DENSITIES = (1, 3, 10, 30)
_CURVE_POINTS = 16


@dataclass(frozen=True)
class Trial:
    """In ``served`` histories, a stream ``density`` times the variant's lost no request."""

    density: int
    served: int


@dataclass(frozen=True)
class Trials:
    histories: int
    trials: tuple[Trial, ...]


class Streams(ServiceStep, RunStep[Variant, Trials]):
    """The run alone, as version 1 has it. ``DenseStream`` puts a question before it."""

    id = "streams"
    until: int | None = 1
    title = gettext_lazy("Simulating streams of requests")
    result_type = Trials

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform draws the devices' failures and repairs and the requests, and counts "
            "the histories that lose no request. It does so for your stream and for denser ones, "
            "where one outage can lose several requests."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"histories": RunSizeField(_("Number of histories"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"histories": AnyAnswer("1000")}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Trials:
        histories = int(work.answers[self.id]["histories"])
        return simulate_streams(work.variant.service, histories, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        service, found = work.variant.service, self.result(work)
        return [
            _trials_table(service, found),
            _trials_chart(service, found),
        ]


def simulate_streams(service: Service, histories: int, seed: int, progress: Progress) -> Trials:
    trials = []
    for index, density in enumerate(DENSITIES):
        served = request_stream.simulate(
            service.stages,
            service.denser(density),
            histories=histories,
            seed=substream(seed, index),
            progress=part_of(progress, index, len(DENSITIES)),
        )
        trials.append(Trial(density, served))
    return Trials(histories, tuple(trials))


def _trials_table(service: Service, found: Trials) -> Table:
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
        "over %(count)s simulated histories, with margins at 95 %% confidence"
    )
    columns = [_("ν, 1/h"), "P", "P′", pgettext("multichannel", "Simulation")]
    return Table("trials", caption % {"count": Number(found.histories)}, columns, rows)


def _trials_chart(service: Service, found: Trials) -> Chart:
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
