"""The lab's charts."""

import numpy as np
from django.utils.translation import gettext as _

from engine.fitting import Curve
from labs.imitation.link import Link
from labs.imitation.notation import FAMILIES
from labs.imitation.samples import Means, Sample, Training
from labs.imitation.stresses import TIME, Argument
from labs.imitation.variant import NORM, Variant
from labs.kit import Axis, Block, Chart, Series
from labs.kit.charts import around, level, upright

_CURVE_POINTS = 80


def models(training: Training, link: Link, variant: Variant) -> list[Block]:
    stress, ageing = _("The voltage against the stress"), _("The voltage against time")
    return [
        _model("stress-model", stress, training.stress, link.stress, variant.stress),
        _model("ageing-model", ageing, training.ageing, link.ageing, TIME),
    ]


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


def _model(name: str, caption: str, means: Means, curve: Curve, argument: Argument) -> Chart:
    x = np.geomspace(means.arguments[0], means.arguments[-1], _CURVE_POINTS)
    y = curve(x).tolist()
    return Chart(
        name,
        caption,
        _("The training sample's means as points, and the chosen model as a line."),
        Axis(argument.heading, limits=around(means.arguments)),
        Axis(_("U, mV"), limits=around([*means.voltages, *y])),
        [
            Series(_("Measured means"), means.arguments, means.voltages, "points"),
            Series(FAMILIES[curve.family], x.tolist(), y, "line", tone=1),
        ],
    )
