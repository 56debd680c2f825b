"""What the platform's own forms share."""

from decimal import Decimal
from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, QueryDict

from labs.kit import Number, UnreadableError, read_number
from labs.kit.units import PLAIN, Unit


def posted(request: HttpRequest) -> QueryDict | None:
    """A form's data: None leaves it unbound, and an empty POST still gets its messages."""
    return request.POST if request.method == "POST" else None


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"


class TypedDecimalField(forms.DecimalField):
    """Reads numbers by the same grammar as students' answers, decimal comma included."""

    widget = forms.TextInput(attrs={"inputmode": "decimal"})

    def __init__(self, *, unit: Unit = PLAIN, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.unit = unit

    def to_python(self, value: Any) -> Any:
        if value in self.empty_values:
            return None
        try:
            return read_number(str(value), self.unit)
        except UnreadableError as error:
            raise forms.ValidationError(str(error)) from None

    def prepare_value(self, value: Any) -> Any:
        return str(Number(value)) if isinstance(value, Decimal) else value
