"""Excel's old binary format.

It is read in a process of its own: given a damaged file, or two cells far apart, calamine asks for
gigabytes and aborts the process that it runs in.
"""

import json
import subprocess
import sys
from pathlib import Path

from relialab.intake.tables.sheets import (
    MAX_BYTES,
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_SHEETS,
    Row,
    Sheet,
    not_a_table,
    sheet_of,
    too_large_unpacked,
)

_PROGRAM = Path(__file__).with_name("xls_program.py")
_SECONDS = 20


def read(content: bytes) -> list[Sheet]:
    limits = (MAX_SHEETS, MAX_ROWS + 1, MAX_COLUMNS, 4 * MAX_BYTES)
    command = [sys.executable, "-P", str(_PROGRAM), *map(str, limits)]
    try:
        done = subprocess.run(
            command, input=content, capture_output=True, timeout=_SECONDS, check=True
        )
    except subprocess.SubprocessError as error:
        raise not_a_table() from error
    if (sheets := json.loads(done.stdout)) is None:
        raise too_large_unpacked()
    return [
        sheet_of(name, (Row(*row) for row in rows), hidden_columns=columns)
        for name, rows, columns in sheets
    ]
