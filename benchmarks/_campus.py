"""A site full of students who are part of the way through their labs, and what each will send."""

import os
import random
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

import django

CSRF = "a" * 32
GROUP_SIZE = 25


@dataclass(frozen=True)
class Sent:
    """An answer as the API takes it, and as the page's form does."""

    values: dict[str, Any]
    form: str


@dataclass(frozen=True)
class Move:
    """A step, answered rightly and, where it has a way to be, wrongly."""

    attempt: int
    step: str
    right: Sent
    wrong: Sent | None


@dataclass(frozen=True)
class Student:
    cookie: str
    moves: list[Move]


def connect(env: dict[str, str]) -> None:
    """Make this process one more of the site's own."""
    os.environ.update(env, DJANGO_SETTINGS_MODULE="relialab.settings")
    django.setup()


def cookie_of(user: Any, backend: str = "relialab.accounts.sessions.PasswordBackend") -> str:
    from django.test import Client

    client = Client()
    client.force_login(user, backend)
    return f"sessionid={client.cookies['sessionid'].value}; csrftoken={CSRF}"


def enrol(count: int, moves_each: int | None) -> list[Student]:
    """The labs are dealt out evenly, and each student stands at a random step.

    With no limit on the moves, each has begun every lab.
    """
    from django.db import transaction

    from relialab.accounts.models import Role, User
    from relialab.attempts.starting import start_assignment
    from relialab.courses.catalogue import all_labs
    from relialab.courses.models import Assignment, Group

    rng, students = random.Random(1), []
    teacher = User.objects.create_user("teacher", role=Role.TEACHER)
    for number in range(count):
        if number % GROUP_SIZE == 0:
            group = Group.objects.create(name=f"Group {number // GROUP_SIZE}")
            group.teachers.add(teacher)
            setting = {"group": group, "created_by": teacher, "language": "ru"}
            assignments = [
                Assignment.objects.create(
                    lab_slug=slug, options=lab.clean_options(), penalty_limit=1000, **setting
                )
                for slug, lab in all_labs().items()
            ]
        with transaction.atomic():
            user = User.objects.create_user(f"student{number}", last_name=f"Sample {number}")
            group.students.add(user)
            moves: list[Move] = []
            for turn in range(len(assignments)):
                attempt, _ = start_assignment(user, assignments[(number + turn) % len(assignments)])
                moves += _moves(attempt, user, 0 if turn and moves_each else rng.random())
                if moves_each and len(moves) >= moves_each:
                    break
        students.append(Student(cookie_of(user), moves))
    return students


def _moves(attempt: Any, user: Any, share_done: float) -> list[Move]:
    from labs.kit import RunStep, key_values
    from labs.kit.playing import keyed_steps
    from relialab.attempts.answering import answer
    from relialab.attempts.situation import Situation
    from relialab.runs.execution import execute

    start = Situation(attempt)
    steps = list(keyed_steps(start.lab, start.work, start.variant.seed))
    moves = []
    for index, played in enumerate(steps):
        step, work = played.step, played.before
        right, fields, keys = key_values(step, work), step.fields(work), step.keys(work)
        if index < int(share_done * len(steps)):
            situation = answer(user, attempt, step.id, right).situation
            if isinstance(step, RunStep) and situation.pending_run:
                execute(situation.pending_run.id)
            continue
        slips = ({n: slip} for n, f in fields.items() for slip in keys[n].wrong_examples(f))
        slip = next(slips, None)
        wrong = slip and _sent(step.id, fields, right | slip)
        moves.append(Move(attempt.pk, step.id, _sent(step.id, fields, right), wrong))
    return moves


def _sent(step: str, fields: dict[str, Any], values: dict[str, Any]) -> Sent:
    pairs = [("csrfmiddlewaretoken", CSRF), ("step", step), ("variant", "1"), ("tab", "one")]
    for name, field in fields.items():
        box, value = f"a-{name}", values[name]
        if field.kind == "table":
            pairs += [(cell.name, cell.raw) for row in field.boxes(box, value) for cell in row]
        elif field.kind == "choices":
            pairs += [(box, item) for item in value]
            pairs += [(f"{box}-{item.rpartition('-')[0]}", item) for item in value if "-" in item]
        else:
            pairs.append((box, value if isinstance(value, str) else field.as_typed(value)))
    return Sent(values, urlencode(pairs))
