"""Right answers and known mistakes."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from engine import markov
from engine.markov import Chain
from labs.kit import Cause, Mistake, NumberKey, TableKey, gettext_noop
from labs.kit.units import COUNT, HOUR, PER_HOUR, PLAIN, PROBABILITY
from labs.markov.systems import RATES, START, Data
from labs.markov.variant import Variant

MERGED = "F"
"""The one state that stands for all the failed ones."""


class MarkovCause(Cause):
    TIME_FOR_RATE = gettext_noop("A repair rate is 1 divided by the mean repair time.")
    WRONG_EVENT = gettext_noop(
        "One rate belongs to another event. Compare the two states that its arrow joins."
    )
    ONE_OF_TWO = gettext_noop("While two channels work, either may fail: their rates add up.")
    SURGE_LEFT_OUT = gettext_noop("A surge also puts out the last working channel.")
    OVERLOAD_LEFT_OUT = gettext_noop("A channel that is left alone fails k times as often.")
    LOOPS_COUNTED = gettext_noop("Arrows that close a loop never reach the root: that is no tree.")
    TREE_MISSED = gettext_noop("A tree is missing. Try every arrow out of every other state.")
    AWAY_FROM_ROOT = gettext_noop("These trees lead away from the root. They must lead to it.")
    SAME_WEIGHT = gettext_noop("Like states share the form of the sum, but not its rates.")
    ONLY_START = gettext_noop("The system works in other states too, and not only in state 1.")
    NOT_ALL_WEIGHTS = gettext_noop("Divide by the sum of all the weights, failed states included.")
    FAILED_STATE_MISSED = gettext_noop("The system is down in more than one state.")
    EMPTY_PATH_MISSED = gettext_noop("The path that stays in state 1 counts too, with weight 1.")
    OUTFLOW_CUT = gettext_noop("A state's outflow b includes its arrows to failed states.")
    LOOPS_LEFT_OUT = gettext_noop("The determinant is not just the product of b: loops reduce it.")
    FIRST_JUMP = gettext_noop("This is the mean stay in state 1, but the system outlives it.")


@lru_cache(maxsize=512)
def rates(variant: Variant) -> TableKey:
    return TableKey([[_rate(variant.data, label)] for *_, label in variant.system.arcs])


def _rate(data: Data, label: str) -> NumberKey:
    rate = RATES[label]
    swapped = replace(
        data, lambda_1=data.lambda_2, lambda_2=data.lambda_1, tau_1=data.tau_2, tau_2=data.tau_1
    )
    slips = {
        "2λ₁": Mistake(data.lambda_1, MarkovCause.ONE_OF_TWO),
        "λ₁+λ₂": Mistake(data.lambda_1, MarkovCause.SURGE_LEFT_OUT),
    }
    mistakes = [
        *([slips[label]] if label in slips else []),
        *([Mistake(1 / rate(data), MarkovCause.TIME_FOR_RATE)] if "μ" in label else []),
        Mistake(rate(replace(data, overload=1)), MarkovCause.OVERLOAD_LEFT_OUT),
        Mistake(rate(swapped), MarkovCause.WRONG_EVENT),
    ]
    return NumberKey(rate(data), mistakes=mistakes).without_coinciding(PER_HOUR)


def tree_count(variant: Variant) -> NumberKey:
    chain, root = variant.chain, variant.root
    count = len(markov.spanning_trees(chain, root))
    exits = Counter(source for source, _ in chain.rates if source != root)
    mistakes = [Mistake(math.prod(exits.values()), MarkovCause.LOOPS_COUNTED)]
    return NumberKey(count, mistakes=mistakes).without_coinciding(COUNT)


@lru_cache(maxsize=1024)
def weight(variant: Variant, root: str, *first: Mistake) -> NumberKey:
    chain = variant.chain
    trees = [chain.product(tree) for tree in markov.spanning_trees(chain, root)]
    reverse = Chain([(b, a, rate) for (a, b), rate in chain.rates.items()], [], START)
    with_loops = math.prod(chain.outflow(state) for state in chain.states if state != root)
    mistakes = [
        *first,
        Mistake(with_loops, MarkovCause.LOOPS_COUNTED),
        Mistake(markov.tree_weight(reverse, root), MarkovCause.AWAY_FROM_ROOT),
        *(Mistake(sum(trees) - tree, MarkovCause.TREE_MISSED) for tree in trees),
    ]
    return NumberKey(sum(trees), mistakes=mistakes).without_coinciding(PLAIN)


def twin_weight(variant: Variant) -> NumberKey:
    same = Mistake(variant.weights[variant.root], MarkovCause.SAME_WEIGHT)
    return weight(variant, variant.twin, same)


def weight_of(variant: Variant, states: Iterable[str]) -> float:
    return sum(variant.weights[state] for state in sorted(states))


def unavailability(variant: Variant) -> NumberKey:
    up, down = weight_of(variant, variant.chain.up), weight_of(variant, variant.failed)
    mistakes = [
        Mistake(1 - variant.weights[START] / (up + down), MarkovCause.ONLY_START),
        Mistake(down / up, MarkovCause.NOT_ALL_WEIGHTS),
        *(
            Mistake(variant.weights[state] / (up + down), MarkovCause.FAILED_STATE_MISSED)
            for state in variant.failed
        ),
    ]
    return NumberKey(down / (up + down), mistakes=mistakes).without_coinciding(PROBABILITY)


def availability(variant: Variant) -> NumberKey:
    down = unavailability(variant)
    mistakes = [Mistake(1 - mistake.value, mistake.cause) for mistake in down.mistakes]
    return NumberKey(1 - down.value, mistakes=mistakes)


def until_failure(variant: Variant) -> Chain:
    """The working states, with every arrow to a failed one led to ``MERGED``."""
    up, arcs = variant.chain.up, variant.chain.rates.items()
    return Chain([(a, b if b in up else MERGED, r) for (a, b), r in arcs if a in up], up, START)


@lru_cache(maxsize=512)
def numerator(variant: Variant) -> NumberKey:
    chain = variant.chain
    terms = markov.path_terms(chain, chain.up)
    inner = [arc for arc in chain.rates if chain.up.issuperset(arc)]
    cut = Chain([(*arc, chain.rates[arc]) for arc in inner], chain.up, START)
    mistakes = [
        Mistake(terms[START,], MarkovCause.ONLY_START),
        Mistake(sum(terms.values()) - terms[START,], MarkovCause.EMPTY_PATH_MISSED),
        Mistake(sum(markov.path_terms(cut, cut.up).values()), MarkovCause.OUTFLOW_CUT),
    ]
    return NumberKey(sum(terms.values()), mistakes=mistakes).without_coinciding(PLAIN)


@lru_cache(maxsize=512)
def mean_time(variant: Variant) -> NumberKey:
    chain, above = variant.chain, numerator(variant)
    below = markov.determinant(chain, chain.up)
    outflows = math.prod(map(chain.outflow, sorted(chain.up)))
    mistakes = [
        Mistake(float(above.value) / outflows, MarkovCause.LOOPS_LEFT_OUT),
        Mistake(1 / chain.outflow(START), MarkovCause.FIRST_JUMP),
        *(Mistake(mistake.value / below, mistake.cause) for mistake in above.mistakes),
    ]
    return NumberKey(float(above.value) / below, mistakes=mistakes).without_coinciding(HOUR)


def is_fit(variant: Variant) -> bool:
    """The channels differ, and so do the two like states' weights."""
    data, weights = variant.data, variant.weights
    pairs = [
        (data.lambda_1, data.lambda_2),
        (data.tau_1, data.tau_2),
        (weights[variant.root], weights[variant.twin]),
    ]
    return all(max(pair) > 1.1 * min(pair) for pair in pairs)
