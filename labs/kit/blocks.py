"""Typed content. The page, the API and the report all render these same blocks.

Blocks are built for one reader, so their words are in the active language.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from labs.kit._types import Words
from labs.kit.calculations import Calculation
from labs.kit.formatting import Number

Cell: TypeAlias = "Words | Number"
"""In a cell's words, as in a chart's labels, ``^(…)`` is raised."""


@dataclass(frozen=True)
class Text:
    """The lab's own prose: Markdown, with LaTeX between dollar signs. Never a user's text."""

    markdown: Words
    anchor: str = ""
    """The name by which a link leads to this heading."""


@dataclass(frozen=True)
class Quote:
    """What a user wrote. It is shown letter for letter and never read as markup."""

    label: Words
    text: str


@dataclass(frozen=True)
class Formula:
    """A displayed formula in LaTeX, written with decimal points."""

    latex: str


@dataclass(frozen=True)
class Table:
    """``name`` is unique in its step. A ``reference`` table is folded and stays out of reports.

    The reader of a ``sortable`` one can order it by any column, filter it and count the rows left.
    """

    name: str
    caption: Words
    columns: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]
    reference: bool = False
    sortable: bool = False

    def __post_init__(self) -> None:
        if any(len(row) != len(self.columns) for row in self.rows):
            raise ValueError(f"each row of table {self.name!r} needs {len(self.columns)} cells")

    @property
    def numeric_columns(self) -> list[bool]:
        indexes = range(len(self.columns))
        return [any(isinstance(row[index], Number) for row in self.rows) for index in indexes]


@dataclass(frozen=True)
class Axis:
    title: Words
    log: bool = False
    limits: tuple[float, float] | None = None
    names: Sequence[Words] = ()
    """Labels for the positions 0, 1, 2, ..., in place of numbers."""


@dataclass(frozen=True)
class Series:
    """One curve. Series of one ``tone`` share a colour; an empty ``name`` is not in the legend."""

    name: Words
    x: Sequence[float]
    y: Sequence[float]
    style: Literal["line", "dashed", "points", "steps", "area", "bars"] = "line"
    tone: int = 0


@dataclass(frozen=True)
class Playback:
    """Plays a batch's failures: an element goes dark at each time, and the first series grows."""

    times: Sequence[float]


@dataclass(frozen=True)
class Position:
    """One setting of a slider: the parameter's ``value``, the series there, and a remark."""

    value: Cell
    series: Sequence[Series]
    remark: Words = ""


@dataclass(frozen=True)
class Slider:
    """Lets the reader move a parameter. ``charts.sliding`` makes a chart with one."""

    label: Words
    positions: Sequence[Position]
    start: int = 0


@dataclass(frozen=True)
class Chart:
    """``description`` tells a reader who cannot see the chart what it shows."""

    name: str
    caption: Words
    description: Words
    x: Axis
    y: Axis
    series: Sequence[Series]
    playback: Playback | None = None
    slider: Slider | None = None


@dataclass(frozen=True)
class Drawing:
    """A whole SVG document, drawn in ``currentColor`` so that it suits light, dark and print."""

    name: str
    caption: Words
    description: Words
    svg: str
    reference: bool = False
    """Folded on the page, and left out of reports."""
    gallery: Words = ""
    """What the fold says of the reference drawings that begin with this one."""


@dataclass(frozen=True)
class Attachment:
    """A text file to download from the page. Reports leave it out."""

    name: str
    extension: str
    label: Words
    text: str


Block: TypeAlias = Text | Quote | Formula | Calculation | Table | Chart | Drawing | Attachment
