"""A lab: the pure description that the platform plays."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic

import numpy as np
from django import forms
from django.utils.translation import gettext

from engine.sampling import substream
from labs.kit import topics
from labs.kit._json import from_json, to_json
from labs.kit._types import Values, Words
from labs.kit.blocks import Block
from labs.kit.causes import Cause, CommonCause
from labs.kit.measurements import OPTION, MeasurementsField
from labs.kit.options import PrivateOption
from labs.kit.steps import Step, V, Work
from labs.kit.theory import Figures, read_sections, read_theory
from labs.kit.writing import Review

_MAX_DRAWS = 1000
_VARIANT_STREAM, _QUESTION_STREAM, _RUN_STREAM = range(3)


class NoFitVariantError(ValueError):
    """The options leave no variant that passes the lab's own check."""


@dataclass(frozen=True)
class ReportSection:
    """A section of the lab's report, and the steps that fill it, each by its ``stage``."""

    title: Words
    steps: Sequence[str]


@dataclass(frozen=True)
class Example(Generic[V]):
    """A further solved example, for ``steps`` that the main one lacks or has in another kind."""

    title: Words
    variant: V
    steps: Sequence[str]
    options: Values = field(default_factory=dict)


@dataclass(frozen=True, eq=False, kw_only=True)
class Lab(Generic[V]):
    """What a lab's ``lab.py`` exports as ``LAB``. See ``docs/writing-a-lab.md``."""

    slug: str
    package: str
    version: int
    position: int
    topic: Words = topics.OTHER
    title: Words
    aim: Words
    source: Words
    minutes: int | None = None
    builds_on: Sequence[str] = ()
    calculators: Sequence[str] = ()
    figures: Figures = field(default_factory=dict)
    options_form: type[forms.Form] = forms.Form
    variant_type: type[V]
    draw: Callable[[np.random.Generator, Values], V]
    is_fit: Callable[[V], bool]
    example: V
    other_examples: Sequence[Example[V]] = ()
    numbered: Mapping[int, V] = field(default_factory=dict)
    adapt: Callable[[V, Values], V] | None = None
    upgrades: Mapping[int, Callable[[Any], Any]] = field(default_factory=dict)
    steps: Sequence[Step[V]]
    causes: type[Cause] = CommonCause
    questions: Mapping[str, Words]
    report: Sequence[ReportSection]

    def __post_init__(self) -> None:
        ids = [step.id for step in self.all_steps]
        if len(set(ids)) < len(ids):
            raise ValueError(f"the steps of {self.slug!r} need distinct ids, not {ids}")

    @property
    def all_steps(self) -> tuple[Step[V], ...]:
        """The lab's own steps, then the review questions."""
        return (*self.steps, Review(self.questions))

    @property
    def present_steps(self) -> list[Step[V]]:
        """The lab's own steps, less those that only variants of earlier versions have."""
        return [step for step in self.steps if step.until is None]

    @property
    def skippable_steps(self) -> list[str]:
        return list(dict.fromkeys(step.stage for step in self.steps if step.is_skippable))

    @property
    def measurements(self) -> MeasurementsField | None:
        """The option that takes a teacher's own data, if the lab has one."""
        found = self.options_form.base_fields.get(OPTION)
        return found if isinstance(found, MeasurementsField) else None

    @property
    def private_options(self) -> list[str]:
        fields = self.options_form.base_fields
        return [name for name in fields if isinstance(fields[name], PrivateOption)]

    def options_off_the_form(self, options: Values) -> list[str]:
        """The private ones, and those that a private one replaces while it is set."""
        fields: Mapping[str, Any] = self.options_form.base_fields
        chosen = (fields[name] for name in self.private_options if options.get(name))
        return [*self.private_options, *(name for field in chosen for name in field.replaces)]

    def plan(self, work: Work[V]) -> list[Step[V]]:
        """The steps that this work has, in order."""
        return [step for step in self.all_steps if step.belongs_to(work)]

    def step(self, step_id: str) -> Step[V]:
        return {step.id: step for step in self.all_steps}[step_id]

    def clean_options(self, options: Values | None = None) -> dict[str, Any]:
        """Fill in the defaults and validate, raising Django's ``ValidationError``."""
        known = self.options_form.base_fields
        data = {name: known[name].initial for name in known} | dict(options or {})
        form = self.options_form(data)
        errors = {name: list(found) for name, found in form.errors.as_data().items()}
        for name in data.keys() - known.keys():
            errors[name] = [forms.ValidationError(gettext("The lab has no such option."))]
        if errors:
            raise forms.ValidationError(errors)
        return form.cleaned_data

    def draw_variant(self, options: Values, seed: int) -> V:
        """Draw from cleaned options until a variant is fit."""
        rng = np.random.default_rng(substream(seed, _VARIANT_STREAM))
        for _ in range(_MAX_DRAWS):
            if self.is_fit(variant := self.draw(rng, options)):
                return variant
        raise NoFitVariantError(f"no fit variant of {self.slug!r} in {_MAX_DRAWS} draws")

    def numbered_variant(self, number: int, options: Values) -> V:
        """The manual's variant, which ``adapt`` may fit to cleaned options."""
        variant = self.numbered[number]
        return self.adapt(variant, options) if self.adapt else variant

    def draw_questions(self, count: int, seed: int, among: Sequence[str] = ()) -> list[str]:
        """Deal up to ``count`` review questions, from ``among`` or else from all of them."""
        names = [name for name in self.questions if not among or name in among]
        order = np.random.default_rng(substream(seed, _QUESTION_STREAM)).permutation(len(names))
        return [names[index] for index in sorted(order[:count])]

    def run_seed(self, seed: int, step_id: str) -> int:
        """The seed of one step's run, derived from the variant's."""
        return substream(seed, _RUN_STREAM, *step_id.encode())

    def dump_variant(self, variant: V) -> Any:
        return to_json(self.variant_type, variant)

    def load_variant(self, data: Any, version: int) -> V:
        """Read a stored variant. ``upgrades[n]`` turns the JSON of version n into that of n + 1.

        A variant whose dataclass has a ``lab_version`` field keeps there the version that dealt it.
        """
        if version > self.version:
            raise ValueError(f"{self.slug!r} is at version {self.version}, not yet {version}")
        for old in range(version, self.version):
            data = self.upgrades[old](data) if old in self.upgrades else data
        if hasattr(self.variant_type, "lab_version"):
            data = {"lab_version": version, **data}
        return from_json(self.variant_type, data)

    def explain(self, code: str, details: Values) -> str:
        """The message for a stored cause, in the reader's language."""
        known = {**CommonCause.__members__, **self.causes.__members__}
        return known[code.upper()].message(**details)

    def theory(self) -> list[Block]:
        """The theory page, in the reader's language."""
        return read_theory(self.package, self.figures)

    def theory_sections(self) -> dict[str, str]:
        """The titles of the sections that a hint can lead to, by name."""
        return read_sections(self.package)
