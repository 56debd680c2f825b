"""The results together, and the conclusions."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import Block, Cell, Conclusions, Table, Work, probability
from labs.protection.steps.improvement import ranking
from labs.protection.steps.intrusions import Attempts
from labs.protection.steps.totals import AllStates
from labs.protection.variant import Variant


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Why is E lower than R? Why does the simulated value differ from the calculated one? What "
        "let most intruders through, and how would you raise E at little cost?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        totals, found = AllStates().result(work), Attempts().result(work)
        rows: list[list[Cell]] = [
            [_("Reliability R: the system works"), probability(totals.reliability)],
            [_("E, calculated"), probability(totals.effectiveness)],
            [_("E, simulated"), probability(found.repelled / found.runs)],
            [_("E after the best improvement"), probability(ranking(work.variant)[0][1])],
        ]
        return [Table("summary", _("The results together"), [_("Quantity"), _("Value")], rows)]
