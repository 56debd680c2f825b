"""Wald's test of one instrument, reading by reading."""

from dataclasses import replace

from django.utils.text import format_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from engine.wald import Decision, Plan, Stage
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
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
    Round,
    Table,
    Text,
    Words,
    Work,
    significant,
)
from labs.kit.units import HOUR, PLAIN
from labs.stability_test.causes import StabilityCause as Why
from labs.stability_test.shared.notation import (
    MICROVOLT,
    MICROVOLT_HOUR,
    MICROVOLT_PER_HOUR,
    SQUARE_HOUR,
)
from labs.stability_test.shared.sequential import sequential_chart
from labs.stability_test.shared.tables import figures_table
from labs.stability_test.steps.bounds import BOUNDS_COUNT
from labs.stability_test.variant import FEWEST_READINGS, Variant

_DECISIONS: dict[str, Words] = {
    Decision.CONTINUE.value: gettext_lazy("Continue the test"),
    Decision.ACCEPT.value: gettext_lazy("Stop and accept the instrument"),
    Decision.REJECT.value: gettext_lazy("Stop and reject the instrument"),
}

_CLEAR_OF_BOUND, _CLEAR_OF_ZERO = 0.03, 0.25
"""As shares of the plan's middle rate. Near zero, a figure is a difference that loses digits."""


class Reading(Round[Variant]):
    """Nothing here looks past its own reading, so the page cannot tell when the test will stop."""

    series = "reading"
    series_title = gettext_lazy("Wald's sequential test")
    hand = True

    def __init__(self, number: int) -> None:
        super().__init__(number)
        word = pgettext_lazy("before a number in a title", "reading")
        self.title = format_lazy("{}: {}\u00a0{}", self.series_title, word, number)

    def applies(self, work: Work[Variant]) -> bool:
        return work.variant.first_by_hand <= self.number <= len(work.variant.stages)

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Add the new reading to the two sums, and find the estimate $v$ of the rate of drift. "
            "Accept the instrument if $v < v_-$, reject it if $v > v_+$, and otherwise continue."
        )
        return [
            *_handover(work.variant, self.number),
            Text(text),
            _new_reading(work.variant, self.number),
            Formula(r"v = \frac{\sum t_i (Y_i - a_0)}{\sum t_i^2}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "rate": NumberField(_("Estimate of the rate v"), MICROVOLT_PER_HOUR),
            "decision": ChoiceField(_("What to do after this reading"), _DECISIONS),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        variant = work.variant
        return {
            "rate": _rate_key(variant, self.number),
            "decision": _decision_key(variant, self.number),
        }

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        def decision(rate: float) -> Key:
            stage = Stage(self.number, rate, *_shown_bounds(work.variant.plan, self.number))
            return ChoiceKey(stage.decision.value)

        return {"decision": Derivation([(self.id, "rate")], decision)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The estimate is the slope of the straight line that starts at $a_0$ and passes "
            "nearest to all the readings so far. The earlier readings are already in the table's "
            "two sums, so each sum needs only one more term."
        )
        move = _(
            "Bring both sums up to date, and divide the first by the second. Then see where the "
            "result lies: below both bounds, between them, or above both."
        )
        lines = [line.begun() for line in _sum_lines(work.variant, self.number)]
        return [Hint(idea, theory="wald"), Hint(move, lines)]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant, count = work.variant, self.number
        weighted, squares = _sum_lines(variant, count)
        earlier, time = _sums(variant, count - 1), count * variant.plan.interval
        wrong_weighted = {
            Why.START_NOT_SUBTRACTED: float(weighted) + time * variant.plan.initial,
            Why.LAST_READING_ONLY: float(weighted) - earlier[0],
            Why.START_ADDED: float(weighted) + 2 * time * variant.plan.initial,
        }
        wrong_squares = {
            Why.TIMES_NOT_SQUARED: earlier[1] + time,
            Why.LAST_TIME_ONLY: time**2,
            Why.SQUARE_OF_SUM: _square_of_sum(variant.plan, count),
        }
        return {
            "weighted": Checkpoint(weighted, wrong_weighted),
            "squares": Checkpoint(squares, wrong_squares),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        weighted, squares = _sum_lines(work.variant, self.number)
        rate = Calculation(
            "v",
            _("the estimate of the rate after reading %(number)s") % {"number": self.number},
            weighted / squares,
            MICROVOLT_PER_HOUR,
            answers=(self.id, "rate"),
        )
        return [weighted, squares, rate, _verdict(work.variant.stages[self.number - 1])]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        chart = sequential_chart(variant.plan, variant.stages[: self.number])
        return [*self.solution(work), _journal(variant, self.number), chart]


def is_fit(variant: Variant) -> bool:
    """The test stops after a few readings, and no answer is near zero or a border."""
    stages, middle = variant.stages, variant.plan.middle
    if len(stages) < FEWEST_READINGS or stages[-1].decision == Decision.CONTINUE:
        return False
    to_zero = min(variant.plan.bounds(BOUNDS_COUNT)[0], *(stage.rate for stage in stages))
    to_bound = min(abs(s.rate - b) for s in stages for b in (s.accept_below, s.reject_above))
    return to_zero > _CLEAR_OF_ZERO * middle and to_bound > _CLEAR_OF_BOUND * middle


def _sums(variant: Variant, count: int) -> tuple[float, float]:
    """Σ t·(Y − a₀) and Σ t² over the first ``count`` readings."""
    plan = variant.plan
    points = [(i * plan.interval, y) for i, y in enumerate(variant.readings[:count], 1)]
    return round(sum(t * (y - plan.initial) for t, y in points), 6), sum(t * t for t, _ in points)


def _square_of_sum(plan: Plan, count: int) -> float:
    return (plan.interval * sum(range(count + 1))) ** 2


def _shown_bounds(plan: Plan, count: int) -> tuple[float, float]:
    low, high = plan.bounds(count)
    return round(low, 4), round(high, 4)


def _sum_lines(variant: Variant, count: int) -> tuple[Calculation, Calculation]:
    plan, earlier = variant.plan, _sums(variant, count - 1)
    time = Quantity("t", _("the time of the new reading"), count * plan.interval, HOUR)
    error = Quantity("Y", _("the error that it shows"), variant.readings[count - 1], MICROVOLT)
    start = Quantity("a_0", _("the initial error"), plan.initial, MICROVOLT)
    before = _("the same sum before this reading")
    return (
        Calculation(
            f"S_{count}",
            _("the numerator, $\\sum t_i (Y_i - a_0)$"),
            Quantity(f"S_{count - 1}", before, earlier[0]) + time * (error - start),
            MICROVOLT_HOUR,
        ),
        Calculation(
            f"W_{count}",
            _("the denominator, $\\sum t_i^2$"),
            Quantity(f"W_{count - 1}", before, earlier[1]) + time**2,
            SQUARE_HOUR,
        ),
    )


def _rate_key(variant: Variant, count: int) -> NumberKey:
    plan, rate = variant.plan, significant(variant.stages[count - 1].rate, 12)
    (weighted, squares), time = _sums(variant, count), count * plan.interval
    with_start = _sums(replace(variant, plan=replace(plan, initial=0)), count)[0]
    mistakes = [
        Mistake(with_start / squares, Why.START_NOT_SUBTRACTED),
        Mistake((variant.readings[count - 1] - plan.initial) / time, Why.LAST_READING_ONLY),
        Mistake(rate * plan.interval, Why.NUMBERS_FOR_TIMES),
        Mistake((weighted + time * plan.initial) / squares, Why.START_NOT_SUBTRACTED),
        Mistake((weighted + 2 * time * plan.initial) / squares, Why.START_ADDED),
        Mistake(weighted / _square_of_sum(plan, count), Why.SQUARE_OF_SUM),
        Mistake(weighted / (squares - time**2 + time), Why.TIMES_NOT_SQUARED),
    ]
    if count > 1:
        earlier = _sums(variant, count - 1)
        stale = (earlier[0] / earlier[1], weighted / earlier[1], earlier[0] / squares)
        mistakes += [Mistake(value, Why.NEW_READING_LEFT_OUT) for value in stale]
    return NumberKey(rate, mistakes=mistakes).without_coinciding(PLAIN)


def _decision_key(variant: Variant, count: int) -> ChoiceKey:
    stage = variant.stages[count - 1]
    if stage.decision == Decision.CONTINUE:
        hasty = Decision.ACCEPT if stage.rate < variant.plan.middle else Decision.REJECT
        mistake = Mistake(hasty.value, Why.RATES_FOR_BOUNDS)
    else:
        opposite = Decision.ACCEPT if stage.decision == Decision.REJECT else Decision.REJECT
        mistake = Mistake(opposite.value, Why.SIDES_SWAPPED)
    return ChoiceKey(stage.decision.value, mistakes=[mistake])


def _verdict(stage: Stage) -> Text:
    text = {
        Decision.CONTINUE: _(
            "The estimate lies between the bounds, %(low)s and %(high)s µV/h, so the test goes on."
        ),
        Decision.ACCEPT: _(
            "The estimate is below the acceptance bound, %(low)s µV/h. The test stops, and the "
            "instrument is accepted as stable."
        ),
        Decision.REJECT: _(
            "The estimate is above the rejection bound, %(high)s µV/h. The test stops, and the "
            "instrument is rejected as unstable."
        ),
    }[stage.decision]
    low, high = (Number(bound, decimals=4) for bound in (stage.accept_below, stage.reject_above))
    return Text(text % {"low": low, "high": high})


def _handover(variant: Variant, count: int) -> list[Block]:
    """What the platform has done, if the student takes over from it at this reading."""
    if count == 1 or count != variant.first_by_hand:
        return []
    text = _(
        "The platform has begun the test. So far the estimate has stayed between the bounds, and "
        "you take over at reading %(number)s."
    )
    caption = _("Worked by the platform: t in hours, Y in µV, rates in µV/h")
    begun = replace(_journal(variant, count - 1), name="begun", caption=caption)
    return [Text(text % {"number": count}), begun]


def _new_reading(variant: Variant, count: int) -> Table:
    weighted, squares = _sums(variant, count - 1)
    low, high = _shown_bounds(variant.plan, count)
    figures = {
        _("Time of the reading t, h"): count * variant.plan.interval,
        _("Error Y, µV"): variant.readings[count - 1],
        _("Initial error a₀, µV"): variant.plan.initial,
        _("Σ t·(Y − a₀) before this reading"): weighted,
        _("Σ t² before this reading"): squares,
        _("Acceptance bound v₋"): low,
        _("Rejection bound v₊"): high,
    }
    return figures_table("reading", _("Reading %(number)s") % {"number": count}, figures)


def _journal(variant: Variant, count: int) -> Table:
    rows = [
        [
            Number(stage.readings_used * variant.plan.interval),
            Number(reading, decimals=1),
            *(Number(x, decimals=4) for x in (stage.accept_below, stage.rate, stage.reject_above)),
        ]
        for stage, reading in zip(variant.stages[:count], variant.readings, strict=False)
    ]
    caption = _("The readings so far: t in hours, Y in µV, rates in µV/h")
    return Table("journal", caption, ["t", "Y", "v₋", "v", "v₊"], rows)
