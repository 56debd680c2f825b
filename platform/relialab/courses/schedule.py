"""When an assignment takes work."""

from collections.abc import Iterable
from datetime import datetime

from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from relialab.courses.models import Assignment, Group


def on_clock(moment: datetime, group: Group) -> str:
    """A time as the group's clock shows it, with the zone's name."""
    local = date_format(moment.astimezone(group.zone), "SHORT_DATETIME_FORMAT")
    return f"{local} ({group.time_zone})"


def deadline_for(assignment: Assignment, student_ids: Iterable[int]) -> datetime | None:
    """The latest deadline that any of these students has."""
    if assignment.deadline is None:
        return None
    wanted = set(student_ids)
    own = (e.deadline for e in assignment.extensions.all() if e.student_id in wanted)
    return max([assignment.deadline, *own])


def why_closed(assignment: Assignment, deadline: datetime | None) -> str:
    """The reason that no work is taken now; empty while it is."""
    now, group = timezone.now(), assignment.group
    if group.archived:
        return _("The group is archived.")
    if assignment.opens_at and now < assignment.opens_at:
        return _("Opens on %(time)s.") % {"time": on_clock(assignment.opens_at, group)}
    if deadline and now > deadline:
        message = _("The deadline passed on %(time)s. The teacher can extend it.")
        return message % {"time": on_clock(deadline, group)}
    return ""
