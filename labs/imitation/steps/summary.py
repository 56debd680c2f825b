"""The conclusions."""

from django.utils.translation import gettext_lazy

from labs.imitation.shared.trials import summary
from labs.imitation.steps.control import ControlRun
from labs.imitation.steps.new_parts import NewPartsRun
from labs.imitation.variant import Variant
from labs.kit import Block, Conclusions, Work


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Why do the mean errors of the control sample and of the new parts differ? How does the "
        "error change with time, and which parts risk a wrong verdict? Propose how to improve "
        "the method."
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        return [summary(ControlRun().result(work), NewPartsRun().result(work))]
