"""The results together, and the conclusions."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import two_mode
from labs.kit import Block, Conclusions, Table, Words, Work, probability
from labs.two_mode.shared import bridge
from labs.two_mode.shared.answers import all_passive
from labs.two_mode.shared.tables import modes_table
from labs.two_mode.steps.channels import in_parallel
from labs.two_mode.variant import Variant


class Summary(Conclusions[Variant]):
    def questions(self, work: Work[Variant]) -> list[Words]:
        blocks, channel = work.variant.modes, work.variant.channel.modes
        whole, best = bridge.by_star(blocks), two_mode.best_channel_count(channel)
        figures = {
            "silent": probability(whole.no_signal),
            "false": probability(whole.false_signal),
            "linked": probability(whole.reliability),
            "apart": probability(bridge.without_link(blocks).reliability),
            "best": best,
            "peak": probability(in_parallel(channel, best).reliability),
            "more": best + 2,
            "past": probability(in_parallel(channel, best + 2).reliability),
        }
        questions = (
            _(
                "Your bridge is silent with probability %(silent)s, and gives a false signal with "
                "%(false)s. Why do its failures divide so, and what would you improve first?"
            ),
            _(
                "With its link your bridge has R = %(linked)s, and without it %(apart)s. What "
                "would you do with the link, and why?"
            ),
            _(
                "Your channels give R = %(peak)s at n = %(best)s, but %(past)s at n = %(more)s. "
                "Why does more redundancy do harm here?"
            ),
        )
        return [question % figures for question in questions]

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
