"""Type aliases shared across the kit."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from django.utils.functional import _StrPromise

Words: TypeAlias = "str | _StrPromise"
"""Text for people, translated already or lazily."""

Values: TypeAlias = Mapping[str, Any]
"""JSON values by name: a step's answer, or a lab's options."""
