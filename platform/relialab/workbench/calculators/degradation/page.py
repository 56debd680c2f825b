"""The form, and the answer as it is shown."""

import re
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from labs.kit import Axis, Block, Cell, Chart, Field, Number, Series, Table, Values, probability
from relialab.workbench.calculators.base import Model
from relialab.workbench.calculators.page import Json, Page, figures
from relialab.workbench.faults import FormError
from relialab.workbench.fields import MAX_MARKED, Amount, CellFault, Column, Grid

_CONTROL = 0
_IN_A_SAMPLE = re.compile(
    r"(?:control|groups\[(?P<group>\d+)\])(?:\[(?P<part>\d+)\])?(?:\[(?P<time>\d+)\])?"
)


class DegradationPage(Page):
    kind = "degradation"
    title = gettext_lazy("Forecast for a batch")
    summary = gettext_lazy("A model of degradation, and its error on a control sample.")
    data_field = "parts"

    def example(self) -> Json:
        times, rng = [0, 4000, 8000, 16_000], np.random.RandomState(3)  # Its stream never changes.
        start, fall = rng.normal(22, 5, (40, 1)), rng.normal(1.5e-4, 3e-5, (40, 1))
        parts = (start - fall * times).round(1).tolist()
        groups = [parts[first : first + 6] for first in (0, 6, 12)]
        return {"times": times, "limits": [18, None], "groups": groups, "control": parts[18:]}

    def fields(self, typed: Values) -> dict[str, Field]:
        parts = Grid(
            pgettext("workbench", "Readings"),
            Column("group", pgettext("workbench", "Group")),
            more=pgettext("workbench", "Time"),
            help_text=_(
                "A row for each part: its group, then its reading at each time. The training "
                "groups are 1, 2, 3 and so on, and the control sample is 0."
            ),
        )
        return {
            "times": Grid(pgettext("workbench", "Times"), Column("t", _("t, h"))),
            "limits-0": Amount(pgettext("workbench", "Lower limit")),
            "limits-1": Amount(pgettext("workbench", "Upper limit")),
            "parts": parts,
        }

    def to_model(self, values: Values, fields: Mapping[str, Field]) -> Json:
        samples: dict[float, list[list[float]]] = {_CONTROL: []}
        if lacking := [index for index, row in enumerate(values["parts"]) if row[0] is None]:
            error, message = FormError({}), _("Row %(row)s has no group.")
            error.mark(
                "parts", (CellFault(n, 0, message % {"row": n + 1}) for n in lacking[:MAX_MARKED])
            )
            raise error
        for group, *readings in values["parts"]:
            samples.setdefault(group, []).append(readings)
        control = samples.pop(_CONTROL)
        return {
            "times": [time for (time,) in values["times"]],
            "limits": [values["limits-0"], values["limits-1"]],
            "groups": list(samples.values()),
            "control": control,
        }

    def to_typed(self, data: Json, *, as_tables: bool = False) -> dict[str, str]:
        samples = [*enumerate(data["groups"], 1), (_CONTROL, data["control"])]
        parts = [[group, *row] for group, rows in samples for row in rows]
        return super().to_typed(data | {"times": [[t] for t in data["times"]], "parts": parts})

    def places_on_the_form(self, places: Sequence[str], typed: Values) -> Iterator[str]:
        grid, rows = self.fields(typed)["parts"], dict[float, list[int]]()
        assert isinstance(grid, Grid)
        for index, (group, *_readings) in enumerate(grid.read(typed.get("parts"))[0]):
            rows.setdefault(group, []).append(index)
        training = [group for group in rows if group != _CONTROL]
        for place in places:
            if not (found := _IN_A_SAMPLE.fullmatch(place)):
                yield "parts" if place == "groups" else place
                continue
            group = training[int(found["group"])] if found["group"] else _CONTROL
            if found["part"] is None:
                yield f"parts.{pgettext('workbench', 'Group')} {group}"
            else:
                column = f"[{int(found['time']) + 1}]" if found["time"] else ""
                yield f"parts[{rows[group][int(found['part'])]}]{column}"

    def results(self, data: Json, model: Model, answer: Json) -> list[Block]:
        times, keys = model["times"][1:], ("mean", "sd", "predicted", "observed")
        forecasts: list[list[Cell]] = [
            [Number(time), Number(mean, 4), Number(sd, 4), probability(forecast), probability(seen)]
            for time, mean, sd, forecast, seen in zip(
                times, *(answer[key] for key in keys), strict=True
            )
        ]
        factors = zip(
            ("m₀", "σ₀", "t"), answer["mean_coefficients"], answer["sd_coefficients"], strict=True
        )
        equations: list[list[Cell]] = [[name, Number(a, 4), Number(b, 4)] for name, a, b in factors]
        series = [
            Series(_("Forecast P"), times, answer["predicted"]),
            Series(_("Observed P*"), times, answer["observed"], "points", 1),
        ]
        caption, columns = _("The share within the norm"), [_("t, h"), "m", "σ", "P", "P*"]
        factor = pgettext("workbench", "Factor")
        return [
            figures([[_("Mean error of the forecast, %"), Number(100 * answer["error"], 3)]]),
            Table(
                "equations", _("The regression's coefficients"), [factor, "m(t)", "σ(t)"], equations
            ),
            Table("forecast", caption, columns, forecasts),
            Chart("shares", caption, caption, Axis(_("t, h")), Axis("P"), series),
        ]
