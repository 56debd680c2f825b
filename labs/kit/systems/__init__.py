"""Security systems as the structure labs pose them: devices in stages, all of which must work."""

from labs.kit.systems._drawings import diagram_drawing, structure_drawing
from labs.kit.systems._stages import (
    AtLeast,
    Channel,
    Channels,
    Stage,
    any_of,
    devices_of,
    label,
    names_of,
    network_of_stages,
    one,
    title,
)
from labs.kit.systems._text import (
    condition_table,
    devices_table,
    stage_formulas,
    state_in_words,
    symbol,
)

__all__ = [
    "AtLeast",
    "Channel",
    "Channels",
    "Stage",
    "any_of",
    "condition_table",
    "devices_of",
    "devices_table",
    "diagram_drawing",
    "label",
    "names_of",
    "network_of_stages",
    "one",
    "stage_formulas",
    "state_in_words",
    "structure_drawing",
    "symbol",
    "title",
]
