"""Measures what every lab must hold: honest work passes, and copying does not pay."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from labs.kit._types import Values
from labs.kit.blocks import Block, Cell, Table
from labs.kit.carrying import Carrier
from labs.kit.checking import check, key_values, passes
from labs.kit.definition import Lab
from labs.kit.fields import Field, NumberField
from labs.kit.formatting import Number, decimal_separator
from labs.kit.keys import Key
from labs.kit.playing import Played, demonstration, fresh_work, keyed_steps, play
from labs.kit.shortcuts import Shortcut, commonest_keys, try_best_of
from labs.kit.steps import Derivation, Round, Step, Work
from labs.kit.table_field import TableField
from labs.kit.tolerance import DEFAULT_TOLERANCE

__all__ = ["Fairness", "Page", "Shortcut", "Solver", "measure_fairness", "page_of"]

_SEEDS_FOR_MISTAKES = 200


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
    """``marked_wrong`` lists (seed, step, solver). The counters are by numeric step.

    ``shortcuts`` are tried on every judged step but rounds: the key of a ``neighbour``, the key
    of the ``example``, and the ``commonest`` key.
    """

    seeds: int = 0
    marked_wrong: list[tuple[int, str, str]] = field(default_factory=list)
    copies_tried: Counter[str] = field(default_factory=Counter)
    copies_passed: Counter[str] = field(default_factory=Counter)
    mistakes_tried: Counter[str] = field(default_factory=Counter)
    mistakes_recognised: Counter[str] = field(default_factory=Counter)
    shortcuts: dict[str, Shortcut] = field(
        default_factory=lambda: {name: Shortcut() for name in ("neighbour", "example", "commonest")}
    )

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
    key is tried on ``neighbours`` others. A solver that rounds as the page does is always added.
    The known mistakes, of which a step may have dozens, are tried on the first 200 seeds.
    """
    found, player = Fairness(), play if every_run else keyed_steps
    posed: defaultdict[str, list[tuple[_Posed, Work]]] = defaultdict(list)
    for seed in seeds:
        found.seeds += 1
        carrier = Carrier()
        for played in player(lab, fresh_work(lab, seed, **options), seed):
            page, work = page_of(played), played.before
            step = _Posed(played.step, work)
            for name, solver in solvers.items():
                if not passes(step, work, solver(page), tolerance):
                    found.marked_wrong.append((seed, step.id, name))
            if step.is_numeric and not carrier.is_accepted(played.step, work, tolerance):
                found.marked_wrong.append((seed, step.id, "rounding as shown"))
            if step.is_numeric and found.seeds <= _SEEDS_FOR_MISTAKES:
                _try_mistakes(step, work, tolerance, found)
            if step.is_numeric or step.is_one_question:
                _try_copies(step, work, posed[step.id][-neighbours:], tolerance, found)
                posed[step.id].append((step, work))
    _try_known_keys(lab, posed, tolerance, found)
    return found


class _Posed(Step):
    """A step of one work, whose fields and keys are worked out once for its many checks."""

    def __init__(self, step: Step, work: Work) -> None:
        self.id, self._fields, self._keys = step.id, step.fields(work), step.keys(work)
        self._step = step
        self.is_one_question = self.is_judged(work) and not isinstance(step, Round)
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


def _try_copies(
    step: _Posed,
    work: Work,
    others: Sequence[tuple[_Posed, Work]],
    tolerance: Decimal,
    found: Fairness,
) -> None:
    for other in others:
        has_passed = passes(step, work, key_values(*other), tolerance)
        if step.is_one_question:
            found.shortcuts["neighbour"].note(step.id, has_passed)
        if step.is_numeric:
            found.copies_tried[step.id] += 1
            found.copies_passed[step.id] += has_passed


def _try_known_keys(
    lab: Lab,
    posed: Mapping[str, Sequence[tuple[_Posed, Work]]],
    tolerance: Decimal,
    found: Fairness,
) -> None:
    """Where several examples solve a step, the key that passes most often counts."""
    solved = demonstration(lab)
    for step_id, variants in posed.items():
        if variants[0][0].is_one_question:
            examples = [key_values(p.step, p.before) for p in solved if p.step.id == step_id]
            for name, keys in (("example", examples), ("commonest", [*commonest_keys(variants)])):
                try_best_of(keys, variants, tolerance, found.shortcuts[name])


def _try_mistakes(step: Step, work: Work, tolerance: Decimal, found: Fairness) -> None:
    right = key_values(step, work)
    for name, key in step.keys(work).items():
        for mistake in key.known_mistakes():
            finding = check(step, work, right | {name: mistake.value}, tolerance).findings[name]
            found.mistakes_tried[step.id] += 1
            found.mistakes_recognised[step.id] += finding.cause == mistake.cause.code
