"""The mean error that one transient fault of the rig's counter causes."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.counter_faults import Approach
from labs.drift.causes import DriftCause
from labs.drift.shared.approach import approach_drawing, late_switches
from labs.drift.shared.tables import values_table
from labs.drift.variant import Variant
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    Derivation,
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
from labs.kit.expressions import Expression, ceiling, ln, total
from labs.kit.units import COUNT, PERCENT, PLAIN, PROBABILITY, Unit


class CounterFault(Step[Variant]):
    id = "counter-fault"
    title = gettext_lazy("The error caused by a counter's transient fault")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        approach = work.variant.approach
        return [_segments_table(approach), _counter_table(approach)]

    def task(self, work: Work[Variant]) -> list[Block]:
        rig = _(
            "Pulses drive a pointer to a mark, more slowly on each segment, and a counter says "
            "when to switch. Meeting the mark on segment $i$ gives the dynamic error $\\delta_i$. "
            "The counter has had one transient fault. A fault in bit $b$ delays all later "
            "switches by $2^b$ pulses."
        )
        early = _(
            "For each segment but the last, find the pulses $R_i$ left after it, the least whole "
            "$b_i$ with $2^{b_i} \\ge R_i$, and the share $C_i$ of all pulses that have passed by "
            "its end. The mark is met on this segment or earlier with probability"
        )
        mean = _(
            "Take $F_0 = 0$, and $F = 1$ for the last segment. Find the probability $P_i$ of "
            "arriving on each segment, and the mean error $\\delta$."
        )
        return [
            Text(rig),
            approach_drawing(len(work.variant.approach.pulses)),
            Text(early),
            Formula(r"F_i = C_i \frac{2^{-b_i} - 2^{-n}}{1 - 2^{-n}}"),
            Text(mean),
            Formula(r"P_i = F_i - F_{i-1}, \quad \delta = \sum_i P_i \delta_i"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "first_segment": NumberField(_("Probability of arriving on segment 1"), PROBABILITY),
            "last_segment": NumberField(
                _("Probability of arriving on the last segment"), PROBABILITY
            ),
            "mean_error": NumberField(_("Mean error after a fault δ"), PERCENT),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**_keys(work.variant.approach)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The pointer misses a switch only if the fault comes before that switch, and the "
            "delay is as long as all the way that is left. In the formula, $C_i$ is the chance of "
            "the first, and the fraction is that of the second."
        )
        move = _(
            "Begin with segment 1. Then go through the powers of two, 1, 2, 4, 8 and so on, to the "
            "first that is not less than $R_1$. Its exponent is $b_1$."
        )
        rest = _(
            "You need $F_i$ for each $i$ from 1 to %(last)s. Each includes the segments before it, "
            "so subtract to get $P_i$. As a check, all the $P_i$ add up to one."
        )
        approach = work.variant.approach
        first = _switch(approach, 1)
        return [
            Hint(idea, theory="counter"),
            Hint(move, [first.left.begun(), first.passed.begun()]),
            Hint(rest % {"last": len(approach.pulses) - 1}),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        pulses = work.variant.approach.pulses
        points: dict[str, Checkpoint] = {}
        for number in range(1, len(pulses)):
            switch = _switch(work.variant.approach, number)
            lower_bit = int(math.log2(float(switch.left)))
            own_share = pulses[number - 1] / sum(pulses)
            points |= {
                f"left_{number}": Checkpoint(
                    switch.left, {DriftCause.NEXT_SEGMENT_ONLY: pulses[number]}
                ),
                f"bit_{number}": Checkpoint(switch.bit, {DriftCause.BIT_ROUNDED_DOWN: lower_bit}),
                f"passed_{number}": Checkpoint(
                    switch.passed, {DriftCause.ONE_SEGMENT_SHARE: own_share}
                ),
            }
        return points

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        approach = work.variant.approach

        def mean(first: float, last: float) -> Key:
            """A student's first and last probabilities also settle those next to them."""
            return NumberKey(_mean(approach, _arrivals([first, *approach.early[1:-1], 1 - last])))

        boxes = [(self.id, "first_segment"), (self.id, "last_segment")]
        return {"mean_error": Derivation(boxes, mean)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        approach = work.variant.approach
        count = len(approach.pulses)
        switches = [_switch(approach, number) for number in range(1, count)]
        early = [switch.early for switch in switches]
        differences = [early[0], *(b - a for a, b in pairwise(early)), 1 - early[-1]]
        boxes = {1: (self.id, "first_segment"), count: (self.id, "last_segment")}
        meaning = _("the probability of meeting the mark on segment %(number)s")
        chances = [
            Calculation(
                f"P_{i}", meaning % {"number": i}, chance, PROBABILITY, answers=boxes.get(i)
            )
            for i, chance in enumerate(differences, 1)
        ]
        mean = Calculation(
            r"\delta",
            _("the mean error after a fault"),
            total(p * error for p, error in zip(chances, approach.errors, strict=True)),
            PERCENT,
            answers=(self.id, "mean_error"),
            formula=r"\sum_i P_i \delta_i",
            where={r"\delta_i": _("the dynamic error on segment $i$")},
        )
        return [*switches[0], _switches_table(approach), *chances, mean]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*self.solution(work), late_switches(work.variant.approach)]


class _Switch(NamedTuple):
    """The working for the end of one segment."""

    left: Calculation
    bit: Calculation
    passed: Calculation
    early: Calculation


def _switch(approach: Approach, number: int) -> _Switch:
    pulses = [
        Quantity(f"N_{i}", _("the number of pulses on segment %(number)s") % {"number": i}, count)
        for i, count in enumerate(approach.pulses, 1)
    ]
    bits = Quantity("n", _("the number of the counter's bits"), approach.bits)

    def line(letter: str, meaning: str, value: Expression, unit: Unit) -> Calculation:
        return Calculation(f"{letter}_{number}", meaning % {"number": number}, value, unit)

    left = line(
        "R", _("the number of pulses left after segment %(number)s"), total(pulses[number:]), COUNT
    )
    bit = replace(
        line(
            "b",
            _("the lowest bit whose fault covers the pulses left after segment %(number)s"),
            ceiling(ln(left) / ln(2)),
            COUNT,
        ),
        formula=rf"\left\lceil \log_2 R_{number} \right\rceil",
        where={r"\lceil x \rceil": _("the number $x$ rounded up")},
    )
    share = total(pulses[:number]) / total(pulses)
    passed = line(
        "C", _("the share of pulses passed by the end of segment %(number)s"), share, PLAIN
    )
    early = line(
        "F",
        _("the probability of meeting the mark on segment %(number)s or earlier"),
        passed * ((2**-bit - 2**-bits) / (1 - 2**-bits)),
        PROBABILITY,
    )
    return _Switch(left, bit, passed, early)


def _arrivals(early: Iterable[float]) -> list[float]:
    return [after - before for before, after in pairwise([0, *early, 1])]


def _mean(approach: Approach, chances: Iterable[float]) -> float:
    return sum(chance * error for chance, error in zip(chances, approach.errors, strict=True))


def _keys(approach: Approach) -> dict[str, NumberKey]:
    wrong, right, pulses = _wrong_arrivals(approach), approach.arrivals, approach.pulses

    def arrival(segment: int, others: Mapping[DriftCause, float]) -> NumberKey:
        mistakes = {cause: chances[segment] for cause, chances in wrong.items()}
        return NumberKey.of(right[segment], PROBABILITY, {**mistakes, **others})

    weights = wrong | {
        DriftCause.NOT_DIFFERENCED: [*approach.early, right[-1]],
        DriftCause.BY_PULSES: [count / sum(pulses) for count in pulses],
        DriftCause.LAST_LEFT_OUT: [*right[:-1], 0],
        DriftCause.ERRORS_AVERAGED: [1 / len(pulses)] * len(pulses),
    }
    of_mean = {cause: _mean(approach, chances) for cause, chances in weights.items()}
    return {
        "first_segment": arrival(0, {}),
        "last_segment": arrival(-1, {DriftCause.TOTAL_FOR_LAST: 1}),
        "mean_error": NumberKey.of(approach.mean_error, PERCENT, of_mean),
    }


def _wrong_arrivals(approach: Approach) -> dict[DriftCause, list[float]]:
    tail, pulses, chance = 0.5**approach.bits, approach.pulses, approach.chance_from
    passed, left, bits = approach.passed, approach.remaining, approach.least_bits
    rules: dict[DriftCause, Callable[[int], float]] = {
        DriftCause.MOMENT_LEFT_OUT: lambda i: chance(bits[i]),
        DriftCause.BITS_ALIKE: lambda i: passed[i] * (1 - bits[i] / approach.bits),
        DriftCause.BIT_ROUNDED_DOWN: lambda i: passed[i] * chance(int(math.log2(left[i]))),
        DriftCause.BIT_NOT_WHOLE: lambda i: passed[i] * (1 / left[i] - tail) / (1 - tail),
        DriftCause.NEXT_SEGMENT_ONLY: lambda i: (
            passed[i] * chance((pulses[i + 1] - 1).bit_length())
        ),
        DriftCause.ONE_SEGMENT_SHARE: lambda i: pulses[i] / sum(pulses) * chance(bits[i]),
        DriftCause.TAIL_LEFT_OUT: lambda i: passed[i] * 0.5 ** bits[i],
    }
    return {cause: _arrivals(map(rule, range(len(left)))) for cause, rule in rules.items()}


def _segments_table(approach: Approach) -> Table:
    segments = enumerate(zip(approach.pulses, approach.errors, strict=True), 1)
    rows = [[Number(number), Number(pulses), Number(error)] for number, (pulses, error) in segments]
    columns = [_("Segment i"), _("Pulses Nᵢ"), _("Error δᵢ, %")]
    return Table("segments", _("The approach to a mark"), columns, rows)


def _counter_table(approach: Approach) -> Table:
    values = {_("Bits of the counter n"): Number(approach.bits)}
    return values_table("counter", _("The counter"), values)


def _switches_table(approach: Approach) -> Table:
    columns = zip(
        approach.remaining, approach.least_bits, approach.passed, approach.early, strict=True
    )
    rows = [
        [Number(number), Number(left), Number(bit), Number(passed, 4), Number(early, 4)]
        for number, (left, bit, passed, early) in enumerate(columns, 1)
    ]
    caption = _("Arriving on segment i or earlier")
    return Table("switches", caption, ["i", "Rᵢ", "bᵢ", "Cᵢ", "Fᵢ"], rows)
