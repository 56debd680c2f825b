"""The weakest path through a table of barriers, by dynamic programming."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from engine import composites
from labs.kit import (
    DEFAULT_TOLERANCE,
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Drawing,
    Field,
    Formula,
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
    as_decimal,
)
from labs.kit.expressions import exp, least
from labs.kit.units import PLAIN, PROBABILITY, Unit
from labs.scarce_data.causes import ScarceDataCause as Why
from labs.scarce_data.shared import drawings
from labs.scarce_data.shared.tables import quantities
from labs.scarce_data.variant import Variant

_MILLIELECTRONVOLT = Unit("meV", pgettext_lazy("unit", "meV"), "plain")
_KELVIN = Unit("K", pgettext_lazy("unit", "K"), "plain")
_PER_KELVIN = Unit("meV/K", pgettext_lazy("unit", "meV/K"), "plain")
_BOLTZMANN = 1000 * composites.BOLTZMANN

_LEAST_PROBABILITY = 1e-5
"""Below this, four digits of the exponent may not fix the probability to 1 %."""


class Fracture(Step[Variant]):
    id = "fracture"
    title = gettext_lazy("The weakest path")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        rows: list[list[Cell]] = [
            [_("Absolute temperature T, K"), Number(work.variant.temperature)],
            [_("Boltzmann's constant k, meV/K"), Number(_BOLTZMANN, 4)],
        ]
        return [
            _grid("barriers", _("The cells' fracture barriers, meV"), work.variant.barriers),
            quantities("conditions", _("The conditions of fracture"), rows),
        ]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "In this simplified model a crack starts in any cell of the first column and takes "
            "one cell in each column, staying in its row or shifting to the next one up or down. "
            "Its barrier $U$ is the sum of its cells' barriers $u$. Column by column, write in "
            "each cell the least sum $S$ that reaches it. The least $S$ of the last column is the "
            "weakest path's $U$. Find it, and the probability $P$ of fracture along that path."
        )
        return [
            Text(text),
            Formula(r"S_{i,j} = u_{i,j} + \min_r S_{r,j-1}, \quad i - 1 \le r \le i + 1"),
            Formula(r"P = \exp \left(-\frac{U}{k T}\right)"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "barrier": NumberField(_("Barrier U of the weakest path"), _MILLIELECTRONVOLT),
            "probability": NumberField(_("Probability P of fracture along it"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {
            "barrier": _barrier_key(work.variant),
            "probability": _probability_key(work.variant),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "A cheap cell may lead into dear ones, so do not follow any one path. Ask instead, for "
            "every cell, what it costs at least to get there. Once that is known for one column, "
            "the next column needs nothing else."
        )
        move = _(
            "Draw an empty table of the same size, and copy the first column into it. A cell of "
            "the second column is entered from the same row or a neighbouring one, so the top and "
            "bottom cells have only two ways in. Here are its first two sums."
        )
        rest = _(
            "Fill the other columns in the same way, always from the sums of the column before. "
            "For the probability, multiply $k$ by $T$ first, and divide $U$ by the whole product."
        )
        first = [_sum(work.variant, row, 1).begun() for row in (0, 1)]
        return [Hint(idea, theory="path"), Hint(move, first), Hint(rest)]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        """The last column has no boxes, since one of its sums is the answer."""
        variant = work.variant
        points = {
            f"sum_{row + 1}_{column + 1}": Checkpoint(
                _sum(variant, row, column), _wrong_sums(variant, row, column)
            )
            for column in range(1, len(variant.barriers[0]) - 1)
            for row in range(len(variant.barriers))
        }
        return points | {"thermal": Checkpoint(_thermal_energy(variant))}

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant, sums = work.variant, _least_sums(work.variant)
        last, thermal = len(sums[0]) - 1, _thermal_energy(variant)
        barrier = Calculation(
            "U",
            _("the barrier of the weakest path"),
            least(*(_known_sum(variant, row, last) for row in range(len(sums)))),
            _MILLIELECTRONVOLT,
            answers=(self.id, "barrier"),
            formula=rf"\min_i S_{{i,{last + 1}}}",
            where={f"S_{{i,{last + 1}}}": _("the sum in row $i$ of the last column")},
        )
        crack = composites.weakest_path(variant.barriers)
        return [
            _sum(variant, 0, 1),
            _sum(variant, 1, 1),
            _sum(variant, 1, 2),
            _grid("sums", _("The least sums S, meV"), sums),
            barrier,
            Drawing(
                "path",
                _("The weakest path through the cells"),
                _("The table of barriers, with one cell ringed in each column."),
                drawings.barriers_svg(variant.barriers, crack.rows),
            ),
            thermal,
            Calculation(
                "P",
                _("the probability of fracture along this path"),
                exp(-barrier / thermal),
                PROBABILITY,
                answers=(self.id, "probability"),
            ),
        ]


def is_fit(variant: Variant) -> bool:
    """The greedy path is not the weakest, and four digits are enough for the probability."""
    causes = {mistake.cause for mistake in _barrier_key(variant).mistakes}
    return Why.GREEDY_PATH in causes and _probability_key(variant).value >= _LEAST_PROBABILITY


@lru_cache(maxsize=256)
def _least_sums(variant: Variant) -> Sequence[Sequence[float]]:
    return [*composites.least_barriers(variant.barriers).tolist()]


def _ways_in(variant: Variant, row: int) -> range:
    return range(max(row - 1, 0), min(row + 2, len(variant.barriers)))


def _index(row: int, column: int) -> str:
    return f"{{{row + 1},{column + 1}}}"


def _known_sum(variant: Variant, row: int, column: int) -> Quantity:
    meaning = _("the least sum in row %(row)s, column %(column)s")
    meaning %= {"row": row + 1, "column": column + 1}
    value = _least_sums(variant)[row][column]
    return Quantity(f"S_{_index(row, column)}", meaning, value)


def _sum(variant: Variant, row: int, column: int) -> Calculation:
    known, barrier = _known_sum(variant, row, column), variant.barriers[row][column]
    own = Quantity(f"u_{_index(row, column)}", _("the cell's own barrier"), barrier)
    ways = (_known_sum(variant, way, column - 1) for way in _ways_in(variant, row))
    return Calculation(known.symbol, known.meaning, own + least(*ways), _MILLIELECTRONVOLT)


def _thermal_energy(variant: Variant) -> Calculation:
    k = Quantity("k", _("Boltzmann's constant"), _BOLTZMANN, _PER_KELVIN)
    temperature = Quantity("T", _("the absolute temperature"), variant.temperature, _KELVIN)
    return Calculation("W", _("the thermal energy $kT$"), k * temperature, _MILLIELECTRONVOLT)


def _wrong_sums(variant: Variant, row: int, column: int) -> dict[Why, float]:
    sums, own = _least_sums(variant), variant.barriers[row][column]
    before = (variant.barriers[way][column - 1] for way in _ways_in(variant, row))
    ways = sorted(sums[way][column - 1] for way in _ways_in(variant, row))
    return {
        Why.STRAIGHT_PATH: own + sums[row][column - 1],
        Why.PATH_JUMPS: own + min(cells[column - 1] for cells in sums),
        Why.BARRIERS_FOR_SUMS: own + min(before),
        Why.CELL_LEFT_OUT: sums[row][column] - own,
        Why.WAY_OVERLOOKED: own + ways[1],
    }


def _barrier_key(variant: Variant) -> NumberKey:
    """The sums are whole numbers, so another row's is told apart however near a mistake it is."""
    grid, ends = np.array(variant.barriers), {cells[-1] for cells in _least_sums(variant)}
    wrong = {
        Why.GREEDY_PATH: _greedy_barrier(variant),
        Why.PATH_JUMPS: int(grid.min(axis=0).sum()),
        Why.STRAIGHT_PATH: int(grid.sum(axis=1).min()),
    }
    key = NumberKey.of(min(ends), PLAIN, wrong)
    others = (
        Mistake(end, Why.OTHER_ROW)
        for end in sorted(ends - {mistake.value for mistake in key.mistakes})
        if not key.accepts(as_decimal(end), PLAIN, DEFAULT_TOLERANCE)
    )
    return replace(key, mistakes=[*key.mistakes, *others])


def _probability_key(variant: Variant) -> NumberKey:
    barrier = composites.weakest_path(variant.barriers).barrier
    value = composites.fracture_probability(barrier / 1000, variant.temperature)
    wrong = {
        Why.POWER_OF_TEN: 10 ** math.log(value),
        Why.POWER_SIGN: 1 / value,
        Why.POWER_ONLY: -math.log(value),
    }
    return NumberKey.of(value, PROBABILITY, wrong)


def _greedy_barrier(variant: Variant) -> int:
    total, rows = 0, range(len(variant.barriers))
    near = list(rows)
    for column in zip(*variant.barriers, strict=True):
        here = min(near, key=column.__getitem__)
        total += column[here]
        near = [row for row in rows if abs(row - here) <= 1]
    return total


def _grid(name: str, caption: str, cells: Sequence[Sequence[float]]) -> Table:
    columns = ["i", *(f"j\u00a0=\u00a0{j}" for j in range(1, len(cells[0]) + 1))]
    return Table(
        name, caption, columns, [[str(i), *map(Number, row)] for i, row in enumerate(cells, 1)]
    )
