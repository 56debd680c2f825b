"""The training sample, measured at the points that the student picks."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from labs.imitation.shared import samples
from labs.imitation.shared.samples import Means, Training
from labs.imitation.shared.stresses import RATED_CURRENT, TIME, Argument
from labs.imitation.variant import NORM, Variant
from labs.kit import (
    AnyAnswer,
    Block,
    Cell,
    Field,
    Key,
    Number,
    NumberField,
    RunStep,
    Table,
    TableField,
    Text,
    Work,
)

_MIN_POINTS, _MAX_POINTS = 5, 7


class TrainingRun(RunStep[Variant, Training]):
    id = "training"
    title = gettext_lazy("Measuring the training sample")
    result_type = Training

    def given(self, work: Work[Variant]) -> list[Block]:
        return [_brief(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The saturation voltage $U$ of each transistor is measured first under a stress, and "
            "then during a life test. Choose five to seven levels of the stress, and five to "
            "seven times. You will forecast for 5000 to 20 000 h, and a model is surest between "
            "its own points, so spread them out. The sample is measured only once."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {name: PointsField(argument) for name, argument in _arguments(work).items()}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {
            name: AnyAnswer([[str(point)] for point in argument.example])
            for name, argument in _arguments(work).items()
        }

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Training:
        levels, times = (_points_of(work.answers[self.id][name]) for name in _arguments(work))
        training = samples.train(work.variant, levels, times, seed)
        progress(1)
        return training

    def outcome(self, work: Work[Variant]) -> list[Block]:
        training = self.result(work)
        stress, ageing = _("Mean voltage under the stress"), _("Mean voltage in the life test")
        return [
            _means("stress-means", stress, training.stress, work.variant.stress),
            _means("ageing-means", ageing, training.ageing, TIME),
        ]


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
        points = _points_of(rows)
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


def _points_of(rows: list[list[str]]) -> list[float]:
    return sorted(float(point) for (point,) in rows)


def _arguments(work: Work[Variant]) -> dict[str, Argument]:
    return {"levels": work.variant.stress, "times": TIME}


def _brief(variant: Variant) -> Table:
    stress = variant.stress
    rows: list[list[Cell]] = [
        [_("Imitating stress"), f"{stress.name} {stress.symbol}"],
        [_("Rated collector current, A"), Number(RATED_CURRENT)],
        [_("Saturation voltage U at most, V"), Number(NORM / 1000)],
        [_("Allowed mean error of the forecast, %"), Number(variant.error_limit)],
        [_("Parts in the training sample"), Number(variant.training_size)],
        [_("Parts in the control sample"), Number(variant.control_size)],
        [_("New parts to forecast"), Number(variant.new_size)],
    ]
    return Table("brief", _("A batch of KT872A transistors"), [_("Quantity"), _("Value")], rows)


def _means(name: str, caption: str, found: Means, argument: Argument) -> Table:
    points = zip(found.arguments, found.voltages, strict=True)
    rows = [[Number(x), Number(voltage, decimals=1)] for x, voltage in points]
    return Table(name, caption, [argument.heading, _("U, mV")], rows)
