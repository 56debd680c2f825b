"""For version 1 only: the systems that stay Markov were ticked, the student's own among them."""

from collections.abc import Callable

from django.utils.translation import gettext as _

from engine.effectiveness import keeps_markov
from labs.effectiveness.causes import EffectivenessCause as Cause
from labs.effectiveness.shared.chains import NAMES
from labs.effectiveness.steps import small_systems
from labs.effectiveness.variant import Variant
from labs.kit import (
    Block,
    Checkpoint,
    ChoicesField,
    ChoicesKey,
    Field,
    Hint,
    Key,
    Mistake,
    Step,
    Text,
    Work,
)

_OWN = "own"


class TickedSystems(Step[Variant]):
    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A merged process stays Markov if all the states of a group have the same total rate "
            "into each other group. Test your system, and systems A–D, which share the graph "
            "below. In them, the partial states a and b are merged into 1′, and the failed states "
            "c and d into 2′. Both c and d lead to 0 at the same rate."
        )
        table = small_systems.chains_table(work.variant.chains, with_gap=False)
        return [Text(text), small_systems.chains_graph(), table]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        systems = {_OWN: _("Your measuring system")} | {name: name for name in NAMES}
        return {"markov": ChoicesField(_("Systems that stay Markov when merged"), systems)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"markov": _key(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        text = _(
            "Each column of the table needs two comparisons: a → 0 with b → 0, and the total rate "
            "from a into 2′ with that from b. The first column's total from a is below."
        )
        return [Hint(text, [small_systems.into_failure(work.variant.chains, 0, "a").begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        chains = work.variant.chains
        return {f"from_{state}": small_systems.total_box(chains, 0, state) for state in "ab"}

    def solution(self, work: Work[Variant]) -> list[Block]:
        return small_systems.verdicts(work.variant.chains)


def _key(variant: Variant) -> ChoicesKey:
    named = dict(zip(NAMES, variant.chains, strict=True))
    right = [name for name, chain in named.items() if chain.stays_markov]
    if keeps_markov(variant.system.rates, variant.system.groups):
        right.append(_OWN)

    def agreeing(measure: Callable[[tuple[int, int, int]], object]) -> list[str]:
        return [name for name, c in named.items() if measure(c.from_a) == measure(c.from_b)]

    slips = {
        Cause.OWN_SYSTEM: [*right, _OWN],
        Cause.TOTALS_COMPARED: agreeing(sum),
        Cause.REPAIRS_NOT_COMPARED: agreeing(lambda rates: sum(rates[1:])),
        Cause.FAILURES_NOT_COMPARED: agreeing(lambda rates: rates[0]),
        Cause.ARROWS_COMPARED: agreeing(lambda rates: rates),
    }
    mistakes = [Mistake(v, cause) for cause, v in slips.items() if v and set(v) != set(right)]
    if _OWN not in right:
        ticked = {frozenset([*v, _OWN]) for v in ([], *slips.values())} - {
            frozenset([*right, _OWN])
        }
        mistakes += [Mistake(v, Cause.OWN_SYSTEM) for v in sorted(map(sorted, ticked))]
    return ChoicesKey(right, mistakes)
