"""How many blocks may fail, and how many states are merged into the partial one."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from labs.effectiveness.causes import EffectivenessCause as Cause
from labs.effectiveness.shared.drawings import (
    two_ranks,
)
from labs.effectiveness.shared.system import given, system_table
from labs.effectiveness.variant import Variant
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    Derivation,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    NumberField,
    NumberKey,
    Step,
    Text,
    Work,
)
from labs.kit.expressions import floor, product, total
from labs.kit.units import COUNT


class Merging(Step[Variant]):
    id = "merging"
    title = gettext_lazy("The states that are merged")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [two_ranks(), system_table(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        system = _(
            "A system has $m$ like measuring channels, its first-rank blocks, which all feed one "
            "central block. It is **full** (0′) when nothing has failed. It is **partial** (1′) "
            "when some first-rank blocks have failed, but the central block works and so does a "
            "share $\\gamma$ or more of the $m$. Otherwise it has **failed** (2′)."
        )
        text = _(
            "Find $k$, the most first-rank blocks that can be down in state 1′. Then find how many "
            "states $n$ are merged into 1′, if each set of failed blocks is a state of its own. "
            "Here $C_m^j$ is the number of ways to choose $j$ blocks out of $m$."
        )
        formula = r"n = C_m^1 + \ldots + C_m^k, \quad C_m^j = \frac{m!}{j!\,(m - j)!}"
        return [Text(system), Text(text), Formula(formula)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "tolerated": NumberField(_("Number k of blocks that may fail"), COUNT),
            "partial_states": NumberField(_("Number n of states merged into 1′"), COUNT),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        m, k = work.variant.blocks, work.variant.tolerated
        count = _states(m, k)
        wrong_limits = [
            Mistake(k + 1, Cause.ONE_TOO_MANY),
            Mistake(m - k, Cause.WORKING_COUNTED),
            Mistake(m - k - 1, Cause.WORKING_COUNTED),  # γm, rounded down
        ]
        wrong_counts = {
            Cause.LAST_TERM_ONLY: math.comb(m, k),
            Cause.FULL_COUNTED: count + 1,
            Cause.ORDER_COUNTED: sum(math.perm(m, lost) for lost in range(1, k + 1)),
            Cause.COUNTS_ONLY: k,
        }
        return {
            "tolerated": NumberKey(k, mistakes=wrong_limits).without_coinciding(COUNT),
            "partial_states": NumberKey.of(count, COUNT, wrong_counts),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        data = given(work.variant)
        idea = _(
            "If the share $\\gamma$ of the blocks must work, the rest may fail. Blocks fail only "
            "in whole numbers, and a share just equal to $\\gamma$ is still enough."
        )
        move = _(
            "Work out how many blocks may fail, and round down: rounding up would break the limit."
        )
        spare = Calculation(
            "x", _("the number that may fail, before rounding"), (1 - data.level) * data.blocks
        )
        count = _(
            "Count the states with one failed block, then those with a pair, and so on up to $k$ "
            "failed blocks, and add the counts. Pairs are counted like this."
        )
        return [
            Hint(idea, theory="merging"),
            Hint(move, [spare.begun()]),
            Hint(count, [_sets(work.variant, 2).begun()]),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        """Every variant tolerates a pair. A box for three blocks would tell what k is."""
        ordered = math.perm(work.variant.blocks, 2)
        return {"pairs": Checkpoint(_sets(work.variant, 2), {Cause.ORDER_COUNTED: ordered})}

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        def count(own: float) -> Key:
            return NumberKey(_states(work.variant.blocks, int(own)))

        return {"partial_states": Derivation([(self.id, "tolerated")], count)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        terms = [_sets(work.variant, lost) for lost in range(1, work.variant.tolerated + 1)]
        meaning, box = _("the number of states merged into 1′"), (self.id, "partial_states")
        return [
            Text(_("Blocks fail in whole numbers. The brackets ⌊ ⌋ mean rounding down.")),
            tolerated(work.variant),
            *terms,
            Calculation("n", meaning, total(terms), COUNT, answers=box),
        ]


def tolerated(variant: Variant) -> Calculation:
    data, meaning = given(variant), _("the number of blocks that may fail")
    most = floor((1 - data.level) * data.blocks)
    return Calculation("k", meaning, most, COUNT, answers=(Merging.id, "tolerated"))


def _sets(variant: Variant, lost: int) -> Calculation:
    m = given(variant).blocks
    ordered = product([m, *(m - gone for gone in range(1, lost))])
    meaning = ngettext(
        "the number of states with %(count)s failed block",
        "the number of states with %(count)s failed blocks",
        lost,
    )
    ways = ordered / product(range(1, lost + 1)) if lost > 1 else ordered
    return Calculation(f"C_m^{lost}", meaning % {"count": lost}, ways, COUNT)


def _states(blocks: int, most_lost: int) -> int:
    return sum(math.comb(blocks, lost) for lost in range(1, min(most_lost, blocks) + 1))
