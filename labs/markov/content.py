"""The lab's tables and drawings."""

from collections.abc import Iterable, Mapping

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import markov
from engine.markov import Arc
from labs.kit import Block, Cell, Drawing, Number, Table, Text, probability
from labs.kit.diagrams import Arrow, graph_svg
from labs.markov import keys
from labs.markov.systems import SYMBOLS
from labs.markov.variant import DIGITS, Variant

_TREE_CELL = 62
_MERGED_PLACES = {"1": (1, 0), "2": (0, 1), "3": (2, 1), keys.MERGED: (1, 2)}


def arrow(states: Iterable[str]) -> str:
    return "\u00a0→\u00a0".join(states)


def weight_symbol(state: str) -> str:
    return "C" + "₀₁₂₃₄₅₆"[int(state)]


def description(variant: Variant) -> list[Block]:
    system = variant.system
    data: list[list[Cell]] = [
        [meaning, SYMBOLS[name], Number(getattr(variant.data, name))]
        for name, meaning in system.data.items()
    ]
    states = [[name, state.meaning] for name, state in system.states.items()]
    return [
        Text(system.story),
        Table(
            "data", system.title, [_("Quantity"), pgettext("markov", "Symbol"), _("Value")], data
        ),
        Table("states", _("The system's states"), ["№", pgettext("markov", "State")], states),
    ]


def graph(variant: Variant, *, labelled: bool) -> Drawing:
    bends = dict.fromkeys(variant.system.labelled_on_right, -1)
    arrows = [
        Arrow(a, b, label if labelled else "", bends.get((a, b), 0))
        for a, b, label in variant.system.arcs
    ]
    return Drawing(
        "rated-graph" if labelled else "graph",
        _("The state graph with its rates; μ = 1/τ")
        if labelled
        else _("The state graph; the system is down in the dashed states"),
        _in_words(variant.chain.rates)
        + " "
        + _("Failed states: %(states)s.") % {"states": ", ".join(variant.failed)},
        graph_svg(_places(variant), arrows, variant.failed),
    )


def graph_and_rates(variant: Variant) -> list[Block]:
    rows: list[list[Cell]] = [
        [arrow((a, b)), label, Number(variant.chain.rates[a, b])]
        for a, b, label in variant.system.arcs
    ]
    columns = [pgettext("markov", "Transition"), pgettext("markov", "Symbol"), _("Rate a, 1/h")]
    return [graph(variant, labelled=True), Table("rates", _("Transition rates"), columns, rows)]


def trees(variant: Variant) -> list[Drawing]:
    chain, root = variant.chain, variant.root
    return [
        Drawing(
            f"tree-{number}",
            _("Tree %(number)s, of weight %(weight)s")
            % {"number": number, "weight": Number(chain.product(tree), DIGITS)},
            _in_words(tree),
            graph_svg(
                _places(variant), [Arrow(*arc) for arc in tree], variant.failed, [root], _TREE_CELL
            ),
        )
        for number, tree in enumerate(markov.spanning_trees(chain, root), 1)
    ]


def renaming_table(variant: Variant) -> Table:
    old, new = zip(*sorted(variant.renaming.items()), strict=True)
    caption = _("A renumbering that keeps the graph")
    return Table("renaming", caption, [_("Old number"), *old], [[_("New number"), *new]])


def weights_table(variant: Variant, *, with_probabilities: bool) -> Table:
    total = keys.weight_of(variant, variant.weights)
    rows: list[list[Cell]] = [[state, Number(weight)] for state, weight in variant.weights.items()]
    columns = [pgettext("markov", "State"), _("Weight C")]
    if not with_probabilities:
        return Table("weights", _("The weights of all states"), columns, rows)
    for row, weight in zip(rows, variant.weights.values(), strict=True):
        row.append(probability(weight / total))
    return Table("probabilities", _("Stationary probabilities"), [*columns, "P"], rows)


def merged_graph(variant: Variant) -> Drawing:
    chain = keys.until_failure(variant)
    arrows = [
        Arrow(a, b if b in chain.up else keys.MERGED, label)
        for a, b, label in variant.system.arcs
        if a in chain.up
    ]
    return Drawing(
        "merged",
        _("The graph until the first failure; F stands for all the failed states"),
        _in_words(chain.rates),
        graph_svg({state: _MERGED_PLACES[state] for state in chain.states}, arrows, [keys.MERGED]),
    )


def summary_table(variant: Variant) -> Table:
    """The system beside its first channel alone, which bears the whole load and the surges."""
    rate, repair = variant.data.overload * variant.data.lambda_1, variant.data.tau_1
    if variant.system_name == "common-cause":
        rate += variant.data.lambda_2
    down = rate * repair / (1 + rate * repair)
    system_down = float(keys.unavailability(variant).value)
    rows: list[list[Cell]] = [
        ["A", probability(1 - system_down), probability(1 - down)],
        ["U", probability(system_down), probability(down)],
        [_("T₁, h"), Number(keys.mean_time(variant).value, DIGITS), Number(1 / rate, DIGITS)],
    ]
    columns = [_("Quantity"), _("With the spare"), _("Channel 1 alone")]
    return Table("summary", _("The results together"), columns, rows)


def _places(variant: Variant) -> Mapping[str, tuple[float, float]]:
    return {name: state.place for name, state in variant.system.states.items()}


def _in_words(arcs: Iterable[Arc]) -> str:
    return _("Arrows: %(arrows)s.") % {"arrows": ", ".join(map(arrow, arcs))}
