"""The results together, and the conclusions."""

from django.utils.translation import gettext as _

from labs.kit import Block, Cell, Conclusions, Number, Table, Words, Work, probability, systems
from labs.protection.steps.improvement import ranking
from labs.protection.steps.intrusions import Attempts
from labs.protection.steps.totals import AllStates
from labs.protection.variant import Variant


class Summary(Conclusions[Variant]):
    def task(self, work: Work[Variant]) -> list[Block]:
        totals, found = AllStates().result(work), Attempts().result(work)
        rows: list[list[Cell]] = [
            [_("Reliability R: the system works"), probability(totals.reliability)],
            [_("E, calculated"), probability(totals.effectiveness)],
            [_("E, simulated"), probability(found.repelled / found.runs)],
            [_("E after the best improvement"), probability(ranking(work.variant)[0][1])],
        ]
        return [Table("summary", _("The results together"), [_("Quantity"), _("Value")], rows)]

    def questions(self, work: Work[Variant]) -> list[Words]:
        totals, found = AllStates().result(work), Attempts().result(work)
        exact = probability(totals.effectiveness)
        gap = _(
            "Your system works with probability R = %(works)s, but stops an intruder with "
            "probability E = %(exact)s. Where does the difference come from, and what would "
            "narrow it?"
        )
        gap %= {"works": probability(totals.reliability), "exact": exact}
        chance = _(
            "The simulation with N = %(runs)s gave E = %(simulated)s, and the calculation "
            "%(exact)s. Which would you report to the site's owner, and why?"
        )
        simulated = probability(found.repelled / found.runs)
        chance %= {"runs": Number(found.runs), "simulated": simulated, "exact": exact}
        (best, most), *_others, (worst, least) = ranking(work.variant)
        offers = work.variant.improvements
        place = _(
            "Improving %(best)s raises E by %(most)s, and improving %(worst)s by only %(least)s. "
            "How do the sizes of the two improvements and the devices' places in the model "
            "explain this?"
        )
        place %= {
            "best": systems.label(offers[best - 1].device),
            "worst": systems.label(offers[worst - 1].device),
            "most": Number(most - totals.effectiveness, 3),
            "least": Number(least - totals.effectiveness, 3),
        }
        return [gap, chance, place]
