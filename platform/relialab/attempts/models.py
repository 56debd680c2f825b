from datetime import timedelta
from decimal import Decimal
from functools import cached_property
from typing import Any, NoReturn

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from labs.kit import Lab
from relialab.accounts.models import User
from relialab.courses.catalogue import find_lab
from relialab.courses.models import Assignment, Team
from relialab.courses.rules import PRACTICE, Rules
from relialab.queries import ByKey
from relialab.runs.models import Run


class Status(models.TextChoices):
    OPEN = "open", _("In progress")
    WAITING = "waiting", _("Simulating")
    LOCKED = "locked", _("Locked")
    FINISHED = "finished", _("Finished")


class Kind(models.TextChoices):
    """What a log entry records. ``docs/architecture.md`` lists each kind's data."""

    VARIANT = "variant", _("Variant dealt")
    ANSWER = "answer", _("Answer")
    HINT = "hint", _("Hint")
    WORKING = "working", _("Working checked")
    SHOWN = "shown", _("Solution shown")
    ASKED = "asked", _("Question to the teacher")
    REPLIED = "replied", _("The teacher's reply")
    SKIPPED = "skipped", _("Step skipped by the assignment")
    RUN_STARTED = "run-started", _("Run started")
    RUN_DONE = "run-done", _("Run finished")
    RUN_STOPPED = "run-stopped", _("Run stopped")
    LOCKED = "locked", _("Locked")
    UNLOCKED = "unlocked", _("Unlocked")
    WAIVED = "waived", _("Penalty waived")
    ACCEPTED = "accepted", _("Answer accepted by the teacher")
    REGRADED = "regraded", _("Regraded")
    DISPUTED = "disputed", _("Penalty disputed")
    UPHELD = "upheld", _("Penalty upheld")
    COMMENTED = "commented", _("Comment")
    GRADED = "graded", _("Graded")
    HANDED_IN = "handed-in", _("File handed in")
    SENT_BACK = "sent-back", _("Sent back")
    FINISHED = "finished", _("Finished")


class AppendOnlyError(TypeError):
    """Something tried to change or delete a record that is only ever added to."""


class _AppendOnlyQuerySet(models.QuerySet):
    def update(self, **kwargs: Any) -> NoReturn:
        raise AppendOnlyError(self.model.__name__)

    def delete(self) -> NoReturn:
        raise AppendOnlyError(self.model.__name__)


class _Discardable(models.Manager):
    """For clearing practice that was opened and never worked on, and for nothing else."""


class _AppendOnly(models.Model):
    objects = _AppendOnlyQuerySet.as_manager()
    discardable = _Discardable()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise AppendOnlyError(type(self).__name__)
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise AppendOnlyError(type(self).__name__)


class Variant(_AppendOnly):
    """A variant, stored whole, so that no later numpy or release changes it.

    Seeds are unique, so practice never repeats an assigned variant's.
    """

    lab_slug = models.CharField(max_length=50)
    lab_version = models.PositiveSmallIntegerField()
    seed = models.BigIntegerField(unique=True)
    number = models.PositiveSmallIntegerField(null=True, help_text="In the manual, if from there.")
    options = models.JSONField()
    questions = models.JSONField()
    data = models.JSONField()

    def __str__(self) -> str:
        return f"variant {self.pk} of {self.lab_slug}"

    @cached_property
    def loaded(self) -> Any:
        """The lab's own dataclass."""
        return find_lab(self.lab_slug).load_variant(self.data, self.lab_version)


class Attempt(models.Model):
    """One play of one lab, owned by a student or a team; practice if it has no assignment.

    ``members`` are all who may work on it. They stay even if they leave the team or the group.
    The fields from ``variant`` on are copies, for lists, of what follows from the log.
    """

    lab_slug = models.CharField(max_length=50)
    assignment = models.ForeignKey(Assignment, models.PROTECT, null=True, related_name="attempts")
    student = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    team = models.ForeignKey(Team, models.PROTECT, null=True, related_name="attempts")
    members = models.ManyToManyField(User, related_name="attempts")
    position = models.PositiveSmallIntegerField(default=1, help_text="Among several variants.")
    preview_of = models.ForeignKey(
        Assignment, models.SET_NULL, null=True, related_name="+", help_text="A teacher's try."
    )
    created_at = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True, help_text="Empty while only dealt.")

    variant = models.ForeignKey(Variant, models.PROTECT, related_name="+")
    status = models.CharField(max_length=10, choices=Status, default=Status.OPEN)
    step = models.CharField(max_length=50, blank=True)
    steps_done = models.PositiveSmallIntegerField(default=0)
    steps_total = models.PositiveSmallIntegerField(default=0)
    penalty = models.DecimalField(max_digits=14, decimal_places=2, default=Decimal(0))
    grade = models.CharField(max_length=20, blank=True)
    disputes = models.PositiveSmallIntegerField(default=0)
    hints = models.PositiveSmallIntegerField(default=0)
    shown = models.PositiveSmallIntegerField(default=0, help_text="Steps shown, not solved.")
    questions = models.PositiveSmallIntegerField(default=0, help_text="Those awaiting a reply.")
    replies = models.PositiveSmallIntegerField(
        default=0, help_text="Since the student's last move."
    )
    step_since = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="attempt_has_one_owner",
                condition=Q(student__isnull=False, team__isnull=True)
                | Q(student__isnull=True, team__isnull=False),
            ),
            models.UniqueConstraint(
                name="one_for_a_student", fields=["assignment", "student", "position"]
            ),
            models.UniqueConstraint(
                name="one_for_a_team", fields=["assignment", "team", "position"]
            ),
        ]

    def __str__(self) -> str:
        return f"attempt {self.pk} at {self.lab_slug}"

    @property
    def lab(self) -> Lab:
        return find_lab(self.lab_slug)

    @property
    def rules(self) -> Rules:
        return self.setting.rules if self.setting else PRACTICE

    @property
    def setting(self) -> Assignment | None:
        """The assignment whose options and rules apply."""
        return self.assignment or self.preview_of

    @property
    def title(self) -> str:
        return self.setting.title if self.setting else str(self.lab.title)

    @property
    def owner(self) -> User | Team | None:
        return self.student or self.team

    @cached_property
    def member_ids(self) -> set[int]:
        return {link.user_id for link in _memberships(self.pk)}

    def admit(self, *members: User) -> None:
        self.members.add(*members)
        self.__dict__.pop("member_ids", None)

    @property
    def step_title(self) -> str:
        return str(self.lab.step(self.step).title) if self.step else ""


_memberships: ByKey[Any] = ByKey(lambda pk: Attempt.members.through.objects.filter(attempt=pk))


class Event(_AppendOnly):
    """An entry of an attempt's log. ``points`` is what it adds to the penalty, or takes off."""

    attempt = models.ForeignKey(Attempt, models.PROTECT, related_name="events")
    number = models.PositiveIntegerField()
    kind = models.CharField(max_length=20, choices=Kind)
    actor = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    step = models.CharField(max_length=50, blank=True)
    points = models.DecimalField(max_digits=14, decimal_places=2, default=Decimal(0))
    data = models.JSONField(default=dict)
    variant = models.ForeignKey(Variant, models.PROTECT, null=True, related_name="+")
    run = models.ForeignKey(Run, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["attempt_id", "number"]
        constraints = [
            models.UniqueConstraint(name="log_has_no_fork", fields=["attempt", "number"])
        ]

    def __str__(self) -> str:
        return f"{self.kind} entry {self.number} of attempt {self.attempt_id}"

    @property
    def step_title(self) -> str:
        return str(self.attempt.lab.step(self.step).title) if self.step else ""


class Draft(models.Model):
    """What a person has typed into a step and not yet sent."""

    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="drafts")
    author = models.ForeignKey(User, models.CASCADE, related_name="+")
    step = models.CharField(max_length=50)
    raw = models.JSONField(default=dict)
    tab = models.CharField(max_length=32, blank=True, help_text="The form that wrote it last.")
    revision = models.PositiveIntegerField(default=0)
    set_aside = models.JSONField(default=list, help_text="[field, text] that other tabs replaced.")
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_draft", fields=["attempt", "author", "step"])
        ]

    def __str__(self) -> str:
        return f"draft of {self.step} in attempt {self.attempt_id}"


class Unsent(models.Model):
    """An answer that came after the sign-in had lapsed, held until its sender is back."""

    KEPT_FOR = timedelta(days=1)

    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="unsent")
    token = models.CharField(max_length=32)
    form = models.JSONField()
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"unsent answer to attempt {self.attempt_id}"
