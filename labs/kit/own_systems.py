"""A teacher's own model from the workbench, as an option that replaces a lab's generated system."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from django import forms
from django.utils.translation import gettext as _
from pydantic import ValidationError

from labs.kit._json import from_json, to_json
from labs.kit.blocks import Block, Quote
from labs.kit.formatting import Number, significant
from labs.kit.options import PrivateOption

__all__ = ["MAX_DESCRIPTION", "OPTION", "OwnSystem", "OwnSystemField", "as_given", "described"]

OPTION = "own_system"
"""The name of the field in a lab's options form."""

MAX_DESCRIPTION = 3000
_MAX_NAME = 100
_SPREAD = 0.4


@dataclass(frozen=True)
class OwnSystem:
    """``model`` is as its calculator takes it. ``description`` is the teacher's text."""

    model: dict[str, Any]
    name: str = ""
    description: str = ""
    varied: bool = True

    @classmethod
    def of(cls, option: Mapping[str, Any]) -> "OwnSystem":
        return from_json(cls, option)

    def chance(self, value: float, rng: np.random.Generator) -> float:
        """A student's own probability: the smaller of p and 1 − p moves by up to 40 %."""
        if not self.varied:
            return value
        small = significant(min(value, 1 - value) * rng.uniform(1 - _SPREAD, 1 + _SPREAD), 2)
        return small if value <= 0.5 else round(1 - small, 15)


class OwnSystemField(PrivateOption):
    """``review`` raises Django's ``ValidationError`` for a model that the lab cannot teach with.

    ``replaces`` names the options that then have no effect.
    """

    def __init__(
        self,
        calculator: str,
        review: Callable[[Mapping[str, Any]], None],
        replaces: Sequence[str] = (),
    ) -> None:
        super().__init__(required=False, replaces=replaces)
        self.calculator, self._review = calculator, review

    def clean(self, value: Any) -> Any:
        if value is None:
            return None
        try:
            own = OwnSystem.of(value)
            if len(own.description) > MAX_DESCRIPTION or len(own.name) > _MAX_NAME:
                raise ValueError(own.description)
            self._review(own.model)
        except (ValidationError, LookupError, TypeError, ValueError, AttributeError):
            # The workbench sends only valid models, but the API lets a teacher set any option.
            message = _("This is not a model of the calculator “%(kind)s”.")
            raise forms.ValidationError(message % {"kind": self.calculator}) from None
        return to_json(OwnSystem, own)


def as_given(chance: float) -> Number:
    """Answers are judged by the smaller of p and 1 − p, so the data keep the digits of both."""
    return Number(chance, probability=True)


def described(description: str) -> list[Block]:
    return [Quote(_("The system"), description)] if description else []
