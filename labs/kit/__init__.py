"""What labs are made of.

The names listed here are the kit's public interface, along with those that these modules list:
``bench``, ``charts``, ``diagrams``, ``drawings``, ``expressions``, ``formulas``, ``measurements``,
``options``, ``own_systems``, ``playing``, ``printed``, ``schematics``, ``systems``, ``testing``,
``topics``, ``units`` and ``working``.
"""

from labs.kit._types import Values, Words
from labs.kit.blocks import (
    Attachment,
    Axis,
    Block,
    Cell,
    Chart,
    Drawing,
    Formula,
    Playback,
    Position,
    Quote,
    Series,
    Slider,
    Table,
    Text,
)
from labs.kit.calculations import Calculation, Quantity
from labs.kit.causes import Cause, CommonCause, gettext_noop
from labs.kit.checking import Check, Verdict, check, key_values
from labs.kit.definition import Example, Lab, NoFitVariantError, ReportSection
from labs.kit.fields import (
    ChoiceField,
    ChoicesField,
    Field,
    NumberField,
    Reading,
    RunSizeField,
    TextField,
    on_line,
)
from labs.kit.findings import Finding
from labs.kit.formatting import Number, decimal_separator, probability, significant
from labs.kit.help import Checkpoint, Hint
from labs.kit.keys import (
    AnyAnswer,
    ChoiceKey,
    ChoicesKey,
    Key,
    Mistake,
    NumberKey,
    TableKey,
)
from labs.kit.reading import UnreadableError, is_number, read_number
from labs.kit.steps import Derivation, Round, RunStep, Step, Work
from labs.kit.table_field import TableField
from labs.kit.theory import Figures
from labs.kit.tolerance import DEFAULT_TOLERANCE, as_decimal, one_minus, within
from labs.kit.writing import Conclusions

__all__ = [
    "DEFAULT_TOLERANCE",
    "AnyAnswer",
    "Attachment",
    "Axis",
    "Block",
    "Calculation",
    "Cause",
    "Cell",
    "Chart",
    "Check",
    "Checkpoint",
    "ChoiceField",
    "ChoiceKey",
    "ChoicesField",
    "ChoicesKey",
    "CommonCause",
    "Conclusions",
    "Derivation",
    "Drawing",
    "Example",
    "Field",
    "Figures",
    "Finding",
    "Formula",
    "Hint",
    "Key",
    "Lab",
    "Mistake",
    "NoFitVariantError",
    "Number",
    "NumberField",
    "NumberKey",
    "Playback",
    "Position",
    "Quantity",
    "Quote",
    "Reading",
    "ReportSection",
    "Round",
    "RunSizeField",
    "RunStep",
    "Series",
    "Slider",
    "Step",
    "Table",
    "TableField",
    "TableKey",
    "Text",
    "TextField",
    "UnreadableError",
    "Values",
    "Verdict",
    "Words",
    "Work",
    "as_decimal",
    "check",
    "decimal_separator",
    "gettext_noop",
    "is_number",
    "key_values",
    "on_line",
    "one_minus",
    "probability",
    "read_number",
    "significant",
    "within",
]
