"""The two methods side by side, and the conclusions."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import network
from labs.enumeration.steps.formula import ByFormula
from labs.enumeration.steps.totals import AllStates
from labs.enumeration.variant import Variant
from labs.kit import Block, Cell, Conclusions, Table, Work, probability


class Summary(Conclusions[Variant]):
    title = gettext_lazy("Comparison and conclusions")
    prompt = gettext_lazy(
        "Do the two methods agree, and why? Which states weigh most? Which device would you "
        "improve or duplicate first? When does listing stop being practical?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        by_hand = work.answers.get(ByFormula.id, {}).get("reliability")
        computed = network.reliability(work.variant.network, work.variant.r)
        rows: list[list[Cell]] = [
            [_("By listing the states"), probability(AllStates().result(work).reliability)],
            [_("By formula, computed"), probability(computed)],
            [_("By formula, by hand"), probability(float(by_hand)) if by_hand else "—"],
        ]
        return [Table("comparison", _("The system's reliability"), [_("Method"), "R"], rows)]
