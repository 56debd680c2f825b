"""The conclusions."""

from django.utils.translation import gettext_lazy

from labs.kit import Block, Conclusions, Work
from labs.load.shared.tables import load_tables
from labs.load.variant import Variant


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Which elements are used rightly, and which must be replaced, and by what? How far is the "
        "worst load from the nominal one, and which tolerances matter most?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        return load_tables(work)
