"""What the API's and the calculators' serializers share."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

MAX_FAULTS = 10
"""Checking stops at so many, since one slip may repeat in every row."""

_QUOTED = 100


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
            if len(faults) == most:
                break
    if faults:
        raise serializers.ValidationError(faults)
    return values
