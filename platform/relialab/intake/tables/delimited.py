"""CSV, and cells pasted from a spreadsheet or from Word."""

import csv
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice

from django.utils.translation import gettext as _

from relialab.intake.tables.sheets import (
    MAX_COLUMNS,
    MAX_ROWS,
    ORDINAL,
    Row,
    Sheet,
    UnreadableSheetError,
    sheet_of,
    too_many_rows,
)

_MAX_LINES = 10 * MAX_ROWS
"""Blank ones included."""
_MAX_BROKEN_CELL = 200


def read(origin: str, text: str) -> Sheet:
    lines = _lines(text)
    if declared := re.match(r'"?sep=(.)"?\n', lines[0]):
        return sheet_of(origin, islice(_parse(lines, declared[1]), 1, None), declared[1])

    def filled(delimiter: str) -> Iterator[Row]:
        rows = (row for row in _parse(lines, delimiter) if "".join(row.cells).strip())
        return islice(rows, MAX_ROWS + 1)

    def regularity(delimiter: str) -> int:
        """How many rows it splits. A lone one among others is a comma in a title."""
        widths = [len(row.cells) for row in filled(delimiter)]
        if len(widths) > MAX_ROWS:
            raise too_many_rows()
        most = sum(width > 1 for width in widths)
        return most if most > 1 or len(widths) == 1 else 0

    best = max("\t;,|", key=regularity)
    return sheet_of(origin, _mended([*filled(best)]) if best == "\t" else filled(best), best)


def _mended(lines: list[Row]) -> list[Row]:
    """Word copies a line break inside a cell with no quotes, so it looks like the row's end."""
    width = max((len(line.cells) for line in lines), default=0)
    if width < 2:
        return lines
    whole = [line for line in lines if len(line.cells) == width]
    is_numbered = any(map(_is_numbered, whole))
    counts: defaultdict[int, Counter[int]] = defaultdict(Counter)
    for line in whole[1:]:
        for index, cell in enumerate(line.cells):
            counts[index][len(cell.split())] += 1

    def goes_on(row: Row, line: Row) -> bool:
        end, start, place = row.cells[-1].strip(), line.cells[0].strip(), len(row.cells) - 1
        if place + len(line.cells) > width or len(end) > _MAX_BROKEN_CELL:
            return False
        if not (end and start[:1].isalpha()) or re.search(r"[\d:]", end + start):
            return False
        is_short = len(row.cells) < width
        if start[0].islower() and (is_short or row.number == lines[0].number):
            return len(line.cells) < width or end == "№"
        if (
            is_numbered
            and _is_numbered(row)
            and is_short
            and (len(line.cells) > 1 or " " not in end)
        ):
            return True
        usual = max(counts[place], key=lambda words: (counts[place][words], words), default=0)
        return row is not rows[0] and len(f"{end} {start}".split()) == usual

    rows = lines[:1]
    for line in lines[1:]:
        if goes_on(row := rows[-1], line):
            space = "" if row.cells[-1].endswith("-") else " "
            cells = [*row.cells[:-1], row.cells[-1] + space + line.cells[0], *line.cells[1:]]
            rows[-1] = Row(row.number, cells, joined=True)
        else:
            rows.append(line)
    return rows


def _is_numbered(line: Row) -> bool:
    return bool(ORDINAL.fullmatch(line.cells[0].strip()))


def _lines(text: str) -> list[str]:
    """Without the rows of empty cells that a spreadsheet may leave at the end."""
    text = re.sub("\r\r?\n", "\n", text.lstrip("\ufeff")).replace("\r", "\n")
    end = text.find("\n", len(text.rstrip("\n\t;,| ")))
    text = text if end < 0 else text[:end]
    if text.count("\n") > _MAX_LINES:
        raise too_many_rows()
    return [line + "\n" for line in text.split("\n")]


def _parse(lines: list[str], delimiter: str) -> Iterator[Row]:
    reader, start = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1
    try:
        for cells in reader:
            # A heading may wrap, but a row this tall, or open to the end, has swallowed others.
            is_open = reader.line_num == len(lines) and cells and cells[-1].endswith("\n")
            if reader.line_num - start > 3 or is_open:
                raise csv.Error
            yield Row(start, cells[:MAX_COLUMNS])
            start = reader.line_num + 1
    except csv.Error:
        message = _("Row %(row)s opens a quotation mark that is not closed.")
        raise UnreadableSheetError(message % {"row": start}) from None
