"""Starting attempts: by a student, by a teacher's hand, as practice or as a preview."""

from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from labs.kit import Lab
from relialab.accounts.models import User
from relialab.attempts.access import is_member
from relialab.attempts.clearing import discard_untouched
from relialab.attempts.dealing import deal_variant
from relialab.attempts.models import Attempt, Kind, Status, Variant
from relialab.attempts.situation import changing
from relialab.courses.access import require_group_teacher, studied_assignments
from relialab.courses.dealt import take_back_unbegun
from relialab.courses.models import Assignment, Team
from relialab.courses.schedule import deadline_for, why_closed
from relialab.refusing.errors import ConflictError

MAX_PRACTICE = 1000
"""A person's attempts outside assignments. Sixteen labs a week for a year would not reach it."""


def start_practice(user: User, lab: Lab) -> Attempt:
    _make_room_for_practice(user)
    return _open(Attempt(student=user, started_at=timezone.now()), deal_variant(lab, None), user)


def start_preview(teacher: User, assignment: Assignment) -> Attempt:
    """The assignment as a student gets it, at any time and outside the board and gradebook."""
    require_group_teacher(teacher, assignment.group)
    _make_room_for_practice(teacher)
    attempt = Attempt(student=teacher, preview_of=assignment, started_at=timezone.now())
    return _open(attempt, deal_variant(assignment.lab, assignment), teacher)


@transaction.atomic
def start_assignment(user: User, assignment: Assignment) -> tuple[Attempt, bool]:
    """The attempt to work on, and whether it has only now been dealt.

    With several variants each, the next is dealt once the last is finished.
    """
    if not studied_assignments(user).filter(pk=assignment.pk).exists():
        raise PermissionDenied
    team, held = _held(assignment, user)
    attempt = held.exclude(status=Status.FINISHED).first()
    if attempt is None and (assignment.dealt_by_hand or held.count() >= assignment.variants_each):
        attempt = held.last()
    if attempt is None or not is_member(user, attempt):
        members = team.members.values_list("pk", flat=True) if team else [user.pk]
        if reason := why_closed(assignment, deadline_for(assignment, members)):
            raise ConflictError(reason, "closed")
    is_new = attempt is None
    if attempt is None:
        if assignment.dealt_by_hand:
            raise ConflictError(_("The teacher has not dealt you a variant yet."), "not_dealt")
        attempt = _deal_next(assignment, user, user, None)
    attempt.admit(user)
    if attempt.started_at is None:
        with changing(attempt.pk) as change:
            change.attempt.started_at = change.attempt.step_since = timezone.now()
        attempt = change.attempt
    return attempt, is_new


@transaction.atomic
def deal_by_hand(
    teacher: User, assignment: Assignment, student: User, number: int | None = None
) -> Attempt:
    """Deal a student, or their team, the next of their variants."""
    require_group_teacher(teacher, assignment.group)
    if not assignment.group.students.filter(pk=student.pk).exists():
        raise ValidationError(_("This student is not in the group."))
    return _deal_next(assignment, student, teacher, number)


def take_back(teacher: User, assignment: Assignment, attempt_id: int) -> None:
    """Undo the dealing of a student's last variant, which they have not begun."""
    require_group_teacher(teacher, assignment.group)
    attempt = get_object_or_404(assignment.attempts, pk=attempt_id)
    owners = assignment.attempts.filter(student=attempt.student_id, team=attempt.team_id)
    if attempt.started_at or owners.filter(position__gt=attempt.position).exists():
        raise ConflictError(
            _("Only the last variant dealt, and not begun, can be taken back."), "begun"
        )
    take_back_unbegun(owners.filter(pk=attempt.pk))


def follow_new_rules(assignment: Assignment, **kwargs: Any) -> None:
    """Move on those who stand on a step that is now skipped, or are locked where nothing locks."""
    skipped = [step.id for step in assignment.lab.steps if step.stage in assignment.skipped_steps]
    for attempt in assignment.attempts.filter(step__in=skipped):
        with changing(attempt.pk):
            pass
    if assignment.never_locks:
        for attempt in assignment.attempts.filter(status=Status.LOCKED):
            with changing(attempt.pk) as change:
                change.unlock_if_clear(None, "")


def _make_room_for_practice(user: User) -> None:
    own = Attempt.objects.filter(student=user, assignment=None)
    if own.count() >= MAX_PRACTICE:
        discard_untouched(own)
        if own.count() >= MAX_PRACTICE:
            message = _("You have begun practice %(count)s times. Go on with one of those.")
            raise ConflictError(message % {"count": MAX_PRACTICE}, "too_many")


def _held(assignment: Assignment, student: User) -> tuple[Team | None, QuerySet[Attempt]]:
    """Whose attempts a student works on, and those so far. Work once begun decides it."""
    # The assignment's row serialises starts, so a double click or two teammates make one attempt.
    Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)
    attempts = assignment.attempts.order_by("position")
    if begun := attempts.filter(members=student).first():
        team = begun.team
    else:
        team = student.teams.filter(group=assignment.group).first() if assignment.by_teams else None
        if team and attempts.filter(team=team, status=Status.FINISHED).exists():
            team = None  # A latecomer does not inherit what the team has finished.
    return team, attempts.filter(team=team) if team else attempts.filter(student=student)


def _deal_next(assignment: Assignment, student: User, actor: User, number: int | None) -> Attempt:
    team, held = _held(assignment, student)
    numbers = list(held.values_list("variant__number", flat=True))
    if len(numbers) >= assignment.variants_each:
        raise ConflictError(_("All their variants are dealt already."), "all_dealt")
    attempt = Attempt(
        assignment=assignment,
        team=team,
        student=None if team else student,
        position=len(numbers) + 1,
    )
    attempt = _open(attempt, deal_variant(assignment.lab, assignment, number, numbers), actor)
    if team:
        # A teammate who has other work on this assignment keeps to that.
        elsewhere = assignment.attempts.exclude(team=team).filter(members__isnull=False)
        attempt.admit(student, *team.members.exclude(pk__in=elsewhere.values("members")))
    return attempt


@transaction.atomic
def _open(attempt: Attempt, variant: Variant, actor: User) -> Attempt:
    variant.save()
    attempt.lab_slug, attempt.variant = variant.lab_slug, variant
    attempt.save()
    if attempt.student:
        attempt.admit(attempt.student)
    with changing(attempt.pk) as change:
        change.log(Kind.VARIANT, actor, variant=variant)
    return change.attempt
