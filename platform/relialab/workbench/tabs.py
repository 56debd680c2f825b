"""One model open in two tabs. Neither overwrites the other: the late one goes on in a copy."""

import re
import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from labs.kit import Values
from relialab.accounts.models import User
from relialab.refusing.errors import ConflictError
from relialab.workbench import keeping
from relialab.workbench.models import SavedModel

_KEY, _REVISION = re.compile("[0-9a-f]{32}"), re.compile("[0-9]{1,10}")


@dataclass(frozen=True)
class Tab:
    """An open page, and the revision of the model that it has seen, if it says."""

    key: str
    revision: int | None

    @classmethod
    def of(cls, posted: Mapping[str, Any]) -> "Tab":
        key, revision = posted.get("tab", ""), posted.get("revision", "")
        return cls(
            key if _KEY.fullmatch(key) else secrets.token_hex(16),
            int(revision) if _REVISION.fullmatch(revision) else None,
        )

    def is_behind(self, saved: SavedModel) -> bool:
        """A tab is never behind its own changes, though the replies to them be late or lost."""
        return self.revision not in (None, saved.revision) and self.key != saved.last_tab


@transaction.atomic
def keep_from(tab: Tab, user: User, saved: SavedModel, name: str, typed: Values) -> SavedModel:
    """The model that now holds what was typed: this one, or a copy if the tab is behind.

    Raises ``ConflictError`` if there is no room for the copy.
    """
    keeping.lock(saved)
    if tab.is_behind(saved) and not keeping.holds(saved, name, typed):
        copy = _copy_for(tab, user, saved)
        saved, name = copy, copy.name if name == saved.name else name
    keeping.keep_typed(saved, name, typed, tab.key)
    return saved


def _copy_for(tab: Tab, user: User, saved: SavedModel) -> SavedModel:
    """A tab gets one copy, however many of its requests were on their way."""
    if copy := keeping.own_models(user).filter(kind=saved.kind, last_tab=tab.key).first():
        return copy
    try:
        copy = keeping.copy(user, saved)
    except ConflictError as refusal:
        message = _(
            "This model was changed in another tab, so what you typed here can only be saved as a "
            "copy. %(cause)s Keep this tab open meanwhile."
        )
        raise ConflictError(message % {"cause": refusal}, "too_many") from None
    copy.last_tab = tab.key
    copy.save(update_fields=["last_tab"])
    return copy
