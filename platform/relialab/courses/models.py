from datetime import timedelta
from decimal import Decimal
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from labs.kit import Lab, own_systems
from relialab.accounts.models import Role, User
from relialab.courses.catalogue import find_lab
from relialab.courses.rules import Rules

JOIN_DAYS, MAX_JOIN_DAYS = 14, 366
JOIN_PLACES, MAX_JOIN_PLACES = 300, 2000

_DEFAULTS = Rules()


def _site_time_zone() -> str:
    return str(settings.TIME_ZONE)


@cache
def time_zones() -> list[str]:
    """Named zones, such as Europe/Minsk. Fixed offsets would miss a change of the clocks."""
    places = (name for name in available_timezones() if "/" in name)
    return ["UTC", *sorted(name for name in places if not name.startswith("Etc/"))]


def _validate_time_zone(name: str) -> None:
    if name not in time_zones() and name != settings.TIME_ZONE:
        raise ValidationError(_("Name a time zone, such as Europe/Minsk."))


def _between(low: int, high: int, kind: type = int) -> list:
    return [MinValueValidator(kind(low)), MaxValueValidator(kind(high))]


class Group(models.Model):
    name = models.CharField(
        _("name"),
        max_length=100,
        unique=True,
        error_messages={"unique": _("There is a group of this name already, perhaps archived.")},
    )
    time_zone = models.CharField(
        _("time zone"), max_length=64, default=_site_time_zone, validators=[_validate_time_zone]
    )
    teachers = models.ManyToManyField(
        User,
        related_name="taught_groups",
        blank=True,
        verbose_name=_("teachers"),
        limit_choices_to=~models.Q(role=Role.STUDENT),
    )
    students = models.ManyToManyField(User, related_name="study_groups", blank=True)
    former_students = models.ManyToManyField(User, related_name="former_groups", blank=True)
    removed_students = models.ManyToManyField(
        User, related_name="+", blank=True, help_text="Those former ones who were not just moved."
    )
    archived = models.BooleanField(_("archived"), default=False)
    join_token = models.CharField(max_length=40, blank=True, db_index=True)
    join_until = models.DateTimeField(null=True, blank=True)
    join_places = models.PositiveSmallIntegerField(
        default=JOIN_PLACES, help_text="Those still free."
    )

    class Meta:
        ordering = ["archived", "name", "id"]

    def __str__(self) -> str:
        return self.name

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


class SignUp(models.Model):
    """An account made through a join link, remembered for a while to count those of an address."""

    COUNTED_FOR = timedelta(minutes=10)

    address = models.CharField(max_length=64, db_index=True)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"sign-up from {self.address}"


class Team(models.Model):
    """Students who share one variant, one log and one penalty."""

    group = models.ForeignKey(Group, models.PROTECT, related_name="teams")
    name = models.CharField(_("name"), max_length=100)
    members = models.ManyToManyField(User, related_name="teams", verbose_name=_("members"))

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name


class Hints(models.TextChoices):
    OFF = "off", pgettext_lazy("hints", "Off")
    FREE = "free", pgettext_lazy("hints", "Free")
    PRICED = "priced", pgettext_lazy("hints", "For penalty points")


class Assignment(models.Model):
    """A lab set for a group, with the teacher's rules."""

    group = models.ForeignKey(Group, models.PROTECT, related_name="assignments")
    lab_slug = models.CharField(max_length=50)
    options = models.JSONField(default=dict, blank=True)
    language = models.CharField(
        _("language of the report"), max_length=10, choices=settings.LANGUAGES
    )
    by_teams = models.BooleanField(_("work in teams"), default=False)
    tolerance_percent = models.DecimalField(
        _("accepted error, %"), max_digits=4, decimal_places=2, default=Decimal(1),
        validators=_between(1, 20, Decimal),
    )  # fmt: skip
    penalty_first = models.DecimalField(
        _("points for the first wrong answer on a step"), max_digits=6, decimal_places=2,
        default=_DEFAULTS.first, validators=_between(0, 1000, Decimal),
    )  # fmt: skip
    penalty_ratio = models.DecimalField(
        _("each next one costs this many times more"), max_digits=4, decimal_places=2,
        default=_DEFAULTS.ratio, validators=_between(1, 10, Decimal),
    )  # fmt: skip
    penalty_limit = models.DecimalField(
        _("points at which the work locks"), max_digits=8, decimal_places=2,
        default=_DEFAULTS.limit, validators=_between(1, 100_000, Decimal),
    )  # fmt: skip
    tries = models.PositiveSmallIntegerField(
        _("tries for each step"), null=True, blank=True, validators=_between(1, 100)
    )
    never_locks = models.BooleanField(_("never lock the work"), default=False)
    hints = models.CharField(_("hints"), max_length=10, choices=Hints, default=Hints.OFF)
    hint_price = models.DecimalField(
        _("points for a hint"), max_digits=6, decimal_places=2, default=Decimal(1),
        validators=_between(0, 1000, Decimal),
    )  # fmt: skip
    solutions = models.BooleanField(_("let students see a step's solution"), default=False)
    skipped_steps = models.JSONField(default=list, blank=True)
    least_conclusions = models.PositiveSmallIntegerField(
        _("least length of the conclusions, in characters"), default=0, validators=_between(0, 5000)
    )
    question_count = models.PositiveSmallIntegerField(
        _("review questions for each student"), default=_DEFAULTS.question_count,
        validators=_between(0, 20),
    )  # fmt: skip
    question_pool = models.JSONField(default=list, blank=True)
    numbered = models.BooleanField(_("use the manual's numbered variants"), default=False)
    dealt_by_hand = models.BooleanField(_("I deal the variants myself"), default=False)
    variants_each = models.PositiveSmallIntegerField(
        _("variants for each student, one after another"), default=1, validators=_between(1, 10)
    )
    closes_workbench = models.BooleanField(
        _("switch all the calculators off while it is open"), default=False
    )
    closes_own_calculator = models.BooleanField(
        _("close this lab's calculator to each student until they finish"), default=False
    )
    opens_at = models.DateTimeField(_("opens at"), null=True, blank=True)
    deadline = models.DateTimeField(_("deadline"), null=True, blank=True)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.title} · {self.group}"

    @property
    def lab(self) -> Lab:
        return find_lab(self.lab_slug)

    @property
    def title(self) -> str:
        """The lab's, and then the name of the teacher's own model if it has one."""
        name = (self.options.get(own_systems.OPTION) or {}).get("name")
        return f"{self.lab.title}: {name}" if name else str(self.lab.title)

    @property
    def rules(self) -> Rules:
        hint_prices: dict[str, Decimal] = {Hints.FREE: Decimal(0), Hints.PRICED: self.hint_price}
        return Rules(
            tolerance=self.tolerance_percent / 100,
            first=self.penalty_first,
            ratio=self.penalty_ratio,
            limit=self.penalty_limit,
            tries=self.tries,
            locks=not self.never_locks,
            hint_price=hint_prices.get(self.hints),
            solutions=self.solutions,
            skipped_steps=frozenset(self.skipped_steps),
            question_count=self.question_count,
            question_pool=tuple(self.question_pool),
            least_conclusions=self.least_conclusions,
        )


class Extension(models.Model):
    """One student's own deadline."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="extensions")
    student = models.ForeignKey(User, models.PROTECT, related_name="+")
    deadline = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_extension", fields=["assignment", "student"])
        ]

    def __str__(self) -> str:
        return f"{self.student} until {self.deadline}"
