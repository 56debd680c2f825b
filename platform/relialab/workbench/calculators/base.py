"""What a calculator is, and the strict fields that models are described with."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, ClassVar

from django.utils.translation import gettext as _
from rest_framework import serializers

from engine.sampling import Progress, no_progress

Model = Mapping[str, Any]


class BadModelError(ValueError):
    """``problems`` maps each place in the model, such as ``elements[0].rate``, to its fault."""

    def __init__(self, problems: Mapping[str, str]) -> None:
        self.problems = dict(problems)
        lines = (f"{place}: {fault}" if place else fault for place, fault in problems.items())
        super().__init__(" ".join(lines))


class Calculator(ABC):
    kind: ClassVar[str]
    serializer: ClassVar[type[serializers.Serializer]]

    @abstractmethod
    def outputs(self, model: Model) -> Sequence[str]:
        """The keys that this model's answer has."""

    @abstractmethod
    def output(self, key: str, model: Model, progress: Progress) -> Any:
        """Work out one key."""

    @abstractmethod
    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        """Whether the work is too long for a web request."""

    def validate(self, data: Any) -> Model:
        if not isinstance(data, dict):
            raise BadModelError({"": _("A model must be a JSON object.")})
        serializer = self.serializer(data=data)
        if not serializer.is_valid():
            raise BadModelError(dict(flatten_errors(serializer.errors)))
        model: Model = serializer.validated_data
        return model

    def keys_wanted(self, model: Model, only: Sequence[str]) -> Sequence[str]:
        offered = self.outputs(model)
        if unknown := [key for key in only if key not in offered]:
            message = _("There is no output “%(key)s”. This model has: %(keys)s.")
            raise BadModelError({"only": message % {"key": unknown[0], "keys": ", ".join(offered)}})
        return only or offered

    def solve(
        self, model: Model, only: Sequence[str] = (), progress: Progress = no_progress
    ) -> dict[str, Any]:
        answer = {}
        for key in self.keys_wanted(model, only):
            try:
                answer[key] = self.output(key, model, progress)
            except (ValueError, OverflowError) as error:
                message = _("This cannot be computed: %(cause)s.") % {"cause": error}
                raise BadModelError({key: message}) from error
        return answer


class Real(serializers.FloatField):
    """A finite JSON number, strictly ``above`` and ``below`` the given bounds."""

    def __init__(self, above: float = -1e100, below: float = 1e100, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.above, self.below = above, below

    def to_internal_value(self, data: Any) -> float:
        if isinstance(data, bool) or not isinstance(data, int | float):
            raise serializers.ValidationError(_("A number is needed, without quotes."))
        if isinstance(data, float) and math.isnan(data):
            self.fail("invalid")
        if data <= self.above or data >= self.below:
            message = (
                _("Must be above %(bound)s, not %(value)s.")
                if data <= self.above
                else _("Must be below %(bound)s, not %(value)s.")
            )
            bound = self.above if data <= self.above else self.below
            raise serializers.ValidationError(message % {"bound": f"{bound:g}", "value": data})
        return float(data)


def flatten_errors(errors: Any, place: str = "") -> Iterator[tuple[str, str]]:
    """DRF's nested errors as (place, message)."""
    if isinstance(errors, Mapping):
        for key, inner in errors.items():
            if isinstance(key, int):
                yield from flatten_errors(inner, f"{place}[{key}]")
            else:
                name = "" if key == "non_field_errors" else key
                yield from flatten_errors(inner, ".".join(filter(None, (place, name))))
    elif isinstance(errors, str):
        yield place, str(errors)
    elif all(isinstance(item, str) for item in errors):
        yield place, " ".join(errors)
    else:
        yield from flatten_errors({i: inner for i, inner in enumerate(errors) if inner}, place)
