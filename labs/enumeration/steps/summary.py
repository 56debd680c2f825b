"""The two methods side by side, and the conclusions."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import network
from labs.enumeration.steps.formula import ByFormula
from labs.enumeration.steps.totals import AllStates
from labs.enumeration.variant import Variant
from labs.kit import Block, Cell, Conclusions, Table, Words, Work, probability, systems
from labs.kit.own_systems import as_given


class Summary(Conclusions[Variant]):
    title = gettext_lazy("Comparison and conclusions")

    def task(self, work: Work[Variant]) -> list[Block]:
        by_hand = work.answers.get(ByFormula.id, {}).get("reliability")
        computed = network.reliability(work.variant.network, work.variant.r)
        rows: list[list[Cell]] = [
            [_("By listing the states"), probability(AllStates().result(work).reliability)],
            [_("By formula, computed"), probability(computed)],
            [_("By formula, by hand"), probability(float(by_hand)) if by_hand else "—"],
        ]
        return [Table("comparison", _("The system's reliability"), [_("Method"), "R"], rows)]

    def questions(self, work: Work[Variant]) -> list[Words]:
        variant, found = work.variant, AllStates().result(work)
        table, label = variant.table, variant.names.label
        both = _(
            "Listing the states (%(count)s in all) and folding the diagram both give R = "
            "%(value)s. Why must they agree, and which would you use for 30 devices?"
        )
        both %= {"count": found.states, "value": probability(found.reliability)}
        failed = zip(table.probability[~table.works], variant.listed("failed"), strict=True)
        h, state = max(failed)
        likeliest = _(
            "The system fails with probability %(all)s. Its likeliest failed state (failed "
            "devices: %(names)s) has the probability %(value)s. Why is this state the likeliest?"
        )
        likeliest %= {
            "all": probability(found.unreliability),
            "names": systems.state_in_words(table.devices, state, label),
            "value": probability(h),
        }
        weakest = min(variant.names.ids, key=variant.r.__getitem__)
        spare = _(
            "No device is less reliable than %(name)s, with r = %(value)s. You may add one spare "
            "device to the system. Where would you put it, and why?"
        )
        spare %= {"name": label(weakest), "value": as_given(variant.r[weakest])}
        return [both, likeliest, spare]
