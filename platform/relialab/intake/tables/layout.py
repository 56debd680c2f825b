"""What each row and column of a table is taken for: a reader's guesses, and the user's choices."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from relialab.intake.tables.sheets import Row, Sheet, UnreadableSheetError

UNUSED = "unused"
"""The role of a column that is not read."""

SHEET, HEADINGS, COMMAS = "sheet", "headings", "commas"
"""The questions whose answers change what the rows and columns are."""

NEAR_THE_TOP = 30
"""How far down the headings may stand."""

_LISTED_ROWS = 20


@dataclass(frozen=True)
class Choices:
    """Rows and columns count from 1. ``keep`` overrules a guess that a row is not data."""

    roles: Mapping[int, str] = field(default_factory=dict)
    answers: Mapping[str, str] = field(default_factory=dict)
    keep: frozenset[int] = frozenset()
    omit: frozenset[int] = frozenset()


NO_CHOICES = Choices()


@dataclass(frozen=True)
class Question:
    """Something that could be read two ways. With no ``answer``, the table cannot be used."""

    key: str
    text: str
    options: Mapping[str, str]
    guess: str
    answer: str


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    guess: str
    role: str

    @property
    def number(self) -> int:
        return self.index + 1

    @property
    def name(self) -> str:
        return self.heading[:60] or _("Column %(number)s") % {"number": self.number}


class UnusableTableError(UnreadableSheetError):
    """The table was read, so its ``layout`` can be shown, and other choices may mend it."""

    def __init__(self, messages: Sequence[str], layout: "Layout") -> None:
        super().__init__(list(messages))
        self.layout = layout


class Layout:
    """A reader tells it its guesses in turn, and goes on from what the user has chosen instead.

    ``roles`` are the labels of what a column may be, by their keys.
    """

    def __init__(
        self, sheets: Sequence[Sheet], likeliest: Sheet, roles: Mapping[str, str], choices: Choices
    ) -> None:
        self.sheet, self.choices = likeliest, choices
        self.roles = {**roles, UNUSED: _("Not used")}
        self.headings: Row | None = None
        self.columns: list[Column] = []
        self.questions: list[Question] = []
        self.notes: list[str] = []
        self.suspected: dict[int, str] = {}
        if len(sheets) > 1:
            names = {str(number): sheet.origin for number, sheet in enumerate(sheets, 1)}
            number = self.ask(SHEET, _("Sheet"), names, str(sheets.index(likeliest) + 1))
            self.sheet = sheets[int(number) - 1]
            self.notes.append(_("Only the sheet “%(name)s” is read.") % {"name": self.sheet.origin})
        for row in self.sheet.rows:
            if row.hidden:
                self.suspect(row, _("Hidden in the file."))
        if joined := [row.number for row in self.sheet.rows if row.joined]:
            message = _("Rows put together from several lines: %(rows)s. Check them.")
            self.notes.append(message % {"rows": _listed(joined)})

    def ask(self, key: str, text: str, options: Mapping[str, str], guess: str = "") -> str:
        answer = self.choices.answers.get(key, guess)
        if answer != guess and answer not in options:
            message = _("The answer to “%(key)s” must be one of: %(options)s.")
            raise UnreadableSheetError(message % {"key": key, "options": ", ".join(options)})
        self.questions.append(Question(key, text, options, guess, answer))
        return answer

    def take_headings(self, guess: Row | None) -> None:
        """What stands above them is not data."""
        near = {str(row.number): row for row in (*self.sheet.rows[:NEAR_THE_TOP], guess) if row}
        options = {key: f"{key}: {' · '.join(row.filled)[:40]}" for key, row in near.items()}
        options["none"] = _("There are no headings")
        guessed = str(guess.number) if guess else "none"
        self.headings = near.get(self.ask(HEADINGS, _("Row of headings"), options, guessed))
        for row in self.sheet.rows:
            if self.headings and row.number < self.headings.number:
                self.suspect(row, _("A title or a remark."))

    def take_roles(self, guess: Callable[[int], str]) -> None:
        """A column that is empty is not offered, and one that is hidden is guessed to be unused."""
        rows = [*self.rows, *filter(None, [self.headings])]
        filled = {index for row in rows for index, cell in enumerate(row.cells) if cell}
        width = max(len(row.cells) for row in self.sheet.rows)
        for number, role in self.choices.roles.items():
            if role not in self.roles or number > width:
                message = _("The columns are numbered 1 to %(last)s, and the roles are: %(roles)s.")
                raise UnreadableSheetError(
                    message % {"last": width, "roles": ", ".join(self.roles)}
                )
        for index in sorted(filled):
            guessed = UNUSED if index in self.sheet.hidden_columns else guess(index)
            role = self.choices.roles.get(index + 1, guessed)
            self.columns.append(Column(index, self.heading(index), guessed, role))
        if unused := [column.name for column in self.having(UNUSED)]:
            self.notes.append(_("Columns not used: %(names)s.") % {"names": ", ".join(unused)})

    def suspect(self, row: Row, cause: str) -> None:
        """Leave it out, unless the user keeps it."""
        self.suspected.setdefault(row.number, cause)

    def cause(self, row: Row) -> str:
        """Why it is left out, if it is."""
        if row is self.headings:
            return ""
        if row.number in self.choices.omit:
            return self.suspected.get(row.number) or _("You left it out.")
        return "" if row.number in self.choices.keep else self.suspected.get(row.number, "")

    def heading(self, index: int) -> str:
        return self.headings.cell(index) if self.headings else ""

    def having(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    @property
    def rows(self) -> list[Row]:
        """Those that are data, as far as is known yet."""
        return [row for row in self.sheet.rows if row is not self.headings and not self.cause(row)]

    @property
    def remarks(self) -> list[str]:
        """The notes, and a sentence for each cause of leaving rows out."""
        by_cause = defaultdict(list)
        for row in self.sheet.rows:
            if cause := self.cause(row):
                by_cause[cause].append(row.number)
        message = _("Rows left out: %(rows)s. %(cause)s")
        left_out = (message % {"rows": _listed(ns), "cause": c} for c, ns in by_cause.items())
        return [*self.notes, *left_out]

    def require_answers(self) -> None:
        if unanswered := [question.text for question in self.questions if not question.answer]:
            raise UnusableTableError(unanswered, self)

    @contextmanager
    def shown_with_faults(self) -> Iterator[None]:
        """Whatever is refused inside carries this layout to the preview."""
        try:
            yield
        except ValidationError as error:
            raise UnusableTableError(error.messages, self) from None


def _listed(numbers: Sequence[int]) -> str:
    return ", ".join(map(str, numbers[:_LISTED_ROWS])) + "…" * (len(numbers) > _LISTED_ROWS)
