"""The results together, and the conclusions."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine import two_mode
from labs.kit import Block, Conclusions, Table, Work
from labs.two_mode.shared import bridge
from labs.two_mode.shared.answers import all_passive
from labs.two_mode.shared.tables import modes_table
from labs.two_mode.variant import Variant


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Which kind of failure limits your bridge? Does its link pay? How far out is a calculation "
        "that takes all failures as passive? Why has the number of channels a best value?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        return [summary_table(work.variant)]


def summary_table(variant: Variant) -> Table:
    blocks = variant.modes
    passive = list(map(all_passive, blocks))
    systems = {
        _("One branch"): two_mode.series(blocks[0], blocks[2]),
        _("Two branches, no link"): bridge.without_link(blocks),
        _("The whole bridge"): bridge.by_star(blocks),
        _("The bridge, were all failures passive"): bridge.by_star(passive),
    }
    columns = [pgettext("two-mode", "Structure"), "R", "S", "F"]
    caption = _("The reliability (R), silence (S) and false signal (F) of each structure")
    return modes_table("summary", caption, columns, systems)
