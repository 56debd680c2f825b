"""The results together, and the conclusions."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.effectiveness.steps.improvement import ranking
from labs.effectiveness.steps.simulation import Simulation
from labs.effectiveness.variant import Variant
from labs.kit import Block, Cell, Conclusions, Number, Table, Work


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Why is W below the share of time that the system has not failed? Did merging change the "
        "result? Why did the best improvement win? Which link would you add to the tiered system?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        variant, process = work.variant, work.variant.process
        results = {
            _("Share of time not failed, 1 − π₂"): 1 - process.probabilities[2],
            _("W, calculated"): process.effectiveness(variant.efficiencies),
            _("W, simulated"): Simulation().result(work).effectiveness,
            _("W after the best improvement"): 1 - ranking(variant)[0][1],
        }
        rows: list[list[Cell]] = [[name, Number(v, decimals=4)] for name, v in results.items()]
        return [Table("summary", _("The results together"), [_("Quantity"), _("Value")], rows)]
