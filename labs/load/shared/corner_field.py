"""The input that sets every parameter to one of its limits, and its key."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from labs.kit import Block, ChoicesField, Finding, Key, Number, Values, Words
from labs.load.causes import LoadCause

NEAR_ENOUGH = 0.005
"""A corner within this share of the greatest load is right."""


@dataclass(frozen=True)
class Limits:
    """A parameter's symbol and its two limits, as the page writes them."""

    symbol: str
    low: str
    high: str


def corner_value(parameters: Iterable[str], high: Collection[str]) -> list[str]:
    """A corner as the field's value.

    >>> corner_value(["R1", "supply"], {"supply"})
    ['R1-low', 'supply-high']
    """
    return [f"{name}-{'high' if name in high else 'low'}" for name in parameters]


class CornerField(ChoicesField):
    """To a program, a set of choices with one for each parameter. The page shows radio buttons."""

    editor = "corner"

    def __init__(self, label: Words, limits: Mapping[str, Limits]) -> None:
        self.limits = limits
        choices = {}
        for name, parameter in limits.items():
            choices[f"{name}-low"] = f"{parameter.symbol}\u00a0min"
            choices[f"{name}-high"] = f"{parameter.symbol}\u00a0max"
        super().__init__(label, choices)

    @property
    def headings(self) -> list[str]:
        return [_("Low limit"), _("High limit")]

    @property
    def rows(self) -> list[tuple[str, str, list[tuple[str, str, str]]]]:
        """Each parameter's name and symbol, and its buttons' values, headings and texts."""
        low, high = self.headings
        return [
            (name, p.symbol, [(f"{name}-low", low, p.low), (f"{name}-high", high, p.high)])
            for name, p in self.limits.items()
        ]

    def from_page(self, data: Any, name: str) -> list[str]:
        return [side for parameter in self.limits if (side := data.get(f"{name}-{parameter}"))]

    def clean(self, value: Any) -> list[str]:
        picked = {str(item) for item in value} if isinstance(value, list) else set()
        if unset := [
            parameter.symbol
            for name, parameter in self.limits.items()
            if (f"{name}-low" in picked) == (f"{name}-high" in picked)
        ]:
            message = _("Choose one limit, low or high, for each of: %(parameters)s.")
            raise forms.ValidationError(message % {"parameters": ", ".join(unset)})
        return super().clean(value)

    def hint(self, tolerance: Decimal) -> str:
        text = _("Any combination whose load is within %(share)s of the greatest is right")
        return text % {"share": f"{Number(100 * NEAR_ENOUGH)}\u00a0%"}

    def illustrate(self, value: Any, details: Values) -> tuple[str, list[Block]]:
        if "per_cent" in details:
            text = _("This combination gives %(share)s %% of the greatest load.")
            return text % {"share": Number(details["per_cent"])}, []
        text = _("This combination gives a load factor of %(value)s.")
        return text % {"value": Number(details["load_factor"], 4)}, []

    def unreadable_examples(self) -> list[Any]:
        all_low = corner_value(self.limits, ())
        incomplete, doubled, unknown = all_low[1:], list(self.choices), [*all_low, "R9-low"]
        return [*super().unreadable_examples(), incomplete, doubled, unknown]


@dataclass(frozen=True)
class CornerKey(Key[CornerField]):
    """``load_factors`` maps each corner, as the field's value, to the load that it gives.

    The assignment's tolerance is for typed numbers, and does not widen the set of right corners.
    A wrong corner is told what share of the greatest load it gives. Only a step that asks for no
    number ``tells_load``, since the load at a nearly right corner would pass for the greatest.
    """

    load_factors: dict[tuple[str, ...], float]
    tells_load: bool = False

    @property
    def right_corners(self) -> list[tuple[str, ...]]:
        enough = (1 - NEAR_ENOUGH) * max(self.load_factors.values())
        return [corner for corner, factor in self.load_factors.items() if factor >= enough]

    def answer(self) -> list[str]:
        return list(max(self.load_factors, key=self.load_factors.__getitem__))

    def judge(self, field: CornerField, value: list[str], tolerance: Decimal) -> Finding:
        if tuple(value) in self.right_corners:
            return Finding()
        found = self.load_factors[tuple(value)]
        per_cent = round(100 * found / max(self.load_factors.values()))
        details = {"load_factor": found} if self.tells_load else {"per_cent": per_cent}
        return Finding((",".join(value),), self._cause(tuple(value)).code, details)

    def wrong_examples(self, field: CornerField) -> list[list[str]]:
        right = self.right_corners
        wrong = sorted(self.load_factors.keys() - right, key=self.load_factors.__getitem__)
        return [list(corner) for corner in wrong[:1] + wrong[-1:]]

    def _cause(self, corner: tuple[str, ...]) -> LoadCause:
        if not self.load_factors[corner]:
            return LoadCause.CUT_OFF
        if self.load_factors[corner] <= (1 + NEAR_ENOUGH) * min(self.load_factors.values()):
            return LoadCause.LIGHTEST
        if all(side.endswith("-high") for side in corner):
            return LoadCause.ALL_HIGH
        return LoadCause.NOT_THE_WORST
