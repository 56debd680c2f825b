"""Examining the rule on the training sample: the overlap zone, and the shares at one P₀."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import threshold
from engine.threshold import Tally
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Step,
    TableField,
    TableKey,
    Text,
    Work,
)
from labs.kit.expressions import total
from labs.kit.units import COUNT, PLAIN, PROBABILITY
from labs.screening.causes import ScreeningCause
from labs.screening.shared import decisions, tables
from labs.screening.shared.exact import ExactField, ExactKey
from labs.screening.shared.experiment import Experiment, verdict
from labs.screening.steps.method import experiment_of
from labs.screening.variant import Variant


class Examination(Step[Variant]):
    id = "examination"
    title = gettext_lazy("Examining the rule at one P₀")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [tables.levels(experiment_of(work))]

    def task(self, work: Work[Variant]) -> list[Block]:
        zone = _(
            "The classes overlap from the least $F$ of class 1 to the greatest $F$ of class 2. "
            "Find both ends of this zone in the table."
        )
        trial = _(
            "Then try the separation threshold $P_0$ below. Of the $n$ parts, those with "
            "$F \\ge P_0$ are passed as class 1, $d_1$ in all, and the other $d_2$ are rejected. "
            "By mistake, $n_{12}$ parts of class 1 are rejected and $n_{21}$ parts of class 2 are "
            "passed. Find the share of right decisions, the maker's risk $p_{12}$ and the "
            "consumer's risk $p_{21}$, to four significant digits."
        )
        caption = _("The separation threshold to try")
        return [
            Text(zone),
            Text(trial),
            Formula(
                rf"{decisions.accuracy_symbol()} = 1 - \frac{{n_{{12}} + n_{{21}}}}{{n}}, \quad "
                r"p_{12} = \frac{n_{12}}{d_2}, \quad p_{21} = \frac{n_{21}}{d_1}"
            ),
            tables.one_value("trial", caption, "P₀", experiment_of(work).trial),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        asked = self.keys(work)
        ends = [_("Least in class 1"), _("Greatest in class 2")]
        box = NumberField("F") if work.version == 1 else ExactField("F")
        return {
            "zone": TableField(_("The overlap zone"), [box], ends),
            **{
                name: NumberField(label, PROBABILITY)
                for name, label in decisions.share_names().items()
                if name in asked
            },
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return dict(examination_keys(experiment_of(work), work.version))

    def hints(self, work: Work[Variant]) -> list[Hint]:
        experiment = experiment_of(work)
        idea = _(
            "Draw a line across the table where $F$ reaches $P_0$. The rows above it are "
            "rejected, and those below it are passed. Class 1 above the line and class 2 below it "
            "are the rule's mistakes, and each risk is their share on their own side of the line."
        )
        move = _(
            "Add up the column “Class 1” over the rows with $F < %(trial)s$, as below, and then "
            "the column “Class 2”. The two sums together are $d_2$. The remaining rows give "
            "$n_{21}$ and $d_1$ in the same way."
        ) % {"trial": Number(experiment.trial).tex}
        zone = _(
            "The zone does not depend on $P_0$. Its first end is the $F$ of the first row that "
            "has any part of class 1, and its second is the $F$ of the last row that has any part "
            "of class 2."
        )
        return [
            Hint(idea, theory="errors"),
            Hint(move, [_sums(experiment)["n12"].begun()]),
            Hint(zone, theory="errors"),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        experiment = experiment_of(work)
        n, sums = experiment.decisions(experiment.training, experiment.trial), _sums(experiment)
        side, kind = ScreeningCause.OTHER_SIDE, ScreeningCause.WRONG_CLASS
        whole, half = ScreeningCause.BOTH_SIDES, ScreeningCause.ONE_CLASS_ONLY
        mistakes = {
            "n12": {side: n.n11, kind: n.n22, whole: n.survivors},
            "rejected": {side: n.passed, half: n.n22, whole: n.failures},
            "n21": {side: n.n22, kind: n.n11, whole: n.failures},
            "passed": {side: n.rejected, half: n.n11, whole: n.survivors},
        }
        return {name: Checkpoint(sums[name], wrong) for name, wrong in mistakes.items()}

    def solution(self, work: Work[Variant]) -> list[Block]:
        return _worked(experiment_of(work))


@lru_cache(maxsize=16)
def examination_keys(experiment: Experiment, version: int) -> Mapping[str, Key]:
    found = experiment.decisions(experiment.training, experiment.trial)
    return {"zone": _zone_key(experiment, version), **_share_keys(found)}


def _worked(experiment: Experiment) -> list[Block]:
    low, high = _zone(experiment)
    ends = _("Class 1 first appears at $F = %(low)s$, and class 2 last appears at $F = %(high)s$.")
    ends %= {"low": tables.weight(low).tex, "high": tables.weight(high).tex}
    if low <= high:
        zone = _("These are the ends of the overlap zone, so no $P_0$ is free of mistakes.")
    else:
        zone = _("So the classes do not overlap, and a $P_0$ between these makes no mistake.")
    split = _("With $P_0 = %(trial)s$, the rows with a lower $F$ are rejected and the rest passed.")
    sums = _sums(experiment)
    found = decisions.counts(experiment.decisions(experiment.training, experiment.trial))
    shares = decisions.shares({**found, **sums})
    return [
        Text(f"{ends} {zone}"),
        Text(split % {"trial": Number(experiment.trial).tex}),
        *sums.values(),
        *(replace(line, answers=(Examination.id, name)) for name, line in shares.items()),
    ]


def _zone(experiment: Experiment) -> tuple[float, float]:
    parts = experiment.training
    return threshold.overlap_zone(experiment.function(parts), parts.classes)


def _zone_key(experiment: Experiment, version: int) -> TableKey:
    (low, high), levels = _zone(experiment), experiment.levels()
    good, bad = ([f for f, counts in levels.items() if counts[kind]] for kind in (0, 1))
    other, swapped = ScreeningCause.OTHER_CLASS, ScreeningCause.ENDS_SWAPPED
    mistakes = (
        (low, {other: min(bad), swapped: high, ScreeningCause.WRONG_END: max(good)}),
        (high, {other: max(good), swapped: low, ScreeningCause.WRONG_END: min(bad)}),
    )
    if version == 1:
        return TableKey([[NumberKey.of(end, PLAIN, wrong)] for end, wrong in mistakes])
    return TableKey([[_end_key(end, wrong, [*levels])] for end, wrong in mistakes])


def _end_key(end: float, wrong: Mapping[ScreeningCause, float], rows: list[float]) -> ExactKey:
    place = rows.index(end)
    causes = dict.fromkeys(rows[max(place - 1, 0) : place + 2], ScreeningCause.NEIGHBOURING_ROW)
    # Where two slips give one value, the first in ``wrong`` stands.
    causes |= {f: cause for cause, f in reversed([*wrong.items()])}
    return ExactKey(end, mistakes=[Mistake(f, cause) for f, cause in causes.items() if f != end])


def _share_keys(n: Tally) -> dict[str, NumberKey]:
    """A risk is left out where no part gets its decision."""
    mistakes = {
        ScreeningCause.COUNTED_ERRORS: 1 - n.accuracy,
        ScreeningCause.REJECTED_LEFT_OUT: n.n11 / n.total,
        ScreeningCause.SHARE_PASSED: n.passed / n.total,
    }
    keys = {"accuracy": NumberKey.of(n.accuracy, PROBABILITY, mistakes)}
    for name, risk, other, errors, in_class, decided_otherwise in (
        ("makers_risk", n.makers_risk, n.consumers_risk, n.n12, n.survivors, n.passed),
        ("consumers_risk", n.consumers_risk, n.makers_risk, n.n21, n.failures, n.rejected),
    ):
        mistakes = {
            ScreeningCause.RISK_BY_CLASS: errors / in_class,
            ScreeningCause.BY_WHOLE_SAMPLE: errors / n.total,
        }
        if other is not None:
            mistakes[ScreeningCause.RISKS_SWAPPED] = other
            mistakes[ScreeningCause.BY_OTHER_DECISION] = errors / decided_otherwise
            mistakes[ScreeningCause.SIDES_SWAPPED] = 1 - other
        if risk is not None:
            keys[name] = NumberKey.of(risk, PROBABILITY, mistakes)
    return keys


def _sums(experiment: Experiment) -> dict[str, Calculation]:
    """The counts of decisions at the trial P₀, added up from the table of F."""
    named = decisions.counts(experiment.decisions(experiment.training, experiment.trial))
    where = {r"n(\ldots)": _("the number of parts that meet the conditions in the brackets")}
    levels, lines = experiment.levels().items(), dict[str, Calculation]()
    for decision, name, sign in ((2, "rejected", "<"), (1, "passed", r"\ge")):
        rows = [counts for f, counts in levels if verdict(f, experiment.trial) == decision]
        for kind in (1, 2):
            count = named[f"n{kind}{decision}"]
            lines[f"n{kind}{decision}"] = Calculation(
                count.symbol,
                count.meaning,
                total(row[kind - 1] for row in rows),
                COUNT,
                formula=f"n(K_{kind}, F {sign} P_0)",
                where=where,
            )
        both = lines[f"n1{decision}"] + lines[f"n2{decision}"]
        lines[name] = Calculation(named[name].symbol, named[name].meaning, both, COUNT)
    return lines
