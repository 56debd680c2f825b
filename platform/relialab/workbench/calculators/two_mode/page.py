"""The form, and the answer as it is shown."""

from collections.abc import Mapping

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from labs.kit import Block, Field, Values
from relialab.workbench.calculators.base import Model
from relialab.workbench.calculators.network.page import wiring_drawing, wiring_fields
from relialab.workbench.calculators.page import Json, Page, chance, figures, largest_bars
from relialab.workbench.fields import Column, Records


class TwoModePage(Page):
    kind = "two-mode"
    title = gettext_lazy("Blocks with two kinds of failure")
    summary = gettext_lazy("The chances of a right signal, of a false one and of silence.")

    def example(self) -> Json:
        ends = {"A": "am", "B": "an", "C": "mb", "D": "nb", "L": "mn"}
        return {
            "source": "a",
            "sink": "b",
            "blocks": [[device, *pair] for device, pair in ends.items()],
            "devices": {device: {"r": 0.9, "passive": 0.8} for device in ends},
            "links": ["L"],
        }

    def fields(self, typed: Values) -> dict[str, Field]:
        ways = {1: pgettext("workbench", "One way"), 2: pgettext("workbench", "Both ways")}
        devices = Records(
            pgettext("workbench", "Devices"),
            Column("name", pgettext("workbench", "Name"), "name"),
            Column("r", "r"),
            Column("passive", pgettext("workbench", "Silent share")),
            Column("ways", pgettext("workbench", "Conducts"), "choice", ways),
            help_text=_(
                "r is the chance that a device works. A share of its failures is silent, and the "
                "rest send a false signal."
            ),
        )
        return {"devices": devices, **wiring_fields()}

    def to_model(self, values: Values, fields: Mapping[str, Field]) -> Json:
        data = super().to_model(values, fields)
        links = [name for name, device in data["devices"].items() if device.pop("ways", 1) == 2]
        return data | {"links": links}

    def to_typed(self, data: Json, *, as_tables: bool = False) -> dict[str, str]:
        links = data.get("links", ())
        devices = {name: d | {"ways": 1 + (name in links)} for name, d in data["devices"].items()}
        return super().to_typed(data | {"devices": devices})

    def results(self, data: Json, model: Model, answer: Json) -> list[Block]:
        failures = {
            pgettext("workbench", "A false signal"): answer["false_signal"],
            pgettext("workbench", "Silence"): answer["no_signal"],
        }
        chances = {_("Probability that the system works"): answer["reliability"], **failures}
        return [
            figures([words, chance(value)] for words, value in chances.items()),
            *wiring_drawing(data),
            largest_bars("failures", _("How the system fails"), "P", failures),
        ]
