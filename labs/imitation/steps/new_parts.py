"""New parts: two measurements of each, and a verdict on each."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine.sampling import Progress
from labs.imitation.causes import ImitationCause
from labs.imitation.shared import samples
from labs.imitation.shared.samples import Sample, Trial
from labs.imitation.shared.stresses import TIME
from labs.imitation.shared.trials import forecast_against_truth, shown_error, summary
from labs.imitation.steps.margin_working import Margin
from labs.imitation.steps.refit import final_control, final_link
from labs.imitation.variant import NORM, Variant
from labs.kit import (
    Block,
    Cell,
    Checkpoint,
    ChoicesField,
    ChoicesKey,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    RunStep,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.units import MILLIVOLT

NO_PART = "none"
_ASKED_PARTS = 4

Readings = Mapping[int, int]
"""Forecasts for one time, by the part's number."""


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
        sample = samples.forecast(variant, final_link(work), times, variant.new_size, seed)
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
        rest = _("You judge four parts near the norm, and the platform judges the rest.")
        ticking = Text(text if work.variant.all_verdicts else f"{text} {rest}")
        return [ticking, _readings(work), *(_margin_task(work) if _has_margin(work) else [])]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        early, late = (PassingField(*asked) for asked in _asked(work).items())
        fields: dict[str, Field] = {"early": early, "late": late}
        if _has_margin(work):
            label = _("Margin M of part %(number)s at %(time)s")
            fields["margin"] = NumberField(label % _margin_words(work))
        return fields

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        early, late = _asked(work).values()
        keys: dict[str, Key] = {"early": _key(early, late), "late": _key(late, early)}
        if _has_margin(work):
            keys["margin"] = _margin(work).key()
        return keys

    def hints(self, work: Work[Variant]) -> list[Hint]:
        time = work.variant.early_time
        number, voltage = min(_asked(work)[time].items())
        idea = _(
            "A part's reading under the imitating stress is itself the forecast of its voltage at "
            "that time. Compare it with the norm, in the same unit."
        )
        move = _(
            "The norm of 0.8 V is 800 mV. For %(time)s, part %(number)s reads %(voltage)s mV: "
            "tick it if that is 800 or less. Go through both lists in this way, since a part may "
            "pass for the earlier time and fail for the later."
        )
        words = {"time": TIME.show(time), "number": number, "voltage": voltage}
        hints = [Hint(idea, theory="verdict"), Hint(move % words)]
        if _has_margin(work):
            last = _(
                "For the margin, first turn Δ into millivolts, as below. Then subtract the part's "
                "forecast from the norm, keep the sign, and divide by $s$."
            )
            hints.append(Hint(last, [_margin(work).lines()[0].begun()]))
        return hints

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        return {"spread": Checkpoint(_margin(work).lines()[0])} if _has_margin(work) else {}

    def solution(self, work: Work[Variant]) -> list[Block]:
        rule = _("A part passes if its forecast $\\hat{U}$ does not exceed the norm of 800 mV.")
        if not work.variant.all_verdicts:
            numbers = ", ".join(map(str, _asked(work)[work.variant.early_time]))
            rule += " " + _("The parts judged by hand are %(numbers)s.") % {"numbers": numbers}
        verdicts: list[Block] = [Text(rule), *(_passed(*asked) for asked in _asked(work).items())]
        return [*verdicts, *_margin_solution(work)] if _has_margin(work) else verdicts

    def outcome(self, work: Work[Variant]) -> list[Block]:
        new = NewPartsRun().result(work)
        return [
            *self.solution(work),
            summary(final_control(work), new),
            *map(_verdicts, new.trials),
            forecast_against_truth("new-chart", _("The new parts: forecast and truth"), new),
        ]


class PassingField(ChoicesField):
    """Each box carries its part's reading, so that a phone need not scroll to a table."""

    def __init__(self, time: int, readings: Readings) -> None:
        label = _("Parts that will meet the norm at %(time)s") % {"time": TIME.show(time)}
        unit = str(MILLIVOLT.symbol)
        parts = {
            str(number): f"{number}: {voltage}\u00a0{unit}" for number, voltage in readings.items()
        }
        super().__init__(label, parts | {NO_PART: _("Not one part")})

    def show(self, value: Any) -> str:
        return ", ".join(str(self.choices[part]) if part == NO_PART else part for part in value)


def passing(readings: Readings) -> ChoicesKey:
    def parts(is_ticked: Callable[[int], bool]) -> list[str]:
        numbers = [str(n) for n, voltage in readings.items() if is_ticked(voltage)]
        return numbers or [NO_PART]

    mistakes = [Mistake(parts(lambda voltage: voltage > NORM), ImitationCause.FAILING_TICKED)]
    if NORM in readings.values():
        mistakes.append(
            Mistake(parts(lambda voltage: voltage < NORM), ImitationCause.NORM_EXCLUDED)
        )
    return ChoicesKey(parts(lambda voltage: voltage <= NORM), mistakes)


def _key(readings: Readings, other: Readings) -> ChoicesKey:
    """A norm in the wrong unit passes every part or none."""
    key = passing(readings)
    every = [*map(str, readings)]
    mistakes = list(key.mistakes)
    for parts, cause in (
        ([NO_PART], ImitationCause.NORM_IN_VOLTS),
        (every, ImitationCause.NORM_IN_VOLTS),
        (passing(other).values, ImitationCause.OTHER_TIME),
    ):
        if parts not in (key.values, *(mistake.value for mistake in mistakes)):
            mistakes.append(Mistake(parts, cause))
    return ChoicesKey(key.values, mistakes)


def _asked(work: Work[Variant]) -> dict[int, Readings]:
    """By time, the forecasts that the student judges."""
    new, variant = NewPartsRun().result(work), work.variant
    numbers = range(1, variant.new_size + 1) if variant.all_verdicts else _near_the_norm(new)
    return {trial.time: {n: trial.forecast[n - 1] for n in numbers} for trial in new.trials}


def _near_the_norm(new: Sample) -> list[int]:
    """The parts nearest to the norm, taken in turn from either side of it at either time."""
    places: list[tuple[int, int]] = []
    for trial in new.trials:
        parts = sorted(enumerate(trial.forecast, 1), key=lambda part: abs(part[1] - NORM))
        for side in ([n for n, u in parts if u <= NORM], [n for n, u in parts if u > NORM]):
            places += enumerate(side)
    return sorted([*dict.fromkeys(number for _place, number in sorted(places))][:_ASKED_PARTS])


def _has_margin(work: Work[Variant]) -> bool:
    return work.version > 1


def _margin_part(work: Work[Variant]) -> tuple[int, int]:
    """The number and the later forecast of the judged part nearest to the norm, but not on it."""
    _early, late = _asked(work).values()
    return min(late.items(), key=lambda part: (part[1] == NORM, abs(part[1] - NORM)))


def _margin(work: Work[Variant]) -> Margin:
    return Margin(_margin_part(work)[1], final_control(work).trials[-1].error_percent)


def _margin_words(work: Work[Variant]) -> dict[str, object]:
    return {"number": _margin_part(work)[0], "time": TIME.show(work.variant.forecast_times[-1])}


def _margin_task(work: Work[Variant]) -> list[Block]:
    words = _margin_words(work)
    text = _(
        "Then find how firm the verdict on part %(number)s at %(time)s is. Its margin $M$ says by "
        "how many mean errors $s$ the forecast $\\hat{U}$ lies below the norm $U_{\\max}$. A part "
        "that is rejected has a negative margin."
    )
    error = _("Mean error Δ of the control sample at %(time)s, in per cent") % words
    rows: list[list[Cell]] = [[error, shown_error(final_control(work).trials[-1])]]
    return [
        Text(text % words),
        Formula(r"s = \frac{U_{\max} \Delta}{100}, \quad M = \frac{U_{\max} - \hat{U}}{s}"),
        Table("margin-data", _("The forecast's accuracy"), [_("Quantity"), _("Value")], rows),
    ]


def _margin_solution(work: Work[Variant]) -> list[Block]:
    spread, margin = _margin(work).lines()
    lead = _("The margin is found for part %(number)s at %(time)s.") % _margin_words(work)
    reading = (
        _("The forecast is within one mean error of the norm, so this verdict may well be wrong.")
        if abs(float(margin)) < 1
        else _("The forecast is a mean error or more off the norm, so the verdict is likely right.")
    )
    return [Text(lead), spread, replace(margin, answers=(Verdicts.id, "margin")), Text(reading)]


def _passed(time: int, readings: Readings) -> Text:
    numbers = passing(readings).values
    text = (
        _("For %(time)s, no part passes.")
        if NO_PART in numbers
        else _("For %(time)s, the parts with these numbers pass: %(numbers)s.")
    )
    return Text(text % {"time": TIME.show(time), "numbers": ", ".join(numbers)})


def _readings(work: Work[Variant]) -> Table:
    """The forecasts alone: the true values wait for the verdicts."""
    early, late = (asked := _asked(work)).values()
    rows = [[Number(n), Number(early[n]), Number(late[n])] for n in early]
    columns = [_("No."), *map(TIME.show, asked)]
    caption = _("The new parts' forecasts as a table, mV")
    return Table("readings", caption, columns, rows, reference=True, sortable=True)


def _verdicts(trial: Trial) -> Table:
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
    columns = [_("No."), "Û", "U", "δ, %", pgettext("imitation", "Verdict")]
    caption %= {"time": TIME.show(trial.time)}
    return Table(f"verdicts-{trial.time}", caption, columns, rows, sortable=True)


def _verdict(forecast: int, true: int) -> str:
    if forecast <= NORM:
        return pgettext("part", "passed") if true <= NORM else pgettext("part", "passed wrongly")
    return pgettext("part", "rejected") if true > NORM else pgettext("part", "rejected wrongly")
