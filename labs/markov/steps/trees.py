"""A state's weight as a sum over its spanning trees."""

import math
from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine import markov
from engine.markov import Chain
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    Field,
    Hint,
    Key,
    Mistake,
    NumberField,
    NumberKey,
    Quantity,
    Table,
    Text,
    Work,
)
from labs.kit.expressions import least, product, total
from labs.kit.units import COUNT, PLAIN
from labs.markov.causes import MarkovCause
from labs.markov.shared.graphs import GraphStep, arrow, listed
from labs.markov.shared.systems import START
from labs.markov.shared.terms import exits, in_rates, path_term
from labs.markov.shared.trees import (
    Choice,
    choice_drawing,
    choices,
    exits_by_state,
    loop_of,
    state_weight,
    tree_slips,
    tree_weight,
    tree_weights,
    trees,
    weight_field,
)
from labs.markov.variant import Variant


class Trees(GraphStep):
    id = "trees"
    title = gettext_lazy("A state's weight by spanning trees")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Take state %(root)s as the root. Keep one arrow out of each other state, so that from "
            "every state the kept arrows lead to the root: that is a tree. Its weight is the "
            "product of its rates. Find all the trees and add up their weights. Keep four "
            "significant digits; a small number can be typed as 1.234e-6."
        )
        lightest = _("Give also the least of the trees' weights: it is easily lost in the sum.")
        return [Text(text % {"root": work.variant.root}), *[Text(lightest)] * (work.version > 1)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        weight = weight_field(work.variant.root)
        if work.version == 1:
            return {"count": NumberField(_("Number of trees"), COUNT), "weight": weight}
        return {"lightest": NumberField(_("Weight of the lightest tree")), "weight": weight}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        weight = _weight_key(work.variant)
        if work.version == 1:
            return {"count": _count_key(work.variant), "weight": weight}
        return {"lightest": _lightest_key(work.variant), "weight": weight}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        chain, root = work.variant.chain, work.variant.root
        idea = _(
            "Do not hunt for trees by eye. List every way to keep one arrow out of each state but "
            "the root, and strike out the ways in which the arrows go round in a loop. What "
            "remains are the trees."
        )
        move = _(
            "Take one arrow from each row of the table, in every possible way. Each time, follow "
            "the arrows from every state, and see whether you come to state %(root)s."
        )
        first = _("One of the trees is %(arrows)s. Weigh the others in the same way, and add up.")
        tree, weight = max(
            zip(trees(chain, root), tree_weights(chain, root), strict=True),
            key=lambda pair: pair[1].exact,
        )
        return [
            Hint(idea, theory="trees"),
            Hint(move % {"root": root}, [_exits_table(chain, root)]),
            Hint(first % {"arrows": listed(tree)}, [weight.begun()]),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        """Students number their trees as they like, so a box names its tree by its weight."""
        chain, root = work.variant.chain, work.variant.root
        counts = [len(arcs) for arcs in exits_by_state(chain, root).values()]
        wrong_counts = {
            MarkovCause.ROOT_KEEPS_AN_ARROW: math.prod(counts) * len(exits(chain, root)),
            MarkovCause.EXITS_ADDED: sum(counts),
        }
        points = {"choices": Checkpoint(_choice_count(chain, root), wrong_counts)}
        boxes = [("heaviest", max, r"w_{\max}", _("the greatest of the trees' weights"))]
        if work.version == 1:
            boxes.append(("lightest", min, r"w_{\min}", _("the least of the trees' weights")))
        else:
            count = len(trees(chain, root))
            miscounts = {MarkovCause.TREE_MISSED: count - 1, MarkovCause.LOOPS_COUNTED: count + 1}
            points["count"] = Checkpoint(_tree_count(chain, root), miscounts)
        for name, pick, symbol, meaning in boxes:
            tree = pick(trees(chain, root), key=chain.product)
            mistakes = {
                MarkovCause.LOOPS_COUNTED: pick(map(chain.product, choices(chain, root))),
                MarkovCause.RATES_ADDED: sum(chain.rates[arc] for arc in tree),
            }
            points[name] = Checkpoint(tree_weight(chain, tree, symbol, meaning), mistakes)
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant, chain, root = work.variant, work.variant.chain, work.variant.root
        drawn = (choice_drawing(chain, variant.system.places, root, t) for t in trees(chain, root))
        weights, meaning = tree_weights(chain, root), _("the least of the trees' weights")
        lightest = Calculation(r"w_{\min}", meaning, least(*weights), answers=(self.id, "lightest"))
        is_old = work.version == 1
        return [
            _choice_count(chain, root),
            _choices_table(chain, root),
            _tree_count(chain, root, (self.id, "count") if is_old else None),
            *drawn,
            *weights,
            *([] if is_old else [lightest]),
            state_weight(root, weights, (self.id, "weight")),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Paths and loops give the same weight. Each path from state 1 to the root is "
            "multiplied by the determinant of the states that it leaves aside. A state's outflow "
            "$b$ is the sum of the rates out of it."
        )
        return [*self.solution(work), Text(text), by_paths(work.variant.chain, work.variant.root)]


def by_paths(chain: Chain, root: str) -> Calculation:
    paths = (path for path in markov.path_terms(chain, chain.states) if path[-1] == root)
    meaning = _("the weight of state %(state)s by paths and loops") % {"state": root}
    terms = (path_term(chain, path, chain.states) for path in paths)
    return in_rates(f"C_{root}", meaning, total(terms))


def _count_key(variant: Variant) -> NumberKey:
    """For version 1."""
    chain, root = variant.chain, variant.root
    count, most = len(trees(chain, root)), len(choices(chain, root))
    mistakes = [
        *(Mistake(fewer, MarkovCause.TREE_MISSED) for fewer in range(1, count)),
        *(Mistake(more, MarkovCause.LOOPS_COUNTED) for more in range(count + 1, most + 1)),
    ]
    return NumberKey(count, mistakes=mistakes)


@lru_cache(maxsize=512)
def _lightest_key(variant: Variant) -> NumberKey:
    chain, root = variant.chain, variant.root
    lightest, *others = sorted(trees(chain, root), key=chain.product)
    right, looped = chain.product(lightest), filter(loop_of, choices(chain, root))
    mistakes = [
        *(Mistake(chain.product(tree), MarkovCause.LIGHTER_TREE) for tree in others),
        *(Mistake(chain.product(choice), MarkovCause.LOOPS_COUNTED) for choice in looped),
        Mistake(sum(chain.rates[arc] for arc in lightest), MarkovCause.RATES_ADDED),
        *(Mistake(right / chain.rates[arc], MarkovCause.STATE_LEFT_OUT) for arc in lightest),
    ]
    return NumberKey(right, mistakes=mistakes).without_coinciding(PLAIN)


@lru_cache(maxsize=512)
def _weight_key(variant: Variant) -> NumberKey:
    chain, root = variant.chain, variant.root
    reverse = Chain([(b, a, rate) for (a, b), rate in chain.rates.items()], [], START)
    added = sum(chain.rates[arc] for tree in trees(chain, root) for arc in tree)
    shortened = (
        sum(chain.product([arc for arc in tree if arc[0] != state]) for tree in trees(chain, root))
        for state in exits_by_state(chain, root)
    )
    mistakes = [
        *tree_slips(chain, root),
        Mistake(markov.tree_weight(reverse, root), MarkovCause.AWAY_FROM_ROOT),
        Mistake(added, MarkovCause.RATES_ADDED),
        *(Mistake(weight, MarkovCause.STATE_LEFT_OUT) for weight in shortened),
    ]
    right = sum(map(chain.product, markov.spanning_trees(chain, root)))
    return NumberKey(right, mistakes=mistakes).without_coinciding(PLAIN)


def _choice_count(chain: Chain, root: str) -> Calculation:
    counts = (
        Quantity(f"m_{state}", _("the numbers of arrows out of those states"), len(arcs))
        for state, arcs in exits_by_state(chain, root).items()
    )
    meaning = _("the number of ways to keep one arrow out of each state but the root")
    return Calculation("M", meaning, product(counts), COUNT)


def _tree_count(chain: Chain, root: str, answers: tuple[str, str] | None = None) -> Calculation:
    ways, meaning = _choice_count(chain, root), _("the number of those that close a loop")
    looped = Quantity("L", meaning, ways.exact - len(trees(chain, root)))
    return Calculation("n", _("the number of trees"), ways - looped, COUNT, answers=answers)


def _exits_table(chain: Chain, root: str) -> Table:
    rows = [[state, listed(arcs)] for state, arcs in exits_by_state(chain, root).items()]
    columns = [pgettext("markov", "State"), _("Arrows out of it")]
    return Table("exits", _("The arrows to choose from"), columns, rows)


def _choices_table(chain: Chain, root: str) -> Table:
    def verdict(choice: Choice) -> str:
        if loop := loop_of(choice):
            return _("Loop %(loop)s") % {"loop": arrow(loop)}
        return _("Tree %(number)s") % {"number": trees(chain, root).index(choice) + 1}

    rows = [[listed(choice), verdict(choice)] for choice in choices(chain, root)]
    columns = [_("Arrows kept"), _("What they form")]
    return Table("choices", _("Every choice of arrows"), columns, rows)
