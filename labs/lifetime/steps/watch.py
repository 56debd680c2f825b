"""A batch that fails before one's eyes, and the time by which half of it should be gone."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Calculation,
    Chart,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Playback,
    Quantity,
    Series,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.expressions import ln
from labs.kit.units import HOUR, PER_HOUR
from labs.lifetime.causes import LifetimeCause
from labs.lifetime.shared.curves import exact_curve, reliability_axis, time_axis
from labs.lifetime.shared.runs import hours
from labs.lifetime.variant import Variant


class Watch(Step[Variant]):
    """In later variants, the next step shows the batch and asks about it."""

    id = "watch"
    title = gettext_lazy("Watch a batch fail")
    until = 1

    def task(self, work: Work[Variant]) -> list[Block]:
        return _shown(work.variant)


class HalfLife(Step[Variant]):
    id = "half-life"
    title = Watch.title
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "By what time should half of the elements have failed? Find it from the formula, and "
            "see how near this batch comes."
        )
        return [*_shown(work.variant), Text(text)]

    def given(self, work: Work[Variant]) -> list[Block]:
        row = [Number(len(work.variant.watched_lives)), Number(work.variant.watched.rate)]
        return [Table("watched", _("The batch on test"), ["N", f"λ, {PER_HOUR.symbol}"], [row])]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"time": NumberField(_("Time by which half should fail"), HOUR)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        mean = work.variant.watched.mean_life()
        mistakes = {
            LifetimeCause.MEAN_FOR_HALF: mean,
            LifetimeCause.STEADY_FAILURES: mean / 2,
            LifetimeCause.DECIMAL_LOGARITHM: mean * math.log10(2),
        }
        return {"time": NumberKey.of(mean * math.log(2), HOUR, mistakes)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "When half have failed, half still work. So set $P(t)$ equal to 0.5, and solve for $t$."
        )
        move = _("Take the natural logarithm of both sides. That brings $t$ down from the power.")
        equation = Formula(rf"-{Number(work.variant.watched.rate).tex} \cdot t = \ln 0.5")
        return [Hint(idea, theory="exponential"), Hint(move, [equation])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        meaning = _("the natural logarithm of the share that still works")
        logarithm = Quantity(r"\ln 0.5", meaning, math.log(0.5))
        return {
            "logarithm": Checkpoint(logarithm, {LifetimeCause.DECIMAL_LOGARITHM: math.log10(0.5)})
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        law, lives = work.variant.watched, sorted(work.variant.watched_lives)
        rate = Quantity(r"\lambda", _("the failure rate"), law.rate, PER_HOUR)
        meaning = _("the time by which half should fail")
        note = _(
            "In this batch half had failed by %(seen)s h. With only a hundred elements, chance "
            "often moves that time by 10 to 20\u00a0%%. The mean life $1/\\lambda$ is "
            "%(mean)s h, longer than the formula's time for a half: a few very long lives pull it "
            "up."
        ) % {"seen": hours(lives[len(lives) // 2 - 1]), "mean": hours(law.mean_life())}
        half = Calculation("t_{50}", meaning, -ln(0.5) / rate, HOUR, answers=(self.id, "time"))
        return [half, Text(note)]


def _shown(variant: Variant) -> list[Block]:
    text = _(
        "A hundred like elements are switched on together, each with the failure rate "
        "$\\lambda = %(rate)s$ 1/h. Nobody can say when a given one will fail, yet the share "
        "that still works keeps close to $P(t) = e^{-\\lambda t}$."
    )
    return [Text(text % {"rate": Number(variant.watched.rate).tex}), watched_batch(variant)]


def watched_batch(variant: Variant) -> Chart:
    lives = variant.watched_lives
    times = [0.0, *sorted(lives)]
    working = [1 - failed / len(lives) for failed in range(len(times))]
    return Chart(
        "batch",
        _("The share of working elements beside the exact P(t)"),
        _("A staircase drops by one hundredth at each failure and follows the exponential curve."),
        time_axis(limits=(0, 1.03 * times[-1])),
        reliability_axis(),
        [
            Series(_("Share still working"), times, working, "steps"),
            exact_curve([variant.watched], times[-1]),
        ],
        Playback(lives),
    )
