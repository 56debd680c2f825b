"""The topological methods of the 1975 collection's papers 2–5, for graphs of a few states."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise, permutations, product

from engine.markov._chain import Arc, Chain

Route = tuple[str, ...]
"""The states along a path. A loop ends in the state that it starts from."""

_MAX_STATES = 7


def arcs_of(route: Route) -> tuple[Arc, ...]:
    """The arcs along a path or a loop.

    >>> arcs_of(("1", "2", "1"))
    (('1', '2'), ('2', '1'))
    """
    return tuple(pairwise(route))


def spanning_trees(chain: Chain, root: str) -> list[tuple[Arc, ...]]:
    """Each way to keep one arc out of every other state so that all of them lead to ``root``.

    >>> spanning_trees(Chain([("a", "b", 1), ("b", "c", 2), ("c", "a", 3)], [], "a"), "c")
    [(('a', 'b'), ('b', 'c'))]
    """
    _require_small(chain, [root])
    others = [state for state in chain.states if state != root]
    choices = product(*([arc for arc in chain.rates if arc[0] == state] for state in others))
    return [arcs for arcs in choices if not _has_loop(dict(arcs))]


def tree_weight(chain: Chain, root: str) -> float:
    """A state's weight, to which its stationary probability is proportional (paper 2).

    >>> tree_weight(Chain([("a", "b", 1), ("b", "c", 2), ("c", "a", 3)], [], "a"), "a")
    6.0
    """
    return math.fsum(map(chain.product, spanning_trees(chain, root)))


def loop_sets(chain: Chain, states: Collection[str]) -> list[tuple[Route, ...]]:
    """Each set of loops within ``states`` that share no state, the empty set first.

    >>> loop_sets(Chain([("a", "b", 1), ("b", "a", 2)], [], "a"), ["a", "b"])
    [(), (('a', 'b', 'a'),)]
    """
    _require_small(chain, states)
    if not states:
        return [()]
    first, *rest = sorted(states, key=chain.index.__getitem__)
    found = loop_sets(chain, rest)
    for path in _paths(chain, (first,), rest):
        if (path[-1], first) in chain.rates:
            apart = [state for state in rest if state not in path]
            found += [((*path, first), *loops) for loops in loop_sets(chain, apart)]
    return found


def determinant(chain: Chain, states: Collection[str]) -> float:
    """Of a part of the graph, as a sum over its sets of loops (papers 3 and 4).

    Each loop changes a term's sign, and each state outside the loops gives its outflow in the
    whole graph. The terms nearly cancel, so they are added as exact fractions.

    >>> determinant(Chain([("a", "b", 1), ("b", "a", 1), ("b", "c", 1e-20)], [], "a"), ["a", "b"])
    1e-20
    """
    rates = {arc: Fraction(rate) for arc, rate in chain.rates.items()}
    outflows = {state: sum(rates[arc] for arc in rates if arc[0] == state) for state in states}
    total = Fraction(0)
    for loops in loop_sets(chain, states):
        arcs = dict(arc for loop in loops for arc in arcs_of(loop))
        factors = (rates[s, arcs[s]] if s in arcs else outflows[s] for s in states)
        total += (-1) ** len(loops) * math.prod(factors)
    return float(total)


def path_terms(chain: Chain, states: Collection[str]) -> dict[Route, float]:
    """For each path from the start within ``states``: its weight times the rest's determinant.

    Over all states, the terms of the paths that end in one add up to its weight (papers 3 and 5).
    Over the working ones, their sum divided by the determinant is the mean time to failure (4).

    >>> path_terms(Chain([("a", "b", 1), ("b", "a", 2)], [], "a"), ["a", "b"])
    {('a',): 2.0, ('a', 'b'): 1.0}
    """
    _require_small(chain, states)
    if chain.start not in states:
        return {}
    return {
        path: chain.product(arcs_of(path)) * determinant(chain, set(states).difference(path))
        for path in _paths(chain, (chain.start,), states)
    }


def symmetries(chain: Chain) -> list[dict[str, str]]:
    """Each renaming of the states that keeps the arcs, whatever their rates (paper 5).

    >>> symmetries(Chain([("a", "b", 1), ("b", "a", 2)], [], "a"))
    [{'a': 'a', 'b': 'b'}, {'a': 'b', 'b': 'a'}]
    """
    _require_small(chain, ())
    renamings = (dict(zip(chain.states, new, strict=True)) for new in permutations(chain.states))
    return [
        new for new in renamings if all((new[a], new[b]) in chain.rates for a, b in chain.rates)
    ]


def _paths(chain: Chain, path: Route, within: Collection[str]) -> Iterator[Route]:
    yield path
    for source, target in chain.rates:
        if source == path[-1] and target in within and target not in path:
            yield from _paths(chain, (*path, target), within)


def _has_loop(successor: Mapping[str, str]) -> bool:
    ends: Sequence[str] = list(successor)
    for _ in successor:
        ends = [successor[state] for state in ends if state in successor]
    return any(state in successor for state in ends)


def _require_small(chain: Chain, named: Collection[str]) -> None:
    if len(chain.states) > _MAX_STATES:
        raise ValueError(f"the graph may have {_MAX_STATES} states, not {len(chain.states)}")
    if unknown := set(named).difference(chain.states):
        raise ValueError(f"the state must be one of {chain.states}, not {min(unknown)!r}")
