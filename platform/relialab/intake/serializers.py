"""What the API's and the calculators' serializers share."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

MAX_FAULTS = 10
"""Checking stops at so many, since one slip may repeat in every row."""

_QUOTED = 100
_faults_wanted = ContextVar("faults_wanted", default=0)


@contextmanager
def finding_faults(count: int) -> Iterator[None]:
    """Within it, checking goes on to ``count`` faults: a page marks them all at once."""
    token = _faults_wanted.set(count)
    try:
        yield
    finally:
        _faults_wanted.reset(token)


def fault_limit(usual: int = MAX_FAULTS) -> int:
    return _faults_wanted.get() or usual


def refuse_any(faults: Iterable[tuple[str, str]]) -> None:
    """Raises the first of these places with its fault, or as many as are wanted."""
    if found := dict(islice(faults, fault_limit(1))):
        raise serializers.ValidationError(found)


class StrictSerializer(serializers.Serializer):
    """Refuses unknown keys: a misspelt one would otherwise be ignored in silence."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := [k for k in data if k not in self.fields]):
            message = _("Unknown key. The known ones are: %(keys)s.")
            raise serializers.ValidationError(
                {unknown[0][:_QUOTED]: [message % {"keys": ", ".join(self.fields)}]}
            )
        return super().to_internal_value(data)


class BoundedList(serializers.ListField):
    """Up to ``limit`` items. Unlike its base, it counts them before it looks at any."""

    most_faults = MAX_FAULTS

    def __init__(self, limit: int, **kwargs: Any) -> None:
        super().__init__(max_length=limit, **kwargs)
        self.limit = limit

    def run_child_validation(self, data: Any) -> list[Any]:
        _require_at_most(self.limit, len(data))
        return _checked(enumerate(data), self.item_reader(), self.most_faults)

    def item_reader(self) -> Callable[[Any], Any]:
        """What reads one item. A very long list may have a quicker way than its child's."""
        return self.child.run_validation


class BoundedDict(serializers.DictField):
    """Up to ``limit`` keys, counted first."""

    def __init__(self, limit: int, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.limit = limit

    def run_child_validation(self, data: Any) -> dict[str, Any]:
        _require_at_most(self.limit, len(data))
        self.check_keys(data)
        values = _checked(data.items(), self.child.run_validation, MAX_FAULTS)
        return dict(zip(data, values, strict=True))

    def check_keys(self, keys: Iterable[str]) -> None:
        """Any will do, unless a subclass says otherwise."""


def _require_at_most(limit: int, count: int) -> None:
    if count > limit:
        message = _("There may be %(limit)s at most, not %(count)s.")
        raise serializers.ValidationError(message % {"limit": limit, "count": count})


def _checked(items: Iterable[tuple[Any, Any]], read: Callable[[Any], Any], most: int) -> list[Any]:
    values, faults = [], {}
    for place, item in items:
        try:
            values.append(read(item))
        except serializers.ValidationError as error:
            faults[place] = error.detail
            if len(faults) == fault_limit(most):
                break
    if faults:
        raise serializers.ValidationError(faults)
    return values
