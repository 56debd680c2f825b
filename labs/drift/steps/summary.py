"""The results together, and the conclusions."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.drift.shared.tables import values_table
from labs.drift.variant import Variant
from labs.kit import Block, Conclusions, Number, Work, probability


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Which interval would you assign, and what must you know to choose the longer one? Does "
        "zeroing make the proposed interval acceptable? What limits the gain from more spares? "
        "How would you make the rig less sensitive to the counter's faults?"
    )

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
