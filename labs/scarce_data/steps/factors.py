"""The two hidden factors behind six indicators of a voltmeter."""

from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import factors
from engine.sampling import Progress
from labs.kit import Block, Cell, Drawing, Formula, Number, RunStep, Table, Text, Work
from labs.scarce_data.shared import drawings, voltmeters
from labs.scarce_data.shared.indicators import (
    OTHERS,
    SYMBOLS,
    indicators_table,
    metrological_tables,
)
from labs.scarce_data.shared.voltmeters import Rows
from labs.scarce_data.variant import Variant

_LEAST_EIGENVALUE = 0.02
_LEAST_CORRELATION = 0.25

_SIGNIFICANCE = 0.05


@dataclass(frozen=True)
class Analysis:
    """``loadings`` are before the ``turn``, and ``factor`` is each voltmeter's f₁ after it."""

    correlations: list[list[float]]
    loadings: list[list[float]]
    on_boundary: bool
    test: factors.FitTest
    turn: float
    weights: list[float]
    factor: list[float]


class Factors(RunStep[Variant, Analysis]):
    id = "factors"
    title = gettext_lazy("Factor analysis of the voltmeters")
    result_type = Analysis

    def given(self, work: Work[Variant]) -> list[Block]:
        others = _("The voltmeters' other indicators")
        return [*metrological_tables(work), indicators_table(work, "others", others, OTHERS)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The six indicators are not independent: a voltmeter that is good by one tends to be "
            "good by some others. The platform turns each indicator $P_j$ into a logarithmic score "
            "$q_j$, which grows with quality, and standardises it to $z_j$. It looks for two "
            "hidden factors $f_1$ and $f_2$ behind the scores: the loadings $a$ say how strongly "
            "each factor acts, and $e_j$ is the score's own scatter. Then it finds the turn of "
            "the axes that takes the first through the middle of $P_1$, $P_2$ and $P_3$."
        )
        return [Text(text), Formula("z_j = a_{j1} f_1 + a_{j2} f_2 + e_j")]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Analysis:
        found = analyse(work.variant.voltmeters)
        progress(1)
        return found

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found = self.result(work)
        correlations: list[list[Cell]] = [
            [SYMBOLS[i], *(Number(r, decimals=2) if j < i else "" for j, r in enumerate(row[:-1]))]
            for i, row in enumerate(found.correlations[1:], 1)
        ]
        # From version 2 on, the turn is the student's, in the next step.
        loadings = after_the_turn(found) if work.version == 1 else [_before_the_turn(found)]
        caption = _("The scores' correlations")
        test = _(
            "The χ² test checks whether the correlations that the two factors leave unexplained "
            "could be due to chance."
        )
        return [
            Table("correlations", caption, ["r", *SYMBOLS[:-1]], correlations),
            *loadings,
            Text(test),
            *_verdicts(found, work.version),
        ]


def after_the_turn(found: Analysis, printed: Analysis | None = None) -> list[Block]:
    """The ``printed`` loadings are turned, if given. Their squares might pass the bound of h²."""
    shown = printed or found
    turned = factors.rotate(shown.loadings, shown.turn).tolist()
    loadings: list[list[Cell]] = [
        [symbol, *(Number(v, decimals=3) for v in (*pair, share, weight))]
        for symbol, pair, share, weight in zip(
            SYMBOLS, turned, _communalities(found), found.weights, strict=True
        )
    ]
    caption = _("Loadings a after a turn of %(turn)s°, communalities h², and weights β in f₁")
    caption %= {"turn": Number(found.turn, decimals=1)}
    guide = _(
        "Indicators whose vectors point the same way go together. The longer a vector, the more "
        "of that indicator's scatter the two factors explain."
    )
    return [
        Table("loadings", caption, ["P", "a₁", "a₂", "h²", "β"], loadings),
        Drawing(
            "plane",
            _("The indicators in the plane of the factors. Dashed: the axes before the turn"),
            _("Six vectors in a unit circle. The first three gather round the first axis."),
            drawings.loadings_svg(turned, SYMBOLS, found.turn),
        ),
        Text(guide),
    ]


def _communalities(found: Analysis) -> list[float]:
    return [a1**2 + a2**2 for a1, a2 in found.loadings]


def _before_the_turn(found: Analysis) -> Table:
    rows: list[list[Cell]] = [
        [symbol, *(Number(loading, decimals=3) for loading in loadings)]
        for symbol, loadings in zip(SYMBOLS, found.loadings, strict=True)
    ]
    caption = _("Loadings a on the two factors, before the turn")
    return Table("unturned", caption, ["P", "a₁", "a₂"], rows)


def analyse(rows: Rows) -> Analysis:
    q = voltmeters.indicator_scores(rows)
    correlations = np.asarray(np.corrcoef(q.T))
    model = factors.fit_factors(correlations, 2)
    turn = factors.angle_through(model.loadings[: len(voltmeters.WEIGHTS)])
    weights = factors.score_weights(correlations, factors.rotate(model.loadings, turn))[:, 0]
    return Analysis(
        correlations=correlations.tolist(),
        loadings=model.loadings.tolist(),
        on_boundary=bool(model.uniquenesses.min() <= factors.LEAST_UNIQUENESS),
        test=factors.bartlett_test(model, len(rows)),
        turn=turn,
        weights=weights.tolist(),
        factor=((q - q.mean(axis=0)) / q.std(axis=0, ddof=1) @ weights).tolist(),
    )


def is_fit(variant: Variant) -> bool:
    """The correlations are far from singular, and the first three indicators go together."""
    q, group = voltmeters.indicator_scores(variant.voltmeters), len(voltmeters.WEIGHTS)
    if not np.ptp(q, axis=0).all():
        return False
    correlations = np.asarray(np.corrcoef(q.T))
    return bool(
        np.linalg.eigvalsh(correlations)[0] > _LEAST_EIGENVALUE
        and correlations[:group, :group].min() > _LEAST_CORRELATION
    )


def _verdicts(found: Analysis, version: int) -> list[Block]:
    test = found.test
    statistic, level = Number(test.statistic, decimals=2), Number(test.p_value, 2)
    verdict = (
        _("At a significance level of 0.05, two factors are enough to explain the correlations.")
        if test.p_value >= _SIGNIFICANCE
        else _("At a significance level of 0.05, two factors do not explain all the correlations.")
    )
    warning = _(
        "One indicator's communality, the share of its scatter that the factors explain, has run "
        "into its bound of 0.995. With only twenty instruments this is common, and the "
        "indicators' weights β in the first factor are then unsteady."
    )
    bound = 1 - factors.LEAST_UNIQUENESS
    if version > 1 and sum(round(share, 3) >= bound for share in _communalities(found)) > 1:
        warning = _(
            "For more than one indicator the communality, the share of its scatter that the "
            "factors explain, has run into its bound of 0.995. With only twenty instruments this "
            "is common, and the indicators' weights β in the first factor are then unsteady."
        )
    return [
        Formula(rf"\chi^2 = {statistic.tex}, \quad \nu = {test.freedom}, \quad p = {level.tex}"),
        Text(verdict),
        *([Text(warning)] if found.on_boundary else []),
    ]
