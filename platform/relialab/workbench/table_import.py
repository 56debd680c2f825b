"""A saved model whose data come from a table's file."""

from itertools import takewhile, zip_longest

from django.utils.translation import gettext as _

from labs.kit import Field, is_number
from relialab.accounts.models import User
from relialab.intake.tables import read_sheets
from relialab.workbench import keeping
from relialab.workbench.calculators import BadModelError
from relialab.workbench.fields import Grid
from relialab.workbench.models import SavedModel
from relialab.workbench.pages import Page

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx")
_Rows = list[tuple[str, ...]]


def import_table(
    user: User, page: Page | None, name: str, content: bytes
) -> tuple[SavedModel, str]:
    if page is None:
        raise BadModelError({"": _("Choose the calculator that this table is for.")})
    if not page.data_field:
        raise BadModelError({"": _("This calculator imports its own JSON, and not a table.")})
    headings, rows = _read_table(content, page.fields({})[page.data_field])
    saved = keeping.create(user, page, name, page.example())
    text = "\n".join("\t".join(row) for row in rows)
    keeping.keep_typed(saved, saved.name, keeping.typed_of(saved) | {page.data_field: text})
    notice = _(
        "The columns are taken in the order of the form, and the other fields hold the example's "
        "values: check both. Left out as headings: %(rows)s."
    )
    return saved, notice % {"rows": "; ".join(" ".join(row) for row in headings)[:300] or "—"}


def _read_table(content: bytes, grid: Field) -> tuple[_Rows, _Rows]:
    """The rows above the first number, and the rest without their empty columns."""
    table = max(read_sheets(content), key=lambda sheet: len(sheet.rows))
    rows = [row.cells for row in table.rows]
    if table.delimiter == "," and isinstance(grid, Grid) and grid.has_one_column:
        rows = [(",".join(cells),) for cells in rows]  # The commas were decimal ones.
    headings = [*takewhile(lambda cells: not any(map(is_number, cells)), rows)]
    if not (rows := rows[len(headings) :]):
        raise BadModelError({"": _("There is no number in this table.")})
    columns = [column for column in zip_longest(*rows, fillvalue="") if any(column)]
    return headings, [*zip(*columns, strict=True)]
