"""Many simulated histories of the system, beside the exact values."""

import math
from dataclasses import astuple, dataclass, replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine import multichannel
from engine.multichannel import Change, Indicators, Simulation
from engine.sampling import Progress, substream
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
from labs.multichannel.shared.system import SystemStep, timeline
from labs.multichannel.variant import Variant


@dataclass(frozen=True)
class Histories:
    """The exact curves are at the simulation's own times, and ``sample`` is one more history."""

    simulation: Simulation
    exact: Indicators
    exact_output: tuple[float, ...]
    exact_availability: tuple[float, ...]
    sample: tuple[Change, ...]


class ManyHistories(SystemStep, RunStep[Variant, Histories]):
    id = "simulation"
    title = gettext_lazy("Simulating many histories")
    result_type = Histories

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform draws histories event by event, does for each what you did for one, "
            "and takes the means. It also works out their exact values."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"histories": RunSizeField(_("Number of histories"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"histories": AnyAnswer("1000")}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Histories:
        histories = int(work.answers[self.id]["histories"])
        return _simulate_system(work.variant, histories, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found = self.result(work)
        return [
            timeline(work.variant, found.sample, "drawn", _("One simulated history")),
            _indicators_table(found),
            _output_chart(found),
        ]


def _simulate_system(variant: Variant, histories: int, seed: int, progress: Progress) -> Histories:
    system, duration = variant.system, variant.duration
    found = multichannel.simulate(
        system, duration, histories=histories, seed=substream(seed, 0), progress=progress
    )
    return Histories(
        found,
        multichannel.indicators(system, duration),
        tuple(multichannel.output_at(system, found.times).tolist()),
        tuple(multichannel.availability_at(system, found.times).tolist()),
        multichannel.draw_history(system, duration, seed=substream(seed, 1)),
    )


def indicator_names() -> list[str]:
    return [
        pgettext("multichannel", "Mean output"),
        pgettext("multichannel", "Availability"),
        _("Failure frequency ω, per 1000 h"),
        _("Mean repair time, h"),
        _("Chance Q of an unrepairable failure"),
    ]


def shown_indicators(found: Histories) -> tuple[list[Number], list[Number]]:
    """The exact and the simulated ones, with the digits that the run's table gives them."""
    rows = _figures(found)
    return (
        [Number(exact, 4) for exact, _estimate, _margin in rows],
        [Number(estimate, decimals=_places(margin)) for _exact, estimate, margin in rows],
    )


def _figures(found: Histories) -> list[tuple[float, float, float]]:
    """Each indicator's exact value, estimate and margin."""
    # Per hour, the frequency and its margin are too long for a phone's screen.
    columns = (
        astuple(replace(column, failure_frequency=1000 * column.failure_frequency))
        for column in (found.exact, found.simulation.estimates, found.simulation.margins)
    )
    return [*zip(*columns, strict=True)]


def _indicators_table(found: Histories) -> Table:
    simulation = found.simulation
    rows: list[list[Cell]] = [
        [name, Number(exact, 4), _with_margin(estimate, margin)]
        for name, (exact, estimate, margin) in zip(indicator_names(), _figures(found), strict=True)
    ]
    caption = _("Indicators over %(count)s histories, with margins at 95 %% confidence")
    columns = [
        _("Quantity"),
        pgettext("multichannel", "Exact"),
        pgettext("multichannel", "Simulation"),
    ]
    return Table("indicators", caption % {"count": Number(simulation.histories)}, columns, rows)


def _output_chart(found: Histories) -> Chart:
    times, simulated = found.simulation.times, found.simulation.output
    return Chart(
        "output",
        _("Output and availability as time goes on"),
        _("Both fall from 1, the output sooner. The simulated points follow the exact curve."),
        Axis(_("t, h")),
        Axis("K(t)", limits=(min(*simulated, *found.exact_output) - 0.05, 1.02)),
        [
            Series(_("Output, exact"), times, found.exact_output),
            Series(_("Output, simulated"), times, simulated, "points", tone=1),
            Series(_("Availability, exact"), times, found.exact_availability, "dashed", tone=2),
        ],
    )


def _with_margin(estimate: float | None, margin: float | None) -> str:
    if estimate is None or margin is None:
        return "—"
    places = _places(margin)
    return f"{Number(estimate, decimals=places)} ±\u00a0{Number(margin, decimals=places)}"


def _places(margin: float) -> int:
    return 1 - math.floor(math.log10(margin)) if margin else 4
