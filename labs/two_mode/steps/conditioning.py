"""The bridge by the three states of its link."""

import math
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import Block, Checkpoint, Field, Hint, Key, Step, Text, Work
from labs.two_mode.causes import TwoModeCause
from labs.two_mode.shared import bridge, chances, drawings
from labs.two_mode.shared.answers import (
    all_passive,
    parallel_mistakes,
    passes_for,
    probability_fields,
    probability_key,
)
from labs.two_mode.shared.chances import Chances, chance
from labs.two_mode.shared.tables import chances_table
from labs.two_mode.variant import Variant


class Conditioning(Step[Variant]):
    id = "conditioning"
    title = gettext_lazy("The bridge by the states of its link")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [drawings.bridge(), chances_table(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A good link joins $u$ and $v$ both ways, a silent one is a break, and an active one "
            "puts a false signal on both $u$ and $v$. In each of these cases the bridge falls into "
            "series and parallel pairs. Find its reliability in the first two, decide what it is "
            "in the third, and weigh the three by the link's probabilities."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return probability_fields(
            good_link=_("Reliability R₁ if the link is good"),
            silent_link=_("Reliability R₀ if the link is silent"),
            reliability=_("Reliability R of the bridge"),
        )

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        blocks = work.variant.modes
        passive, link = list(map(all_passive, blocks)), blocks[4]
        joined, apart = bridge.with_good_link(blocks), bridge.without_link(blocks)
        by_good, by_silent = (
            link.reliability * joined.reliability,
            link.no_signal * apart.reliability,
        )
        turned = bridge.without_link([*blocks[2:4], *blocks[:2]])
        good_link = {
            TwoModeCause.OTHER_LINK_STATE: apart.reliability,
            TwoModeCause.ALL_PASSIVE: bridge.with_good_link(passive).reliability,
            TwoModeCause.ALREADY_WEIGHED: by_good,
            TwoModeCause.SILENCE_FORGOTTEN: math.prod(1 - b.false_signal for b in blocks[:4]),
        }
        silent_link = {
            TwoModeCause.OTHER_LINK_STATE: joined.reliability,
            TwoModeCause.ALL_PASSIVE: bridge.without_link(passive).reliability,
            TwoModeCause.SILENCE_FORGOTTEN: 1 - apart.false_signal,
            TwoModeCause.ALREADY_WEIGHED: by_silent,
            TwoModeCause.FALSE_FORGOTTEN: 1 - apart.no_signal,
            TwoModeCause.ORDER_REVERSED: turned.reliability,
        }
        whole = {
            TwoModeCause.ACTIVE_LINK_AS_OPEN: bridge.by_conditioning([*blocks[:4], passive[4]]),
            TwoModeCause.ALL_PASSIVE: bridge.by_conditioning(passive),
            TwoModeCause.SILENT_LINK_FORGOTTEN: by_good,
            TwoModeCause.NOT_WEIGHED: link.reliability * apart.reliability
            + link.no_signal * joined.reliability,
            TwoModeCause.SHARES_SWAPPED: by_good + link.false_signal * apart.reliability,
        }
        return {
            "good_link": probability_key(joined.reliability, good_link),
            "silent_link": probability_key(apart.reliability, silent_link),
            "reliability": probability_key(bridge.by_conditioning(blocks), whole),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Redraw the bridge twice: with a plain wire in place of the link, and with the link "
            "taken out. Each drawing has only pairs, which you can merge by the rules of the first "
            "two steps."
        )
        good = _(
            "With a wire, the parallel pair 1, 2 is followed by the parallel pair 3, 4. You have "
            "found the reliability of the first, and that of the second is found in the same way."
        )
        silent = _(
            "Without the link, merge each branch into one block with its own $s$ and $f$, and "
            "then join the two in parallel. For the third case, ask whether the true signal can "
            "get out of $u$ or $v$ without the false one."
        )
        lower = chances.branch(*_blocks(work.variant, "24"), "24")
        return [
            Hint(idea, theory="link"),
            Hint(good, [chances.parallel_blocks(work.variant, 3, 4).r.begun()]),
            Hint(silent, [lower.s.begun(), lower.f.begun()]),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant = work.variant
        second = chances.parallel_blocks(variant, 3, 4).r
        return {
            "pair-34": Checkpoint(second, parallel_mistakes(variant.modes[2:4])),
            **chances.branch_boxes(*_blocks(variant, "13"), "13"),
            **chances.branch_boxes(*_blocks(variant, "24"), "24"),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant, link = work.variant, chances.given(work.variant, 5)
        first = replace(
            chances.parallel_blocks(variant, 1, 2).r, answers=("parallel", "reliability")
        )
        second = chances.parallel_blocks(variant, 3, 4).r
        meaning = _("the reliability of the bridge with a good link")
        joined = chance("R_1", meaning, first * second, (self.id, "good_link"))
        upper, lower = (
            chances.branch(*_blocks(variant, labels), labels) for labels in ("13", "24")
        )
        upper = replace(upper, f=replace(upper.f, answers=("series", "false_signal")))
        meaning = _("the reliability of the bridge with a silent link")
        side_by_side = chances.in_parallel(upper, lower, "", "").r.expression
        apart = chance("R_0", meaning, side_by_side, (self.id, "silent_link"))
        weighed = link.r * joined + link.s * apart
        active = _(
            "After an active failure of the link, any block that brings out the true signal brings "
            "out a false one too. The bridge then never works, and this case adds nothing."
        )
        return [
            Text(_("With a good link, two parallel pairs stand in series.")),
            *(first, second, joined),
            Text(_("With a silent link, two branches stand in parallel.")),
            *(upper.s, upper.f, lower.s, lower.f, apart),
            Text(active),
            chance("R", _("the reliability of the bridge"), weighed, (self.id, "reliability")),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [drawings.with_good_link(), drawings.with_silent_link(), *self.solution(work)]


def _blocks(variant: Variant, labels: str) -> tuple[Chances, Chances]:
    first, second = (chances.given(variant, int(label)) for label in labels)
    return first, second


def is_fit(variant: Variant) -> bool:
    """The bridge's reliability cannot be copied from that without the link."""
    blocks = variant.modes
    return not passes_for(bridge.without_link(blocks).reliability, bridge.by_conditioning(blocks))
