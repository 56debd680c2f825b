"""Reading the analysis: which basic event is best made rarer, and what that gains."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import fault_tree
from labs.fault_tree.causes import FaultTreeCause
from labs.fault_tree.shared import trees
from labs.fault_tree.steps.analysis import Analysis
from labs.fault_tree.variant import Variant
from labs.kit import (
    DEFAULT_TOLERANCE,
    Block,
    Calculation,
    Cause,
    Cell,
    ChoiceField,
    ChoiceKey,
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
    as_decimal,
    within,
)
from labs.kit.diagrams import tree_of
from labs.kit.own_systems import as_given
from labs.kit.units import PLAIN

_CANDIDATES = 3


@dataclass(frozen=True)
class _Candidate:
    event: str
    q: float
    birnbaum: float

    @property
    def drop(self) -> float:
        return self.birnbaum * self.q / 2


class Remedy(Step[Variant]):
    id = "remedy"
    title = gettext_lazy("Choose what to improve")
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "There is money to halve the probability of one event in the table. Which would lower "
            "the probability of the system's failure most, and by how much? Do not solve the tree "
            "again: Birnbaum's importance is enough."
        )
        return [Text(text), *_results(work)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        label = trees.names_of(work.variant).label
        events = {str(number): label(one.event) for number, one in _candidates(work).items()}
        return {
            "event": ChoiceField(_("The event to make half as likely"), events),
            "drop": NumberField(_("By how much the probability of failure drops")),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        candidates = _candidates(work)
        (number, best), *tied = _best(candidates).items()
        lures = _lures(candidates)
        mistakes = [
            *(Mistake(candidates[other].drop, FaultTreeCause.OTHER_EVENT) for other in lures),
            Mistake(2 * best.drop, FaultTreeCause.EVENT_REMOVED),
            Mistake(best.q / 2, FaultTreeCause.IMPORTANCE_LEFT_OUT),
            Mistake(best.birnbaum / 2, FaultTreeCause.IMPORTANCE_HALVED),
        ]
        also = [*(one.drop for _number, one in tied), *_in_the_true_tree(work.variant, best)]
        wrong = [Mistake(str(other), cause) for other, cause in lures.items()]
        return {
            "event": ChoiceKey(str(number), [str(other) for other, _one in tied], wrong),
            "drop": NumberKey(best.drop, also, mistakes).without_coinciding(PLAIN),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Birnbaum's importance is how much the probability of failure changes when the event's "
            "own probability changes by a whole 1. A smaller change has an effect smaller in "
            "proportion."
        )
        move = _(
            "The first event has the probability %(value)s. By how much does halving lower it? "
            "Multiply that by the event's importance. Do the same for the others, and compare."
        )
        move %= {"value": as_given(_candidates(work)[1].q)}
        return [Hint(idea, theory="weak-spots"), Hint(move)]

    def solution(self, work: Work[Variant]) -> list[Block]:
        candidates = _candidates(work)
        best = next(iter(_best(candidates)))
        lines = [
            _line(number, one, (self.id, "drop") if number == best else None)
            for number, one in candidates.items()
        ]
        rule = _(
            "Halving takes $P/2$ off an event's probability. The probability of failure drops by "
            "that times the event's importance."
        )
        verdict = _("No drop is greater than that for event %(number)s, so choose this event.")
        return [Text(rule), *lines, Text(verdict % {"number": best})]


def _results(work: Work[Variant]) -> list[Block]:
    label = trees.names_of(work.variant).label
    rows: list[list[Cell]] = [
        [Number(number), label(one.event), as_given(one.q), Number(one.birnbaum, 4)]
        for number, one in _candidates(work).items()
    ]
    columns = [_("No."), _("Event"), "P", _("Birnbaum")]
    caption = _("The events on offer: their probabilities P and their importance")
    return [Table("candidates", caption, columns, rows)]


def _candidates(work: Work[Variant]) -> dict[int, _Candidate]:
    """The best event, and those that look best by one factor alone, in the order of the tree's."""
    variant, importance = work.variant, Analysis().result(work).importance
    every = [
        _Candidate(event, q, importance[event].birnbaum)
        for event, q in trees.coherent_fault_tree(variant)[1].items()
        if event not in trees.special_events(variant)
    ]
    by_drop = sorted(every, key=lambda one: -one.drop)
    tempting = max(every, key=lambda one: one.birnbaum), max(every, key=lambda one: one.q)
    chosen = [*dict.fromkeys([by_drop[0], *tempting, *by_drop])][:_CANDIDATES]
    return dict(enumerate(sorted(chosen, key=every.index), 1))


def _best(candidates: Mapping[int, _Candidate]) -> dict[int, _Candidate]:
    """The one with the greatest drop, and then any that the tolerance cannot tell from it."""
    ranked = sorted(candidates.items(), key=lambda item: -item[1].drop)
    return {number: one for number, one in ranked if _is_near(one.drop, ranked[0][1].drop)}


def _is_near(value: float, drop: float) -> bool:
    return within(as_decimal(value), drop, PLAIN, DEFAULT_TOLERANCE)


def _lures(candidates: Mapping[int, _Candidate]) -> dict[int, Cause]:
    """What may have drawn a student to each event that is not the best."""
    causes: dict[int, Cause] = dict.fromkeys(candidates, FaultTreeCause.SMALLER_DROP)
    causes[max(candidates, key=lambda n: candidates[n].q)] = FaultTreeCause.LIKELIEST_EVENT
    causes[max(candidates, key=lambda n: candidates[n].birnbaum)] = FaultTreeCause.IMPORTANCE_ALONE
    return {number: cause for number, cause in causes.items() if number not in _best(candidates)}


def _in_the_true_tree(variant: Variant, halved: _Candidate) -> list[float]:
    """Importance comes from a simpler tree, but one who solves the true tree again is right too."""
    if not trees.has_gate(variant, "priority-and", "xor"):
        return []
    tree, q = tree_of(trees.true_gates(variant)), trees.probabilities(variant)
    before, after = (
        fault_tree.solve(tree, chances).gates[tree.top]
        for chances in (q, q | {halved.event: halved.q / 2})
    )
    return [before - after] if before > after else []


def _line(number: int, one: _Candidate, answers: tuple[str, str] | None) -> Calculation:
    importance = Quantity("I_B", _("the event's importance by Birnbaum"), one.birnbaum)
    chance = Quantity("P", _("the event's probability"), as_given(one.q))
    meaning = _("the drop in the probability of failure for event %(number)s") % {"number": number}
    return Calculation(rf"\Delta_{number}", meaning, importance * chance / 2, answers=answers)
