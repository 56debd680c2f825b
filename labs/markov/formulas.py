"""The worked solutions, written out from the graph. ``\\quad`` lets a long sum wrap."""

from collections.abc import Collection, Iterable

from engine import markov
from engine.markov import Arc, Chain, Route
from labs.kit import Formula, Number, probability
from labs.markov import keys
from labs.markov.systems import START
from labs.markov.variant import DIGITS, Variant


def by_trees(variant: Variant) -> Formula:
    chain, root = variant.chain, variant.root
    terms = map(_rates, markov.spanning_trees(chain, root))
    return _sum(f"C_{root}", terms, markov.tree_weight(chain, root))


def by_symmetry(variant: Variant) -> Formula:
    chain, new = variant.chain, variant.renaming
    trees = markov.spanning_trees(chain, variant.root)
    terms = (_rates((new[a], new[b]) for a, b in tree) for tree in trees)
    return _sum(f"C_{variant.twin}", terms, markov.tree_weight(chain, variant.twin))


def by_paths(variant: Variant) -> Formula:
    chain, root = variant.chain, variant.root
    paths = {p: term for p, term in markov.path_terms(chain, chain.states).items() if p[-1] == root}
    terms = (_path_term(chain, path, chain.states) for path in paths)
    return _sum(f"C_{root}", terms, sum(paths.values()))


def outflows(chain: Chain, states: Iterable[str]) -> Formula:
    values = (f"b_{state} = {Number(chain.outflow(state)).tex}" for state in sorted(states))
    return Formula(r", \quad ".join(values))


def shares(variant: Variant) -> list[Formula]:
    down, total = keys.weight_of(variant, variant.failed), keys.weight_of(variant, variant.weights)
    failed = " + ".join(f"P_{state}" for state in variant.failed)
    ratio = rf"\frac{{{_tex(down)}}}{{{_tex(total)}}}"
    return [
        Formula(rf"U = {failed} \quad = {ratio} = {_tex(down / total)}"),
        Formula(f"A = 1 - U = {probability(1 - down / total).tex}"),
    ]


def mean_time(variant: Variant) -> list[Formula]:
    chain, merged = variant.chain, keys.until_failure(variant)
    paths = markov.path_terms(chain, chain.up)
    above, below = sum(paths.values()), markov.determinant(chain, chain.up)
    return [
        outflows(chain, chain.up),
        _sum("N", (_path_term(chain, path, chain.up) for path in paths), above),
        _sum(r"\Delta", _trees_to_failure(merged), below),
        Formula(rf"\Delta = {_determinant(chain, chain.up)} \quad = {_tex(below)}"),
        Formula(rf"T_1 = \frac{{{_tex(above)}}}{{{_tex(below)}}} = {_tex(above / below)}"),
    ]


def _sum(name: str, terms: Iterable[str], value: float) -> Formula:
    return Formula(name + " = " + r" \quad + ".join(terms) + rf" \quad = {_tex(value)}")


def _trees_to_failure(merged: Chain) -> list[str]:
    """State 1's own arrow to F goes with every arrow of the others, whose sums are their b."""
    direct = (START, keys.MERGED)
    terms = [
        _rates(tree) for tree in markov.spanning_trees(merged, keys.MERGED) if direct not in tree
    ]
    if direct in merged.rates:
        terms.append(_path_term(merged, direct, sorted(merged.up)))
    return terms


def _path_term(chain: Chain, path: Route, states: Collection[str]) -> str:
    weight, rest = _rates(markov.arcs_of(path)), [state for state in states if state not in path]
    if weight and len(markov.loop_sets(chain, rest)) > 1:
        return f"{weight} ({_determinant(chain, rest)})"
    return f"{weight} {_determinant(chain, rest)}".strip()


def _determinant(chain: Chain, states: Collection[str]) -> str:
    terms = []
    for loops in markov.loop_sets(chain, states):
        arcs = [arc for loop in loops for arc in markov.arcs_of(loop)]
        rest = "".join(f"b_{state}" for state in sorted(set(states) - dict(arcs).keys()))
        sign = r"\quad - " if len(loops) % 2 else r"\quad + "
        terms.append(f"{sign if loops else ''}{_rates(arcs)}{rest}")
    return " ".join(terms)


def _rates(arcs: Iterable[Arc]) -> str:
    return "".join(f"a_{{{a}{b}}}" for a, b in arcs)


def _tex(value: float) -> str:
    return Number(value, DIGITS).tex
