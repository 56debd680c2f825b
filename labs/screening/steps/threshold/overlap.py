"""The threshold in the middle of the zone where the classes overlap."""

from statistics import fmean

from django.utils.translation import gettext as _

from labs.kit import Block, Checkpoint, Formula, Hint, Mistake, Number, NumberKey, Quantity, Text
from labs.screening.causes import ScreeningCause
from labs.screening.shared.parts import DIGITS
from labs.screening.steps.threshold.placing import Midway, halfway_key


class Overlap(Midway):
    """The lower class is the one with the lower mean."""

    def instructions(self) -> list[Block]:
        text = _(
            "Put the threshold midway between $a$, the greatest value in the class with the "
            "lower mean, and $b$, the least value in the other class. The lower class is "
            "class 2 if the sign below is ≥, and class 1 if it is ≤. Filter the sample by "
            "class and sort it by the feature."
        )
        return [Text(text), Formula(r"x_0 = \frac{a + b}{2}")]

    def keys(self) -> dict[str, NumberKey]:
        """Where one class lies inside the other, the middle of the inner one is right too."""
        lower, upper = self._groups()
        mistakes = [
            Mistake((min(lower + upper) + max(lower + upper)) / 2, ScreeningCause.WHOLE_RANGE),
            Mistake((min(lower) + max(upper)) / 2, ScreeningCause.OUTER_ENDS),
            Mistake((fmean(lower) + fmean(upper)) / 2, ScreeningCause.OTHER_METHOD),
        ]
        return {"threshold": halfway_key([(max(lower), min(upper)), self._shared()], mistakes)}

    def hints(self) -> list[Hint]:
        idea = _(
            "The classes overlap between the greatest value of the lower class and the least "
            "value of the upper one. Only these two parts matter, and no mean has to be found."
        )
        move = _(
            "In your sample the lower class is class %(lower)s. Open “Filter and count” above "
            "the table and choose that class. Press the heading $x_%(feature)s$ to sort the rows: "
            "the greatest value is $a$. Then choose class %(upper)s, whose least value is $b$."
        )
        move %= {**self._kinds(), "feature": self.experiment.feature + 1}
        return [Hint(idea, theory="thresholds"), Hint(move)]

    def checkpoints(self) -> dict[str, Checkpoint]:
        (lower, upper), (a, b), (top, bottom) = self._groups(), self._ends(), self._shared()
        end, kind = ScreeningCause.WRONG_END, ScreeningCause.WRONG_CLASS
        return {
            "greatest": Checkpoint(a, {end: min(lower), kind: max(upper)}, also=[top]),
            "least": Checkpoint(b, {end: max(upper), kind: min(lower)}, also=[bottom]),
        }

    def solution(self) -> list[Block]:
        text = _(
            "Class %(lower)s has the lower mean, so its greatest value and the least value of "
            "class %(upper)s are read from the sample."
        )
        return [Text(text % self._kinds()), self.halfway(*self._ends())]

    def _kinds(self) -> dict[str, int]:
        return {"lower": 2, "upper": 1} if self.cut.rising else {"lower": 1, "upper": 2}

    def _groups(self) -> tuple[list[float], list[float]]:
        """The values of the lower class, and those of the upper."""
        good, bad = self.experiment.training.by_class(self.experiment.feature)
        return (bad, good) if self.cut.rising else (good, bad)

    def _shared(self) -> tuple[float, float]:
        """The top and the bottom of the range that both classes cover."""
        lower, upper = self._groups()
        return min(max(lower), max(upper)), max(min(lower), min(upper))

    def _ends(self) -> tuple[Quantity, Quantity]:
        lower, upper = self._groups()
        greatest = _("the greatest value in the class with the lower mean")
        least = _("the least value in the class with the higher mean")
        return (
            Quantity("a", greatest, Number(max(lower), DIGITS)),
            Quantity("b", least, Number(min(upper), DIGITS)),
        )
