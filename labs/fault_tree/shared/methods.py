"""The formulas that a variant's tree calls for, as the task tells them."""

from django.utils.translation import gettext as _

from labs.fault_tree.shared import trees
from labs.fault_tree.variant import Variant
from labs.kit import Block, Formula, Text


def of_gates(variant: Variant) -> list[Block]:
    if variant.own:
        text = _("Work from the bottom up, with the events as the table defines them.")
    elif variant.success:
        text = _(
            "Find three probabilities, working from the bottom up. A sensor does its job if it is "
            "sound and reacts. The sensors do theirs if the first line of the working condition "
            "holds."
        )
    else:
        text = _(
            "Find three probabilities, working from the bottom up. A sensor fails if it is broken "
            "or misses the signal. The sensors fail if the first line of the working condition "
            "is broken."
        )
    plain = _(
        "Independent inputs with probabilities $P_j$ give $P_{\\wedge}$ under an AND gate and "
        "$P_{\\vee}$ under an OR gate."
    )
    formula = r"P_{\wedge} = \prod_j P_j, \quad P_{\vee} = 1 - \prod_j \left(1 - P_j\right)"
    return [
        Text(f"{text} {plain}"),
        Formula(formula),
        *_of_shared_events(variant),
        *_of_special_gates(variant),
    ]


def _of_shared_events(variant: Variant) -> list[Block]:
    if variant.supplied and variant.lab_version > 1:
        text = _(
            "A sensor cannot work without its supply, so count the supply's event $S$ in all three "
            "answers. Two sensors share it, so they are not independent."
        )
    elif variant.supplied:
        text = _(
            "Count the supply's event $S$ in the first two events, unless your tree has it above "
            "them. Two sensors share it, so they are not independent."
        )
    elif variant.own and variant.own.shared:
        text = _("Gates with an event $S$ in common are not independent.")
    else:
        return []
    cases = _(
        "Work them out twice: $P^{+}$ is the result if $S$ has occurred, and $P^{-}$ if it has not."
    )
    return [Text(f"{text} {cases}"), Formula(r"P = P_S \, P^{+} + (1 - P_S) \, P^{-}")]


def _of_special_gates(variant: Variant) -> list[Block]:
    blocks: list[Block] = []
    if trees.has_gate(variant, "atleast"):
        text = _(
            "For a voting gate, add up the chances of all the cases in which enough inputs occur."
        )
        blocks.append(Text(text))
    if trees.has_gate(variant, "inhibit"):
        blocks.append(Text(_("An inhibit gate is worked out as an AND.")))
    if trees.has_gate(variant, "xor"):
        blocks += [
            Text(_("For exactly one of two events:")),
            Formula("P = P_1 (1 - P_2) + P_2 (1 - P_1)"),
        ]
    if trees.has_gate(variant, "priority-and"):
        text = _(
            "For the priority gate, take each event's rate as constant. Let $P_1$ be the "
            "probability of the event that must come first, and $P_2$ that of the other. Both "
            "occur in this order with the probability"
        )
        formula = (
            r"P = P_2 - \frac{a_2}{a_1 + a_2} \left(1 - e^{-a_1 - a_2}\right), \quad a_j = "
            r"-\ln(1 - P_j)"
        )
        blocks += [Text(text), Formula(formula)]
    return blocks
