"""The tests of fit: whether the simulated output follows the normal law."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from scipy import special

from engine import goodness
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    Quantity,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.expressions import sqrt
from labs.kit.units import COUNT
from labs.tolerance.causes import ToleranceCause
from labs.tolerance.steps.monte_carlo import Histogram, MonteCarlo, statistics_table
from labs.tolerance.variant import Variant

_LEVEL = 0.05


@dataclass(frozen=True)
class _Test:
    """It is decided by the figures as the page shows them."""

    name: str
    measure: Number
    critical: Number
    p_value: float

    @property
    def decision(self) -> str:
        return self.decision_at(self.critical)

    def decision_at(self, critical: Number) -> str:
        return "reject" if self.measure.rounded > critical.rounded else "accept"

    def key(self, wrong_values: dict[ToleranceCause, Number]) -> ChoiceKey:
        """A wrong choice is put down to the first of the wrong critical values that leads to it."""
        if self.measure.rounded == self.critical.rounded:
            return ChoiceKey("accept", ["reject"])
        other = "accept" if self.decision == "reject" else "reject"
        causes = (
            cause for cause, value in wrong_values.items() if self.decision_at(value) == other
        )
        return ChoiceKey(
            self.decision, (), [Mistake(other, next(causes, ToleranceCause.COMPARISON))]
        )

    def in_words(self) -> str:
        if self.decision == "reject":
            text = _(
                "%(test)s: the measure %(measure)s exceeds %(critical)s, so the normal law is "
                "rejected."
            )
        else:
            text = _(
                "%(test)s: the measure %(measure)s does not exceed %(critical)s, so the normal "
                "law is accepted."
            )
        return text % {"test": self.name, "measure": self.measure, "critical": self.critical}


class Decision(Step[Variant]):
    id = "decision"
    title = gettext_lazy("Is the output normal?")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [statistics_table(MonteCarlo().result(work), Histogram().bins(work))]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Decide by each test whether the output follows the normal law. A test rejects the law "
            "if its measure exceeds the critical value. Pearson's degrees of freedom are the bins "
            "after merging, less one, less the two fitted parameters. Kolmogorov's textbook value "
            "supposes a law known in advance, and the corrected one allows for the fitting."
        )
        merged, name = _merged_bins(work), _("χ², degrees of freedom: %(count)s")
        rows: list[list[Cell]] = [
            [name % {"count": freedom}, _chi_square_critical(freedom)]
            for freedom in range(max(merged - 4, 1), merged + 1)
        ]
        _pearson, *others = _tests(work).values()
        rows += [[test.name, test.critical] for test in others]
        caption = _("Critical values at the 5 % level")
        return [Text(text), Table("critical", caption, [_("Test"), _("Value")], rows)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        choices = {"accept": _("Accept the normal law"), "reject": _("Reject the normal law")}
        return {name: ChoiceField(test.name, choices) for name, test in _tests(work).items()}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        pearson, textbook, corrected = _tests(work).values()
        wrong_rows = {cause: _chi_square_critical(n) for cause, n in _wrong_freedoms(work).items()}
        return {
            "pearson": pearson.key(wrong_rows),
            "kolmogorov": textbook.key({ToleranceCause.OTHER_CRITICAL_VALUE: corrected.critical}),
            "corrected": corrected.key({ToleranceCause.OTHER_CRITICAL_VALUE: textbook.critical}),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Even a truly normal sample strays a little from its law. The critical value is the "
            "disagreement that chance alone exceeds in only 5 samples out of 100. Anything larger "
            "is taken as evidence against the law."
        )
        move = _(
            "Kolmogorov's measure, %(kolmogorov)s, is compared twice, with each of the last two "
            "rows of the table. For Pearson's, %(pearson)s, you must first find the right row."
        )
        measures = {name: test.measure for name, test in _tests(work).items()}
        return [Hint(idea, theory="fit"), Hint(move % measures, [_freedom(work).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        wrong, critical = _wrong_freedoms(work), _tests(work)["pearson"].critical
        return {
            "freedom": Checkpoint(_freedom(work), wrong),
            "critical": Checkpoint(
                Quantity(r"\chi^2_{0.05}", _("Pearson's critical value"), critical),
                {cause: float(_chi_square_critical(n).rounded) for cause, n in wrong.items()},
            ),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        found, (pearson, *others) = MonteCarlo().result(work), _tests(work).values()
        size = Quantity("N", _("the number of trials"), sum(found.counts))
        gap = Quantity(
            "D", _("the largest gap between the two distribution functions"), found.distance
        )
        measure = Calculation(
            r"\sqrt{N}\, D", _("the measure of Kolmogorov's test"), sqrt(size) * gap
        )
        verdicts = [Text(test.in_words()) for test in others]
        return [_freedom(work), Text(pearson.in_words()), measure, *verdicts]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        rows: list[list[Cell]] = [
            [test.name, test.measure, Number(test.p_value, 2)] for test in _tests(work).values()
        ]
        caption = _("The probability p that chance alone gives such a measure or a larger one")
        return [*self.solution(work), Table("tests", caption, [_("Test"), _("Measure"), "p"], rows)]


def _tests(work: Work[Variant]) -> dict[str, _Test]:
    """By field."""
    found = MonteCarlo().result(work)
    pearson, kolmogorov = found.pearson(Histogram().bins(work)), found.kolmogorov()
    distance = Number(kolmogorov.statistic, 4)
    textbook, corrected = kolmogorov_critical(sum(found.counts))
    return {
        "pearson": _Test(
            _("Pearson"),
            Number(pearson.statistic, 4),
            _chi_square_critical(pearson.degrees_of_freedom),
            pearson.p_value,
        ),
        "kolmogorov": _Test(_("Kolmogorov, textbook"), distance, textbook, kolmogorov.p_value),
        "corrected": _Test(
            _("Kolmogorov, corrected"), distance, corrected, kolmogorov.corrected_p_value
        ),
    }


def kolmogorov_critical(trials: int) -> tuple[Number, Number]:
    """The textbook value, and the one that allows for a fitted law."""
    corrected = goodness.corrected_critical(_LEVEL, trials)
    return Number(float(special.kolmogi(_LEVEL)), 4), Number(corrected, 3)


def _chi_square_critical(freedom: int) -> Number:
    return Number(float(special.chdtri(freedom, _LEVEL)), 4)


def _merged_bins(work: Work[Variant]) -> int:
    return len(MonteCarlo().result(work).pearson(Histogram().bins(work)).observed)


def _freedom(work: Work[Variant]) -> Calculation:
    bins = Quantity("r", _("the number of bins after merging"), _merged_bins(work), COUNT)
    return Calculation(r"\nu", _("the number of degrees of freedom"), bins - 1 - 2, COUNT)


def _wrong_freedoms(work: Work[Variant]) -> dict[ToleranceCause, int]:
    return {
        ToleranceCause.FITTED_NOT_COUNTED: _merged_bins(work) - 1,
        ToleranceCause.BINS_BEFORE_MERGING: Histogram().bins(work) - 3,
    }
