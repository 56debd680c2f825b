"""The tables and charts of the multichannel system."""

import math
from collections.abc import Sequence
from dataclasses import astuple
from itertools import pairwise

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine.multichannel import Change, Indicators
from labs.kit import Axis, Block, Cell, Chart, Number, Series, Table, charts
from labs.multichannel import keys
from labs.multichannel.drawings import system_drawing
from labs.multichannel.runs import Histories
from labs.multichannel.variant import Variant


def system_data(variant: Variant) -> list[Block]:
    system = variant.system
    sizes: list[list[Cell]] = [
        [_("Channels n"), Number(system.channels)],
        [_("Channels that share a unit C, k"), Number(system.group)],
        [_("Channels that may be lost, m"), Number(system.tolerated)],
        [_("Time of work T, h"), Number(variant.duration)],
    ]
    rates: list[list[Cell]] = [
        ["A", Number(system.a_failure_rate), "—"],
        ["B", Number(system.b_failure_rate), Number(system.b_repair_rate)],
        ["C", Number(system.c_failure_rate), Number(system.c_repair_rate)],
    ]
    columns = [_("Element"), _("λ, 1/h"), _("μ, 1/h")]
    return [
        system_drawing(system),
        Table("sizes", _("The system's size and time of work"), [_("Quantity"), _("Value")], sizes),
        Table("rates", _("The elements' rates of failure and repair"), columns, rates),
    ]


def dead_counts_table(variant: Variant) -> Table:
    rows = [[Number(j), Number(p, 4)] for j, p in enumerate(keys.dead_counts(variant)[:-1])]
    caption = _("The chance that exactly j parts A fail")
    return Table("dead-counts", caption, ["j", pgettext("multichannel", "Probability")], rows)


def log_table(variant: Variant) -> Table:
    words = {False: pgettext("multichannel", "failure"), True: pgettext("multichannel", "repaired")}
    rows: list[list[Cell]] = [
        [Number(event.time, decimals=1), event.element, words[event.repaired]]
        for event in variant.log
    ]
    columns = [_("t, h"), _("Element"), pgettext("multichannel", "Event")]
    return Table("log", _("The log of one history"), columns, rows)


def spells_table(variant: Variant) -> Table:
    rows = [
        [
            Number(spell.start, decimals=1),
            Number(spell.length, decimals=1),
            Number(spell.output, decimals=4),
            Number(spell.length * spell.output, decimals=2),
        ]
        for spell in keys.spells(variant)
    ]
    columns = [_("t, h"), _("Δt, h"), "K", _("K·Δt, h")]
    return Table("spells", _("The output from each event to the next"), columns, rows)


def timeline(variant: Variant, history: Sequence[Change], name: str, caption: str) -> Chart:
    """Channels out of use, with each failure marked. A failed C takes its whole group."""
    system, duration = variant.system, variant.duration

    def lost(change: Change) -> int:
        return change.state.dead + change.state.repairing + system.group * change.state.units_down

    times, counts = [change.time for change in history], [lost(change) for change in history]
    series = [
        Series("", [*times, duration], [*counts, counts[-1]], "steps"),
        charts.level(_("Limit m"), system.tolerated, (0, duration)),
    ]
    for place, (element, tone) in enumerate(zip("ABC", (0, 3, 1), strict=True)):
        if failures := [b for a, b in pairwise(history) if b.state[place] > a.state[place]]:
            label = _("%(element)s fails") % {"element": element}
            x, y = [change.time for change in failures], [lost(change) for change in failures]
            series.append(Series(label, x, y, "points", tone))
    return Chart(
        name,
        caption,
        _(
            "A failure of A is a step up for good, and one of B or C is a short spike. A failed C "
            "is drawn as k more channels. Above the limit, the system has failed."
        ),
        Axis(_("t, h")),
        Axis(_("Lost channels"), limits=(0, max(*counts, 4) + 1)),
        series,
    )


def indicators_table(found: Histories) -> Table:
    names = [
        pgettext("multichannel", "Mean output"),
        pgettext("multichannel", "Availability"),
        _("Failure frequency ω, 1/h"),
        _("Mean repair time, h"),
        _("Chance Q of an unrepairable failure"),
    ]
    simulation = found.simulation
    figures = map(astuple, (found.exact, simulation.estimates, simulation.margins))
    rows: list[list[Cell]] = [
        [name, Number(exact, 4), _with_margin(estimate, margin)]
        for name, exact, estimate, margin in zip(names, *figures, strict=True)
    ]
    caption = _("Indicators, with margins at 95 %% confidence. Histories: %(count)s")
    columns = [
        _("Quantity"),
        pgettext("multichannel", "Exact"),
        pgettext("multichannel", "Simulation"),
    ]
    return Table("indicators", caption % {"count": Number(simulation.histories)}, columns, rows)


def output_chart(found: Histories) -> Chart:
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


def downtime_table(exact: Indicators, duration: float) -> Table:
    repairs = exact.failure_frequency * duration - exact.unrepairable
    in_repair = repairs * (exact.mean_repair_time or 0)
    for_good = (1 - exact.availability) * duration - in_repair
    rows: list[list[Cell]] = [
        [_("Repairable"), Number(repairs, 3), Number(in_repair, 3)],
        [_("Unrepairable"), Number(exact.unrepairable, 3), Number(for_good, 3)],
    ]
    caption = _("The multichannel system's failures, on average over the time T")
    columns = [pgettext("multichannel", "Failures"), _("How many"), _("Time lost, h")]
    return Table("downtime", caption, columns, rows)


def _with_margin(estimate: float | None, margin: float | None) -> str:
    if estimate is None or margin is None:
        return "—"
    places = 1 - math.floor(math.log10(margin)) if margin else 4
    return f"{Number(estimate, decimals=places)} ±\u00a0{Number(margin, decimals=places)}"
