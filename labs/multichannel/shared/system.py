"""The multichannel system as its steps show it: the given data, and a history in time."""

from collections.abc import Sequence
from itertools import pairwise

from django.utils.translation import gettext as _

from engine.multichannel import Change
from labs.kit import Axis, Block, Cell, Chart, Number, Quantity, Series, Step, Table, Work
from labs.kit.charts import level
from labs.kit.units import HOUR
from labs.multichannel.shared.drawings import system_drawing
from labs.multichannel.variant import Variant


class SystemStep(Step[Variant]):
    def given(self, work: Work[Variant]) -> list[Block]:
        return _system_data(work.variant)


def channels(variant: Variant) -> Quantity:
    return Quantity("n", _("the number of channels"), variant.system.channels)


def time_of_work(variant: Variant) -> Quantity:
    return Quantity("T", _("the time of work"), variant.duration, HOUR)


def _system_data(variant: Variant) -> list[Block]:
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
        Table("rates", _("The elements' failure rates λ and repair rates μ"), columns, rates),
    ]


def timeline(variant: Variant, history: Sequence[Change], name: str, caption: str) -> Chart:
    """Channels out of use, with each failure marked. A failed C takes its whole group."""
    system, duration = variant.system, variant.duration

    def lost(change: Change) -> int:
        return change.state.dead + change.state.repairing + system.group * change.state.units_down

    times, counts = [change.time for change in history], [lost(change) for change in history]
    series = [
        Series("", [*times, duration], [*counts, counts[-1]], "steps"),
        level(_("Limit m"), system.tolerated, (0, duration)),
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
