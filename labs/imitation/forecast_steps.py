"""The link equation at work: on the control sample, and then on new parts."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from labs.imitation import charts, content, keys, samples
from labs.imitation.fields import PassingField
from labs.imitation.model_steps import link_of
from labs.imitation.samples import Sample, Trial
from labs.imitation.stresses import TIME
from labs.imitation.variant import CONTROL_TIMES, Variant
from labs.kit import (
    Block,
    ChoiceField,
    Conclusions,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    RunStep,
    Step,
    Text,
    Work,
)
from labs.kit.units import PERCENT


class ControlRun(RunStep[Variant, Sample]):
    id = "control"
    title = gettext_lazy("The forecast on the control sample")
    result_type = Sample

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The control parts took no part in the fitting. Each is measured when new, at the "
            "levels that imitate 5000, 10 000 and 20 000 h: those readings are its forecasts. "
            "The life test then gives its true voltages."
        )
        return [Text(text)]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Sample:
        variant = work.variant
        sample = samples.forecast(variant, link_of(work), CONTROL_TIMES, variant.control_size, seed)
        progress(1)
        return sample

    def outcome(self, work: Work[Variant]) -> list[Block]:
        control, caption = self.result(work), _("The control sample: forecast and truth")
        return [
            charts.forecast_against_truth("control-chart", caption, control),
            *(content.pairs(f"control-{t.time}", t, folded=True) for t in control.trials),
            content.control_errors(control, work.variant),
        ]


class MeanError(Step[Variant]):
    id = "mean-error"
    title = gettext_lazy("The forecast's mean error")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.control_errors(ControlRun().result(work), work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        error = _(
            "Find the mean error $\\Delta$, in per cent, of the first $m = 5$ control parts. "
            "$\\hat{U}$ is a forecast, and $U$ is the true voltage."
        )
        verdict = _(
            "Then judge by the **whole** control sample, not by these five: the link equation is "
            "fit for use if at none of the three times $\\Delta$ exceeds the allowed error."
        )
        return [
            Text(error),
            Formula(
                r"\Delta = \sqrt{\frac{1}{m} \sum_{i=1}^{m} "
                r"\left(\frac{\hat{U}_i - U_i}{U_i}\right)^2}"
            ),
            content.pairs("first-parts", keys.hand_trial(ControlRun().result(work))),
            Text(verdict),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        verdicts = {"yes": _("It is fit for use"), "no": _("It is not fit for use")}
        return {
            "error": NumberField(_("Mean error Δ of the five parts"), PERCENT),
            "usable": ChoiceField(_("The link equation"), verdicts),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        control = ControlRun().result(work)
        return {
            "error": keys.error(keys.hand_trial(control)),
            "usable": keys.usable(control, work.variant),
        }

    def outcome(self, work: Work[Variant]) -> list[Block]:
        control, variant = ControlRun().result(work), work.variant
        if keys.is_usable(control, variant):
            text = _(
                "Over the whole control sample the mean error is %(worst)s at worst, within the "
                "allowed %(limit)s. The link equation is fit for use."
            )
        else:
            text = _(
                "Over the whole control sample the mean error reaches %(worst)s, above the allowed "
                "%(limit)s. The link equation is not fit for use, and in practice it would be "
                "built anew. Here it goes on to the new parts, to show what such an error costs."
            )
        worst = Number(max(trial.error_percent for trial in control.trials), decimals=2)
        figures = {"worst": f"{worst}\u00a0%", "limit": f"{variant.error_limit}\u00a0%"}
        return [content.error_worked(keys.hand_trial(control)), Text(text % figures)]


class NewPartsRun(RunStep[Variant, Sample]):
    id = "new-parts"
    title = gettext_lazy("Measuring new parts")
    result_type = Sample

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "These parts belong to neither sample, and get no life test before your verdict. "
            "Each is measured twice, at the levels that imitate %(early)s and %(late)s."
        )
        early, late = map(TIME.show, work.variant.forecast_times)
        return [Text(text % {"early": early, "late": late})]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Sample:
        variant, times = work.variant, work.variant.forecast_times
        sample = samples.forecast(variant, link_of(work), times, variant.new_size, seed)
        progress(1)
        return sample

    def outcome(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The new parts are measured at %(first)s for %(early)s and at %(second)s for %(late)s."
        )
        trials = self.result(work).trials
        first, second = (work.variant.stress.show(trial.level) for trial in trials)
        early, late = (TIME.show(trial.time) for trial in trials)
        return [Text(text % {"first": first, "second": second, "early": early, "late": late})]


class Verdicts(Step[Variant]):
    id = "verdicts"
    title = gettext_lazy("A verdict on each new part")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Beside each part's number is its reading under the imitating stress. For each time, "
            "tick the parts that by this forecast will meet the norm $U \\le 0.8$ V. Your answer "
            "is checked against the forecast, and only then are the true voltages shown."
        )
        return [Text(text), content.readings(NewPartsRun().result(work))]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {name: PassingField(trial) for name, trial in _new_trials(work).items()}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {name: keys.passing(trial) for name, trial in _new_trials(work).items()}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        new = NewPartsRun().result(work)
        return [
            content.summary(ControlRun().result(work), new),
            *map(content.verdicts, new.trials),
            charts.forecast_against_truth("new-chart", _("The new parts: forecast and truth"), new),
        ]


def _new_trials(work: Work[Variant]) -> dict[str, Trial]:
    return dict(zip(("early", "late"), NewPartsRun().result(work).trials, strict=True))


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Why do the mean errors of the control sample and of the new parts differ? How does the "
        "error change with time, and which parts risk a wrong verdict? Propose how to improve "
        "the method."
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        return [content.summary(ControlRun().result(work), NewPartsRun().result(work))]
