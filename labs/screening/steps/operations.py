"""The student says which operation comes next: twice, or in the long series before each stage."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Cell,
    ChoiceField,
    ChoiceKey,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    Round,
    Table,
    Text,
    Words,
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
_NOT_IN_METHOD = {"install": ScreeningCause.SPENT_PARTS, "mean-life": ScreeningCause.NOT_IN_METHOD}


@dataclass(frozen=True)
class _Stage:
    """The ``clue`` says what is at hand and what is missing, and the ``reason`` why it is next."""

    operation: str
    clue: Words
    reason: Words


_STAGES = (
    _Stage(
        "experiment",
        gettext_lazy(
            "So far you have untested parts and not a single number. Which operation needs "
            "nothing but the parts themselves?"
        ),
        gettext_lazy(
            "A rule is learnt from parts whose features and fate are both known, and only a test "
            "tells their fate."
        ),
    ),
    _Stage(
        "thresholds",
        gettext_lazy(
            "You now know the features and the class of each training part. But the features are "
            "measured values, each in its own unit, and the rest of the method works with ones "
            "and zeros."
        ),
        gettext_lazy(
            "The rest of the method works with ones and zeros, and a threshold turns a measured "
            "value into one of these."
        ),
    ),
    _Stage(
        "weights",
        gettext_lazy(
            "Each part is now a set of ones and zeros. You do not yet know how strongly each of "
            "them speaks for the part's survival."
        ),
        gettext_lazy(
            "Some signals say more about a part than others. The weights measure this, and the "
            "decision function cannot be found without them."
        ),
    ),
    _Stage(
        "function",
        gettext_lazy(
            "Each signal now has its weight. To compare parts with one another, you need a "
            "single score for each part."
        ),
        gettext_lazy(
            "The decision function gathers a part's weights into one number. Its values in the "
            "two classes will show where to draw the line between them."
        ),
    ),
    _Stage(
        "examination",
        gettext_lazy(
            "Each training part now has its score $F$. Nothing yet says how high a score must be "
            "for a part to be passed, or how often that will be a mistake."
        ),
        gettext_lazy(
            "The rule still lacks the score $P_0$ from which a part is passed. It is chosen on "
            "the training parts, where the mistakes can be counted."
        ),
    ),
    _Stage(
        "forecast",
        gettext_lazy(
            "The rule is complete, and you know how often it errs. Recall what it was built for."
        ),
        gettext_lazy(
            "The rule is complete, and can be applied to parts that have been measured but never "
            "tested."
        ),
    ),
)
_ORDER = tuple(stage.operation for stage in _STAGES)
_SHORT_SERIES = 2


class NextOperation(Round[Variant]):
    """The rounds stand apart, each before its stage, and a teacher skips them all at once."""

    series = "operation"
    series_title = gettext_lazy("Choose the operation")
    hand = True

    def applies(self, work: Work[Variant]) -> bool:
        return self.number <= _asked(work)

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
            *(Mistake(name, cause) for name, cause in _NOT_IN_METHOD.items()),
        ]
        return {"operation": ChoiceKey(_ORDER[self.number - 1], mistakes=mistakes)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The operations form a chain: each takes the result of the one before it. Ask what "
            "you have already, and which operation needs just that. Two of those listed do not "
            "belong to the method at all."
        )
        return [Hint(idea, theory="order"), Hint(_STAGES[self.number - 1].clue)]

    def solution(self, work: Work[Variant]) -> list[Block]:
        stage = _STAGES[self.number - 1]
        text = _("Operation %(number)s is “%(name)s”.")
        text %= {"number": self.number, "name": _LISTED[stage.operation]}
        return [Text(f"{text} {stage.reason}")]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        """The last round gives the whole order."""
        known = _ORDER if self.number == _asked(work) else _ORDER[: self.number]
        rows: list[list[Cell]] = [
            [Number(number), str(_LISTED[name])] for number, name in enumerate(known, 1)
        ]
        table = Table("operations", _("The operations in order"), [_("No."), _("Operation")], rows)
        return [table, *self.solution(work)]


def _asked(work: Work[Variant]) -> int:
    return len(_ORDER) if work.variant.long_series else _SHORT_SERIES
