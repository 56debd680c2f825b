"""The mean time to first failure, by paths through the working states and trees to failure."""

import math
from collections.abc import Iterable
from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import markov
from engine.markov import Arc, Chain
from labs.kit import (
    Block,
    Calculation,
    Cause,
    Checkpoint,
    Drawing,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    NumberField,
    NumberKey,
    Quantity,
    Text,
    Work,
)
from labs.kit.diagrams import Arrow, graph_svg
from labs.kit.expressions import product, total
from labs.kit.units import HOUR, PLAIN
from labs.markov.causes import MarkovCause
from labs.markov.shared.graphs import GraphStep, Places, arrows_in_words
from labs.markov.shared.systems import START
from labs.markov.shared.terms import MERGED, determinant, in_rates, outflow, path_term, rate
from labs.markov.shared.trees import tree_slips, trees
from labs.markov.variant import Variant

_PLACES = {"1": (1, 0), "2": (0, 1), "3": (2, 1), MERGED: (1, 2)}


class FirstFailure(GraphStep):
    id = "first-failure"
    title = gettext_lazy("Mean time to first failure")

    def task(self, work: Work[Variant]) -> list[Block]:
        above = _(
            "The system starts in state 1. Find the mean time $T_1$ until it first fails.\n\n"
            "The sum $N$ has a term for each path from state 1 to a working state: the product of "
            "its rates, times $b_i$ of each working state that is not on it. Here $b_i$ is the "
            "outflow of state $i$, the sum of all the rates out of it. The path from 1 to 1 has "
            "no arrows, and its product is 1."
        )
        below = _(
            "The determinant $\\Delta$ is the weight of state F, by trees, in the graph below. "
            "If you find it by loops instead, round nothing: the terms nearly cancel."
        )
        return [
            Text(above),
            Text(below),
            merged_graph(work.variant.chain, work.variant.system.arcs),
            Formula(r"T_1 = \frac{N}{\Delta}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "numerator": NumberField(_("Sum N over the paths")),
            "mean_time": NumberField(_("Mean time to first failure T₁"), HOUR),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"numerator": numerator(work.variant), "mean_time": mean_time(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        chain = work.variant.chain
        idea = _(
            "What happens after the first failure does not matter, so work on the small graph "
            "with F. The sum $N$ is built from its paths among the working states, and $\\Delta$ "
            "from its trees with the root in F."
        )
        move = _(
            "Begin with the outflows, which include the arrows to F. That of state 2 is below, "
            "and after it the sum $N$ for your graph, with one term for each path."
        )
        below = _(
            "For $\\Delta$, keep one arrow out of each working state in every possible way, and "
            "strike out the ways with a loop. One of the trees that remain has the weight below."
        )
        first = product(_tree_rates(chain, trees(_until_failure(chain), MERGED)[0]))
        over_paths = Formula(f"N = {_over_paths(chain).general}")
        return [
            Hint(idea, theory="first-failure"),
            Hint(move, [outflow(chain, "2", merged=True).begun(), over_paths]),
            Hint(below, [in_rates("w", _("the weight of this tree"), first).begun()]),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        chain, points = work.variant.chain, {}
        for state in _later_states(chain):
            repair = chain.rates[state, START]
            mistakes = {
                MarkovCause.OUTFLOW_CUT: repair,
                MarkovCause.REPAIR_LEFT_OUT: chain.outflow(state) - repair,
            }
            points[f"outflow_{state}"] = Checkpoint(outflow(chain, state, merged=True), mistakes)
        wrong: dict[Cause, float] = {}
        for slip in _determinant_slips(chain):
            wrong.setdefault(slip.cause, slip.value)
        return points | {"determinant": Checkpoint(_by_trees(chain), wrong)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        return time_to_failure(work.variant.chain)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Loops give the same determinant, but as a small difference of large terms, which is "
            "easily spoilt by rounding."
        )
        return [*self.solution(work), Text(text), by_loops(work.variant.chain)]


def time_to_failure(chain: Chain) -> list[Block]:
    """The working from the rates to T₁."""
    above, below = _over_paths(chain), _by_trees(chain)
    text = _("In the determinant, each term is the weight of a tree with its root in F.")
    if _fails_at_once(chain):
        text += " " + _(
            "The last term gathers all the trees with the arrow from 1 to F: it goes with any "
            "arrows out of the other states, and their rates add up to the outflows."
        )
    meaning, box = _("the mean time to first failure"), (FirstFailure.id, "mean_time")
    return [
        *(outflow(chain, state, merged=True) for state in _later_states(chain)),
        above,
        Text(text),
        below,
        Calculation("T_1", meaning, above / below, HOUR, answers=box),
    ]


def by_loops(chain: Chain) -> Calculation:
    return in_rates(r"\Delta", _("the determinant by loops"), determinant(chain, chain.up))


def _over_paths(chain: Chain) -> Calculation:
    terms = (path_term(chain, path, chain.up) for path in markov.path_terms(chain, chain.up))
    box = (FirstFailure.id, "numerator")
    return in_rates("N", _("the sum over the paths"), total(terms), answers=box)


def _by_trees(chain: Chain) -> Calculation:
    direct = (START, MERGED)
    found = trees(_until_failure(chain), MERGED)
    terms = [product(_tree_rates(chain, tree)) for tree in found if direct not in tree]
    if _fails_at_once(chain):
        outflows = (outflow(chain, state) for state in _later_states(chain))
        terms.append(product([*_tree_rates(chain, [direct]), *outflows]))
    return in_rates(r"\Delta", _("the determinant"), total(terms))


def _tree_rates(chain: Chain, arcs: Iterable[Arc]) -> list[Quantity]:
    """For arrows of the merged graph. No working state has two arrows to failed ones."""
    unmerged = {_merged(chain, arc): arc for arc in chain.rates}
    return [rate(chain, unmerged[arc], merged=True) for arc in arcs]


@lru_cache(maxsize=512)
def numerator(variant: Variant) -> NumberKey:
    chain = variant.chain
    terms = markov.path_terms(chain, chain.up)
    right, bare = sum(terms.values()), sum(chain.product(markov.arcs_of(path)) for path in terms)
    inner = [arc for arc in chain.rates if chain.up.issuperset(arc)]
    cut = Chain([(*arc, chain.rates[arc]) for arc in inner], chain.up, START)
    mistakes = [
        Mistake(terms[START,], MarkovCause.ONLY_START),
        Mistake(right - terms[START,], MarkovCause.EMPTY_PATH_MISSED),
        Mistake(sum(markov.path_terms(cut, cut.up).values()), MarkovCause.OUTFLOW_CUT),
        *(Mistake(right - term, MarkovCause.PATH_MISSED) for term in terms.values()),
        Mistake(bare, MarkovCause.ASIDE_LEFT_OUT),
    ]
    return NumberKey(right, mistakes=mistakes).without_coinciding(PLAIN)


@lru_cache(maxsize=512)
def mean_time(variant: Variant) -> NumberKey:
    chain, paths = variant.chain, numerator(variant)
    above, below = float(paths.value), markov.determinant(chain, chain.up)
    mistakes = [
        Mistake(1 / chain.outflow(START), MarkovCause.FIRST_JUMP),
        *(Mistake(slip.value / below, slip.cause) for slip in paths.mistakes),
        *(Mistake(above / slip.value, slip.cause) for slip in _determinant_slips(chain)),
        Mistake(below / above, MarkovCause.RATIO_INVERTED),
    ]
    return NumberKey(above / below, mistakes=mistakes).without_coinciding(HOUR)


def _determinant_slips(chain: Chain) -> list[Mistake]:
    merged = _until_failure(chain)
    indirect = sum(merged.product(t) for t in trees(merged, MERGED) if (START, MERGED) not in t)
    slips = [
        Mistake(math.prod(map(chain.outflow, sorted(chain.up))), MarkovCause.LOOPS_LEFT_OUT),
        Mistake(indirect, MarkovCause.DIRECT_FAILURE_MISSED),
        *tree_slips(merged, MERGED),
    ]
    key = NumberKey(markov.tree_weight(merged, MERGED), mistakes=slips).without_coinciding(PLAIN)
    return [slip for slip in key.mistakes if slip.value]  # Missing the only tree leaves nothing.


def merged_graph(
    chain: Chain, labelled: Iterable[tuple[str, str, str]], places: Places = _PLACES
) -> Drawing:
    merged = _until_failure(chain)
    arrows = [Arrow(*_merged(chain, (a, b)), label) for a, b, label in labelled if a in chain.up]
    return Drawing(
        "merged",
        _("The graph until the first failure; F stands for all the failed states"),
        arrows_in_words(merged.rates),
        graph_svg({state: places[state] for state in merged.states}, arrows, [MERGED]),
    )


def _until_failure(chain: Chain) -> Chain:
    """The working states, with every arrow to a failed one led to ``MERGED``."""
    arcs = [(*_merged(chain, arc), r) for arc, r in chain.rates.items() if arc[0] in chain.up]
    return Chain(arcs, chain.up, START)


def _merged(chain: Chain, arc: Arc) -> Arc:
    return arc if arc[1] in chain.up else (arc[0], MERGED)


def _later_states(chain: Chain) -> list[str]:
    return sorted(chain.up - {START})


def _fails_at_once(chain: Chain) -> bool:
    return (START, MERGED) in _until_failure(chain).rates
