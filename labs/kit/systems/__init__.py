"""Security systems as the structure labs pose them: devices in stages, all of which must work."""

from labs.kit.systems._drawings import diagram_drawing, sheet_svg, structure_drawing
from labs.kit.systems._slips import Slip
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
    diagram_reasons,
    stage_formulas,
    state_in_words,
    symbol,
)
from labs.kit.systems._working import (
    Fold,
    Folding,
    StateWorking,
    exactly,
    folding,
    gives_away,
    quantities,
    state_working,
)

__all__ = [
    "AtLeast",
    "Channel",
    "Channels",
    "Fold",
    "Folding",
    "Slip",
    "Stage",
    "StateWorking",
    "any_of",
    "condition_table",
    "devices_of",
    "devices_table",
    "diagram_drawing",
    "diagram_reasons",
    "exactly",
    "folding",
    "gives_away",
    "label",
    "names_of",
    "network_of_stages",
    "one",
    "quantities",
    "sheet_svg",
    "stage_formulas",
    "state_in_words",
    "state_working",
    "structure_drawing",
    "symbol",
    "title",
]
