"""One voltmeter's quality score, and the ranking of all twenty."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from engine import quality
from labs.kit import (
    Axis,
    Block,
    Calculation,
    Chart,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Series,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.expressions import log10, total
from labs.kit.units import PERCENT, PLAIN, VOLT, Unit
from labs.scarce_data.causes import ScarceDataCause as Why
from labs.scarce_data.shared import voltmeters
from labs.scarce_data.shared.indicators import (
    METROLOGICAL,
    SYMBOLS,
    metrological_tables,
)
from labs.scarce_data.steps.factors import Factors
from labs.scarce_data.variant import Variant

_CLEAR_OF_ZERO = 0.25
"""Nearer to 0, a score is a difference of terms that four digits may not fix to 1 %."""

_UNITS = (PERCENT, VOLT, Unit("µV", pgettext_lazy("unit", "µV"), "voltage", -6))


class Score(Step[Variant]):
    id = "score"
    title = gettext_lazy("One voltmeter's quality score")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return metrological_tables(work)

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The quality score $K$ is a simpler stand-in for the first factor: it has only the "
            "three metrological indicators, with fixed weights. Find $K$ for the voltmeter below. "
            "The base $B_j$ is the best value of indicator $j$ among all twenty, and the logarithm "
            "is to base 10. A score may be negative."
        )
        variant = work.variant
        own = (variant.scored, *variant.voltmeters[variant.scored - 1][METROLOGICAL])
        terms = " + ".join(f"{w} q_{j}" for j, w in enumerate(voltmeters.WEIGHTS, 1))
        return [
            Text(text),
            Table(
                "scored",
                _("The voltmeter to score"),
                [_("No."), *SYMBOLS[METROLOGICAL]],
                [[*map(Number, own)]],
            ),
            Formula(r"q_j = \log_{10} \frac{10 B_j}{P_j}"),
            Formula(f"K = {terms}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"score": NumberField(_("Quality score K"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"score": _key(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Per cent, volts and microvolts cannot be added, so each indicator is first turned "
            "into a pure number. The best voltmeter gets $q = 1$, and one point is taken off for "
            "each factor of ten by which a voltmeter is worse."
        )
        move = _(
            "Sort the table by each column to find its best value; they may belong to different "
            "voltmeters. The first score is below. Use the calculator's key log, and not ln."
        )
        return [Hint(idea, theory="score"), Hint(move, [_scores(work.variant)[0].begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant, points = work.variant, {}
        wrong_scores = _wrong_scores(variant)
        for j, (column, q) in enumerate(zip(_columns(variant), _scores(variant), strict=True)):
            base = _base(j + 1, min(column))
            bases = {Why.LARGEST_AS_BEST: max(column), Why.BEST_OVERLOOKED: _second_best(column)}
            points[f"base_{j + 1}"] = Checkpoint(base, bases)
            wrong = {cause: scores[j] for cause, scores in wrong_scores.items()}
            wrong[Why.BEST_OVERLOOKED] = float(q) + _overlooked_gain(column)
            points[f"score_{j + 1}"] = Checkpoint(q, wrong)
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        return score_lines([*map(min, _columns(variant))], _own(variant))

    def outcome(self, work: Work[Variant]) -> list[Block]:
        rows, index = work.variant.voltmeters, work.variant.scored - 1
        scores, factor = voltmeters.quality_scores(rows).tolist(), Factors().result(work).factor
        places = zip(
            scores, quality.ranks(scores).tolist(), quality.ranks(factor).tolist(), strict=True
        )
        ranking = [
            [Number(number), Number(score, decimals=3), Number(by_score), Number(by_factor)]
            for number, (score, by_score, by_factor) in enumerate(places, 1)
        ]
        ranking.sort(key=lambda row: row[2].value)
        columns = [_("No."), "K", _("Rank by K"), _("Rank by f₁")]
        text = _("Spearman's correlation between the ranks by K and by the factor f₁ is %(value)s.")
        return [
            *self.solution(work),
            Table("ranking", _("The voltmeters, best first"), columns, ranking),
            Text(text % {"value": Number(quality.spearman(scores, factor), decimals=3)}),
            Chart(
                "agreement",
                _("The score K against the first factor"),
                _("Twenty points near a rising line."),
                Axis("f₁"),
                Axis("K"),
                [
                    Series("", factor, scores, "points"),
                    Series(
                        _("The scored voltmeter"), [factor[index]], [scores[index]], "points", 1
                    ),
                ],
            ),
        ]


def score_lines(bases: Sequence[float], own: Sequence[float]) -> list[Block]:
    """The working of K, from the best values and one voltmeter's own."""
    scores = [_score(j, *pair) for j, pair in enumerate(zip(bases, own, strict=True), 1)]
    terms = total(weight * q for weight, q in zip(voltmeters.WEIGHTS, scores, strict=True))
    return [*scores, Calculation("K", _("the quality score"), terms, answers=(Score.id, "score"))]


def is_fit(variant: Variant) -> bool:
    return abs(float(_key(variant).value)) >= _CLEAR_OF_ZERO


def _columns(variant: Variant) -> list[tuple[float, ...]]:
    return [*zip(*variant.voltmeters, strict=True)][METROLOGICAL]


def _own(variant: Variant) -> tuple[float, ...]:
    return variant.voltmeters[variant.scored - 1][METROLOGICAL]


def _base(number: int, value: float) -> Quantity:
    meaning = _("the best value of indicator %(number)s") % {"number": number}
    return Quantity(f"B_{number}", meaning, value, _UNITS[number - 1])


def _score(number: int, base: float, value: float) -> Calculation:
    own = Quantity(f"P_{number}", _("this voltmeter's value"), value, _UNITS[number - 1])
    meaning = _("the score of indicator %(number)s") % {"number": number}
    return Calculation(f"q_{number}", meaning, log10(10 * _base(number, base) / own))


def _scores(variant: Variant) -> list[Calculation]:
    pairs = zip(_columns(variant), _own(variant), strict=True)
    return [_score(number, min(column), own) for number, (column, own) in enumerate(pairs, 1)]


def _second_best(column: Sequence[float]) -> float:
    return min((value for value in column if value > min(column)), default=min(column))


def _overlooked_gain(column: Sequence[float]) -> float:
    """By how much a score rises when the second best value is taken for the best."""
    return math.log10(_second_best(column) / min(column))


def _wrong_scores(variant: Variant) -> dict[Why, list[float]]:
    q = np.array([*map(float, _scores(variant))])
    wrong = {
        Why.RATIO_INVERTED: 2 - q,
        Why.TEN_LEFT_OUT: q - 1,
        Why.NATURAL_LOGARITHM: q * math.log(10),
        Why.LARGEST_AS_BEST: np.log10(10 * np.max(_columns(variant), axis=1) / _own(variant)),
        Why.MINUS_LOST: abs(q),
    }
    return {cause: scores.tolist() for cause, scores in wrong.items()}


def _key(variant: Variant) -> NumberKey:
    weights = voltmeters.WEIGHTS
    q = voltmeters.indicator_scores(variant.voltmeters)[variant.scored - 1, METROLOGICAL]
    wrong = {cause: float(np.dot(qs, weights)) for cause, qs in _wrong_scores(variant).items()}
    right = float(q @ weights)
    key = NumberKey.of(right, PLAIN, wrong | {Why.WEIGHTS_LEFT_OUT: float(q.sum())})
    overlooked = (
        Mistake(right + weight * _overlooked_gain(column), Why.BEST_OVERLOOKED)
        for weight, column in zip(weights, _columns(variant), strict=True)
    )
    return replace(key, mistakes=[*key.mistakes, *overlooked]).without_coinciding(PLAIN)
