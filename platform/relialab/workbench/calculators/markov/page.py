"""The form, and the answer as it is shown."""

import cmath
import re
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine import markov as engine
from labs.kit import Axis, Block, Cell, Chart, Drawing, Field, Number, Quote, Series, Table, Values
from labs.kit.diagrams import Arrow, graph_svg
from labs.kit.units import HOUR
from relialab.workbench.calculators.base import Model
from relialab.workbench.calculators.page import Json, Page, chance, figures
from relialab.workbench.fields import Amount, Column, Grid, Line, Records

_DRAWN_STATES, _DRAWN_NAME, _CHARTED_STATES, _LISTED_STATES = 8, 4, 30, 1000


class MarkovPage(Page):
    kind = "markov"
    title = gettext_lazy("State graph of a repairable system")
    summary = gettext_lazy("Availability, mean time to failure and each state's probability.")
    data_field = "transitions"

    def example(self) -> Json:
        transitions = [["0", "1", 0.002], ["1", "0", 0.05], ["1", "2", 0.001], ["2", "1", 0.05]]
        return {"transitions": transitions, "up": ["0", "1"], "start": "0", "time": 200}

    def fields(self, typed: Values) -> dict[str, Field]:
        transitions = Grid(
            pgettext("workbench", "Transitions"),
            Column("from", pgettext("workbench", "From the state"), "name"),
            Column("to", pgettext("workbench", "To the state"), "name"),
            Column("rate", pgettext("workbench", "Rate, 1/h")),
        )
        working = Grid(
            pgettext("workbench", "Working states"),
            Column("state", pgettext("workbench", "State"), "name"),
            Column("level", pgettext("workbench", "Efficiency")),
            help_text=_("An efficiency that is left empty is 1."),
        )
        return {
            "transitions": transitions,
            "up": working,
            "down": _failed_states(),
            "start": Line(pgettext("workbench", "The state at the start")),
            "time": Amount(pgettext("workbench", "Mission time"), HOUR),
        }

    def to_model(self, values: Values, fields: Mapping[str, Field]) -> Json:
        data = super().to_model(values, fields) | {"up": [state for state, _w in values["up"]]}
        del data["down"]
        levels = {
            state: w for state, w in (*values["up"], *values["down"]) if state and w is not None
        }
        return data | ({"efficiency": levels} if levels else {})

    def to_typed(self, data: Json, *, as_tables: bool = False) -> dict[str, str]:
        levels, up = data.get("efficiency", {}), {*map(str, data["up"])}
        working = [[state, levels.get(str(state))] for state in data["up"]]
        failed = {state: {"level": w} for state, w in levels.items() if state not in up}
        return super().to_typed(data | {"up": working, "down": failed, "start": str(data["start"])})

    def places_on_the_form(self, places: Sequence[str], typed: Values) -> Iterator[str]:
        grid = _failed_states()
        down, arrows = set(grid.names(typed.get("down"))), grid.cells(typed.get("transitions"))
        up = {row[0]: index for index, row in enumerate(grid.cells(typed.get("up")))}
        for place in places:
            state = place.removeprefix("efficiency.")
            if found := re.fullmatch(r"transitions\[(\d+)\]", place):
                yield f"{place}[{_faulty_column(*arrows[int(found[1])])}]"
            elif place.startswith("up["):
                yield f"{place}[0]"
            elif state != place and state in down:
                yield f"down.{state}"
            elif state != place and state in up:
                yield f"up[{up[state]}][1]"
            else:
                yield place.replace("efficiency", "up", 1)

    def results(self, data: Json, model: Model, answer: Json) -> list[Block]:
        labels = {
            "availability": pgettext("workbench", "Availability"),
            "unavailability": pgettext("workbench", "Unavailability"),
            "availability_at_time": _("Availability at the mission's end"),
            "reliability_at_time": _("Probability of no failure in the mission"),
        }
        rows: list[list[Cell]] = [
            [words, chance(answer[k])] for k, words in labels.items() if k in answer
        ]
        labels = {
            "failure_frequency": pgettext("workbench", "Failures per hour"),
            "mean_time_to_failure": _("Mean time to the first failure, h"),
            "effectiveness": pgettext("workbench", "Effectiveness"),
        }
        found = ((words, answer.get(key)) for key, words in labels.items())
        rows += [[words, Number(value, 6)] for words, value in found if value is not None]
        notes = "\n".join(answer["notes"])
        return [
            figures(rows),
            *([Quote(pgettext("workbench", "Notes"), notes)] if notes else []),
            *_graph(model),
            *_curves(model),
            *_states(model["chain"], answer["stationary"]),
        ]


def _faulty_column(source: str, target: str = "", *_rate: str) -> int:
    """The calculator judges a transition as a whole: its start, its end and then its rate."""
    if not source:
        return 0
    return 2 if target and target != source else 1


def _failed_states() -> Records:
    return Records(
        _("Failed states that are of some use"),
        Column("state", pgettext("workbench", "State"), "name"),
        Column("level", pgettext("workbench", "Efficiency")),
        help_text=_("A failed state that is not listed has the efficiency 0."),
    )


def _graph(model: Model) -> list[Block]:
    """On a circle, which suits any small graph."""
    chain, rates = model["chain"], dict[tuple[str, str], float]()
    if (count := len(chain.states)) > _DRAWN_STATES or max(map(len, chain.states)) > _DRAWN_NAME:
        return []
    for start, end, rate in model["transitions"]:
        rates[start, end] = rates.get((start, end), 0) + rate
    turns = (cmath.rect(0.9 + count / 8, cmath.pi * (1 + 2 * n / count)) for n in range(count))
    places = {state: (z.real, z.imag) for state, z in zip(chain.states, turns, strict=True)}
    arrows = [Arrow(*ends, str(Number(rate, 4))) for ends, rate in rates.items() if rate]
    svg = graph_svg(places, arrows, failed=set(chain.states) - set(chain.up), bold=[model["start"]])
    caption = pgettext("workbench", "The state graph")
    return [Drawing("graph", caption, caption, svg)]


def _curves(model: Model) -> list[Block]:
    chain = model["chain"]
    if len(chain.states) > _CHARTED_STATES or not model.get("time"):
        return []
    times = np.linspace(0, model["time"], 41).tolist()
    series = [
        Series("1 − A(t)", times, [engine.availability_at(chain, t).down for t in times]),
        Series("1 − R(t)", times, [engine.reliability_at(chain, t).down for t in times], tone=1),
    ]
    caption = _("The chances of being down, and of having failed at least once")
    return [Chart("curves", caption, caption, Axis(_("t, h")), Axis(""), series)]


def _states(chain: engine.Chain, stationary: Json) -> list[Block]:
    likeliest = sorted(chain.states, key=lambda state: -stationary[state])[:_LISTED_STATES]
    rows: list[list[Cell]] = [[state, chance(stationary[state])] for state in likeliest]
    columns = [pgettext("workbench", "State"), pgettext("workbench", "Probability")]
    caption = _("The likeliest states in the long run")
    return [Table("states", caption, columns, rows, reference=len(rows) > 12)]
