"""How much a right prior helps and a wrong one harms, by simulation."""

from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress, part_of
from engine.small_samples import Blend, Uniform, simulate_errors
from labs.kit import Axis, Block, Cell, Chart, Number, RunStep, Series, Table, Text, Work, charts
from labs.scarce_data.variant import Variant

_SAMPLES = 10_000
_WEIGHTS = tuple(step / 20 for step in range(21))
_WORST_SHOWN = 3


@dataclass(frozen=True)
class PriorTrial:
    """At each weight, the blend's error as a share of the plain empirical function's."""

    weights: tuple[float, ...]
    right: tuple[float, ...]
    wrong: tuple[float, ...]


class Priors(RunStep[Variant, PriorTrial]):
    id = "priors"
    title = gettext_lazy("A right prior and a wrong one")
    result_type = PriorTrial

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Suppose that the drift really is uniform from $A$ to $B$. The platform draws "
            "%(count)s samples like yours. It blends each with that right prior, and with a wrong "
            "one that lies higher by %(shift)s of its width. The error $D$ of an estimate is its "
            "squared gap from the true function, integrated over $x$ and averaged over the "
            "samples. $D_0$ is the error of the plain empirical function."
        )
        return [Text(text % {"count": Number(_SAMPLES), "shift": Number(work.variant.shift)})]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> PriorTrial:
        return try_priors(work.variant.blend, work.variant.shift, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found, weight = self.result(work), work.variant.blend.weight
        cases = {_("Right prior"): found.right, _("Wrong prior"): found.wrong}
        rows: list[list[Cell]] = [
            [
                name,
                Number(float(np.interp(weight, found.weights, ratios)), decimals=2),
                Number(found.weights[ratios.index(min(ratios))]),
            ]
            for name, ratios in cases.items()
        ]
        columns = [
            _("Prior law"),
            _("D/D₀ at ω = %(weight)s") % {"weight": Number(weight)},
            _("Best ω"),
        ]
        if work.version >= 2:  # The best ω is then the student's to find.
            columns, rows = columns[:-1], [row[:-1] for row in rows]
        curves = [
            Series(name, found.weights, ratios, tone=tone)
            for tone, (name, ratios) in enumerate(cases.items())
        ]
        caption = _("The blend's error D against the error D₀ of the plain empirical function")
        return [
            Table("errors", caption, columns, rows),
            Chart(
                "errors-by-weight",
                _("The blend's error against the trust in the prior"),
                _("A right prior's curve falls to zero. A wrong one's dips, and then rises."),
                Axis("ω", limits=(0, 1)),
                Axis("D/D₀", limits=(0, _WORST_SHOWN)),
                [*curves, charts.level(_("Plain empirical function"), 1, (0, 1))],
            ),
        ]


def try_priors(blend: Blend, shift: float, seed: int, progress: Progress) -> PriorTrial:
    """The variant's prior is the truth, and the wrong prior lies ``shift`` widths higher."""
    truth = blend.prior
    offset = shift * (truth.high - truth.low)
    shifted = Uniform(truth.low + offset, truth.high + offset)
    ratios = []
    for index, prior in enumerate((truth, shifted)):
        found = simulate_errors(
            truth,
            prior,
            _WEIGHTS,
            size=len(blend.readings),
            resolution=blend.resolution,
            runs=_SAMPLES,
            seed=seed,
            progress=part_of(progress, index, 2),
        )
        ratios.append(tuple(error / found.plain for error in found.blended))
    return PriorTrial(_WEIGHTS, *ratios)
