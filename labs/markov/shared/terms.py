"""Sums and products of a graph's rates, which write themselves out for the solutions."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from engine import markov
from engine.markov import Arc, Chain, Route
from labs.kit import Calculation, Quantity, Words
from labs.kit.expressions import Expression, product, total
from labs.kit.units import PER_HOUR, PLAIN, Unit
from labs.markov.shared.systems import START

MERGED = "F"
"""The one state that stands for all the failed ones."""


class AskedChain(Chain):
    """A variant's graph. The student gives the rates of the ``asked`` arcs in the first step."""

    def __init__(
        self, transitions: Iterable[tuple[str, str, float]], up: Iterable[str], asked: Sequence[Arc]
    ) -> None:
        super().__init__(transitions, up, START)
        self.asked = asked


def rate(chain: Chain, arc: Arc, *, merged: bool = False) -> Quantity:
    """If ``merged``, any failed state is written as F."""
    source, target = arc
    name = MERGED if merged and target not in chain.up else target
    asked = chain.asked if isinstance(chain, AskedChain) else ()
    box = ("rates", "rates", asked.index(arc), 0) if arc in asked else None
    return Quantity(f"a_{{{source}{name}}}", "", chain.rates[arc], PER_HOUR, answers=box)


def in_rates(
    symbol: str,
    meaning: Words,
    expression: Expression,
    unit: Unit = PLAIN,
    answers: tuple[str, str] | None = None,
) -> Calculation:
    """A line that explains all its rates at once, and not one by one."""
    line = Calculation(symbol, meaning, expression, unit, answers=answers)
    where = {"a_{ij}": _("the rate of passing from state $i$ to state $j$, 1/h")}
    return replace(line, formula=line.general, where=where)


def exits(chain: Chain, state: str) -> list[Arc]:
    return [arc for arc in chain.rates if arc[0] == state]


def outflow(chain: Chain, state: str, *, merged: bool = False) -> Calculation:
    meaning = _("the outflow of state %(state)s") % {"state": state}
    rates = (rate(chain, arc, merged=merged) for arc in exits(chain, state))
    return in_rates(f"b_{state}", meaning, total(rates), PER_HOUR)


def determinant(chain: Chain, states: Collection[str]) -> Expression:
    """By loops: a term for each set of them that share no state."""

    def term(loops: Sequence[Route]) -> Expression:
        arcs = dict(arc for loop in loops for arc in markov.arcs_of(loop))
        rest = (outflow(chain, state) for state in sorted(states) if state not in arcs)
        return product([*(rate(chain, arc) for arc in arcs.items()), *rest])

    none, *others = markov.loop_sets(chain, states)
    found = term(none)
    for loops in others:
        found = found - term(loops) if len(loops) % 2 else found + term(loops)
    return found


def path_term(chain: Chain, path: Route, states: Collection[str]) -> Expression:
    """The path's weight, times the determinant of those ``states`` that it leaves aside."""
    aside = [state for state in states if state not in path]
    rates: list[Expression] = [rate(chain, arc) for arc in markov.arcs_of(path)]
    return product([*rates, determinant(chain, aside)] if aside else rates)
