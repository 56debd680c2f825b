"""The conclusions."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.fault_tree.variant import Variant
from labs.kit import Block, Conclusions, Text, Work


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Which single events stop the system? Which event matters most, and do the two measures "
        "of importance agree? What would you change first?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        return [Text(_("Sum up what the tree has shown. Its results stand in the step above."))]
