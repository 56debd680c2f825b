"""Where the system's time is lost, and the conclusions."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine.multichannel import Indicators
from labs.kit import Block, Cell, Conclusions, Number, Table, Work
from labs.multichannel.steps.simulation import ManyHistories
from labs.multichannel.variant import Variant


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Do the simulated indicators agree with the exact ones? Which elements cause most of the "
        "multichannel system's failures, and which most of its lost time? Up to what rate of "
        "requests would you trust the formula for P(t), and why?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        return [downtime_table(ManyHistories().result(work).exact, work.variant.duration)]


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
