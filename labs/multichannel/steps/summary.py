"""Where the system's time is lost, and the conclusions."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import request_stream
from engine.multichannel import Indicators
from labs.kit import Block, Cell, Conclusions, Number, Table, Words, Work
from labs.multichannel.steps.dense_stream import DenseStream
from labs.multichannel.steps.downtime import both_losses
from labs.multichannel.steps.simulation import ManyHistories, shown_indicators
from labs.multichannel.steps.streams import Streams
from labs.multichannel.variant import Variant


class Summary(Conclusions[Variant]):
    def questions(self, work: Work[Variant]) -> list[Words]:
        found, service = ManyHistories().result(work), work.variant.service
        exact, simulated = shown_indicators(found)
        _exact, losses = both_losses(work)
        trials = (Streams() if work.version == 1 else DenseStream()).result(work)
        densest = trials.trials[-1]
        by_formula = request_stream.all_served(service.stages, service.denser(densest.density))
        figures = {
            "exact": exact[-1],
            "simulated": simulated[-1],
            "histories": Number(found.simulation.histories),
            "repairable": losses.repairable.printed(),
            "share": losses.share.printed(),
            "formula": Number(by_formula, decimals=3),
            "served": Number(densest.served / trials.histories, decimals=3),
        }
        questions = (
            _(
                "Your calculation gave Q = %(exact)s, and %(histories)s simulated histories gave "
                "%(simulated)s. How do you tell whether the two agree, and how would you make the "
                "simulation more precise?"
            ),
            _(
                "In your simulation a history has %(repairable)s repairable failures on average, "
                "and they take %(share)s %% of the time lost. Which elements would you improve "
                "first to raise the system's availability, and why?"
            ),
            _(
                "For your densest stream the formula gave P = %(formula)s, and the simulation "
                "%(served)s. Why do they differ, and up to what rate would you trust the formula?"
            ),
        )
        return [question % figures for question in questions]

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
    caption = _("The multichannel system's failures over the time T: the exact means")
    columns = [pgettext("multichannel", "Failures"), _("How many"), _("Time lost, h")]
    return Table("downtime", caption, columns, rows)
