"""Options that are more than a plain form field."""

from django import forms

__all__ = ["PrivateOption"]


class PrivateOption(forms.Field):
    """It has a page of its own, and since keys follow from it, no student is ever sent it."""
