"""Shows the services' refusals on pages."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils.text import capfirst

from relialab.refusing.errors import ConflictError


@contextmanager
def reporting(request: HttpRequest, success: str = "") -> Iterator[None]:
    """Shows a service's refusal, or else ``success``, as a message on the next page."""
    try:
        yield
    except ConflictError as refusal:
        messages.warning(request, str(refusal))
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
    else:
        if success:
            messages.success(request, success)


@contextmanager
def reporting_on(form: forms.BaseForm) -> Iterator[None]:
    """Shows a service's refusal on the form, which keeps what was typed."""
    try:
        yield
    except ConflictError as refusal:
        form.add_error(None, str(refusal))
    except ValidationError as error:
        by_field = error.message_dict if hasattr(error, "error_dict") else {"": error.messages}
        for name, found in by_field.items():
            form.add_error(name if name in form.fields else None, ValidationError(found))


def cleaned(form: forms.BaseForm) -> dict[str, Any]:
    """The data of a small form that has no page of its own; its faults go to ``reporting``."""
    if not form.is_valid():
        raise ValidationError(
            [
                f"{capfirst(field.label)}: {' '.join(map(str, field.errors))}"
                for field in form
                if field.errors
            ]
        )
    return form.cleaned_data
