"""The factors behind six indicators of a voltmeter, and its quality score (paper 21)."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import factors, quality
from engine.sampling import Progress
from labs.kit import (
    Axis,
    Block,
    Cell,
    Chart,
    Drawing,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    RunStep,
    Series,
    Step,
    Table,
    Text,
    Work,
)
from labs.scarce_data import drawings, keys, runs, voltmeters
from labs.scarce_data.runs import Analysis
from labs.scarce_data.variant import Variant

_SYMBOLS = ("P₁", "P₂", "P₃", "P₄", "P₅", "P₆")
_METROLOGICAL, _OTHERS = slice(3), slice(3, None)
_SIGNIFICANCE = 0.05


class Factors(RunStep[Variant, Analysis]):
    id = "factors"
    title = gettext_lazy("Factor analysis of the voltmeters")
    result_type = Analysis

    def given(self, work: Work[Variant]) -> list[Block]:
        others = _("The voltmeters' other indicators")
        return [*_metrological(work), _indicators(work, "others", others, _OTHERS)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform turns each indicator into a logarithmic score $q$, which grows with "
            "quality, and standardises it to $z$. By maximum likelihood it finds the loadings $a$ "
            "of two hidden factors that explain the scores' correlations. Then it turns the axes, "
            "so that the first runs through the middle of $P_1$, $P_2$ and $P_3$."
        )
        return [Text(text), Formula("z_j = a_{j1} f_1 + a_{j2} f_2 + e_j")]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Analysis:
        found = runs.analyse(work.variant.voltmeters)
        progress(1)
        return found

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found = self.result(work)
        correlations: list[list[Cell]] = [
            [_SYMBOLS[i], *(Number(r, decimals=2) if j < i else "" for j, r in enumerate(row[:-1]))]
            for i, row in enumerate(found.correlations[1:], 1)
        ]
        turned = factors.rotate(found.loadings, found.turn).tolist()
        loadings: list[list[Cell]] = [
            [symbol, *(Number(v, decimals=3) for v in (a1, a2, a1**2 + a2**2, weight))]
            for symbol, (a1, a2), weight in zip(_SYMBOLS, turned, found.weights, strict=True)
        ]
        caption = _("Loadings a after a turn of %(turn)s°, communalities h², and weights β in f₁")
        caption %= {"turn": Number(found.turn, decimals=1)}
        return [
            Table(
                "correlations", _("The scores' correlations"), ["r", *_SYMBOLS[:-1]], correlations
            ),
            Table("loadings", caption, ["P", "a₁", "a₂", "h²", "β"], loadings),
            Drawing(
                "plane",
                _("The indicators in the plane of the factors. Dashed: the axes before the turn"),
                _("Six vectors in a unit circle. The first three gather round the first axis."),
                drawings.loadings_svg(turned, _SYMBOLS, found.turn),
            ),
            *_verdicts(found),
        ]


class Score(Step[Variant]):
    id = "score"
    title = gettext_lazy("One voltmeter's quality score")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return _metrological(work)

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The 1975 paper cut its first factor down to three terms. Find that score $K$ for the "
            "voltmeter below. The base $B_j$ is the best value of indicator $j$ among all twenty, "
            "and the logarithm is to base 10. A score may be negative."
        )
        variant = work.variant
        own = (variant.scored, *variant.voltmeters[variant.scored - 1][_METROLOGICAL])
        terms = " + ".join(f"{w} q_{j}" for j, w in enumerate(voltmeters.WEIGHTS, 1))
        return [
            Text(text),
            Table(
                "scored",
                _("The voltmeter to score"),
                ["№", *_SYMBOLS[_METROLOGICAL]],
                [[*map(Number, own)]],
            ),
            Formula(r"q_j = \lg \frac{10 B_j}{P_j}"),
            Formula(f"K = {terms}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"score": NumberField(_("Quality score K"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"score": keys.score(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        rows, index = work.variant.voltmeters, work.variant.scored - 1
        own = voltmeters.indicator_scores(rows)[index, _METROLOGICAL].tolist()
        scores, factor = voltmeters.quality_scores(rows).tolist(), Factors().result(work).factor
        parts = [f"q_{j} = {Number(round(q, 9), 4).tex}" for j, q in enumerate(own, 1)]
        places = zip(
            scores, quality.ranks(scores).tolist(), quality.ranks(factor).tolist(), strict=True
        )
        ranking = [
            [Number(number), Number(score, decimals=3), Number(by_score), Number(by_factor)]
            for number, (score, by_score, by_factor) in enumerate(places, 1)
        ]
        ranking.sort(key=lambda row: row[2].value)
        columns = ["№", "K", _("Rank by K"), _("Rank by f₁")]
        text = _(
            "Spearman's correlation between the ranks by K and by your factor f₁ is %(value)s."
        )
        return [
            Formula(r", \quad ".join([*parts, f"K = {Number(scores[index], 4).tex}"])),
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
                    Series(_("Your voltmeter"), [factor[index]], [scores[index]], "points", 1),
                ],
            ),
        ]


def _metrological(work: Work[Variant]) -> list[Block]:
    names = [
        _("Error of measurement, per cent"),
        _("Lowest range, V"),
        _("Resolution, µV"),
        _("Input resistance, MΩ"),
        _("Time of one measurement, s"),
        _("Highest range, V"),
    ]
    legend = [
        [f"{symbol}. {name}", _("the largest one") if more else _("the smallest one")]
        for symbol, name, more in zip(_SYMBOLS, names, voltmeters.MORE_IS_BETTER, strict=True)
    ]
    columns = [_("Indicator of quality"), _("Its best value")]
    caption = _("The voltmeters' metrological indicators")
    return [
        Table("indicators", _("The indicators of quality"), columns, legend),
        _indicators(work, "metrological", caption, _METROLOGICAL),
    ]


def _indicators(work: Work[Variant], name: str, caption: str, part: slice) -> Table:
    rows = [[*map(Number, (n, *row[part]))] for n, row in enumerate(work.variant.voltmeters, 1)]
    return Table(name, caption, ["№", *_SYMBOLS[part]], rows, sortable=True)


def _verdicts(found: Analysis) -> list[Block]:
    test = found.test
    statistic, level = Number(test.statistic, decimals=2), Number(test.p_value, 2)
    verdict = (
        _("At a significance level of 0.05, two factors are enough to explain the correlations.")
        if test.p_value >= _SIGNIFICANCE
        else _("At a significance level of 0.05, two factors do not explain all the correlations.")
    )
    warning = _(
        "A communality has run into its bound of 0.995, as if that indicator had no scatter of "
        "its own. With only twenty instruments this is common, and the weights β are then unsteady."
    )
    return [
        Formula(rf"\chi^2 = {statistic.tex}, \quad \nu = {test.freedom}, \quad p = {level.tex}"),
        Text(verdict),
        *([Text(warning)] if found.on_boundary else []),
    ]
