"""Spanning trees, and the choices of arrows that look like them but close a loop."""

import itertools
from collections.abc import Iterable

from django.utils.translation import gettext as _

from engine import markov
from engine.markov import Arc, Chain, Route
from labs.kit import Calculation, Drawing, Mistake, NumberField, Words
from labs.kit.diagrams import Arrow, graph_svg
from labs.kit.expressions import Expression, product, total
from labs.markov.causes import MarkovCause
from labs.markov.shared.graphs import Places, arrow, arrows_in_words
from labs.markov.shared.terms import exits, in_rates, rate

Choice = tuple[Arc, ...]
"""One arrow out of each state but the root."""

_CELL = 62


def exits_by_state(chain: Chain, root: str) -> dict[str, list[Arc]]:
    return {state: exits(chain, state) for state in sorted(chain.states) if state != root}


def choices(chain: Chain, root: str) -> list[Choice]:
    return list(itertools.product(*exits_by_state(chain, root).values()))


def trees(chain: Chain, root: str) -> list[Choice]:
    """In the order of ``choices``, which is the order in which a solution numbers them."""
    return sorted(tuple(sorted(tree)) for tree in markov.spanning_trees(chain, root))


def loop_of(choice: Choice) -> Route:
    """The first loop among the arrows. A tree has none, and gives an empty route."""
    onward = dict(choice)
    for start in onward:
        route = [start]
        while route[-1] in onward and len(route) <= len(onward):
            route.append(onward[route[-1]])
            if route[-1] == start:
                return tuple(route)
    return ()


def tree_slips(chain: Chain, root: str) -> list[Mistake]:
    """The weights that come of losing trees, or of taking choices with a loop for trees."""
    weights = [chain.product(tree) for tree in trees(chain, root)]
    by_loop: dict[Route, list[float]] = {}
    for choice in choices(chain, root):
        if loop := loop_of(choice):
            by_loop.setdefault(loop, []).append(chain.product(choice))
    false = [weight for alike in by_loop.values() for weight in alike]
    right = sum(weights)
    single = [tree for tree in trees(chain, root) if sum(end == root for _start, end in tree) == 1]
    return [
        *(Mistake(right - weight, MarkovCause.TREE_MISSED) for weight in weights),
        Mistake(max(weights), MarkovCause.TREE_MISSED),
        *(
            Mistake(right + extra, MarkovCause.LOOPS_COUNTED)
            for extra in (sum(false), *false, *map(sum, by_loop.values()))
        ),
        Mistake(sum(map(chain.product, single)), MarkovCause.ONE_INTO_ROOT),
    ]


def tree_weight(chain: Chain, tree: Choice, symbol: str, meaning: Words) -> Calculation:
    return in_rates(symbol, meaning, product(rate(chain, arc) for arc in tree))


def tree_weights(chain: Chain, root: str) -> list[Calculation]:
    meaning = _("the weight of tree %(number)s")
    return [
        tree_weight(chain, tree, f"w_{number}", meaning % {"number": number})
        for number, tree in enumerate(trees(chain, root), 1)
    ]


def state_weight(
    state: str, terms: Iterable[Expression], answers: tuple[str, str] | None = None
) -> Calculation:
    meaning = _("the weight of state %(state)s") % {"state": state}
    return Calculation(f"C_{state}", meaning, total(terms), answers=answers)


def weight_field(state: str) -> NumberField:
    symbol = "C" + "₀₁₂₃₄₅₆"[int(state)]
    return NumberField(_("Weight %(symbol)s") % {"symbol": symbol})


def choice_drawing(chain: Chain, places: Places, root: str, choice: Choice) -> Drawing:
    """Its caption says which tree it is, or where its loop lies."""
    if loop := loop_of(choice):
        name = f"loop-{choices(chain, root).index(choice) + 1}"
        caption = _("Not a tree: the loop %(loop)s never reaches state %(root)s")
        caption %= {"loop": arrow(loop), "root": root}
    else:
        number = trees(chain, root).index(choice) + 1
        name = f"tree-{number}"
        caption = _("Tree %(number)s, with its root in state %(root)s")
        caption %= {"number": number, "root": root}
    arrows, failed = [Arrow(*arc) for arc in choice], set(chain.states) - chain.up
    drawn = graph_svg(places, arrows, failed, [root], _CELL)
    return Drawing(name, caption, arrows_in_words(choice), drawn)
