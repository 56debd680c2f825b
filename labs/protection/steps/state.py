"""One state by hand: how likely it is, and how well the system guards in it."""

import math
from collections.abc import Mapping
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import network
from labs.kit import (
    Block,
    Checkpoint,
    CommonCause,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    NumberField,
    NumberKey,
    Step,
    Table,
    Text,
    Work,
    systems,
)
from labs.kit.units import PROBABILITY
from labs.protection.causes import ProtectionCause
from labs.protection.shared import system
from labs.protection.variant import Variant


class NamedState(Step[Variant]):
    id = "state"
    title = gettext_lazy("One state: its probability and its efficiency")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return system.model_and_data(work)

    def task(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        text = _(
            "A device is sound with probability $r$. A sound one reacts to the signal and passes "
            "it on with probability $p$. Find the probability $h$ of the state in the table. Then "
            "find $\\Phi$, the chance that the signal gets through the model in this state: use "
            "$p$, and 0 for a failed device."
        )
        failed = [[systems.names_of(variant.stages).listed(variant.failed)]]
        return [
            Text(text),
            Table("state", _("The named state"), [_("Failed devices; the rest work")], failed),
            Formula(r"h = \prod_j r_j^{x_j} \left(1 - r_j\right)^{1 - x_j}"),
            Text(_("Here $x_j$ is 1 if device $j$ works, and 0 if it has failed.")),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "probability": NumberField(_("Probability h of the state"), PROBABILITY),
            "efficiency": NumberField(_("Efficiency factor Φ of the state"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        variant = work.variant
        return {"probability": probability_key(variant), "efficiency": efficiency_key(variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        variant = work.variant
        idea = _(
            "These are two separate questions. How likely the state is depends on $r$ alone, and "
            "not on how the blocks are joined. How well the system guards in it depends on $p$ "
            "and on the model, and no longer on $r$."
        )
        first = _(
            "For $h$, multiply the $r$ of the working devices, as below, and then multiply by "
            "$1 - r$ for each of these: %(names)s."
        )
        first %= {"names": systems.names_of(variant.stages).listed(variant.failed)}
        second = _(
            "For $\\Phi$, write $p$ on each block, and 0 on those crossed out. Fold the model from "
            "the inside out, beginning with this part."
        )
        caption = _("The model with the failed blocks crossed out")
        crossed = system.on_the_model(work, "model-in-state", caption, variant.failed)
        lines = _efficiency(variant).lines
        return [
            Hint(idea, theory="states"),
            Hint(first, [_probability(variant).lines[0].begun()]),
            Hint(
                second,
                [crossed, next(line for line in lines if line.exact).begun()],
                theory="model",
            ),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant = work.variant
        factors, (up, down) = _probability(variant).factors, _products(variant, variant.p)
        swapped = math.prod(variant.r[device] for device in variant.failed)
        points = {
            "working": Checkpoint(factors["working"], {ProtectionCause.P_FOR_R: up}),
            "failed": Checkpoint(
                factors["failed"], {ProtectionCause.P_FOR_R: down, ProtectionCause.SWAPPED: swapped}
            ),
        }
        keys = [probability_key(variant), efficiency_key(variant)]
        sound = _efficiency(replace(variant, failed=())).folds
        for number, fold in enumerate(_efficiency(variant).folds[:-1], 1):
            mistakes = {ProtectionCause.FAILED_TAKE_PART: float(sound[number - 1].line)}
            if fold.line.exact and not systems.gives_away(fold.line, keys):
                points[f"part-{number}"] = Checkpoint(
                    fold.line, mistakes | system.by_cause(fold.slips)
                )
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        people = _("The operator and the guard have $r = 1$, so their factors are left out.")
        folded = _("For the efficiency, the model is folded with $p = 0$ for the failed devices.")
        return [
            Text(people),
            *_probability(variant).lines,
            Text(folded),
            *_efficiency(variant).lines,
        ]


def _probability(variant: Variant) -> systems.StateWorking:
    breakable = {device: variant.r[device] for device in variant.breakable}
    answers = (NamedState.id, "probability")
    return systems.state_working(system.reliabilities(breakable), variant.failed, answers)


def _handling(variant: Variant, of_failed: float = 0.0) -> dict[str, float]:
    """Each device's chance of passing the signal on in the named state."""
    return {d: of_failed if d in variant.failed else variant.p[d] for d in variant.devices}


def _efficiency(variant: Variant) -> systems.Folding:
    meaning = _("the chance that the device in the subscript reacts in this state")
    parts = system.folding(variant.network, systems.quantities("p", meaning, _handling(variant)))
    return parts.named(
        r"\Phi", _("the efficiency factor of the state"), (NamedState.id, "efficiency")
    )


def _products(variant: Variant, values: Mapping[str, float]) -> tuple[float, float]:
    """That of the working devices' values, and that of 1 less each failed device's."""
    up = math.prod(values[device] for device in variant.devices if device not in variant.failed)
    return up, math.prod(1 - values[device] for device in variant.failed)


def probability_key(variant: Variant) -> NumberKey:
    up, down = _products(variant, variant.r)
    mistakes = {
        ProtectionCause.FAILED_LEFT_OUT: up,
        ProtectionCause.P_FOR_R: math.prod(_products(variant, variant.p)),
        ProtectionCause.WORKING_LEFT_OUT: down,
        ProtectionCause.SWAPPED: math.prod(variant.r.values()),
    }
    return NumberKey.of(up * down, PROBABILITY, mistakes)


def efficiency_key(variant: Variant) -> NumberKey:
    model, chances = variant.network, _handling(variant)
    value, working = network.reliability(model, chances), _efficiency(variant)
    by_r = variant.r | dict.fromkeys(variant.failed, 0.0)
    mistakes = {
        CommonCause.COMPLEMENT: 1 - value,
        ProtectionCause.FAILED_TAKE_PART: network.reliability(model, variant.p),
        ProtectionCause.R_IN_PHI: network.effectiveness(model, variant.r, chances),
        ProtectionCause.ALL_IN_SERIES: math.prod(filter(None, chances.values())),
        ProtectionCause.R_FOR_P: network.reliability(model, by_r),
        ProtectionCause.FAILED_AS_WIRE: network.reliability(model, _handling(variant, 1.0)),
        ProtectionCause.TIMES_H: value * math.prod(_products(variant, variant.r)),
        **system.by_cause(working.slips),
    }
    known = [Mistake(wrong, cause) for cause, wrong in mistakes.items()]
    known += [Mistake(part, ProtectionCause.UNFINISHED) for part in working.unfinished]
    return NumberKey(value, mistakes=known).without_coinciding(PROBABILITY)


def is_fit(variant: Variant) -> bool:
    """Φ of the named state is not zero, and an answer that overlooks its failures is refused."""
    if not network.works(variant.network, variant.r.keys() - set(variant.failed)):
        return False
    model, chances = variant.network, _handling(variant)
    sound = Mistake(network.reliability(model, variant.p), ProtectionCause.FAILED_TAKE_PART)
    key = NumberKey(network.reliability(model, chances), mistakes=[sound])
    return key.separates_mistakes(PROBABILITY)
