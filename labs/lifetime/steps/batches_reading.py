"""What the batches' simulated reliabilities mean in failed parts."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    Field,
    Hint,
    Key,
    Mistake,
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
from labs.kit.units import COUNT, HOUR, PLAIN, PROBABILITY
from labs.lifetime.causes import LifetimeCause
from labs.lifetime.steps.batches import BatchesRun
from labs.lifetime.variant import Variant


class BatchesReading(Step[Variant]):
    id = "batches-reading"
    title = gettext_lazy("Two batches: the price of the choice")
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Suppose that a buyer looked only at the mean life $m$, and took the batch where it "
            "is longer. In your simulation, how many more of its $N$ parts failed before $t$ than "
            "of the other batch's? If fewer did, give a negative number."
        )
        laws, found = work.variant.batches, BatchesRun().result(work).devices
        rows = [
            [Number(number), Number(law.mean), Number(one.runs), _share(work, number).printed()]
            for number, (law, one) in enumerate(zip(laws, found, strict=True), 1)
        ]
        columns = [_("Batch"), f"m, {HOUR.symbol}", "N", "P(t)"]
        return [Text(text), Table("simulated", _("The simulated batches"), columns, rows)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"extra": NumberField(_("Extra failures"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        variant, runs = work.variant, _runs(work)
        longer, shorter = (_failed(work, number) for number in _by_mean(variant))
        extra = longer.exact - shorter.exact
        exact = sorted(float(law.reliability(variant.batch_time)) for law in variant.batches)
        mistakes = [
            Mistake(longer.exact, LifetimeCause.ONE_BATCH),
            Mistake(shorter.exact, LifetimeCause.ONE_BATCH),
            Mistake(extra / runs.exact, LifetimeCause.SHARE_FOR_COUNT),
            Mistake(float(runs) * (exact[1] - exact[0]), LifetimeCause.NOT_FROM_THE_RUN),
        ]
        return {"extra": NumberKey(extra, mistakes=mistakes).without_coinciding(PLAIN)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The simulated $P(t)$ is the share of the parts that still work at the time $t$. All "
            "the rest have failed."
        )
        move = _("Count the failures in the batch with the longer mean, and then in the other.")
        first = _failed(work, _by_mean(work.variant)[0])
        return [Hint(idea, theory="simulation"), Hint(move, [first.begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        lines, runs = {number: _failed(work, number) for number in (1, 2)}, float(_runs(work))
        return {
            f"failed_{number}": Checkpoint(line, {LifetimeCause.SURVIVORS: runs - float(line)})
            for number, line in lines.items()
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        longer, shorter = (_failed(work, number) for number in _by_mean(work.variant))
        meaning = _("the extra failures in the batch with the longer mean")
        extra = Calculation("d", meaning, longer - shorter, answers=(self.id, "extra"))
        if extra.exact > 0:
            note = _("Early failures depend on the spread of the lives as well as on their mean.")
        else:
            note = _(
                "By chance this run hides the difference that the formula shows. More lives would "
                "bring it out."
            )
        return [longer, shorter, extra, Text(note)]


def _by_mean(variant: Variant) -> list[int]:
    """The batches' numbers, the longer-lived first."""
    return sorted((1, 2), key=lambda number: -variant.batches[number - 1].mean)


def _runs(work: Work[Variant]) -> Quantity:
    runs = BatchesRun().result(work).devices[0].runs
    return Quantity("N", _("the number of simulated lives"), runs, COUNT)


def _share(work: Work[Variant], number: int) -> Quantity:
    share = BatchesRun().result(work).devices[number - 1].reliability.value
    meaning = _("the simulated reliability of batch %(number)s") % {"number": number}
    return Quantity(f"P_{number}", meaning, probability(share), PROBABILITY)


def _failed(work: Work[Variant], number: int) -> Calculation:
    meaning = _("the failures in batch %(number)s") % {"number": number}
    return Calculation(f"N_{number}(t)", meaning, _runs(work) * (1 - _share(work, number)))
