"""The verdict on the normal law, by Kolmogorov's test at the time where it fits worst."""

import math
from dataclasses import replace
from functools import lru_cache
from statistics import NormalDist

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from labs.degradation.causes import DegradationCause
from labs.degradation.shared.gaps import Gap
from labs.degradation.shared.labels import quantities
from labs.degradation.shared.notation import exact, hours
from labs.degradation.shared.study import KEPT_STUDIES, Study
from labs.degradation.steps.sample import study_of
from labs.degradation.variant import Variant
from labs.kit import (
    Block,
    Cell,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Derivation,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Step,
    Table,
    Text,
    Words,
    Work,
)
from labs.kit.printed import phi_table
from labs.kit.units import PLAIN

_SCORE_LOSS = 6e-4
"""What keeping four digits can do to a score, before it is rounded for the table."""


class Normality(Step[Variant]):
    id = "normality"
    title = gettext_lazy("Is the law normal?")
    hand = True
    since = 2

    def applies(self, work: Work[Variant]) -> bool:
        """Real measurements may leave the training sample with no spread at any time."""
        try:
            return work.variant.ageing is not None or bool(gaps(study_of(work)))
        except KeyError:  # The batch is not split yet.
            return True

    def task(self, work: Work[Variant]) -> list[Block]:
        time, gap = worst_gap(study_of(work))
        why = _(
            "The method takes the parameter to be normal at every time. Kolmogorov's test compares "
            "the share $k/n$ of the readings up to a value $y$ with the share $\\Phi(z)$ that the "
            "normal law gives. The platform has found the time and the $y$ at which they differ "
            "most."
        )
        what = _(
            "Find the statistic $\\lambda$ there, and give your verdict: the normal law is "
            "rejected if $\\lambda$ exceeds the critical value. For the table of $\\Phi$, round "
            "$z$ to two decimals, and for a negative score use $\\Phi(-z) = 1 - \\Phi(z)$."
        )
        return [
            Text(why),
            Formula(
                r"z = \frac{y - m}{\sigma}, \quad "
                r"\lambda = \sqrt{n} \left|\frac{k}{n} - \Phi(z)\right|"
            ),
            Text(what),
            _given_table(time, gap),
            phi_table(),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "statistic": NumberField(_("Kolmogorov's statistic λ")),
            "verdict": ChoiceField(_("The normal law"), _verdicts()),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        _time, gap = worst_gap(study_of(work))
        right = _verdict(gap.statistic, gap)
        wrong = [Mistake(v, DegradationCause.TEST_REVERSED) for v in _verdicts() if v != right]
        return {"statistic": _key(gap), "verdict": ChoiceKey(right, mistakes=wrong)}

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        def verdict(statistic: float) -> Key:
            return ChoiceKey(_verdict(statistic, worst_gap(study_of(work))[1]))

        return {"verdict": Derivation([(self.id, "statistic")], verdict)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        score, *_rest = worst_gap(study_of(work))[1].lines()
        idea = _(
            "If the law is normal, the counted share of the readings below any value is close to "
            "the share that the bell gives. The statistic measures their largest gap, allowing "
            "for the size of the sample."
        )
        move = _("Begin with the standard score, and look up $\\Phi$ for it.")
        last = _(
            "Take the difference between $k/n$ and $\\Phi(z)$ without its sign, and multiply it by "
            "$\\sqrt{n}$. Compare the result with the critical value in the table of data."
        )
        return [Hint(idea, theory="normality"), Hint(move, [score.begun()]), Hint(last)]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        _time, gap = worst_gap(study_of(work))
        score, share, *_rest = gap.lines()
        return {
            "score": Checkpoint(score, also=[round(gap.score, 2)]),
            "share": Checkpoint(share, _careless_shares(gap)),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        time, gap = worst_gap(study_of(work))
        *working, found = gap.lines()
        by_table = _(
            "This is at $t$ = %(time)s, where the gap is largest. With $z$ rounded for the table "
            "of $\\Phi$, $\\lambda$ comes to %(value)s, which is right too."
        )
        value = Number(found.reworked(lambda _: None, by_table=True) or 0, 4)
        verdict = (
            _(
                "The statistic exceeds the critical %(critical)s, so the normal law is rejected at "
                "this time. The control sample will show whether the model is still of use."
            )
            if gap.statistic > gap.critical
            else _(
                "The statistic does not exceed the critical %(critical)s, so the normal law is not "
                "rejected at this time, nor at any other."
            )
        )
        return [
            *working,
            replace(found, answers=(self.id, "statistic")),
            Text(by_table % {"time": hours(time), "value": value}),
            Text(verdict % {"critical": Number(gap.critical)}),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        rows: list[list[Cell]] = [
            [exact(time), Number(gap.statistic, 4), _verdicts()[_verdict(gap.statistic, gap)]]
            for time, gap in gaps(study_of(work)).items()
        ]
        caption = _("Kolmogorov's test at the 5 % level, corrected for the fitted m and σ")
        columns = [_("t, h"), "λ", _("The normal law")]
        return [*self.solution(work), Table("normality", caption, columns, rows)]


@lru_cache(KEPT_STUDIES)
def gaps(study: Study) -> dict[float, Gap]:
    """By time, for those at which the training sample has a spread."""
    columns = zip(study.variant.times, zip(*study.halves.training, strict=True), strict=True)
    decimals = study.halves.fine_decimals
    return {time: Gap.largest(ys, decimals) for time, ys in columns if min(ys) < max(ys)}


def worst_gap(study: Study) -> tuple[float, Gap]:
    return max(gaps(study).items(), key=lambda at: at[1].statistic)


def _verdicts() -> dict[str, Words]:
    return {
        "kept": pgettext("normal law", "Not rejected"),
        "rejected": pgettext("normal law", "Rejected"),
    }


def _verdict(statistic: float, gap: Gap) -> str:
    return "rejected" if statistic > gap.critical else "kept"


def _careless_shares(gap: Gap) -> dict[DegradationCause, float]:
    share = NormalDist().cdf(gap.score)
    return {DegradationCause.OTHER_TAIL: 1 - share, DegradationCause.LAPLACE: abs(share - 0.5)}


def _key(gap: Gap) -> NumberKey:
    value, root = gap.statistic, math.sqrt(gap.size)
    scores = (round(gap.score + loss, 2) for loss in (-_SCORE_LOSS, _SCORE_LOSS))
    by_table = [gap.statistic_for(NormalDist().cdf(score)) for score in scores]
    mistakes = [Mistake(gap.statistic_for(f), cause) for cause, f in _careless_shares(gap).items()]
    for right in (value, *by_table):
        mistakes.append(Mistake(right / root, DegradationCause.ROOT_OF_N_LEFT_OUT))
        mistakes.append(Mistake(right * root, DegradationCause.TIMES_N))
    return NumberKey(value, by_table, mistakes).without_coinciding(PLAIN)


def _given_table(time: float, gap: Gap) -> Table:
    counted = _("Readings not above y, k") if gap.is_inclusive else _("Readings below y, k")
    rows: list[list[Cell]] = [
        [_("Readings in all, n"), Number(gap.size)],
        [_("Mean m"), exact(gap.law.mean)],
        [_("Standard deviation σ"), exact(gap.law.sd)],
        [_("Place of the largest gap, y"), exact(gap.reading)],
        [counted, Number(gap.count)],
        [_("Critical value of λ at the 5 % level"), Number(gap.critical)],
    ]
    return quantities("gap", _("The training sample at t = %(time)s") % {"time": hours(time)}, rows)
