import uuid

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class RunStatus(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"
    CANCELLED = "cancelled"


class Failure(models.TextChoices):
    TIME = "time", _("The run took longer than this server allows. Try a smaller size.")
    MEMORY = "memory", _("The server ran out of memory. Try a smaller size.")
    LOST = "lost", _("The worker stopped in the middle of the run several times.")
    UNCLAIMED = "unclaimed", _("No worker took the run. Tell the administrator if this repeats.")
    REFUSED = "refused", _("The run cannot be done with these data.")
    ERROR = "error", _("The run hit a fault in the program. The details are in the server's log.")


class Lane(models.TextChoices):
    """See ``relialab.runs.seats``."""

    QUICK = "quick"
    LONG = "long"
    REPORT = "report"


_SEATED = models.Q(status=RunStatus.RUNNING) & ~models.Q(seat="")
ACTIVE = (RunStatus.QUEUED, RunStatus.RUNNING)


class Run(models.Model):
    """One piece of long work. Only the worker that holds ``lease`` may write its result."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    kind = models.CharField(max_length=40)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="runs")
    arguments = models.JSONField()
    language = models.CharField(max_length=10)
    time_zone = models.CharField(max_length=64)
    status = models.CharField(max_length=10, choices=RunStatus, default=RunStatus.QUEUED)
    progress = models.FloatField(default=0)
    result = models.JSONField(null=True)
    failure = models.CharField(max_length=20, choices=Failure, blank=True)
    failure_detail = models.TextField(blank=True)
    sends = models.PositiveSmallIntegerField(default=0)
    claims = models.PositiveSmallIntegerField(default=0)
    lease = models.UUIDField(null=True)
    lane = models.CharField(max_length=10, choices=Lane, default=Lane.QUICK)
    seat = models.CharField(max_length=60, blank=True)
    is_parked = models.BooleanField(default=False, help_text="Queued, and waiting for a seat.")
    stale_at = models.DateTimeField(help_text="When the sweeper should step in.")
    created_at = models.DateTimeField(default=timezone.now)
    ended_at = models.DateTimeField(null=True)

    class Meta:
        indexes = [models.Index(fields=["status", "stale_at"])]
        constraints = [
            models.UniqueConstraint(name="one_run_in_a_seat", fields=["seat"], condition=_SEATED),
            models.UniqueConstraint(
                name="one_seat_for_a_person", fields=["owner", "lane"], condition=_SEATED
            ),
        ]

    def __str__(self) -> str:
        return f"{self.kind} run {self.id}"

    @property
    def is_active(self) -> bool:
        return self.status in ACTIVE

    @property
    def percent(self) -> int:
        return int(self.progress * 100)

    @property
    def error(self) -> str:
        """Why the run gave no result, in the reader's language; empty if it did or yet may."""
        if self.status == RunStatus.CANCELLED:
            return str(_("The run was cancelled."))
        return self.failure_detail or (str(Failure(self.failure).label) if self.failure else "")
