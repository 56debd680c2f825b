"""The fitted power law, used to find the failure rate that gives a wanted mean life."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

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
from labs.kit.units import HOUR, PER_HOUR
from labs.lifetime.causes import LifetimeCause
from labs.lifetime.steps.rates import Rates
from labs.lifetime.variant import Variant


class RatesReading(Step[Variant]):
    id = "rates-reading"
    title = gettext_lazy("The failure rate for a wanted life")
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Your points gave the law $T = a \\lambda^b$. A customer wants an element with the "
            "mean life $T$ that stands in the table. What failure rate may the element have?"
        )
        row = [value.printed() for value in _data(work)]
        caption = _("The fitted law and the wanted mean life")
        return [Text(text), Table("fitted", caption, ["a", "b", f"T, {HOUR.symbol}"], [row])]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"rate": NumberField(_("Failure rate λ"), PER_HOUR)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        """Whoever sees the exact law T = 1/λ in the fitted one may use it."""
        factor, exponent, life = map(float, _data(work))
        mistakes = {
            LifetimeCause.EXPONENT_SIGN: (life / factor) ** (-1 / exponent),
            LifetimeCause.FACTOR_MULTIPLIED: (life * factor) ** (1 / exponent),
        }
        return {"rate": NumberKey.of(self._rate(work).exact, PER_HOUR, mistakes, [1 / life])}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The law gives the mean life from the rate, and you need the reverse. Solve it for "
            "$\\lambda$, or notice which round numbers $a$ and $b$ are close to."
        )
        move = _("Divide $T$ by $a$, and raise the result to the power $1/b$, which is negative.")
        return [Hint(idea, theory="exponential"), Hint(move, [self._rate(work).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        _factor, exponent, _life = _data(work)
        power = Calculation("1/b", _("the power that undoes $b$"), 1 / exponent)
        return {"power": Checkpoint(power, {LifetimeCause.EXPONENT_SIGN: -float(power)})}

    def solution(self, work: Work[Variant]) -> list[Block]:
        note = _(
            "Up to the simulation's scatter, $a = 1$ and $b = -1$: the points follow the exact "
            "law $T = 1/\\lambda$. That law gives $%(rate)s$ 1/h, which is right too."
        )
        exact = Number(1 / work.variant.wanted_life, 4).tex
        return [self._rate(work), Text(note % {"rate": exact})]

    def _rate(self, work: Work[Variant]) -> Calculation:
        factor, exponent, life = _data(work)
        rate = (life / factor) ** (1 / exponent)
        return Calculation(
            r"\lambda", _("the failure rate"), rate, PER_HOUR, answers=(self.id, "rate")
        )


def _data(work: Work[Variant]) -> tuple[Quantity, Quantity, Quantity]:
    fitted = Rates().fitted(work)
    return (
        Quantity("a", _("the factor of the fitted law"), Number(fitted.factor, 4)),
        Quantity("b", _("the exponent of the fitted law"), Number(fitted.exponent, 4)),
        Quantity("T", _("the wanted mean life"), work.variant.wanted_life, HOUR),
    )
