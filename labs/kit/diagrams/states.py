"""A set of states as an answer. A state is a digit for each device: 1 works, 0 failed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from labs.kit._types import Words
from labs.kit.blocks import Block
from labs.kit.causes import CommonCause
from labs.kit.diagrams.names import Names
from labs.kit.fields import Field
from labs.kit.findings import Finding
from labs.kit.keys import Key


class StatesField(Field):
    """Takes a list of states, or text with one on each line. Order and repeats do not count."""

    kind = "states"

    def __init__(self, label: Words, names: Names, **kwargs: Any) -> None:
        super().__init__(label, **kwargs)
        self.names, size = names, len(names.ids)
        self.longest = 1000 + min(2**size, 512) * 3 * (size + 1)

    def clean(self, value: Any) -> list[str]:
        states, size = set(), len(self.names.ids)
        for typed in filter(str.strip, re.split(r"[\n;]", self.as_typed(value))):
            if not re.fullmatch(f"[01]{{{size}}}", state := re.sub(r"[\s,]", "", typed)):
                message = _("“%(state)s” is not a state: give 1 or 0 for each of %(names)s.")
                known = self.names.listed(self.names.ids)
                raise forms.ValidationError(message % {"state": typed.strip()[:30], "names": known})
            states.add(state)
        if not states:
            raise forms.ValidationError(_("List at least one state."))
        return sorted(states, reverse=True)

    def as_typed(self, raw: Any) -> str:
        return "\n".join(map(str, raw)) if isinstance(raw, list) else super().as_typed(raw)

    def show(self, value: Any) -> str:
        return "; ".join(value)

    def details(self) -> dict[str, Any]:
        return {"names": [{"value": n, "label": self.names.label(n)} for n in self.names.ids]}

    def unreadable_examples(self) -> list[Any]:
        return [*super().unreadable_examples(), "1" * (len(self.names.ids) + 1), ["2"]]


@dataclass(frozen=True)
class StatesKey(Key[StatesField]):
    """A wrong set is told how many states are missing and extra, and not which."""

    states: Sequence[str]

    def answer(self) -> list[str]:
        return list(self.states)

    def judge(self, field: StatesField, value: list[str], tolerance: Decimal) -> Finding:
        right, listed = set(self.states), set(value)
        if listed == right:
            return Finding()
        counts = {"missing": len(right - listed), "extra": len(listed - right)}
        return Finding((",".join(value),), CommonCause.MISSING_AND_EXTRA.code, counts)

    def wrong_examples(self, field: StatesField) -> list[list[str]]:
        size = len(field.names.ids)
        return [[*self.states, "0" * size, "1" * size]]

    def present(self, field: StatesField, value: Any) -> list[Block]:
        return []  # The step's outcome lists them with their probabilities.
