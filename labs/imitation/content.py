"""The lab's tables and formulas."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine.imitation import mean_error
from labs.imitation import notation
from labs.imitation.link import Link
from labs.imitation.samples import Means, Sample, Training, Trial
from labs.imitation.stresses import RATED_CURRENT, TIME, Argument
from labs.imitation.variant import CONTROL_TIMES, NORM, Variant
from labs.kit import Block, Cell, Formula, Number, Table


def brief(variant: Variant) -> Table:
    stress = variant.stress
    rows: list[list[Cell]] = [
        [_("Imitating stress"), f"{stress.name} {stress.symbol}"],
        [_("Rated collector current, A"), Number(RATED_CURRENT)],
        [_("Saturation voltage U at most, V"), Number(NORM / 1000)],
        [_("Allowed mean error of the forecast, %"), Number(variant.error_limit)],
        [_("Parts in the training sample"), Number(variant.training_size)],
        [_("Parts in the control sample"), Number(variant.control_size)],
        [_("New parts to forecast"), Number(variant.new_size)],
    ]
    return Table("brief", _("A batch of KT872A transistors"), [_("Quantity"), _("Value")], rows)


def means(training: Training, variant: Variant) -> list[Block]:
    stress, ageing = _("Mean voltage under the stress"), _("Mean voltage in the life test")
    return [
        _means("stress-means", stress, training.stress, variant.stress),
        _means("ageing-means", ageing, training.ageing, TIME),
    ]


def rankings(training: Training, variant: Variant) -> list[Block]:
    return [
        _ranking("stress-ranking", training.stress, variant.stress),
        _ranking("ageing-ranking", training.ageing, TIME),
    ]


def chosen_models(link: Link, variant: Variant) -> Table:
    rows = [
        [f"U({argument.symbol})", notation.text(curve, argument.symbol)]
        for curve, argument in ((link.stress, variant.stress), (link.ageing, TIME))
    ]
    return Table(
        "models", _("The chosen models"), [pgettext("imitation", "Curve"), _("U, mV")], rows
    )


def model_formulas(link: Link, variant: Variant) -> list[Block]:
    curves = ((link.stress, variant.stress), (link.ageing, TIME))
    return [Formula(f"U = {notation.tex(curve, argument.symbol)}") for curve, argument in curves]


def link_equation(link: Link, variant: Variant) -> Formula:
    level = notation.inverse_tex(link.stress, notation.tex(link.ageing, "t"))
    return Formula(f"{variant.stress.symbol} = {level}")


def levels(link: Link, variant: Variant) -> Table:
    rows: list[list[Cell]] = [
        [Number(time), Number(link.voltage(time), decimals=1), Number(link.setting(time))]
        for time in sorted({*CONTROL_TIMES, variant.asked_time})
    ]
    columns = [TIME.heading, _("U, mV"), variant.stress.heading]
    return Table("levels", _("The levels that imitate each time"), columns, rows)


def pairs(name: str, trial: Trial, *, folded: bool = False) -> Table:
    rows = [[Number(n), *map(Number, pair)] for n, pair in enumerate(trial.pairs, 1)]
    caption = _("Control parts at %(time)s") % {"time": TIME.show(trial.time)}
    columns = ["№", _("Forecast, mV"), _("True, mV")]
    return Table(name, caption, columns, rows, reference=folded, sortable=folded)


def control_errors(control: Sample, variant: Variant) -> Table:
    rows = [[Number(t.time), _error(t), Number(variant.error_limit)] for t in control.trials]
    columns = [TIME.heading, "Δ, %", _("Allowed Δ, %")]
    return Table("errors", _("The mean error over the whole control sample"), columns, rows)


def error_worked(trial: Trial) -> Formula:
    m, error = len(trial.true), mean_error(trial.forecast, trial.true)
    squares, result = Number(m * error**2, 4).tex, Number(error, 4).tex
    return Formula(rf"\Delta = \sqrt{{{squares} / {m}}} = {result}")


def readings(new: Sample) -> Table:
    """The forecasts alone: the true values wait for the verdicts."""
    voltages = zip(*(trial.forecast for trial in new.trials), strict=True)
    rows = [[Number(n), *map(Number, part)] for n, part in enumerate(voltages, 1)]
    columns = ["№", *(TIME.show(trial.time) for trial in new.trials)]
    caption = _("The new parts' forecasts as a table, mV")
    return Table("readings", caption, columns, rows, reference=True, sortable=True)


def verdicts(trial: Trial) -> Table:
    rows: list[list[Cell]] = [
        [
            Number(number),
            Number(forecast),
            Number(true),
            Number(100 * (forecast - true) / true, decimals=1),
            _verdict(forecast, true),
        ]
        for number, (forecast, true) in enumerate(trial.pairs, 1)
    ]
    caption = _("New parts at %(time)s: forecast Û and true U in mV, and the relative error δ")
    columns = ["№", "Û", "U", "δ, %", pgettext("imitation", "Verdict")]
    caption %= {"time": TIME.show(trial.time)}
    return Table(f"verdicts-{trial.time}", caption, columns, rows, sortable=True)


def summary(control: Sample, new: Sample) -> Table:
    by_time = {trial.time: trial for trial in control.trials}
    trials = new.trials
    rows: list[list[Cell]] = [
        [_("Δ of the control sample, %"), *(_error(by_time[t.time]) for t in trials)],
        [_("Δ of the new parts, %"), *map(_error, trials)],
        [_("Passed, but will fail"), *(Number(t.wrongly_passed) for t in trials)],
        [_("Rejected, but will not fail"), *(Number(t.wrongly_rejected) for t in trials)],
    ]
    columns = [_("Quantity"), *(TIME.show(trial.time) for trial in trials)]
    return Table("summary", _("How good the forecast was"), columns, rows)


def _means(name: str, caption: str, found: Means, argument: Argument) -> Table:
    points = zip(found.arguments, found.voltages, strict=True)
    rows = [[Number(x), Number(voltage, decimals=1)] for x, voltage in points]
    return Table(name, caption, [argument.heading, _("U, mV")], rows)


def _ranking(name: str, found: Means, argument: Argument) -> Table:
    rows: list[list[Cell]] = [
        [
            f"{notation.FAMILIES[fit.curve.family]}: {notation.text(fit.curve, argument.symbol)}",
            Number(fit.squares, 3),
        ]
        for fit in found.fits
    ]
    caption = _("Models of U(%(symbol)s), best first") % {"symbol": argument.symbol}
    return Table(name, caption, [_("U, mV"), _("S, mV²")], rows)


def _error(trial: Trial) -> Number:
    return Number(trial.error_percent, decimals=2)


def _verdict(forecast: int, true: int) -> str:
    if forecast <= NORM:
        return pgettext("part", "passed") if true <= NORM else pgettext("part", "passed wrongly")
    return pgettext("part", "rejected") if true > NORM else pgettext("part", "rejected wrongly")
