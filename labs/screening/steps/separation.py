"""Choosing P₀ for the most right decisions."""

from dataclasses import replace
from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import threshold
from engine.threshold import Band, Tally
from labs.kit import (
    Block,
    Calculation,
    Cell,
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
from labs.kit.units import COUNT
from labs.screening.causes import ScreeningCause
from labs.screening.shared import charts, decisions, tables
from labs.screening.shared.experiment import Experiment
from labs.screening.shared.separations import SeparationField, SeparationKey, inequality
from labs.screening.shared.signals import class_size
from labs.screening.steps.method import experiment_of
from labs.screening.variant import Variant


class Separation(Step[Variant]):
    """The student's own value makes the logic table.

    Version 1 shows the chart with the task, asks for P₀ alone, and gives the logic table ready.
    """

    id = "separation"
    title = gettext_lazy("P₀ for the most right decisions")
    hand = True
    score = "right"
    """The field for the number that justifies the choice."""

    def given(self, work: Work[Variant]) -> list[Block]:
        table = tables.levels if work.version == 1 else tables.running_totals
        return [table(experiment_of(work))]

    def task(self, work: Work[Variant]) -> list[Block]:
        if work.version == 1:
            text = _(
                "Choose a $P_0$ that gives the largest share of right decisions. The line steps at "
                "the values of $F$ in the table, so take a value between two of them."
            )
            return [Text(text), charts.accuracy(experiment_of(work).bands())]
        text = _(
            "Find a $P_0$ that gives the most right decisions, and their number $N$. Take it "
            "between two values of $F$. The row of the lower one then counts the rejected parts: "
            "$n_{12}$ of class 1 and $n_{22}$ of class 2. The last row has the size of class 1, "
            "$n(K_1)$."
        )
        return [Text(text), Formula("N = n(K_1) + n_{22} - n_{12}")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        fields: dict[str, Field] = {"separation": SeparationField(_("Separation threshold P₀"))}
        if work.version > 1:
            fields[self.score] = self._score_field()
        return fields

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        experiment = experiment_of(work)
        keys: dict[str, Key] = {"separation": self._separation_key(work)}
        if work.version > 1:
            keys[self.score] = self._score_key(self._tally(work, self._default(experiment)))
        return keys

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        def at_own(separation: float) -> Key:
            return self._score_key(self._tally(work, separation))

        return {self.score: Derivation([(self.id, "separation")], at_own)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The decisions change only when $P_0$ passes one of the values of $F$. With the lowest "
            "$P_0$ every part is passed, and the rule is right on class 1 alone. Each part of "
            "class 2 that it then rejects is a gain, and each part of class 1 is a loss."
        )
        move = _(
            "Reject only the first row, and count as below. Go on down the table, and put $P_0$ "
            "just after the row at which the rejected parts of class 2 outnumber those of class 1 "
            "the most."
        )
        first = _after_first_row(experiment_of(work))
        return [Hint(idea, theory="choice"), Hint(move, [first.begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        experiment = experiment_of(work)
        found = experiment.decisions(experiment.training, experiment.separation)
        first = _after_first_row(experiment)
        if work.version > 1:
            meaning = _("the number of right decisions when every part is passed")
            start = Quantity("N_0", meaning, found.survivors, COUNT)
            lines = (("all_passed", start), ("first_row", first))
            return {name: Checkpoint(line) for name, line in lines if line.exact != found.right}
        most = Quantity(
            r"N_{\max}", _("the greatest number of right decisions"), found.right, COUNT
        )
        return {"first_row": Checkpoint(first), "most_right": Checkpoint(most, _miscounts(found))}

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
        if work.version == 1:
            return self._with_logic_table(work)
        return [*self.solution(work), charts.accuracy(experiment_of(work).bands())]

    def has_rule(self, work: Work[Variant]) -> bool:
        return True

    def chosen(self, work: Work[Variant], experiment: Experiment) -> float:
        return float(work.answers.get(self.id, {}).get("separation", self._default(experiment)))

    def _default(self, experiment: Experiment) -> float:
        return experiment.separation

    def _separation_key(self, work: Work[Variant]) -> SeparationKey:
        return _most_accurate(experiment_of(work))

    def _score_field(self) -> NumberField:
        return NumberField(_("Right decisions N"), COUNT)

    def _score_key(self, found: Tally) -> NumberKey:
        return NumberKey.of(found.right, COUNT, _miscounts(found))

    def _score_line(self, found: Tally) -> Calculation:
        return _right_decisions(found, _("the number of right decisions"))

    def _tally(self, work: Work[Variant], separation: float) -> Tally:
        experiment = experiment_of(work)
        return experiment.decisions(experiment.training, separation)

    def _at_chosen(self, work: Work[Variant], verdict: str) -> list[Block]:
        """The end of the solution: which values are right, and how the rule does at one."""
        separation = self.chosen(work, experiment_of(work))
        found = self._tally(work, separation)
        taken = _("Any such value will do, and the rule uses $P_0 = %(value)s$.")
        taken %= {"value": Number(separation, 15).tex}
        score = replace(self._score_line(found), answers=(self.id, self.score))
        shares = decisions.shares(decisions.counts(found)).values()
        return [Text(f"{verdict} {taken}"), *([score] if work.version > 1 else []), *shares]

    def _with_logic_table(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        text = _(
            "The logic table gives class 1 to each set of signals whose $F$ is at least $P_0$, "
            "and class 2 to the others."
        )
        logic = tables.logic(experiment, self.chosen(work, experiment))
        return [*self.solution(work), Text(text), logic]


@lru_cache(maxsize=16)
def _most_accurate(experiment: Experiment) -> SeparationKey:
    def fault(band: Band) -> ScreeningCause:
        sorts = band.tally.passed and band.tally.rejected
        return ScreeningCause.FEWER_RIGHT if sorts else ScreeningCause.ONE_VERDICT

    bands = experiment.bands()
    right = threshold.most_accurate(bands)
    wrong = [(band, fault(band)) for band in bands if band not in right]
    return SeparationKey(experiment.separation, right, wrong)


def _miscounts(found: Tally) -> dict[ScreeningCause, float]:
    return {
        ScreeningCause.COUNTED_ERRORS: found.total - found.right,
        ScreeningCause.REJECTED_LEFT_OUT: found.n11,
    }


def _right_decisions(found: Tally, meaning: str) -> Calculation:
    named = decisions.counts(found)
    right = class_size(1, found.survivors) + named["n22"] - named["n12"]
    return Calculation("N", meaning, right, COUNT)


def _after_first_row(experiment: Experiment) -> Calculation:
    meaning = _("the number of right decisions when only the first row is rejected")
    return _right_decisions(experiment.bands()[1].tally, meaning)


def _by_range(bands: list[Band]) -> Table:
    rows: list[list[Cell]] = [
        [inequality(b.low, b.high), *map(Number, (b.tally.n12, b.tally.n21, b.tally.right))]
        for b in bands
    ]
    columns = [_("Range of P₀"), "n₁₂", "n₂₁", "N"]
    return Table("ranges", _("Wrong and right decisions for every P₀"), columns, rows)
