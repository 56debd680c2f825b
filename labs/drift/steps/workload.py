"""The failure rate of a rig whose jobs use different units."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.upkeep import mixed_rate
from labs.drift.causes import DriftCause
from labs.drift.variant import JOBS, Variant, Workload
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Drawing,
    Field,
    Formula,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.diagrams import svg
from labs.kit.expressions import total
from labs.kit.units import HOUR, PER_HOUR

_JOB_SYMBOLS = ("V∼", "V=", "A∼", "A=")
_SIDE = 32

_TWINS = (JOBS[1], JOBS[0], JOBS[3], JOBS[2])
"""For each job, the units of the one that verifies the same instruments on the other current."""


class MixedWorkload(Step[Variant]):
    id = "workload"
    title = gettext_lazy("The failure rate under a mixed workload")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        load = work.variant.workload
        return [rig_drawing(), _units_table(load), _jobs_table(load)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A rig verifies four kinds of instruments, and a unit can fail only while it is in "
            "use. For each job $j$, add up the rates of its units to get $\\Lambda_j$. Then find "
            "the rig's failure rate and its mean time between failures."
        )
        return [Text(text), Formula(r"\lambda = \sum_j p_j \Lambda_j, \quad T = 1 / \lambda")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "failure_rate": NumberField(_("Failure rate of the rig λ"), PER_HOUR),
            "mean_time": NumberField(_("Mean time between failures T"), HOUR),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**_keys(work.variant.workload)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Follow the picture from the input to a job's output: the units on that way are in "
            "use, and any of them can stop the job. So their rates add. The rig's rate is the "
            "average over the jobs, weighed by their shares of the time."
        )
        move = _(
            "For example, the way to the output V= leads through units 1, 2 and 3. Do the same "
            "for the other three jobs. The table gives the rates in units of $10^{-4}$ per hour."
        )
        job = _job_rates(work.variant.workload)[1]
        return [Hint(idea, theory="workload"), Hint(move, [job.begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        rates, points = work.variant.workload.rates, {}
        lines = zip(JOBS, _job_rates(work.variant.workload), strict=True)
        for number, (job, line) in enumerate(lines, 1):
            mistakes = {
                DriftCause.COMMON_LEFT_OUT: float(line) - rates[0],
                DriftCause.BRANCH_LEFT_OUT: rates[job[0]] + rates[job[-1]],
                DriftCause.ALL_UNITS: sum(rates),
                DriftCause.OUTPUTS_SWAPPED: sum(rates[unit] for unit in _TWINS[number - 1]),
            }
            points[f"job_{number}"] = Checkpoint(line, mistakes)
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        load = work.variant.workload
        jobs = _job_rates(load)
        rate = Calculation(
            r"\lambda",
            _("the failure rate of the rig"),
            total(share * job for share, job in zip(load.shares, jobs, strict=True)),
            PER_HOUR,
            answers=(self.id, "failure_rate"),
            formula=r"\sum_j p_j \Lambda_j",
            where={"p_j": _("the share of the working time that job $j$ takes")},
        )
        meaning = _("the rig's mean time between failures")
        return [
            *jobs,
            rate,
            Calculation("T", meaning, 1 / rate, HOUR, answers=(self.id, "mean_time")),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        text = _("Counting all five units as always at work would give only %(time)s h.")
        time = Number(1 / sum(work.variant.workload.rates), 4)
        return [*self.solution(work), Text(text % {"time": time})]


def _job_rates(load: Workload) -> list[Calculation]:
    units = [
        Quantity(rf"\lambda_{n}", _("the failure rate of unit %(number)s") % {"number": n}, rate)
        for n, rate in enumerate(load.rates, 1)
    ]
    return [
        Calculation(
            rf"\Lambda_{number}",
            _("the failure rate during job %(number)s (%(output)s)")
            % {"number": number, "output": output},
            total(units[unit] for unit in job),
            PER_HOUR,
        )
        for number, (job, output) in enumerate(zip(JOBS, _JOB_SYMBOLS, strict=True), 1)
    ]


def _keys(load: Workload) -> dict[str, NumberKey]:
    ends = [(job[0], job[-1]) for job in JOBS]
    of_rate = {
        DriftCause.ALL_UNITS: sum(load.rates),
        DriftCause.EQUAL_SHARES: sum(load.job_rates) / len(JOBS),
        DriftCause.COMMON_LEFT_OUT: load.rate - load.rates[0],
        DriftCause.BRANCH_LEFT_OUT: mixed_rate(load.rates, ends, load.shares),
        DriftCause.SHARES_LEFT_OUT: sum(load.job_rates),
        # The picture has the ammeters' outputs in the opposite order to the table's.
        DriftCause.OUTPUTS_SWAPPED: mixed_rate(load.rates, [*JOBS[:2], *_TWINS[2:]], load.shares),
    }
    averaged = sum(share / rate for share, rate in zip(load.shares, load.job_rates, strict=True))
    of_time = {DriftCause.TIMES_AVERAGED: averaged} | {c: 1 / rate for c, rate in of_rate.items()}
    of_time[DriftCause.NOT_INVERTED] = load.rate
    return {
        "failure_rate": NumberKey.of(load.rate, PER_HOUR, of_rate),
        "mean_time": NumberKey.of(1 / load.rate, HOUR, of_time),
    }


def _units_table(load: Workload) -> Table:
    rows = [[Number(unit), Number(rate * 10_000)] for unit, rate in enumerate(load.rates, 1)]
    return Table("units", _("Failure rates of the units"), [_("Rig unit"), _("λᵢ, 10⁻⁴ 1/h")], rows)


def _jobs_table(load: Workload) -> Table:
    names = (_("AC voltmeters"), _("DC voltmeters"), _("AC ammeters"), _("DC ammeters"))
    rows: list[list[Cell]] = [
        [Number(number), f"{name}, {symbol}", Number(share)]
        for number, (name, symbol, share) in enumerate(
            zip(names, _JOB_SYMBOLS, load.shares, strict=True), 1
        )
    ]
    caption = _("The jobs, and their shares p of the working time")
    return Table("jobs", caption, ["j", _("Instruments verified"), "p"], rows)


def rig_drawing() -> Drawing:
    parts = [svg.line((0, 74), (16, 74)), _box(16, 74, 1), svg.line((48, 74), (68, 74))]
    for branch, (y, tap) in enumerate(((46, 8), (102, 140))):
        alternating, direct = _JOB_SYMBOLS[2 * branch : 2 * branch + 2]
        parts += [
            svg.line((68, 74), (68, y), (88, y)),
            _box(88, y, 2 + 2 * branch),
            svg.line((120, y), (160, y)),
            _box(160, y, 3 + 2 * branch),
            svg.line((192, y), (216, y)),
            svg.line((140, y), (140, tap), (216, tap)),
            svg.text(222, tap, alternating, "start"),
            svg.text(222, y, direct, "start"),
        ]
    return Drawing(
        "rig",
        _("The rig: a job uses the units on the way to its output"),
        _(
            "AC voltmeters use units 1 and 2, and DC voltmeters 1, 2 and 3. AC ammeters use units "
            "1 and 4, and DC ammeters 1, 4 and 5."
        ),
        svg.document(246, 148, "".join(parts)),
    )


def _box(left: float, middle: float, label: int) -> str:
    return svg.box(left + _SIDE / 2, middle, label, (_SIDE, _SIDE))
