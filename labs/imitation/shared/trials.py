"""Forecasts against true voltages, as both samples show them."""

from django.utils.translation import gettext as _

from labs.imitation.shared.samples import Sample, Trial
from labs.imitation.shared.stresses import TIME
from labs.imitation.variant import NORM
from labs.kit import Axis, Cell, Chart, Number, Series, Table
from labs.kit.charts import around, level, upright


def forecast_against_truth(name: str, caption: str, sample: Sample) -> Chart:
    trials = sample.trials
    across = around([NORM, *(voltage for trial in trials for voltage in trial.forecast)])
    up = around([NORM, *(voltage for trial in trials for voltage in trial.true)])
    marks = len(trials)
    return Chart(
        name,
        caption,
        _("A point for each part and time. The nearer the diagonal, the better the forecast."),
        Axis(_("Forecast, mV"), limits=across),
        Axis(_("True, mV"), limits=up),
        [
            *(
                Series(TIME.show(trial.time), trial.forecast, trial.true, "points", tone)
                for tone, trial in enumerate(trials)
            ),
            Series(_("An exact forecast"), up, up, "line", marks),
            upright(_("The voltage's norm"), NORM, up, marks),
            level("", NORM, across, marks),
        ],
    )


def shown_error(trial: Trial) -> Number:
    return Number(trial.error_percent, decimals=2)


def summary(control: Sample, new: Sample) -> Table:
    by_time = {trial.time: trial for trial in control.trials}
    trials = new.trials
    rows: list[list[Cell]] = [
        [_("Δ of the control sample, %"), *(shown_error(by_time[t.time]) for t in trials)],
        [_("Δ of the new parts, %"), *map(shown_error, trials)],
        [_("Passed, but will fail"), *(Number(t.wrongly_passed) for t in trials)],
        [_("Rejected, but will not fail"), *(Number(t.wrongly_rejected) for t in trials)],
    ]
    columns = [_("Quantity"), *(TIME.show(trial.time) for trial in trials)]
    return Table("summary", _("How good the forecast was"), columns, rows)
