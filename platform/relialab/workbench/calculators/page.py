"""What a calculator's page is: a form for its model, and its answer as content blocks."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext as _

from labs.kit import Axis, Block, Cell, Chart, Field, Number, Series, Table, Values, Words
from labs.kit.units import COUNT
from relialab.intake.serializers import finding_faults
from relialab.workbench.calculators import CALCULATORS, BadModelError, Calculator
from relialab.workbench.calculators.base import Model
from relialab.workbench.faults import FormError, located
from relialab.workbench.fields import MAX_MARKED, Amount, Grid, Records, typed_number

__all__ = ["FormError", "Json", "Page", "chance", "figures", "largest_bars", "simulation_fields"]

Json = dict[str, Any]
MAX_BARS = 20

_ONE_OF_A_PAIR = re.compile(r"(\w+)-([01])")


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
        """The typed model, validated as the API and the command line validate it.

        What is unreadable is taken as empty, so that the rest is judged in the same go.
        """
        fields = self.fields(typed)
        values, unreadable = _read(fields, typed)
        if values is not None:
            try:
                data = self.to_model(values, fields)
                model = self._validated(data, typed)
            except FormError as error:
                if not unreadable.faults:
                    raise
                unreadable.add(error)
            else:
                if not unreadable.faults:
                    return data, model
        raise unreadable

    def on_the_form(self, error: BadModelError, typed: Values) -> FormError:
        """The faults, with their places as the form shows them."""
        places = self.places_on_the_form([*error.problems], typed)
        return located(zip(places, error.problems.values(), strict=True), self.fields(typed), typed)

    def place_on_the_form(self, place: str, typed: Values) -> str:
        """For a form that is shaped otherwise than its model."""
        return place

    def places_on_the_form(self, places: Sequence[str], typed: Values) -> Iterable[str]:
        """The same for a form that must read a long table to tell, and would do so once."""
        return (self.place_on_the_form(place, typed) for place in places)

    def _validated(self, data: Json, typed: Values) -> Model:
        try:
            with finding_faults(MAX_MARKED):
                return self.calculator.validate(data)
        except BadModelError as error:
            raise self.on_the_form(error, typed) from None


def _read(fields: Mapping[str, Field], typed: Values) -> tuple[Json | None, FormError]:
    """The values, unless too much is unreadable for a model to be made of them, and the faults."""
    values, error, is_whole = dict[str, Any](), FormError({}), True
    for name, field in fields.items():
        try:
            values[name] = field.clean(typed.get(name))
        except forms.ValidationError as refusal:
            error.faults[name], values[name] = refusal.messages[0], None
            if isinstance(field, Grid):
                values[name], faults = field.read(typed.get(name))
                error.mark(name, faults)
                is_whole &= 0 < len(faults) < MAX_MARKED
            else:
                is_whole &= isinstance(field, Amount)
    return values if is_whole else None, error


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
