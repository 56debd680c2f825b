"""What the method of moments expects of the trials, set against what they gave."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Calculation,
    Cell,
    Field,
    Formula,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    Text,
    Work,
    probability,
)
from labs.kit.expressions import sqrt
from labs.kit.units import COUNT, PLAIN, PROBABILITY
from labs.tolerance.causes import ToleranceCause
from labs.tolerance.shared import model
from labs.tolerance.steps.design import final_design
from labs.tolerance.steps.monte_carlo import MonteCarlo
from labs.tolerance.variant import Variant

_FEWEST_EXPECTED = 5
"""Below this, a count is too far from normal for the rule of two standard deviations."""


class Agreement(Step[Variant]):
    id = "agreement"
    title = gettext_lazy("Moments against trials")
    hand = True
    since = 2

    def _data(self, work: Work[Variant]) -> Table:
        gradual, sudden, either = _chances(work)
        rows: list[list[Cell]] = [
            [_("Probability of gradual failure"), gradual],
            [_("Probability of sudden failure"), sudden],
            [_("Probability of failure"), either],
            [_("Number of trials"), Number(_runs(work))],
            [_("Outside the limits"), Number(MonteCarlo().result(work).outside)],
        ]
        caption = _("The final design by the method of moments, and its trials")
        return Table("agreement", caption, [_("Quantity"), _("Value")], rows)

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Do the trials bear out the method of moments? Of its three probabilities, take as "
            "$q$ the one that the $N$ trials check. Find the number $M$ of trials that it expects "
            "outside the limits, and the standard deviation $\\sigma_M$ by which chance scatters "
            "that count. Do not round them to whole numbers."
        )
        return [
            Text(text),
            Formula(r"M = N q, \quad \sigma_M = \sqrt{M (1 - q)}"),
            self._data(work),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "expected": NumberField(_("Expected count M")),
            "scatter": NumberField(_("Standard deviation of the count")),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        runs, (gradual, *others) = _runs(work), (float(q.rounded) for q in _chances(work))
        expected, scatter = map(float, _lines(work))
        causes = (ToleranceCause.SUDDEN_IN_TRIALS, ToleranceCause.EITHER_IN_TRIALS)
        counts = {cause: runs * q for cause, q in zip(causes, others, strict=True)}
        scatters = {cause: (n * (1 - n / runs)) ** 0.5 for cause, n in counts.items()}
        counts[ToleranceCause.TRIALS_INSIDE] = runs * (1 - gradual)
        scatters[ToleranceCause.VARIANCE_OF_COUNT] = scatter**2
        return {
            "expected": NumberKey.of(expected, PLAIN, counts),
            "scatter": NumberKey.of(scatter, PLAIN, scatters),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Think what happens in a trial. The parameters are drawn and the output is worked out, "
            "but no part ever breaks. Which kind of failure can a trial show?"
        )
        move = _(
            "Each of your %(runs)s trials ends outside the limits with the same probability, that "
            "of the output leaving its band while every part works. Multiply the two, and put the "
            "product under the root."
        )
        return [
            Hint(idea, theory="monte-carlo"),
            Hint(move % {"runs": Number(_runs(work))}, [expected_outside(work).begun()]),
        ]

    def solution(self, work: Work[Variant]) -> list[Block]:
        reason = _("No part breaks in a trial, so the trials check only gradual failures.")
        return [Text(reason), *_lines(work)]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        (expected, scatter), seen = map(float, _lines(work)), MonteCarlo().result(work).outside
        if expected < _FEWEST_EXPECTED:
            text = _(
                "The count in the trials is %(seen)s. Fewer than five were expected, so it would "
                "take more trials to check so small a probability."
            )
        elif abs(seen - expected) <= 2 * scatter:
            text = _(
                "The count in the trials is %(seen)s. It is within $2\\sigma_M$ of $M$, so chance "
                "can explain the difference."
            )
        else:
            text = _(
                "The count in the trials is %(seen)s. It is more than $2\\sigma_M$ from $M$, which "
                "chance alone brings about in some 5 runs out of 100."
            )
        return [*self.solution(work), Text(text % {"seen": Number(seen)})]


def expected_outside(work: Work[Variant]) -> Calculation:
    return _lines(work)[0]


def _runs(work: Work[Variant]) -> int:
    return MonteCarlo().result(work).runs


def _chances(work: Work[Variant]) -> list[Number]:
    """Of a gradual failure, a sudden one, and either. One too small to be typed counts as 0."""
    found = model.analyse(work.variant.brief, final_design(work))
    chances = (found.moments.failure_probability, found.sudden, found.failure)
    return [probability(round(chance, 200)) for chance in chances]


def _lines(work: Work[Variant]) -> tuple[Calculation, Calculation]:
    runs = Quantity("N", _("the number of trials"), _runs(work), COUNT)
    chance = Quantity(
        "q", _("the probability of a gradual failure"), _chances(work)[0], PROBABILITY
    )
    expected = Calculation(
        "M",
        _("the expected number of trials outside the limits"),
        runs * chance,
        answers=(Agreement.id, "expected"),
    )
    scatter = Calculation(
        r"\sigma_M",
        _("the standard deviation of that number"),
        sqrt(expected * (1 - chance)),
        answers=(Agreement.id, "scatter"),
    )
    return expected, scatter
