"""The form, and the answer as it is shown."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine.fault_tree import GATE_TYPES
from labs.kit import Block, Cell, Drawing, Field, Number, Table, Text, Values, probability
from labs.kit.diagrams import TreeField, gate_word, gates_of, tree_of, tree_svg
from labs.kit.diagrams.tree_field import MAX_GATES
from labs.kit.units import HOUR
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
from relialab.workbench.calculators.network.page import sets_table
from relialab.workbench.calculators.page import Json, Page, chance, figures, largest_bars
from relialab.workbench.fields import Amount, Column, Line, OwnNames, Records

_FEW_EVENTS = 100


class FaultTreePage(Page):
    kind = "fault-tree"
    title = gettext_lazy("Fault tree of any size")
    summary = gettext_lazy("Exact probabilities, minimal cut sets and importance; Open-PSA XML.")
    has_drawing = True

    def example(self) -> Json:
        top, both = pgettext("workbench", "No signal"), pgettext("workbench", "Both sensors fail")
        gates = {
            top: {"type": "or", "inputs": [both, "CPU", "PS"]},
            both: {"type": "and", "inputs": ["D1", "D2"]},
        }
        events = {"D1": 0.15, "D2": 0.12, "CPU": 0.02, "PS": 0.005}
        return {"top": top, "gates": gates, "events": events}

    def fields(self, typed: Values) -> dict[str, Field]:
        name = Column("name", pgettext("workbench", "Name"), "name")
        q = Column("q", pgettext("workbench", "Probability"))
        kinds = {
            "": pgettext("workbench", "By the probability"),
            "true": pgettext("workbench", "Always true"),
            "false": pgettext("workbench", "Always false"),
        }
        events = LawRecords(
            pgettext("workbench", "Basic events"),
            name,
            q,
            *law_columns(pgettext("workbench", "Occurs"), kinds),
            help_text=_("Without probabilities a tree still gives its minimal cuts."),
        )
        runs = _("Used only where a priority gate has no exact solution.")
        rest: dict[str, Field] = {
            "time": time_field(),
            "worked_for": Amount(
                _("The probabilities hold for a mission of"),
                HOUR,
                help_text=_("An import from Open-PSA fills this in. Otherwise leave it empty."),
            ),
            "runs": Amount(_("Missions to simulate"), help_text=runs),
            "seed": Amount(_("Seed of the random numbers")),
        }
        if "drawing" in typed:
            names = OwnNames(events.names(typed.get("events")))
            drawing = TreeField(pgettext("workbench", "The tree"), names, top="T")
            return {"events": events, "drawing": drawing, **rest}
        gates = Records(
            pgettext("workbench", "Gates"),
            name,
            Column("type", pgettext("workbench", "Type"), "choice", _gate_words()),
            Column("k", "m"),
            Column("inputs", _("Inputs, with commas between"), "names"),
        )
        return {"events": events, "gates": gates, "top": Line(_("The top gate's name")), **rest}

    def to_model(self, values: Values, fields: Mapping[str, Field]) -> Json:
        data = super().to_model(values, fields)
        data["events"] = {name: _event(cells) for name, cells in data["events"].items()}
        if drawn := values.get("drawing"):
            del data["drawing"]
            gates = {g["name"]: {k: g[k] for k in ("type", "inputs", "k") if g[k]} for g in drawn}
            data |= {"top": tree_of(drawn).top, "gates": gates}
        return data

    def to_typed(self, data: Json, *, as_tables: bool = False) -> dict[str, str]:
        tables = super().to_typed(
            data | {"events": {name: _cells(event) for name, event in data["events"].items()}}
        )
        if not as_tables and _can_be_drawn(data):
            drawn = {
                key: tables[key] for key in ("events", "time", "worked_for", "runs", "seed")
            } | {"drawing": ""}
            field, gates = self.fields(drawn)["drawing"], gates_of(data)
            with suppress(forms.ValidationError):
                if field.clean(text := field.show(gates)) == gates:
                    return drawn | {"drawing": text}
        return tables

    def places_on_the_form(self, places: Sequence[str], typed: Values) -> Iterable[str]:
        """A fault in an event itself is in its probability."""
        events = {f"events.{name}" for name in Records("").names(typed.get("events"))}
        return (f"{place}.q" if place in events else place_in_cells(place) for place in places)

    def wanted(self, model: Model) -> Sequence[str]:
        keys = self.calculator.outputs(model)
        if len(model["events"]) > _FEW_EVENTS:  # There the top alone is much quicker.
            return [key for key in keys if key != "gates"]
        can_rank = "probability" in keys and "minimal_cut_count" in keys
        return [*keys, "importance"] if can_rank else keys

    def results(self, data: Json, model: Model, answer: Json) -> list[Block]:
        rows: list[list[Cell]] = []
        if "probability" in answer:
            rows.append([_("Probability of the top event"), chance(answer["probability"])])
        if "time" in answer:
            rows.append([pgettext("workbench", "Mission time, h"), Number(answer["time"])])
        if "minimal_cut_count" in answer:
            rows.append(
                [pgettext("workbench", "Minimal cuts"), Number(answer["minimal_cut_count"])]
            )
        blocks: list[Block] = [figures(rows)]
        if model["left"] is True:
            blocks.append(Text(_("With these house events the top event is certain.")))
        elif model["left"] is False:
            blocks.append(Text(_("With these house events the top event is impossible.")))
        if answer.get("interval"):
            low, high = map(probability, answer["interval"])
            text = _("The tree was simulated. The 95 %% interval is from %(low)s to %(high)s.")
            blocks.append(Text(text % {"low": low, "high": high}))
        elif answer.get("method") == "simulation":
            blocks.append(Text(_("The top event is exact, but some other gates were simulated.")))
        if chances := {name: probability(q) for name, q in answer.get("gates", {}).items()}:
            blocks += _gates(data, model, chances)
        if found := answer.get("importance"):
            blocks += _importance(found)
        cuts = [cut for cut in answer.get("minimal_cut_sets") or () if cut]
        return [*blocks, *sets_table("cuts", pgettext("workbench", "Minimal cuts"), cuts)]


def _event(cells: Json) -> Any:
    return law_in(cells) or (cells["kind"] == "true" if "kind" in cells else cells.get("q"))


def _cells(event: Any) -> Json:
    if isinstance(event, dict):
        return cells_of(event)
    return {"kind": str(event).lower()} if isinstance(event, bool) else {"q": event}


def _gate_words() -> dict[str, str]:
    own = {"not": pgettext("gate", "NOT"), "atleast": _("m of n")}
    return {kind: own.get(kind) or gate_word(kind, None) for kind in GATE_TYPES}


def _can_be_drawn(data: Json) -> bool:
    gates = data["gates"].values()
    inputs = sum(len(gate["inputs"]) for gate in gates)
    is_small = len(gates) <= MAX_GATES and max(inputs, len(data["events"])) <= _FEW_EVENTS
    return is_small and all(g["type"] != "not" and data["top"] not in g["inputs"] for g in gates)


def _gates(data: Json, model: Model, chances: dict[str, Number]) -> list[Block]:
    caption = _("The probability of each gate")
    columns = [pgettext("workbench", "Name"), pgettext("workbench", "Probability")]
    table = Table("gates", caption, columns, [[*pair] for pair in chances.items()], reference=True)
    if not _can_be_drawn(data):
        return [table]
    notes = chances | {e: Number(float(q)) for e, q in model["events"].items() if q is not None}
    return [Drawing("tree", caption, caption, tree_svg(gates_of(data), str, notes=notes)), table]


def _importance(found: Json) -> list[Block]:
    caption = _("The importance of the basic events")
    shares = {event: own["fussell_vesely"] for event, own in found.items()}
    return [
        largest_bars("shares", caption, _("Fussell–Vesely"), shares),
        importance_table(caption, found),
    ]
