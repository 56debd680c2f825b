"""The forecast for the control sample, and its check."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.degradation import charts, content, keys, solutions
from labs.degradation.model_steps import study_of
from labs.degradation.notation import hours
from labs.degradation.study import Study
from labs.degradation.variant import Variant
from labs.kit import (
    Block,
    ChoiceField,
    Conclusions,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    Step,
    Text,
    Work,
)
from labs.kit.printed import phi_table
from labs.kit.units import PERCENT, PROBABILITY


class _WithTheNorm(Step[Variant]):
    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.conditions(work.variant)]


class Forecast(_WithTheNorm):
    id = "forecast"
    title = gettext_lazy("Forecast for the control sample")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        study = study_of(work)
        text = _(
            "Only the start of the control sample is known so far. From the two equations, find "
            "its $m(t)$ and $\\sigma(t)$ at $t$ = %(time)s: multiply each factor by its "
            "coefficient, and add. Then find the probability $P$ that a part meets the norm. Take "
            "the nearest entry in the table of $\\Phi$, and use $\\Phi(-z) = 1 - \\Phi(z)$. Beyond "
            "the table, $\\Phi$ is 1."
        )
        return [
            Text(text % {"time": hours(work.variant.time)}),
            *_no_spread_rule(study),
            Formula(solutions.probability_formula(work.variant.norm)),
            *content.forecast_data(study),
            phi_table(),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        unit = content.unit_of(work.variant)
        return {
            "mean": NumberField(_("Forecast mean m(t)"), unit),
            "sd": NumberField(_("Forecast standard deviation σ(t)"), unit),
            "predicted": NumberField(_("Forecast probability P"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        study = study_of(work)
        return {
            "mean": keys.forecast_mean(study),
            "sd": keys.forecast_sd(study),
            "predicted": keys.predicted(study),
        }

    def outcome(self, work: Work[Variant]) -> list[Block]:
        study = study_of(work)
        return [*solutions.forecast_solution(study), *_no_spread_rule(study)]


def _no_spread_rule(study: Study) -> list[Block]:
    if all(study.forecast(at.time).sd > 0 for at in study.comparisons):
        return []
    text = _(
        "With these data the equation for $\\sigma(t)$ reaches zero or less, which no spread can. "
        "Such a value is written as it comes, and taken to mean no spread: $P$ is 1 if $m(t)$ "
        "meets the norm, and 0 if it does not."
    )
    return [Text(text)]


class Observed(_WithTheNorm):
    id = "observed"
    title = gettext_lazy("What the control sample did")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Of the $r$ parts of the control sample, count the $r_1$ that meet the norm at "
            "$t$ = %(time)s, and find the observed probability $P^*$. A reading exactly at a limit "
            "meets the norm. The table's filter will count for you."
        )
        return [
            Text(text % {"time": hours(work.variant.time)}),
            Formula(r"P^* = \frac{r_1}{r}"),
            content.control_to_count(study_of(work)),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        label = _("Observed probability P* at %(time)s") % {"time": hours(work.variant.time)}
        return {"observed": NumberField(label, PROBABILITY)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"observed": keys.observed(study_of(work))}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        study = study_of(work)
        return [solutions.observed_solution(study), content.control_sample(study)]


class MeanError(Step[Variant]):
    id = "error"
    title = gettext_lazy("Mean error of the forecast")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        study = study_of(work)
        text = _(
            "The platform has done the same for the other times. From this table, find the mean "
            "error $\\Delta$ over the $k$ times, in per cent. The model is fit for use if "
            "$\\Delta$ does not exceed the allowed error."
        )
        return [
            Text(text),
            *_none_observed_rule(study),
            Formula(
                r"\Delta = \sqrt{\frac{1}{k} \sum_i \left(\frac{P_i - P_i^*}{P_i^*}\right)^2} "
                r"\cdot 100\,\%"
            ),
            content.comparison(study),
            content.allowed_error(work.variant),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        verdicts = {"fit": _("Fit for forecasting"), "unfit": _("Not fit for forecasting")}
        return {
            "error": NumberField(_("Mean error Δ of the forecast"), PERCENT),
            "verdict": ChoiceField(_("The model of degradation"), verdicts),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        study = study_of(work)
        return {"error": keys.error(study), "verdict": keys.verdict(study)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        study = study_of(work)
        text = (
            _("The error is within the allowed %(allowed)s: the model is fit for use.")
            if keys.verdict(study).value == "fit"
            else _("The error exceeds the allowed %(allowed)s: the model is not fit for use.")
        )
        return [
            *_none_observed_rule(study),
            *solutions.error_solution(study),
            Text(text % {"allowed": f"{Number(work.variant.allowed_error)}\u00a0%"}),
            charts.comparison(study),
        ]


def _none_observed_rule(study: Study) -> list[Block]:
    if all(at.observed for at in study.comparisons):
        return []
    text = _("A time with $P^* = 0$ has no relative error. It is left out of the sum and of $k$.")
    return [Text(text)]


class Summary(_WithTheNorm, Conclusions[Variant]):
    prompt = gettext_lazy(
        "Is the parameter close to normal? Why do the forecast and the observed probabilities "
        "differ, and how much of that is chance? What would you change to forecast better?"
    )
