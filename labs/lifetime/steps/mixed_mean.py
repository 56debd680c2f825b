"""Three different laws: the device's mean life as an area, and its simulation."""

import math
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import lifetime
from engine.laws import Law
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    CommonCause,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Table,
    Text,
    Values,
    Work,
)
from labs.kit.expressions import product, total
from labs.kit.units import HOUR, PROBABILITY
from labs.lifetime.causes import LifetimeCause
from labs.lifetime.shared.devices import DeviceRun, indicator_labels
from labs.lifetime.shared.mixed import MixedDeviceStep
from labs.lifetime.shared.normal import hand_formula
from labs.lifetime.shared.runs import hours
from labs.lifetime.steps.mixed_elements import MixedReliability
from labs.lifetime.variant import Variant, grid_reliabilities

_WIDE_TOLERANCE = Decimal("0.06")


class MixedMean(MixedDeviceStep):
    id = "mixed-mean"
    title = gettext_lazy("Three different laws: the device's mean life")

    def task(self, work: Work[Variant]) -> list[Block]:
        return [
            Text(
                _(
                    "The mean life is the area under the device's $P(t)$. The elements' values "
                    "are worked out for you at the nodes $t_0, \\dots, t_n$ of a grid, with the "
                    "normal law cut off at zero. The step $h$ is the time between two neighbouring "
                    "nodes. Find the device's $P$ at each node, and the area by the trapezoid rule."
                )
            ),
            Formula(
                r"T \approx h \left(\frac{P(t_0) + P(t_n)}{2} + \sum_{i=1}^{n-1} P(t_i)\right)"
            ),
            grid_table(work.variant),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"mean_life": NumberField(indicator_labels(work.variant)["mean_life"], HOUR)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        key, variant = mixed_mean(work.variant), work.variant
        headless = variant.grid[1] * sum(device_on_grid(variant)[1:])
        mistakes = [*key.mistakes, Mistake(headless, LifetimeCause.END_LEFT_OUT)]
        return {"mean_life": replace(key, mistakes=mistakes).without_coinciding(HOUR)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Rates add only when every law is exponential, so here the area has to be measured. "
            "Each row of the table gives one point of the device's curve, and the trapezoid rule "
            "joins the points with straight lines."
        )
        move = _(
            "Multiply the three values in each row. The first row gives 1, and the second is "
            "below. Then add all the products, taking half of the first and half of the last, and "
            "multiply by the step $h$ = %(step)s h."
        )
        step = {"step": Number(work.variant.grid[1])}
        return [Hint(idea, theory="area"), Hint(move % step, [_node(work.variant, 1).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant, values = work.variant, device_on_grid(work.variant)
        row = [float(cell.rounded) for cell in grid_reliabilities(variant)[1]]
        wrong_sums = {
            LifetimeCause.END_POINTS: sum(values),
            LifetimeCause.END_LEFT_OUT: sum(values[1:]),
        }
        return {
            "node": Checkpoint(_node(variant, 1), {CommonCause.ADDED_PROBABILITIES: sum(row)}),
            "sum": Checkpoint(_weighted_sum(variant), wrong_sums),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant, heights = work.variant, _weighted_sum(work.variant)
        step = Quantity("h", _("the step of the grid"), variant.grid[1], HOUR)
        return [
            _node(variant, 1),
            grid_table(variant, with_device=True),
            heights,
            Calculation(
                "T", _("the mean life"), step * heights, HOUR, answers=(self.id, "mean_life")
            ),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        note = _(
            "The integral itself is %(exact)s h. Adding the reciprocals of the means would give "
            "%(wrong)s h: that rule holds for exponential laws only."
        )
        figures = {
            "exact": hours(lifetime.mean_life(work.variant.mixed)),
            "wrong": hours(reciprocal_mean(work.variant)),
        }
        return [*self.solution(work), Text(note % figures)]


def _node(variant: Variant, index: int) -> Calculation:
    meaning = _("the elements' reliabilities at this node")
    row = enumerate(grid_reliabilities(variant)[index], 1)
    factors = (Quantity(f"P_{number}(t_{index})", meaning, cell) for number, cell in row)
    at = _("the reliability of the device at %(time)s h") % {"time": Number(variant.grid[index])}
    return Calculation(f"P(t_{index})", at, product(factors), PROBABILITY)


def _weighted_sum(variant: Variant) -> Calculation:
    first, *inner, last = (
        Quantity("P", "", Number(p, decimals=4)) for p in device_on_grid(variant)
    )
    return Calculation(
        "S",
        _("the sum in the brackets of the trapezoid rule"),
        total([(first + last) / 2, *inner]),
        formula=r"\frac{P(t_0) + P(t_n)}{2} + \sum_{i=1}^{n-1} P(t_i)",
        where={"P(t_i)": _("the reliability at node $i$"), "n": _("the number of the last node")},
    )


def device_on_grid(variant: Variant) -> list[float]:
    """The device's P(t) at the nodes, from the elements' values as the page prints them."""
    return [float(math.prod(p.rounded for p in row)) for row in grid_reliabilities(variant)]


def trapezoid_mean(variant: Variant) -> float:
    return float(np.trapezoid(device_on_grid(variant), variant.grid))


def reciprocal_mean(variant: Variant) -> float:
    """The known mistake: the rule for exponential laws, applied to all three."""
    return 1 / sum(1 / mean for mean in _element_means(variant))


@lru_cache(maxsize=256)
def mixed_mean(variant: Variant) -> NumberKey:
    """The integral itself is accepted too: the rule's own error is no fault of the student's."""
    value, step = trapezoid_mean(variant), variant.grid[1]
    by_hand: list[Law] = [*variant.mixed[:2], hand_formula(variant.mixed[2])]
    return NumberKey(
        value,
        [
            float(np.trapezoid(lifetime.reliability(by_hand, variant.grid), variant.grid)),
            lifetime.mean_life(variant.mixed),
        ],
        [
            Mistake(reciprocal_mean(variant), LifetimeCause.RECIPROCAL_MEANS),
            Mistake(min(_element_means(variant)), LifetimeCause.WEAKEST_ONLY),
            Mistake(step * sum(device_on_grid(variant)), LifetimeCause.END_POINTS),
            Mistake(value / step, LifetimeCause.NO_STEP),
        ],
    )


def is_fit(variant: Variant) -> bool:
    """The lab's chief lesson must hold at the manuals' tolerance of 5 % as well."""
    return mixed_mean(variant).separates_mistakes(HOUR, _WIDE_TOLERANCE)


def _element_means(variant: Variant) -> list[float]:
    exponential, weibull, normal = variant.mixed
    return [exponential.mean_life(), weibull.mean_life(), normal.mean]


def grid_table(variant: Variant, *, with_device: bool = False) -> Table:
    columns = [f"t, {HOUR.symbol}", "P₁(t)", "P₂(t)", "P₃(t)"]
    rows = [
        [Number(time), *row]
        for time, row in zip(variant.grid, grid_reliabilities(variant), strict=True)
    ]
    if not with_device:
        return Table("grid", _("The elements' reliabilities on the grid"), columns, rows)
    for row, value in zip(rows, device_on_grid(variant), strict=True):
        row.append(Number(value, decimals=4))
    return Table("device-grid", _("The device's reliability on the grid"), [*columns, "P(t)"], rows)


class MixedRun(DeviceRun):
    id = "mixed-run"
    title = gettext_lazy("Three different laws: simulation")
    device = gettext_lazy("Different laws")

    def elements(self, variant: Variant) -> Sequence[Law]:
        return variant.mixed

    def by_hand(self, work: Work[Variant]) -> Values:
        return {**work.answers.get(MixedReliability.id, {}), **work.answers.get(MixedMean.id, {})}
