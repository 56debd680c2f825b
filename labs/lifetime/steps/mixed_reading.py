"""The exponential law's formula, tried on a device that does not follow that law."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Derivation,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.expressions import ln
from labs.kit.units import HOUR, PERCENT
from labs.lifetime.causes import LifetimeCause
from labs.lifetime.shared.runs import hours
from labs.lifetime.steps.exponential import logarithm_of_share
from labs.lifetime.steps.mixed_mean import MixedRun
from labs.lifetime.variant import Variant


class MixedReading(Step[Variant]):
    id = "mixed-reading"
    title = gettext_lazy("Three different laws: a promise to the buyer")
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A maker knows only this device's simulated mean life $T$, and takes its law to be "
            "exponential. What gamma-percent life will the maker promise? Compare it with the "
            "simulated $T_\\gamma$."
        )
        mean, level, simulated = _data(work)
        columns = [f"T, {HOUR.symbol}", "γ, %", f"Tγ, {HOUR.symbol}"]
        table = Table("simulated", _("The simulated device"), columns, [[mean, level, simulated]])
        return [Text(text), table]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        verdicts = {
            "kept": _("Yes, with time to spare"),
            "broken": _("No, too many fail sooner"),
        }
        return {
            "promised": NumberField(_("Promised gamma-percent life"), HOUR),
            "verdict": ChoiceField(_("Do the simulated devices keep the promise?"), verdicts),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        mean, share = float(_data(work)[0].rounded), work.variant.gamma / 100
        promised = float(self._promised(work))
        mistakes = {
            LifetimeCause.GAMMA_FAILED: -mean * math.log(1 - share),
            LifetimeCause.DECIMAL_LOGARITHM: -mean * math.log10(share),
            LifetimeCause.LINEAR: mean * (1 - share),
            LifetimeCause.SHARE_OF_MEAN: mean * share,
        }
        return {
            "promised": NumberKey.of(promised, HOUR, mistakes),
            "verdict": _verdict(work, promised),
        }

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        return {"verdict": Derivation([(self.id, "promised")], lambda own: _verdict(work, own))}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The maker uses the formula that served you for three exponential elements. The "
            "simulation assumes no such law, so it shows how long $\\gamma$ per cent really last."
        )
        move = _("Work out the promise, and see whether the simulated $T_\\gamma$ reaches it.")
        return [Hint(idea, theory="device"), Hint(move, [self._promised(work).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        return {"logarithm": logarithm_of_share(work.variant)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        promised = self._promised(work)
        if _verdict(work, float(promised)).value == "kept":
            text = _(
                "The simulation gave %(life)s h, so the promise is kept. Much of this device's "
                "failing is wear, which comes late, and the exponential law spreads it evenly."
            )
        else:
            text = _(
                "The simulation gave only %(life)s h, so the promise is broken. The Weibull "
                "element fails most often at the start, and the mean life does not show that."
            )
        return [promised, Text(text % {"life": _data(work)[2]})]

    def _promised(self, work: Work[Variant]) -> Calculation:
        mean, level, _simulated = _data(work)
        life = Quantity("T", _("the simulated mean life"), mean, HOUR)
        share = Quantity(r"\gamma", _("the share that must still work"), level, PERCENT) / 100
        meaning = _("the promised gamma-percent life")
        return Calculation(
            r"T_\gamma^*", meaning, -life * ln(share), HOUR, answers=(self.id, "promised")
        )


def _data(work: Work[Variant]) -> tuple[Number, Number, Number]:
    """The mean life, the level γ and the gamma-percent life, as the page prints them."""
    found = MixedRun().simulation(work)
    return hours(found.mean_life.value), Number(work.variant.gamma), hours(found.gamma_life.value)


def _verdict(work: Work[Variant], promised: float) -> ChoiceKey:
    is_kept = promised <= float(_data(work)[2].rounded)
    right, wrong = ("kept", "broken") if is_kept else ("broken", "kept")
    return ChoiceKey(right, mistakes=[Mistake(wrong, LifetimeCause.PROMISE_REVERSED)])
