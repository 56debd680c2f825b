"""The form, and the answer as it is shown."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine import network as engine
from labs.kit import (
    Axis,
    Block,
    Cell,
    Chart,
    Drawing,
    Field,
    Number,
    Series,
    Table,
    Values,
    probability,
)
from labs.kit.diagrams import SINK, SOURCE, BlockDiagramField, block_diagram_svg, with_ends
from labs.kit.diagrams.block_field import MAX_BLOCKS
from relialab.workbench.calculators.base import Model
from relialab.workbench.calculators.law_cells import (
    LawRecords,
    cells_of,
    law_columns,
    law_in,
    place_in_cells,
    time_field,
)
from relialab.workbench.calculators.network.importance import importance_table
from relialab.workbench.calculators.page import Json, Page, chance, figures, largest_bars
from relialab.workbench.fields import Column, Grid, Line, OwnNames

_FEW_DEVICES, _MOST_RANKED = 16, 40


def wiring_fields() -> dict[str, Field]:
    blocks = Grid(
        pgettext("workbench", "Blocks"),
        Column("device", pgettext("workbench", "Device"), "name"),
        Column("from", _("From the junction"), "name"),
        Column("to", _("To the junction"), "name"),
        help_text=_("Name the junctions as you like."),
    )
    ends = {"source": Line(_("The input's junction")), "sink": Line(_("The output's junction"))}
    return {"blocks": blocks, **ends}


def wiring_drawing(data: Json) -> list[Block]:
    """None for a diagram too large to lay out."""
    if len(data["blocks"]) > MAX_BLOCKS:
        return []
    svg = block_diagram_svg(with_ends(data["blocks"], data["source"], data["sink"]), str)
    caption = pgettext("workbench", "The block diagram")
    return [Drawing("diagram", caption, caption, svg)]


def sets_table(name: str, caption: str, sets: Sequence[Sequence[str]] | None) -> list[Block]:
    """None where there are too many to list."""
    rows: list[list[Cell]] = [[", ".join(found)] for found in sets or ()]
    heading = pgettext("workbench", "Members")
    return [Table(name, caption, [heading], rows, reference=len(rows) > 12)] if rows else []


class NetworkPage(Page):
    kind = "network"
    title = gettext_lazy("Block diagram of any shape")
    summary = gettext_lazy("Reliability, minimal paths and cuts, and each device's importance.")
    has_drawing = True

    def example(self) -> Json:
        blocks = [["D1", "a", "m"], ["D2", "a", "m"], ["CPU", "m", "n"], ["A", "n", "b"]]
        r = {"D1": 0.85, "D2": 0.85, "CPU": 0.95, "A": 0.93}
        devices = {name: {"r": value} for name, value in r.items()}
        return {"source": "a", "sink": "b", "blocks": blocks, "devices": devices}

    def fields(self, typed: Values) -> dict[str, Field]:
        devices = LawRecords(
            pgettext("workbench", "Devices"),
            Column("name", pgettext("workbench", "Name"), "name"),
            Column("r", "r"),
            Column("p", "p"),
            *law_columns(
                pgettext("workbench", "Law"), {"": pgettext("workbench", "None: r is given")}
            ),
            help_text=_(
                "r is the chance that a device works. p, which may be left empty, is the chance "
                "that it then handles the signal. For the drawing, begin a short name with a "
                "letter."
            ),
        )
        if "drawing" not in typed:
            return {"devices": devices, **wiring_fields(), "time": time_field()}
        names = OwnNames(devices.names(typed.get("devices")))
        drawing = BlockDiagramField(pgettext("workbench", "The block diagram"), names)
        return {"devices": devices, "drawing": drawing, "time": time_field()}

    def to_model(self, values: Values, fields: Mapping[str, Field]) -> Json:
        data = super().to_model(values, fields)
        data["devices"] = {name: _device(cells) for name, cells in data["devices"].items()}
        if blocks := data.pop("drawing", None):
            data |= {"source": SOURCE, "sink": SINK, "blocks": blocks}
        return data

    def to_typed(self, data: Json, *, as_tables: bool = False) -> dict[str, str]:
        rows = {name: d | cells_of(d) if "law" in d else d for name, d in data["devices"].items()}
        tables = super().to_typed(data | {"devices": rows})
        if not as_tables and len(data["blocks"]) <= MAX_BLOCKS:
            blocks = with_ends(data["blocks"], data["source"], data["sink"])
            drawn = {"devices": tables["devices"], "time": tables["time"], "drawing": ""}
            field = self.fields(drawn)["drawing"]
            with suppress(forms.ValidationError):
                if field.clean(text := field.show(blocks)) == blocks:
                    return drawn | {"drawing": text}
        return tables

    def place_on_the_form(self, place: str, typed: Values) -> str:
        return place_in_cells(place)

    def wanted(self, model: Model) -> Sequence[str]:
        keys = [*self.calculator.outputs(model), *self.calculator.further_outputs(model)]
        if len(model["devices"]) > _MOST_RANKED:  # In a large mesh it costs more than all else.
            keys.remove("importance")
        return keys

    def results(self, data: Json, model: Model, answer: Json) -> list[Block]:
        rows: list[list[Cell]] = [
            [_("Probability that the system works"), chance(answer["reliability"])],
            [_("Probability that it has failed"), probability(answer["unreliability"])],
            [pgettext("workbench", "Minimal paths"), Number(answer["minimal_path_count"])],
            [pgettext("workbench", "Minimal cuts"), Number(answer["minimal_cut_count"])],
        ]
        if "effectiveness" in answer:
            rows.insert(
                2, [_("Probability that a signal passes"), probability(answer["effectiveness"])]
            )
        if "mean_life" in answer:
            mean = "∞" if answer["mean_life"] is None else Number(answer["mean_life"], 5)
            rows.insert(2, [pgettext("workbench", "Mean life, h"), mean])
        if "time" in answer:
            rows.insert(2, [pgettext("workbench", "Mission time, h"), Number(answer["time"])])
        ranked = answer.get("importance")
        return [
            figures(rows),
            *wiring_drawing(data),
            *([_curve(answer["curve"])] if "curve" in answer else []),
            *_chart(model, answer),
            *([importance_table(_("The importance of the devices"), ranked)] if ranked else []),
            *sets_table(
                "paths", pgettext("workbench", "Minimal paths"), answer["minimal_path_sets"]
            ),
            *sets_table("cuts", pgettext("workbench", "Minimal cuts"), answer["minimal_cut_sets"]),
        ]


def _device(cells: Json) -> Json:
    chances = {key: cells[key] for key in ("r", "p") if key in cells}
    return law_in(cells) | chances


def _curve(found: Json) -> Chart:
    caption = _("Probability of no failure against time")
    series = Series("", found["time"], found["reliability"])
    return Chart("curve", caption, caption, Axis(_("t, h")), Axis("R(t)"), [series])


def _chart(model: Model, answer: Json) -> list[Block]:
    network, r = model["network"], model["r"]
    if len(r) > _FEW_DEVICES or len(network.blocks) > MAX_BLOCKS:
        return []
    failing = answer["unreliability"]
    gains = {name: max(failing - engine.unreliability(network, r | {name: 1}), 0) for name in r}
    caption = _("The gain in reliability if one device never failed")
    return [largest_bars("gains", caption, "ΔR", gains)]
