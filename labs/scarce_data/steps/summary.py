"""The results together, and the student's conclusions."""

from decimal import Decimal

from django.utils.translation import gettext as _

from engine import quality
from labs.kit import (
    Block,
    Cell,
    Conclusions,
    Number,
    Words,
    Work,
)
from labs.scarce_data.shared import voltmeters
from labs.scarce_data.shared.tables import quantities
from labs.scarce_data.steps.blend import Blending
from labs.scarce_data.steps.factors import Factors
from labs.scarce_data.steps.fracture import Fracture
from labs.scarce_data.steps.mixture import Mixture
from labs.scarce_data.steps.quantile import Quantile
from labs.scarce_data.steps.score import Score
from labs.scarce_data.steps.structure import Structure
from labs.scarce_data.steps.trust import best_trust
from labs.scarce_data.variant import Variant


class Summary(Conclusions[Variant]):
    def questions(self, work: Work[Variant]) -> list[Words]:
        variant, specimen = work.variant, Structure().result(work)
        scores, index = voltmeters.quality_scores(variant.voltmeters), variant.scored - 1
        figures = {
            "weight": Number(variant.blend.weight),
            "best": best_trust(work),
            "number": variant.scored,
            "by_score": Number(quality.ranks(scores).tolist()[index]),
            "by_factor": Number(quality.ranks(Factors().result(work).factor).tolist()[index]),
            "weakest": Number(specimen.weakest, decimals=2),
            "mean": Number(specimen.mean_straight, decimals=2),
        }
        questions = (
            _(
                "You trusted the prior with ω = %(weight)s, and for the wrong prior the best trust "
                "is %(best)s. What ω would you take if you did not know whether the prior is "
                "right, and why?"
            ),
            _(
                "Voltmeter No. %(number)s has the rank %(by_score)s by the score K, and "
                "%(by_factor)s by the first factor. Which of its indicators would you improve "
                "first, and why?"
            ),
            _(
                "In your simulated structure the weakest path has %(weakest)s times the barrier "
                "of the matrix alone, and a straight crack %(mean)s times on average. Which would "
                "you design the spring by, and why can its modulus be averaged when its strength "
                "cannot?"
            ),
        )
        return [question % figures for question in questions]

    def task(self, work: Work[Variant]) -> list[Block]:
        results = {
            _("Mean drift m, mV"): (Blending(), "mean"),
            _("Quantile of the drift, mV"): (Quantile(), "quantile"),
            _("Quality score K"): (Score(), "score"),
            _("Modulus at equal strain, GPa"): (Mixture(), "upper"),
            _("Modulus at equal stress, GPa"): (Mixture(), "lower"),
            _("Barrier U of the weakest path, meV"): (Fracture(), "barrier"),
        }
        rows: list[list[Cell]] = [
            [name, Number(Decimal(step.keys(work)[field].answer()), 4)]
            for name, (step, field) in results.items()
        ]
        return [quantities("summary", _("The results together"), rows)]
