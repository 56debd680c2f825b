"""What follows from an attempt's log. It reads entries in order and touches no database."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from labs.kit import Finding, Values, Verdict
from relialab.attempts.models import Event, Kind
from relialab.runs.models import Run


@dataclass
class StepRecord:
    """One step, since the present variant was dealt."""

    last_answer: Event | None = None
    accepted: Event | None = None
    skipped: bool = False
    run: Run | None = None
    computed: bool = False
    wrong_values: set[tuple[str, str]] = field(default_factory=set)
    wrong_answers: int = 0
    tries_used: int = 0

    def is_new_wrong(self, findings: Mapping[str, Finding]) -> bool:
        """An answer is a new guess only if it holds a wrong value that was not tried before."""
        return not _wrong_values(findings) <= self.wrong_values

    def note_wrong(self, findings: Mapping[str, Finding]) -> None:
        if self.is_new_wrong(findings):
            self.wrong_answers += 1
            self.tries_used += 1
            self.wrong_values |= _wrong_values(findings)


@dataclass
class Ledger:
    """``limit`` is the penalty at which a teacher last said to lock again, if one has."""

    events: list[Event] = field(default_factory=list)
    steps: defaultdict[str, StepRecord] = field(default_factory=lambda: defaultdict(StepRecord))
    variants_dealt: int = 0
    penalty: Decimal = Decimal(0)
    limit: Decimal | None = None
    locked: bool = False
    finished: bool = False

    @classmethod
    def of(cls, events: Iterable[Event]) -> "Ledger":
        ledger = cls()
        for event in events:
            ledger.apply(event)
        return ledger

    def apply(self, event: Event) -> None:
        self.events.append(event)
        self.penalty += event.points
        step = self.steps[event.step]
        match event.kind:
            case Kind.VARIANT:
                self.steps.clear()
                self.variants_dealt += 1
                self.finished = False
            case Kind.ANSWER:
                step.last_answer = event
                if event.data["verdict"] == Verdict.CORRECT:
                    step.accepted = event
                elif event.data["verdict"] == Verdict.WRONG:
                    step.note_wrong(findings_of(event))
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
            case Kind.FINISHED:
                self.finished = True

    @property
    def answers(self) -> dict[str, Values]:
        return {name: s.accepted.data["values"] for name, s in self.steps.items() if s.accepted}

    @property
    def results(self) -> dict[str, object]:
        return {name: s.run.result for name, s in self.steps.items() if s.run and s.computed}


def findings_of(answer: Event) -> dict[str, Finding]:
    return {
        name: Finding(tuple(found["wrong"]), found["cause"], found["details"])
        for name, found in answer.data["findings"].items()
    }


def findings_json(findings: Mapping[str, Finding]) -> dict[str, object]:
    return {
        name: {"wrong": list(found.wrong), "cause": found.cause, "details": dict(found.details)}
        for name, found in findings.items()
    }


def _wrong_values(findings: Mapping[str, Finding]) -> set[tuple[str, str]]:
    return {(name, value) for name, finding in findings.items() for value in finding.wrong}
