"""Tables of numbers: where their data stand, and what their commas and points mean."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from labs.kit import is_number
from relialab.intake.tables import margins
from relialab.intake.tables.layout import COMMAS, NEAR_THE_TOP, Choices, Column, Layout
from relialab.intake.tables.reading import read_sheets
from relialab.intake.tables.sheets import Row

_SIGNS = {",": "comma", ".": "point"}
_LEAD = r"[-−+]?[1-9]\d{0,2}"


def open_table(content: bytes | str, roles: Mapping[str, str], choices: Choices) -> Layout:
    sheets = read_sheets(content)
    return Layout(sheets, max(sheets, key=lambda sheet: len(sheet.rows)), roles, choices)


def usual_width(rows: Sequence[Row]) -> int:
    widths = Counter(len(row.filled) for row in rows)
    return max(widths, key=lambda width: (widths[width], width), default=0)


def first_full_row(layout: Layout) -> Row | None:
    """The first that is no title. A heading may be missing over the rows' labels."""
    rows = layout.rows
    usual = usual_width(rows)
    full = [row for row in rows[:NEAR_THE_TOP] if len(row.filled) >= max(usual - 1, min(usual, 2))]
    # A short row over a full one of words is a title, such as "Batch; 7".
    if len(full) > 1 and len(full[0].filled) < len(full[1].filled):
        return full[0] if margins.has_number(full[1]) else full[1]
    return full[0] if full else None


def suspect_margins(layout: Layout) -> None:
    """Everything but the rows of data, in a table whose cells are all numbers or labels."""
    margins.suspect_repeated_headings(layout)
    margins.suspect_column_numbers(layout)
    margins.suspect_summaries(layout)
    suspect_remarks(layout)


def suspect_remarks(layout: Layout) -> None:
    """Rows of words or units alone, before the first number and after the last."""
    rows = layout.rows
    numeric = [at for at, row in enumerate(rows) if margins.has_number(row)]
    for row in rows[: numeric[0]] + rows[numeric[-1] + 1 :] if numeric else ():
        if any(re.search(r"[^\W\d]{2}|^\D+$", cell) for cell in row.filled):
            layout.suspect(row, _("A title or a remark."))


def label_columns(layout: Layout, *, may_ask: bool = True) -> set[int]:
    """Those of row numbers, serial numbers and remarks. The only column is never one of them."""
    rows = [*layout.rows, *filter(None, [layout.headings])]
    filled = sorted({index for row in rows for index, cell in enumerate(row.cells) if cell})
    if len(filled) < 2:
        return set()
    labels = {i for i in filled if margins.is_label_column(layout, i, is_first=i == filled[0])}
    is_settled = labels or filled[0] + 1 in layout.choices.roles
    if may_ask and not is_settled and margins.may_be_serial(layout, filled[0]):
        options = {"serial": _("Serial numbers"), "values": _("Measured values")}
        text = _("The first column has whole numbers that only rise. What are they?")
        if layout.ask("first_column", text, options) == "serial":
            labels = {filled[0]}
    if labels:
        margins.suspect_unnumbered_end(layout, min(labels))
    return labels | {index for index in filled if margins.is_aside(layout.heading(index))}


def settle_commas(layout: Layout) -> None:
    """Where one column is expected, 20,5 may be one number or two."""
    numeric = [row for row in layout.rows if margins.has_number(row)]
    joined = [",".join(row.cells) for row in numeric]
    # Most of them, not all: one mistyped cell must not turn the rest into two columns.
    if layout.sheet.delimiter != "," or 2 * sum(map(is_number, joined)) < max(len(joined), 1):
        return
    if not (example := next((row for row in numeric if len(row.cells) > 1), None)):
        return
    above = [row for row in layout.rows if row.number < numeric[0].number]
    if any(len(row.cells) == 1 or re.match(r"0\d", row.cells[1]) for row in numeric):
        guess = "decimal"
    elif not above:
        guess = "decimal" if len({row.cells[0] for row in numeric}) < len(numeric) else ""
    elif len(above[-1].cells) == 1:
        guess = "decimal"
    else:  # "Current, mA" is one heading, with its unit.
        guess = "columns" if len(above[-1].cells[1]) > 3 else ""
    options = {"decimal": _("One number with a decimal comma"), "columns": _("Two columns")}
    text = _("Row %(row)s. “%(cell)s” can be read in two ways. Which is meant?")
    words = {"row": example.number, "cell": ",".join(example.cells)}
    if layout.ask(COMMAS, text % words, options, guess) == "decimal":
        rows = (replace(row, cells=(",".join(row.cells),)) for row in layout.sheet.rows)
        layout.sheet = replace(layout.sheet, rows=tuple(rows), delimiter="")


def thousands_signs(layout: Layout, columns: Sequence[Column]) -> str:
    """The signs that stand between thousands in these columns. It asks if the cells do not tell."""
    return "".join(sign for sign in _SIGNS if _parts_thousands(layout, columns, sign))


def plain(cell: str, signs: str) -> str:
    """The cell without these signs between its thousands."""
    for sign in signs:
        if re.fullmatch(rf"{_LEAD}([{sign}]\d{{3}})+([{_other(sign)}]\d+)?", cell):
            return cell.replace(sign, "")
    return cell


def _parts_thousands(layout: Layout, columns: Sequence[Column], sign: str) -> bool:
    rows = layout.rows
    cells = [(row.number, row.cell(column.index)) for row in rows for column in columns]

    def has(pattern: str, among: Sequence[Column] = columns) -> bool:
        texts = (row.cell(column.index) for row in rows for column in among)
        return any(map(re.compile(pattern).fullmatch, texts))

    doubtful, other = rf"{_LEAD}[{sign}]\d{{3}}", _other(sign)
    is_grouping = has(rf"{doubtful}([{sign}]\d{{3}})*([{sign}]\d{{3}}|[{other}]\d+)")
    example = next(filter(lambda found: re.fullmatch(doubtful, found[1]), cells), None)
    if example is None:
        return is_grouping
    is_decimal = has(rf"(?!{doubtful}$)[-−+]?\d*[{sign}]\d+([eE][-+]?\d+)?")
    is_mixed = has(rf"[-−+]?\d+[{other}]\d+")
    if is_grouping != is_decimal and not (is_decimal and is_mixed):
        return is_grouping
    # 987 beside 1,431 is how a column of whole numbers looks once it passes a thousand.
    passes = (has(doubtful, [column]) and has(r"[-−+]?[1-9]\d\d", [column]) for column in columns)
    is_open = is_grouping or is_mixed or any(passes)
    if sign == "." and not (is_mixed or is_grouping or (is_open and layout.sheet.delimiter == ";")):
        return False
    row, cell = example
    options = {
        "decimal": _("A fraction: %(cell)s is less than a thousand") % {"cell": cell},
        "thousands": _("A whole number: %(cell)s") % {"cell": cell.replace(sign, "")},
    }
    text = _("Row %(row)s. “%(cell)s” can be read in two ways. Which is meant?")
    guess = "" if is_open or layout.sheet.delimiter == "," else "decimal"
    answer = layout.ask(f"{_SIGNS[sign]}_means", text % {"row": row, "cell": cell}, options, guess)
    if guess and answer == guess:
        layout.notes.append(_("“%(cell)s” and its like are read as fractions.") % {"cell": cell})
    return answer == "thousands"


def _other(sign: str) -> str:
    return "." if sign == "," else ","
