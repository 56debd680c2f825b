"""The run: simulated lives of the whole system."""

from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from labs.kit import Block, Cell, Number, RunStep, Table, Text, Work
from standby_lab.variant import Variant

_LIVES = 10_000


@dataclass(frozen=True)
class Survival:
    times: tuple[float, ...]
    shares: tuple[float, ...]

    def at(self, time: float) -> float:
        return self.shares[self.times.index(time)]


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
