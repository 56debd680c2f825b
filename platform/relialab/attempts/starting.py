"""Dealing variants and starting attempts."""

import secrets

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from labs.kit import Lab, NoFitVariantError
from relialab.accounts.models import User
from relialab.attempts.models import Attempt, Kind, Variant
from relialab.attempts.situation import changing
from relialab.courses.access import studied_assignments
from relialab.courses.models import Assignment
from relialab.courses.rules import PRACTICE
from relialab.errors import ConflictError


def start_practice(user: User, lab: Lab) -> Attempt:
    variant = deal_variant(lab, None)
    with transaction.atomic():
        return _open(Attempt(student=user), variant, user)


def start_assignment(user: User, assignment: Assignment) -> tuple[Attempt, bool]:
    """The student's or their team's attempt, and whether it has only now been started."""
    if not studied_assignments(user).filter(pk=assignment.pk).exists():
        raise PermissionDenied
    if attempt := assignment.attempts.filter(members=user).first():
        return attempt, False
    variant = deal_variant(assignment.lab, assignment)
    with transaction.atomic():
        # The assignment's row serialises starts, so a double click or two teammates make one.
        Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)
        team = user.teams.filter(group=assignment.group).first() if assignment.by_teams else None
        owner = {"team": team} if team else {"student": user}
        if attempt := assignment.attempts.filter(**owner).first():
            attempt.members.add(user)
            return attempt, False
        return _open(Attempt(assignment=assignment, **owner), variant, user), True


def deal_variant(lab: Lab, assignment: Assignment | None) -> Variant:
    """A variant from a fresh secret seed, not yet saved."""
    seed = secrets.randbits(63)
    options = lab.clean_options(assignment.options if assignment else None)
    rules = assignment.rules if assignment else PRACTICE
    try:
        drawn = lab.draw_variant(options, seed)
    except NoFitVariantError:
        message = _("The assignment's options allow no variant. Ask the teacher to widen them.")
        raise ConflictError(message, "no_variant") from None
    return Variant(
        lab_slug=lab.slug,
        lab_version=lab.version,
        seed=seed,
        options=options,
        questions=lab.draw_questions(rules.question_count, seed, rules.question_pool),
        data=lab.dump_variant(drawn),
    )


def _open(attempt: Attempt, variant: Variant, actor: User) -> Attempt:
    variant.save()
    attempt.lab_slug, attempt.variant = variant.lab_slug, variant
    attempt.save()
    members = [actor]
    if attempt.team:
        # A teammate who already has work of their own on this assignment keeps to that.
        members += attempt.team.members.exclude(attempts__assignment=attempt.assignment)
    attempt.members.add(*members)
    with changing(attempt.pk) as change:
        change.log(Kind.VARIANT, actor, variant=variant)
    return change.attempt
