"""The lab's steps: a module for each of its three parts, with the blocks that they show."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import Block, Cell, Conclusions, Number, Step, Table, Work
from labs.scarce_data import keys
from labs.scarce_data.steps import material, quality, sample
from labs.scarce_data.variant import Variant


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "When does a prior help, and how far would you trust yours? Which indicators decide a "
        "voltmeter's quality? How large a piece of your material is representative, and why is "
        "its strength not an average?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        upper, lower = keys.moduli(variant.material)
        found = {
            _("Mean drift m, mV"): keys.blended_mean(variant),
            _("Quantile of the drift, mV"): keys.quantile(variant),
            _("Quality score K"): keys.score(variant),
            _("Modulus at equal strain, GPa"): upper,
            _("Modulus at equal stress, GPa"): lower,
            _("Barrier U of the weakest path, meV"): keys.barrier(variant),
        }
        rows: list[list[Cell]] = [[name, Number(key.value, 4)] for name, key in found.items()]
        return [Table("summary", _("The results together"), [_("Quantity"), _("Value")], rows)]


STEPS: tuple[Step[Variant], ...] = (
    sample.Blending(),
    sample.Quantile(),
    sample.Priors(),
    quality.Factors(),
    quality.Score(),
    material.Mixture(),
    material.Fracture(),
    material.Structure(),
    Summary(),
)
