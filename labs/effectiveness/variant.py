"""The variant: a two-rank system, four small chains to judge, improvements, and a tiered system."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, get_args

import numpy as np
from django import forms
from django.utils.translation import gettext_lazy as _

from engine.effectiveness import SemiMarkov, ThreeStates, TwoRanks, merge, tolerated_failures
from labs.effectiveness.shared import chains, tiered
from labs.effectiveness.shared.chains import Chain
from labs.effectiveness.shared.tiered import Damaged
from labs.kit import Values, significant

RateName = Literal[
    "degradation", "outright_failure", "further_failure", "partial_repair", "full_repair"
]
RATE_NAMES: tuple[RateName, ...] = get_args(RateName)
REPAIRS = ("partial_repair", "full_repair")

_FACTORS = {
    "degradation": (1.2, 2),
    "outright_failure": (2, 10),
    "further_failure": (1.3, 3),
    "partial_repair": (1.2, 2.2),
    "full_repair": (1.2, 2.2),
}
"""How far one budget moves each rate. The weaker levers move further, so that any may win."""


class Options(forms.Form):
    offers = forms.IntegerField(
        label=_("Improvements to compare"), min_value=2, max_value=5, initial=3
    )
    tiers = forms.IntegerField(
        label=_("Tiers of the system given by link matrices"), min_value=4, max_value=6, initial=4
    )


@dataclass(frozen=True)
class Offer:
    rate: RateName
    value: float


@dataclass(frozen=True)
class Variant:
    """``level`` is the least share of working blocks, and ``efficiency`` the partial state's α."""

    blocks: int
    level: float
    efficiency: float
    block_rate: float
    central_rate: float
    partial_repair: float
    full_repair: float
    chains: tuple[Chain, ...]
    offers: tuple[Offer, ...]
    damaged: Damaged
    lab_version: int = 2

    @property
    def tolerated(self) -> int:
        return tolerated_failures(self.blocks, self.level)

    @property
    def efficiencies(self) -> tuple[float, float, float]:
        return (1, self.efficiency, 0)

    @property
    def system(self) -> TwoRanks:
        rates = (self.block_rate, self.central_rate, self.partial_repair, self.full_repair)
        return TwoRanks(self.blocks, self.tolerated, *rates)

    @property
    def process(self) -> SemiMarkov:
        return _merged(self.system)

    @property
    def three_states(self) -> ThreeStates:
        """The Markov process with the same jumps and mean stays, its λ₃ rounded as it is shown."""
        process = self.process
        return ThreeStates(
            significant(self.blocks * self.block_rate, 6),
            self.central_rate,
            significant(process.jumps[1][2] / process.stays[1], 4),
            self.partial_repair,
            self.full_repair,
        )


@lru_cache(maxsize=1024)
def _merged(system: TwoRanks) -> SemiMarkov:
    return merge(system.rates, system.groups)


def bettered(rates: ThreeStates, name: RateName, factor: float) -> float:
    """A repair rate times the factor, or a failure rate over it."""
    rate: float = getattr(rates, name)
    return rate * factor if name in REPAIRS else rate / factor


def draw(rng: np.random.Generator, options: Values) -> Variant:
    def between(low: float, high: float) -> float:
        return low * math.pow(high / low, rng.random())

    blocks, tolerated = int(rng.integers(7, 17)), int(rng.integers(2, 4))
    levels = [n / 20 for n in range(10, 20) if tolerated_failures(blocks, n / 20) == tolerated]
    partial_repair = significant(between(0.04, 0.2), 2)
    block_rate = significant(partial_repair * between(0.25, 0.9) / blocks, 2)
    variant = Variant(
        blocks,
        level=float(rng.choice(levels)),
        efficiency=round(1 - rng.uniform(1.2, tolerated - 0.2) / blocks, 2),
        block_rate=block_rate,
        central_rate=significant(partial_repair * between(0.025, 0.06), 2),
        partial_repair=partial_repair,
        full_repair=significant(partial_repair * between(0.3, 0.8), 2),
        chains=chains.draw(rng),
        offers=(),
        damaged=tiered.draw(rng, options["tiers"]),
    )
    rates, offers = variant.three_states, []
    for index in sorted(rng.permutation(len(RATE_NAMES))[: options["offers"]]):
        name = RATE_NAMES[index]
        offers.append(Offer(name, significant(bettered(rates, name, between(*_FACTORS[name])), 2)))
    return replace(variant, offers=tuple(offers))


EXAMPLE = Variant(
    blocks=10,
    level=0.55,
    efficiency=0.8,
    block_rate=1e-3,
    central_rate=2e-4,
    partial_repair=0.1,
    full_repair=0.05,
    chains=chains.EXAMPLE,
    offers=(
        Offer("degradation", 0.008),
        Offer("outright_failure", 1e-4),
        Offer("full_repair", 0.1),
    ),
    damaged=tiered.EXAMPLE,
)
"""Four of its blocks may fail, so its graph has more states than any variant's."""
