"""Making variants."""

import secrets
from collections import Counter
from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from labs.kit import Lab, NoFitVariantError
from relialab.attempts.models import Variant
from relialab.courses.models import Assignment
from relialab.courses.rules import PRACTICE
from relialab.refusing.errors import ConflictError


def deal_variant(
    lab: Lab,
    assignment: Assignment | None,
    number: int | None = None,
    besides: Collection[int | None] = (),
) -> Variant:
    """A variant with a fresh secret seed, not yet saved.

    Where the assignment is numbered, it is the manual's variant ``number``, or else the one that
    the group has used least, other than those ``besides``. Practice is always drawn.
    """
    seed = secrets.randbits(63)
    options = lab.clean_options(assignment.options if assignment else None)
    rules = assignment.rules if assignment else PRACTICE
    if assignment and assignment.numbered:
        number = _least_used(assignment, besides) if number is None else number
        if number not in lab.numbered:
            message = _("There is no variant %(number)s. The numbers are: %(numbers)s.")
            known = ", ".join(map(str, lab.numbered))
            raise ValidationError(message % {"number": number, "numbers": known})
        data = lab.numbered_variant(number, options)
    elif number is not None:
        raise ValidationError(_("This assignment's variants are drawn, and have no numbers."))
    else:
        try:
            data = lab.draw_variant(options, seed)
        except NoFitVariantError:
            message = _("The assignment's options allow no variant. Ask the teacher to widen them.")
            raise ConflictError(message, "no_variant") from None
    return Variant(
        lab_slug=lab.slug,
        lab_version=lab.version,
        seed=seed,
        number=number,
        options=options,
        questions=lab.draw_questions(rules.question_count, seed, rules.question_pool),
        data=lab.dump_variant(data),
    )


def _least_used(assignment: Assignment, besides: Collection[int | None]) -> int:
    used = Counter(assignment.attempts.values_list("variant__number", flat=True))
    return min(
        assignment.lab.numbered, key=lambda number: (number in besides, used[number], number)
    )
