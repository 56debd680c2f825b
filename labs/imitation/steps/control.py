"""The link equation tried on the control sample."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from labs.imitation.shared import samples
from labs.imitation.shared.samples import Sample, Trial
from labs.imitation.shared.stresses import TIME
from labs.imitation.shared.trials import forecast_against_truth, shown_error
from labs.imitation.steps.models import link_of
from labs.imitation.variant import CONTROL_TIMES, Variant
from labs.kit import Block, Number, RunStep, Table, Text, Work


class ControlRun(RunStep[Variant, Sample]):
    id = "control"
    title = gettext_lazy("The forecast on the control sample")
    result_type = Sample

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The control parts were not used in the fitting. Each is measured when new, at the "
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
            forecast_against_truth("control-chart", caption, control),
            *map(_pairs_table, control.trials),
            control_errors(known_trials(work), work.variant),
        ]


def known_trials(work: Work[Variant]) -> Sequence[Trial]:
    """Those whose mean error the platform gives. Since version 2, the last is the student's."""
    trials = ControlRun().result(work).trials
    return trials if work.version == 1 else trials[:-1]


def _pairs_table(trial: Trial) -> Table:
    rows = [[Number(n), *map(Number, pair)] for n, pair in enumerate(trial.pairs, 1)]
    caption = _("Control parts at %(time)s") % {"time": TIME.show(trial.time)}
    columns = [_("No."), _("Forecast, mV"), _("True, mV")]
    return Table(f"control-{trial.time}", caption, columns, rows, reference=True, sortable=True)


def control_errors(trials: Sequence[Trial], variant: Variant) -> Table:
    rows = [[Number(t.time), shown_error(t), Number(variant.error_limit)] for t in trials]
    columns = [TIME.heading, "Δ, %", _("Allowed Δ, %")]
    return Table("errors", _("The mean error over the whole control sample"), columns, rows)
