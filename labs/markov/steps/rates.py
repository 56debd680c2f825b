"""From the story of a system to the rates on its arrows."""

import unicodedata
from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine.markov import Arc
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    TableField,
    TableKey,
    Text,
    Work,
)
from labs.kit.units import PER_HOUR
from labs.markov.causes import MarkovCause
from labs.markov.shared.graphs import arrow, graph, graph_and_rates
from labs.markov.shared.systems import RATES, START, SYMBOLS, System
from labs.markov.shared.terms import rate
from labs.markov.variant import Variant

_REPAIR = ("2", START)
"""An arrow that every system has: the repair of channel 1."""


class Rates(Step[Variant]):
    id = "rates"
    title = gettext_lazy("The rates of the transitions")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return _description(work.variant)

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Each arrow of the graph is a transition, and $a_{ij}$ is its rate from state $i$ to "
            "state $j$. For each arrow that the answer lists, decide which events take the system "
            "along it, and give their total rate to four significant digits. Times to failure and "
            "repair times all follow the exponential law."
        )
        return [Text(text), graph(work.variant, labelled=False)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        arrows = [arrow(arc) for arc in work.variant.chain.asked]
        column = NumberField("a", PER_HOUR)
        return {"rates": TableField(_("Transition rates"), [column], arrows)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"rates": _keys(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        variant = work.variant
        idea = _(
            "Read what the states at the two ends of an arrow mean, and ask what has changed: "
            "something has failed, or a repair has ended. A rate counts such events per hour, so "
            "a mean time $\\tau$ has to be turned into a rate first."
        )
        move = _(
            "The table sets each arrow between its two states. Take %(arrow)s as a sample: a "
            "channel is back at work, so a repair has ended. Such a repair takes %(time)s h on "
            "average. What part of it is done in one hour? For another arrow of repair, first "
            "decide whose repair has ended."
        )
        move %= {"arrow": arrow(_REPAIR), "time": Number(variant.data.tau_1)}
        failures = _(
            "For an arrow of failure, list all that still works in the state that it leaves. "
            "Keep the events that end in the state that it enters, and add their rates. Then see "
            "in the system's description whether anything fails more often in that state."
        )
        return [Hint(idea, theory="graph"), Hint(move, [_changes(variant.system)]), Hint(failures)]

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        text = _(
            "An arrow of failure carries the total rate of the failures that lead along it. An "
            "arrow of repair carries the rate $\\mu = 1/\\tau$, where $\\tau$ is the mean time "
            "that the repair takes."
        )
        arcs: dict[str, Arc] = {}
        for arc, label in _asked(variant).items():
            arcs.setdefault(label, arc)
        worked = (_worked(variant, arc, label) for label, arc in arcs.items())
        return [Text(text), *worked, *graph_and_rates(variant)]


def _asked(variant: Variant) -> dict[Arc, str]:
    """The arcs whose rates the student gives, with their labels."""
    labels = {(source, target): label for source, target, label in variant.system.arcs}
    return {arc: labels[arc] for arc in variant.chain.asked}


def _worked(variant: Variant, arc: Arc, label: str) -> Calculation:
    def given(name: str) -> Quantity:
        meaning = str(variant.system.data[name])
        symbol = "k" if name == "overload" else "\\" + name
        return Quantity(symbol, meaning[0].lower() + meaning[1:], getattr(variant.data, name))

    def numbered(name: str, symbol: str) -> Quantity:
        return given(f"{name}_{unicodedata.digit(symbol[-1])}")

    match label:
        case "2λ₁":
            expression = 2 * given("lambda_1")
        case "λ₁+λ₂":
            expression = given("lambda_1") + given("lambda_2")
        case "kλ₁" | "kλ₂":
            expression = given("overload") * numbered("lambda", label)
        case "kλ₁+λ₃" | "kλ₂+λ₃":
            expression = given("overload") * numbered("lambda", label[:3]) + given("lambda_3")
        case "μ₁" | "μ₂" | "μ₃":
            expression = 1 / numbered("tau", label)
        case _:
            expression = numbered("lambda", label)
    typed = rate(variant.chain, arc)
    meaning = _("the rate of the transition %(arrow)s") % {"arrow": arrow(arc)}
    return Calculation(typed.symbol, meaning, expression, PER_HOUR, answers=typed.answers)


@lru_cache(maxsize=512)
def _keys(variant: Variant) -> TableKey:
    return TableKey([[_key(variant, label)] for label in _asked(variant).values()])


def _key(variant: Variant, label: str) -> NumberKey:
    data, right = variant.data, RATES[label](variant.data)
    others = {other: RATES[other](data) for *_ends, other in variant.system.arcs}
    repairs = [value for other, value in others.items() if "μ" in other]
    if "μ" in label:
        slips = [
            *(Mistake(1 / repair, MarkovCause.TIME_FOR_RATE) for repair in repairs),
            *(Mistake(right + repair, MarkovCause.TWO_REPAIRS) for repair in repairs),
        ]
    else:
        slips = [*_failure_slips(variant, label), Mistake(1 / right, MarkovCause.RATE_INVERTED)]
    events = (*others.values(), data.lambda_1, data.lambda_2)
    mistakes = [*slips, *(Mistake(value, MarkovCause.WRONG_EVENT) for value in events)]
    return NumberKey(right, mistakes=mistakes).without_coinciding(PER_HOUR)


def _failure_slips(variant: Variant, label: str) -> list[Mistake]:
    data, right = variant.data, RATES[label](variant.data)
    own, surge = data.lambda_1, data.lambda_2
    match variant.system_name, label:
        case "common-cause", "2λ₁":
            slips = {MarkovCause.ONE_OF_TWO: own, MarkovCause.SURGE_MISPLACED: right + surge}
        case "common-cause", "λ₂":
            slips = {MarkovCause.SURGE_MISPLACED: 2 * surge}
        case "common-cause", "λ₁+λ₂":
            slips = {
                MarkovCause.SURGE_LEFT_OUT: own,
                MarkovCause.SURGE_ONLY: surge,
                MarkovCause.FAILED_FAILS_AGAIN: right + own,
            }
        case "two-crews", "kλ₁" | "kλ₂":
            slips = {MarkovCause.OVERLOAD_LEFT_OUT: right / data.overload}
        case "two-crews", "λ₁" | "λ₂":
            slips = {MarkovCause.OVERLOAD_TOO_EARLY: right * data.overload}
        case _:
            slips = {}
    return [Mistake(value, cause) for cause, value in slips.items()]


def _description(variant: Variant) -> list[Block]:
    system = variant.system
    data: list[list[Cell]] = [
        [meaning, SYMBOLS[name], Number(getattr(variant.data, name))]
        for name, meaning in system.data.items()
    ]
    states = [[name, state.meaning] for name, state in system.states.items()]
    columns = [_("Quantity"), pgettext("markov", "Symbol"), _("Value")]
    return [
        Text(system.story),
        Table("data", system.title, columns, data),
        Table("states", _("The system's states"), [_("No."), pgettext("markov", "State")], states),
    ]


def _changes(system: System) -> Table:
    rows = [
        [arrow((source, target)), system.states[source].meaning, system.states[target].meaning]
        for source, target, _label in system.arcs
    ]
    columns = [
        pgettext("markov", "Transition"),
        pgettext("markov", "Before"),
        pgettext("markov", "After"),
    ]
    return Table("changes", _("What each transition changes"), columns, rows)
