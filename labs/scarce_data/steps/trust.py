"""A reading of the trial of priors: how far a wrong one should be trusted."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Text,
    Work,
)
from labs.kit.units import PLAIN
from labs.scarce_data.causes import ScarceDataCause as Why
from labs.scarce_data.shared.tables import quantities
from labs.scarce_data.steps.priors import Priors
from labs.scarce_data.variant import Variant


class BestTrust(Step[Variant]):
    id = "trust"
    title = gettext_lazy("How far to trust a wrong prior")
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The blend takes the share $1 - \\omega$ of the sample's random error, and the share "
            "$\\omega$ of the prior's steady one. Their squares add, so the two ends of your curve "
            "fix all of it. Find the trust $\\omega^*$ at which the error $d$ is least, and that "
            "least error."
        )
        return [
            Text(text),
            Formula(r"d(\omega) = \left(1 - \omega\right)^2 d_s + \omega^2 d_a"),
            *_results(work),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "trust": NumberField(_("Best trust ω* in the wrong prior")),
            "error": NumberField(_("Error d at that trust")),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        ends = _ends(work)
        (of_sample, of_prior), (best, least) = map(float, ends), map(float, best_lines(*ends))
        wrong_trusts = {
            Why.WEIGHTS_SWAPPED: 1 - best,
            Why.SUM_OF_ERRORS: of_sample / of_prior,
            Why.ALREADY_SQUARED: of_sample**2 / (of_sample**2 + of_prior**2),
            Why.ROOTS_TAKEN: 1 / (1 + math.sqrt(of_prior / of_sample)),
        }
        wrong_errors = {
            Why.WEIGHTS_NOT_SQUARED: (1 - best) * of_sample + best * of_prior,
            Why.STEADY_ERROR_LEFT_OUT: (1 - best) ** 2 * of_sample,
            Why.WEIGHTS_SWAPPED: best**2 * of_sample + (1 - best) ** 2 * of_prior,
        }
        return {
            "trust": NumberKey.of(best, PLAIN, wrong_trusts),
            "error": NumberKey.of(least, PLAIN, wrong_errors),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The curve is a parabola, and its lowest point is where the derivative is zero. The "
            "chart is too coarse to read it from, but use it as a check: the worse the prior, the "
            "nearer to 0 that point lies."
        )
        move = _("Set the derivative to zero, and solve this equation for $\\omega$.")
        of_sample, of_prior = (end.printed().tex for end in _ends(work))
        equation = rf"-2 (1 - \omega) \cdot {of_sample} + 2 \omega \cdot {of_prior} = 0"
        return [Hint(idea, theory="trust"), Hint(move, [Formula(equation)])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        of_sample, of_prior = _ends(work)
        both = Calculation("d_s + d_a", _("the sum of the two errors"), of_sample + of_prior)
        squares = float(of_sample) ** 2 + float(of_prior) ** 2
        return {"sum": Checkpoint(both, {Why.ALREADY_SQUARED: squares})}

    def solution(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The derivative is zero where $(1 - \\omega) d_s = \\omega d_a$. So the larger the "
            "sample's own error, the more the prior should be trusted."
        )
        return [Text(text), *best_lines(*_ends(work))]


def _results(work: Work[Variant]) -> list[Block]:
    of_sample, of_prior = _ends(work)
    rows: list[list[Cell]] = [
        [_("Error dₛ of the sample alone, at ω = 0"), of_sample.printed()],
        [_("Error dₐ of the wrong prior alone, at ω = 1"), of_prior.printed()],
    ]
    return [quantities("ends", _("The ends of the wrong prior's curve, d = D/D₀"), rows)]


def errors(of_sample: float, of_prior: float) -> tuple[Quantity, Quantity]:
    return (
        Quantity("d_s", _("the error of the sample alone"), Number(of_sample, 4)),
        Quantity("d_a", _("the error of the prior alone"), Number(of_prior, 4)),
    )


def best_lines(of_sample: Quantity, of_prior: Quantity) -> tuple[Calculation, Calculation]:
    """The best trust, and the error that it gives."""
    best = Calculation(
        r"\omega^*",
        _("the best trust in the prior"),
        of_sample / (of_sample + of_prior),
        answers=(BestTrust.id, "trust"),
    )
    least = (1 - best) ** 2 * of_sample + best**2 * of_prior
    return best, Calculation("d", _("the least error"), least, answers=(BestTrust.id, "error"))


def best_trust(work: Work[Variant]) -> Number:
    return best_lines(*_ends(work))[0].printed()


def _ends(work: Work[Variant]) -> tuple[Quantity, Quantity]:
    curve = Priors().result(work).wrong
    return errors(curve[0], curve[-1])
