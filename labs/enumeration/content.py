"""The lab's tables and drawings."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from labs.enumeration.variant import Variant, table_of
from labs.kit import Block, Cell, Drawing, Table, Work, probability, systems

DIAGRAM_STEP = "diagram"


def system(variant: Variant) -> list[Block]:
    return [systems.structure_drawing(variant.stages), systems.condition_table(variant.stages)]


def diagram(work: Work[Variant]) -> Drawing:
    """The student's own, unless the step was skipped."""
    drawn = work.answers.get(DIAGRAM_STEP, {}).get("diagram")
    blocks = drawn or systems.network_of_stages(work.variant.stages).blocks
    return systems.diagram_drawing("diagram", _("Reliability block diagram"), blocks)


def diagram_and_data(work: Work[Variant]) -> list[Block]:
    return [diagram(work), systems.devices_table(work.variant.stages, r=work.variant.r)]


def named_state(variant: Variant, state: str) -> Table:
    names = [systems.label(device) for device in systems.devices_of(variant.stages)]
    return Table("state", _("The state: 1 works, 0 has failed"), names, [list(state)])


def states_table(name: str, caption: str, variant: Variant, only: Collection[str] = ()) -> Table:
    """Those states with their sum, or else all 2ⁿ as a table to look things up in."""
    table = table_of(variant.stages, variant.r)
    shown = [row for row, state in enumerate(table.states) if not only or state in only]
    rows: list[list[Cell]] = [
        [
            table.states[row],
            systems.state_in_words(table.devices, table.states[row]),
            *([] if only else [_("works") if table.works[row] else _("has failed")]),
            probability(table.probability[row]),
        ]
        for row in shown
    ]
    digits = " ".join(map(systems.label, table.devices))
    columns = [digits, _("Failed devices"), *([] if only else [_("The system")]), _("Probability")]
    if only:
        rows.append([_("Sum"), "", probability(table.probability[shown].sum())])
    return Table(name, caption, columns, rows, reference=not only)
