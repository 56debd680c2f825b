"""The form, and the answer as it is shown."""

from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from labs.kit import Axis, Block, Cell, Chart, Field, Number, Series, Table, Values
from labs.kit.charts import around
from relialab.workbench.calculators.base import Model
from relialab.workbench.calculators.page import Json, Page, figures
from relialab.workbench.fields import Amount, Column, Grid


class WaldPage(Page):
    kind = "wald"
    title = gettext_lazy("Sequential test of drift")
    summary = gettext_lazy("Whether the readings so far accept an instrument, or reject it.")
    data_field = "readings"

    def example(self) -> Json:
        plan = {"interval": 100, "initial": 0, "variance": 0.04, "alpha": 0.1, "beta": 0.1}
        readings = [0.11, 0.02, 0.31, 0.18, 0.27, 0.29, 0.41]
        return plan | {"accept_rate": 0.0005, "reject_rate": 0.001, "readings": readings}

    def fields(self, typed: Values) -> dict[str, Field]:
        reading = Column("reading", pgettext("workbench", "Reading"))
        return {
            "interval": Amount(pgettext("workbench", "Time between readings")),
            "initial": Amount(pgettext("workbench", "The value at the start")),
            "variance": Amount(pgettext("workbench", "Variance of a reading")),
            "accept_rate": Amount(pgettext("workbench", "An acceptable rate of drift")),
            "reject_rate": Amount(pgettext("workbench", "An unacceptable rate of drift")),
            "alpha": Amount(_("Risk α of rejecting a good instrument")),
            "beta": Amount(_("Risk β of accepting a bad one")),
            "readings": Grid(pgettext("workbench", "Readings, in order"), reading),
        }

    def to_model(self, values: Values, fields: Mapping[str, Field]) -> Json:
        return super().to_model(values, fields) | {"readings": [r for (r,) in values["readings"]]}

    def to_typed(self, data: Json, *, as_tables: bool = False) -> dict[str, str]:
        return super().to_typed(data | {"readings": [[reading] for reading in data["readings"]]})

    def wanted(self, model: Model) -> Sequence[str]:
        return [*self.calculator.outputs(model), "stages"]

    def results(self, data: Json, model: Model, answer: Json) -> list[Block]:
        decisions = {
            "accept": pgettext("workbench", "Accept"),
            "reject": pgettext("workbench", "Reject"),
            "continue": pgettext("workbench", "Go on testing"),
        }
        labels = {
            "rate": pgettext("workbench", "Estimated rate"),
            "accept_below": pgettext("workbench", "Accept below"),
            "reject_above": pgettext("workbench", "Reject above"),
        }
        stages, number = answer["stages"], pgettext("workbench", "Readings used")
        counts = [stage["readings_used"] for stage in stages]
        series = [
            Series(
                words,
                counts,
                [stage[key] for stage in stages],
                "dashed" if tone else "points",
                tone,
            )
            for tone, (key, words) in enumerate(labels.items())
        ]
        rows: list[list[Cell]] = [
            [Number(stage["readings_used"]), *(Number(stage[key], 4) for key in labels)]
            for stage in stages
        ]
        # The first bounds are so far apart that they would flatten the deciding readings.
        later = (stage[key] for stage in stages[len(stages) // 2 :] for key in labels)
        rates = Axis(labels["rate"], limits=around([*series[0].y, *later]))
        caption = _("The test, reading by reading")
        return [
            figures(
                [
                    [pgettext("workbench", "Decision"), decisions[answer["decision"]]],
                    *zip([number, *labels.values()], rows[-1], strict=True),
                ]
            ),
            Chart("corridor", caption, caption, Axis(number), rates, series),
            Table("stages", caption, [number, *labels.values()], rows, reference=True),
        ]
