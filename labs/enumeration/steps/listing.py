"""The list of the working states, or of the failed ones."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.enumeration.causes import EnumerationCause
from labs.enumeration.shared import system
from labs.enumeration.steps.states import chosen_subset, subset_name
from labs.enumeration.variant import Variant
from labs.kit import (
    Block,
    Cell,
    Checkpoint,
    Field,
    Finding,
    Hint,
    Key,
    Mistake,
    Number,
    Quantity,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.diagrams import StatesField, StatesKey
from labs.kit.units import COUNT

_FLIPPED = str.maketrans("01", "10")


class Listing(Step[Variant]):
    id = "listing"
    title = gettext_lazy("List the states")
    hand = True
    tries = 3

    def given(self, work: Work[Variant]) -> list[Block]:
        return [system.diagram(work)]

    def task(self, work: Work[Variant]) -> list[Block]:
        aim = (
            _("List every state in which the system works.")
            if chosen_subset(work) == "working"
            else _("List every state in which the system has failed.")
        )
        how = _(
            "Give each device a digit: 1 if it works, and 0 if it has failed. Go in order: no "
            "failed devices, then one, then two, and so on. If the list is wrong, you will not be "
            "told which states are at fault."
        )
        return [Text(f"{aim} {how}")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"states": StatesField(subset_name(work), work.variant.names)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        states, others = _lists(work)
        wrong = {
            EnumerationCause.OTHER_LIST: others,
            EnumerationCause.DIGITS_SWAPPED: [state.translate(_FLIPPED) for state in states],
            EnumerationCause.BORDER_ONLY: _border(states, chosen_subset(work)),
        }
        distinct = {frozenset(listed): cause for cause, listed in reversed(wrong.items())}
        distinct.pop(frozenset(states), None)
        mistakes = [Mistake(sorted(listed), cause) for listed, cause in distinct.items()]
        return {"states": _ListKey(states, mistakes)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "To test a state, cross out the blocks of its failed devices and look for a path from "
            "one end to the other. If a path is left, the system works. Once it has failed, no "
            "further failure can bring it back, so many states need no test."
        )
        move = _(
            "Begin with the states that have one failed device: there are %(count)s. The first is "
            "%(state)s, drawn below. Is a path left? Move the 0 along, and then try pairs of zeros."
        )
        devices = work.variant.names.ids
        move %= {"count": len(devices), "state": "0" + "1" * (len(devices) - 1)}
        return [Hint(idea, theory="listing"), Hint(move, [system.diagram(work, devices[:1])])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        states, others = _lists(work)
        meaning = _("the number of listed states whose failed devices number %(count)s")
        return {
            f"failed-{count}": Checkpoint(
                Quantity(
                    f"N_{count}", meaning % {"count": count}, len(_with(count, states)), COUNT
                ),
                {EnumerationCause.OTHER_LIST: len(_with(count, others))},
            )
            for count in range(1, len(work.variant.r))
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        # Their probabilities wait for the run: the sum is the next step's answer.
        states, size = _lists(work)[0], len(work.variant.r)
        rule = (
            _("A state is listed if a path is left when its failed blocks are crossed out.")
            if chosen_subset(work) == "working"
            else _("A state is listed if no path is left when its failed blocks are crossed out.")
        )
        order = _("The digits stand for %(names)s, in this order. States listed: %(count)s.")
        order %= {"names": ", ".join(system.digits(work.variant)), "count": len(states)}
        rows: list[list[Cell]] = [
            [Number(count), Number(math.comb(size, count)), "; ".join(_with(count, states)) or "—"]
            for count in range(size + 1)
        ]
        columns = [_("Failures"), _("States in all"), subset_name(work)]
        caption = _("The states by the number of failed devices")
        return [Text(f"{rule} {order}"), Table("by-failures", caption, columns, rows)]


@dataclass(frozen=True)
class _ListKey(StatesKey):
    """Names a mistake that spoils the whole list, and otherwise counts what is wrong."""

    mistakes: Sequence[Mistake] = ()

    def judge(self, field: StatesField, value: list[str], tolerance: Decimal) -> Finding:
        finding = super().judge(field, value, tolerance)
        known = (m.cause.code for m in self.mistakes if set(m.value) == set(value))
        return replace(finding, cause=next(known, finding.cause))

    def known_mistakes(self) -> Sequence[Mistake]:
        return self.mistakes


def _lists(work: Work[Variant]) -> tuple[list[str], list[str]]:
    """The states that are asked for, and the rest."""
    working, failed = map(work.variant.listed, ("working", "failed"))
    return (working, failed) if chosen_subset(work) == "working" else (failed, working)


def _with(failures: int, states: Sequence[str]) -> list[str]:
    return [state for state in states if state.count("0") == failures]


def _border(states: Sequence[str], subset: str) -> list[str]:
    """The states of the minimal path sets, or of the minimal cut sets."""
    digit, other = ("1", "0") if subset == "working" else ("0", "1")

    def is_least(state: str) -> bool:
        places = (place for place, found in enumerate(state) if found == digit)
        return all(state[:place] + other + state[place + 1 :] not in states for place in places)

    return [*filter(is_least, states)]
