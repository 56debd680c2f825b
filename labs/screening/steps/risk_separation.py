"""Choosing P₀ for the least maker's risk within a limit on the consumer's. There may be none."""

from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import threshold
from engine.threshold import Tally
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Table,
    Text,
    Work,
    probability,
)
from labs.kit.units import PROBABILITY
from labs.screening.causes import ScreeningCause
from labs.screening.shared import charts, decisions, tables
from labs.screening.shared.experiment import Experiment
from labs.screening.shared.separations import SeparationKey, inequality
from labs.screening.steps.method import experiment_of, learning_step
from labs.screening.steps.separation import Separation
from labs.screening.variant import Variant

_SAME_RISK = 1e-4
"""Four digits cannot tell apart two risks as near as this."""


class RiskSeparation(Separation):
    id = "risk-separation"
    title = gettext_lazy("P₀ for a limited consumer's risk")
    score = "lost"

    def applies(self, work: Work[Variant]) -> bool:
        return work.variant.risk_limit is not None

    def given(self, work: Work[Variant]) -> list[Block]:
        return [tables.levels(experiment_of(work))]

    def task(self, work: Work[Variant]) -> list[Block]:
        if self.has_rule(work):
            text = _(
                "The consumer's risk $p_{21}$ must not exceed the limit below, though it may "
                "equal it. Among the values of $P_0$ that meet this condition and pass at least "
                "one part, choose one with the least maker's risk $p_{12}$. If no part is "
                "rejected, take $p_{12}$ as 0. Where the chart leaves a doubt, count from the "
                "table."
            )
            if work.version > 1:
                text += " " + _(
                    "Then find what your $P_0$ costs the maker: the rejected parts of class 1 as a "
                    "share of the whole sample, $n_{12} / n$."
                )
        else:
            text = _(
                "Whenever your rule passes any part, the consumer's risk $p_{21}$ is over its "
                "limit, as the chart shows. There is nothing to choose here, so go on to the "
                "conclusions."
            )
        limit = _limit(work)
        return [
            Text(text),
            tables.one_value("limit", _("The consumer's condition"), _("Limit of p₂₁"), limit),
            charts.risks(experiment_of(work).bands(), limit),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return super().fields(work) if self.has_rule(work) else {}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return super().keys(work) if self.has_rule(work) else {}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "A higher $P_0$ usually lets fewer weak parts through, but rejects more sound ones. "
            "First see where the line of $p_{21}$ is not above the limit. Only there does it "
            "matter how low the line of $p_{12}$ goes."
        )
        move = _(
            "To count from the table, begin by passing its last row alone, as below. Then add the "
            "rows above it one at a time, and compare $p_{21}$ with %(limit)s each time. Do not "
            "stop at the first that is over the limit: the risk may fall again."
        ) % {"limit": Number(_limit(work))}
        last_row = experiment_of(work).bands()[-2].tally
        risk = decisions.shares(decisions.counts(last_row))["consumers_risk"]
        meaning = _("the consumer's risk when only the last row is passed")
        return [Hint(idea, theory="choice"), Hint(move, [replace(risk, meaning=meaning).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        experiment = experiment_of(work)
        if experiment.risk_separation is None:
            return {"least_consumers_risk": Checkpoint(_least_consumers_risk(experiment))}
        found = self._tally(work, experiment.risk_separation)
        meaning = _("the least maker's risk among the values of P₀ that meet the limit")
        least = Quantity("p_{12}", meaning, found.makers_risk or 0, PROBABILITY)
        mistakes = {
            ScreeningCause.RISK_BY_CLASS: found.n12 / found.survivors,
            ScreeningCause.BY_WHOLE_SAMPLE: found.n12 / found.total,
            ScreeningCause.RISKS_SWAPPED: found.n21 / found.passed,
        }
        return {"least_makers_risk": Checkpoint(least, mistakes)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        method = _(
            "The table gives the maker's risk $p_{12}$ and the consumer's risk $p_{21}$ for each "
            "range of $P_0$. A dash means that no part gets that decision."
        )
        start: list[Block] = [Text(method), _by_range(work)]
        limit = Number(_limit(work))
        if self.has_rule(work):
            best = _("Of the rows within the limit of %(limit)s, $p_{12}$ is least for %(ranges)s.")
            best %= {"limit": limit, "ranges": _least_makers_risk(work).inequalities()}
            return [*start, *self._at_chosen(work, best)]
        text = _(
            "No $P_0$ meets the limit of %(limit)s: the least consumer's risk is %(least)s. So "
            "there is no second rule. It would take features that say more about a part's life."
        )
        least = _least_consumers_risk(experiment_of(work)).printed()
        return [*start, Text(text % {"limit": limit, "least": least})]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return self._with_logic_table(work) if self.has_rule(work) else self.solution(work)

    def has_rule(self, work: Work[Variant]) -> bool:
        """Expected until the run says otherwise. Every round asks, so the JSON is read as it is."""
        result = work.results.get(learning_step(work).id)
        return self.applies(work) and (result is None or result["risk_separation"] is not None)

    def _default(self, experiment: Experiment) -> float:
        assert experiment.risk_separation is not None
        return experiment.risk_separation

    def _separation_key(self, work: Work[Variant]) -> SeparationKey:
        return _least_makers_risk(work)

    def _score_field(self) -> NumberField:
        """The chart would give either risk away."""
        return NumberField(_("The maker's loss n₁₂/n"), PROBABILITY)

    def _score_key(self, found: Tally) -> NumberKey:
        mistakes = {
            ScreeningCause.RISK_FOR_LOSS: found.makers_risk or 0,
            ScreeningCause.OTHER_SIDE: found.n11 / found.total,
            ScreeningCause.WRONG_CLASS: found.n22 / found.total,
            ScreeningCause.BOTH_CLASSES: found.rejected / found.total,
        }
        return NumberKey.of(found.n12 / found.total, PROBABILITY, mistakes)

    def _score_line(self, found: Tally) -> Calculation:
        named = decisions.counts(found)
        return Calculation("L", _("the maker's loss"), named["n12"] / named["total"], PROBABILITY)


def _limit(work: Work[Variant]) -> float:
    assert work.variant.risk_limit is not None
    return work.variant.risk_limit


def _least_makers_risk(work: Work[Variant]) -> SeparationKey:
    experiment, limit = experiment_of(work), _limit(work)

    def fault(found: Tally) -> ScreeningCause:
        if not found.passed:
            return ScreeningCause.ONE_VERDICT
        return ScreeningCause.NOT_THE_LEAST if found.meets(limit) else ScreeningCause.OVER_THE_LIMIT

    assert experiment.risk_separation is not None
    bands = experiment.bands()
    right = threshold.least_makers_risk(bands, limit, _SAME_RISK)
    wrong = [(band, fault(band.tally)) for band in bands if band not in right]
    return SeparationKey(experiment.risk_separation, right, wrong)


def _least_consumers_risk(experiment: Experiment) -> Quantity:
    risks = (band.tally.consumers_risk for band in experiment.bands())
    least = min(risk for risk in risks if risk is not None)
    return Quantity("p_{21}", _("the least consumer's risk at any P₀"), least, PROBABILITY)


def _by_range(work: Work[Variant]) -> Table:
    rows: list[list[Cell]] = []
    for band in experiment_of(work).bands():
        risks = (band.tally.makers_risk, band.tally.consumers_risk)
        shown: list[Cell] = ["—" if risk is None else probability(risk) for risk in risks]
        rows.append([inequality(band.low, band.high), *shown])
    return Table("ranges", _("The two risks for every P₀"), [_("Range of P₀"), "p₁₂", "p₂₁"], rows)
