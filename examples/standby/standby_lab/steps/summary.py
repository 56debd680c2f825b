"""The conclusions, with questions that quote the student's own results."""

import math

from django.utils.translation import gettext as _

from labs.kit import Block, Conclusions, Text, Words, Work, probability
from standby_lab.steps.simulation import Simulation
from standby_lab.variant import Variant


class Summary(Conclusions[Variant]):
    def task(self, work: Work[Variant]) -> list[Block]:
        return [Text(_("Compare your P with the simulated share at the mission's end."))]

    def questions(self, work: Work[Variant]) -> list[Words]:
        variant, found = work.variant, Simulation().result(work)
        first = found.at(variant.time)
        figures = {
            "alone": probability(math.exp(-variant.rate * variant.time)),
            "first": probability(first),
            "second": probability(found.at(2 * variant.time) / first),
        }
        gain = _(
            "One unit survives the mission with the probability %(alone)s, and your simulated "
            "system with %(first)s. How would you decide whether to add another spare?"
        )
        ageing = _(
            "The system's chance is %(first)s in the first mission and %(second)s in the second. "
            "Why does it age, when its units do not?"
        )
        return [gain % figures, ageing % figures]
