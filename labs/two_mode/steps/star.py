"""The star that stands in for the bridge's delta."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine import two_mode
from engine.two_mode import Modes, parallel
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    NumberKey,
    Quantity,
    Step,
    Text,
    Work,
)
from labs.kit.expressions import Expression
from labs.two_mode.causes import TwoModeCause
from labs.two_mode.shared import chances, drawings
from labs.two_mode.shared.answers import (
    all_passive,
    parallel_mistakes,
    probability_fields,
    probability_key,
)
from labs.two_mode.shared.chances import chance
from labs.two_mode.shared.tables import chances_table
from labs.two_mode.variant import Variant


class DeltaToStar(Step[Variant]):
    id = "star"
    title = gettext_lazy("From the delta to a star")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [drawings.bridge(), chances_table(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        delta = _(
            "Blocks 3, 4 and 5 form a delta. Find the probability $P_{uv}$ that none of them has "
            "failed actively and signals from both $u$ and $v$ can reach the output. Likewise find "
            "$P_u$, when only a signal from $u$ can, and $P_v$, when only one from $v$ can."
        )
        star = _(
            "A star can stand in for the delta. Its arms X and Y fail only passively, with "
            "probabilities $s_X$ and $s_Y$, and its stem Z is good with probability $r_Z$. Find "
            "these three."
        )
        return [
            Text(delta),
            drawings.delta(),
            Text(star),
            Formula(r"s_X = \frac{P_v}{P_{uv} + P_v}, \quad s_Y = \frac{P_u}{P_{uv} + P_u}"),
            Formula(r"r_Z = \frac{(P_{uv} + P_u)(P_{uv} + P_v)}{P_{uv}}"),
            drawings.star(),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return probability_fields(
            both_inputs=_("Probability that both u and v get through, with no false signal"),
            upper_arm=_("Probability s that arm X is silent"),
            lower_arm=_("Probability s that arm Y is silent"),
            stem=_("Reliability r of stem Z"),
        )

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        upper, lower, link = work.variant.modes[2:]
        delta, found = two_mode.delta(upper, lower, link), two_mode.star(upper, lower, link)
        harmless, side_by_side = (
            (upper, lower, all_passive(link)),
            upper.reliability * lower.reliability,
        )
        both = {
            TwoModeCause.LINK_FORGOTTEN: side_by_side,
            TwoModeCause.ACTIVE_LINK_AS_OPEN: two_mode.delta(*harmless).both,
            TwoModeCause.SILENT_LINK_FORGOTTEN: link.reliability
            * parallel(upper, lower).reliability,
            TwoModeCause.ALL_THREE_GOOD: link.reliability * side_by_side,
            TwoModeCause.ALL_PASSIVE: two_mode.delta(*map(all_passive, harmless)).both,
        }
        stem = {
            TwoModeCause.ACTIVE_LINK_AS_OPEN: two_mode.star(*harmless).stem.reliability,
            TwoModeCause.NOT_DIVIDED: found.stem.reliability * delta.both,
        }

        def arm(own: Modes, other: Modes, numerator: float) -> NumberKey:
            any_link, any_failure = (
                numerator / link.no_signal,
                numerator / link.no_signal * link.unreliability,
            )
            mistakes = {
                TwoModeCause.OTHER_ARM: other.no_signal,
                TwoModeCause.NOT_DIVIDED: numerator,
                TwoModeCause.LINK_MUST_BE_SILENT: any_link / (delta.both + any_link),
                TwoModeCause.SHORT_DENOMINATOR: numerator / delta.both,
                TwoModeCause.ACTIVE_LINK_AS_OPEN: any_failure / (delta.both + any_failure),
            }
            return probability_key(own.no_signal, mistakes)

        return {
            "both_inputs": probability_key(delta.both, both),
            "upper_arm": arm(found.upper, found.lower, delta.lower_only),
            "lower_arm": arm(found.lower, found.upper, delta.upper_only),
            "stem": probability_key(found.stem.reliability, stem),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Go through the states in which each of blocks 3, 4 and 5 is good or silent, and see "
            "which of $u$ and $v$ is joined to the output. Multiply the probabilities within a "
            "state, and add the states that have the same result."
        )
        one = _(
            "A signal from $u$ alone gets through in just one state: block 3 is good, while block "
            "4 and the link are silent. Find $P_v$ in the same way."
        )
        both = _(
            "Both get through in two cases. With a good link it is enough that the parallel pair "
            "3, 4 works, and with a silent link both its blocks must be good."
        )
        lines = worked_star(work.variant)
        return [
            Hint(idea, theory="star"),
            Hint(one, [lines.upper_only.begun()]),
            Hint(both, [lines.pair.begun()]),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        lines, link = worked_star(work.variant), work.variant.modes[4]

        def one_input(own: Calculation, other: Calculation) -> Checkpoint:
            any_link = float(own) / link.no_signal
            mistakes = {
                TwoModeCause.LINK_MUST_BE_SILENT: any_link,
                TwoModeCause.ACTIVE_LINK_AS_OPEN: any_link * link.unreliability,
                TwoModeCause.OTHER_BLOCKS: float(other),
            }
            return Checkpoint(own, mistakes)

        return {
            "pair-34": Checkpoint(lines.pair, parallel_mistakes(work.variant.modes[2:4])),
            "upper-only": one_input(lines.upper_only, lines.lower_only),
            "lower-only": one_input(lines.lower_only, lines.upper_only),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        lines = worked_star(work.variant)
        stem = stem_failures(lines.stem, lines.delta)
        rest = _("The stem takes over all the delta's false signals, and its silence is the rest.")
        return [
            *(lines.pair, lines.both, lines.upper_only, lines.lower_only),
            *(lines.upper_arm, lines.lower_arm, lines.stem),
            Text(rest),
            *(lines.neither, stem.f, stem.s),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [drawings.delta(), drawings.star(), *self.solution(work)]


@dataclass(frozen=True)
class WorkedStar:
    """The lines from the delta to the star. Those of the arms give s, and that of the stem r."""

    pair: Calculation
    both: Calculation
    upper_only: Calculation
    lower_only: Calculation
    neither: Calculation
    upper_arm: Calculation
    lower_arm: Calculation
    stem: Calculation

    @property
    def delta(self) -> list[Calculation]:
        return [self.both, self.upper_only, self.lower_only, self.neither]


def worked_star(variant: Variant) -> WorkedStar:
    three, four, link = (chances.given(variant, number) for number in (3, 4, 5))
    pair, step = chances.parallel_blocks(variant, 3, 4).r, DeltaToStar.id
    meaning = _("the probability that signals from both u and v get through")
    both = chance(
        "P_{uv}", meaning, link.r * pair + link.s * three.r * four.r, (step, "both_inputs")
    )
    meaning = _("the probability that only a signal from %(junction)s gets through")
    upper = chance("P_u", meaning % {"junction": "u"}, three.r * four.s * link.s)
    lower = chance("P_v", meaning % {"junction": "v"}, three.s * four.r * link.s)
    neither = chance("P_0", _("the probability that the delta is silent"), three.s * four.s)
    upper_arm = chance(*arm_names("X")[1], lower / (both + lower), (step, "upper_arm"))
    lower_arm = chance(*arm_names("Y")[1], upper / (both + upper), (step, "lower_arm"))
    good = (both + upper) * (both + lower) / both
    stem = chance(*_stem_names()[0], good, (step, "stem"))
    return WorkedStar(pair, both, upper, lower, neither, upper_arm, lower_arm, stem)


def stem_failures(good: Quantity | Calculation, delta: Sequence[Expression]) -> chances.Split:
    """From the stem's reliability, and the delta's four cases that have no false signal."""
    _good, silent, false = _stem_names()
    both, upper, lower, neither = delta
    f = chance(*false, 1 - both - upper - lower - neither)
    return chances.Split(good, chance(*silent, 1 - good - f), f)


def arm_names(label: str) -> list[tuple[str, str]]:
    return chances.names(label, pgettext("probability of", "arm %(label)s") % {"label": label})


def _stem_names() -> list[tuple[str, str]]:
    return chances.names("Z", pgettext("probability of", "stem Z"))
