"""Steps, and the work that they build on."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import groupby
from typing import Any, Generic, TypeVar, final

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from labs.kit._json import from_json, to_json
from labs.kit._types import Values, Words
from labs.kit.blocks import Block
from labs.kit.calculations import Address
from labs.kit.fields import Field
from labs.kit.help import Checkpoint, Hint
from labs.kit.keys import Key

V = TypeVar("V")
R = TypeVar("R")

_NUMBER_SIGN = gettext_lazy("No.")


@dataclass(frozen=True)
class Work(Generic[V]):
    """All that a step may know: the variant, and what earlier steps left, by step id.

    ``answers`` holds accepted, cleaned values; a hand step that was skipped or shown has none.
    ``results`` holds runs' results as JSON. The seed is not here, so no step can show it.
    ``least_conclusions`` is the number of characters that the teacher asks of the conclusions.
    """

    variant: V
    options: Values
    questions: Sequence[str] = ()
    answers: Mapping[str, Values] = field(default_factory=dict)
    results: Mapping[str, Any] = field(default_factory=dict)
    least_conclusions: int = 0

    @property
    def version(self) -> int:
        """The lab's version when the variant was dealt, if it keeps that in ``lab_version``."""
        return getattr(self.variant, "lab_version", 1)

    def with_answer(self, step: str, values: Values) -> "Work[V]":
        return replace(self, answers={**self.answers, step: values})

    def with_result(self, step: str, result: Any) -> "Work[V]":
        return replace(self, results={**self.results, step: result})


@dataclass(frozen=True)
class Derivation:
    """How a field follows from the student's own numbers, where no calculation says so.

    ``rule`` takes the numbers in the ``sources`` and gives the key that they lead to, such as the
    verdict that one's own accepted error calls for.
    """

    sources: Sequence[Address]
    rule: Callable[..., Key]

    def allows(self, numbers: Sequence[float], box: Field, value: Any, tolerance: Decimal) -> bool:
        """Whether ``value`` follows from these numbers. Where the rule fails, nothing does."""
        try:
            return self.rule(*numbers).judge(box, value, tolerance).right
        except (ArithmeticError, ValueError):
            return False


class Step(Generic[V]):
    """One screen of a lab. Subclass it and override what the step has.

    ``id`` and the names of the fields are stored in attempts' logs, so never change them.
    A ``hand`` step is one that the student works out, so it has hints and a solution. A teacher
    may skip it, and the student is then shown its ``outcome``.
    ``tries`` limits the distinct wrong answers, where the method itself calls for a limit.
    Only variants dealt from version ``since`` to version ``until`` of the lab have the step.
    """

    id: str
    title: Words
    hand: bool = False
    tries: int | None = None
    since: int = 1
    until: int | None = None

    @property
    def stage(self) -> str:
        """What a teacher skips, a report lists and the page counts: the step, or its rounds."""
        return self.id

    @property
    def stage_title(self) -> Words:
        return self.title

    @property
    def is_skippable(self) -> bool:
        """Later steps need a run's result, so a step with a run is never skipped."""
        return self.hand and not isinstance(self, RunStep)

    def applies(self, work: Work[V]) -> bool:
        """Whether this variant and these options have the step at all."""
        return True

    @final
    def belongs_to(self, work: Work[V]) -> bool:
        """Whether the step is of the work's version, and applies to it."""
        return self.since <= work.version <= (self.until or work.version) and self.applies(work)

    def given(self, work: Work[V]) -> list[Block]:
        """The data that stands beside the task."""
        return []

    def task(self, work: Work[V]) -> list[Block]:
        """What to do. It must not reveal a key."""
        return []

    def fields(self, work: Work[V]) -> dict[str, Field]:
        return {}

    def keys(self, work: Work[V]) -> dict[str, Key]:
        """A key for each field, by the same names."""
        return {}

    def is_judged(self, work: Work[V]) -> bool:
        """Whether an answer to it can be wrong."""
        return not all(key.is_free for key in self.keys(work).values())

    def derivations(self, work: Work[V]) -> dict[str, Derivation]:
        """For the fields that follow from the student's numbers other than by a calculation."""
        return {}

    def hints(self, work: Work[V]) -> list[Hint]:
        """In the order in which they are given."""
        return []

    def checkpoints(self, work: Work[V]) -> dict[str, Checkpoint]:
        """The method's intermediate values, in its order. Their names are stored, like fields'."""
        return {}

    def solution(self, work: Work[V]) -> list[Block]:
        """The working. Wrong answers are traced through it, so it needs no answer to this step."""
        return []

    def outcome(self, work: Work[V]) -> list[Block]:
        """Shown only once the step is finished: the solution and what goes with it, or results."""
        return self.solution(work)


class Round(Step[V]):
    """One of several like questions that come one at a time, such as a verdict on each new part.

    List as many rounds as there can ever be, and let ``applies`` say which of them a work has.
    Those in a row count as one step, named ``series``. Only the latest stays on the page and goes
    into the report, so its ``outcome`` sums up all so far. A round's own data goes in its ``task``.
    """

    series: str
    series_title: Words

    def __init__(self, number: int) -> None:
        self.number, self.id = number, f"{self.series}-{number}"
        self.title = format_lazy("{}: {}\u00a0{}", self.series_title, _NUMBER_SIGN, number)

    @property
    def stage(self) -> str:
        return self.series

    @property
    def stage_title(self) -> Words:
        return self.series_title


def latest_of_stages(steps: Iterable[Step[V]]) -> list[Step[V]]:
    """The same steps, less each round that another of its series follows at once."""
    return [[*rounds][-1] for _, rounds in groupby(steps, lambda step: step.stage)]


class RunStep(Step[V], ABC, Generic[V, R]):
    """A step whose accepted answer starts a run. The result is a dataclass of ``result_type``."""

    result_type: type[R]

    @abstractmethod
    def run(self, work: Work[V], seed: int, progress: Progress) -> R:
        """Do the work, calling ``progress`` at least once a second. One seed, one result."""

    def run_to_json(self, work: Work[V], seed: int, progress: Progress) -> Any:
        return to_json(self.result_type, self.run(work, seed, progress))

    def result(self, work: Work[V]) -> R:
        """The stored result of this step's finished run."""
        return from_json(self.result_type, work.results[self.id])
