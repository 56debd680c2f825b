"""The run: tests a batch and splits it, again and again until it suits the hand steps."""

import numpy as np

from engine import degradation
from engine.sampling import Progress
from labs.degradation import keys, measured, transistors
from labs.degradation.study import Halves, Study
from labs.degradation.variant import Variant
from labs.kit import Work
from labs.kit.measurements import OPTION, Measurements

_DRAWS = 50
_LEAST_INDEPENDENCE = 0.05
"""Below it, the groups' m₀ and σ₀ are nearly proportional and the coefficients are mostly noise."""


def split_batch(work: Work[Variant], seed: int, progress: Progress) -> Halves:
    """Real measurements may allow no faultless split. The keys hold for the best one too."""
    variant, rng = work.variant, np.random.default_rng(seed)
    if variant.ageing is None:
        batch = measured.batch_of(Measurements.of(work.options[OPTION]))
    tried: list[tuple[list[bool], Halves]] = []
    for draw in range(_DRAWS):
        progress(draw / _DRAWS)
        if variant.ageing is not None:
            batch = transistors.simulated(variant.parameter, variant.ageing, variant.parts, rng)
        halves = Halves.of(batch, rng)
        tried.append((merits(Study(variant, halves)), halves))
        if all(tried[-1][0]):
            break
    progress(1)
    return max(tried, key=lambda attempt: attempt[0])[1]


def merits(study: Study) -> list[bool]:
    """What the hand steps need of a split, the most needed first. The verdict is not among them."""
    if not study.pairs:
        return [False]
    variant = study.variant
    initial = [group[0] for group in study.groups]
    asked = study.comparisons[variant.section - 1]
    return [
        True,
        all(study.forecast(time).sd > 0 for time in variant.times),
        initial[variant.group].sd > 0,
        all(0 < at.observed < 1 for at in study.comparisons),
        degradation.independence(initial) >= _LEAST_INDEPENDENCE,
        not keys.verdict(study).also,
        # Near a half, the opposite event's probability would pass.
        all(0.02 <= abs(p - 0.5) <= 0.48 for p in (asked.predicted, asked.observed)),
    ]
