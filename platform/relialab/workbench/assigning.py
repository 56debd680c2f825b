"""A teacher's saved block diagram or fault tree as the variant of a lab."""

from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils import translation
from django.utils.translation import gettext as _

from labs.kit import Lab
from labs.kit.own_systems import OPTION
from relialab.accounts.models import User
from relialab.courses.assigning import save_assignment
from relialab.courses.catalogue import all_labs
from relialab.courses.models import Assignment, Group
from relialab.workbench.keeping import present_model
from relialab.workbench.models import SavedModel


def lab_for(kind: str) -> Lab | None:
    """The lab that takes this calculator's models."""
    for lab in all_labs().values():
        if getattr(lab.options_form.base_fields.get(OPTION), "calculator", None) == kind:
            return lab
    return None


def assign_model(
    teacher: User, saved: SavedModel, group: Group, description: str, varied: bool, **rules: Any
) -> Assignment:
    """The assignment gets a copy, so later changes to the model do not reach it."""
    if (lab := lab_for(saved.kind)) is None:
        raise ValidationError(_("No lab takes a model of this kind."))
    _require_numbers(model := present_model(saved))
    own = {"name": saved.name, "model": model, "description": description}
    assignment = Assignment(
        group=group,
        lab_slug=lab.slug,
        language=translation.get_language() or settings.LANGUAGE_CODE,
        options={OPTION: own | {"varied": varied}},
        **rules,
    )
    return save_assignment(teacher, assignment)


def _require_numbers(model: dict[str, Any]) -> None:
    """The labs teach neither laws nor house events."""
    chances = {name: device.get("r") for name, device in model.get("devices", {}).items()}
    for name, chance in (chances | model.get("events", {})).items():
        if type(chance) not in (int, float):
            message = _("For a lab, give the probability of “%(name)s” as a number.")
            raise ValidationError(message % {"name": name})
