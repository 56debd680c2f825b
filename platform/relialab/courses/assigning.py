"""Setting, changing, copying and withdrawing assignments."""

from datetime import datetime

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext as _

from labs.kit import NoFitVariantError
from relialab.accounts.models import User
from relialab.courses.access import require_group_teacher
from relialab.courses.dealt import take_back_unbegun
from relialab.courses.groups import require_in_use
from relialab.courses.models import Assignment, Group
from relialab.refusing.errors import ConflictError

assignment_changed = Signal()
"""Sent with ``assignment`` once a change is saved, so that attempts can follow its rules."""


def save_assignment(teacher: User, assignment: Assignment) -> Assignment:
    """Check what single fields cannot, and save.

    New options shape only variants dealt from now on. New rules judge only answers from now on;
    earlier ones are a regrade's business.
    """
    require_group_teacher(teacher, assignment.group)
    require_in_use(assignment.group)
    if problems := _problems(assignment):
        raise ValidationError(problems)
    if assignment.pk is None:
        assignment.created_by = teacher
    elif Assignment.objects.exclude(by_teams=assignment.by_teams).filter(pk=assignment.pk).exists():
        take_back_unbegun(assignment.attempts.all())
    assignment.save()
    assignment_changed.send(Assignment, assignment=assignment)
    return assignment


def copy_assignment(teacher: User, assignment: Assignment, group: Group) -> Assignment:
    """The same settings for another group, with the same times on that group's clock."""
    require_group_teacher(teacher, assignment.group)

    def on_its_clock(moment: datetime | None) -> datetime | None:
        return moment and moment.astimezone(assignment.group.zone).replace(tzinfo=group.zone)

    copy = Assignment.objects.get(pk=assignment.pk)
    copy.pk, copy._state.adding = None, True
    copy.group, copy.created_at = group, timezone.now()
    copy.opens_at, copy.deadline = on_its_clock(copy.opens_at), on_its_clock(copy.deadline)
    return save_assignment(teacher, copy)


@transaction.atomic
def withdraw_assignment(teacher: User, assignment: Assignment) -> None:
    require_group_teacher(teacher, assignment.group)
    take_back_unbegun(Assignment.objects.select_for_update().get(pk=assignment.pk).attempts.all())
    if assignment.attempts.exists():
        raise ConflictError(
            _("Students have work here, so it stays. Set a deadline instead."), "has_work"
        )
    assignment.delete()


def extend(teacher: User, assignment: Assignment, student: User, deadline: datetime | None) -> None:
    """Give a student a later deadline of their own, or with None take it back."""
    require_group_teacher(teacher, assignment.group)
    if deadline is None:
        assignment.extensions.filter(student=student).delete()
    elif not _is_plausible(deadline):
        raise ValidationError(_("Check the year."))
    elif assignment.deadline is None or deadline <= assignment.deadline:
        raise ValidationError(_("An extension must end after the assignment's own deadline."))
    else:
        assignment.extensions.update_or_create(student=student, defaults={"deadline": deadline})


def _problems(assignment: Assignment) -> dict[str, str]:
    lab, problems = assignment.lab, {}
    try:
        assignment.options = lab.clean_options(assignment.options)
        lab.draw_variant(assignment.options, seed=0)
    except ValidationError as error:
        found, unnamed = error.message_dict.items(), [*lab.private_options, NON_FIELD_ERRORS]
        problems["options"] = " ".join(
            " ".join(said if name in unnamed else [f"{name}:", *said]) for name, said in found
        )
    except NoFitVariantError:
        problems["options"] = _("No variant can be drawn with these options. Widen them.")

    lists = {"skipped_steps": lab.skippable_steps, "question_pool": list(lab.questions)}
    for field, allowed in lists.items():
        if not set(getattr(assignment, field)) <= set(allowed):
            problems[field] = _("Choose among: %(names)s.") % {"names": ", ".join(allowed)}
    if 0 < len(assignment.question_pool) < assignment.question_count:
        problems["question_count"] = _("This is more than the number of questions ticked.")
    if assignment.numbered and len(lab.numbered) < assignment.variants_each:
        message = _("Numbered variants in this lab: %(count)s. That is too few.")
        problems["numbered"] = message % {"count": len(lab.numbered)}
    for field in ("opens_at", "deadline"):
        if not _is_plausible(getattr(assignment, field)):
            problems[field] = _("Check the year.")
    if assignment.opens_at and assignment.deadline and assignment.deadline <= assignment.opens_at:
        problems["deadline"] = _("The deadline must come after the opening time.")
    before = Assignment.objects.filter(pk=assignment.pk, attempts__started_at__isnull=False).first()
    if before and before.by_teams != assignment.by_teams:
        problems["by_teams"] = _("This cannot change once students have begun.")
    return problems


def _is_plausible(moment: datetime | None) -> bool:
    return moment is None or 2000 <= moment.year <= 2200
