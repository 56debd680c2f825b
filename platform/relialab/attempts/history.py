"""An attempt's log in words, and a variant's whole key. Keys are put in for teachers only."""

from dataclasses import dataclass, field
from typing import Any

from labs.kit import Block, Lab, Verdict, Work
from labs.kit.playing import keyed_steps
from relialab.accounts.models import User
from relialab.attempts.access import is_teacher, require_teacher
from relialab.attempts.dealing import deal_variant
from relialab.attempts.feedback import feedback_on, working_remarks
from relialab.attempts.ledger import Charge
from relialab.attempts.models import Event, Kind
from relialab.attempts.situation import Situation
from relialab.courses.access import require_group_teacher
from relialab.courses.models import Assignment


@dataclass(frozen=True)
class TypedValue:
    name: str
    label: str
    typed: str
    verdict: Verdict | None
    message: str
    key: str | None


@dataclass(frozen=True)
class Entry:
    event: Event
    step_title: str
    charge: Charge | None
    values: list[TypedValue] = field(default_factory=list)
    awaits_reply: bool = False


@dataclass(frozen=True)
class KeyedValue:
    name: str
    label: str
    answer: Any
    shown: str
    mistakes: list[tuple[str, str]]


@dataclass(frozen=True)
class KeyedStep:
    id: str
    title: str
    given: list[Block]
    values: list[KeyedValue]
    solution: list[Block]


def history(reader: User, situation: Situation) -> list[Entry]:
    lab, with_keys = situation.lab, is_teacher(reader, situation.attempt)
    actors = User.objects.in_bulk({event.actor_id for event in situation.ledger.events})
    waiting = {thread.question.number for thread in situation.ledger.open_threads}
    entries = []
    for event, work in situation.replay():
        event.actor = actors.get(event.actor_id)
        entries.append(
            Entry(
                event,
                event.step_title,
                situation.ledger.charges.get(event.number),
                _values(lab, event, work, with_keys),
                event.number in waiting,
            )
        )
    return entries


def full_key(teacher: User, situation: Situation) -> list[KeyedStep]:
    """Every step's key. Where the student has yet to make a free choice, a sample stands in."""
    require_teacher(teacher, situation.attempt)
    return _keyed(situation.lab, situation.work, situation.variant.seed)


def numbered_key(teacher: User, assignment: Assignment, number: int) -> list[KeyedStep]:
    require_group_teacher(teacher, assignment.group)
    variant = deal_variant(assignment.lab, assignment, number)
    return _keyed(assignment.lab, Work(variant.loaded, variant.options), variant.seed)


def _values(lab: Lab, entry: Event, work: Work, with_keys: bool) -> list[TypedValue]:
    if entry.kind == Kind.ANSWER:
        return _typed(lab, entry, work, with_keys)
    if entry.kind != Kind.WORKING:
        return []
    remarks = working_remarks(entry, lab, work)
    return [
        TypedValue(
            name,
            str(point.box.label),
            entry.data["raw"][name],
            remarks[name].verdict,
            remarks[name].message,
            point.key.show(point.box) if with_keys else None,
        )
        for name, point in lab.step(entry.step).checkpoints(work).items()
        if name in remarks
    ]


def _typed(lab: Lab, answer: Event, work: Work, with_keys: bool) -> list[TypedValue]:
    step, remarks = lab.step(answer.step), feedback_on(answer, lab, work).remarks
    keys, values = step.keys(work), []
    for name, asked in step.fields(work).items():
        remark, key = remarks.get(name), keys[name]
        if key.is_free and remark and remark.verdict == Verdict.CORRECT:
            remark = None
        values.append(
            TypedValue(
                name,
                str(asked.label),
                asked.as_typed(answer.data["raw"].get(name)),
                remark.verdict if remark else None,
                remark.in_full(asked) if remark else "",
                key.show(asked) if with_keys and not key.is_free else None,
            )
        )
    return values


def _keyed(lab: Lab, work: Work, seed: int) -> list[KeyedStep]:
    steps = []
    for played in keyed_steps(lab, work, seed):
        step, fields = played.step, played.step.fields(played.before)
        values = [
            KeyedValue(
                name,
                str(fields[name].label),
                key.answer(),
                key.show(fields[name]),
                [
                    (key.show(fields[name], m.value), m.cause.message())
                    for m in key.known_mistakes()
                ],
            )
            for name, key in step.keys(played.before).items()
            if not key.is_free
        ]
        if values:
            solution = step.outcome(played.after) if step.is_skippable else []
            steps.append(
                KeyedStep(step.id, str(step.title), step.given(played.before), values, solution)
            )
    return steps
