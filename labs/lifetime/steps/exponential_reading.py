"""From the error of one's own run to the number of lives that a wanted error takes."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import lifetime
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
    Table,
    Text,
    Work,
)
from labs.kit.units import COUNT, HOUR, PLAIN
from labs.lifetime.causes import LifetimeCause
from labs.lifetime.steps.exponential import ExponentialRun
from labs.lifetime.variant import Variant


class ExponentialReading(Step[Variant]):
    id = "exponential-reading"
    title = gettext_lazy("How many lives are enough")
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Your $N$ lives gave the mean life to within $\\pm\\Delta$, which is half the width of "
            "its confidence interval. This error is inversely proportional to $\\sqrt{N}$. How "
            "many lives $N_0$ would make it $\\pm\\Delta_0$?"
        )
        columns = ["N", f"Δ, {HOUR.symbol}", f"Δ₀, {HOUR.symbol}"]
        row = [value.printed() for value in _data(work)]
        return [Text(text), Table("errors", _("The reached and the wanted error"), columns, [row])]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"lives": NumberField(_("Lives needed, N₀"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        """Δ = 1.96·s/√N is as good a way, and under the exponential law s is the mean life."""
        runs, reached, wanted = map(float, _data(work))
        means = (
            lifetime.mean_life(work.variant.exponentials),
            ExponentialRun().simulation(work).mean_life.value,
        )
        mistakes = {
            LifetimeCause.ERROR_NOT_SQUARED: runs * reached / wanted,
            LifetimeCause.ERRORS_SWAPPED: runs * (wanted / reached) ** 2,
        }
        also = [(1.96 * mean / wanted) ** 2 for mean in means]
        return {"lives": NumberKey.of(runs * (reached / wanted) ** 2, PLAIN, mistakes, also)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Half the error takes four times the lives, and a third of it nine times. The spread "
            "of the lives themselves stays the same."
        )
        move = _("Find the ratio of the two errors. The number of lives changes as its square.")
        return [Hint(idea, theory="simulation"), Hint(move, [_ratio(work).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        ratio = _ratio(work)
        return {"ratio": Checkpoint(ratio, {LifetimeCause.ERRORS_SWAPPED: 1 / float(ratio)})}

    def solution(self, work: Work[Variant]) -> list[Block]:
        runs, ratio = _data(work)[0], _ratio(work)
        meaning = _("the number of lives needed")
        return [ratio, Calculation("N_0", meaning, runs * ratio**2, answers=(self.id, "lives"))]


def _data(work: Work[Variant]) -> tuple[Quantity, Quantity, Quantity]:
    found = ExponentialRun().simulation(work)
    reached = Number(found.mean_life.high - found.mean_life.value, 4)
    return (
        Quantity("N", _("the number of simulated lives"), found.runs, COUNT),
        Quantity(r"\Delta", _("the error of the simulated mean life"), reached, HOUR),
        Quantity(r"\Delta_0", _("the wanted error"), work.variant.wanted_error, HOUR),
    )


def _ratio(work: Work[Variant]) -> Calculation:
    _runs, reached, wanted = _data(work)
    return Calculation("k", _("the ratio of the errors"), reached / wanted)
