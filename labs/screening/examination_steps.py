"""Examining the rule on the training sample, and choosing P₀."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine import threshold
from labs.kit import (
    Block,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    Step,
    TableField,
    Text,
    Work,
)
from labs.kit.units import PROBABILITY
from labs.screening import charts, content, keys
from labs.screening.experiment import Experiment
from labs.screening.ranges import SeparationField
from labs.screening.training_steps import Training, experiment_of, fraction
from labs.screening.variant import Variant


class _OnTheLevels(Step[Variant]):
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.levels(experiment_of(work))]


class Examination(_OnTheLevels):
    id = "examination"
    title = gettext_lazy("Examine the rule at one P₀")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The classes overlap from the least $F$ of class 1 to the greatest $F$ of class 2: "
            "find both. Then try the $P_0$ below. Parts with $F \\ge P_0$ are passed as class 1, "
            "$d_1$ in all, and the other $d_2$ are rejected. Of class 1, $n_{12}$ parts are "
            "rejected; of class 2, $n_{21}$ are passed."
        )
        trial = experiment_of(work).trial
        return [
            Text(text),
            Formula(
                rf"{_accuracy()} = 1 - \frac{{n_{{12}} + n_{{21}}}}{{n}}, \quad "
                r"p_{12} = \frac{n_{12}}{d_2}, \quad p_{21} = \frac{n_{21}}{d_1}"
            ),
            content.one_value("trial", _("The separation threshold to try"), "P₀", trial),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        asked = self.keys(work)
        ends = [_("Least in class 1"), _("Greatest in class 2")]
        return {
            "zone": TableField(_("The overlap zone"), [NumberField("F")], ends),
            **{
                name: NumberField(label, PROBABILITY)
                for name, label in content.share_names().items()
                if name in asked
            },
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return dict(keys.examination(experiment_of(work)))

    def outcome(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        parts = experiment.training
        found = experiment.decisions(parts, experiment.trial)
        low, high = threshold.overlap_zone(experiment.function(parts), parts.classes)
        if low <= high:
            text = _("The classes overlap for $F$ from %(low)s to %(high)s.")
        else:
            text = _("The classes do not overlap: class 2 ends at %(high)s, below %(low)s.")
        ratios = {
            _accuracy(): (found.right, found.total),
            "p_{12}": (found.n12, found.rejected),
            "p_{21}": (found.n21, found.passed),
        }
        terms = [f"{name} = {fraction(*ratio)}" for name, ratio in ratios.items() if ratio[1]]
        return [
            Text(text % {"low": content.weight(low), "high": content.weight(high)}),
            Formula(r", \quad ".join(terms)),
        ]


class Separation(_OnTheLevels):
    """P₀ for the most right decisions. The student's own value makes the logic table."""

    id = "separation"
    title = gettext_lazy("P₀ for the most right decisions")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Choose a $P_0$ that gives the largest share of right decisions. The line steps at "
            "the values of $F$ in the table, so take a value between two of them."
        )
        return [Text(text), charts.accuracy(experiment_of(work).bands())]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"separation": SeparationField(_("Separation threshold P₀"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"separation": keys.most_accurate(experiment_of(work))}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        separation = self.chosen(work, experiment)
        found = experiment.decisions(experiment.training, separation)
        return [
            content.shares("shares", separation, {pgettext("screening", "Training parts"): found}),
            content.logic(experiment, separation),
        ]

    def has_rule(self, work: Work[Variant]) -> bool:
        return True

    def chosen(self, work: Work[Variant], experiment: Experiment) -> float:
        return float(work.answers.get(self.id, {}).get("separation", self._default(experiment)))

    def _default(self, experiment: Experiment) -> float | None:
        return experiment.separation


class RiskSeparation(Separation):
    """P₀ for the least maker's risk within a limit on the consumer's. There may be none."""

    id = "risk-separation"
    title = gettext_lazy("P₀ for a limited consumer's risk")

    def applies(self, work: Work[Variant]) -> bool:
        return work.variant.risk_limit is not None

    def task(self, work: Work[Variant]) -> list[Block]:
        if self.has_rule(work):
            text = _(
                "Choose a $P_0$ with the least $p_{12}$ among those that pass some parts and keep "
                "$p_{21}$ within its limit, the limit itself included. If no part is rejected, "
                "take $p_{12}$ as 0. Where the chart leaves a doubt, count from the table."
            )
        else:
            text = _("Wherever any part is passed, $p_{21}$ is over its limit. Go on to the end.")
        limit = self._limit(work)
        return [
            Text(text),
            content.one_value("limit", _("The consumer's condition"), _("Limit of p₂₁"), limit),
            charts.risks(experiment_of(work).bands(), limit),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return super().fields(work) if self.has_rule(work) else {}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        if not self.has_rule(work):
            return {}
        return {"separation": keys.least_makers_risk(experiment_of(work), self._limit(work))}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        if self.has_rule(work):
            return super().outcome(work)
        risks = (band.tally.consumers_risk for band in experiment_of(work).bands())
        least = min(risk for risk in risks if risk is not None)
        text = _(
            "No $P_0$ meets the limit of %(limit)s: the least consumer's risk is %(least)s. So "
            "there is no second rule. It would take features that say more about a part's life."
        )
        return [Text(text % {"limit": Number(self._limit(work)), "least": Number(least, 4)})]

    def has_rule(self, work: Work[Variant]) -> bool:
        """Expected until the run says otherwise. Every round asks, so the JSON is read as it is."""
        result = work.results.get(Training.id)
        return self.applies(work) and (result is None or result["risk_separation"] is not None)

    def _default(self, experiment: Experiment) -> float | None:
        return experiment.risk_separation

    def _limit(self, work: Work[Variant]) -> float:
        assert work.variant.risk_limit is not None
        return work.variant.risk_limit


def _accuracy() -> str:
    return rf"P_{{\text{{{pgettext('subscript of the share of right decisions', 'right')}}}}}"
