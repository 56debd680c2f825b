"""Whose turn it is: the rules that keep long runs from starving short ones.

A run goes in one of three lanes. A worker has a few seats for long runs, a few for reports, and
places to spare that only quick runs get. A person holds one seat in a lane at a time. Both rules
are unique constraints on ``Run``, so they hold however many workers claim at once. A run that
finds no seat is parked, and holds no place until one is free.
"""

import uuid
from dataclasses import dataclass, field
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import Case, QuerySet, When

from relialab.runs.models import ACTIVE, Lane, Run, RunStatus

_SPARE_PLACES = 2


@dataclass
class Worker:
    """``seats`` is for each of the two slow lanes. One that ``serves_pages`` too is embedded."""

    name: str = field(default_factory=lambda: uuid.uuid4().hex)
    seats: int = 1
    serves_pages: bool = False

    @property
    def places(self) -> int:
        """How many runs it does at once."""
        return 2 * self.seats + _SPARE_PLACES


this_worker = Worker()


def take_seat(row: QuerySet[Run], lane: str, **changes: Any) -> bool | None:
    """Seat the run and apply ``changes``. None if there is no seat; False if the row is gone."""
    for number in range(1 if lane == Lane.QUICK else this_worker.seats):
        seat = uuid.uuid4().hex if lane == Lane.QUICK else f"{this_worker.name}/{lane}/{number}"
        try:
            with transaction.atomic():
                return bool(row.update(lane=lane, seat=seat, is_parked=False, **changes))
        except IntegrityError:
            continue
    return None


def next_in_turn(lane: str, after: int | None = None) -> QuerySet[Run]:
    """Parked runs whose owners hold no seat in the lane. Owner ``after`` has just had a turn."""
    seated = Run.objects.filter(status=RunStatus.RUNNING, lane=lane).values("owner")
    parked = Run.objects.filter(status=RunStatus.QUEUED, is_parked=True, lane=lane)
    had_turn = Case(When(owner=after or 0, then=1), default=0)
    return parked.exclude(owner__in=seated).order_by(had_turn, "created_at").defer("arguments")


def runs_ahead_of(run: Run) -> int:
    """How many in its lane came before it and have not ended."""
    in_lane = Run.objects.filter(status__in=ACTIVE, lane=run.lane)
    return in_lane.filter(created_at__lt=run.created_at).count()
