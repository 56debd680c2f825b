"""How a tree's gates are worked out by hand, as the task tells it."""

from django.utils.translation import gettext as _

from labs.fault_tree import trees
from labs.fault_tree.variant import Variant
from labs.kit import Block, Formula, Text


def of_gates(variant: Variant) -> list[Block]:
    if variant.own:
        text = _(
            "Work from the bottom up, with the events as the table defines them. For independent "
            "inputs:"
        )
    else:
        text = _(
            "Work from the bottom up. The first event below is about one sensor: both its "
            "soundness and the signal. The second is about the sensors' line of the working "
            "condition. For independent inputs:"
        )
    plain = r"P_{\wedge} = \prod_j P_j, \quad P_{\vee} = 1 - \prod_j \left(1 - P_j\right)"
    return [Text(text), Formula(plain), *_of_shared_events(variant), *_of_special_gates(variant)]


def _of_shared_events(variant: Variant) -> list[Block]:
    if variant.supplied:
        text = _(
            "Count the supply's event $S$ in the first two events, unless your tree has it "
            "above them. Two sensors share it, so they are not independent. Work out the rest "
            "twice, with $S$ and without it:"
        )
    elif variant.own and variant.own.shared:
        text = _(
            "Gates with an event $S$ in common are not independent. Work them out twice, with $S$ "
            "and without it:"
        )
    else:
        return []
    return [Text(text), Formula(r"P = P(S) \, P(A \mid S) + (1 - P(S)) \, P(A \mid \bar{S})")]


def _of_special_gates(variant: Variant) -> list[Block]:
    blocks: list[Block] = []
    if trees.has_gate(variant, "xor"):
        blocks += [
            Text(_("For exactly one of two events:")),
            Formula("P = P_1 (1 - P_2) + P_2 (1 - P_1)"),
        ]
    if trees.has_gate(variant, "priority-and"):
        text = _(
            "For the priority gate, each event comes at an exponential time and has its "
            "probability at the end of the mission. Both occur, the first before the "
            "second, with"
        )
        formula = (
            r"P = P_2 - \frac{a_2}{a_1 + a_2} \left(1 - e^{-a_1 - a_2}\right), \quad a_j = "
            r"-\ln(1 - P_j)"
        )
        blocks += [Text(text), Formula(formula)]
    return blocks
