"""Frozen dataclasses to and from the JSON that is stored."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

from pydantic import TypeAdapter

T = TypeVar("T")

_adapter: Callable[[type], TypeAdapter] = cache(TypeAdapter)


def to_json(kind: type[T], value: T) -> Any:
    return _adapter(kind).dump_python(value, mode="json", warnings="error")


def from_json(kind: type[T], data: Any) -> T:
    value: T = _adapter(kind).validate_python(data)
    return value
