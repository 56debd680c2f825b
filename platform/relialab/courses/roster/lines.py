"""What an import will do with each row."""

from dataclasses import dataclass

from django.db import models
from django.utils.translation import gettext_lazy

from relialab.accounts.models import User
from relialab.courses.models import Group
from relialab.courses.roster.reading import Entry


class Action(models.TextChoices):
    CREATE = "create", gettext_lazy("New student")
    JOIN = "join", gettext_lazy("Has an account; will be added")
    KEEP = "keep", gettext_lazy("Already in the group")
    SKIP = "skip", gettext_lazy("Left out")
    BAD = "bad", gettext_lazy("Cannot be used")


@dataclass(frozen=True)
class Line:
    """``group`` is unsaved if the import will create it."""

    entry: Entry
    action: Action
    remark: str = ""
    group: Group | None = None
    known: User | None = None
