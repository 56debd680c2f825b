"""The form, and the answer as it is shown."""

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine.fitting import Curve, Family
from labs.kit import Axis, Block, Cell, Chart, Field, Number, Series, Table, Text, Values
from labs.kit.units import HOUR
from relialab.workbench.calculators.base import WARNINGS, Model
from relialab.workbench.calculators.page import Json, Page, figures
from relialab.workbench.fields import Amount, Column, Grid

_FORMS = {
    Family.LINEAR: "a·x + c",
    Family.LOGARITHMIC: "a·ln x + c",
    Family.HYPERBOLIC: "a/x + c",
    Family.EXPONENTIAL: "a·exp(b·x)",
    Family.POWER: "a·x^(b)",
    Family.OFFSET_POWER: "a·x^(b) + c",
}


class ImitationPage(Page):
    kind = "imitation"
    title = gettext_lazy("A stress that imitates ageing")
    summary = gettext_lazy("Six curves fitted to your points, and the level that imitates a time.")

    def example(self) -> Json:
        factor = [[2, 139], [3, 190], [4, 258], [5, 352], [6, 479], [7, 652], [8, 888]]
        ageing = [[500, 660], [2000, 700], [5000, 746], [8000, 779], [12000, 813], [20000, 867]]
        return {"factor": factor, "ageing": ageing, "time": 10_000}

    def fields(self, typed: Values) -> dict[str, Field]:
        y = Column("y", _("The parameter's mean"))
        return {
            "factor": Grid(_("Under the stress"), Column("x", _("Level of the stress")), y),
            "ageing": Grid(_("In the life test"), Column("t", _("t, h")), y),
            "time": Amount(_("The time to imitate"), HOUR),
        }

    def results(self, data: Json, model: Model, answer: Json) -> list[Block]:
        rows: list[list[Cell]] = [
            [_("Level of the stress"), Number(answer["level"], 5)],
            [_("The parameter's mean"), Number(answer["value"], 5)],
        ]
        blocks: list[Block] = [figures(rows)]
        if answer["extrapolated"] and WARNINGS not in answer:  # It was stored by release 0.1.0.
            blocks.append(Text(_("This lies outside the measured points, so trust it less.")))
        for key, caption, axis in (
            ("factor", _("Under the stress"), _("Level of the stress")),
            ("ageing", _("In the life test"), _("t, h")),
        ):
            fits = answer[f"{key}_fits"]
            blocks += [_chart(key, caption, axis, data[key], fits[0]), _ranking(key, caption, fits)]
        return blocks


def _ranking(name: str, caption: str, fits: list[Json]) -> Table:
    def row(fit: Json) -> list[Cell]:
        form, keys = _FORMS[Family(fit["family"])], {"a": "factor", "b": "exponent", "c": "offset"}
        values = (Number(fit[key], 4) if sign in form else "" for sign, key in keys.items())
        return [form, *values, Number(fit["squares"], 3)]

    columns = [pgettext("workbench", "Curve"), "a", "b", "c", _("Sum of squares")]
    return Table(f"{name}-fits", caption, columns, [*map(row, fits)])


def _chart(name: str, caption: str, axis: str, points: list[list[float]], fit: Json) -> Chart:
    xs, ys = zip(*points, strict=True)
    curve = Curve(Family(fit["family"]), fit["factor"], fit["exponent"], fit["offset"])
    grid = np.linspace(min(xs), max(xs), 80)
    series = [
        Series("", xs, ys, "points"),
        Series(_FORMS[curve.family], grid.tolist(), np.asarray(curve(grid)).tolist(), tone=1),
    ]
    return Chart(name, caption, caption, Axis(axis), Axis("y"), series)
