"""Finds the rows and columns around the data: summaries, remarks and numberings."""

import re
from collections.abc import Sequence
from decimal import Decimal
from statistics import fmean, pstdev, stdev

from django.utils.translation import gettext as _

from labs.kit import UnreadableError, is_number, read_number
from relialab.intake.tables.layout import Layout
from relialab.intake.tables.sheets import Row
from relialab.intake.text import folded

_SUMMARY = re.compile(
    r"((выборочн|общ|в|sample|grand|overall|arithmetic)\w* )?"
    r"(средне(е|м|кв\w*|ариф\w*)|средн(ий|яя|ие)?|ср|с ?к ?о|сигма|(ст|станд\w*) откл\w*|отклонение"
    r"|итог[ио]?|всего|сумма|мин(имум|имальное)?|макс(имум|имальное)?|медиана|дисперсия|размах"
    r"|мат\w* ожидание|коэф\w* вариации|количество|mean|average|avg|s ?d|std?( ?dev\w*)?|sigma"
    r"|standard (dev|err)\w*|deviation|totals?|sum|min(imum)?|max(imum)?|median|variance|range"
    r"|count|[σ∑μ]|x\u0304)(?![\w-])"
)
_SERIAL = re.compile(
    r"(?!.*(класс|групп|class|group))("
    r"[№#].*|.*№|(no |n )?п ?/ ?п|(\w+ )?номер( .+)?|зав(одской)? (no?|ном)"
    r"|serial( .+)?|s/?n"
    r"|(part|sample|unit|item|specimen|device|row)[ _]?(no|number|id|#)|unnamed: 0)"
)
_FIRST_LABEL = re.compile(
    r"(?!.*(class|group))(n|no|nr|id|index|number|part|sample|name|unit|item|specimen|device"
    r"|.+ (no|number)|образец|экземпляр|прибор|изделие|деталь|)"
)
_ASIDE = re.compile(
    r"remarks?|notes?|comments?|примечани[ея]|комментари[йи]|date|дата( .+)?|operator|оператор"
)
_ENOUGH_ROWS = 10
"""With fewer, a pattern in a column's values may be chance."""


def suspect_column_numbers(layout: Layout) -> None:
    """Printed forms number their columns under the headings, and again on each page."""
    rows = layout.rows
    if not (layout.headings and rows):
        return
    numbering, then = rows[0].filled, [row.filled[0].rstrip(".") for row in rows[1:3]]
    if numbering != [str(n) for n in range(1, max(len(numbering), 2) + 1)]:
        return
    if then == ["1", "2"] or (len(numbering) > 2 and then[:1] != ["2"]):
        for row in rows:
            if row.filled == numbering:
                layout.suspect(row, _("It numbers the columns."))


def suspect_repeated_headings(layout: Layout) -> None:
    for row in layout.rows:
        if layout.headings and row.cells == layout.headings.cells:
            layout.suspect(row, _("It repeats the headings."))


def suspect_summaries(layout: Layout) -> None:
    """They are told by their label, or at the end of the table by their values."""
    cause = _("A summary of other rows.")
    for row in layout.rows:
        if _SUMMARY.match(folded(row.filled[0])):
            layout.suspect(row, cause)
    rows = layout.rows
    for at in range(max(len(rows) - 5, _ENOUGH_ROWS), len(rows)):
        if _is_statistic(rows[at], rows[:at], is_mean=True):
            layout.suspect(rows[at], cause)
            for row in rows[at + 1 :]:
                if _is_statistic(row, rows[:at], is_mean=False):
                    layout.suspect(row, cause)
            break


def suspect_unnumbered_end(layout: Layout, index: int) -> None:
    """Under numbered parts, the last few rows that have no number are about them all."""
    rows = layout.rows
    numbered = [bool(re.search(r"\d", row.cell(index))) for row in rows]
    if (count := sum(numbered)) >= max(_ENOUGH_ROWS, len(rows) - 5) and all(numbered[:count]):
        for row in rows[count:]:
            layout.suspect(row, _("It has no number, unlike the rows above."))


def is_label_heading(heading: str) -> bool:
    return bool(_SERIAL.fullmatch(folded(heading)))


def is_label_column(layout: Layout, index: int, *, is_first: bool) -> bool:
    """Whether it numbers or names the rows."""
    heading = folded(layout.heading(index))
    cells = [row.cell(index).rstrip(".)") for row in layout.rows]
    if is_label_heading(heading):
        return True
    if is_first and layout.headings and _FIRST_LABEL.fullmatch(heading):
        # Id over fractions is a drain current.
        return not any(re.fullmatch(r"[-−]?\d+[.,]\d+", cell) for cell in cells)
    if not is_first or len(cells) < 3 or re.search(r"\d", heading):
        return False
    counted = [str(n) for n in range(len(cells) + 1)]
    if cells in (counted[1:], counted[:-1]):
        return len(cells) >= _ENOUGH_ROWS or not layout.headings
    return len(set(cells)) == len(cells) and all(re.match(r"[^\W\d]", cell) for cell in cells)


def may_be_serial(layout: Layout, index: int) -> bool:
    """Whole numbers that only rise are serial ones, or else the table is sorted by them."""
    cells = [row.cell(index) for row in layout.rows]
    if len(cells) < _ENOUGH_ROWS or not all(re.fullmatch("[0-9]{1,18}", cell) for cell in cells):
        return False
    numbers = [*map(int, cells)]
    return numbers == sorted(set(numbers)) and not re.search(r"\d", layout.heading(index))


def is_aside(heading: str) -> bool:
    """Whether it heads remarks, dates or each row's own summary."""
    words = folded(heading)
    return bool(_ASIDE.fullmatch(words)) or words in ("среднее", "ско", "mean", "average")


def has_number(row: Row) -> bool:
    return any(map(is_number, row.filled))


def _is_statistic(row: Row, above: Sequence[Row], *, is_mean: bool) -> bool:
    """Whether each of its numbers, and at least two, is the rounded mean or deviation above it."""
    matched = 0
    for index, cell in enumerate(row.cells):
        if not is_number(cell):
            continue
        try:
            values = [float(read_number(other.cell(index))) for other in above]
        except UnreadableError:
            return False
        if max(map(abs, values)) > 1e100:
            return False
        last_digit = Decimal(1).scaleb(-len(re.split("[.,]", cell + ".")[1]))
        spread = pstdev(values)
        rounding = min(max(0.51 * float(last_digit), 1e-9 * spread), 0.02 * spread)
        wanted = [fmean(values)] if is_mean else [stdev(values), spread]
        if not any(abs(float(read_number(cell)) - value) < rounding for value in wanted):
            return False
        matched += 1
    return matched > 1
