"""The lab's own inputs: the points to measure at, and the parts that pass."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from labs.imitation.keys import NO_PART
from labs.imitation.samples import Trial
from labs.imitation.stresses import TIME, Argument
from labs.kit import ChoicesField, NumberField, TableField
from labs.kit.units import MILLIVOLT

_MIN_POINTS, _MAX_POINTS = 5, 7


class PointsField(TableField):
    def __init__(self, argument: Argument) -> None:
        low, high = map(argument.show, argument.limits)
        help_text = _("From %(low)s to %(high)s. Two rows may stay empty.")
        super().__init__(
            argument.name,
            [NumberField(argument.symbol, argument.unit, limits=argument.limits)],
            [str(row) for row in range(1, _MAX_POINTS + 1)],
            min_rows=_MIN_POINTS,
            distinct=True,
            help_text=help_text % {"low": low, "high": high},
        )
        self.argument = argument

    def clean(self, value: Any) -> list[list[str]]:
        rows = super().clean(value)
        points = points_of(rows)
        # In binary, 2.3 − 1.3 falls just short of 1.
        if round(points[-1] - points[0], 9) < self.argument.min_span:
            message = _(
                "These points are too close: errors of measurement would hide the curve. Let the "
                "highest and the lowest differ by %(span)s or more."
            )
            raise forms.ValidationError(
                message % {"span": self.argument.show(self.argument.min_span)}
            )
        return rows


def points_of(rows: list[list[str]]) -> list[float]:
    return sorted(float(point) for (point,) in rows)


class PassingField(ChoicesField):
    """Each box carries its part's reading, so that a phone need not scroll to a table."""

    def __init__(self, trial: Trial) -> None:
        label = _("Parts that will meet the norm at %(time)s") % {"time": TIME.show(trial.time)}
        unit = str(MILLIVOLT.symbol)
        parts = {
            str(number): f"{number}: {voltage}\u00a0{unit}"
            for number, voltage in enumerate(trial.forecast, 1)
        }
        super().__init__(label, parts | {NO_PART: _("Not one part")})

    def show(self, value: Any) -> str:
        return ", ".join(str(self.choices[part]) if part == NO_PART else part for part in value)
