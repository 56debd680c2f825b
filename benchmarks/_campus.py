"""A site full of students who are part of the way through their labs, and what each will send."""

import os
import random
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

import django

CSRF = "a" * 32
PASSWORD = "a sample password"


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
    username: str
    cookie: str
    moves: list[Move]
    finished: int | None


@dataclass(frozen=True)
class Campus:
    """``boards`` are the teacher and the assignment of each board that is watched."""

    students: list[Student]
    boards: list[tuple[str, int]]


def connect(env: dict[str, str]) -> None:
    """Make this process one more of the site's own."""
    os.environ.update(env, DJANGO_SETTINGS_MODULE="relialab.settings")
    django.setup()


def cookie_of(user: Any, backend: str = "relialab.accounts.sessions.PasswordBackend") -> str:
    from django.test import Client

    client = Client()
    client.force_login(user, backend)
    return f"sessionid={client.cookies['sessionid'].value}; csrftoken={CSRF}"


def enrol(
    count: int, moves_each: int | None, group_size: int = 25, *, with_finished: bool = False
) -> Campus:
    """The labs are dealt out evenly, and each student stands at a random step.

    With no limit on the moves, each has begun every lab.
    """
    from django.contrib.auth.hashers import make_password
    from django.db import transaction

    from relialab.accounts.models import Role, User
    from relialab.attempts.starting import start_assignment
    from relialab.courses.catalogue import all_labs
    from relialab.courses.models import Assignment, Group

    rng, campus, hashed = random.Random(1), Campus([], []), make_password(PASSWORD)
    teacher = User.objects.create(username="teacher", role=Role.TEACHER, password=hashed)
    for number in range(count):
        if number % group_size == 0:
            group = Group.objects.create(name=f"Group {number // group_size}")
            group.teachers.add(teacher)
            setting = {"group": group, "created_by": teacher, "language": "ru"}
            assignments = [
                Assignment.objects.create(
                    lab_slug=slug, options=lab.clean_options(), penalty_limit=1000, **setting
                )
                for slug, lab in all_labs().items()
            ]
            campus.boards.append((teacher.username, assignments[0].pk))
        with transaction.atomic():
            name = {"username": f"student{number}", "last_name": f"Sample {number}"}
            group.students.add(user := User.objects.create(password=hashed, **name))
            turns = (assignments[(number + n) % len(assignments)] for n in range(len(assignments)))
            attempts = (start_assignment(user, assignment)[0] for assignment in turns)
            finished = next(attempts) if with_finished else None
            moves = _moves(finished, user, 1) if finished else []
            for attempt in attempts:
                moves += _moves(attempt, user, 0 if moves and moves_each else rng.random())
                if moves_each and len(moves) >= moves_each:
                    break
        campus.students.append(
            Student(user.username, cookie_of(user), moves, finished and finished.pk)
        )
    return campus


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
    pairs = [("step", step), ("variant", "1"), ("tab", "one")]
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
