"""The same simulated instruments, with zeroing and without."""

from dataclasses import dataclass
from functools import partial

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import drift
from engine.sampling import Progress, part_of
from labs.drift.shared.instrument import Instrument
from labs.drift.shared.tables import comparison_table
from labs.drift.variant import Variant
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
from labs.kit.charts import level


@dataclass(frozen=True)
class Paths:
    free: drift.Simulated
    zeroed: drift.Simulated


class DriftPaths(RunStep[Variant, Paths]):
    id = "drift-paths"
    title = gettext_lazy("Simulating the drift")
    result_type = Paths

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform draws a normal rate for every link of every instrument, and follows the "
            "errors up to time $t$. It then follows the same instruments again, with zeroing."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"instruments": RunSizeField(_("Instruments to simulate"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"instruments": AnyAnswer("10000")}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Paths:
        own, size = work.variant.instrument, int(work.answers[self.id]["instruments"])
        follow = partial(drift.simulate, own.hourly, own.limit, instruments=size, seed=seed)
        return Paths(
            follow([*own.intervals, *own.period_ends], progress=part_of(progress, 0, 2)),
            follow(own.period_ends, own.zeroing, progress=part_of(progress, 1, 2)),
        )

    def outcome(self, work: Work[Variant]) -> list[Block]:
        own, found = work.variant.instrument, self.result(work)
        text = _(
            "With zeroing, an error can cross the limit and come back. The share of instruments "
            "that were beyond it at some moment up to $t$ is %(share)s."
        )
        margin = _(
            "The formula here is the normal law, by which the rates were drawn. Chebyshev's bound "
            "must hold for any law, so at the end of its interval the share is far below "
            "$\\alpha$: that margin is the price of not knowing the law."
        )
        return [
            *_paths(own, found.free, found.zeroed),
            _risks_table(own, found.free, found.zeroed),
            Text(margin),
            Text(text % {"share": Number(found.zeroed.crossed, decimals=4)}),
            _shares(own, found.free, found.zeroed),
        ]


def _risks_table(instrument: Instrument, free: drift.Simulated, zeroed: drift.Simulated) -> Table:
    """``free`` holds the two intervals first, and both runs end at the proposed one."""
    limit, (cautious, normal) = instrument.limit, instrument.intervals
    found = {
        _("At Chebyshev's interval"): (
            drift.error_at(instrument.hourly, cautious),
            free.outside[0],
        ),
        _("At the normal interval"): (drift.error_at(instrument.hourly, normal), free.outside[1]),
        _("At t, without zeroing"): (instrument.free_error, free.outside[-1]),
        _("At t, with zeroing"): (instrument.zeroed_error, zeroed.outside[-1]),
    }
    rows: list[list[Cell]] = [
        [moment, Number(error.normal_risk(limit), decimals=4), Number(share, decimals=4)]
        for moment, (error, share) in found.items()
    ]
    caption = _("The share of instruments beyond the limit")
    return comparison_table("risks", caption, rows)


def _paths(instrument: Instrument, free: drift.Simulated, zeroed: drift.Simulated) -> list[Chart]:
    """The two charts share their scale."""
    errors = [error for run in (free, zeroed) for path in run.paths for error in path]
    limit = instrument.limit
    scale = (min(errors) - limit / 20, max(*errors, limit) + limit / 20)

    def chart(name: str, caption: str, description: str, run: drift.Simulated) -> Chart:
        # One line goes out and back along each path: print would give separate ones a dash each.
        times = [*run.knots, *reversed(run.knots)] * len(run.paths)
        traced = [error for path in run.paths for error in (*path, *reversed(path))]
        series = [Series("", times, traced), level("Δ", limit, (0, instrument.time), tone=1)]
        x, y = Axis(_("Time, h")), Axis(_("Error, %"), limits=scale)
        return Chart(name, caption, description, x, y, series)

    return [
        chart(
            "free-paths",
            _("The first instruments, without zeroing"),
            _("Straight lines that fan out from zero, and a level line at the limit."),
            free,
        ),
        chart(
            "zeroed-paths",
            _("The same instruments, with zeroing"),
            _("Lines that jump at each zeroing, and rise more slowly on the whole."),
            zeroed,
        ),
    ]


def _shares(instrument: Instrument, free: drift.Simulated, zeroed: drift.Simulated) -> Chart:
    times, series = instrument.period_ends, []
    runs = ((_("Without zeroing"), None, free), (_("With zeroing"), instrument.zeroing, zeroed))
    for tone, (name, zeroing, run) in enumerate(runs):
        errors = [drift.error_at(instrument.hourly, time, zeroing) for time in times]
        series += [
            Series(name, times, [e.normal_risk(instrument.limit) for e in errors], tone=tone),
            Series("", times, run.outside[-len(times) :], "points", tone),
        ]
    return Chart(
        "shares",
        _("Beyond the limit at the end of each period: lines by formula, points simulated"),
        _("Two rising lines with points on them. The line with zeroing is the lower."),
        Axis(_("Time, h")),
        Axis("Q"),
        [*series, level("α", instrument.risk, (0, instrument.time))],
    )
