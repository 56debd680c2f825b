"""Whether a merged process is still Markov: the student's own system, and four small ones."""

from collections.abc import Callable

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.effectiveness import TwoRanks, keeps_markov
from labs.effectiveness.causes import EffectivenessCause as Cause
from labs.effectiveness.shared import chains
from labs.effectiveness.shared.system import GraphStep, given
from labs.effectiveness.steps.merging import tolerated
from labs.effectiveness.variant import Variant
from labs.kit import (
    Axis,
    Block,
    Calculation,
    Cell,
    Chart,
    Checkpoint,
    ChoicesField,
    ChoicesKey,
    Drawing,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Series,
    Table,
    Text,
    Work,
)
from labs.kit.diagrams import Arrow, graph_svg
from labs.kit.expressions import total
from labs.kit.units import COUNT, PER_HOUR

OWN = "own"

_POINTS = 21


class MarkovProperty(GraphStep):
    id = "markov-property"
    title = gettext_lazy("The Markov property after merging")

    def task(self, work: Work[Variant]) -> list[Block]:
        own = _(
            "The blocks are alike, so your system's graph only counts the failed ones. Its states "
            "1 to $k$ make up 1′. Find the rate $\\lambda^{*}$ from state $k$ to F: the failure of "
            "any working block, or of the central one, leads there."
        )
        others = _(
            "A merged process stays Markov if all the states of a group have the same total rate "
            "into each other group. Test your system, and systems A–D, which share the graph "
            "below. In them, the partial states a and b are merged into 1′, and the failed states "
            "c and d into 2′. Both c and d lead to 0 at the same rate."
        )
        return [Text(own), Text(others), _chains_graph(), _chains_table(work.variant)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        systems = {OWN: _("Your measuring system")} | {name: name for name in chains.NAMES}
        return {
            "last_rate": NumberField(_("Rate λ* from state k to F"), PER_HOUR),
            "markov": ChoicesField(_("Systems that stay Markov when merged"), systems),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"last_rate": _last_rate_key(work.variant), "markov": markov_key(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Suppose you know only that the system is somewhere in 1′. If its rates into 0′ and "
            "into 2′ are the same wherever in 1′ it is, merging has lost nothing. Arrows within "
            "the group do not matter."
        )
        own = _(
            "For $\\lambda^{*}$, count the first-rank blocks that still work in state $k$. Each "
            "fails at the rate $\\lambda$, and the central block adds its own rate. Then compare "
            "the arrows to F from the states of 1′."
        )
        others = _(
            "Each column of the table needs two comparisons: a → 0 with b → 0, and the total rate "
            "from a into 2′ with that from b. The first column's total from a is below."
        )
        return [
            Hint(idea, theory="markov-property"),
            Hint(own, [_working(work.variant).begun()]),
            Hint(others, [_into_failure(work.variant, "a").begun()]),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant, first = work.variant, work.variant.chains[0]
        wrong = {
            Cause.FAILED_FAIL_AGAIN: variant.blocks,
            Cause.WORKING_MISCOUNTED: variant.blocks - variant.tolerated + 1,
        }
        points = {"working": Checkpoint(_working(variant), wrong)}
        for state, rates in (("a", first.from_a), ("b", first.from_b)):
            mistakes = {Cause.ONE_ARROW: rates[1], Cause.TOTALS_COMPARED: sum(rates)}
            points[f"from_{state}"] = Checkpoint(_into_failure(variant, state), mistakes)
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        data, working = given(work.variant), _working(work.variant)
        own = _(
            "Of the states merged into 1′, state 1 leads to F at the rate $\\lambda_2$, and state "
            "$k$ at the greater $\\lambda^{*}$. So the measuring system's merged process is not "
            "Markov. It is semi-Markov, because every stay in 1′ starts in state 1."
        )
        others = _(
            "Each of the systems A–D stays Markov if a and b agree twice: in the rate into 0′, "
            "and in the sum of the rates into c and d, which make up 2′."
        )
        return [
            working,
            Calculation(
                r"\lambda^{*}",
                _("the rate from state $k$ to F"),
                working * data.block_rate + data.central_rate,
                PER_HOUR,
                answers=(self.id, "last_rate"),
            ),
            Text(own),
            Text(others),
            _verdicts_table(work.variant),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        chart = Chart(
            "memory",
            _("The longer the measuring system has been partial, the more readily it fails"),
            _("A curve that rises from λ₂. For a Markov process it would be level."),
            *memory_axes(),
            [memory_curve(work.variant.system)],
        )
        return [*self.solution(work), chart]


def _working(variant: Variant) -> Calculation:
    meaning = _("the number of first-rank blocks that work in state $k$")
    return Calculation("r", meaning, given(variant).blocks - tolerated(variant), COUNT)


def _into_failure(variant: Variant, state: str) -> Calculation:
    """For the first of the four systems."""
    first = variant.chains[0]
    _repair, *rates = first.from_a if state == "a" else first.from_b
    terms = (
        Quantity(rf"\lambda_{{{state}{end}}}", _("the rates of the arrows in the table"), rate)
        for end, rate in zip("cd", rates, strict=True)
    )
    meaning = _("the total rate from %(state)s into 2′ in system A, in the table's units")
    return Calculation(rf"\Lambda_{state}", meaning % {"state": state}, total(terms))


def _last_rate_key(variant: Variant) -> NumberKey:
    rate, central = variant.system.rates[variant.tolerated][-1], variant.central_rate
    mistakes = {
        Cause.CENTRAL_LEFT_OUT: rate - central,
        Cause.FAILED_FAIL_AGAIN: variant.blocks * variant.block_rate + central,
        Cause.ONE_BLOCK: variant.block_rate + central,
        Cause.WORKING_MISCOUNTED: rate + variant.block_rate,
    }
    return NumberKey.of(rate, PER_HOUR, mistakes)


def markov_key(variant: Variant) -> ChoicesKey:
    named = dict(zip(chains.NAMES, variant.chains, strict=True))
    right = [name for name, chain in named.items() if chain.stays_markov]
    if keeps_markov(variant.system.rates, variant.system.groups):
        right.append(OWN)

    def agreeing(measure: Callable[[tuple[int, int, int]], object]) -> list[str]:
        return [name for name, c in named.items() if measure(c.from_a) == measure(c.from_b)]

    slips = {
        Cause.OWN_SYSTEM: [*right, OWN],
        Cause.TOTALS_COMPARED: agreeing(sum),
        Cause.REPAIRS_NOT_COMPARED: agreeing(lambda rates: sum(rates[1:])),
        Cause.FAILURES_NOT_COMPARED: agreeing(lambda rates: rates[0]),
        Cause.ARROWS_COMPARED: agreeing(lambda rates: rates),
    }
    mistakes = [Mistake(v, cause) for cause, v in slips.items() if v and set(v) != set(right)]
    if OWN not in right:
        ticked = {frozenset([*v, OWN]) for v in ([], *slips.values())} - {frozenset([*right, OWN])}
        mistakes += [Mistake(v, Cause.OWN_SYSTEM) for v in sorted(map(sorted, ticked))]
    return ChoicesKey(right, mistakes)


def _chains_graph() -> Drawing:
    places = {"0": (1.5, 0), "a": (1.5, 0.9), "b": (1.5, 1.8), "c": (0, 0.9), "d": (3, 0.9)}
    ends = ("0a", "a0", "ab", "ac", "ad", "bc", "bd", "c0", "d0")
    arrows = [*(Arrow(pair[0], pair[1]) for pair in ends), Arrow("b", "0", bend=36)]
    return Drawing(
        "chains-graph",
        _("The graph of systems A–D; the failed states are dashed"),
        _("State 0 leads to a, and a to b. Both a and b lead to 0, c and d, and c and d to 0."),
        graph_svg(places, arrows, failed=["c", "d"], cell=90),
    )


def _chains_table(variant: Variant) -> Table:
    transitions = ("a → 0", "a → c", "a → d", "b → 0", "b → c", "b → d", "a → b")
    columns = [(*chain.from_a, *chain.from_b, chain.a_to_b) for chain in variant.chains]
    rows: list[list[Cell]] = [
        [name, *map(Number, rates)] for name, *rates in zip(transitions, *columns, strict=True)
    ]
    caption = _("Transition rates of four other systems, 10⁻³ 1/h")
    return Table("chains", caption, [_("Transition"), *chains.NAMES], rows)


def _verdicts_table(variant: Variant) -> Table:
    def compared(from_a: int, from_b: int) -> str:
        return f"{from_a}\u00a0{'=' if from_a == from_b else '≠'}\u00a0{from_b}"

    rows = [
        [
            name,
            compared(chain.from_a[0], chain.from_b[0]),
            compared(sum(chain.from_a[1:]), sum(chain.from_b[1:])),
            _("Yes") if chain.stays_markov else _("No"),
        ]
        for name, chain in zip(chains.NAMES, variant.chains, strict=True)
    ]
    caption = _("The rates from a and from b into each merged state, 10⁻³ 1/h")
    return Table("verdicts", caption, [_("System"), "→\u00a00′", "→\u00a02′", _("Markov")], rows)


def memory_axes() -> tuple[Axis, Axis]:
    return Axis(_("Time already spent in 1′, h")), Axis(_("Rate of passing to 2′, 1/h"))


def memory_curve(system: TwoRanks) -> Series:
    times = np.linspace(0, 4 / system.partial_repair, _POINTS).tolist()
    return Series("", times, [system.failure_rate_after(time) for time in times])
