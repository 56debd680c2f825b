"""Measures what every lab must hold: honest work passes, and copying does not pay."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from labs.kit._types import Values
from labs.kit.blocks import Block, Table
from labs.kit.checking import Verdict, check, key_values
from labs.kit.definition import Lab
from labs.kit.fields import NumberField, TableField
from labs.kit.playing import Played, fresh_work, play
from labs.kit.tolerance import DEFAULT_TOLERANCE

_NEIGHBOURS = 10
"""Each variant's key is tried on this many others."""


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
    tables = {
        block.name: [[str(cell) for cell in row] for row in (block.columns, *block.rows)]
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
    **options: object,
) -> Fairness:
    """Play the lab for each seed, trying the solvers, others' keys and the known mistakes."""
    found = Fairness()
    keys: dict[str, list[Values]] = {}
    for seed in seeds:
        found.seeds += 1
        for played in play(lab, fresh_work(lab, seed, **options), seed):
            step, work = played.step, played.before
            page = page_of(played)
            for name, solver in solvers.items():
                if check(step, work, solver(page), tolerance).verdict != Verdict.CORRECT:
                    found.marked_wrong.append((seed, step.id, name))
            if not _is_numeric(played):
                continue
            earlier = keys.setdefault(step.id, [])
            for copied in earlier[-_NEIGHBOURS:]:
                found.copies_tried[step.id] += 1
                verdict = check(step, work, copied, tolerance).verdict
                found.copies_passed[step.id] += verdict == Verdict.CORRECT
            earlier.append(key_values(step, work))
            _try_mistakes(played, tolerance, found)
    return found


def _is_numeric(played: Played) -> bool:
    fields, keys = played.step.fields(played.before), played.step.keys(played.before)
    return any(
        isinstance(fields[name], NumberField | TableField) and not key.is_free
        for name, key in keys.items()
    )


def _try_mistakes(played: Played, tolerance: Decimal, found: Fairness) -> None:
    step, work = played.step, played.before
    right = key_values(step, work)
    for name, key in step.keys(work).items():
        for mistake in key.known_mistakes():
            finding = check(step, work, right | {name: mistake.value}, tolerance).findings[name]
            found.mistakes_tried[step.id] += 1
            found.mistakes_recognised[step.id] += finding.cause == mistake.cause.code
