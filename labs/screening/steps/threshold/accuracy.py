"""The threshold at which the signal alone is right most often."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.threshold import Tally
from labs.kit import Block, Calculation, Checkpoint, Formula, Hint, NumberKey, Text
from labs.kit.units import COUNT
from labs.screening.causes import ScreeningCause
from labs.screening.shared.signals import class_with_signal
from labs.screening.steps.threshold.search import Search


class MostRight(Search):
    method = "accuracy"
    field = "right"
    label = gettext_lazy("Right decisions N")
    unit = COUNT
    slack = 0

    def instructions(self) -> list[Block]:
        text = _(
            "A signal is right when it is 1 for a part of class 1, $K_1$, or 0 for a part of "
            "class 2, $K_2$. The table gives the number $n$ of parts of each kind for several "
            "thresholds. Give the threshold with the most right decisions, and their number $N$. "
            "Of equally good thresholds, give any."
        )
        return [Text(text), Formula(r"N = n(K_1, z = 1) + n(K_2, z = 0)")]

    def score_key(self, place: int) -> NumberKey:
        found = self.tally(place)
        return NumberKey.of(found.right, COUNT, _mistakes(found))

    def hints(self) -> list[Hint]:
        idea = _(
            "Read the signal as a forecast: 1 says that the part will survive, and 0 that it will "
            "fail. Of the four counts in a row, two are forecasts that came true."
        )
        move = _("Try one row as below. Do the same for the others, and take the greatest sum.")
        (right,) = self.working(self.tally(self.trial))
        return [Hint(idea, theory="search"), Hint(move, [self.at_trial(right).begun()])]

    def checkpoints(self) -> dict[str, Checkpoint]:
        found = self.tally(self.trial)
        (right,) = self.working(found)
        return {"trial_right": Checkpoint(self.at_trial(right), _mistakes(found))}

    def working(self, found: Tally) -> list[Calculation]:
        right = class_with_signal(1, 1, found.n11) + class_with_signal(2, 0, found.n22)
        return [Calculation("N", _("the number of right decisions"), right, COUNT)]


def _mistakes(found: Tally) -> dict[ScreeningCause, float]:
    return {
        ScreeningCause.COUNTED_ERRORS: found.total - found.right,
        ScreeningCause.ONE_CLASS_COUNTED: found.n11,
        ScreeningCause.SIGNALS_COUNTED: found.passed,
    }
