"""The regression, whose coefficients of time the student finds."""

from dataclasses import replace
from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.degradation.causes import DegradationCause
from labs.degradation.shared.drift import Drift, drifts
from labs.degradation.shared.labels import quantities
from labs.degradation.shared.notation import exact, figure
from labs.degradation.shared.rounding import key_around, loss_of_sum
from labs.degradation.shared.study import KEPT_STUDIES, Study
from labs.degradation.steps.regression import GENERAL_FORM, fitted_model, regression_data
from labs.degradation.steps.sample import study_of
from labs.degradation.variant import Variant
from labs.kit import (
    Block,
    Cell,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    NumberField,
    NumberKey,
    Step,
    Table,
    Text,
    Work,
)

_FOURTH_DIGIT = 5e-4
"""The largest share of a number that rounding it to four digits loses."""


class Equations(Step[Variant]):
    id = "equations"
    title = gettext_lazy("Regression equations")
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        what = _(
            "Two equations are fitted by least squares to a table that has a row for each group at "
            "each time. The platform has found the coefficients of $m_0$ and $\\sigma_0$. Find "
            "those of time, $a_3$ and $b_3$: they say how the batch ages."
        )
        how = _(
            "In each row, the first two terms leave a remainder $e$ for time to explain. The sum "
            "$\\sum t\\,e$ is begun for you: add the one row that it lacks. The sum $\\sum t^2$ is "
            "complete. Keep the signs, and four significant digits or more."
        )
        last = _("For $b_3$, do the same with $\\sigma(t)$, $b_1$ and $b_2$.")
        study = study_of(work)
        return [
            Text(what),
            *GENERAL_FORM,
            Text(how),
            Formula(r"e = m(t) - a_1 m_0 - a_2 \sigma_0, \quad a_3 = \frac{\sum t\, e}{\sum t^2}"),
            Text(last),
            *_given_tables(study),
            replace(regression_data(study), name="all-rows", reference=True),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        example = _("A small number may be typed as -1.234e-5.")
        return {
            "a3": NumberField(_("Hourly change of the mean, a₃"), help_text=example),
            "b3": NumberField(_("Hourly change of the standard deviation, b₃")),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return dict(_keys(study_of(work)))

    def hints(self, work: Work[Variant]) -> list[Hint]:
        remainder, _whole, _coefficient = drifts(study_of(work))[0].lines()
        idea = _(
            "The remainder is how far a group has moved from where its start would put it. Plotted "
            "against time, the remainders lie about a line through zero, and the coefficient of "
            "time is that line's slope."
        )
        move = _("Begin with the mean's remainder in the missing row.")
        last = _(
            "Multiply the remainder by that row's $t$, add the product to the given sum in the "
            "column $m(t)$, and divide by $\\sum t^2$. Then repeat with the column $\\sigma(t)$."
        )
        return [Hint(idea, theory="regression"), Hint(move, [remainder.begun()]), Hint(last)]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        points = {}
        for drift in drifts(study_of(work)):
            (remainder, whole, _coefficient), loss = drift.lines(), _remainder_loss(drift)
            e, name = float(remainder), drift.letter
            near = [e + loss * share / 10 for share in range(-10, 11)]
            points[f"{name}_remainder"] = Checkpoint(remainder, _careless_remainders(drift), near)
            points[f"{name}_sum"] = Checkpoint(whole, _careless_sums(drift))
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        blocks: list[Block] = []
        for drift in drifts(study_of(work)):
            *working, found = drift.lines()
            blocks += [*working, replace(found, answers=(self.id, f"{drift.letter}3"))]
        return blocks

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*self.solution(work), *fitted_model(study_of(work))]


@lru_cache(KEPT_STUDIES)
def _keys(study: Study) -> dict[str, NumberKey]:
    return {f"{drift.letter}3": _key(drift) for drift in drifts(study)}


def _key(drift: Drift) -> NumberKey:
    remainder, _whole, found = map(float, drift.lines())
    time, squares = drift.last.time, float(drift.time_squares.rounded)
    terms = abs(float(drift.given_sum.rounded)) + 2 * abs(time * remainder)
    loss = (time * _remainder_loss(drift) + _FOURTH_DIGIT * terms) / squares
    mistakes = [Mistake(whole / squares, cause) for cause, whole in _careless_sums(drift).items()]
    mistakes.append(Mistake(remainder / time, DegradationCause.ONLY_ONE_ROW))
    return key_around(found, loss, mistakes)


def _remainder_loss(drift: Drift) -> float:
    row = drift.last
    return loss_of_sum((1, *drift.known), (row.value, row.start.mean, row.start.sd))


def _careless_remainders(drift: Drift) -> dict[DegradationCause, float]:
    remainder, row = float(drift.lines()[0]), drift.last
    return {
        DegradationCause.REMAINDER_SIGN: -remainder,
        DegradationCause.START_NOT_SUBTRACTED: row.value,
        DegradationCause.TERM_LEFT_OUT: remainder
        + min(drift.known[0] * row.start.mean, drift.known[1] * row.start.sd, key=abs),
    }


def _careless_sums(drift: Drift) -> dict[DegradationCause, float]:
    given, time = float(drift.given_sum.rounded), drift.last.time
    return {
        DegradationCause.LAST_ROW_LEFT_OUT: given,
        DegradationCause.ONLY_ONE_ROW: time * float(drift.lines()[0]),
        **{cause: given + time * e for cause, e in _careless_remainders(drift).items()},
    }


def _given_tables(study: Study) -> list[Block]:
    both, decimals = drifts(study), study.halves.fine_decimals
    row = both[0].last
    known: list[list[Cell]] = [
        ["a₁, b₁", *(exact(drift.known[0]) for drift in both)],
        ["a₂, b₂", *(exact(drift.known[1]) for drift in both)],
        [_("Σt·e so far"), *(drift.given_sum for drift in both)],
    ]
    missing: list[list[Cell]] = [
        ["m₀", figure(row.start.mean, decimals)],
        ["σ₀", figure(row.start.sd, decimals)],
        [_("t, h"), exact(row.time)],
        ["m(t)", figure(row.value, decimals)],
        ["σ(t)", figure(both[1].last.value, decimals)],
        [_("Σt² over all the rows"), both[0].time_squares],
    ]
    caption = _("The missing row (group %(group)s at the last time), and Σt²")
    columns = [_("Quantity"), "m(t)", "σ(t)"]
    return [
        Table("known", _("What is known of each equation"), columns, known),
        quantities("missing-row", caption % {"group": study.variant.group + 1}, missing),
    ]
