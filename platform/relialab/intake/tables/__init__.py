"""The one way in for tables: class lists, measurements and the calculators' data.

``read_sheets`` turns a file or pasted cells into text. A ``Layout`` then records what each row and
column is taken for, which is what the preview shows and the user's ``Choices`` overrule.
"""

from relialab.intake.tables.layout import NO_CHOICES, UNUSED, Choices, Layout, UnusableTableError
from relialab.intake.tables.reading import SUFFIXES, read_sheets
from relialab.intake.tables.sheets import (
    MAX_BYTES,
    MAX_COLUMNS,
    MAX_ROWS,
    Row,
    Sheet,
    UnreadableSheetError,
)

__all__ = [
    "MAX_BYTES",
    "MAX_COLUMNS",
    "MAX_ROWS",
    "NO_CHOICES",
    "SUFFIXES",
    "UNUSED",
    "Choices",
    "Layout",
    "Row",
    "Sheet",
    "UnreadableSheetError",
    "UnusableTableError",
    "read_sheets",
]
