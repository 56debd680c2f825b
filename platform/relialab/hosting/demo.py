"""The sample site of ``serve --demo``."""

import json
from pathlib import Path

from django.conf import settings
from django.core.management.base import CommandError
from django.db import transaction

from labs.kit import key_values
from relialab.accounts.models import Role, User
from relialab.accounts.passwords import random_password
from relialab.attempts.answering import answer
from relialab.attempts.models import Attempt, Status
from relialab.attempts.situation import Situation
from relialab.attempts.starting import start_assignment
from relialab.courses.catalogue import all_labs
from relialab.courses.models import Assignment, Group
from relialab.hosting.datafolder import write_private
from relialab.runs.execution import execute

_ROLES = {"admin": Role.ADMINISTRATOR, "teacher": Role.TEACHER, "student": Role.STUDENT}

_SAMPLES = ((1.0, 0), (1.0, 2), (0.6, 1), (0.3, 6), (0.1, 0), None)
"""Each sample student's share of the first lab and count of wrong answers, if they have begun."""


def ensure_demo() -> dict[str, str]:
    """Create what is missing, and return the passwords by username."""
    path = Path(settings.DATA_DIR) / "demo.json"
    with transaction.atomic():
        if not User.objects.filter(username__in=_ROLES).exists():
            write_private(path, json.dumps(_create_site()))
        elif not path.exists():
            raise CommandError(
                "This site has users of its own named admin, teacher or student. Start it without "
                "--demo, or point RELIALAB_DATA at another folder."
            )
        kept = json.loads(path.read_text(encoding="utf-8"))
        if group := Group.objects.filter(pk=kept["group"]).first():
            _assign_every_lab(group)
    hashes = dict(User.objects.filter(username__in=_ROLES).values_list("username", "password"))
    return {
        name: user["password"] if hashes.get(name) == user["hash"] else "(changed by its user)"
        for name, user in kept["users"].items()
    }


def _create_site() -> dict[str, object]:
    group, users = Group.objects.create(name="Demo group"), {}
    for name, role in _ROLES.items():
        password = random_password()
        user = User.objects.create_user(name, password, role=role, last_name=f"Demo {name}")
        users[name] = {"password": password, "hash": user.password}
    group.teachers.add(User.objects.get(username="teacher"))
    group.students.add(User.objects.get(username="student"))
    _assign_every_lab(group)

    for number, sample in enumerate(_SAMPLES, 1):
        student = User.objects.create_user(f"sample{number}", last_name=f"Sample student {number}")
        group.students.add(student)
        if sample:
            _work(student, start_assignment(student, group.assignments.all()[0])[0], *sample)
    return {"group": group.pk, "users": users}


def _assign_every_lab(group: Group) -> None:
    assigned = set(group.assignments.values_list("lab_slug", flat=True))
    teacher = User.objects.filter(username="teacher").first()
    for slug, lab in all_labs().items():
        if teacher and slug not in assigned:
            Assignment.objects.create(
                group=group,
                lab_slug=slug,
                options=lab.clean_options(),
                language=settings.LANGUAGE_CODE,
                created_by=teacher,
            )


def _work(student: User, attempt: Attempt, share: float, slips: int) -> None:
    """Answer by the keys, making the slips on the first step that has a number to get wrong."""
    while (step := (now := Situation(attempt)).step) and now.status != Status.LOCKED:
        if run := now.pending_run:
            execute(run.id)
            continue
        values = key_values(step, now.work)
        numbers = [name for name, f in step.fields(now.work).items() if f.kind == "number"]
        if slips and numbers and step.hand:
            values[numbers[0]] = f"{float(values[numbers[0]]) * (0.95 - 0.07 * slips):.4g}"
            slips -= 1
        elif sum(map(now.is_done, now.plan)) >= share * len(now.plan):
            return
        answer(student, attempt, step.id, values)
