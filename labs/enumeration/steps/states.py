"""Which states to list, and the probability of one of them."""

import math
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.enumeration.causes import EnumerationCause
from labs.enumeration.shared import system
from labs.enumeration.shared.own import LONGEST_LIST
from labs.enumeration.variant import Variant
from labs.kit import (
    AnyAnswer,
    Block,
    Checkpoint,
    ChoiceField,
    CommonCause,
    Field,
    Formula,
    Hint,
    Key,
    NumberField,
    NumberKey,
    Step,
    Table,
    Text,
    Work,
    systems,
)
from labs.kit.units import PROBABILITY


class _SubsetField(ChoiceField):
    def __init__(self, variant: Variant) -> None:
        choices = {"working": _("Working states"), "failed": _("Failed states")}
        super().__init__(_("Which states will you list?"), choices)
        self._variant = variant

    def clean(self, value: Any) -> Any:
        if len(self._variant.listed(subset := super().clean(value))) > LONGEST_LIST:
            message = _("That list has more than %(count)s states. Take the other one.")
            raise forms.ValidationError(message % {"count": LONGEST_LIST})
        return subset


class Subset(Step[Variant]):
    id = "subset"
    title = gettext_lazy("Choose what to list")

    def given(self, work: Work[Variant]) -> list[Block]:
        return system.diagram_and_data(work)

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The system has $2^{%(size)s} = %(count)s$ states. In some it works and in the rest it "
            "has failed, so either list gives its reliability $R$. Judge by the diagram which is "
            "shorter: the more blocks stand in series, the fewer working states there are."
        )
        size = len(work.variant.r)
        return [
            Text(text % {"size": size, "count": 2**size}),
            Formula(r"R = \sum_{i \in W} h_i = 1 - \sum_{i \notin W} h_i"),
            Text(_("Here $W$ is the set of working states, and $h_i$ is a state's probability.")),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"subset": _SubsetField(work.variant)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"subset": AnyAnswer(_shorter(work.variant))}


def chosen_subset(work: Work[Variant]) -> str:
    """The student's choice, or the shorter list if the step was shown."""
    return str(work.answers.get(Subset.id, {}).get("subset") or _shorter(work.variant))


def subset_name(work: Work[Variant]) -> str:
    return _("Working states") if chosen_subset(work) == "working" else _("Failed states")


def _shorter(variant: Variant) -> str:
    return min(("working", "failed"), key=lambda subset: len(variant.listed(subset)))


class StateProbability(Step[Variant]):
    id = "state"
    title = gettext_lazy("The probability of one state")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return system.diagram_and_data(work)

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Devices fail independently. Find the probability $h$ of exactly this state. In the "
            "formula, $r_j$ is the reliability of device $j$, and $x_j$ is its digit in the table."
        )
        caption = _("The state: 1 works, 0 has failed")
        return [
            Text(text),
            Formula(r"h = \prod_j r_j^{x_j} \left(1 - r_j\right)^{1 - x_j}"),
            Table("state", caption, system.digits(work.variant), [list(_state(work))]),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"probability": NumberField(_("Probability h of the state"), PROBABILITY)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        working, failed = _by_digit(work)
        up, down = math.prod(working), math.prod(1 - r for r in failed)
        mistakes = {
            EnumerationCause.FAILED_LEFT_OUT: up,
            EnumerationCause.WORKING_LEFT_OUT: down,
            EnumerationCause.SWAPPED: math.prod(1 - r for r in working) * math.prod(failed),
            EnumerationCause.FAILED_AS_WORKING: up * math.prod(failed),
            CommonCause.ADDED_PROBABILITIES: sum(working) + sum(1 - r for r in failed),
        }
        return {"probability": NumberKey.of(up * down, PROBABILITY, mistakes)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "A state says what has become of every device, so every device gives one factor: $r$ "
            "if it works, and $1 - r$ if it has failed. How the blocks are joined does not matter."
        )
        move = _(
            "Devices with the digit 0: %(names)s. Multiply the factors of the working devices and "
            "of the failed ones separately, and then the two products."
        )
        move %= {"names": work.variant.names.listed(_failed(work)) or "—"}
        return [Hint(idea, theory="states"), Hint(move, [self._working(work).lines[0].begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        working, failed = _by_digit(work)
        mistakes = {
            "working": {
                EnumerationCause.SWAPPED: math.prod(1 - r for r in working),
                CommonCause.ADDED_PROBABILITIES: sum(working),
            },
            "failed": {
                EnumerationCause.SWAPPED: math.prod(failed),
                CommonCause.ADDED_PROBABILITIES: sum(1 - r for r in failed),
            },
        }
        factors = self._working(work).factors
        return {name: Checkpoint(line, mistakes[name]) for name, line in factors.items()}

    def solution(self, work: Work[Variant]) -> list[Block]:
        return [*self._working(work).lines]

    def _working(self, work: Work[Variant]) -> systems.StateWorking:
        r = system.reliabilities(work.variant)
        return systems.state_working(r, _failed(work), (self.id, "probability"))


def _state(work: Work[Variant]) -> str:
    return work.variant.named[chosen_subset(work)]


def _failed(work: Work[Variant]) -> list[str]:
    pairs = zip(work.variant.names.ids, _state(work), strict=True)
    return [device for device, digit in pairs if digit == "0"]


def _by_digit(work: Work[Variant]) -> tuple[list[float], list[float]]:
    """The reliabilities of the state's working devices, and of its failed ones."""
    r, failed = work.variant.r, _failed(work)
    working = [device for device in work.variant.names.ids if device not in failed]
    return [r[device] for device in working], [r[device] for device in failed]
