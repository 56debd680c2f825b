"""A second state's weight, from the first one's by renumbering."""

from collections.abc import Mapping
from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import markov
from engine.markov import Chain
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    NumberKey,
    Table,
    Text,
    Work,
)
from labs.kit.units import PLAIN
from labs.markov.causes import MarkovCause
from labs.markov.shared.graphs import GraphStep
from labs.markov.shared.trees import state_weight, tree_weight, tree_weights, trees, weight_field
from labs.markov.variant import Variant


class Symmetry(GraphStep):
    id = "symmetry"
    title = gettext_lazy("A like state's weight by symmetry")

    def task(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        text = _(
            "Renumber the states as in the table, and the graph has the same arrows as before, "
            "with state %(twin)s in place of state %(root)s. So there is no need to look for its "
            "trees. Replace every index in the sum below, then put in the rates."
        )
        terms = (line.general for line in tree_weights(variant.chain, variant.root))
        return [
            Text(text % {"root": variant.root, "twin": variant.twin}),
            _renaming_table(variant),
            Formula(f"C_{variant.root} = " + r" \quad + ".join(terms)),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"weight": weight_field(work.variant.twin)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"weight": _weight_key(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        variant = work.variant
        idea = _(
            "Renumbering turns each tree of one state into a tree of the other. So the sum keeps "
            "its form, and only the indices change: both indices of every rate. The new rates "
            "have values of their own, which you take from the table of rates."
        )
        move = _("The first term, $%(term)s$, becomes the one below. Do the same with the others.")
        move %= {"term": tree_weights(variant.chain, variant.root)[0].general}
        first = renumbered_terms(variant.chain, variant.root, variant.renaming)[0]
        return [Hint(idea, theory="symmetry"), Hint(move, [first.begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        chain, root = work.variant.chain, work.variant.root
        new, old = renumbered_terms(chain, root, work.variant.renaming), trees(chain, root)
        return {
            name: Checkpoint(new[index], {MarkovCause.SAME_WEIGHT: chain.product(old[index])})
            for index, name in enumerate(("first_term", "second_term"))
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        terms = renumbered_terms(variant.chain, variant.root, variant.renaming)
        return [*terms, state_weight(variant.twin, terms, (self.id, "weight"))]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Within each of these groups of states, the sums differ only in their indices: "
            "%(groups)s."
        )
        groups = "; ".join("{" + ",\u00a0".join(group) + "}" for group in work.variant.like_states)
        return [*self.solution(work), Text(text % {"groups": groups})]


def renumbered_terms(chain: Chain, root: str, new: Mapping[str, str]) -> list[Calculation]:
    """The terms of the root's weight, with the ``new`` numbers of the states."""
    meaning = _("term %(number)s after renumbering")
    return [
        tree_weight(
            chain,
            tuple((new[source], new[target]) for source, target in tree),
            f"v_{number}",
            meaning % {"number": number},
        )
        for number, tree in enumerate(trees(chain, root), 1)
    ]


@lru_cache(maxsize=512)
def _weight_key(variant: Variant) -> NumberKey:
    chain = variant.chain
    terms = [chain.product(tree) for tree in markov.spanning_trees(chain, variant.twin)]
    alike = next(group for group in variant.like_states if variant.twin in group)
    mistakes = [
        Mistake(variant.weights[variant.root], MarkovCause.SAME_WEIGHT),
        *(Mistake(variant.weights[state], MarkovCause.OTHER_RENUMBERING) for state in alike),
        *(Mistake(sum(terms) - term, MarkovCause.TERM_MISSED) for term in terms),
        *(Mistake(term, MarkovCause.TERM_MISSED) for term in terms),
    ]
    return NumberKey(sum(terms), mistakes=mistakes).without_coinciding(PLAIN)


def _renaming_table(variant: Variant) -> Table:
    old, new = zip(*sorted(variant.renaming.items()), strict=True)
    caption = _("A renumbering that keeps the graph")
    return Table("renaming", caption, [_("Old number"), *old], [[_("New number"), *new]])
