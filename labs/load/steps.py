"""The lab's steps."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    ChoiceField,
    ChoicesField,
    Conclusions,
    Field,
    Key,
    NumberField,
    Step,
    Text,
    Words,
    Work,
)
from labs.load import content, keys, method, notation
from labs.load.corner_field import CornerField
from labs.load.schematic import schematic
from labs.load.variant import Variant, design_of, model_of, standard_ratings


class Nominal(Step[Variant]):
    id = "nominal"
    title = gettext_lazy("A load factor at nominal values")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [schematic(work.variant, work.variant.asked), content.data_table(work)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Find the load factor $K$ of **%(element)s**: the power that it dissipates, divided "
            "by its rated power. Take every parameter at its nominal value."
        ) % {"element": work.variant.asked}
        if work.variant.beta:
            text += " " + _(
                "Nominal β is the arithmetic mean of its limits. Do not neglect the base current, "
                "and keep four significant digits as you go."
            )
        return [Text(text), content.asked_table(work), *method.equations(work)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        label = _("Load factor of %(element)s") % {"element": work.variant.asked}
        return {"load_factor": NumberField(label)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"load_factor": keys.nominal_load(work.variant, model_of(work))}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return method.worked_nominal(work)


class _WithData(Step[Variant]):
    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.data_table(work)]


class Spread(_WithData):
    id = "spread"
    title = gettext_lazy("Load against an element's own spread")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "In each chart one parameter runs from its low limit to its high one, and the others "
            "stay nominal. Note which way each load goes, and how steeply: the scales differ."
        )
        design = design_of(work)
        region = notation.region_sentence(design.stage.solve(design.nominal))
        return [Text(text), Text(region), *content.spread_charts(design)]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [content.spread_table(design_of(work))]


class WorstCase(_WithData):
    """For one resistor, or with ``resistor=None`` for the transistor or the op-amp."""

    hand = True

    def __init__(self, resistor: str | None, title: Words) -> None:
        self.id = f"worst-{(resistor or 'active').lower()}"
        self.title, self._resistor = title, resistor

    def applies(self, work: Work[Variant]) -> bool:
        return self._resistor is None or self._resistor in work.variant.resistances

    def task(self, work: Work[Variant]) -> list[Block]:
        element = self._element(work)
        quantity = {
            "VT1": _("the collector current of **%(element)s**"),
            "DA1": _("the output current of **%(element)s**"),
        }.get(element, _("the power in **%(element)s**"))
        text = _(
            "Set each parameter to its low or high limit so that %(quantity)s is greatest. Use "
            "the first step's equations."
        ) % {"quantity": quantity % {"element": element}}
        if keys.changes_region(design_of(work)):
            text += " " + _(
                "In this variant some combinations cut the transistor off or saturate it, which "
                "changes how the parameters act: calculate your candidates before you answer."
            )
        return [Text(text), schematic(work.variant, element)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        label = _("The worst case for %(element)s") % {"element": self._element(work)}
        return {"corner": CornerField(label, content.limits(design_of(work)))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"corner": keys.worst_corner(design_of(work), self._element(work))}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return content.worst_case(design_of(work), self._element(work))

    def _element(self, work: Work[Variant]) -> str:
        return self._resistor or design_of(work).stage.active_element


class LoadTable(Step[Variant]):
    id = "load-table"
    title = gettext_lazy("The table of load factors")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform has tried all %(count)s combinations of limits. K min and K max are the "
            "least and the greatest among them."
        ) % {"count": 2 ** len(design_of(work).limits)}
        return [Text(text), *content.load_tables(work)]


class Overloaded(Step[Variant]):
    id = "overloaded"
    title = gettext_lazy("Find the overloaded elements")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _("Tick every element whose load factor exceeds its limit in the worst case.")
        return [Text(text), content.worst_loads_table(design_of(work))]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        choices = {name: name for name in design_of(work).stage.elements}
        choices[keys.NONE_OVERLOADED] = _("None of them")
        return {"elements": ChoicesField(_("Overloaded elements"), choices)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"elements": keys.overloaded(design_of(work))}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        if names := keys.cures(design_of(work)):
            return [Text(_("Overloaded: %(elements)s.") % {"elements": ", ".join(names)})]
        return [Text(_("No element is overloaded."))]


class Ratings(Step[Variant]):
    """Kept even with nothing to cure, or the count of steps would answer the step before."""

    id = "ratings"
    title = gettext_lazy("Choose new ratings")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        design = design_of(work)
        if not keys.cures(design):
            return self.outcome(work)
        text = _(
            "For each overloaded element, choose the smallest of the offered ratings that "
            "brings K max down to its limit or below. The resistances, the other parameters and "
            "so the working loads stay as they are. Below, $F$ is the rated power or current."
        )
        return [Text(text), method.rerating(), content.worst_loads_table(design)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        design = design_of(work)
        return {
            name: ChoiceField(
                _("New rating of %(element)s") % {"element": name},
                {
                    keys.rating_value(rating): notation.rating(design.stage, name, rating)
                    for rating in standard_ratings(design.stage, name)
                },
            )
            for name in keys.cures(design)
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        design = design_of(work)
        return {n: keys.rating(design.stage, n, cure) for n, cure in keys.cures(design).items()}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        design = design_of(work)
        if not keys.cures(design):
            return [Text(_("Every element keeps its rating: there is nothing to replace."))]
        return [content.check_again_table(design), Text(_("Now no element exceeds its limit."))]


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Which elements are used rightly, and which must be replaced, and by what? How far is the "
        "worst load from the nominal one, and which tolerances matter most?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        return content.load_tables(work)


WORST_CASES = (
    WorstCase("R1", gettext_lazy("The worst case for R1")),
    WorstCase("R2", gettext_lazy("The worst case for R2")),
    WorstCase("R3", gettext_lazy("The worst case for R3")),
    WorstCase("R4", gettext_lazy("The worst case for R4")),
    WorstCase(None, gettext_lazy("The worst case for the active element")),
)

STEPS: tuple[Step[Variant], ...] = (
    Nominal(),
    Spread(),
    *WORST_CASES,
    LoadTable(),
    Overloaded(),
    Ratings(),
    Summary(),
)
