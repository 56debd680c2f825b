"""Options that are more than a plain form field."""

from collections.abc import Sequence
from typing import Any

from django import forms

__all__ = ["PrivateOption"]


class PrivateOption(forms.Field):
    """It has a page of its own, and since keys follow from it, no student is ever sent it."""

    def __init__(self, *, replaces: Sequence[str] = (), **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.replaces = replaces
