"""The life test: a batch is tested and split, again and again until it suits the hand steps."""

from functools import lru_cache

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import degradation
from engine.sampling import Progress
from labs.degradation.shared import measured, transistors
from labs.degradation.shared.drift import with_hand_drifts
from labs.degradation.shared.labels import conditions, quantities, readings
from labs.degradation.shared.nominal import counted_from
from labs.degradation.shared.notation import hours
from labs.degradation.shared.study import KEPT_STUDIES, Halves, Study
from labs.degradation.steps.distribution import histograms, normality, normality_note
from labs.degradation.variant import Variant
from labs.kit import Block, Cell, Number, RunStep, Table, Text, Work
from labs.kit.measurements import OPTION, Measurements

_DRAWS = 50
_LEAST_INDEPENDENCE = 0.05
"""Below it, the groups' m₀ and σ₀ are nearly proportional and the coefficients are mostly noise."""


class Sample(RunStep[Variant, Halves]):
    id = "sample"
    title = gettext_lazy("Life test of the batch")
    result_type = Halves

    def given(self, work: Work[Variant]) -> list[Block]:
        return [conditions(work.variant), _sizes(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        source = (
            _("The platform simulates a life test, with readings at these times: %(times)s.")
            if work.variant.ageing
            else _("These are real parts, each measured at these times: %(times)s.")
        )
        split = _(
            "The batch is split at random. The training sample gives the model of degradation, and "
            "the control sample is put aside to check its forecast."
        )
        times = "; ".join(map(hours, work.variant.times))
        return [Text(source % {"times": times}), Text(split)]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Halves:
        return split_batch(work, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        study = study_of(work)
        caption, sections = _("All readings of the training sample"), range(len(work.variant.times))
        table = readings(study, "training", caption, study.halves.training, sections)
        if work.version == 1:  # The platform gave the verdict on normality.
            return [table, *histograms(study), normality(study), normality_note()]
        return [table, *histograms(study)]


def study_of(work: Work[Variant]) -> Study:
    return _kept(work.variant, Sample().result(work))


_kept = lru_cache(KEPT_STUDIES)(Study)


def split_batch(work: Work[Variant], seed: int, progress: Progress) -> Halves:
    """Real measurements may allow no faultless split. The keys hold for the best one too."""
    variant, rng = work.variant, np.random.default_rng(seed)
    if variant.ageing is None:
        batch = measured.batch_of(Measurements.of(work.options[OPTION]))
        batch = counted_from(batch, variant.nominal)
    tried: list[tuple[list[bool], Halves]] = []
    for draw in range(_DRAWS):
        progress(draw / _DRAWS)
        if variant.ageing is not None:
            batch = transistors.simulated(variant.parameter, variant.ageing, variant.parts, rng)
        halves = Halves.of(batch, rng)
        if work.version > 1:
            halves = with_hand_drifts(Study(variant, halves))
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
        not study.is_at_border,
        # Near a half, the opposite event's probability would pass.
        all(0.02 <= abs(p - 0.5) <= 0.48 for p in (asked.predicted, asked.observed)),
    ]


def _sizes(variant: Variant) -> Table:
    rows: list[list[Cell]] = [
        [_("Size of the training sample"), Number(variant.parts // 2)],
        [_("Size of the control sample"), Number(variant.parts - variant.parts // 2)],
    ]
    return quantities("sizes", _("The two halves of the batch"), rows)
