"""The lab's tables and drawings."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from labs.enumeration import own
from labs.enumeration.variant import Variant
from labs.kit import Block, Cell, Drawing, Table, Work, probability, systems
from labs.kit.own_systems import as_given, described

DIAGRAM_STEP = "diagram"


def system(variant: Variant) -> list[Block]:
    if variant.own:
        return described(variant.own.description) or [condition(variant)]
    return [systems.structure_drawing(variant.stages), condition(variant)]


def condition(variant: Variant) -> Table:
    if variant.own:
        return own.condition(variant.network)
    return systems.condition_table(variant.stages)


def diagram(work: Work[Variant]) -> Drawing:
    """The student's own, unless the step was skipped."""
    blocks = work.answers.get(DIAGRAM_STEP, {}).get("diagram") or work.variant.network.blocks
    caption, label = _("Reliability block diagram"), work.variant.names.label
    return systems.diagram_drawing("diagram", caption, blocks, label=label)


def diagram_and_data(work: Work[Variant]) -> list[Block]:
    variant = work.variant
    if not variant.own:
        return [diagram(work), systems.devices_table(variant.stages, r=variant.r)]
    rows: list[list[Cell]] = [[device, as_given(variant.r[device])] for device in variant.names.ids]
    return [diagram(work), Table("devices", _("The system's devices"), [_("Device"), "r"], rows)]


def digits(variant: Variant) -> list[str]:
    """The device that each digit of a state stands for."""
    return [*map(variant.names.label, variant.names.ids)]


def named_state(variant: Variant, state: str) -> Table:
    return Table("state", _("The state: 1 works, 0 has failed"), digits(variant), [list(state)])


def states_table(name: str, caption: str, variant: Variant, only: Collection[str] = ()) -> Table:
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
    state = " ".join(digits(variant))
    columns = [state, _("Failed devices"), *([] if only else [_("The system")]), _("Probability")]
    if only:
        rows.append([_("Sum"), "", probability(table.probability[shown].sum())])
    return Table(name, caption, columns, rows, reference=not only)
