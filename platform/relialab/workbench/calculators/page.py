"""What a calculator's page is: a form for its model, and its answer as content blocks."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext as _

from labs.kit import Axis, Block, Cell, Chart, Field, Number, Series, Table, Values, Words
from labs.kit.units import COUNT
from relialab.workbench.calculators import CALCULATORS, BadModelError, Calculator
from relialab.workbench.calculators.base import Model
from relialab.workbench.fields import Amount, Grid, Records, typed_number

Json = dict[str, Any]
MAX_BARS = 20

_ONE_OF_A_PAIR = re.compile(r"(\w+)-([01])")
_PLACE = re.compile(
    r"(?P<key>\w*)(?:\[(?P<row>\d+)\])?(?:\[(?P<column>\d+)\])?\.?(?P<rest>.*)", re.S
)


class FormError(ValueError):
    """``faults`` are by field; one that belongs to no field is under ""."""

    def __init__(self, faults: Mapping[str, str]) -> None:
        super().__init__(" ".join(faults.values()))
        self.faults = dict(faults)


class Page(ABC):
    """By default a field is the model's key of its name, and ``limits-0`` is ``limits[0]``."""

    kind: ClassVar[str]
    title: ClassVar[Words]
    summary: ClassVar[Words]
    data_field: ClassVar[str] = ""
    """The table that an imported CSV or XLSX file fills."""

    has_drawing: ClassVar[bool] = False

    @property
    def calculator(self) -> Calculator:
        return CALCULATORS[self.kind]

    @abstractmethod
    def example(self) -> Json: ...

    @abstractmethod
    def fields(self, typed: Values) -> dict[str, Field]: ...

    @abstractmethod
    def results(self, data: Json, model: Model, answer: Json) -> list[Block]:
        """``data`` is the model's JSON, and ``model`` what the calculator made of it."""

    def wanted(self, model: Model) -> Sequence[str]:
        """The outputs to work out; none means the usual ones."""
        return ()

    def to_model(self, values: Values, fields: Mapping[str, Field]) -> Json:
        data: Json = {}
        for name, value in values.items():
            if pair := _ONE_OF_A_PAIR.fullmatch(name):
                data.setdefault(pair[1], [None, None])[int(pair[2])] = value
            elif isinstance(field := fields[name], Records):
                data[name] = field.as_objects(value)
            else:
                data[name] = value
        return {key: value for key, value in data.items() if value not in (None, [None, None])}

    def to_typed(self, data: Json, *, as_tables: bool = False) -> dict[str, str]:
        typed = {}
        for name, field in self.fields({}).items():
            pair = _ONE_OF_A_PAIR.fullmatch(name)
            value = data.get(pair[1], [None, None])[int(pair[2])] if pair else data.get(name)
            if isinstance(field, Records):
                typed[name] = field.of_objects(value or {})
            elif isinstance(field, Grid):
                typed[name] = field.write(value or [])
            elif isinstance(field, Amount):
                typed[name] = typed_number(value)
            else:
                typed[name] = value or field.initial or ""
        return typed

    def read(self, typed: Values) -> tuple[Json, Model]:
        """The typed model, validated as the API and the command line validate it."""
        fields, values, faults = self.fields(typed), {}, {}
        for name, field in fields.items():
            try:
                values[name] = field.clean(typed.get(name))
            except forms.ValidationError as error:
                faults[name] = error.messages[0]
        if faults:
            raise FormError(faults)
        data = self.to_model(values, fields)
        try:
            return data, self.calculator.validate(data)
        except BadModelError as error:
            raise self.on_the_form(error, typed) from None

    def on_the_form(self, error: BadModelError, typed: Values) -> FormError:
        """Each field's first fault, with its place as the form shows it."""
        fields, faults = self.fields(typed), dict[str, str]()
        for place, fault in error.problems.items():
            name, where = _located(self.place_on_the_form(place, typed), fields)
            faults.setdefault(name, f"{where}: {fault}" if where else fault)
        return FormError(faults)

    def place_on_the_form(self, place: str, typed: Values) -> str:
        """For a form that is shaped otherwise than its model."""
        return place


def _located(place: str, fields: Mapping[str, Field]) -> tuple[str, str]:
    match = _PLACE.fullmatch(place)
    assert match
    key, row, column, rest = match.groups()
    if (name := f"{key}-{row or 0}") in fields:
        return name, ""
    if not isinstance(grid := fields.get(key), Grid):
        return (key if key in fields else ""), (rest if key in fields else "")
    words = [_("Row %(row)s") % {"row": int(row) + 1}] if row else []
    labels = {known.key: str(known.label) for known in grid.columns}
    start, _dot, last = re.sub(r"\[[\d*]+\]", "", rest).rpartition(".")
    words += [start, labels[last]] if last in labels and (row or start) else [start + _dot + last]
    words += [str(grid.column(int(column)).label)] if column else []
    return key, ", ".join(filter(None, words))


def simulation_fields(label: Words) -> dict[str, Field]:
    return {
        "runs": Amount(label, COUNT, help_text=_("Leave it empty for no simulation.")),
        "seed": Amount(_("Seed of the random numbers"), COUNT),
    }


def chance(value: float) -> Number:
    """With digits enough of both p and 1 − p."""
    return Number(value, 5, probability=True)


def figures(rows: Iterable[Sequence[Cell]], caption: str = "") -> Table:
    return Table("results", caption or _("Results"), [_("Quantity"), _("Value")], list(rows))


def largest_bars(name: str, caption: str, symbol: str, values: Mapping[str, float]) -> Chart:
    """The greatest in size first."""
    names = sorted(values, key=lambda key: -abs(values[key]))[:MAX_BARS]
    bars = Series("", range(len(names)), [values[key] for key in names], "bars")
    return Chart(name, caption, caption, Axis("", names=names), Axis(symbol), [bars])
