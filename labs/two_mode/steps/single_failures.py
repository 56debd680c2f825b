"""The listing of all states, with a prediction of what one failed block alone contributes."""

import math

from django.utils.translation import gettext as _

from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Hint,
    Key,
    NumberField,
    NumberKey,
    Quantity,
    Table,
    Text,
    Work,
    probability,
)
from labs.kit.expressions import total
from labs.kit.units import PERCENT, PROBABILITY
from labs.two_mode.causes import TwoModeCause
from labs.two_mode.shared import bridge, chances, drawings
from labs.two_mode.shared.answers import probability_key
from labs.two_mode.shared.chances import chance
from labs.two_mode.shared.tables import chances_table
from labs.two_mode.steps.all_states import AllStates
from labs.two_mode.variant import Variant


class SingleFailures(AllStates):
    id = "single-failures"
    hand = True
    since, until = 2, None

    def given(self, work: Work[Variant]) -> list[Block]:
        return [drawings.bridge(), chances_table(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "First predict a part of the result. In ten of the states just one block has failed, "
            "passively or actively. Decide in which of these the bridge fails, and find their "
            "total probability $Q_1$. What share of all the bridge's failures do they make up?"
        )
        variant = work.variant
        rows: list[list[Cell]] = [
            [_("Probability G that all five blocks are good"), _all_good(variant).printed()],
            [_("Reliability R of the bridge"), _reliability(variant).printed()],
        ]
        known = Table("known", _("What is known already"), [_("Quantity"), _("Value")], rows)
        return [*super().task(work), Text(text), known]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "single": NumberField(
                _("Probability Q₁ that the bridge fails with just one block failed"), PROBABILITY
            ),
            "share": NumberField(_("Its share of all the bridge's failures"), PERCENT),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        variant = work.variant
        good, works = float(_all_good(variant)), float(_reliability(variant))
        wrong = {cause: good * ratios for cause, ratios in _wrong_sums(variant).items()}
        wrong[TwoModeCause.OTHERS_NOT_GOOD] = sum(block.false_signal for block in variant.modes)
        single = float(_single(variant))
        wrong_shares = {TwoModeCause.SHARE_OF_WORKING: 100 * single / works}
        return {
            "single": probability_key(single, wrong),
            "share": NumberKey.of(float(_share(variant)), PERCENT, wrong_shares),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Take the blocks one at a time, with the other four good. If this block is silent, "
            "can the true signal go round it? If it gives a false signal, does anything stop that "
            "on its way to the output?"
        )
        move = _(
            "A state's probability is a product of five factors, one for each block. It differs "
            "from $G$ in one factor only, as below. Add such terms for the states in which the "
            "bridge fails, and compare the sum with $1 - R$."
        )
        first, good = chances.given(work.variant, 1), _all_good(work.variant)
        silent = _("the probability that block 1 is silent and the others are good")
        false = _("the probability that block 1 gives a false signal and the others are good")
        states = [
            chance("P_s", silent, good * (first.s / first.r)).begun(),
            chance("P_f", false, good * (first.f / first.r)).begun(),
        ]
        return [Hint(idea, theory="states"), Hint(move, states)]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        return {"ratios": Checkpoint(_ratios(work.variant), _wrong_sums(work.variant))}

    def solution(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The true signal goes round any one silent block. But a false signal from any block "
            "reaches the output, since all the others are good. So the bridge fails in the five "
            "states with one active failure."
        )
        variant = work.variant
        return [Text(text), _ratios(variant), _single(variant), _share(variant)]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*self.solution(work), *super().outcome(work)]


def _all_good(variant: Variant) -> Quantity:
    value = probability(math.prod(block.r for block in variant.blocks))
    return Quantity("G", _("the probability that all five blocks are good"), value, PROBABILITY)


def _reliability(variant: Variant) -> Quantity:
    value, box = probability(bridge.by_conditioning(variant.modes)), ("conditioning", "reliability")
    return Quantity("R", _("the reliability of the bridge"), value, PROBABILITY, answers=box)


def _ratios(variant: Variant) -> Calculation:
    blocks = (chances.given(variant, number) for number in range(1, len(variant.blocks) + 1))
    meaning = _("the sum of the failing states' probabilities, each divided by $G$")
    return Calculation("A", meaning, total(block.f / block.r for block in blocks))


def _single(variant: Variant) -> Calculation:
    meaning = _("the probability that the bridge fails with just one block failed")
    box = (SingleFailures.id, "single")
    return chance("Q_1", meaning, _all_good(variant) * _ratios(variant), box)


def _share(variant: Variant) -> Calculation:
    return Calculation(
        "d",
        _("the share of such states in all the bridge's failures"),
        100 * (_single(variant) / (1 - _reliability(variant))),
        PERCENT,
        answers=(SingleFailures.id, "share"),
    )


def _wrong_sums(variant: Variant) -> dict[TwoModeCause, float]:
    blocks = variant.modes
    silent = sum(block.no_signal / block.reliability for block in blocks)
    false = [block.false_signal / block.reliability for block in blocks]
    return {
        TwoModeCause.SILENCE_IS_BYPASSED: silent + sum(false),
        TwoModeCause.OTHER_FAILURE: silent,
        TwoModeCause.FALSE_SIGNAL_PASSES: sum(false[2:4]),
        TwoModeCause.LINK_FORGOTTEN: sum(false[:4]),
        TwoModeCause.GOOD_AND_FAILED: sum(block.false_signal for block in blocks),
    }
