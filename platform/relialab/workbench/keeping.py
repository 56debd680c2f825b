"""A person's saved models: making, editing and solving them."""

import json
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework import serializers

from labs.kit import Values
from relialab.accounts.models import User
from relialab.intake.text import storable
from relialab.refusing.errors import ConflictError
from relialab.runs.models import Run
from relialab.runs.services import cancel_run
from relialab.workbench.calculators import BadModelError
from relialab.workbench.models import SavedModel
from relialab.workbench.pages import PAGES, FormError, Page
from relialab.workbench.solving import solve

MAX_MODELS = 200
MAX_MODEL_BYTES = 1_000_000


def own_models(user: User) -> QuerySet[SavedModel]:
    return user.saved_models.filter(kind__in=list(PAGES))


def create(user: User, page: Page, name: str, data: Any) -> SavedModel:
    if user.saved_models.count() >= MAX_MODELS:
        message = _("You have %(count)s saved models. Delete one first.") % {"count": MAX_MODELS}
        raise ConflictError(message, "too_many")
    return replace(SavedModel(owner=user, kind=page.kind), name, data)


def copy(user: User, saved: SavedModel) -> SavedModel:
    twin = create(user, PAGES[saved.kind], f"{saved.name[:96]} (2)", saved.model)
    keep_typed(twin, twin.name, typed_of(saved))
    return twin


def lock(saved: SavedModel) -> None:
    """Read it anew, and keep others from changing it until the transaction ends."""
    saved.refresh_from_db(from_queryset=SavedModel.objects.select_for_update())


def replace(saved: SavedModel, name: str, data: Any) -> SavedModel:
    """Give it another model whole, from a file or the API."""
    page = PAGES[saved.kind]
    _as_text(data)  # An absurd size is refused before it is validated.
    page.calculator.validate(data)
    text = _as_text(_as_understood(page.calculator.serializer(), data))
    with transaction.atomic():
        if saved.pk:
            lock(saved)
        saved.data, saved.typed, saved.is_edited = text, None, False
        saved.revision, saved.last_tab = saved.revision + 1, ""
        _forget_answer(saved)
        return _save(saved, name)


def typed_of(saved: SavedModel) -> dict[str, Any]:
    return saved.typed or PAGES[saved.kind].to_typed(saved.model)


def holds(saved: SavedModel, name: str, typed: Values) -> bool:
    return _name_for(saved, name) == saved.name and storable(dict(typed)) == typed_of(saved)


def keep_typed(saved: SavedModel, name: str, typed: Values, tab: str = "") -> None:
    """Valid or not, so that nothing typed is lost."""
    if holds(saved, name, typed):
        return
    if (typed := storable(dict(typed))) != typed_of(saved):
        saved.typed, saved.is_edited = typed, True
    saved.revision, saved.last_tab = saved.revision + 1, tab
    _save(saved, name, "typed", "is_edited", "revision", "last_tab")


def present_model(saved: SavedModel) -> Any:
    """As the form stands. Raises ``FormError``."""
    return PAGES[saved.kind].read(typed_of(saved))[0] if saved.is_edited else saved.model


def switch_form(saved: SavedModel) -> None:
    """From the drawing to tables, or back."""
    had_drawing = "drawing" in typed_of(saved)
    typed = PAGES[saved.kind].to_typed(present_model(saved), as_tables=had_drawing)
    if ("drawing" in typed) == had_drawing:
        raise FormError(
            {"": _("The editor cannot draw this model: see its size, gates and names.")}
        )
    saved.typed = typed
    _save(saved, saved.name, "typed")


def calculate(user: User, saved: SavedModel) -> None:
    """Raises ``FormError``, and then leaves the earlier answer as it is."""
    page, data = PAGES[saved.kind], present_model(saved)
    try:
        text = _as_text(data)
        found = solve(user, page.calculator, data, page.wanted(page.calculator.validate(data)))
    except BadModelError as error:
        raise page.on_the_form(error, typed_of(saved)) from None
    solved, earlier = saved.typed, saved.data
    with transaction.atomic():
        lock(saved)  # A draft may have come meanwhile, or another model whole.
        if saved.typed is None and saved.data not in (earlier, text):
            if isinstance(found, Run):
                cancel_run(found)
            return
        _forget_answer(saved)
        saved.data, saved.is_edited = text, saved.typed != solved
        if isinstance(found, Run):
            saved.run = found
        else:
            saved.answer = json.dumps(found)
        _save(saved, saved.name)


@transaction.atomic
def delete(saved: SavedModel) -> None:
    _forget_answer(saved)
    saved.delete()


def too_large_to_save() -> BadModelError:
    message = _("A saved model may take %(size)s MB. The API takes larger ones unsaved.")
    return BadModelError({"": message % {"size": MAX_MODEL_BYTES // 10**6}})


def _as_understood(field: serializers.Field, value: Any) -> Any:
    """A valid model with each value in its own type: the name 1 as "1", and "false" as false."""
    match field:
        case serializers.Serializer():
            return {key: _as_understood(field.fields[key], item) for key, item in value.items()}
        case serializers.DictField():
            return {key: _as_understood(field.child, item) for key, item in value.items()}
        case serializers.ListField():
            return [_as_understood(field.child, item) for item in value]
        case serializers.CharField() | serializers.IntegerField() | serializers.BooleanField():
            return field.to_internal_value(value)
    return value


def _as_text(data: Any) -> str:
    if len(text := json.dumps(data, separators=(",", ":"))) > MAX_MODEL_BYTES:
        raise too_large_to_save()
    return text


def _forget_answer(saved: SavedModel) -> None:
    if saved.run:
        cancel_run(saved.run)
    saved.answer, saved.run = "", None


def _name_for(saved: SavedModel, name: str) -> str:
    tidy = " ".join(storable(name).split())[:100].rstrip()
    return tidy or saved.name or str(PAGES[saved.kind].title)


def _save(saved: SavedModel, name: str, *only: str) -> SavedModel:
    saved.name = _name_for(saved, name)
    saved.changed_at = timezone.now()
    saved.save(update_fields={*only, "name", "changed_at"} if only else None)
    return saved
