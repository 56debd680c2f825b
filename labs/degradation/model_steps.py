"""From the life test to the model of degradation."""

from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from labs.degradation import charts, content, keys, runs, solutions
from labs.degradation.notation import hours
from labs.degradation.study import KEPT_STUDIES, Halves, Study
from labs.degradation.variant import Variant
from labs.kit import (
    Block,
    Field,
    Formula,
    Key,
    NumberField,
    RunStep,
    Step,
    Text,
    Work,
)


class Sample(RunStep[Variant, Halves]):
    id = "sample"
    title = gettext_lazy("Life test of the batch")
    result_type = Halves

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.conditions(work.variant), content.sizes(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        source = (
            _("The platform simulates a life test, with readings at these times: %(times)s.")
            if work.variant.ageing
            else _("These are real parts, each measured at these times: %(times)s.")
        )
        split = _(
            "The batch is split at random. The training sample gives the model of degradation, and "
            "the control sample is put aside to check its forecast."
        )
        times = "; ".join(map(hours, work.variant.times))
        return [Text(source % {"times": times}), Text(split)]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Halves:
        return runs.split_batch(work, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        study = study_of(work)
        text = _(
            "The method takes the parameter to be normal at every time. A value of $p$ under 0.05 "
            "speaks against that. The work goes on either way: the control sample has the last "
            "word."
        )
        return [
            content.training_sample(study),
            *charts.histograms(study),
            content.normality(study),
            Text(text),
        ]


def study_of(work: Work[Variant]) -> Study:
    return _kept(work.variant, Sample().result(work))


_kept = lru_cache(KEPT_STUDIES)(Study)


class GroupMoments(Step[Variant]):
    id = "group"
    title = gettext_lazy("One group's initial mean and spread")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The training sample is cut into four groups. Find the mean $m_0$ and the standard "
            "deviation $\\sigma_0$ of group %(group)s at $t = 0$. To keep the numbers short, work "
            "with the deviations $d = y - c$ from a round origin $c$. The sums are begun for you: "
            "add the last five parts to each."
        )
        return [
            Text(text % {"group": work.variant.group + 1}),
            Formula(r"m_0 = c + \frac{\sum d}{n}"),
            Formula(r"\sigma_0 = \sqrt{\frac{\sum d^2 - \left(\sum d\right)^2 / n}{n - 1}}"),
            *content.group_data(study_of(work)),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        unit = content.unit_of(work.variant)
        return {
            "mean": NumberField(_("Initial mean m₀"), unit),
            "sd": NumberField(_("Initial standard deviation σ₀"), unit),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        study = study_of(work)
        return {"mean": keys.group_mean(study), "sd": keys.group_sd(study)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return solutions.group_solution(study_of(work))


class Regression(Step[Variant]):
    id = "regression"
    title = gettext_lazy("Regression equations")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform finds the mean and the standard deviation of every group at every time. "
            "Then it fits two equations to them by least squares, neither with a constant term."
        )
        return [
            Text(text),
            Formula(r"m(t) = a_1 m_0 + a_2 \sigma_0 + a_3 t"),
            Formula(r"\sigma(t) = b_1 m_0 + b_2 \sigma_0 + b_3 t"),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        study = study_of(work)
        return [
            content.regression_data(study),
            *charts.regressions(study),
            *solutions.equations(study),
        ]
