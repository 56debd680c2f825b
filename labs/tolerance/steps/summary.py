"""The hand calculation, the moments and Monte Carlo side by side, and the conclusions."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import Block, Cell, Conclusions, Number, Table, Work, probability
from labs.tolerance.shared import model
from labs.tolerance.steps.design import final_design
from labs.tolerance.steps.gain import Gain
from labs.tolerance.steps.monte_carlo import MonteCarlo
from labs.tolerance.steps.probabilities import Probabilities
from labs.tolerance.steps.spread import Spread
from labs.tolerance.variant import Variant


class Summary(Conclusions[Variant]):
    title = gettext_lazy("Comparison and conclusions")
    prompt = gettext_lazy(
        "Which changes did most, and why? Do the moments and Monte Carlo agree? Which kind of "
        "failure now prevails? What do the tests of fit say of the method of moments?"
    )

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
