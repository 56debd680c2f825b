"""The run through all the states."""

from collections.abc import Collection
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import network
from engine.sampling import Progress
from labs.enumeration.shared import system
from labs.enumeration.steps.states import chosen_subset, subset_name
from labs.enumeration.variant import Variant
from labs.kit import Block, Cell, Number, RunStep, Table, Text, Work, probability, systems


@dataclass(frozen=True)
class Totals:
    states: int
    working_states: int
    reliability: float
    unreliability: float


class AllStates(RunStep[Variant, Totals]):
    id = "all-states"
    title = gettext_lazy("All the states")
    result_type = Totals

    def task(self, work: Work[Variant]) -> list[Block]:
        return [Text(_("The platform goes through every state and adds up the probabilities."))]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Totals:
        found = network.enumerate_states(work.variant.network, work.variant.r, progress)
        return Totals(found.states, found.working_states, found.reliability, found.unreliability)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found = self.result(work)
        if work.version == 1:
            heading, works, failed = _("Subset"), _("Working states"), _("Failed states")
        else:  # Short enough for a phone.
            heading, works, failed = _("The system"), _("works"), _("has failed")
        rows: list[list[Cell]] = [
            [works, Number(found.working_states), probability(found.reliability)],
            [failed, Number(found.states - found.working_states), probability(found.unreliability)],
            [_("Sum"), Number(found.states), probability(found.reliability + found.unreliability)],
        ]
        columns = [heading, _("States"), _("Probability")]
        chosen = work.variant.listed(chosen_subset(work))
        return [
            _states_table("listed", subset_name(work), work.variant, chosen),
            Table("totals", _("The states in all"), columns, rows),
            _states_table("states", _("The table of all states"), work.variant),
        ]


def _states_table(name: str, caption: str, variant: Variant, only: Collection[str] = ()) -> Table:
    """Those states with their sum, or else all 2ⁿ as a table to look things up in."""
    table, label = variant.table, variant.names.label
    shown = [row for row, state in enumerate(table.states) if not only or state in only]
    rows: list[list[Cell]] = [
        [
            table.states[row],
            systems.state_in_words(table.devices, table.states[row], label),
            *([] if only else [_("works") if table.works[row] else _("has failed")]),
            probability(table.probability[row]),
        ]
        for row in shown
    ]
    state = " ".join(system.digits(variant))
    columns = [state, _("Failed devices"), *([] if only else [_("The system")]), _("Probability")]
    if only:
        rows.append([_("Sum"), "", probability(table.probability[shown].sum())])
    return Table(name, caption, columns, rows, reference=not only)
