"""The sum over all the states."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from engine.states import StateTable, state_table
from labs.kit import Block, Cell, Formula, Number, RunStep, Table, Text, Work, probability, systems
from labs.protection.variant import Variant


@dataclass(frozen=True)
class Totals:
    states: int
    reliability: float
    effectiveness: float


class AllStates(RunStep[Variant, Totals]):
    id = "all-states"
    title = gettext_lazy("All the states")
    result_type = Totals

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform finds $h$ and $\\Phi$ for every state, as you did for one, and adds up "
            "their products. The sum is the probability of protection $E$."
        )
        return [Text(text), Formula(r"E = \sum_i h_i \Phi_i")]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Totals:
        table = table_of(work.variant)
        progress(1)
        h = table.probability
        return Totals(h.size, float(h[table.works].sum()), float(h @ table.efficiency))

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found, states = self.result(work), _states_table(work.variant)
        text = _(
            "The operator and the guard never break down, so a state in which either has failed "
            "is impossible and is not listed."
        )
        rows: list[list[Cell]] = [
            [_("Number of possible states"), Number(len(states.rows))],
            [_("Reliability R: the system works"), probability(found.reliability)],
            [_("Probability of protection E"), probability(found.effectiveness)],
        ]
        return [
            Text(text),
            Table("totals", _("Reliability and protection"), [_("Quantity"), _("Value")], rows),
            states,
        ]


def table_of(variant: Variant) -> StateTable:
    return state_table(variant.network, variant.r, variant.p, variant.devices)


def _states_table(variant: Variant) -> Table:
    table = table_of(variant)
    rows: list[list[Cell]] = [
        [
            systems.state_in_words(table.devices, state),
            probability(h),
            probability(phi),
            probability(h * phi),
        ]
        for state, h, phi in zip(table.states, table.probability, table.efficiency, strict=True)
        if h
    ]
    columns = [_("Failed devices"), "h", "Φ", "h·Φ"]
    return Table("states", _("The table of all states"), columns, rows, reference=True)
