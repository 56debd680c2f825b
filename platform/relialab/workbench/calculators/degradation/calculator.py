"""The model, and how it is solved."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from engine import degradation
from engine.degradation import Moments
from engine.sampling import Progress
from relialab.intake.serializers import BoundedList, StrictSerializer, refuse_any
from relialab.workbench.calculators.base import Calculator, Model, Real, fixed_list

MAX_TIMES = 50
MAX_GROUPS = 50
MAX_READINGS = 100_000


def _sample() -> BoundedList:
    return BoundedList(MAX_READINGS // 2, child=BoundedList(MAX_TIMES, child=Real()), min_length=2)


def _items(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


class DegradationSerializer(StrictSerializer):
    times = BoundedList(MAX_TIMES, child=Real(), min_length=2)
    limits = fixed_list(2, Real(allow_null=True))
    groups = BoundedList(MAX_GROUPS, child=_sample(), min_length=2)
    control = _sample()

    def to_internal_value(self, data: Any) -> Any:
        """The readings are counted before any is read."""
        samples = [*_items(data.get("groups")), data.get("control")]
        count = sum(len(_items(part)) for sample in samples for part in _items(sample))
        if count > MAX_READINGS:
            message = _("There may be %(limit)s readings in all, not %(count)s.")
            message %= {"limit": MAX_READINGS, "count": count}
            raise serializers.ValidationError({"non_field_errors": [message]})
        return super().to_internal_value(data)

    def validate_times(self, times: list[float]) -> list[float]:
        if times[0] != 0 or any(later <= earlier for earlier, later in pairwise(times)):
            raise serializers.ValidationError(_("Times must start at 0 and rise."))
        return times

    def validate_limits(self, limits: list[float | None]) -> degradation.Limits:
        low, high = limits
        if low is None and high is None:
            raise serializers.ValidationError(_("At least one limit is needed."))
        if low is not None and high is not None and low >= high:
            raise serializers.ValidationError(_("The lower limit must come first."))
        return low, high

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        width = len(attrs["times"])
        samples = {f"groups[{index}]": group for index, group in enumerate(attrs["groups"])}
        samples["control"] = attrs["control"]
        message = _("A part needs a reading at each time: %(times)s, not %(count)s.")
        refuse_any(
            (f"{place}[{index}]", message % {"times": width, "count": len(row)})
            for place, rows in samples.items()
            for index, row in enumerate(rows)
            if len(row) != width
        )
        initial = [degradation.sections(group)[0] for group in attrs["groups"]]
        if degradation.independence(initial) < degradation.COLLINEAR:
            message = _(
                "The groups' initial means and standard deviations are proportional, so their "
                "coefficients cannot be told apart."
            )
            raise serializers.ValidationError({"groups": message})
        return attrs


class DegradationCalculator(Calculator):
    kind = "degradation"
    serializer = DegradationSerializer

    def outputs(self, model: Model) -> Sequence[str]:
        return [
            "mean_coefficients",
            "sd_coefficients",
            "mean",
            "sd",
            "predicted",
            "observed",
            "error",
        ]

    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        return False

    def answer(self, model: Model, keys: Sequence[str], progress: Progress) -> Callable[[str], Any]:
        times, limits = model["times"], model["limits"]
        initial, *later = zip(*model["control"], strict=True)
        fitted = cache(
            lambda: degradation.fit(times, [*map(degradation.sections, model["groups"])])
        )
        observed = [degradation.share_within(readings, limits) for readings in later]

        def laws() -> list[Moments]:
            start = degradation.moments(initial)
            return [fitted().at(start, time) for time in times[1:]]

        def predicted() -> list[float]:
            problem = _("the forecast standard deviation at time %(time)s is not above 0")
            _require_positive([law.sd for law in laws()], times[1:], problem)
            return [degradation.probability_within(law, limits) for law in laws()]

        def error() -> float:
            problem = _("no part of the control sample is within the limits at time %(time)s")
            _require_positive(observed, times[1:], problem)
            return degradation.mean_error(predicted(), observed)

        outputs: dict[str, Callable[[], Any]] = {
            "mean_coefficients": lambda: list(fitted().mean_coefficients),
            "sd_coefficients": lambda: list(fitted().sd_coefficients),
            "mean": lambda: [law.mean for law in laws()],
            "sd": lambda: [law.sd for law in laws()],
            "predicted": predicted,
            "observed": lambda: observed,
            "error": error,
        }
        return lambda key: outputs[key]()


def _require_positive(values: Sequence[float], times: Sequence[float], problem: str) -> None:
    for value, time in zip(values, times, strict=True):
        if value <= 0:
            raise ValueError(problem % {"time": f"{time:g}"})
