"""The unmerged system, simulated, beside the merged process."""

from itertools import accumulate

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.effectiveness import Simulated, simulate
from engine.sampling import Progress
from labs.effectiveness.variant import Variant
from labs.kit import (
    AnyAnswer,
    Axis,
    Block,
    Cell,
    Chart,
    Field,
    Key,
    Number,
    RunSizeField,
    RunStep,
    Series,
    Table,
    Text,
    Work,
)
from labs.kit.charts import level

_NORMAL_95 = 1.96


class Simulation(RunStep[Variant, Simulated]):
    id = "simulation"
    title = gettext_lazy("Simulation without merging")
    result_type = Simulated

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform draws failures and repairs one by one, keeping count of the failed "
            "blocks, and adds up the time spent in 0′, 1′ and 2′. It uses none of your formulas, "
            "so it shows whether merging has changed the result."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"cycles": RunSizeField(_("Cycles of failure and repair"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"cycles": AnyAnswer("10000")}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Simulated:
        system, efficiencies = work.variant.system, work.variant.efficiencies
        cycles = int(work.answers[self.id]["cycles"])
        return simulate(
            system.rates, system.groups, efficiencies, cycles=cycles, seed=seed, progress=progress
        )

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found = self.result(work)
        text = _(
            "In 95 runs out of 100 of this size, the simulated $W$ is within ±%(margin)s of the "
            "calculated one."
        )
        return [
            _comparison_table(work.variant, found),
            Text(text % {"margin": margin(found)}),
            _history(work.variant, found),
        ]


def margin(found: Simulated) -> Number:
    return Number(_NORMAL_95 * found.error, 2)


def _comparison_table(variant: Variant, found: Simulated) -> Table:
    process = variant.process
    exact = (*process.probabilities, process.effectiveness(variant.efficiencies))
    simulated = (*found.probabilities, found.effectiveness)
    rows: list[list[Cell]] = [
        [name, *(Number(value, decimals=4) for value in pair)]
        for name, *pair in zip(("π₀", "π₁", "π₂", "W"), exact, simulated, strict=True)
    ]
    caption = _("The merged process against %(cycles)s simulated cycles")
    caption %= {"cycles": Number(found.cycles)}
    return Table("comparison", caption, [_("Quantity"), _("Calculated"), _("Simulated")], rows)


def _history(variant: Variant, found: Simulated) -> Chart:
    groups = variant.system.groups
    times = [0.0, *accumulate(stay for _state, stay in found.history)]
    output = [variant.efficiencies[groups[state]] for state, _stay in found.history]
    exact = variant.process.effectiveness(variant.efficiencies)
    return Chart(
        "history",
        _("The first cycles of the simulated history"),
        _("A stepped line that moves between 1, α and 0, and a level line at W."),
        Axis(_("Time, h")),
        Axis(_("Share of the full output"), limits=(-0.05, 1.05)),
        [
            Series(_("Simulated"), times, [*output, output[-1]], "steps"),
            level("W", exact, (0, times[-1])),
        ],
    )
