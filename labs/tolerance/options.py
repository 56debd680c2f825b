"""The teacher's options: the circuit, which may be their own, and the table of part types."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import astuple
from typing import Any, TypeVar

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from engine.formula import FormulaError, is_name, parse
from labs.kit import NumberField, on_line
from labs.kit.formulas import explain_formula
from labs.kit.units import OHM, PERCENT, PLAIN, Unit
from labs.tolerance.shared.circuits import Circuit, Primary
from labs.tolerance.shared.parts import CATALOGUE, Kind, PartType

T = TypeVar("T")

_MAX_PARAMETERS, _MAX_NAME = 20, 12
_LETTERS: Mapping[str, Kind | None] = {
    "": None, "R": "resistor", "C": "capacitor", "С": "capacitor", "T": "transistor",
    "Т": "transistor",
}  # fmt: skip


def _lines(rows: int) -> forms.Textarea:
    return forms.Textarea({"rows": rows, "spellcheck": "false"})


class Options(forms.Form):
    circuit = forms.ChoiceField(
        label=_("Circuit"),
        choices=[
            ("either", _("Either amplifier")),
            ("two-stage", _("Two-stage amplifier")),
            ("gain-control", _("Amplifier with gain control")),
            ("own", _("My own circuit")),
        ],
        initial="either",
        help_text=_("The manual's numbered variants keep their own circuits."),
    )
    law = forms.ChoiceField(
        label=_("Law of the parameters"),
        choices=[("normal", _("Normal")), ("uniform", _("Uniform"))],
        initial="normal",
    )
    formula = forms.CharField(
        label=_("My circuit's output"),
        required=False,
        initial="",
        widget=_lines(2),
        help_text=_("Such as U*R2/(R1+R2), with + − * / ^, sqrt, exp, ln, lg, sin, cos and pi."),
    )
    parameters = forms.CharField(
        label=_("My circuit's parameters"),
        required=False,
        initial="",
        max_length=4000,
        widget=_lines(3),
        help_text=_(
            "A line for each: name; nominal value; tolerance in per cent; and R, C or T for a "
            "resistor, a capacitor or a transistor's gain. For example: R1; 2200; 10; R. Write "
            "values in the formula's own units. Each student gets E24 values near yours."
        ),
    )
    part_types = forms.CharField(
        label=_("Part types (teaching values)"),
        required=False,
        initial="\n".join(
            "; ".join([name, *(f"{number:g}" for number in astuple(part))])
            for name, part in CATALOGUE.items()
        ),
        max_length=4000,
        widget=_lines(len(CATALOGUE)),
        help_text=_(
            "Type; failure rate in 10⁻⁶ 1/h; drift in per cent per °C; drift in per cent per "
            "1000 h. The first three are resistors, then two capacitors and two transistors."
        ),
    )

    def clean_formula(self) -> str:
        """A leading "K =" only names the output."""
        return re.sub(r"^\w+\s*=\s*", "", self.cleaned_data["formula"])

    def clean_part_types(self) -> str:
        read_catalogue(text := self.cleaned_data["part_types"])
        return str(text)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not self.errors and data["circuit"] == "own":
            try:
                own_circuit(data["formula"], data["parameters"])
            except FormulaError as error:
                self.add_error("formula", explain_formula(error))
            except forms.ValidationError as error:
                self.add_error("parameters", error)
        return data


def read_catalogue(text: str) -> dict[str, PartType]:
    """A type that the text leaves out keeps its usual values."""

    def row(cells: list[str]) -> tuple[str, PartType]:
        if len(cells) != 4 or cells[0] not in CATALOGUE:
            message = gettext("Give a type and three numbers. The types are: %(names)s.")
            raise forms.ValidationError(message % {"names": ", ".join(CATALOGUE)})
        limits = ((0.001, 10), (-0.5, 0.5), (-5, 5))
        return cells[0], PartType(*map(_number, cells[1:], limits))

    return CATALOGUE | dict(_rows(text, row))


def own_circuit(formula: str, table: str) -> Circuit:
    """Raises ``FormulaError`` for the formula, and ``ValidationError`` for the table."""
    names: set[str] = set()

    def row(cells: list[str]) -> Primary:
        name, *numbers, letter = cells if len(cells) == 4 else [*cells, ""]
        if len(numbers) != 2 or letter.upper() not in _LETTERS:
            raise forms.ValidationError(
                gettext("Give a name, a value, a tolerance and, for a part, R, C or T.")
            )
        if not is_name(name) or len(name) > _MAX_NAME or name in names:
            message = gettext("A name must be new, and have up to %(limit)s letters and digits.")
            raise forms.ValidationError(message % {"limit": _MAX_NAME})
        names.add(name)
        kind = _LETTERS[letter.upper()]
        unit = OHM if kind == "resistor" else PLAIN
        nominal = _number(numbers[0], (1e-15 if kind else -1e15, 1e15), unit)
        tolerance = _number(numbers[1], (0.1 if kind else 0, 30), PERCENT)
        return Primary(name, nominal, tolerance, kind, kind in ("resistor", "capacitor"))

    circuit = Circuit("own", formula, tuple(_rows(table, row)))
    if not 0 < len(names) <= _MAX_PARAMETERS:
        message = gettext("List from 1 to %(limit)s parameters.")
        raise forms.ValidationError(message % {"limit": _MAX_PARAMETERS})
    output, slopes = parse(formula, names).linearise(circuit.nominals)
    if not output:
        raise forms.ValidationError(gettext("At these values the output is 0, and has no band."))
    if not any(slopes[p.name] for p in circuit.parameters if p.is_adjustable):
        raise forms.ValidationError(
            gettext("The output must depend on a resistor or a capacitor, marked R or C.")
        )
    return circuit


def _rows(text: str, read: Callable[[list[str]], T]) -> Iterator[T]:
    """Cells are parted by semicolons, or by tabs as a spreadsheet pastes them."""
    for number, line in enumerate(text.splitlines(), 1):
        if line := line.strip().rstrip(";"):
            try:
                yield read([cell.strip() for cell in re.split(r"[;\t]", line)])
            except forms.ValidationError as error:
                raise on_line(number, error.messages[0]) from None


def _number(text: str, limits: tuple[float, float], unit: Unit = PLAIN) -> float:
    return float(NumberField("", unit, limits=limits).clean(text))
