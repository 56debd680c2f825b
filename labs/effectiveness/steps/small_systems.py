"""The second half of the step on the Markov property: three small systems to test, one to mend.

Both answers are numbers, which cannot be found by trying ticks.
"""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from labs.effectiveness.causes import EffectivenessCause as Cause
from labs.effectiveness.shared.chains import NAMES, Chain
from labs.effectiveness.variant import Variant
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Drawing,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.diagrams import Arrow, graph_svg
from labs.kit.units import PLAIN

STEP = "markov-property"

_TABLE_UNIT = 1e-3


class SmallSystems(Step[Variant]):
    def task(self, work: Work[Variant]) -> list[Block]:
        systems = _(
            "Four other systems, A–D, share the graph below. In them, the partial states a and b "
            "are merged into 1′, and the failed states c and d into 2′. Both c and d lead to 0 at "
            "the same rate. A merged process stays Markov if all the states of a group have the "
            "same total rate into each other group."
        )
        text = _(
            "Just one of A, B and C stays Markov. Find it, and give its rate from 1′ to 2′. Then "
            "choose the missing rate of system D so that it stays Markov too."
        )
        table = chains_table(work.variant.chains, with_gap=True)
        return [Text(systems), Text(text), chains_graph(), table]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "merged_rate": NumberField(_("Rate from 1′ to 2′ in the Markov system, 10⁻³ 1/h")),
            "missing_rate": NumberField(_("Rate from b to d in system D, 10⁻³ 1/h")),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        *tested, last = work.variant.chains
        return {"merged_rate": _merged_key(tested), "missing_rate": _missing_key(last)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        text = _(
            "Each column of the table needs two comparisons: a → 0 with b → 0, and the total rate "
            "from a into 2′ with that from b. In the last column, the total from b must come to "
            "the one below."
        )
        return [Hint(text, [into_failure(work.variant.chains, -1, "a").begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        return {"from_a": total_box(work.variant.chains, -1, "a")}

    def solution(self, work: Work[Variant]) -> list[Block]:
        chains = work.variant.chains
        place = next(place for place, chain in enumerate(chains) if chain.stays_markov)
        meaning = _("the rate from 1′ to 2′ in system %(name)s, in the table's units")
        merged = Calculation(
            r"\Lambda",
            meaning % {"name": NAMES[place]},
            into_failure(chains, place, "a").expression,
            answers=(STEP, "merged_rate"),
        )
        text = _("In system D, the rates into 0′ agree, and the totals into 2′ must agree too.")
        needed = into_failure(chains, -1, "a")
        missing = Calculation(
            r"\lambda_{bd}",
            _("the missing rate, in the table's units"),
            needed - _rate("bc", chains[-1].from_b[1]),
            answers=(STEP, "missing_rate"),
        )
        return [*verdicts(chains[:-1]), merged, Text(text), needed, missing]


def into_failure(chains: Sequence[Chain], place: int, state: str) -> Calculation:
    _repair, into_c, into_d = _exits(chains[place], state)
    meaning = _("the total rate from %(state)s into 2′ in system %(name)s, in the table's units")
    meaning %= {"state": state, "name": NAMES[place]}
    total = _rate(f"{state}c", into_c) + _rate(f"{state}d", into_d)
    return Calculation(rf"\Lambda_{state}", meaning, total)


def total_box(chains: Sequence[Chain], place: int, state: str) -> Checkpoint:
    rates = _exits(chains[place], state)
    mistakes = {Cause.ONE_ARROW: rates[1], Cause.TOTALS_COMPARED: sum(rates)}
    return Checkpoint(into_failure(chains, place, state), mistakes)


def _exits(chain: Chain, state: str) -> tuple[int, int, int]:
    return chain.from_a if state == "a" else chain.from_b


def _rate(ends: str, value: int) -> Quantity:
    return Quantity(rf"\lambda_{{{ends}}}", _("the rates of the arrows in the table"), value)


def _merged_key(tested: Sequence[Chain]) -> NumberKey:
    markov = next(chain for chain in tested if chain.stays_markov)
    right = markov.into_failure[0]
    mistakes = [
        *(
            Mistake(total, _overlooked(c))
            for c in tested
            if c != markov
            for total in c.into_failure
        ),
        Mistake(2 * right, Cause.BOTH_STATES_ADDED),
        *(Mistake(rate, Cause.ONE_ARROW) for rate in (*markov.from_a[1:], *markov.from_b[1:])),
    ]
    return _in_either_unit(right, mistakes)


def _overlooked(chain: Chain) -> Cause:
    """Why a system that does not stay Markov might be taken for one that does."""
    if sum(chain.from_a) == sum(chain.from_b):
        return Cause.TOTALS_COMPARED
    repairs_agree = chain.from_a[0] == chain.from_b[0]
    return Cause.FAILURES_NOT_COMPARED if repairs_agree else Cause.REPAIRS_NOT_COMPARED


def _missing_key(chain: Chain) -> NumberKey:
    right = chain.from_b[2]
    mistakes = [
        Mistake(chain.from_a[2], Cause.ARROWS_COMPARED),
        Mistake(chain.into_failure[0], Cause.ONE_ARROW),
        Mistake(right + chain.a_to_b, Cause.INNER_ARROW),
    ]
    return _in_either_unit(right, mistakes)


def _in_either_unit(right: int, mistakes: Sequence[Mistake]) -> NumberKey:
    """A rate is right in the table's units, and per hour too."""
    return NumberKey(right, [right * _TABLE_UNIT], mistakes).without_coinciding(PLAIN)


def chains_graph() -> Drawing:
    places = {"0": (1.5, 0), "a": (1.5, 0.9), "b": (1.5, 1.8), "c": (0, 0.9), "d": (3, 0.9)}
    ends = ("0a", "a0", "ab", "ac", "ad", "bc", "bd", "c0", "d0")
    arrows = [*(Arrow(pair[0], pair[1]) for pair in ends), Arrow("b", "0", bend=36)]
    return Drawing(
        "chains-graph",
        _("The graph of systems A–D; the failed states are dashed"),
        _("State 0 leads to a, and a to b. Both a and b lead to 0, c and d, and c and d to 0."),
        graph_svg(places, arrows, failed=["c", "d"], cell=90),
    )


def chains_table(chains: Sequence[Chain], *, with_gap: bool) -> Table:
    """The gap is the last system's rate from b to d."""
    transitions = ("a → 0", "a → c", "a → d", "b → 0", "b → c", "b → d", "a → b")
    columns = [(*chain.from_a, *chain.from_b, chain.a_to_b) for chain in chains]
    rows: list[list[Cell]] = [
        [name, *map(Number, rates)] for name, *rates in zip(transitions, *columns, strict=True)
    ]
    if with_gap:
        rows[transitions.index("b → d")][-1] = "?"
    caption = _("Transition rates of four other systems, 10⁻³ 1/h")
    return Table("chains", caption, [_("Transition"), *NAMES], rows)


def verdicts(tested: Sequence[Chain]) -> list[Block]:
    def compared(from_a: int, from_b: int) -> str:
        return f"{from_a}\u00a0{'=' if from_a == from_b else '≠'}\u00a0{from_b}"

    rows = [
        [
            name,
            compared(chain.from_a[0], chain.from_b[0]),
            compared(*chain.into_failure),
            _("Yes") if chain.stays_markov else _("No"),
        ]
        for name, chain in zip(NAMES, tested, strict=False)
    ]
    caption = _("The rates from a and from b into each merged state, 10⁻³ 1/h")
    rule = _(
        "A system stays Markov if a and b agree twice: in the rate into 0′, and in the sum of the "
        "rates into c and d, which make up 2′."
    )
    columns = [_("System"), "→\u00a00′", "→\u00a02′", _("Markov")]
    return [Text(rule), Table("verdicts", caption, columns, rows)]
