"""Plays a lab by its keys, with no database: for the demonstration, previews and tests."""

from collections import UserDict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby
from typing import Any

from engine.sampling import no_progress
from labs.kit._types import Words
from labs.kit.checking import Verdict, check, key_values
from labs.kit.definition import Lab
from labs.kit.steps import RunStep, Step, Work

__all__ = ["Played", "demonstration", "fresh_work", "keyed_steps", "play"]

_EXAMPLE_SEED = 1


@dataclass(frozen=True)
class Played:
    """A step, with the work as it stood before and after it. ``example`` names a further one."""

    step: Step
    before: Work
    after: Work
    example: Words = ""


def fresh_work(lab: Lab, seed: int, **options: object) -> Work:
    """A drawn variant with two review questions, and nothing done yet."""
    cleaned = lab.clean_options(options)
    return Work(lab.draw_variant(cleaned, seed), cleaned, lab.draw_questions(2, seed))


def play(lab: Lab, work: Work, seed: int) -> Iterator[Played]:
    """Answer each step with its key. What ``work`` has already is kept as it is."""
    for step in lab.all_steps:
        if not step.belongs_to(work):
            continue
        before, work = work, _answered(lab, step, work)
        if isinstance(step, RunStep) and step.id not in work.results:
            result = step.run_to_json(work, lab.run_seed(seed, step.id), no_progress)
            work = work.with_result(step.id, result)
        yield Played(step, before, work)


def demonstration(lab: Lab) -> list[Played]:
    """The lab's example from start to end, and then the chosen steps of its other examples.

    Of rounds, it keeps the first and the last.
    """
    whole = list(play(lab, Work(lab.example, lab.clean_options()), _EXAMPLE_SEED))
    for other in lab.other_examples:
        steps = keyed_steps(
            lab, Work(other.variant, lab.clean_options(other.options)), _EXAMPLE_SEED
        )
        whole += [replace(p, example=other.title) for p in steps if p.step.stage in other.steps]
    stages = [list(rounds) for _, rounds in groupby(whole, lambda p: (id(p.example), p.step.stage))]
    return [played for rounds in stages for played in (*rounds[:1], *rounds[1:][-1:])]


def keyed_steps(lab: Lab, work: Work, seed: int) -> Iterator[Played]:
    """Like ``play``, but a run is done only if something asks for its result."""
    results = _LazyResults(work.results)
    work = replace(work, results=results)
    for step in lab.all_steps:
        if step.belongs_to(work):
            before, work = work, _answered(lab, step, work)
            if isinstance(step, RunStep):
                results.promise(step, work, lab.run_seed(seed, step.id))
            yield Played(step, before, work)


class _LazyResults(UserDict[str, Any]):
    def __init__(self, known: Mapping[str, Any]) -> None:
        super().__init__(known)
        self._promised: dict[str, Callable[[], Any]] = {}

    def promise(self, step: RunStep, work: Work, seed: int) -> None:
        self._promised[step.id] = partial(step.run_to_json, work, seed, no_progress)

    def __missing__(self, step_id: str) -> Any:
        self[step_id] = self._promised[step_id]()
        return self[step_id]


def _answered(lab: Lab, step: Step, work: Work) -> Work:
    if step.id in work.answers:
        return work
    checked = check(step, work, key_values(step, work))
    if checked.verdict != Verdict.CORRECT:
        raise ValueError(f"step {step.id!r} of {lab.slug!r} rejects its key: {checked}")
    return work.with_answer(step.id, checked.values)
