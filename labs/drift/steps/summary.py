"""The results together, and the conclusions."""

from django.utils.translation import gettext as _

from labs.drift.shared.tables import values_table
from labs.drift.variant import Variant
from labs.kit import Block, Conclusions, Number, Words, Work, probability


class Summary(Conclusions[Variant]):
    def questions(self, work: Work[Variant]) -> list[Words]:
        own, stock, approach = work.variant.instrument, work.variant.stock, work.variant.approach
        interval = _(
            "Without zeroing you found intervals of %(cautious)s and %(normal)s h. With zeroing, "
            "Q at %(time)s h is %(risk)s, against the allowed %(allowed)s. Which interval would "
            "you assign, and what must be known or done for it to be safe?"
        ) % {
            "cautious": Number(own.intervals[0], 4),
            "normal": Number(own.intervals[1], 4),
            "time": Number(own.time),
            "risk": probability(own.zeroed_error.normal_risk(own.limit)),
            "allowed": Number(own.risk),
        }
        spares = _(
            "Your stock of %(count)s spares gives an availability of %(reached)s, and an "
            "unlimited one would give %(ceiling)s. Which costs you more, running out of spares or "
            "the time under repair, and what would you change first?"
        ) % {
            "count": stock.spares,
            "reached": Number(stock.mission.estimate(stock.spares), decimals=4),
            "ceiling": Number(stock.mission.steady_availability, decimals=4),
        }
        counter = _(
            "A fault of the counter raises the mean error from %(sound)s %% to %(mean)s %%. Which "
            "bits would you protect, or how would you change the approach to the mark, and why?"
        ) % {"sound": Number(approach.errors[-1]), "mean": Number(approach.mean_error, 4)}
        return [interval, spares, counter]

    def task(self, work: Work[Variant]) -> list[Block]:
        variant, own = work.variant, work.variant.instrument
        results = {
            _("Proposed verification interval t, h"): Number(own.time),
            _("Interval by Chebyshev's bound, h"): Number(own.intervals[0], 4),
            _("Interval by the normal law, h"): Number(own.intervals[1], 4),
            _("Allowed probability of a metrological failure α"): Number(own.risk),
            _("Q at t, without zeroing"): probability(own.free_error.normal_risk(own.limit)),
            _("Q at t, with zeroing"): probability(own.zeroed_error.normal_risk(own.limit)),
            _("The rig's mean time between failures, h"): Number(1 / variant.workload.rate, 4),
            _("Least number of spares n"): Number(variant.stock.spares),
            _("Dynamic error with no fault, %"): Number(variant.approach.errors[-1]),
            _("Mean error after a fault, %"): Number(variant.approach.mean_error, 4),
        }
        return [values_table("summary", _("The results together"), results)]
