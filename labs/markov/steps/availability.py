"""From the states' weights to the shares of time that the system works and is down."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import combinations

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Formula,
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
    probability,
)
from labs.kit.expressions import total
from labs.kit.units import PROBABILITY
from labs.markov.causes import MarkovCause
from labs.markov.shared.graphs import graph
from labs.markov.shared.systems import START
from labs.markov.steps.symmetry import Symmetry
from labs.markov.steps.trees import Trees
from labs.markov.variant import Variant


class Availability(Step[Variant]):
    id = "availability"
    title = gettext_lazy("Stationary availability")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [graph(work.variant, labelled=True)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The table has the weights $C_i$ of all the states, found in the same way. In the "
            "long run the system is in state $i$ with probability $P_i$. Find the unavailability "
            "$U$, the total probability of the failed (dashed) states. Then find the availability "
            "$A$."
        )
        return [
            Text(text),
            _weights_table(work.variant),
            Formula(r"P_i = \frac{C_i}{\sum_j C_j}, \quad A = 1 - U"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "unavailability": NumberField(_("Unavailability U"), PROBABILITY),
            "availability": NumberField(_("Availability A"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {
            "unavailability": unavailability(work.variant),
            "availability": availability(work.variant),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The system shares its time among the states in proportion to their weights. So $U$ "
            "is the part of the whole weight that belongs to the failed states."
        )
        move = _(
            "First add up all the weights, minding their powers of ten. Then divide the weight "
            "of the dashed states by this sum. In $A$, keep every digit that $U$ has."
        )
        whole = _whole(_weights(work.variant))
        return [Hint(idea, theory="availability"), Hint(move, [whole.begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant, weights = work.variant, _weights(work.variant)
        wrong_sums = {
            MarkovCause.NOT_ALL_WEIGHTS: _weight_of(variant, variant.chain.up),
            MarkovCause.START_LEFT_OUT: _weight_of(variant, weights.keys() - {START}),
        }
        points = {"whole": Checkpoint(_whole(weights), wrong_sums)}
        if len(variant.failed) > 1:
            wrong_failed = {
                MarkovCause.FAILED_STATE_MISSED: _weight_of(variant, variant.failed[:-1]),
                MarkovCause.ONLY_START: wrong_sums[MarkovCause.START_LEFT_OUT],
            }
            points["failed"] = Checkpoint(_down(weights, variant.failed), wrong_failed)
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        return [*shares(_weights(work.variant), work.variant.failed)]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*self.solution(work), _probabilities_table(work.variant)]


def shares(weights: Mapping[str, Quantity], failed: Sequence[str]) -> list[Calculation]:
    """The working from the weights of the states to U and A."""
    whole, down, step = _whole(weights), _down(weights, failed), Availability.id
    u = Calculation(
        "U", _("the unavailability"), down / whole, PROBABILITY, answers=(step, "unavailability")
    )
    a = Calculation("A", _("the availability"), 1 - u, PROBABILITY, answers=(step, "availability"))
    return [whole, down, u, a]


def weight(state: str, value: float, answers: tuple[str, str] | None = None) -> Quantity:
    return Quantity(f"C_{state}", _("the weights of the states"), value, answers=answers)


def _weights(variant: Variant) -> dict[str, Quantity]:
    typed = {variant.root: (Trees.id, "weight"), variant.twin: (Symmetry.id, "weight")}
    return {state: weight(state, c, typed.get(state)) for state, c in variant.weights.items()}


def _whole(weights: Mapping[str, Quantity]) -> Calculation:
    return Calculation("S", _("the sum of all the weights"), total(weights.values()))


def _down(weights: Mapping[str, Quantity], failed: Sequence[str]) -> Calculation:
    meaning = _("the part of this sum that belongs to failed states")
    return Calculation("S_F", meaning, total(weights[state] for state in failed))


def _weight_of(variant: Variant, states: Iterable[str]) -> float:
    return sum(variant.weights[state] for state in sorted(states))


@lru_cache(maxsize=512)
def unavailability(variant: Variant) -> NumberKey:
    failed = variant.failed
    up, down = _weight_of(variant, variant.chain.up), _weight_of(variant, failed)
    some = [
        _weight_of(variant, states)
        for count in range(1, len(failed))
        for states in combinations(failed, count)
    ]
    mistakes = [
        Mistake(1 - variant.weights[START] / (up + down), MarkovCause.ONLY_START),
        Mistake(down / up, MarkovCause.NOT_ALL_WEIGHTS),
        *(Mistake(part / (up + down), MarkovCause.FAILED_STATE_MISSED) for part in some),
        *(Mistake(part / (up + part), MarkovCause.FAILED_STATE_MISSED) for part in some),
        Mistake(down / (up + down - variant.weights[START]), MarkovCause.START_LEFT_OUT),
        Mistake(down, MarkovCause.NOT_DIVIDED),
    ]
    return NumberKey(down / (up + down), mistakes=mistakes).without_coinciding(PROBABILITY)


def availability(variant: Variant) -> NumberKey:
    down = unavailability(variant)
    mistakes = [Mistake(1 - mistake.value, mistake.cause) for mistake in down.mistakes]
    return NumberKey(1 - down.value, mistakes=mistakes)


def _weights_table(variant: Variant) -> Table:
    rows: list[list[Cell]] = [[state, Number(c)] for state, c in variant.weights.items()]
    columns = [pgettext("markov", "State"), _("Weight C")]
    return Table("weights", _("The weights of all states"), columns, rows)


def _probabilities_table(variant: Variant) -> Table:
    whole = _weight_of(variant, variant.weights)
    rows: list[list[Cell]] = [[s, probability(c / whole)] for s, c in variant.weights.items()]
    columns = [pgettext("markov", "State"), "P = C/S"]
    return Table("probabilities", _("Stationary probabilities"), columns, rows)
