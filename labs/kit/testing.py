"""Measures what every lab must hold: honest work passes, and copying does not pay."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from labs.kit._types import Values
from labs.kit.blocks import Block, Cell, Table
from labs.kit.checking import Verdict, check, key_values
from labs.kit.definition import Lab
from labs.kit.fields import Field, NumberField
from labs.kit.formatting import Number, decimal_separator
from labs.kit.keys import Key
from labs.kit.playing import Played, fresh_work, keyed_steps, play
from labs.kit.steps import Derivation, Step, Work
from labs.kit.table_field import TableField
from labs.kit.tolerance import DEFAULT_TOLERANCE

__all__ = ["Fairness", "Page", "Solver", "measure_fairness", "page_of"]


@dataclass(frozen=True)
class Page:
    """What a student sees of a step. ``tables`` holds the shown text, header row first."""

    step: str
    fields: Sequence[str]
    tables: dict[str, list[list[str]]]
    labels: Mapping[str, str] = field(default_factory=dict)


Solver = Callable[[Page], Values]
"""An honest student, written apart from the lab's code."""


@dataclass
class Fairness:
    """``marked_wrong`` lists (seed, step, solver). The counters are by numeric step."""

    seeds: int = 0
    marked_wrong: list[tuple[int, str, str]] = field(default_factory=list)
    copies_tried: Counter[str] = field(default_factory=Counter)
    copies_passed: Counter[str] = field(default_factory=Counter)
    mistakes_tried: Counter[str] = field(default_factory=Counter)
    mistakes_recognised: Counter[str] = field(default_factory=Counter)

    @property
    def copy_rate(self) -> float:
        return self.copies_passed.total() / max(self.copies_tried.total(), 1)


def page_of(played: Played) -> Page:
    step, work = played.step, played.before
    blocks: list[Block] = [*step.given(work), *step.task(work)]
    separator = decimal_separator()

    def shown(cell: Cell) -> str:
        return cell.text(separator) if isinstance(cell, Number) else str(cell)

    tables = {
        block.name: [[shown(cell) for cell in row] for row in (block.columns, *block.rows)]
        for block in blocks
        if isinstance(block, Table)
    }
    labels = {name: str(box.label) for name, box in step.fields(work).items()}
    return Page(step.id, list(labels), tables, labels)


def measure_fairness(
    lab: Lab,
    solvers: Mapping[str, Solver],
    seeds: Iterable[int],
    tolerance: Decimal = DEFAULT_TOLERANCE,
    *,
    every_run: bool = True,
    neighbours: int = 10,
    **options: object,
) -> Fairness:
    """Play the lab for each seed, trying the solvers, others' keys and the known mistakes.

    Without ``every_run``, a run is done only if a later step builds on its result. Each variant's
    key is tried on ``neighbours`` others.
    """
    found, player = Fairness(), play if every_run else keyed_steps
    keys: dict[str, list[Values]] = {}
    for seed in seeds:
        found.seeds += 1
        for played in player(lab, fresh_work(lab, seed, **options), seed):
            page, work = page_of(played), played.before
            step = _Posed(played.step, work)
            for name, solver in solvers.items():
                if check(step, work, solver(page), tolerance).verdict != Verdict.CORRECT:
                    found.marked_wrong.append((seed, step.id, name))
            if not step.is_numeric:
                continue
            earlier = keys.setdefault(step.id, [])
            for copied in earlier[-neighbours:]:
                found.copies_tried[step.id] += 1
                verdict = check(step, work, copied, tolerance).verdict
                found.copies_passed[step.id] += verdict == Verdict.CORRECT
            earlier.append(key_values(step, work))
            _try_mistakes(step, work, tolerance, found)
    return found


class _Posed(Step):
    """A step of one work, whose fields and keys are worked out once for its many checks."""

    def __init__(self, step: Step, work: Work) -> None:
        self.id, self._fields, self._keys = step.id, step.fields(work), step.keys(work)
        self._step = step
        self._solution: list[Block] | None = None
        self.is_numeric = any(
            isinstance(self._fields[name], NumberField | TableField) and not key.is_free
            for name, key in self._keys.items()
        )

    def fields(self, work: Work) -> dict[str, Field]:
        return self._fields

    def keys(self, work: Work) -> dict[str, Key]:
        return self._keys

    def derivations(self, work: Work) -> dict[str, Derivation]:
        return self._step.derivations(work)

    def solution(self, work: Work) -> list[Block]:
        if self._solution is None:
            self._solution = self._step.solution(work)
        return self._solution


def _try_mistakes(step: Step, work: Work, tolerance: Decimal, found: Fairness) -> None:
    right = key_values(step, work)
    for name, key in step.keys(work).items():
        for mistake in key.known_mistakes():
            finding = check(step, work, right | {name: mistake.value}, tolerance).findings[name]
            found.mistakes_tried[step.id] += 1
            found.mistakes_recognised[step.id] += finding.cause == mistake.cause.code
