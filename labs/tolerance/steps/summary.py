"""The hand calculation, the moments and Monte Carlo side by side, and the conclusions."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import Block, Cell, Conclusions, Number, Table, Words, Work, probability
from labs.tolerance.shared import model
from labs.tolerance.steps.agreement import expected_outside
from labs.tolerance.steps.decision_tests import fit_tests
from labs.tolerance.steps.design import final_design
from labs.tolerance.steps.gain import Gain
from labs.tolerance.steps.monte_carlo import MonteCarlo
from labs.tolerance.steps.probabilities import Probabilities
from labs.tolerance.steps.spread import Spread
from labs.tolerance.variant import Variant


class Summary(Conclusions[Variant]):
    title = gettext_lazy("Comparison and conclusions")

    def questions(self, work: Work[Variant]) -> list[Words]:
        brief, design, found = work.variant.brief, final_design(work), MonteCarlo().result(work)
        first, last = (model.analyse(brief, made) for made in (brief.start, design))
        changes = _(
            "The redesign took the probability of failure from %(first)s to %(last)s. Which change "
            "did most, and why?"
        ) % {"first": probability(first.failure), "last": probability(last.failure)}
        further = _(
            "In the final design a gradual failure has the probability %(gradual)s, and a sudden "
            "one %(sudden)s. What would you pay for next, and what would be money wasted?"
        ) % {
            "gradual": probability(last.moments.failure_probability),
            "sudden": probability(last.sudden),
        }
        methods = _(
            "The method of moments expected %(expected)s of the %(runs)s trials outside the "
            "limits, and the count was %(seen)s. Pearson's χ² is %(measure)s, against a critical "
            "value of %(critical)s. How far would you trust the moments for this circuit, and why?"
        ) % {
            "expected": expected_outside(work).printed(),
            "runs": Number(found.runs),
            "seen": Number(found.outside),
            "measure": (pearson := fit_tests(work)["pearson"]).measure,
            "critical": pearson.critical,
        }
        return [changes, further, methods]

    def task(self, work: Work[Variant]) -> list[Block]:
        brief, found = work.variant.brief, MonteCarlo().result(work)
        first, last = (model.analyse(brief, design) for design in (brief.start, final_design(work)))
        before = {
            _("By hand, without drift"): self._by_hand(work),
            _("With drift"): _by_moments(first),
        }
        after = {
            _("Method of moments"): _by_moments(last),
            _("Monte Carlo"): _column(found.mean, found.sd, found.inside / found.runs, last),
        }
        return [
            _comparison("first-design", _("The first design"), before),
            _comparison("comparison", _("The final design"), after),
        ]

    def _by_hand(self, work: Work[Variant]) -> list[Cell]:
        places = [(Gain.id, "gain"), (Spread.id, "sd")]
        places += [(Probabilities.id, name) for name in ("gradual", "sudden", "total")]
        return [
            Number(float(work.answers[step][name]), 4, probability=step == Probabilities.id)
            if step in work.answers
            else "—"
            for step, name in places
        ]


def _column(mean: float, sd: float, gradual: float, found: model.Analysis) -> list[Cell]:
    chances = (gradual, 1 - found.sudden, gradual * (1 - found.sudden))
    return [Number(mean, 4), Number(sd, 4), *map(probability, chances)]


def _by_moments(found: model.Analysis) -> list[Cell]:
    return _column(found.moments.mean, found.moments.sd, found.moments.probability, found)


def _comparison(name: str, caption: str, columns: dict[str, list[Cell]]) -> Table:
    labels = (
        _("Mean output"),
        _("Spread σ"),
        _("No gradual failure, P₁"),
        _("No sudden failure, P₂"),
        _("No failure, P"),
    )
    rows = list(zip(labels, *columns.values(), strict=True))
    return Table(name, caption, [_("Quantity"), *columns], rows)
