from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from relialab.accounts.models import User
from relialab.attempts.models import Attempt
from relialab.runs.models import Run


class TitlePage(models.Model):
    """The site's one row of what every title page says."""

    institution = models.TextField(_("institution"), max_length=300, blank=True)
    department = models.CharField(_("department"), max_length=200, blank=True)
    course = models.CharField(_("course"), max_length=200, blank=True)
    city = models.CharField(_("city"), max_length=100, blank=True)

    def __str__(self) -> str:
        return self.institution

    @classmethod
    def current(cls) -> "TitlePage":
        return cls.objects.filter(pk=1).first() or cls(pk=1)


class Record(models.Model):
    """The code on a finished report. It stands for the attempt's log up to entry ``up_to``."""

    code = models.CharField(max_length=20, unique=True)
    attempt = models.ForeignKey(Attempt, models.PROTECT, related_name="records")
    up_to = models.PositiveIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(name="one_code", fields=["attempt", "up_to"])]

    def __str__(self) -> str:
        return self.code


class Build(models.Model):
    """A built file, which lives in its run's result. It is a cache, and may be deleted freely."""

    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="builds")
    fingerprint = models.CharField(max_length=64, unique=True)
    run = models.OneToOneField(Run, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return self.fingerprint


class HandIn(models.Model):
    """A student's own file. It is in the database, so a backup or another web process has it."""

    attempt = models.ForeignKey(Attempt, models.PROTECT, related_name="hand_ins")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    name = models.CharField(max_length=120)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    is_late = models.BooleanField()
    created_at = models.DateTimeField(default=timezone.now)
    content = models.BinaryField()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name
