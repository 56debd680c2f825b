from decimal import Decimal
from zoneinfo import ZoneInfo

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from labs.kit import Lab
from relialab.accounts.models import User
from relialab.catalogue import find_lab
from relialab.courses.rules import Rules

_DEFAULTS = Rules()


def _site_time_zone() -> str:
    return str(settings.TIME_ZONE)


def _between(low: int, high: int) -> list:
    return [MinValueValidator(Decimal(low)), MaxValueValidator(Decimal(high))]


class Group(models.Model):
    name = models.CharField(_("name"), max_length=100)
    time_zone = models.CharField(_("time zone"), max_length=64, default=_site_time_zone)
    teachers = models.ManyToManyField(
        User, related_name="taught_groups", blank=True, verbose_name=_("teachers")
    )
    students = models.ManyToManyField(User, related_name="study_groups", blank=True)
    archived = models.BooleanField(default=False)

    class Meta:
        ordering = ["archived", "name", "id"]

    def __str__(self) -> str:
        return self.name

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


class Team(models.Model):
    """Students who share one variant, one log and one penalty."""

    group = models.ForeignKey(Group, models.PROTECT, related_name="teams")
    name = models.CharField(_("name"), max_length=100)
    members = models.ManyToManyField(User, related_name="teams", verbose_name=_("members"))

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name


class Assignment(models.Model):
    """A lab set for a group, with the teacher's rules."""

    group = models.ForeignKey(Group, models.PROTECT, related_name="assignments")
    lab_slug = models.CharField(max_length=50)
    options = models.JSONField(default=dict, blank=True)
    language = models.CharField(_("language of the report"), max_length=10, choices=settings.LANGUAGES)
    by_teams = models.BooleanField(_("work in teams"), default=False)
    tolerance_percent = models.DecimalField(
        _("accepted error, %"), max_digits=4, decimal_places=2, default=Decimal(1),
        validators=_between(1, 20),
    )  # fmt: skip
    penalty_first = models.DecimalField(
        _("points for the first wrong answer on a step"), max_digits=6, decimal_places=2,
        default=_DEFAULTS.first, validators=_between(0, 1000),
    )  # fmt: skip
    penalty_ratio = models.DecimalField(
        _("each next one costs this many times more"), max_digits=4, decimal_places=2,
        default=_DEFAULTS.ratio, validators=_between(1, 10),
    )  # fmt: skip
    penalty_limit = models.DecimalField(
        _("points at which the work locks"), max_digits=8, decimal_places=2,
        default=_DEFAULTS.limit, validators=_between(1, 100_000),
    )  # fmt: skip
    tries = models.PositiveSmallIntegerField(
        _("tries for each step"), null=True, blank=True, validators=_between(1, 100)
    )
    skipped_steps = models.JSONField(default=list, blank=True)
    question_count = models.PositiveSmallIntegerField(
        _("review questions for each student"), default=_DEFAULTS.question_count,
        validators=_between(0, 20),
    )  # fmt: skip
    question_pool = models.JSONField(default=list, blank=True)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.lab.title} · {self.group}"

    @property
    def lab(self) -> Lab:
        return find_lab(self.lab_slug)

    @property
    def rules(self) -> Rules:
        return Rules(
            tolerance=self.tolerance_percent / 100,
            first=self.penalty_first,
            ratio=self.penalty_ratio,
            limit=self.penalty_limit,
            tries=self.tries,
            skipped_steps=frozenset(self.skipped_steps),
            question_count=self.question_count,
            question_pool=tuple(self.question_pool),
        )
