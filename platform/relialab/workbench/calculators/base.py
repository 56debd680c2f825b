"""What a calculator is, and the strict fields that models are described with."""

import math
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, ClassVar

from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.fields import empty

from engine.network import TooLargeError
from engine.sampling import Progress, no_progress
from labs.kit import decimal_separator
from relialab.intake.serializers import BoundedDict, BoundedList, fault_limit
from relialab.workbench.calculators.xml_options import XmlOptions

Model = Mapping[str, Any]

WARNINGS = "warnings"

MAX_LISTED = 1000
"""Minimal sets in an answer. More are counted only."""

_LONGEST_NAME, _LONGEST_FAULT = 200, 1000


class BadModelError(ValueError):
    """``problems`` maps each place in the model, such as ``elements[0].rate``, to its fault.

    It holds the first few, and shortens those that quote a long value.
    """

    def __init__(self, problems: Mapping[str, str]) -> None:
        listed = islice(problems.items(), fault_limit())
        self.problems = {_shortened(place): _shortened(fault) for place, fault in listed}
        lines = (f"{place}: {fault}" if place else fault for place, fault in self.problems.items())
        super().__init__(" ".join(lines))


class Calculator(ABC):
    kind: ClassVar[str]
    serializer: ClassVar[type[serializers.Serializer]]
    seconds: ClassVar[float | None] = None
    """Set when a model's cost cannot be told in advance: the time after which it is refused.

    A run then solves it in a process of its own.
    """

    @abstractmethod
    def outputs(self, model: Model) -> Sequence[str]:
        """The keys that this model's answer has."""

    def further_outputs(self, model: Model) -> Sequence[str]:
        """The keys that are worked out only when they are asked for."""
        return ()

    @abstractmethod
    def answer(self, model: Model, keys: Sequence[str], progress: Progress) -> Callable[[str], Any]:
        """What works out each of these keys. The keys may share work through it."""

    @abstractmethod
    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        """Whether the work is too long for a web request."""

    def warnings(self, model: Model, answer: Mapping[str, Any]) -> Iterable[str]:
        """Sentences that say why a figure may not be trusted. ``answer`` has the keys asked for."""
        return ()

    def from_xml(self, content: bytes, options: XmlOptions) -> Any:
        """The model in an XML file, as its JSON would give it."""
        raise BadModelError({"": _("This calculator reads JSON, not XML.")})

    def validate(self, data: Any) -> Model:
        if not isinstance(data, dict):
            raise BadModelError({"": _("A model must be a JSON object.")})
        serializer = self.serializer(data=data)
        if not serializer.is_valid():
            raise BadModelError(dict(flatten_errors(serializer.errors)))
        model: Model = serializer.validated_data
        return model

    def keys_wanted(self, model: Model, only: Sequence[str]) -> Sequence[str]:
        offered = [*self.outputs(model), *self.further_outputs(model), WARNINGS]
        if unknown := [key for key in only if key not in offered]:
            message = _("There is no output “%(key)s”. This model has: %(keys)s.")
            raise BadModelError({"only": message % {"key": unknown[0], "keys": ", ".join(offered)}})
        return [key for key in only if key != WARNINGS] or self.outputs(model)

    def solve(
        self, model: Model, only: Sequence[str] = (), progress: Progress = no_progress
    ) -> dict[str, Any]:
        keys, started = self.keys_wanted(model, only), time.monotonic()

        def in_time(share: float) -> None:
            if self.seconds is not None and time.monotonic() - started > self.seconds:
                raise TooLargeError
            progress((len(answer) + share) / len(keys))

        answer: dict[str, Any] = {}
        output = self.answer(model, keys, in_time)
        for key in keys:
            try:
                answer[key] = output(key)
            except TooLargeError as error:
                raise too_large(key, solved=list(answer)) from error
            except (ValueError, OverflowError) as error:
                message = _("This cannot be computed: %(cause)s.") % {"cause": error}
                raise BadModelError({key: message}) from error
        # One who asks for some keys alone gets no other, unless there is something to warn of.
        if (warnings := [*self.warnings(model, answer)]) or not only or WARNINGS in only:
            answer[WARNINGS] = warnings
        return answer


def too_large(key: str = "", solved: Sequence[str] = ()) -> BadModelError:
    message = _("The model is too large to solve within a minute and 2 GB of memory.")
    if solved:
        message += " " + _("These keys can be asked for alone: %(keys)s.") % {
            "keys": ", ".join(solved)
        }
    return BadModelError({key: message})


class Name(serializers.CharField):
    """Kept as it is written, so that it matches the same name used as a key."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(max_length=_LONGEST_NAME, trim_whitespace=False, **kwargs)

    def run_validation(self, data: Any = empty) -> Any:
        """A large model has a great many, so those that are plainly right take a short way."""
        if isinstance(data, str) and 0 < len(data) <= _LONGEST_NAME and data.isprintable():
            return data
        return super().run_validation(data)


class Named(BoundedDict):
    """Up to ``limit`` things by their names."""

    def check_keys(self, keys: Iterable[str]) -> None:
        name = Name()
        for key in keys:
            try:
                name.run_validation(key)
            except serializers.ValidationError as error:
                raise serializers.ValidationError({ascii(key[:40]): error.detail}) from None


def fixed_list(length: int, child: serializers.Field, **kwargs: Any) -> BoundedList:
    return BoundedList(length, child=child, min_length=length, **kwargs)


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
            raise serializers.ValidationError(
                message % {"bound": _local(f"{bound:g}"), "value": _local(data)}
            )
        return float(data)


class Probability(Real):
    def to_internal_value(self, data: Any) -> float:
        if isinstance(data, int | float) and not 0 <= data <= 1:
            message = _("A probability must be from 0 to 1, not %(value)s.")
            raise serializers.ValidationError(message % {"value": _local(data)})
        return super().to_internal_value(data)


def _shortened(text: str) -> str:
    half = _LONGEST_FAULT // 2
    return text if len(text) <= _LONGEST_FAULT else f"{text[:half]}…{text[-half:]}"


def _local(number: object) -> str:
    return str(number).replace(".", decimal_separator())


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
