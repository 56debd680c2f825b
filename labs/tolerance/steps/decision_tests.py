"""The three tests of fit: the measure, the critical value and the decision of each."""

from dataclasses import dataclass, replace

from django.utils.translation import gettext as _
from scipy import special

from engine import goodness
from labs.kit import (
    ChoiceKey,
    Mistake,
    Number,
    Work,
)
from labs.tolerance.causes import ToleranceCause
from labs.tolerance.steps.decision_measures import Measures
from labs.tolerance.steps.monte_carlo import Histogram, MonteCarlo
from labs.tolerance.variant import Variant

_LEVEL = 0.05


@dataclass(frozen=True)
class FitTest:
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

    def key_at(self, measure: float) -> ChoiceKey:
        """The decision that a student's own measure calls for."""
        return replace(self, measure=Number(measure, 10)).key({})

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


def fit_tests(work: Work[Variant]) -> dict[str, FitTest]:
    """By field."""
    found = MonteCarlo().result(work)
    pearson, kolmogorov = found.pearson(Histogram().bins(work)), found.kolmogorov()
    if work.version == 1:
        chi_square, distance = Number(pearson.statistic, 4), Number(kolmogorov.statistic, 4)
    else:
        measures = Measures(work)
        chi_square, distance = measures.pearson()[-1].printed(), measures.kolmogorov().printed()
    textbook, corrected = kolmogorov_critical(sum(found.counts))
    return {
        "pearson": FitTest(
            _("Pearson"),
            chi_square,
            chi_square_critical(pearson.degrees_of_freedom),
            pearson.p_value,
        ),
        "kolmogorov": FitTest(_("Kolmogorov, textbook"), distance, textbook, kolmogorov.p_value),
        "corrected": FitTest(
            _("Kolmogorov, corrected"), distance, corrected, kolmogorov.corrected_p_value
        ),
    }


def kolmogorov_critical(trials: int) -> tuple[Number, Number]:
    """The textbook value, and the one that allows for a fitted law."""
    corrected = goodness.corrected_critical(_LEVEL, trials)
    return Number(float(special.kolmogi(_LEVEL)), 4), Number(corrected, 3)


def chi_square_critical(freedom: int) -> Number:
    return Number(float(special.chdtri(freedom, _LEVEL)), 4)
