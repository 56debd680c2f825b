"""The two measures of disagreement, as far as the student works them out."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from labs.kit import Calculation, Cell, Checkpoint, Key, Number, NumberKey, Quantity, Table, Work
from labs.kit.expressions import sqrt, total
from labs.kit.units import COUNT, PLAIN
from labs.tolerance.causes import ToleranceCause
from labs.tolerance.steps.monte_carlo import Histogram, MonteCarlo
from labs.tolerance.variant import Variant

STEP = "decision"

_BY_HAND = 2
"""So many of Pearson's terms are left to the student: the largest, so that each one matters."""


@dataclass(frozen=True)
class _Bin:
    """``number`` counts the merged bins from the left."""

    number: int
    observed: int
    expected: Number

    @property
    def term(self) -> Calculation:
        index = f"_{{{self.number}}}"
        seen = Quantity("O" + index, _("the observed count"), self.observed, COUNT)
        expected = Quantity("E" + index, _("the expected count"), self.expected)
        meaning = _("the term of bin %(number)s") % {"number": self.number}
        return Calculation("u" + index, meaning, (seen - expected) ** 2 / expected)

    @property
    def wrong_terms(self) -> dict[ToleranceCause, float]:
        expected = float(self.expected.rounded)
        gap = self.observed - expected
        wrong = {
            ToleranceCause.GAP_NOT_SQUARED: gap / expected,
            ToleranceCause.GAP_NOT_DIVIDED: gap**2,
        }
        if self.observed:
            wrong[ToleranceCause.DIVIDED_BY_OBSERVED] = gap**2 / self.observed
        return wrong


class Measures:
    """Of one work's trials, at the number of bins that the student chose."""

    def __init__(self, work: Work[Variant]) -> None:
        found, self._bins = MonteCarlo().result(work), Histogram().bins(work)
        self._size, self._gap = sum(found.counts), Number(found.distance, 4)
        if work.version == 1:  # There the measure is given, and D is not rounded first.
            self._gap = Number(found.distance, 6)
        pearson = found.pearson(self._bins)
        counts = [*zip(pearson.observed, pearson.expected, strict=True)]
        terms = [(seen - expected) ** 2 / expected for seen, expected in counts]
        order = sorted(range(len(terms)), key=lambda j: -terms[j])
        self.merged = len(terms)
        self._rest = Number(sum(terms[j] for j in order[_BY_HAND:]), 4)
        self.by_hand = [
            _Bin(j + 1, counts[j][0], Number(counts[j][1], decimals=2))
            for j in sorted(order[:_BY_HAND])
        ]

    def tables(self) -> list[Table]:
        figures: list[list[Cell]] = [
            [_("Number of bins"), Number(self._bins)],
            [_("Bins after merging"), Number(self.merged)],
            [_("Sum U of the other bins' terms"), self._rest],
            [_("Number of trials"), Number(self._size)],
            [_("Kolmogorov's largest gap D"), self._gap],
        ]
        bins: list[list[Cell]] = [
            [str(one.number), Number(one.observed), one.expected] for one in self.by_hand
        ]
        columns = [_("Bin"), _("Observed, O"), _("Expected, E")]
        return [
            Table("bins", _("The two bins that stray most from the normal law"), columns, bins),
            Table("statistics", _("Data for the tests"), [_("Quantity"), _("Value")], figures),
        ]

    def pearson(self) -> list[Calculation]:
        """The terms, and last their sum."""
        terms = [one.term for one in self.by_hand]
        rest = Quantity("U", _("the sum of the other bins' terms"), self._rest)
        meaning = _("the measure of Pearson's test")
        whole = total([*terms, rest])
        return [*terms, Calculation(r"\chi^2", meaning, whole, answers=(STEP, "chi-square"))]

    def freedom(self) -> Calculation:
        bins = Quantity("r", _("the number of bins after merging"), self.merged, COUNT)
        meaning = _("the number of degrees of freedom")
        return Calculation(r"\nu", meaning, bins - 1 - 2, COUNT, answers=(STEP, "freedom"))

    def kolmogorov(self) -> Calculation:
        size = Quantity("N", _("the number of trials"), self._size)
        gap = Quantity("D", _("the largest gap between the two distribution functions"), self._gap)
        meaning = _("the measure of Kolmogorov's test")
        return Calculation(r"\sqrt{N}\, D", meaning, sqrt(size) * gap, answers=(STEP, "distance"))

    def wrong_freedoms(self) -> dict[ToleranceCause, int]:
        return {
            ToleranceCause.FITTED_NOT_COUNTED: self.merged - 1,
            ToleranceCause.BINS_BEFORE_MERGING: self._bins - 3,
        }

    def checkpoints(self) -> dict[str, Checkpoint]:
        return {
            f"term-{n}": Checkpoint(one.term, one.wrong_terms)
            for n, one in enumerate(self.by_hand, 1)
        }

    def keys(self) -> dict[str, Key]:
        whole, rest, gap = float(self.pearson()[-1]), self._rest.rounded, self._gap.rounded
        first, second = (one.wrong_terms for one in self.by_hand)
        sums = {ToleranceCause.OTHER_BINS_LEFT_OUT: whole - float(rest)}
        sums |= {c: float(rest) + first[c] + second[c] for c in first if c in second}
        distances = {
            ToleranceCause.GAP_ALONE: float(gap),
            ToleranceCause.ROOT_OF_TRIALS: float(gap) * self._size,
        }
        return {
            "chi-square": NumberKey.of(whole, PLAIN, sums),
            "freedom": NumberKey.of(float(self.freedom()), COUNT, self.wrong_freedoms()),
            "distance": NumberKey.of(float(self.kolmogorov()), PLAIN, distances),
        }
