"""Simulated faults of the counter, beside the calculation."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.counter_faults import Approach, Simulated, simulate
from engine.sampling import Progress
from labs.drift.shared.tables import comparison_table
from labs.drift.variant import Variant
from labs.kit import (
    AnyAnswer,
    Block,
    Cell,
    Field,
    Key,
    Number,
    RunSizeField,
    RunStep,
    Table,
    Text,
    Work,
    probability,
)


class Faults(RunStep[Variant, Simulated]):
    id = "faults"
    title = gettext_lazy("Simulating the counter's faults")
    result_type = Simulated

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "For each fault the platform draws a pulse and a bit, delays the later switches, and "
            "notes the segment on which the pointer meets the mark."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"faults": RunSizeField(_("Faults to simulate"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"faults": AnyAnswer("10000")}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Simulated:
        faults = int(work.answers[self.id]["faults"])
        return simulate(work.variant.approach, faults=faults, seed=seed, progress=progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        approach, found = work.variant.approach, self.result(work)
        text = _(
            "In 95 runs out of 100 of this size, the simulated mean error is within %(margin)s "
            "percentage points of the calculated one. A fault makes the mean error %(ratio)s times "
            "as large."
        )
        margin, ratio = 1.96 * found.standard_error, approach.mean_error / approach.errors[-1]
        return [
            _arrivals_table(approach, found),
            Text(text % {"margin": Number(margin, 2), "ratio": Number(ratio, decimals=1)}),
        ]


def _arrivals_table(approach: Approach, found: Simulated) -> Table:
    pairs = enumerate(zip(approach.arrivals, found.arrivals, strict=True), 1)
    rows: list[list[Cell]] = [
        [_("Arrival on segment %(number)s") % {"number": number}, *map(probability, pair)]
        for number, pair in pairs
    ]
    rows.append([_("Mean error, %"), Number(approach.mean_error, 4), Number(found.mean_error, 4)])
    return comparison_table(
        "arrivals", _("Probabilities of arrival and the mean error after one fault"), rows
    )
