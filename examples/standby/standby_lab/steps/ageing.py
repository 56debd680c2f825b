"""The run's question, whose key rests on the student's own result."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Calculation,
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
)
from labs.kit.units import PROBABILITY
from standby_lab.causes import StandbyCause
from standby_lab.steps.simulation import Simulation
from standby_lab.variant import Variant


class Ageing(Step[Variant]):
    id = "ageing"
    title = gettext_lazy("A second mission")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The systems that have survived the mission set out on another of the same length, "
            "with no repair. By your simulation, what share $R$ of them survives that one too?"
        )
        row = [share.printed() for share in _shares(work)]
        caption = _("The simulated shares after one mission and two")
        return [Text(text), Table("shares", caption, ["P(t)", "P(2t)"], [row])]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"share": NumberField("R", PROBABILITY)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        one, two = map(float, _shares(work))
        mistakes = {StandbyCause.OF_ALL_SYSTEMS: two, StandbyCause.RATIO_INVERTED: one / two}
        return {"share": NumberKey.of(two / one, PROBABILITY, mistakes)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _("Only the systems that reached $t$ set out again, so take a share of those.")
        move = _("Divide the share that reached $2t$ by the share that reached $t$.")
        return [Hint(idea, theory="ageing"), Hint(move, [self._share(work).begun()])]

    def solution(self, work: Work[Variant]) -> list[Block]:
        return [self._share(work)]

    def _share(self, work: Work[Variant]) -> Calculation:
        one, two = _shares(work)
        meaning = _("the chance of surviving a second mission")
        return Calculation("R", meaning, two / one, PROBABILITY, answers=(self.id, "share"))


def _shares(work: Work[Variant]) -> tuple[Quantity, Quantity]:
    found, time = Simulation().result(work), work.variant.time
    meaning = _("the simulated shares of systems still working")
    return (
        Quantity("P(t)", meaning, Number(found.at(time)), PROBABILITY),
        Quantity("P(2t)", meaning, Number(found.at(2 * time)), PROBABILITY),
    )
