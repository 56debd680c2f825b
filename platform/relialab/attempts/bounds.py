"""How much an attempt stores. No bound here ever stands in the way of a right answer."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from labs.kit import Field, Values, Verdict
from relialab.attempts.ledger import Ledger
from relialab.attempts.models import Event, Kind
from relialab.intake.text import storable

MAX_ANSWER_LENGTH = 500_000
"""A longer one is not taken for an answer at all."""

MAX_FREE_ENTRIES, MAX_FREE_LENGTH = 200, 200_000
"""Unreadable answers, repeats and checks of working: their number, and their length in all."""

MAX_GUESSES = 1000
"""Distinct wrong answers. Only work that never locks can come so far."""

MAX_STOPPED_RUNS = 100

_DRAFT_ROOM = 5
"""A draft may be this many times too long, so that its author can cut it down."""

_SAMPLE = 100


@dataclass(frozen=True)
class Fitted:
    """Raw values as they can be stored. ``overlong`` has the lengths of those that were cut."""

    raw: Values
    overlong: dict[str, int]


def fit_answer(fields: Mapping[str, Field], values: Values) -> Fitted:
    """Of a value that is longer than its field can need, only the beginning is kept."""
    raw, overlong = {}, {}
    for name, field in fields.items():
        value = values.get(name)
        if isinstance(value, str) and len(value) > field.longest:
            value = value.replace("\r\n", "\n").strip()
        if len(text := _as_text(value)) > field.longest:
            value, overlong[name] = text[:_SAMPLE] + "…", len(text)
        raw[name] = storable(value)
    if sum(overlong.values()) > MAX_ANSWER_LENGTH:
        message = _("An answer may hold %(limit)s characters at most.")
        raise ValidationError(message % {"limit": MAX_ANSWER_LENGTH})
    return Fitted(raw, overlong)


def fit_draft(fields: Mapping[str, Field], values: Values) -> dict[str, Any]:
    def fitted(value: Any, room: int) -> Any:
        if len(_as_text(value)) <= room:
            return value
        return value[:room] if isinstance(value, str) else None

    return {n: storable(fitted(values.get(n), _DRAFT_ROOM * f.longest)) for n, f in fields.items()}


def has_room_for_free_entry(ledger: Ledger) -> bool:
    lengths = [len(_as_text(event.data["raw"])) for event in ledger.events if _is_free(event)]
    return len(lengths) < MAX_FREE_ENTRIES and sum(lengths) < MAX_FREE_LENGTH


def has_room_for_guess(ledger: Ledger) -> bool:
    return sum(charge.is_guess for charge in ledger.charges.values()) < MAX_GUESSES


def may_stop_run(ledger: Ledger) -> bool:
    return sum(event.kind == Kind.RUN_STOPPED for event in ledger.events) < MAX_STOPPED_RUNS


def _is_free(event: Event) -> bool:
    if event.kind != Kind.ANSWER:
        return event.kind == Kind.WORKING
    return bool(event.data["verdict"] == Verdict.UNREADABLE or event.data["repeat"])


def _as_text(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
