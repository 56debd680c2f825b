"""Clears what is only temporary. An attempt that holds anything of a student's is never cleared."""

from datetime import timedelta

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from relialab.attempts.models import Attempt, Draft, Event, Kind, Unsent, Variant

UNTOUCHED_PRACTICE_KEPT_FOR = timedelta(days=7)
_BY_ITSELF = (Kind.VARIANT, Kind.SKIPPED)
_BATCH = 200


def clear_attempts() -> None:
    now = timezone.now()
    Unsent.objects.filter(created_at__lt=now - Unsent.KEPT_FOR).delete()
    discard_untouched(Attempt.objects.filter(started_at__lt=now - UNTOUCHED_PRACTICE_KEPT_FOR))


def discard_untouched(attempts: QuerySet[Attempt]) -> None:
    """Delete those of them that are practice, opened and left with nothing typed or asked for."""
    own = {"attempt": OuterRef("pk")}
    untouched = attempts.filter(assignment=None, started_at__isnull=False).exclude(
        Exists(Event.objects.filter(**own).exclude(kind__in=_BY_ITSELF))
        | Exists(Draft.objects.filter(**own))
        | Exists(Unsent.objects.filter(**own))
    )
    while batch := list(untouched.values_list("pk", flat=True)[:_BATCH]):
        with transaction.atomic():
            # Locked and then looked at again, since an answer may be on its way.
            list(Attempt.objects.filter(pk__in=batch).select_for_update().values("pk"))
            doomed = list(untouched.filter(pk__in=batch).values_list("pk", flat=True))
            log = Event.discardable.filter(attempt__in=doomed)
            variants = list(log.exclude(variant=None).values_list("variant", flat=True))
            log.delete()
            Attempt.objects.filter(pk__in=doomed).delete()
            Variant.discardable.filter(pk__in=variants).delete()
