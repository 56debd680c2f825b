"""The model, and how it is solved."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict
from functools import cache
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from engine.fitting import Fit, rank_fits
from engine.imitation import imitating_level
from engine.sampling import Progress
from relialab.intake.serializers import BoundedList, StrictSerializer
from relialab.workbench.calculators.base import Calculator, Model, Real, fixed_list

MAX_POINTS = 1000
_MIN_DIFFERENT = 3


class Points(BoundedList):
    """Pairs of an argument and the parameter's value there."""

    child = fixed_list(2, Real())

    def to_internal_value(self, data: Any) -> list[Any]:
        points = super().to_internal_value(data)
        if len({x for x, _y in points}) < _MIN_DIFFERENT:
            message = _("A curve needs points at %(count)s different arguments or more.")
            raise serializers.ValidationError(message % {"count": _MIN_DIFFERENT})
        return points


class ImitationSerializer(StrictSerializer):
    factor = Points(MAX_POINTS)
    ageing = Points(MAX_POINTS)
    time = Real(min_value=0)

    def validate_factor(self, points: list[list[float]]) -> list[list[float]]:
        if len({y for _x, y in points}) == 1:
            message = _("The parameter does not change with this stress, so it imitates nothing.")
            raise serializers.ValidationError(message)
        return points

    def validate_ageing(self, points: list[list[float]]) -> list[list[float]]:
        if faults := {i: _("A time cannot be negative.") for i, p in enumerate(points) if p[0] < 0}:
            raise serializers.ValidationError(faults)
        return points


class ImitationCalculator(Calculator):
    kind = "imitation"
    serializer = ImitationSerializer

    def outputs(self, model: Model) -> Sequence[str]:
        return ["factor_fits", "ageing_fits", "value", "level", "extrapolated"]

    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        return False

    def answer(self, model: Model, keys: Sequence[str], progress: Progress) -> Callable[[str], Any]:
        @cache
        def fits(name: str) -> list[Fit]:
            return rank_fits(*zip(*model[name], strict=True))

        def level() -> float:
            return imitating_level(fits("factor")[0].curve, fits("ageing")[0].curve, model["time"])

        outputs: dict[str, Callable[[], Any]] = {
            "factor_fits": lambda: [*map(_described, fits("factor"))],
            "ageing_fits": lambda: [*map(_described, fits("ageing"))],
            "value": lambda: float(fits("ageing")[0].curve(model["time"])),
            "level": level,
            "extrapolated": lambda: (
                _is_outside(model["ageing"], model["time"]) or _is_outside(model["factor"], level())
            ),
        }
        return lambda key: outputs[key]()

    def warnings(self, model: Model, answer: Mapping[str, Any]) -> Iterator[str]:
        if answer.keys() & {"value", "level"} and _is_outside(model["ageing"], model["time"]):
            yield _(
                "The time lies outside the life test's points, where nothing shows that the fitted "
                "curve holds."
            )
        if "level" in answer and _is_outside(model["factor"], answer["level"]):
            yield _(
                "The level lies outside those that were measured, where nothing shows that the "
                "fitted curve holds."
            )
        if (
            min(len({x for x, _y in model[name]}) for name in ("factor", "ageing"))
            == _MIN_DIFFERENT
        ):
            yield _(
                "Three points are too few to choose among the curves: one with three coefficients "
                "can pass through them whatever the true law is."
            )


def _is_outside(points: Sequence[Sequence[float]], x: float) -> bool:
    arguments = [point[0] for point in points]
    return not min(arguments) <= x <= max(arguments)


def _described(fit: Fit) -> dict[str, Any]:
    return asdict(fit.curve) | {"family": fit.curve.family.value, "squares": fit.squares}
