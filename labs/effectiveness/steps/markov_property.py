"""Whether a merged process is still Markov: the student's own system, and four small ones."""

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.effectiveness import TwoRanks
from labs.effectiveness.causes import EffectivenessCause as Cause
from labs.effectiveness.shared.system import GraphStep, given
from labs.effectiveness.steps.merging import tolerated
from labs.effectiveness.steps.small_systems import STEP, SmallSystems
from labs.effectiveness.steps.ticked_systems import TickedSystems
from labs.effectiveness.variant import Variant
from labs.kit import (
    Axis,
    Block,
    Calculation,
    Chart,
    Checkpoint,
    Field,
    Hint,
    Key,
    NumberField,
    NumberKey,
    Series,
    Step,
    Text,
    Work,
)
from labs.kit.units import COUNT, PER_HOUR

_POINTS = 21


class MarkovProperty(GraphStep):
    id = STEP
    title = gettext_lazy("The Markov property after merging")

    def task(self, work: Work[Variant]) -> list[Block]:
        own = _(
            "The blocks are alike, so your system's graph only counts the failed ones. Its states "
            "1 to $k$ make up 1′. Find the rate $\\lambda^{*}$ from state $k$ to F: the failure of "
            "any working block, or of the central one, leads there."
        )
        return [Text(own), *_second_half(work).task(work)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        own = NumberField(_("Rate λ* from state k to F"), PER_HOUR)
        return {"last_rate": own, **_second_half(work).fields(work)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"last_rate": _last_rate_key(work.variant), **_second_half(work).keys(work)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Suppose you know only that the system is somewhere in 1′. If its rates into 0′ and "
            "into 2′ are the same wherever in 1′ it is, merging has lost nothing. Arrows within "
            "the group do not matter."
        )
        own = _(
            "For $\\lambda^{*}$, count the first-rank blocks that still work in state $k$. Each "
            "fails at the rate $\\lambda$, and the central block adds its own rate. Then compare "
            "the arrows to F from the states of 1′."
        )
        return [
            Hint(idea, theory="markov-property"),
            Hint(own, [_working(work.variant).begun()]),
            *_second_half(work).hints(work),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant = work.variant
        wrong = {
            Cause.FAILED_FAIL_AGAIN: variant.blocks,
            Cause.WORKING_MISCOUNTED: variant.blocks - variant.tolerated + 1,
        }
        working = Checkpoint(_working(variant), wrong)
        return {"working": working, **_second_half(work).checkpoints(work)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        data, working = given(work.variant), _working(work.variant)
        own = _(
            "Of the states merged into 1′, state 1 leads to F at the rate $\\lambda_2$, and state "
            "$k$ at the greater $\\lambda^{*}$. So the measuring system's merged process is not "
            "Markov. It is semi-Markov, because every stay in 1′ starts in state 1."
        )
        return [
            working,
            Calculation(
                r"\lambda^{*}",
                _("the rate from state $k$ to F"),
                working * data.block_rate + data.central_rate,
                PER_HOUR,
                answers=(self.id, "last_rate"),
            ),
            Text(own),
            *_second_half(work).solution(work),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        chart = Chart(
            "memory",
            _("The longer the measuring system has been partial, the more readily it fails"),
            _("A curve that rises from λ₂. For a Markov process it would be level."),
            *memory_axes(),
            [memory_curve(work.variant.system)],
        )
        return [*self.solution(work), chart]


def _second_half(work: Work[Variant]) -> Step[Variant]:
    return TickedSystems() if work.version == 1 else SmallSystems()


def _working(variant: Variant) -> Calculation:
    meaning = _("the number of first-rank blocks that work in state $k$")
    return Calculation("r", meaning, given(variant).blocks - tolerated(variant), COUNT)


def _last_rate_key(variant: Variant) -> NumberKey:
    rate, central = variant.system.rates[variant.tolerated][-1], variant.central_rate
    mistakes = {
        Cause.CENTRAL_LEFT_OUT: rate - central,
        Cause.FAILED_FAIL_AGAIN: variant.blocks * variant.block_rate + central,
        Cause.ONE_BLOCK: variant.block_rate + central,
        Cause.WORKING_MISCOUNTED: rate + variant.block_rate,
    }
    return NumberKey.of(rate, PER_HOUR, mistakes)


def memory_axes() -> tuple[Axis, Axis]:
    return Axis(_("Time already spent in 1′, h")), Axis(_("Rate of passing to 2′, 1/h"))


def memory_curve(system: TwoRanks) -> Series:
    times = np.linspace(0, 4 / system.partial_repair, _POINTS).tolist()
    return Series("", times, [system.failure_rate_after(time) for time in times])
