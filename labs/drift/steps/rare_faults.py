"""What the simulated faults say: how much of the mean error the rarest arrivals make."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.drift.causes import DriftCause
from labs.drift.shared.tables import values_table
from labs.drift.steps.faults import Faults
from labs.drift.variant import Variant
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    Field,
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
from labs.kit.units import COUNT, PERCENT, PLAIN


class RareFaults(Step[Variant]):
    id = "rare-faults"
    title = gettext_lazy("How much the rare faults matter")
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Only a fault in a high bit lets the pointer meet the mark at full speed, on segment "
            "1. That is rare, but its error is the largest. Before deciding whether to protect "
            "the high bits, find from your run what share of the mean error these arrivals make."
        )
        values = {
            _("Faults simulated L"): Number(Faults().result(work).faults),
            _("Of them, arrivals on segment 1"): Number(_arrivals(work)),
            _("Dynamic error on segment 1 δ₁, %"): Number(work.variant.approach.errors[0]),
            _("Simulated mean error δ, %"): _mean_error(work),
        }
        return [Text(text), values_table("fault-run", _("The run of the counter's faults"), values)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"share": NumberField(_("Segment 1's share of the mean error w"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        approach, part = work.variant.approach, float(_part(work))
        calculated = approach.arrivals[0] * approach.errors[0] / approach.mean_error
        mistakes = {
            DriftCause.SHARE_OF_FAULTS: float(_frequency(work)),
            DriftCause.PART_FOR_SHARE: part,
            DriftCause.FREQUENCY_LEFT_OUT: approach.errors[0] / float(_mean_error(work).rounded),
            DriftCause.CALCULATED_FOR_SIMULATED: calculated,
        }
        return {"share": NumberKey.of(float(_share(work)), PLAIN, mistakes)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The mean error is a sum with one term for each segment: how often the mark is met "
            "there, times the error there. You need the first term as a share of the whole sum."
        )
        move = _("Begin with how often the mark was met on segment 1 in your run.")
        return [Hint(idea, theory="rare-faults"), Hint(move, [_frequency(work).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        alone = {DriftCause.FREQUENCY_LEFT_OUT: work.variant.approach.errors[0]}
        return {"frequency": Checkpoint(_frequency(work)), "part": Checkpoint(_part(work), alone)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        return [_frequency(work), _part(work), _share(work)]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        text = _("So %(faults)s %% of the faults make %(error)s %% of the mean error.")
        faults, error = (Number(100 * float(line(work)), 2) for line in (_frequency, _share))
        return [*self.solution(work), Text(text % {"faults": faults, "error": error})]


def _arrivals(work: Work[Variant]) -> int:
    run = Faults().result(work)
    return round(run.arrivals[0] * run.faults)


def _mean_error(work: Work[Variant]) -> Number:
    return Number(Faults().result(work).mean_error, 4)


def _frequency(work: Work[Variant]) -> Calculation:
    first = Quantity("L_1", _("the number of arrivals on segment 1"), _arrivals(work), COUNT)
    faults = Quantity("L", _("the number of simulated faults"), Faults().result(work).faults, COUNT)
    return Calculation("f", _("the share of faults that end on segment 1"), first / faults)


def _part(work: Work[Variant]) -> Calculation:
    first = work.variant.approach.errors[0]
    error = Quantity(r"\delta_1", _("the dynamic error on segment 1"), first, PERCENT)
    meaning = _("what those faults add to the mean error")
    return Calculation("d", meaning, _frequency(work) * error, PERCENT)


def _share(work: Work[Variant]) -> Calculation:
    mean = Quantity(r"\delta", _("the simulated mean error"), _mean_error(work), PERCENT)
    meaning = _("segment 1's share of the mean error")
    return Calculation("w", meaning, _part(work) / mean, answers=(RareFaults.id, "share"))
