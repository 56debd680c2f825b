"""Two blocks in series, and two in parallel."""

import math
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine.two_mode import Modes, parallel, series
from labs.kit import (
    Block,
    Checkpoint,
    CommonCause,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    NumberKey,
    Step,
    Text,
    Work,
)
from labs.kit.units import PROBABILITY
from labs.two_mode.causes import TwoModeCause
from labs.two_mode.shared import chances, drawings
from labs.two_mode.shared.answers import (
    parallel_mistakes,
    passes_for,
    probability_fields,
    probability_key,
)
from labs.two_mode.shared.chances import chance
from labs.two_mode.shared.tables import blocks_table
from labs.two_mode.variant import Variant


class _Pair(Step[Variant]):
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [drawings.bridge(), blocks_table(work.variant)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return probability_fields(
            reliability=_("Reliability R of the pair"),
            false_signal=_("Probability F of a false signal"),
        )


class SeriesPair(_Pair):
    id = "series"
    title = gettext_lazy("A pair in series")

    def task(self, work: Work[Variant]) -> list[Block]:
        states = _(
            "A good block passes on any signal, true or false. After a passive failure it is "
            "silent, and after an active one it gives a false signal, whatever comes in. The table "
            "has the probability $r$ that a block is good, and the share $\\alpha$ of its failures "
            "that are passive. These give the probabilities $s$ of silence and $f$ of a false "
            "signal."
        )
        formula = Formula(r"s = (1 - r)\,\alpha, \quad f = (1 - r)(1 - \alpha)")
        text = _(
            "Take blocks 1 and 3 alone. Find the probability $R$ of the true signal at their "
            "output, and the probability $F$ of a false one."
        )
        return [Text(states), formula, Text(text), drawings.series_pair()]

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        variant = work.variant
        first, other, second = variant.modes[:3]
        pair, side_by_side = series(first, second), parallel(first, second)
        bare_first, bare_second = (1 - variant.blocks[index].passive for index in (0, 2))
        reliability = {
            TwoModeCause.AS_PARALLEL: side_by_side.reliability,
            TwoModeCause.OTHER_BLOCKS: series(first, other).reliability,
            TwoModeCause.SILENCE_FORGOTTEN: 1 - pair.false_signal,
            TwoModeCause.FALSE_FORGOTTEN: 1 - pair.no_signal,
        }
        false_signal = [
            Mistake(first.false_signal + second.false_signal, TwoModeCause.NOT_STOPPED),
            Mistake(side_by_side.false_signal, TwoModeCause.AS_PARALLEL),
            Mistake(pair.no_signal, TwoModeCause.SHARES_SWAPPED),
            Mistake(series(second, first).false_signal, TwoModeCause.ORDER_REVERSED),
            Mistake(pair.unreliability, TwoModeCause.ANY_FAILURE),
            Mistake(second.false_signal, TwoModeCause.ONE_SOURCE),
            Mistake(second.reliability * first.false_signal, TwoModeCause.ONE_SOURCE),
            Mistake(bare_second + second.reliability * bare_first, TwoModeCause.SHARE_AS_CHANCE),
            Mistake(series(first, other).false_signal, TwoModeCause.OTHER_BLOCKS),
        ]
        key = NumberKey(pair.false_signal, mistakes=false_signal).without_coinciding(PROBABILITY)
        return {"reliability": probability_key(pair.reliability, reliability), "false_signal": key}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The true signal must pass through both blocks. A false one reaches the output in two "
            "ways, which exclude each other: the last block makes it, or the first makes it and "
            "the last, being good, passes it on."
        )
        move = _(
            "Begin with each block's own chance of a false signal. Then multiply along each of the "
            "two ways, and add them."
        )
        blocks = (chances.worked_out(work.variant, number) for number in (1, 3))
        return [Hint(idea, theory="series"), Hint(move, [block.f.begun() for block in blocks])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        first, second = (chances.worked_out(work.variant, number) for number in (1, 3))
        meaning = _("the probability that block 3 passes on a false signal from block 1")
        passed = chance("r_3 f_1", meaning, second.r * first.f)
        mistakes = {
            TwoModeCause.NOT_STOPPED: float(first.f),
            TwoModeCause.ORDER_REVERSED: float(first.r) * float(second.f),
        }
        return {
            "false-1": chances.failure_boxes(first)[1],
            "false-3": chances.failure_boxes(second)[1],
            "passed-on": Checkpoint(passed, mistakes),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        first, second = (chances.worked_out(work.variant, number) for number in (1, 3))
        pair = chances.in_series(first, second, "", pgettext("probability of", "the pair"))
        text = _(
            "A false signal comes from block 3 itself, or from block 1 through a good block 3."
        )
        return [
            replace(pair.r, answers=(self.id, "reliability")),
            first.f,
            second.f,
            Text(text),
            replace(pair.f, answers=(self.id, "false_signal")),
        ]


class ParallelPair(_Pair):
    id = "parallel"
    title = gettext_lazy("A pair in parallel")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Now take blocks 1 and 2 alone, with their outputs joined. The common output is false "
            "if either block gives a false signal, and silent if both are silent. Otherwise the "
            "pair works."
        )
        return [Text(text), drawings.parallel_pair()]

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        blocks = work.variant.modes[:2]
        pair, swapped = parallel(*blocks), parallel(*map(_swapped, blocks))
        other_pair = parallel(blocks[0], work.variant.modes[2])
        reliability = parallel_mistakes(blocks) | {
            TwoModeCause.AS_SERIES: series(*blocks).reliability,
            TwoModeCause.SHARES_SWAPPED: swapped.reliability,
            TwoModeCause.OTHER_BLOCKS: other_pair.reliability,
        }
        false_signal = {
            TwoModeCause.BOTH_ACTIVE: swapped.no_signal,
            TwoModeCause.SHARES_SWAPPED: swapped.false_signal,
            TwoModeCause.COUNTED_TWICE: sum(block.false_signal for block in blocks),
            TwoModeCause.AS_SERIES: series(*blocks).false_signal,
            TwoModeCause.ANY_FAILURE: pair.unreliability,
            TwoModeCause.OTHER_FAILURE: pair.no_signal,
            TwoModeCause.SHARE_AS_CHANCE: 1 - math.prod(b.passive for b in work.variant.blocks[:2]),
            TwoModeCause.OTHER_BLOCKS: other_pair.false_signal,
        }
        key = probability_key(pair.false_signal, false_signal)
        return {"reliability": probability_key(pair.reliability, reliability), "false_signal": key}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Find the pair's two kinds of failure, and the reliability is what they leave of 1. "
            "Silence needs both blocks to be silent. For the false signal, take the opposite "
            "event: neither block gives one."
        )
        move = _("Split the failures of block 1 into the two kinds, and do the same for block 2.")
        last = _(
            "A block gives no false signal with probability $1 - f$. Multiply these for the two "
            "blocks, and take the product from 1."
        )
        first = chances.worked_out(work.variant, 1)
        return [
            Hint(idea, theory="parallel"),
            Hint(move, [first.s.begun(), first.f.begun()]),
            Hint(last),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        blocks = [chances.worked_out(work.variant, number) for number in (1, 2)]
        points = {}
        for number, block in enumerate(blocks, 1):
            points[f"silent-{number}"], points[f"false-{number}"] = chances.failure_boxes(block)
        modes = work.variant.modes[:2]
        mistakes = {
            CommonCause.ADDED_PROBABILITIES: sum(block.no_signal for block in modes),
            TwoModeCause.AS_SERIES: series(*modes).no_signal,
            TwoModeCause.ALL_PASSIVE: math.prod(block.unreliability for block in modes),
        }
        pair = chances.in_parallel(blocks[0], blocks[1], "", pgettext("probability of", "the pair"))
        return points | {"silent": Checkpoint(pair.s, mistakes)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        first, second = (chances.worked_out(work.variant, number) for number in (1, 2))
        pair = chances.in_parallel(first, second, "", pgettext("probability of", "the pair"))
        false = replace(pair.f, answers=(self.id, "false_signal"))
        good = replace(pair.r, expression=1 - pair.s - false, answers=(self.id, "reliability"))
        return [first.s, first.f, second.s, second.f, pair.s, false, good]


def is_fit(variant: Variant) -> bool:
    """What each pair teaches shows in its answer: the blocks' order, and the overlap of events."""
    first, other, second = variant.modes[:3]
    turned = passes_for(series(second, first).false_signal, series(first, second).false_signal)
    added = passes_for(first.false_signal + other.false_signal, parallel(first, other).false_signal)
    return (first == second or not turned) and not added


def _swapped(block: Modes) -> Modes:
    return Modes(block.reliability, block.false_signal, block.no_signal)
