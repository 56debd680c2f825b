"""Reading the run: whether chance explains its gap, and what a finer test would cost."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.effectiveness.causes import EffectivenessCause as Cause
from labs.effectiveness.steps.shares import Effectiveness
from labs.effectiveness.steps.simulation import Simulation, margin
from labs.effectiveness.variant import Variant
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    Text,
    Work,
    probability,
)
from labs.kit.expressions import absolute
from labs.kit.units import PLAIN, PROBABILITY

_WANTED_MARGIN = 0.0005


class Scatter(Step[Variant]):
    id = "scatter"
    title = gettext_lazy("Does the simulation agree?")
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A simulated $W$ misses the calculated one even when merging is right. Take both from "
            "the table, and find what share $r$ of the margin $\\delta$ the gap between them is, "
            "whatever its sign. Chance explains a gap with $r$ up to 1.\n\n"
            "A fault smaller than the margin would go unseen. The margin is in inverse proportion "
            "to the square root of the number of cycles. How many cycles $N$ in all would bring it "
            "to %(wanted)s?"
        )
        run = _Reading(work)
        rows: list[list[Cell]] = [
            [_("W, calculated"), run.calculated.printed()],
            [_("W, simulated"), run.simulated.printed()],
            [_("Margin δ of 95 runs in 100"), run.margin.printed()],
            [_("Cycles simulated"), run.cycles.printed()],
        ]
        return [
            Text(text % {"wanted": Number(_WANTED_MARGIN)}),
            Table("run", _("The results of your run"), [_("Quantity"), _("Value")], rows),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "ratio": NumberField(_("The gap as a share r of the margin")),
            "cycles": NumberField(_("Number N of cycles needed")),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        run = _Reading(work)
        ratio, factor, cycles = float(run.ratio), float(run.factor), float(run.cycles)
        wrong_ratios = {Cause.WHOLE_WIDTH: ratio / 2}
        if ratio:
            wrong_ratios[Cause.MARGIN_OVER_GAP] = 1 / ratio
        # The solution of an earlier step may show more digits of W than the table does.
        finer = probability(_effectiveness(work.variant)).rounded
        by_finer = abs(run.simulated.exact - finer) / run.margin.exact
        wrong_counts = {
            Cause.NOT_SQUARED: cycles * factor,
            Cause.ROOT_FOR_SQUARE: cycles * math.sqrt(factor),
            Cause.FEWER_CYCLES: cycles / factor**2,
        }
        return {
            "ratio": NumberKey.of(ratio, PLAIN, wrong_ratios, [by_finer]),
            "cycles": NumberKey.of(float(run.needed), PLAIN, wrong_counts),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        run = _Reading(work)
        idea = _(
            "A gap is large or small only beside the scatter of the run, so divide it by the "
            "margin. The scatter falls slowly: a margin half as wide takes four times the cycles."
        )
        move = _(
            "Begin with the gap, and with the number of times that the margin must narrow. The "
            "cycles must grow by the square of that number."
        )
        return [Hint(idea, theory="scatter"), Hint(move, [run.gap.begun(), run.factor.begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        run = _Reading(work)
        return {"gap": Checkpoint(run.gap), "factor": Checkpoint(run.factor)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        run = _Reading(work)
        if run.ratio.exact <= 1:
            verdict = _("The gap is within the margin, so the run gives no cause to doubt merging.")
        else:
            verdict = _(
                "The gap is beyond the margin. Chance alone does that in one run of 20, so such "
                "a run calls for a longer one, and does not yet show that merging is wrong."
            )
        return [run.gap, run.ratio, Text(verdict), run.factor, run.needed]


class _Reading:
    """The run's figures as the page shows them, and what follows from them."""

    def __init__(self, work: Work[Variant]) -> None:
        found = Simulation().result(work)
        self.calculated = Quantity(
            "W",
            _("the calculated effectiveness"),
            Number(_effectiveness(work.variant), decimals=4),
            PROBABILITY,
            answers=(Effectiveness.id, "effectiveness"),
        )
        simulated = Number(found.effectiveness, decimals=4)
        self.simulated = Quantity("W^{*}", _("the simulated effectiveness"), simulated)
        self.margin = Quantity(r"\delta", _("the margin of the run"), margin(found))
        self.cycles = Quantity("N_0", _("the number of cycles simulated"), Number(found.cycles))
        wanted = Quantity(r"\delta_1", _("the margin wanted"), _WANTED_MARGIN)

        gap = absolute(self.simulated - self.calculated)
        self.gap = Calculation("d", _("the gap between the two values of $W$"), gap)
        meaning, box = _("the gap as a share of the margin"), (Scatter.id, "ratio")
        self.ratio = Calculation("r", meaning, self.gap / self.margin, answers=box)
        meaning = _("the number of times that the margin must narrow")
        self.factor = Calculation("f", meaning, self.margin / wanted)
        meaning, box = _("the number of cycles needed"), (Scatter.id, "cycles")
        self.needed = Calculation("N", meaning, self.cycles * self.factor**2, answers=box)


def _effectiveness(variant: Variant) -> float:
    return variant.process.effectiveness(variant.efficiencies)
