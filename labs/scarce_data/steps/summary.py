"""The results together, and the student's conclusions."""

from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Cell,
    Conclusions,
    Number,
    Work,
)
from labs.scarce_data.shared.tables import quantities
from labs.scarce_data.steps.blend import Blending
from labs.scarce_data.steps.fracture import Fracture
from labs.scarce_data.steps.mixture import Mixture
from labs.scarce_data.steps.quantile import Quantile
from labs.scarce_data.steps.score import Score
from labs.scarce_data.variant import Variant


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "When does a prior help, and how far would you trust yours? Which indicators decide a "
        "voltmeter's quality? How large a piece of your material is representative, and why is "
        "its strength not an average?"
    )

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
