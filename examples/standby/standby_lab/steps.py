"""A hand step, a run and the conclusions."""

from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from labs.kit import (
    Block,
    Cell,
    Conclusions,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    RunStep,
    Step,
    Table,
    Text,
    Work,
    probability,
)
from labs.kit.units import HOUR, PROBABILITY
from standby_lab.variant import Variant, mean_life, reliability

_LIVES = 10_000


class ByFormula(Step[Variant]):
    id = "formula"
    title = gettext_lazy("The system with its spares")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        row = [*map(Number, (work.variant.units, work.variant.rate, work.variant.time))]
        return [Table("data", _("The units and the mission"), ["n", _("λ, 1/h"), _("t, h")], [row])]

    def task(self, work: Work[Variant]) -> list[Block]:
        return [
            Text(_("One of $n$ units works, and the next takes over when it fails.")),
            Formula(r"T = \frac{n}{\lambda}"),
            Formula(r"P = e^{-a} \sum_{i=0}^{n-1} \frac{a^i}{i!}, \quad a = \lambda t"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"mean": NumberField("T", HOUR), "reliability": NumberField("P", PROBABILITY)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"mean": mean_life(work.variant), "reliability": reliability(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        mean = Number(float(mean_life(work.variant).value), 4)
        chance = probability(float(reliability(work.variant).value))
        return [Formula(rf"T = {mean.tex}, \quad P = {chance.tex}")]


@dataclass(frozen=True)
class Survival:
    times: tuple[float, ...]
    shares: tuple[float, ...]


class Simulation(RunStep[Variant, Survival]):
    id = "simulation"
    title = gettext_lazy("Simulated lives with spares")
    result_type = Survival

    def task(self, work: Work[Variant]) -> list[Block]:
        return [Text(_("The platform draws each unit's life and adds the lives up."))]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Survival:
        variant, rng = work.variant, np.random.default_rng(seed)
        lives = rng.exponential(1 / variant.rate, (_LIVES, variant.units)).sum(axis=1)
        times = tuple(variant.time * quarter / 4 for quarter in range(1, 9))
        return Survival(times, tuple(float(np.mean(lives > time)) for time in times))

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found = self.result(work)
        pairs = zip(found.times, found.shares, strict=True)
        rows: list[list[Cell]] = [[Number(time), Number(share)] for time, share in pairs]
        return [Table("survival", _("The share of systems still working"), [_("t, h"), "P"], rows)]


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy("Does the simulation agree with the formula? What do the spares gain?")

    def task(self, work: Work[Variant]) -> list[Block]:
        return [Text(_("Compare your P with the simulated share at the mission's end."))]


STEPS: tuple[Step[Variant], ...] = (ByFormula(), Simulation(), Summary())
