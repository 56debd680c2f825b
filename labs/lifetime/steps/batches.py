"""Two batches with normal lives, of which the shorter-lived is the more reliable."""

from collections.abc import Sequence

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import lifetime
from engine.laws import Normal
from engine.sampling import Progress
from labs.kit import (
    Axis,
    Block,
    Calculation,
    Chart,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    CommonCause,
    Derivation,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Series,
    Step,
    Table,
    Text,
    Work,
    probability,
)
from labs.kit.expressions import phi
from labs.kit.printed import phi_table
from labs.kit.units import HOUR, PER_HOUR, PROBABILITY
from labs.lifetime.causes import LifetimeCause
from labs.lifetime.shared.curves import time_axis
from labs.lifetime.shared.normal import (
    hand_formula,
    normal_reliabilities,
    normal_score,
    truncated_results_note,
    truncation_note,
)
from labs.lifetime.shared.runs import (
    Simulations,
    SizedRun,
    by_method,
    interval_note,
    method_column,
    simulate_each,
)
from labs.lifetime.variant import Variant


class Batches(Step[Variant]):
    id = "batches"
    title = gettext_lazy("Two batches: by hand")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return batches_given(work.variant)

    def task(self, work: Work[Variant]) -> list[Block]:
        return [
            Text(
                _(
                    "The parts of two batches wear out by the normal law. Find each batch's "
                    "reliability at the time $t$, and say which batch you would take for it."
                )
            ),
            Formula(r"P(t) = \Phi\left(\frac{m - t}{\sigma}\right)"),
            truncation_note(),
            phi_table(),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        label = _("Reliability P(t) of batch %(number)s")
        names = {number: _("Batch %(number)s") % {"number": number} for number in "12"}
        return {
            "first": NumberField(label % {"number": 1}, PROBABILITY),
            "second": NumberField(label % {"number": 2}, PROBABILITY),
            "better": ChoiceField(_("Which is the more reliable at this time?"), names),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        (first, second), time = work.variant.batches, work.variant.batch_time
        return {
            "first": batch_reliability(first, time),
            "second": batch_reliability(second, time),
            "better": better_batch(work.variant),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "A part still works at the time $t$ if its life is longer than $t$. Count how many "
            "standard deviations $\\sigma$ fit between $t$ and the mean $m$, and the table of "
            "$\\Phi$ turns that number into a probability."
        )
        move = _(
            "Start with batch 1. Round $z_1$ to two decimals, and find it in the table: tenths go "
            "down the side, and hundredths across. Then do the same for batch 2."
        )
        return [Hint(idea, theory="normal"), Hint(move, [_score(work.variant, 1).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        points = {}
        for number, law in enumerate(work.variant.batches, 1):
            z = float(score := _score(work.variant, number))
            mistakes = {LifetimeCause.SCORE_SIGN: -z, LifetimeCause.VARIANCE: z / law.sd}
            points[f"score_{number}"] = Checkpoint(score, mistakes, also=[round(z, 2)])
        return points

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        def better(first: float, second: float) -> Key:
            return ChoiceKey("1" if first > second else "2")

        return {"better": Derivation([(self.id, "first"), (self.id, "second")], better)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        lines: list[Block] = []
        for number, name in enumerate(("first", "second"), 1):
            score = _score(work.variant, number)
            meaning = _("the reliability of batch %(number)s") % {"number": number}
            symbol, box = f"P_{number}", (self.id, name)
            lines += [score, Calculation(symbol, meaning, phi(score), PROBABILITY, answers=box)]
        verdict = _(
            "Batch %(number)s is the more reliable at this time, though its mean is shorter."
        )
        return [*lines, Text(verdict % {"number": better_batch(work.variant).value})]


def _score(variant: Variant, number: int) -> Calculation:
    time = Quantity("t", _("the time of work"), variant.batch_time, HOUR)
    return normal_score(variant.batches[number - 1], time, number)


def batch_reliability(law: Normal, time: float) -> NumberKey:
    value, *also = normal_reliabilities(law, time)
    score = (law.mean - time) / law.sd
    return NumberKey(
        value,
        also,
        [
            Mistake(1 - value, CommonCause.FAILURE_PROBABILITY),
            Mistake(value - 0.5, LifetimeCause.LAPLACE),
            *(Mistake(z, LifetimeCause.SCORE_ITSELF) for z in (score, round(score, 2))),
        ],
    )


def better_batch(variant: Variant) -> ChoiceKey:
    first, second = (law.reliability(variant.batch_time) for law in variant.batches)
    better, worse = ("1", "2") if first > second else ("2", "1")
    return ChoiceKey(better, mistakes=[Mistake(worse, LifetimeCause.LONGER_MEAN)])


def is_fit(variant: Variant) -> bool:
    """The shorter-lived batch clearly wins."""
    short, long = sorted(variant.batches, key=lambda law: law.mean)
    risks = [1 - float(law.reliability(variant.batch_time)) for law in (short, long)]
    return 1.5 * risks[0] < risks[1]


class BatchesRun(SizedRun):
    id = "batches-run"
    title = gettext_lazy("Two batches: simulation")

    def given(self, work: Work[Variant]) -> list[Block]:
        return batches_given(work.variant)

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Now test the calculation. The platform draws $N$ lives from each batch and counts "
            "the $N(t)$ parts that fail before $t$."
        )
        return [Text(text), Formula(r"P(t) = \frac{N - N(t)}{N}")]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Simulations:
        variant = work.variant
        devices = [[law] for law in variant.batches]
        runs = self._chosen(work)
        return simulate_each(devices, variant.batch_time, variant.gamma, runs, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant, found = work.variant, self.result(work).devices
        exact = [float(law.reliability(variant.batch_time)) for law in variant.batches]
        return [
            batches_table(variant, found),
            truncated_results_note(),
            interval_note(zip(exact, (one.reliability for one in found), strict=True)),
            batch_densities(variant),
        ]


def batches_given(variant: Variant) -> list[Block]:
    time = Number(variant.batch_time)
    rows = [
        [Number(number), Number(law.mean), Number(law.sd), time]
        for number, law in enumerate(variant.batches, 1)
    ]
    columns = [_("Batch"), *(f"{symbol}, {HOUR.symbol}" for symbol in "mσt")]
    return [Table("batches", _("Two batches with normal lives"), columns, rows)]


def batches_table(variant: Variant, found: Sequence[lifetime.Simulation]) -> Table:
    time = variant.batch_time
    columns = {
        _("Batch %(number)s") % {"number": number}: method_column(
            probability,
            float(hand_formula(law).reliability(time)),
            float(law.reliability(time)),
            one.reliability,
        )
        for number, (law, one) in enumerate(zip(variant.batches, found, strict=True), 1)
    }
    caption = _("Reliability of the batches at t = %(time)s h, N = %(runs)s")
    caption %= {"time": Number(time), "runs": Number(found[0].runs)}
    return by_method("batch-results", caption, _("Hand formula"), columns)


def batch_densities(variant: Variant) -> Chart:
    end = max(law.mean + 3 * law.sd for law in variant.batches)
    series = []
    for tone, law in enumerate(variant.batches):
        peak = np.linspace(law.mean - 4 * law.sd, law.mean + 4 * law.sd, 81).clip(0, end)
        times = np.unique([*np.linspace(0, end, 41), *peak, variant.batch_time])
        name = _("Batch %(number)s") % {"number": tone + 1}
        beyond = times[times >= variant.batch_time]
        series += [
            Series("", beyond.tolist(), law.density(beyond).tolist(), "area", tone),
            Series(
                name,
                times.tolist(),
                law.density(times).tolist(),
                "dashed" if tone else "line",
                tone,
            ),
        ]
    top = max(float(law.density(law.mean)) for law in variant.batches)
    moment = f"t = {Number(variant.batch_time)} {HOUR.symbol}"
    series.append(Series(moment, [variant.batch_time] * 2, [0, top], tone=2))
    return Chart(
        "densities",
        _("Densities of the two batches; each shaded area is the batch's P(t)"),
        _("The narrow peak lies almost wholly right of t; the wide curve has a tail left of it."),
        time_axis(),
        Axis(f"w(t), {PER_HOUR.symbol}"),
        series,
    )
