"""Which class of forecast the data allow."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    ChoiceField,
    ChoiceKey,
    Field,
    Hint,
    Key,
    Mistake,
    Step,
    Table,
    Text,
    Work,
)
from labs.stability_test.causes import StabilityCause as Why
from labs.stability_test.shared.situations import CLASSES, SITUATIONS
from labs.stability_test.variant import Variant

_WRONG_CLASSES = {
    "individual": {"ensemble": Why.NOT_A_POPULATION, "posterior": Why.NO_PRIOR_LAW},
    "ensemble": {"individual": Why.NOT_ONE_INSTRUMENT, "posterior": Why.NO_PRIOR_LAW},
    "posterior": {"individual": Why.PRIOR_LAW_UNUSED, "ensemble": Why.NOT_A_POPULATION},
}


class ForecastClass(Step[Variant]):
    id = "forecast-class"
    title = gettext_lazy("Choose the class of forecast")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        situations = enumerate(work.variant.situations, 1)
        rows = [[str(number), SITUATIONS[name].text] for number, name in situations]
        columns = [_("No."), _("What is known, and what is wanted")]
        return [Table("situations", _("Situations that call for a forecast"), columns, rows)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "For each situation, choose the class of forecast that answers its question and uses "
            "all its data. Ask whether it is about one item or a whole type, and whether "
            "statistics of the drift over the whole life are at hand."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        numbers = range(1, len(work.variant.situations) + 1)
        return {f"class_{number}": ChoiceField(_label(number), CLASSES) for number in numbers}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        situations = enumerate(work.variant.situations, 1)
        return {f"class_{number}": _key(name) for number, name in situations}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Two questions settle each situation. Is the answer wanted for one particular item, or "
            "for all items of its type? If for one, has anyone followed others of that type to the "
            "end of their life?"
        )
        clues = (
            Text(f"**{_label(number)}.** {SITUATIONS[name].clue}")
            for number, name in enumerate(work.variant.situations, 1)
        )
        move = _("Read your situations again, each with its own question in mind.")
        return [Hint(idea, theory="classes"), Hint(move, [*clues])]

    def solution(self, work: Work[Variant]) -> list[Block]:
        text = _("**%(situation)s.** %(reason)s The class to choose is “%(name)s”.")
        blocks: list[Block] = []
        for number, name in enumerate(work.variant.situations, 1):
            situation = SITUATIONS[name]
            words = {"reason": situation.reason, "name": CLASSES[situation.forecast_class]}
            blocks.append(Text(text % {"situation": _label(number), **words}))
        return blocks


def _key(situation: str) -> ChoiceKey:
    right = SITUATIONS[situation].forecast_class
    return ChoiceKey(right, mistakes=[Mistake(*wrong) for wrong in _WRONG_CLASSES[right].items()])


def _label(number: int) -> str:
    return _("Situation %(number)s") % {"number": number}
