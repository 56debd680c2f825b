"""Reading the run: what a listing that stops early would have told of the reliability."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.enumeration.causes import EnumerationCause
from labs.enumeration.steps.totals import AllStates
from labs.enumeration.variant import Variant
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Field,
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
from labs.kit.units import PROBABILITY

_LAST_ROW = 3
"""The table's last row holds the states with this many failed devices or more."""


class Bounds(Step[Variant]):
    id = "bounds"
    title = gettext_lazy("If the listing had stopped early")
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A large system has too many states to test them all. Suppose that only the states "
            "with no failed device or with one had been tested here, and that nobody knew whether "
            "the system works in the others. What reliability could then be guaranteed? By how "
            "much, at most, could the true one exceed it?"
        )
        return [Text(text), *_results(work)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "lower": NumberField(_("Guaranteed reliability"), PROBABILITY),
            "margin": NumberField(_("The most by which R could exceed it"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        lower, margin = map(float, _lines(work.variant))
        found, (none, one, *_rest) = AllStates().result(work), _sums(work.variant)
        of_lower = {
            EnumerationCause.FAILED_STATES_ADDED: 1 - margin,
            EnumerationCause.FIRST_ROW_LEFT_OUT: one[0],
            EnumerationCause.SECOND_ROW_LEFT_OUT: none[0],
            EnumerationCause.UNTESTED_USED: found.reliability,
            EnumerationCause.UPPER_BOUND: lower + margin,
        }
        of_margin = {
            EnumerationCause.KNOWN_FAILURES_KEPT: 1 - lower,
            EnumerationCause.UNTESTED_USED: found.reliability - lower,
            EnumerationCause.UPPER_BOUND: lower + margin,
        }
        return {
            "lower": NumberKey.of(lower, PROBABILITY, of_lower),
            "margin": NumberKey.of(margin, PROBABILITY, of_margin),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Think of the two extremes. At worst the system has failed in every state that was "
            "not tested, and at best it works in all of them. How far apart are the two results?"
        )
        move = _(
            "Only the first two rows of the table were tested. Begin with the state in which "
            "nothing has failed: its probability is %(first)s. Which other cell of these rows is "
            "sure to count towards $R$?"
        )
        move %= {"first": _printed(work.variant)[0][0]}
        return [Hint(idea, theory="bounds"), Hint(move)]

    def solution(self, work: Work[Variant]) -> list[Block]:
        lower, margin = _lines(work.variant)
        worst = _("At worst the system works only in the tested states that were found working.")
        best = _("At best it also works in all the untested ones, which have the rest of 1.")
        truth = _("The full listing gave $R = %(value)s$, which is within these bounds.")
        truth %= {"value": probability(AllStates().result(work).reliability).tex}
        return [Text(worst), lower, Text(best), margin, Text(truth)]


def _results(work: Work[Variant]) -> list[Block]:
    names = [*map(str, range(_LAST_ROW)), f"≥\u00a0{_LAST_ROW}"]
    rows: list[list[Cell]] = [
        [name, *sums] for name, sums in zip(names, _printed(work.variant), strict=True)
    ]
    columns = [_("Failures"), _("System is working"), _("System is down")]
    caption = _("The states' probabilities, summed by the number of failed devices")
    return [Table("sums", caption, columns, rows)]


def _sums(variant: Variant) -> list[list[float]]:
    """For each number of failed devices, the sums over the working states and the failed ones."""
    table, sums = variant.table, [[0.0, 0.0] for _row in range(_LAST_ROW + 1)]
    for state, works, h in zip(table.states, table.works, table.probability, strict=True):
        sums[min(state.count("0"), _LAST_ROW)][0 if works else 1] += float(h)
    return sums


def _printed(variant: Variant) -> list[list[Number]]:
    """With places enough for four digits of either answer, though one is a difference from 1."""
    none, one, *rest = sums = _sums(variant)
    least = min(none[0] + one[0], sum(map(sum, rest)))
    places = 3 - math.floor(math.log10(least))
    return [[Number(h, decimals=places if h else 0) for h in row] for row in sums]


def _lines(variant: Variant) -> tuple[Calculation, Calculation]:
    """The guaranteed reliability, and the probability of the untested states."""
    (none, _zero), (working, failed), *_rest = _sums(variant)
    w0 = Quantity("W_0", _("the probability that no device has failed"), none, PROBABILITY)
    w1 = Quantity("W_1", _("the sum over working states with one failure"), working, PROBABILITY)
    f1 = Quantity("F_1", _("the sum over failed states with one failure"), failed, PROBABILITY)
    lower = Calculation(
        r"R_{\min}",
        _("the guaranteed reliability"),
        w0 + w1,
        PROBABILITY,
        answers=(Bounds.id, "lower"),
    )
    margin = Calculation(
        r"\Delta",
        _("the probability of the untested states"),
        1 - lower - f1,
        PROBABILITY,
        answers=(Bounds.id, "margin"),
    )
    return lower, margin
