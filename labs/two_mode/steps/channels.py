"""Like channels in parallel, and the number of them that is best."""

import math
from dataclasses import astuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine import two_mode
from engine.two_mode import Modes, parallel
from labs.kit import (
    Axis,
    Block,
    Calculation,
    Chart,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Series,
    Step,
    Table,
    Text,
    Work,
    charts,
)
from labs.kit.expressions import ceiling, ln
from labs.kit.units import COUNT, PROBABILITY
from labs.two_mode.causes import TwoModeCause
from labs.two_mode.shared import chances
from labs.two_mode.shared.answers import all_passive, parallel_mistakes, probability_key
from labs.two_mode.shared.chances import Chances, chance
from labs.two_mode.shared.tables import modes_table
from labs.two_mode.variant import Variant

_CHARTED_CHANNELS = range(1, 13)
_CLEAR_LEAD = 0.001
"""By this much the best number of channels beats its neighbours: four digits cannot flip it."""


class Channels(Step[Variant]):
    id = "channels"
    title = gettext_lazy("The best number of channels")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [channel_table(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "In another system, $n$ like channels work in parallel. Each one added makes silence "
            "rarer and a false signal likelier. Extend the rule for a parallel pair to $n$ "
            "channels, and find the $n$ with the highest reliability. Count all the channels, the "
            "main one too."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "count": NumberField(_("The best number n of channels"), COUNT),
            "reliability": NumberField(_("Reliability R with that many channels"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        channel = work.variant.channel.modes
        best = two_mode.best_channel_count(channel)
        r, s, f = astuple(channel)
        mistakes = parallel_mistakes([channel] * best) | {
            TwoModeCause.AS_SERIES: r**best,
            TwoModeCause.BOTH_ACTIVE: 1 - s**best - f**best,
        }
        peak = in_parallel(channel, best).reliability
        rounded = [Mistake(n, TwoModeCause.OPTIMUM_ROUNDED) for n in _roundings(channel) - {best}]
        return {
            "count": NumberKey(best, mistakes=rounded),
            "reliability": probability_key(peak, mistakes),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The channels work when none gives a false signal and not all are silent. With more "
            "channels this probability first grows and then falls, and you need the last $n$ "
            "before the fall."
        )
        move = _("Begin with one channel's two kinds of failure.")
        last = _(
            "Put $n = 1, 2, 3, \\dots$ into this formula until the result falls. Keep four digits "
            "or more, since neighbouring values are close."
        )
        channel = _channel(work.variant)
        return [
            Hint(idea, theory="channels"),
            Hint(move, [channel.s.begun(), channel.f.begun()]),
            Hint(last, [Formula(r"R(n) = \left(1 - f\right)^n - s^n")]),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        """The bound has no box, since rounding it up gives the answer."""
        channel = _channel(work.variant)
        silent, false = chances.failure_boxes(channel)
        above, below = _logarithms(channel)
        boxes = [
            Checkpoint(line, {TwoModeCause.DECIMAL_LOGARITHM: float(line) / math.log(10)})
            for line in (above, below)
        ]
        return {"silent": silent, "false": false, "numerator": boxes[0], "denominator": boxes[1]}

    def solution(self, work: Work[Variant]) -> list[Block]:
        channel = _channel(work.variant)
        meaning = _("the bound from which one more channel gains nothing")
        bound = Calculation(
            "x", meaning, ln(1 + channel.r / channel.f) / ln(1 + channel.r / channel.s)
        )
        meaning = _("the best number of channels, which is the bound rounded up")
        count = Calculation("n", meaning, ceiling(bound), COUNT, answers=(self.id, "count"))
        peak = (1 - channel.f) ** count - channel.s**count
        meaning = _("the reliability with that many channels")
        return [
            channel.s,
            channel.f,
            bound,
            count,
            chance("R", meaning, peak, (self.id, "reliability")),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        channel = work.variant.channel.modes
        return [*self.solution(work), channels_table(channel), channels_chart(channel)]


def in_parallel(channel: Modes, count: int) -> Modes:
    return parallel(*[channel] * count)


def _channel(variant: Variant) -> chances.Split:
    meanings = (
        meaning for _symbol, meaning in chances.names("", pgettext("probability of", "one channel"))
    )
    return chances.from_share(variant.channel, list(zip("rsf", meanings, strict=True)), r"\alpha")


def _logarithms(channel: Chances) -> tuple[Calculation, Calculation]:
    above = _("the numerator of the bound on n, if you used the bound")
    below = _("the denominator of that bound")
    return (
        Calculation(r"\ln(1 + r/f)", above, ln(1 + channel.r / channel.f)),
        Calculation(r"\ln(1 + r/s)", below, ln(1 + channel.r / channel.s)),
    )


def _roundings(channel: Modes) -> set[int]:
    """The whole numbers beside the bound on n, and beside the peak of R for a fractional n."""
    r, s, f = astuple(channel)
    growth = math.log1p(r / s)
    optima = math.log1p(r / f) / growth, math.log(math.log(s) / math.log1p(-f)) / growth
    return {rounded(optimum) for optimum in optima for rounded in (math.floor, math.ceil)} - {0}


def channel_table(variant: Variant) -> Table:
    row = [Number(variant.channel.r), Number(variant.channel.passive)]
    caption = _("One channel's reliability r and share α of passive failures")
    return Table("channel", caption, ["r", "α"], [row])


def channels_table(channel: Modes) -> Table:
    counts = range(1, two_mode.best_channel_count(channel) + 3)
    groups = {str(count): in_parallel(channel, count) for count in counts}
    return modes_table(
        "channels",
        _("The reliability (R), silence (S) and false signal (F) of n channels in parallel"),
        ["n", "R", "S", "F"],
        groups,
    )


def channels_chart(channel: Modes) -> Chart:
    def curve(one: Modes) -> list[float]:
        return [in_parallel(one, count).reliability for count in _CHARTED_CHANNELS]

    counts, best = list(_CHARTED_CHANNELS), two_mode.best_channel_count(channel)
    r, usual = curve(channel), curve(all_passive(channel))
    return Chart(
        "peak",
        _("Reliability against the number of channels"),
        _("With two kinds of failure it peaks and then falls; with passive ones alone it nears 1."),
        Axis(_("Number n of channels"), limits=(0.5, counts[-1] + 0.5)),
        Axis("R", limits=(min(r) - 0.05, 1.02)),
        [
            Series(_("Two kinds of failure"), counts, r),
            Series("", counts, r, "points"),
            Series(_("Passive failures only"), counts, usual, "dashed", tone=1),
            charts.upright(_("The best n"), best, (min(r) - 0.05, r[best - 1])),
        ],
    )


def is_fit(variant: Variant) -> bool:
    """The peak is clear, and a few channels away."""
    channel = variant.channel.modes
    best = two_mode.best_channel_count(channel)
    if not 2 <= best <= 7:
        return False
    fewer, peak, more = (in_parallel(channel, best + step).reliability for step in (-1, 0, 1))
    return peak - max(fewer, more) >= _CLEAR_LEAD
