"""The threshold midway between the class means."""

from statistics import fmean

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Formula,
    Hint,
    Mistake,
    Number,
    NumberKey,
    Quantity,
    Table,
    Text,
)
from labs.screening.causes import ScreeningCause
from labs.screening.shared.charts import class_names
from labs.screening.shared.parts import DIGITS, exact_sum, symbol
from labs.screening.shared.signals import class_size
from labs.screening.steps.threshold.placing import Midway, halfway_key


class Centres(Midway):
    def instructions(self) -> list[Block]:
        text = _(
            "Find the feature's mean in each class, $m_1$ and $m_2$, and put the threshold "
            "midway between them."
        )
        return [Text(text), Formula(r"x_0 = \frac{m_1 + m_2}{2}")]

    def data(self) -> list[Block]:
        rows: list[list[Cell]] = [
            [name, Number(size), total]
            for name, (total, size) in zip(class_names(), self._sums(), strict=True)
        ]
        summed = _("Sum of %(x)s") % {"x": symbol("x", self.experiment.feature)}
        columns = [pgettext("screening", "Class"), pgettext("screening", "Parts"), summed]
        return [Table("sums", _("The feature's sum in each class"), columns, rows)]

    def keys(self) -> dict[str, NumberKey]:
        parts, feature = self.experiment.training, self.experiment.feature
        means, values = parts.class_means(feature), parts.column(feature)
        mistakes = [
            Mistake(fmean(values), ScreeningCause.POOLED_MEAN),
            Mistake(sum(values) / 2, ScreeningCause.SUM_FOR_MEAN),
            *(Mistake(mean, ScreeningCause.ONE_MEAN) for mean in means),
        ]
        return {"threshold": halfway_key([means], mistakes)}

    def hints(self) -> list[Hint]:
        idea = _(
            "Each class gathers round its own mean. The threshold stands equally far from the "
            "two means, however many parts each class has."
        )
        move = _(
            "A class's mean is its sum divided by its own number of parts. Find it for class 1 "
            "as below, then for class 2, and take half the sum of the two."
        )
        return [Hint(idea, theory="thresholds"), Hint(move, [self._means()[0].begun()])]

    def checkpoints(self) -> dict[str, Checkpoint]:
        means, size = self._means(), len(self.experiment.training)
        points = {}
        for place, (total, _size) in enumerate(self._sums()):
            mistakes = {
                ScreeningCause.SUM_FOR_MEAN: float(total.value),
                ScreeningCause.BY_WHOLE_SAMPLE: float(total.value) / size,
                ScreeningCause.WRONG_CLASS: float(means[1 - place]),
            }
            points[f"mean_{place + 1}"] = Checkpoint(means[place], mistakes)
        return points

    def solution(self) -> list[Block]:
        first, second = self._means()
        return [first, second, self.halfway(first, second)]

    def _sums(self) -> list[tuple[Number, int]]:
        """Each class's sum as the table prints it, and its size."""
        groups = self.experiment.training.by_class(self.experiment.feature)
        return [(Number(exact_sum(values), DIGITS), len(values)) for values in groups]

    def _means(self) -> list[Calculation]:
        lines = []
        for kind, (total, size) in enumerate(self._sums(), 1):
            named = {"kind": kind}
            summed = Quantity(f"S_{kind}", _("the feature's sum in class %(kind)s") % named, total)
            count = class_size(kind, size)
            meaning = _("the feature's mean in class %(kind)s") % named
            lines.append(Calculation(f"m_{kind}", meaning, summed / count, digits=self.digits))
        return lines
