"""Variants that were dealt beforehand and that nobody has begun."""

from django.db.models import QuerySet


def take_back_unbegun(attempts: QuerySet) -> None:
    """Cut them loose from their assignment and students. Their logs, like all logs, stay."""
    for attempt in attempts.filter(started_at=None):
        if attempts.filter(pk=attempt.pk, started_at=None).update(assignment=None):
            attempt.members.clear()
