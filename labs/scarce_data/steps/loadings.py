"""A reading of the factor analysis: a correlation from the loadings, and a turn of the axes."""

import math
from dataclasses import dataclass, replace
from itertools import permutations

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import factors
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.units import PLAIN
from labs.scarce_data.causes import ScarceDataCause as Why
from labs.scarce_data.shared.indicators import SYMBOLS
from labs.scarce_data.shared.tables import quantities
from labs.scarce_data.steps.factors import Analysis, Factors, after_the_turn
from labs.scarce_data.variant import Variant

_CLEAR_OF_ZERO = 0.1
"""Nearer to 0, an answer is a difference of terms that four digits may not fix to 1 %."""

_CLEAR_GAP = 0.03
"""By this share an answer must differ from the figure that the run has printed in its place."""


@dataclass(frozen=True)
class Asked:
    """Two indicators, counted from 0, with their loadings and the turn as the page prints them."""

    pair: tuple[int, int]
    first: tuple[Quantity, Quantity]
    second: tuple[Quantity, Quantity]
    turn: Number
    observed: Number

    @property
    def correlation(self) -> Calculation:
        (a1, a2), (b1, b2), (j, k) = self.first, self.second, self.pair
        meaning = _("the correlation that the two factors explain")
        box = (Loadings.id, "correlation")
        return Calculation(f"r_{{{j + 1}{k + 1}}}", meaning, a1 * b1 + a2 * b2, answers=box)

    @property
    def cos_and_sin(self) -> tuple[Quantity, Quantity]:
        angle = math.radians(self.turn.rounded)
        return (
            Quantity(r"\cos \varphi", _("the cosine of the turn"), math.cos(angle)),
            Quantity(r"\sin \varphi", _("the sine of the turn"), math.sin(angle)),
        )

    @property
    def turned(self) -> Calculation:
        (a1, a2), (cos, sin) = self.first, self.cos_and_sin
        meaning, box = _("the loading on the first factor after the turn"), (Loadings.id, "turned")
        return Calculation(f"a'_{{{self.pair[0] + 1}1}}", meaning, a1 * cos + a2 * sin, answers=box)


class Loadings(Step[Variant]):
    id = "loadings"
    title = gettext_lazy("What the two factors explain")
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "In the model, two scores are tied only through the factors. From the loadings, find "
            "the correlation that this gives between the scores of $P_%(j)s$ and $P_%(k)s$. Then "
            "turn the axes by $\\varphi$, so that the first runs through the middle of the three "
            "metrological indicators, and find the new loading of $P_%(j)s$ on the first factor."
        )
        j, k = _asked(work).pair
        return [
            Text(text % {"j": j + 1, "k": k + 1}),
            Formula(r"a'_{j1} = a_{j1} \cos \varphi + a_{j2} \sin \varphi"),
            *_results(work),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "correlation": NumberField(_("Correlation that the factors explain")),
            "turned": NumberField(_("Loading on the first factor after the turn")),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        asked = _asked(work)
        a1, a2, b1, b2 = map(float, (*asked.first, *asked.second))
        (cos, sin), angle = map(float, asked.cos_and_sin), float(asked.turn.rounded)
        wrong_correlations = {
            Why.OBSERVED_CORRELATION: float(asked.observed.rounded),
            Why.ONE_FACTOR: a1 * b1,
            Why.FACTORS_CROSSED: a1 * a2 + b1 * b2,
            Why.SIGN_OF_LOADING: a1 * b1 - a2 * b2,
        }
        wrong_loadings = {
            Why.TURNED_BACK: a1 * cos - a2 * sin,
            Why.RADIANS: a1 * math.cos(angle) + a2 * math.sin(angle),
            Why.OTHER_INDICATOR: b1 * cos + b2 * sin,
        }
        return {
            "correlation": NumberKey.of(float(asked.correlation), PLAIN, wrong_correlations),
            "turned": NumberKey.of(float(asked.turned), PLAIN, wrong_loadings),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Each factor ties two scores by the product of their loadings on it. The factors are "
            "uncorrelated, so their two ties add. Keep the signs of the loadings."
        )
        move = _(
            "The correlation is begun below. For the turn, set your calculator to degrees, and "
            "keep the sign of the angle."
        )
        return [Hint(idea, theory="rotation"), Hint(move, [_asked(work).correlation.begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        asked = _asked(work)
        (cos, sin), angle = asked.cos_and_sin, float(asked.turn.rounded)
        return {
            "cos": Checkpoint(cos, {Why.RADIANS: math.cos(angle)}),
            "sin": Checkpoint(sin, {Why.RADIANS: math.sin(angle)}),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        asked = _asked(work)
        text = _(
            "The correlation observed among your voltmeters is %(value)s. The gap between the two "
            "is what the factors leave unexplained."
        )
        gap = Text(text % {"value": asked.observed})
        return [asked.correlation, gap, asked.turned]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found = Factors().result(work)
        return [*self.solution(work), *after_the_turn(found, _as_printed(found))]


def _results(work: Work[Variant]) -> list[Block]:
    asked = _asked(work)
    rows: list[list[Cell]] = [
        [SYMBOLS[index], *(loading.printed() for loading in loadings)]
        for index, loadings in zip(asked.pair, (asked.first, asked.second), strict=True)
    ]
    turn: list[list[Cell]] = [[_("Angle φ, degrees"), asked.turn]]
    return [
        Table("pair", _("Two indicators' loadings before the turn"), ["P", "a₁", "a₂"], rows),
        quantities("turn", _("The turn of the axes"), turn),
    ]


def _as_printed(found: Analysis) -> Analysis:
    """So that the table of turned loadings agrees with the student's own to the last digit."""
    loadings = [[float(Number(a, decimals=3).rounded) for a in row] for row in found.loadings]
    return replace(found, loadings=loadings, turn=float(Number(found.turn, decimals=1).rounded))


def _asked(work: Work[Variant]) -> Asked:
    found = _as_printed(Factors().result(work))
    j, k = _pair(found, work.variant.scored)

    def loadings(index: int) -> tuple[Quantity, Quantity]:
        first, second = (
            Quantity(
                f"a_{{{index + 1}{factor}}}",
                _("the loading of indicator %(indicator)s on factor %(factor)s")
                % {"indicator": index + 1, "factor": factor},
                Number(value, decimals=3),
            )
            for factor, value in enumerate(found.loadings[index], 1)
        )
        return first, second

    turn = Number(found.turn, decimals=1)
    observed = Number(found.correlations[j][k], decimals=2)
    return Asked((j, k), loadings(j), loadings(k), turn, observed)


def _pair(found: Analysis, number: int) -> tuple[int, int]:
    """One of the pairs with the best answers to ask for: clear of zero, and not to be copied.

    ``number`` picks among them, so students who share a table of voltmeters get different ones.
    """
    before = np.array(found.loadings)
    explained, turned = before @ before.T, factors.rotate(before, found.turn)[:, 0]

    def merit(pair: tuple[int, int]) -> tuple[bool, bool, bool]:
        j, k = pair
        correlation, loading = explained[j, k], turned[j]
        return (
            min(abs(correlation), abs(loading)) >= _CLEAR_OF_ZERO,
            abs(round(found.correlations[j][k], 2) - correlation) > _CLEAR_GAP * abs(correlation),
            abs(before[j, 0] - loading) > _CLEAR_GAP * abs(loading),
        )

    merits = {(j, k): merit((j, k)) for j, k in permutations(range(len(before)), 2)}
    best = [pair for pair in merits if merits[pair] == max(merits.values())]
    return best[number % len(best)]
