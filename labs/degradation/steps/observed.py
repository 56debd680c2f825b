"""The share of the control sample that really met the norm."""

from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.degradation import share_within
from labs.degradation.causes import DegradationCause
from labs.degradation.shared.labels import conditions, readings
from labs.degradation.shared.notation import figure, hours, norm_in_words
from labs.degradation.shared.study import KEPT_STUDIES, Study
from labs.degradation.steps.sample import study_of
from labs.degradation.variant import Variant
from labs.kit import (
    Block,
    Calculation,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Text,
    Work,
    significant,
)
from labs.kit.units import PROBABILITY


class Observed(Step[Variant]):
    id = "observed"
    title = gettext_lazy("The observed probability")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [conditions(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        study, sections = study_of(work), (0, work.variant.section)
        text = _(
            "The control sample has now been tested too. Of its $r$ parts, count the $r_1$ that "
            "meet the norm at $t$ = %(time)s, and find the observed probability $P^*$. A part "
            "whose reading equals a limit still meets the norm. The table's filter will count for "
            "you."
        )
        caption = _("The control sample: open it to filter and count")
        return [
            Text(text % {"time": hours(work.variant.time)}),
            Formula(r"P^* = \frac{r_1}{r}"),
            readings(study, "counted", caption, study.halves.control, sections),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        label = _("Observed probability P* at %(time)s") % {"time": hours(work.variant.time)}
        return {"observed": NumberField(label, PROBABILITY)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"observed": _key(study_of(work))}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        study, variant = study_of(work), work.variant
        idea = _(
            "The equations and the table of $\\Phi$ play no part here. The observed probability is "
            "simply the share of the control parts whose measured values are within the norm."
        )
        move = _(
            "Look only at the column “%(time)s”, and hold each reading against the norm %(norm)s. "
            "To be quicker, open “Filter and count” above the table, and enter the limit beside "
            "≥ or ≤ for that column. Divide the number of rows left by $r$ = %(size)s."
        )
        reading = study.readings(variant.section)[0]
        first = (
            _("Part 1, for instance, reads %(value)s, so it is counted.")
            if share_within([reading], variant.norm)
            else _("Part 1, for instance, reads %(value)s, so it is not counted.")
        )
        words = {
            "time": hours(variant.time),
            "norm": norm_in_words(variant.norm),
            "size": len(study.halves.control),
            "value": figure(reading, study.halves.decimals),
        }
        return [Hint(idea, theory="check"), Hint(f"{move} {first}" % words)]

    def solution(self, work: Work[Variant]) -> list[Block]:
        study = study_of(work)
        count, size = _count(study), len(study.halves.control)
        text = _("At $t$ = %(time)s the norm %(norm)s is met by %(count)s of the %(size)s parts.")
        words = {"time": hours(work.variant.time), "norm": norm_in_words(work.variant.norm)}
        good = Quantity("r_1", _("the number of parts within the norm"), count)
        whole = Quantity("r", _("the size of the control sample"), size)
        meaning, box = _("the observed probability"), (self.id, "observed")
        return [
            Text(text % (words | {"count": count, "size": size})),
            Calculation("P^*", meaning, good / whole, PROBABILITY, answers=box),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        study, caption = study_of(work), _("All readings of the control sample")
        sections = range(len(work.variant.times))
        return [
            *self.solution(work),
            readings(study, "control", caption, study.halves.control, sections),
        ]


def _count(study: Study) -> int:
    return round(study.comparisons[study.variant.section - 1].observed * len(study.halves.control))


@lru_cache(KEPT_STUDIES)
def _key(study: Study) -> NumberKey:
    variant = study.variant
    values = study.readings(variant.section)
    value = share_within(values, variant.norm)
    at_limits = sum(y in variant.norm for y in values) / len(values)
    mistakes = [
        Mistake(1 - value, DegradationCause.OUTSIDE_NORM),
        Mistake(value - at_limits, DegradationCause.LIMIT_LEFT_OUT),
        Mistake(share_within(study.readings(0), variant.norm), DegradationCause.INITIAL_COLUMN),
        Mistake(value * len(values) / variant.parts, DegradationCause.WHOLE_BATCH),
        Mistake(_count(study), DegradationCause.COUNT_FOR_SHARE),
    ]
    return NumberKey(value, [significant(value, 4)], mistakes).without_coinciding(PROBABILITY)
