"""The conclusions."""

from django.utils.translation import gettext_lazy

from labs.degradation.shared.labels import conditions
from labs.degradation.variant import Variant
from labs.kit import Block, Conclusions, Work


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Is the parameter close to normal? Why do the forecast and the observed probabilities "
        "differ, and how much of that is chance? What would you change to forecast better?"
    )

    def given(self, work: Work[Variant]) -> list[Block]:
        return [conditions(work.variant)]
