"""From the stays and jumps to the shares of time, and the effectiveness."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.effectiveness import SemiMarkov
from labs.effectiveness.causes import EffectivenessCause as Cause
from labs.effectiveness.shared.drawings import subscripted
from labs.effectiveness.shared.system import given, system_table
from labs.effectiveness.steps.stays import found
from labs.effectiveness.variant import Variant
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Derivation,
    Field,
    Formula,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Step,
    Table,
    Text,
    Work,
    probability,
)
from labs.kit.expressions import Expression
from labs.kit.units import HOUR, PROBABILITY

_LEAST_LOSS = 0.08
"""1 % of this covers what four-digit arithmetic can lose in W, by any order of working."""


class Effectiveness(Step[Variant]):
    id = "effectiveness"
    title = gettext_lazy("Stationary probabilities and effectiveness")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [system_table(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A cycle runs from one entry into 0′ to the next. On average it visits state $i$ "
            "$v_i$ times, and lasts $T$. Find the shares of time $\\pi_1$ and $\\pi_2$ that the "
            "system is partial and failed, and its effectiveness $W$. The share of time that it is "
            "full is $\\pi_0$. Each share is also the state's stationary probability: that of "
            "finding the system in it at a random moment."
        )
        return [
            Text(text),
            _process_table(work.variant.process),
            Formula(r"v_0 = 1, \quad v_1 = p_{01}, \quad v_2 = p_{02} + p_{01} p_{12}"),
            Formula(
                r"T = v_0 \tau_0 + v_1 \tau_1 + v_2 \tau_2, \quad \pi_i = \frac{v_i \tau_i}{T}"
            ),
            Formula(r"W = \pi_0 + \alpha \pi_1 \quad = 1 - (1 - \alpha) \pi_1 - \pi_2"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "partial": NumberField(_("Probability π₁ of the partial state"), PROBABILITY),
            "failed": NumberField(_("Probability π₂ of the failed state"), PROBABILITY),
            "effectiveness": NumberField(_("Effectiveness W"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        process = work.variant.process
        return {
            "partial": _share_key(process, 1),
            "failed": _share_key(process, 2),
            "effectiveness": _effectiveness_key(work.variant),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        cycle = _cycle(work.variant)
        idea = _(
            "Think of one average cycle. The time that it spends in a state is the number of "
            "visits times the mean stay. A state's share of all time is its share of this cycle."
        )
        move = _(
            "Begin with the visits to 2′. The system comes there either straight from 0′, or "
            "first to 1′ and then on. Next find the three products $v_i \\tau_i$, and their sum "
            "$T$."
        )
        last = _(
            "Divide the times in 1′ and in 2′ by $T$. In $W$, all of the time in 2′ is lost, and "
            "of the time in 1′ only the part $1 - \\alpha$ = %(lost)s."
        )
        return [
            Hint(idea, theory="shares"),
            Hint(move, [cycle.failures.begun()]),
            Hint(last % {"lost": Number(1 - work.variant.efficiency)}),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        process, cycle = work.variant.process, _cycle(work.variant)
        return {
            "failed_visits": Checkpoint(cycle.failures, _visit_slips(process)),
            "cycle": Checkpoint(cycle.length, {Cause.STAYS_ONLY: sum(process.stays)}),
        }

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        """The solution counts what is lost. The task's other formula counts what is given."""

        def output(partial: float) -> Key:
            full = work.variant.process.probabilities[0]
            return NumberKey(full + work.variant.efficiency * partial)

        return {"effectiveness": Derivation([(self.id, "partial")], output)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        cycle, alpha = _cycle(work.variant), given(work.variant).efficiency

        def share(field: str, symbol: str, meaning: str, expression: Expression) -> Calculation:
            return Calculation(symbol, meaning, expression, PROBABILITY, answers=(self.id, field))

        partial = share(
            "partial", r"\pi_1", _("the share of time in 1′"), cycle.partial_time / cycle.length
        )
        failed = share(
            "failed", r"\pi_2", _("the share of time in 2′"), cycle.failed_time / cycle.length
        )
        return [
            cycle.repair,
            cycle.degradations,
            cycle.failures,
            cycle.length,
            partial,
            failed,
            share("effectiveness", "W", _("the effectiveness"), 1 - (1 - alpha) * partial - failed),
        ]


@dataclass(frozen=True)
class _Cycle:
    """From one entry into 0′ to the next. ``degradations`` and ``failures`` are v₁ and v₂."""

    repair: Calculation
    degradations: Calculation
    failures: Calculation
    partial_time: Expression
    failed_time: Expression
    length: Calculation


def _cycle(variant: Variant) -> _Cycle:
    stays, jumps = variant.process.stays, variant.process.jumps
    p02, p12 = found("outright_failure", jumps[0][2]), found("further_failure", jumps[1][2])
    repair = Calculation(r"\tau_2", _("the mean stay in 2′"), 1 / given(variant).full_repair, HOUR)
    v1 = Calculation("v_1", _("the mean number of visits to 1′ in a cycle"), 1 - p02)
    v2 = Calculation("v_2", _("the mean number of visits to 2′ in a cycle"), p02 + v1 * p12)
    partial, failed = v1 * found("partial_stay", stays[1]), v2 * repair
    times = found("full_stay", stays[0]) + partial + failed
    length = Calculation("T", _("the mean length of a cycle"), times, HOUR)
    return _Cycle(repair, v1, v2, partial, failed, length)


def _visit_slips(process: SemiMarkov) -> dict[Cause, float]:
    """Wrong values of v₂."""
    (_p00, p01, p02), p12 = process.jumps[0], process.jumps[1][2]
    return {
        Cause.DIRECT_ONLY: p02,
        Cause.INDIRECT_ONLY: p01 * p12,
        Cause.WAY_NOT_MULTIPLIED: p02 + p12,
    }


def _share_key(process: SemiMarkov, state: int) -> NumberKey:
    mistakes = {
        Cause.VISITS_ONLY: process.visits[state],
        Cause.STAYS_ONLY: process.stays[state] / sum(process.stays),
        Cause.OTHER_STATE: process.probabilities[3 - state],
    }
    for cause, failures in _visit_slips(process).items():
        visits = (1, process.jumps[0][1], failures)
        times = [count * stay for count, stay in zip(visits, process.stays, strict=True)]
        mistakes[cause] = times[state] / sum(times)
    visits_per_cycle = process.visits[state] / process.visits[0]
    mistakes[Cause.VISITS_LEFT_OUT] = process.probabilities[state] / visits_per_cycle
    return NumberKey.of(process.probabilities[state], PROBABILITY, mistakes)


def _effectiveness_key(variant: Variant) -> NumberKey:
    process, alpha = variant.process, variant.efficiency
    full, partial, _failed = process.probabilities
    mistakes = {
        Cause.PARTIAL_AS_FULL: full + partial,
        Cause.PARTIAL_AS_FAILED: full,
        Cause.SHARES_SWAPPED: full + (1 - alpha) * partial,
        Cause.FAILED_TIME_KEPT: 1 - (1 - alpha) * partial,
    }
    return NumberKey.of(process.effectiveness(variant.efficiencies), PROBABILITY, mistakes)


def is_fit(variant: Variant) -> bool:
    """W is not too near 1."""
    return variant.three_states.loss(variant.efficiency) >= _LEAST_LOSS


def _process_table(process: SemiMarkov) -> Table:
    (_p00, p01, p02), (_p10, _p11, p12), _from_failed = process.jumps
    rows: list[list[Cell]] = [
        [_("Mean stay %(symbol)s, h") % {"symbol": subscripted("τ", state)}, Number(stay, 4)]
        for state, stay in enumerate(process.stays)
    ]
    rows += [
        [_("Probability %(symbol)s of a jump") % {"symbol": symbol}, probability(value)]
        for symbol, value in (("p₀₁", p01), ("p₀₂", p02), ("p₁₂", p12))
    ]
    caption = _("The merged process: mean stays and probabilities of jumps")
    return Table("process", caption, [_("Quantity"), _("Value")], rows)
