"""The bridge with the star in its delta's place."""

import math
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine.two_mode import parallel, series
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    CommonCause,
    Field,
    Hint,
    Key,
    Quantity,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.units import PROBABILITY
from labs.two_mode.causes import TwoModeCause
from labs.two_mode.shared import bridge, chances, drawings
from labs.two_mode.shared.answers import probability_fields, probability_key
from labs.two_mode.shared.chances import Chances, chance
from labs.two_mode.shared.tables import chances_table, modes_table
from labs.two_mode.steps.star import arm_names, stem_failures, worked_star
from labs.two_mode.variant import Variant

_LEAST_SILENCE = 0.02
"""From here up, the bridge's S is within 1 % even when found as 1 − R − F from four digits."""


class BridgeByStar(Step[Variant]):
    id = "star-bridge"
    title = gettext_lazy("The bridge by the star")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [chances_table(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "With the star in the delta's place, only series and parallel pairs remain. Merge "
            "them, from the input to the output, and find how the bridge's failures divide into "
            "silence and a false signal."
        )
        return [Text(text), drawings.bridge_with_star(), star_table(work.variant)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return probability_fields(
            no_signal=_("Probability S of no signal"),
            false_signal=_("Probability F of a false signal"),
        )

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        blocks = work.variant.modes
        centre, stem = parallel(*bridge.star_branches(blocks)), bridge.star_of(blocks).stem
        whole, turned = series(centre, stem), series(stem, centre)
        both_false = math.prod(branch.false_signal for branch in bridge.star_branches(blocks))
        no_signal = {
            TwoModeCause.STEM_FORGOTTEN: centre.no_signal,
            TwoModeCause.ORDER_REVERSED: turned.no_signal,
            TwoModeCause.SILENCES_ADDED: centre.no_signal + stem.no_signal,
            TwoModeCause.ARMS_FORGOTTEN: series(parallel(*blocks[:2]), stem).no_signal,
            TwoModeCause.OTHER_FAILURE: whole.false_signal,
            TwoModeCause.ANY_FAILURE: whole.unreliability,
        }
        false_signal = {
            TwoModeCause.STEM_FORGOTTEN: centre.false_signal,
            TwoModeCause.NOT_STOPPED: centre.false_signal + stem.false_signal,
            TwoModeCause.ORDER_REVERSED: turned.false_signal,
            TwoModeCause.OTHER_FAILURE: whole.no_signal,
            TwoModeCause.ANY_FAILURE: whole.unreliability,
            TwoModeCause.BOTH_ACTIVE: stem.false_signal + stem.reliability * both_false,
        }
        return {
            "no_signal": probability_key(whole.no_signal, no_signal),
            "false_signal": probability_key(whole.false_signal, false_signal),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Merge in three moves: each of blocks 1 and 2 with its arm in series, then the two "
            "branches in parallel, and last their result in series with the stem Z. Carry both "
            "$s$ and $f$ through every move."
        )
        move = _("Begin with the upper branch. The arm comes second, and has no active failures.")
        upper = _branches(work.variant)[0]
        return [Hint(idea, theory="star-bridge"), Hint(move, [upper.s.begun(), upper.f.begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant = work.variant
        points: dict[str, Checkpoint] = {}
        for labels, (block, arm) in _branch_parts(variant).items():
            points |= chances.branch_boxes(block, arm, labels)
        branches = bridge.star_branches(variant.modes)
        centre = _centre(*_branches(variant))
        silent = {
            TwoModeCause.AS_SERIES: series(*branches).no_signal,
            CommonCause.ADDED_PROBABILITIES: sum(branch.no_signal for branch in branches),
            TwoModeCause.ARMS_FORGOTTEN: parallel(*variant.modes[:2]).no_signal,
        }
        false = {
            TwoModeCause.BOTH_ACTIVE: math.prod(branch.false_signal for branch in branches),
            TwoModeCause.COUNTED_TWICE: sum(branch.false_signal for branch in branches),
        }
        return points | {
            "silent-centre": Checkpoint(centre.s, silent),
            "false-centre": Checkpoint(centre.f, false),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        upper, lower = _branches(work.variant)
        centre = _centre(upper, lower)
        star = worked_star(work.variant)
        stem = stem_failures(_taken(star.stem), list(map(_taken, star.delta)))
        whole = chances.in_series(centre, stem, "", pgettext("probability of", "the bridge"))
        silent = replace(whole.s, answers=(self.id, "no_signal"))
        false = replace(whole.f, answers=(self.id, "false_signal"))
        return [
            Text(_("Each of blocks 1 and 2 stands in series with its arm.")),
            *(upper.s, upper.f, lower.s, lower.f),
            Text(_("The two branches stand in parallel, and meet at the star's centre.")),
            *(centre.s, centre.f),
            Text(_("The stem follows in series.")),
            *(silent, false, replace(whole.r, expression=1 - silent - false)),
            Text(_("The states of the link gave the same reliability.")),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [drawings.bridge_with_star(), *self.solution(work)]


def _taken(line: Calculation) -> Quantity:
    """A result of the step before, which the student need not work out again."""
    return Quantity(line.symbol, line.meaning, line.exact, line.unit, answers=line.answers)


def _branch_parts(variant: Variant) -> dict[str, tuple[Chances, Chances]]:
    """Each block at the input, with its arm."""

    def arm(label: str, silent: Quantity) -> Chances:
        good, _silent, false = arm_names(label)
        return Chances(chance(*good, 1 - silent), silent, Quantity(*false, 0, PROBABILITY))

    star = worked_star(variant)
    return {
        "1X": (chances.given(variant, 1), arm("X", _taken(star.upper_arm))),
        "2Y": (chances.given(variant, 2), arm("Y", _taken(star.lower_arm))),
    }


def _branches(variant: Variant) -> list[chances.Merged]:
    return [chances.branch(*parts, labels) for labels, parts in _branch_parts(variant).items()]


def _centre(upper: Chances, lower: Chances) -> chances.Merged:
    return chances.in_parallel(
        upper, lower, "C", pgettext("probability of", "the two branches together")
    )


def star_table(variant: Variant) -> Table:
    star = bridge.star_of(variant.modes)
    blocks = {"X": star.upper, "Y": star.lower, "Z": star.stem}
    caption = _("The star's arms and stem: good (r), silent (s) or giving a false signal (f)")
    return modes_table("star", caption, [pgettext("two-mode", "Block"), "r", "s", "f"], blocks)


def is_fit(variant: Variant) -> bool:
    return bridge.by_star(variant.modes).no_signal >= _LEAST_SILENCE
