"""The true risks and lengths of Wald's test, by simulation."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from engine import wald
from engine.sampling import Progress, part_of, substream
from engine.wald import Performance, Plan
from labs.kit import Axis, Block, Cell, Chart, Number, RunStep, Series, Table, Text, Work
from labs.kit.charts import around, upright
from labs.stability_test.variant import (
    Variant,
)

_RUNS = 20_000
_PLACES = tuple(eighth / 8 for eighth in range(-4, 13))
"""The simulated rates: 0 is the acceptable one, and 1 the rejectable one."""


@dataclass(frozen=True)
class Simulated:
    runs: int
    at_accept_rate: Performance
    at_reject_rate: Performance
    curve: tuple[Performance, ...]


class Simulation(RunStep[Variant, Simulated]):
    """The run and its results. ``FixedLength`` puts a question before it."""

    result_type = Simulated

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "One test cannot show whether the plan keeps its risks. The platform applies your "
            "plan to %(runs)s simulated instruments at each of several true rates of drift, and "
            "counts the wrong decisions and the readings."
        )
        return [Text(text % {"runs": Number(_RUNS)})]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Simulated:
        plan = work.variant.plan
        found = {
            place: wald.simulate(
                plan,
                plan.accept_rate + place * plan.gap,
                runs=_RUNS,
                seed=substream(seed, index),
                progress=part_of(progress, index, len(_PLACES)),
            )
            for index, place in enumerate(_PLACES)
        }
        return Simulated(_RUNS, found[0], found[1], tuple(found.values()))

    def outcome(self, work: Work[Variant]) -> list[Block]:
        plan, found = work.variant.plan, self.result(work)
        overshoot = _(
            "The simulated risks are below the stated ones, because the estimate usually jumps "
            "well past a bound."
        )
        count = wald.fixed_length(plan)
        fixed = ngettext(
            "A test of fixed length needs %(count)s reading to keep the stated risks.",
            "A test of fixed length needs %(count)s readings to keep the stated risks.",
            count,
        ) % {"count": count}
        longest = _(
            "Wald's test lasts longest when the true rate lies between $v_0$ and $v_1$: it then "
            "takes up to %(mean)s readings on average."
        ) % {"mean": Number(max(point.mean_readings for point in found.curve), decimals=1)}
        return [
            _risks(plan, found.at_accept_rate, found.at_reject_rate, found.runs),
            Text(f"{overshoot} {fixed} {longest}"),
            _operating_characteristic(plan, found.curve),
        ]


class Risks(Simulation):
    """Version 1 has the run with no question."""

    id = "risks"
    title = gettext_lazy("Check the risks by simulation")
    until = 1


def _risks(plan: Plan, good: Performance, bad: Performance, runs: int) -> Table:
    rows: list[list[Cell]] = [
        [_("Stated risk"), Number(plan.alpha), Number(plan.beta)],
        [
            _("Share of wrong decisions"),
            *(Number(x, decimals=3) for x in (good.rejected, bad.accepted)),
        ],
        [_("Mean number of readings"), *(Number(p.mean_readings, decimals=1) for p in (good, bad))],
    ]
    caption = _("%(runs)s simulated tests at each true rate") % {"runs": Number(runs)}
    return Table("risks", caption, [_("Quantity"), "v₀", "v₁"], rows)


def _operating_characteristic(plan: Plan, points: Sequence[Performance]) -> Chart:
    rates, accepted = [point.rate for point in points], [point.accepted for point in points]
    stated = [plan.accept_rate, plan.reject_rate], [1 - plan.alpha, plan.beta]
    return Chart(
        "operating-characteristic",
        _("The operating characteristic of the test"),
        _("The faster an instrument drifts, the less often it is accepted."),
        Axis(_("True rate, µV/h"), limits=around(rates)),
        Axis(_("Share of instruments accepted"), limits=(0, 1.02)),
        [
            Series(_("Simulated tests"), rates, accepted),
            Series(_("Stated 1 − α and β"), *stated, "points", 1),
            *(upright("", rate, (0, 1)) for rate in stated[0]),
        ],
    )
