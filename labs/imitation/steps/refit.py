"""A second choice of models, in the light of the control sample."""

from functools import partial

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.imitation.shared.link import Link, fault
from labs.imitation.shared.samples import Sample, reread
from labs.imitation.shared.stresses import TIME
from labs.imitation.shared.trials import shown_error
from labs.imitation.steps.choosing import bench, pair_key, rankings, remarks, state_of
from labs.imitation.steps.control import ControlRun
from labs.imitation.steps.equation import equation_and_levels
from labs.imitation.steps.mean_error import MeanError, is_usable
from labs.imitation.steps.models import chosen_models, link_of
from labs.imitation.steps.training import TrainingRun
from labs.imitation.variant import Variant
from labs.kit import Block, Field, Key, Number, Step, Table, Text, Work
from labs.kit.bench import State


class Refit(Step[Variant]):
    id = "refit"
    title = gettext_lazy("A second look at the models")
    since = 2

    def applies(self, work: Work[Variant]) -> bool:
        """It goes by the student's verdict: by the true one, the list of steps would give that."""
        return work.answers.get(MeanError.id, {}).get("usable") != "yes"

    def task(self, work: Work[Variant]) -> list[Block]:
        why = _(
            "A large error has two sources. A poor model shifts all the forecasts one way, so the "
            "**bias**, the mean of the relative errors with their signs, is nearly as large as "
            "$\\Delta$. Parts that age at different rates err both ways and leave the bias small, "
            "and no model can mend that."
        )
        what = _(
            "The control parts were read at all levels when new, so you can try other models on "
            "them at no cost. Change your pair or keep it: the new parts are forecast by the pair "
            "that you save here."
        )
        return [Text(why), Text(what), *rankings(TrainingRun().result(work), work.variant)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        training, start = TrainingRun().result(work), state_of(link_of(work))
        return {"changes": bench(training, work.variant, start, partial(_view, work))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"changes": pair_key(work, state_of(link_of(work)))}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        link, variant = final_link(work), work.variant
        if link == link_of(work):
            return [Text(_("The models are kept as they were.")), *_check(work, link)]
        text = _(
            "The models are replaced. The control sample helped to choose them, so its errors may "
            "now be too kind, and the new parts are the fair test."
        )
        models = chosen_models(link, variant)
        return [Text(text), models, *equation_and_levels(link, variant), *_check(work, link)]


def final_link(work: Work[Variant]) -> Link:
    """The pair by which the new parts are forecast."""
    changes = dict(work.answers.get(Refit.id, {}).get("changes", ()))
    return TrainingRun().result(work).link(**(state_of(link_of(work)) | changes))


def final_control(work: Work[Variant]) -> Sample:
    return _control_by(work, final_link(work))


def _control_by(work: Work[Variant], link: Link) -> Sample:
    return reread(ControlRun().result(work), work.variant, link)


def _view(work: Work[Variant], state: State) -> tuple[str, list[Block]]:
    link = TrainingRun().result(work).link(**state)
    if problem := fault(link, work.variant):
        return _("These models give no forecast"), [Text(problem)]
    worst = Number(_control_by(work, link).worst_error, decimals=2)
    return _("The largest Δ: %(error)s") % {"error": f"{worst}\u00a0%"}, _check(work, link)


def _check(work: Work[Variant], link: Link) -> list[Block]:
    """What the control sample says of a pair."""
    control, variant = _control_by(work, link), work.variant
    rows = [
        [Number(trial.time), shown_error(trial), Number(trial.bias_percent, decimals=2)]
        for trial in control.trials
    ]
    columns = [TIME.heading, "Δ, %", _("Bias, %")]
    verdict = (
        _("With these models the error is within the allowed %(limit)s.")
        if is_usable(control, variant)
        else _(
            "With these models the error exceeds the allowed %(limit)s, so in practice they would "
            "not be used. The forecast for the new parts shows what such an error costs."
        )
    )
    return [
        Table("bias", _("The control sample's mean error and bias"), columns, rows),
        *remarks(TrainingRun().result(work), link, variant),
        Text(verdict % {"limit": f"{variant.error_limit}\u00a0%"}),
    ]
