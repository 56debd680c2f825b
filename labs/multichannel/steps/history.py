"""One logged history of the system, worked through by hand."""

from dataclasses import dataclass, replace
from itertools import pairwise

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Table,
    Text,
    Work,
)
from labs.kit.expressions import total
from labs.kit.units import HOUR, PER_HOUR, PROBABILITY, Unit
from labs.multichannel.causes import MultichannelCause
from labs.multichannel.shared.system import SystemStep, channels, time_of_work, timeline
from labs.multichannel.variant import Variant


@dataclass(frozen=True)
class Spell:
    """A stretch of the variant's history between two events."""

    start: float
    length: float
    output: float


class OneHistory(SystemStep):
    id = "history"
    title = gettext_lazy("Working through one history")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "At $t = 0$ everything works. A channel is lost while its A or its B is down. With "
            "$j \\le m$ channels lost, the output is $K = 1 - j/n$. With more, or with a unit C "
            "down, the system has failed and $K = 0$.\n\n"
            "From the log, count the system's failures "
            "$r$, the unrepairable one too. Find their frequency $\\omega$, the availability, "
            "which is the share of the whole time $T$ with $K > 0$, and the mean output. In the "
            "formula, $\\Delta t_i$ is the length of the spell in which the output is $K_i$."
        )
        return [
            Text(text),
            _log_table(work.variant),
            Formula(
                r"\omega = \frac{r}{T}, \quad \overline{K} = \frac{1}{T} \sum_i K_i\, \Delta t_i"
            ),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "frequency": NumberField(_("Failure frequency in this history"), PER_HOUR),
            "availability": NumberField(_("Availability in this history"), PROBABILITY),
            "output": NumberField(_("Mean output in this history"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {
            "frequency": _frequency_key(work.variant),
            "availability": _availability_key(work.variant),
            "output": _output_key(work.variant),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Nothing changes between two lines of the log. Cut the time from 0 to $T$ into spells "
            "at these moments, and write down each spell's length and output. The system fails "
            "each time its output drops to 0."
        )
        move = _(
            "Your first spell lasts from 0 to %(first)s h, with $K = 1$. Go on down the log, "
            "counting the lost channels: with one lost, the output is as below. The last spell "
            "lasts from %(last)s h to $T$."
        )
        care = _(
            "Look closely at the failure of %(part)s. Add its channel to those whose parts A had "
            "failed before it, and compare the sum with $m = %(limit)s$."
        )
        variant = work.variant
        times = {"first": Number(variant.log[0].time), "last": Number(variant.log[-1].time)}
        part = next(event.element for event in variant.log if event.element[0] == "B")
        return [
            Hint(idea, theory="history"),
            Hint(move % times, [_output_with_one_lost(variant).begun()]),
            Hint(care % {"part": part, "limit": variant.system.tolerated}),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant, every = work.variant, _spells(work.variant)
        (outage,) = (s for s, c in zip(every, variant.history, strict=True) if c.state.units_down)
        repair = _("the time for which the unit C is down")
        end = _("the time from the unrepairable failure to the end")
        lost_share = {MultichannelCause.LOST_SHARE: 1 / variant.system.channels}
        return {
            "output": Checkpoint(_output_with_one_lost(variant), lost_share),
            "unit_down": Checkpoint(Quantity(r"\Delta t_C", repair, _length(outage), HOUR)),
            "end": Checkpoint(Quantity(r"\Delta t_A", end, _length(every[-1]), HOUR)),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant, whole = work.variant, time_of_work(work.variant)
        times = failure_times(variant)
        failures = _("The output drops to 0, and so the system fails, at these times: %(times)s h.")
        count = Quantity("r", _("the number of the system's failures"), len(times))
        uptime, delivered = _uptime(variant), _delivered(variant)
        index = pgettext("subscript of availability", "a")

        def share(symbol: str, meaning: str, time: Calculation, field: str) -> Calculation:
            return Calculation(symbol, meaning, time / whole, PROBABILITY, answers=(self.id, field))

        return [
            timeline(variant, variant.history, "logged", _("The logged history in time")),
            _output_with_one_lost(variant),
            _spells_table(variant),
            Text(failures % {"times": "; ".join(str(Number(time)) for time in times)}),
            Calculation(
                r"\omega",
                _("the failure frequency"),
                count / whole,
                PER_HOUR,
                answers=(self.id, "frequency"),
            ),
            uptime,
            share(rf"K_{{\text{{{index}}}}}", _("the availability"), uptime, "availability"),
            delivered,
            share(r"\overline{K}", _("the mean output"), delivered, "output"),
        ]


def _spells(variant: Variant) -> list[Spell]:
    history = variant.history
    ends = [*(change.time for change in history[1:]), variant.duration]
    return [
        Spell(change.time, end - change.time, float(variant.system.output(*change.state)))
        for change, end in zip(history, ends, strict=True)
    ]


def failure_times(variant: Variant) -> list[float]:
    pairs = pairwise(_spells(variant))
    return [after.start for before, after in pairs if before.output > 0 == after.output]


def _length(spell: Spell) -> Number:
    return Number(spell.length, decimals=1)


def _output_with_one_lost(variant: Variant) -> Calculation:
    meaning = _("the output with one channel lost")
    return Calculation("K", meaning, 1 - 1 / channels(variant), PROBABILITY)


def _uptime(variant: Variant) -> Calculation:
    outages = (Quantity("d", "", _length(spell)) for spell in _spells(variant) if not spell.output)
    return Calculation(
        "T_1",
        _("the time for which the system works"),
        time_of_work(variant) - total(outages),
        HOUR,
        formula=r"T - \sum_{K_i = 0} \Delta t_i",
        where={r"\Delta t_i": _("the length of spell $i$"), "K_i": _("the output in that spell")},
    )


def _delivered(variant: Variant) -> Calculation:
    products = (
        Quantity("K", "", spell.output) * Quantity("d", "", _length(spell))
        for spell in _spells(variant)
        if spell.output
    )
    return Calculation(
        "S",
        _("the time that the same work would take at full output"),
        total(products),
        HOUR,
        digits=5,
        formula=r"\sum_i K_i\, \Delta t_i",
        where={r"\Delta t_i": _("the length of spell $i$"), "K_i": _("the output in that spell")},
    )


def _frequency_key(variant: Variant) -> NumberKey:
    count, duration = len(failure_times(variant)), variant.duration
    of_elements = sum(not event.repaired for event in variant.log)
    mistakes = {
        MultichannelCause.ELEMENT_FAILURES: of_elements / duration,
        MultichannelCause.OUTAGES_IGNORED: 1 / duration,
        MultichannelCause.B_MISJUDGED: (3 if count == 2 else 2) / duration,
        MultichannelCause.NOT_DIVIDED: count,
        MultichannelCause.SHORT_MISSION: count / variant.log[-1].time,
        MultichannelCause.MEAN_TIME_FOR_RATE: duration / count,
    }
    by_uptime = count / float(_uptime(variant))
    return _with_short_mission(
        NumberKey.of(count / duration, PER_HOUR, mistakes), by_uptime, PER_HOUR
    )


def _availability_key(variant: Variant) -> NumberKey:
    every, duration, last_event = _spells(variant), variant.duration, variant.log[-1].time
    uptime = sum(spell.length for spell in every if spell.output)
    (of_b,) = (s for s, c in zip(every, variant.history, strict=True) if c.state.repairing)
    misjudged = uptime - of_b.length if of_b.output else uptime + of_b.length
    mistakes = {
        MultichannelCause.OUTAGES_IGNORED: last_event / duration,
        MultichannelCause.SHORT_MISSION: uptime / last_event,
        MultichannelCause.B_MISJUDGED: misjudged / duration,
        MultichannelCause.END_IGNORED: (uptime + every[-1].length) / duration,
    }
    return NumberKey.of(uptime / duration, PROBABILITY, mistakes)


def _output_key(variant: Variant) -> NumberKey:
    system, every, duration = variant.system, _spells(variant), variant.duration
    area = sum(spell.length * spell.output for spell in every)
    after_end = every[-1].length * (1 - (system.tolerated + 1) / system.channels)
    mistakes = {
        MultichannelCause.FULL_OUTPUT: float(_availability_key(variant).value),
        MultichannelCause.SHORT_MISSION: area / variant.log[-1].time,
        MultichannelCause.END_IGNORED: (area + after_end) / duration,
        MultichannelCause.UNWEIGHTED: sum(spell.output for spell in every) / len(every),
    }
    key = NumberKey.of(area / duration, PROBABILITY, mistakes)
    return _with_short_mission(key, area / float(_uptime(variant)), PROBABILITY)


def _with_short_mission(key: NumberKey, by_uptime: float, unit: Unit) -> NumberKey:
    """Dividing by the time for which the system works is one more way to cut T short."""
    slip = Mistake(by_uptime, MultichannelCause.SHORT_MISSION)
    return replace(key, mistakes=[*key.mistakes, slip]).without_coinciding(unit)


def _log_table(variant: Variant) -> Table:
    words = {False: pgettext("multichannel", "failure"), True: pgettext("multichannel", "repaired")}
    rows: list[list[Cell]] = [
        [Number(event.time, decimals=1), event.element, words[event.repaired]]
        for event in variant.log
    ]
    columns = [_("t, h"), _("Element"), pgettext("multichannel", "Event")]
    return Table("log", _("The log of one history"), columns, rows)


def _spells_table(variant: Variant) -> Table:
    rows = [
        [
            Number(spell.start, decimals=1),
            _length(spell),
            Number(spell.output, decimals=4),
            Number(spell.length * spell.output, decimals=2),
        ]
        for spell in _spells(variant)
    ]
    columns = [_("t, h"), _("Δt, h"), "K", _("K·Δt, h")]
    return Table("spells", _("The output from each event to the next"), columns, rows)


def is_fit(variant: Variant) -> bool:
    """Each repair in the log ends before the next failure."""
    return all(before.time < after.time for before, after in pairwise(variant.log))
