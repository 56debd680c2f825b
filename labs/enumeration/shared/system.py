"""The variant's system as the steps show it, and its devices' reliabilities."""

from collections.abc import Collection
from dataclasses import replace

from django.utils.translation import gettext as _

from labs.enumeration.shared import own
from labs.enumeration.variant import Variant
from labs.kit import Block, Cell, Drawing, Quantity, Table, Work, systems
from labs.kit.own_systems import as_given

DIAGRAM_STEP = "diagram"


def condition(variant: Variant) -> Table:
    if variant.own:
        return own.condition(variant.network)
    return systems.condition_table(variant.stages)


def diagram(work: Work[Variant], failed: Collection[str] = ()) -> Drawing:
    """The student's own, unless the step was skipped or shown."""
    blocks = work.answers.get(DIAGRAM_STEP, {}).get("diagram") or work.variant.network.blocks
    name, caption = "diagram", _("Reliability block diagram")
    if failed:
        name, caption = "diagram-in-state", _("The diagram with the failed blocks crossed out")
    return systems.diagram_drawing(name, caption, blocks, failed, label=work.variant.names.label)


def diagram_and_data(work: Work[Variant]) -> list[Block]:
    variant, caption = work.variant, _("The devices and their reliabilities r")
    if not variant.own:
        table = systems.devices_table(variant.stages, r=variant.r)
        return [diagram(work), replace(table, caption=caption)]
    rows: list[list[Cell]] = [[device, as_given(variant.r[device])] for device in variant.names.ids]
    return [diagram(work), Table("devices", caption, [_("Device"), "r"], rows)]


def digits(variant: Variant) -> list[str]:
    """The device that each digit of a state stands for."""
    return [*map(variant.names.label, variant.names.ids)]


def reliabilities(variant: Variant) -> dict[str, Quantity]:
    r = {device: variant.r[device] for device in variant.names.ids}
    meaning = _("the reliability of the device in the subscript")
    return systems.quantities("r", meaning, r, variant.names.label)
