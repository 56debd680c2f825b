"""Before each stage, the student says which operation comes next."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Cell,
    ChoiceField,
    ChoiceKey,
    Field,
    Key,
    Mistake,
    Number,
    Round,
    Table,
    Text,
    Work,
)
from labs.screening.causes import ScreeningCause
from labs.screening.variant import Variant

_LISTED = {
    "weights": gettext_lazy("Find the weights of the binary signals"),
    "forecast": gettext_lazy("Forecast the class of new parts"),
    "install": gettext_lazy("Fit the training parts that survived into equipment"),
    "thresholds": gettext_lazy("Find the features' thresholds, and turn features into signals"),
    "examination": gettext_lazy("Examine the rule, choose P₀ and draw up the logic table"),
    "experiment": gettext_lazy("Measure a sample's features, and test it for the forecast time"),
    "mean-life": gettext_lazy("Estimate the mean life of the whole lot"),
    "function": gettext_lazy("Work out the decision function of each training part"),
}
_ORDER = ("experiment", "thresholds", "weights", "function", "examination", "forecast")


class NextOperation(Round[Variant]):
    """The rounds stand apart, each before its stage, and a teacher skips them all at once."""

    series = "operation"
    series_title = gettext_lazy("Choose the operation")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "You are building a rule that tells, with no life test, which parts will last. What "
            "does the method of threshold logic call for now?"
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"operation": ChoiceField(_("The next operation"), _LISTED)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        mistakes = [
            *(Mistake(name, ScreeningCause.DONE_ALREADY) for name in _ORDER[: self.number - 1]),
            *(Mistake(name, ScreeningCause.TOO_EARLY) for name in _ORDER[self.number :]),
            *(Mistake(n, ScreeningCause.NOT_IN_METHOD) for n in _LISTED if n not in _ORDER),
        ]
        return {"operation": ChoiceKey(_ORDER[self.number - 1], mistakes=mistakes)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        rows: list[list[Cell]] = [
            [Number(number), str(_LISTED[name])]
            for number, name in enumerate(_ORDER[: self.number], 1)
        ]
        return [Table("operations", _("The operations in order"), ["№", _("Operation")], rows)]
