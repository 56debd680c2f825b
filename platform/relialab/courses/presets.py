"""Ready settings of help and locking, which the assignment's page offers."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _

from labs.kit import Words
from relialab.courses.models import Hints


@dataclass(frozen=True)
class Preset:
    """``settings`` are fields of an assignment."""

    title: Words
    settings: dict[str, Any]


IN_CLASS = Preset(
    _("With a teacher"),
    {"hints": Hints.PRICED, "hint_price": 1, "solutions": False, "never_locks": False},
)

SELF_PACED = Preset(_("Self-paced"), {"hints": Hints.FREE, "solutions": True, "never_locks": True})

PRESETS = {"in-class": IN_CLASS, "self-paced": SELF_PACED}

ON_A_PAGE: dict[str, Any] = IN_CLASS.settings | {"closes_own_calculator": True}
"""What an assignment made on a page starts with. One made through the API has none of it."""
