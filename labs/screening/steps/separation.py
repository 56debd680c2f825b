"""Choosing P₀ for the most right decisions, and the logic table that follows."""

from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import threshold
from engine.threshold import Band
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Hint,
    Key,
    Number,
    Quantity,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.units import COUNT
from labs.screening.causes import ScreeningCause
from labs.screening.shared import charts, decisions, tables
from labs.screening.shared.experiment import Experiment
from labs.screening.shared.separations import SeparationField, SeparationKey, inequality
from labs.screening.shared.signals import class_size
from labs.screening.steps.training import experiment_of
from labs.screening.variant import Variant


class Separation(Step[Variant]):
    """The student's own value makes the logic table."""

    id = "separation"
    title = gettext_lazy("P₀ for the most right decisions")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [tables.levels(experiment_of(work))]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Choose a $P_0$ that gives the largest share of right decisions. The line steps at "
            "the values of $F$ in the table, so take a value between two of them."
        )
        return [Text(text), charts.accuracy(experiment_of(work).bands())]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"separation": SeparationField(_("Separation threshold P₀"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"separation": _most_accurate(experiment_of(work))}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The decisions change only when $P_0$ passes one of the values of $F$. Find the "
            "highest step of the chart, and see between which two rows of the table it lies."
        )
        move = _(
            "If the chart is hard to read, count. With the lowest $P_0$ every part is passed, and "
            "the rule is right on class 1 alone. Each row that you then reject gains its parts of "
            "class 2 and loses its parts of class 1. Go down the table in this way, and note "
            "after which row the count is greatest."
        )
        first = _after_first_row(experiment_of(work))
        return [Hint(idea, theory="choice"), Hint(move, [first.begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        experiment = experiment_of(work)
        found = experiment.decisions(experiment.training, experiment.separation)
        first = _after_first_row(experiment)
        most = Quantity(
            r"N_{\max}", _("the greatest number of right decisions"), found.right, COUNT
        )
        mistakes = {
            ScreeningCause.COUNTED_ERRORS: found.total - found.right,
            ScreeningCause.REJECTED_LEFT_OUT: found.n11,
        }
        return {"first_row": Checkpoint(first), "most_right": Checkpoint(most, mistakes)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        method = _(
            "Between two neighbouring values of $F$, every $P_0$ makes the same decisions. The "
            "table counts them for each such range: $n_{12}$ parts of class 1 are rejected, "
            "$n_{21}$ parts of class 2 are passed, and the other $N$ decisions are right."
        )
        best = _("The number of right decisions is greatest for %(ranges)s.")
        best %= {"ranges": _most_accurate(experiment).inequalities()}
        return [Text(method), _by_range(experiment.bands()), *self._at_chosen(work, best)]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        text = _(
            "The logic table gives class 1 to each set of signals whose $F$ is at least $P_0$, "
            "and class 2 to the others."
        )
        logic = tables.logic(experiment, self.chosen(work, experiment))
        return [*self.solution(work), Text(text), logic]

    def has_rule(self, work: Work[Variant]) -> bool:
        return True

    def chosen(self, work: Work[Variant], experiment: Experiment) -> float:
        return float(work.answers.get(self.id, {}).get("separation", self._default(experiment)))

    def _default(self, experiment: Experiment) -> float | None:
        return experiment.separation

    def _at_chosen(self, work: Work[Variant], verdict: str) -> list[Block]:
        """The end of the solution: which values are right, and how the rule does at one."""
        experiment = experiment_of(work)
        separation = self.chosen(work, experiment)
        found = experiment.decisions(experiment.training, separation)
        taken = _("Any such value will do, and the rule uses $P_0 = %(value)s$.")
        taken %= {"value": Number(separation, 15).tex}
        return [Text(f"{verdict} {taken}"), *decisions.shares(decisions.counts(found)).values()]


@lru_cache(maxsize=16)
def _most_accurate(experiment: Experiment) -> SeparationKey:
    def fault(band: Band) -> ScreeningCause:
        sorts = band.tally.passed and band.tally.rejected
        return ScreeningCause.FEWER_RIGHT if sorts else ScreeningCause.ONE_VERDICT

    bands = experiment.bands()
    right = threshold.most_accurate(bands)
    wrong = [(band, fault(band)) for band in bands if band not in right]
    return SeparationKey(experiment.separation, right, wrong)


def _after_first_row(experiment: Experiment) -> Calculation:
    rejected = experiment.bands()[1].tally
    named = decisions.counts(rejected)
    right = class_size(1, rejected.survivors) + named["n22"] - named["n12"]
    meaning = _("the number of right decisions when only the first row is rejected")
    return Calculation("N", meaning, right, COUNT)


def _by_range(bands: list[Band]) -> Table:
    rows: list[list[Cell]] = [
        [inequality(b.low, b.high), *map(Number, (b.tally.n12, b.tally.n21, b.tally.right))]
        for b in bands
    ]
    columns = [_("Range of P₀"), "n₁₂", "n₂₁", "N"]
    return Table("ranges", _("Wrong and right decisions for every P₀"), columns, rows)
