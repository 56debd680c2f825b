"""What follows from an attempt's log. It reads entries in order and touches no database."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from labs.kit import Finding, Values, Verdict
from labs.kit.checking import misses_by_rounding
from relialab.attempts.models import Event, Kind
from relialab.runs.models import Run


@dataclass
class StepRecord:
    """One step, since the present variant was dealt.

    A ``shown`` step is ``vindicated`` if an answer that it had rejected is accepted afterwards.
    """

    last_answer: Event | None = None
    accepted: Event | None = None
    skipped: bool = False
    run: Run | None = None
    computed: bool = False
    wrong_values: set[tuple[str, str]] = field(default_factory=set)
    wrong_answers: int = 0
    tries_used: int = 0
    excused: bool = False
    hints: list[Event] = field(default_factory=list)
    shown: Event | None = None
    vindicated: bool = False
    last_working: Event | None = None
    wrong_working: defaultdict[str, set[str]] = field(default_factory=lambda: defaultdict(set))

    @property
    def is_unsolved(self) -> bool:
        """Whether the platform gave an answer that was the student's to find."""
        return self.shown is not None and self.shown.data["judged"] and not self.vindicated

    def is_new_wrong(self, findings: Mapping[str, Finding]) -> bool:
        """An answer is a new guess only if it holds a wrong value that was not tried before."""
        return not _wrong_values(findings) <= self.wrong_values

    def is_excusable(self, findings: Mapping[str, Finding]) -> bool:
        """A step's first miss by rounding alone is free."""
        return not self.excused and self.is_new_wrong(findings) and misses_by_rounding(findings)

    def note_wrong(self, findings: Mapping[str, Finding], *, excused: bool) -> None:
        if self.is_new_wrong(findings) and not excused:
            self.wrong_answers += 1
            self.tries_used += 1
        self.excused |= excused
        self.wrong_values |= _wrong_values(findings)


@dataclass
class Charge:
    """The cost of a wrong answer or a hint: ``price`` by the rules, and what is still ``owed``."""

    price: Decimal
    owed: Decimal
    is_guess: bool
    disputed: bool = False
    dispute_is_open: bool = False
    overruled: bool = False

    @property
    def is_disputable(self) -> bool:
        return self.is_guess and not (self.disputed or self.overruled)


@dataclass
class Thread:
    question: Event
    replies: list[Event] = field(default_factory=list)


@dataclass
class Ledger:
    """``charges`` and ``threads`` are by the number of the entry that began them.

    ``limit`` is the last that a teacher allowed. ``new_replies`` came since the student last moved.
    """

    events: list[Event] = field(default_factory=list)
    steps: defaultdict[str, StepRecord] = field(default_factory=lambda: defaultdict(StepRecord))
    charges: dict[int, Charge] = field(default_factory=dict)
    threads: dict[int, Thread] = field(default_factory=dict)
    new_replies: list[Event] = field(default_factory=list)
    variants_dealt: int = 0
    dealt_at: int = 0
    penalty: Decimal = Decimal(0)
    limit: Decimal = Decimal(0)
    grade: str = ""
    locked: bool = False
    finished: bool = False
    sent_back: bool = False

    def apply(self, event: Event) -> None:
        self.events.append(event)
        self.penalty += event.points
        self._amend(event)
        self._follow_help(event)
        step = self.steps[event.step]
        match event.kind:
            case Kind.VARIANT:
                self.steps.clear()
                self.variants_dealt, self.dealt_at = self.variants_dealt + 1, event.number
                self.finished, self.grade = False, ""
            case Kind.ANSWER:
                step.last_answer = event
                if event.data["verdict"] == Verdict.CORRECT:
                    step.accepted, step.run = event, None
                elif event.data["verdict"] == Verdict.WRONG:
                    step.note_wrong(findings_of(event), excused=event.data.get("excused", False))
                    self.charges[event.number] = Charge(
                        event.points, event.points, not event.data["repeat"]
                    )
            case Kind.SKIPPED:
                step.skipped = True
            case Kind.RUN_STARTED:
                step.run = event.run
            case Kind.RUN_DONE:
                step.run, step.computed = event.run, True
            case Kind.RUN_STOPPED:
                step.run, step.accepted = event.run, None
            case Kind.LOCKED:
                self.locked = True
            case Kind.UNLOCKED:
                self.locked, self.limit = False, Decimal(event.data["limit"])
                step.tries_used = 0
            case Kind.WAIVED if event.data["whole"]:
                for record in self.steps.values():
                    record.wrong_answers = record.tries_used = 0
            case Kind.DISPUTED:
                charge = self.charges[event.data["answer"]]
                charge.disputed = charge.dispute_is_open = True
            case Kind.UPHELD:
                self.charges[event.data["answer"]].dispute_is_open = False
            case Kind.GRADED:
                self.grade = event.data["grade"]
            case Kind.SENT_BACK:
                self.finished, self.sent_back, self.grade = False, True, ""
                for reopened in event.data["steps"]:
                    self.steps[reopened].accepted = None
            case Kind.FINISHED:
                self.finished, self.sent_back = True, False

    def _follow_help(self, event: Event) -> None:
        step = self.steps[event.step]
        if event.kind in (Kind.ANSWER, Kind.SHOWN, Kind.ASKED):
            self.new_replies = []
        match event.kind:
            case Kind.HINT:
                step.hints.append(event)
                self.charges[event.number] = Charge(event.points, event.points, is_guess=False)
            case Kind.WORKING:
                step.last_working = event
                for name, value in _wrong_values(findings_of(event)):
                    step.wrong_working[name].add(value)
            case Kind.SHOWN:
                step.shown = event
                if "values" in event.data:
                    step.accepted, step.run = event, None
            case Kind.ASKED:
                self.threads[event.number] = Thread(event)
            case Kind.REPLIED:
                self.threads[event.data["question"]].replies.append(event)
                self.new_replies.append(event)

    def _amend(self, event: Event) -> None:
        """Apply what a waiver, an acceptance or a regrade says of earlier answers."""
        for number, price in event.data.get("prices", {}).items():
            self.charges[int(number)].price = Decimal(price)
        for number, points in event.data.get("refunds", {}).items():
            charge = self.charges[int(number)]
            charge.owed -= Decimal(points)
            charge.dispute_is_open &= charge.owed > 0
        for number in event.data.get("accepted", ()):
            answer, self.charges[number].overruled = self.events[number - 1], True
            step = self.steps[answer.step]
            is_settled = step.accepted or step.skipped or step.computed or step.shown
            step.vindicated |= number > self.dealt_at
            if number > self.dealt_at and not is_settled:
                step.accepted, step.run = answer, None

    def last_disputable(self, step: str) -> int | None:
        """The number of the step's latest answer that can be disputed."""
        numbers = (number for number, c in reversed(self.charges.items()) if c.is_disputable)
        return next((number for number in numbers if self.events[number - 1].step == step), None)

    @property
    def open_disputes(self) -> int:
        return sum(charge.dispute_is_open for charge in self.charges.values())

    @property
    def open_threads(self) -> list[Thread]:
        return [thread for thread in self.threads.values() if not thread.replies]

    @property
    def answers(self) -> dict[str, Values]:
        return {name: s.accepted.data["values"] for name, s in self.steps.items() if s.accepted}

    @property
    def results(self) -> dict[str, object]:
        return {name: s.run.result for name, s in self.steps.items() if s.run and s.computed}


def findings_of(answer: Event) -> dict[str, Finding]:
    return {name: _finding(found) for name, found in answer.data["findings"].items()}


def findings_json(findings: Mapping[str, Finding]) -> dict[str, object]:
    return {name: _finding_json(found) for name, found in findings.items()}


def _finding(found: Mapping[str, Any]) -> Finding:
    cells = {(cell["row"], cell["column"]): _finding(cell) for cell in found.get("cells", ())}
    return Finding(tuple(found["wrong"]), found["cause"], found["details"], cells)


def _finding_json(found: Finding) -> dict[str, object]:
    whole = {"wrong": list(found.wrong), "cause": found.cause, "details": dict(found.details)}
    cells = [{"row": r, "column": c, **_finding_json(cell)} for (r, c), cell in found.cells.items()]
    return {**whole, "cells": cells} if cells else {**whole}


def _wrong_values(findings: Mapping[str, Finding]) -> set[tuple[str, str]]:
    return {(name, value) for name, finding in findings.items() for value in finding.wrong}
