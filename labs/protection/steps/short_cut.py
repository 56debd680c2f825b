"""The probability of protection by hand, with no table of states."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import network
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    CommonCause,
    Field,
    Hint,
    Key,
    Mistake,
    NumberField,
    NumberKey,
    Step,
    Text,
    Work,
    systems,
)
from labs.kit.units import PROBABILITY
from labs.protection.causes import ProtectionCause
from labs.protection.shared import blocks, system
from labs.protection.variant import Variant

_LEFT_TO_THE_STUDENT = ("D1", "PANEL")
"""The blocks whose s is not given."""


class ShortCut(Step[Variant]):
    id = blocks.PROTECTION_STEP
    title = gettext_lazy("The probability of protection")
    hand = True
    since = 2

    def given(self, work: Work[Variant]) -> list[Block]:
        return [system.model(work)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Now it is not known which devices are sound. Find the probability of protection $E$, "
            "the chance that an intruder is stopped. You need no table of states: fold the model "
            "once, giving each block the chance $s$ that its device passes the signal on. The "
            "table has all but two of these chances."
        )
        return [Text(text), blocks.table(work.variant, hidden=_LEFT_TO_THE_STUDENT)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"protection": NumberField(_("Probability of protection E"), PROBABILITY)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"protection": _key(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "To pass the signal on, a device must be sound and must also react. So both $r$ and "
            "$p$ go into its block, before any blocks are joined."
        )
        move = _(
            "Find the two missing chances, beginning with this one. Then fold each channel, join "
            "the two in parallel, and go on along the model."
        )
        first = _missing(work.variant)["D1"]
        return [Hint(idea, theory="short-cut"), Hint(move, [first.begun()], theory="model")]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant, keys = work.variant, [_key(work.variant)]
        points = {
            f"block-{number}": Checkpoint(
                line,
                {
                    ProtectionCause.P_LEFT_OUT: variant.r[device],
                    ProtectionCause.R_LEFT_OUT: variant.p[device],
                },
            )
            for number, (device, line) in enumerate(_missing(variant).items(), 1)
        }
        for number, fold in enumerate(_working(variant).folds[:-1], 1):
            points[f"part-{number}"] = Checkpoint(fold.line, system.by_cause(fold.slips))
        return {n: one for n, one in points.items() if not systems.gives_away(one.quantity, keys)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        return [blocks.rule(), *_missing(variant).values(), *_working(variant).lines]


def _missing(variant: Variant) -> dict[str, Calculation]:
    return {device: blocks.worked(variant, device) for device in _LEFT_TO_THE_STUDENT}


def _working(variant: Variant) -> systems.Folding:
    parts = system.folding(variant.network, {**blocks.chances(variant), **_missing(variant)})
    return parts.named("E", _("the probability of protection"), blocks.PROTECTION_BOX)


def _confusions(variant: Variant) -> list[Mistake]:
    """The ways of getting r and p wrong, which a fit variant tells from the key."""
    by_r, by_p = (network.reliability(variant.network, of) for of in (variant.r, variant.p))
    return [
        Mistake(by_r, ProtectionCause.P_LEFT_OUT),
        Mistake(by_p, ProtectionCause.R_LEFT_OUT),
        Mistake(by_r * by_p, ProtectionCause.FOLDED_APART),
    ]


def _key(variant: Variant) -> NumberKey:
    value, working = variant.effectiveness(), _working(variant)
    known = [Mistake(1 - value, CommonCause.COMPLEMENT), *_confusions(variant)]
    known += [Mistake(wrong, cause) for cause, wrong in system.by_cause(working.slips).items()]
    known += [Mistake(part, ProtectionCause.UNFINISHED) for part in working.unfinished]
    return NumberKey(value, mistakes=known).without_coinciding(PROBABILITY)


def is_fit(variant: Variant) -> bool:
    key = NumberKey(variant.effectiveness(), mistakes=_confusions(variant))
    return key.separates_mistakes(PROBABILITY)
