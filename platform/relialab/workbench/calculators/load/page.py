"""The form, and the answer as it is shown."""

from collections.abc import Mapping

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from labs.kit import Block, Cell, ChoiceField, Field, Number, Table, Text, Values
from labs.kit.units import AMPERE, OHM, PROBABILITY, VOLT, WATT, Unit
from relialab.workbench.calculators.base import Model
from relialab.workbench.calculators.page import Json, Page, largest_bars
from relialab.workbench.fields import Amount

_SHARE = Unit("share", "", PROBABILITY.dimension)
_UNUSED = {
    "common-emitter": ("input_voltage",),
    "emitter-follower": ("input_voltage", "R4"),
    "inverting-amplifier": ("R4", "beta"),
}


class LoadPage(Page):
    kind = "load"
    title = gettext_lazy("Electrical load of a stage")
    summary = gettext_lazy("Load factors at nominal values and in the worst case.")

    def example(self) -> Json:
        values = {"R1": 27_000, "R2": 5100, "R3": 4700, "R4": 470, "supply": 12, "beta": [20, 60]}
        return values | {"tolerance": 0.1, "power_rating": 0.05, "current_rating": 0.02}

    def fields(self, typed: Values) -> dict[str, Field]:
        stages = {
            "common-emitter": pgettext("workbench", "Common emitter"),
            "emitter-follower": pgettext("workbench", "Emitter follower"),
            "inverting-amplifier": pgettext("workbench", "Inverting amplifier"),
        }
        models = {
            "junction": pgettext("workbench", "0.7 V on the junction"),
            "simplified": pgettext("workbench", "Simplified"),
        }
        wiring = _(
            "With a transistor, R1 and R2 are the base's divider, R3 is in the collector and R4 in "
            "the emitter; a follower has R3 in the emitter. The amplifier has R1 at its input, R2 "
            "as feedback and R3 as its load. What a stage lacks is left out."
        )
        stage, transistor = pgettext("workbench", "Stage"), _("Model of the transistor")
        return {
            "stage": ChoiceField(stage, stages, help_text=wiring, initial="common-emitter"),
            "model": ChoiceField(transistor, models, initial="junction"),
            **{name: Amount(name, OHM) for name in ("R1", "R2", "R3", "R4")},
            "supply": Amount(pgettext("workbench", "Supply voltage"), VOLT),
            "input_voltage": Amount(_("The amplifier's input voltage"), VOLT),
            "beta-0": Amount(_("Least β")),
            "beta-1": Amount(_("Greatest β")),
            "tolerance": Amount(_("Tolerance: 0.1 or 10 %"), _SHARE),
            "power_rating": Amount(_("Rated power of the resistors"), WATT),
            "current_rating": Amount(_("Rated current of the active element"), AMPERE),
        }

    def to_model(self, values: Values, fields: Mapping[str, Field]) -> Json:
        data = super().to_model(values, fields)
        return {key: value for key, value in data.items() if key not in _UNUSED[data["stage"]]}

    def results(self, data: Json, model: Model, answer: Json) -> list[Block]:
        rows: list[list[Cell]] = [
            [name, *(Number(found[key], 4) for key in ("min", "nominal", "max"))]
            for name, found in answer["load"].items()
        ]
        columns = [pgettext("workbench", "Element"), "min", pgettext("workbench", "nominal"), "max"]
        if overloaded := answer["overloaded"]:
            verdict = _("Overloaded in the worst case: %(names)s.") % {
                "names": ", ".join(overloaded)
            }
        else:
            verdict = _("No element is overloaded.")
        if answer["region"] != "active":
            verdict += " " + _("At nominal values the stage is cut off or saturated.")
        worst = {name: found["max"] for name, found in answer["load"].items()}
        return [
            Table("results", pgettext("workbench", "Load factors"), columns, rows),
            Text(verdict),
            largest_bars("worst", _("Load factors in the worst case"), "K", worst),
        ]
