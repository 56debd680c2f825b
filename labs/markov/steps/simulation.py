"""The run: simulated trajectories beside the exact curves, and their charts."""

import math
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine import markov
from engine.sampling import Progress
from labs.kit import (
    AnyAnswer,
    Axis,
    Block,
    Cell,
    Chart,
    Field,
    Key,
    Number,
    RunSizeField,
    RunStep,
    Series,
    Table,
    Text,
    Work,
    probability,
)
from labs.kit.charts import level
from labs.markov.steps.availability import availability
from labs.markov.steps.first_failure import mean_time
from labs.markov.variant import DIGITS, Variant

_POINTS = 21
_SETTLING = 6
"""The availability is followed for this many of the longest mean repair time."""

_LIVES = 3
"""The reliability is followed for this many mean times to failure."""

_JUMPS_SHOWN = 40
_NORMAL_95 = 1.96


@dataclass(frozen=True)
class Curve:
    times: tuple[float, ...]
    exact: tuple[float, ...]
    simulated: tuple[float, ...]


@dataclass(frozen=True)
class Trajectories:
    """``history`` holds one trajectory's last jumps up to its first outage: (time, new state)."""

    runs: int
    availability: Curve
    reliability: Curve
    mean_time: float
    standard_error: float
    history: tuple[tuple[float, str], ...]


@dataclass(frozen=True)
class Observed(Trajectories):
    """With the shares that work at the variant's moment, and that have not failed by then."""

    working: float
    unfailed: float


class Simulate(RunStep[Variant, Trajectories]):
    """The run of version 1, which asked for no prediction."""

    id = "trajectories"
    until = 1
    title = gettext_lazy("Simulated trajectories")
    result_type = Trajectories

    def task(self, work: Work[Variant]) -> list[Block]:
        return [introduction()]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"runs": RunSizeField(_("Number of trajectories"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"runs": AnyAnswer("10000")}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Trajectories:
        return simulate(work.variant, int(work.answers[self.id]["runs"]), seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return findings(work.variant, self.result(work))


def introduction() -> Text:
    text = _(
        "Now test the calculation. The platform plays out many possible histories of the "
        "system, or trajectories, drawing each failure and repair at random. All of them "
        "start in state 1. The share that work at the time $t$ estimates the availability "
        "function $A(t)$, and the share that have not yet failed estimates the reliability "
        "$R(t)$."
    )
    return Text(text)


def findings(variant: Variant, found: Trajectories) -> list[Block]:
    return [
        history_chart(variant, found),
        availability_chart(found, float(availability(variant).value)),
        reliability_chart(found, float(mean_time(variant).value)),
        comparison_table(variant, found),
    ]


def simulate(variant: Variant, runs: int, seed: int, progress: Progress) -> Observed:
    chain = variant.chain
    longest_repair = max(1 / rate for (_, b), rate in chain.rates.items() if b == chain.start)
    early = np.linspace(0, _SETTLING * longest_repair, _POINTS).tolist()
    late = np.linspace(0, _LIVES * markov.mean_time_to_failure(chain), _POINTS).tolist()
    times = sorted({*early, *late, variant.moment})
    found = markov.simulate(chain, times, runs=runs, seed=seed, progress=progress)
    working = Curve(
        tuple(early),
        tuple(markov.availability_at(chain, time).up for time in early),
        tuple(1 - found.unavailability[times.index(time)] for time in early),
    )
    unfailed = Curve(
        tuple(late),
        tuple(markov.reliability_at(chain, time).up for time in late),
        tuple(found.reliability[times.index(time)] for time in late),
    )
    moment = times.index(variant.moment)
    return Observed(
        runs,
        working,
        unfailed,
        found.mean_time_to_failure,
        found.standard_error,
        found.history[-_JUMPS_SHOWN:],
        working=1 - found.unavailability[moment],
        unfailed=found.reliability[moment],
    )


def history_chart(variant: Variant, found: Trajectories) -> Chart:
    states = list(variant.system.states)
    times, levels = [t for t, _ in found.history], [states.index(s) for _, s in found.history]
    failed_at, failed = next(jump for jump in found.history if jump[1] in variant.failed)
    margin = (times[-1] - times[0]) / 20
    return Chart(
        "history",
        _("One trajectory on its way to the first failure"),
        _("The system jumps among its working states, and at last enters a failed one."),
        Axis(pgettext("markov", "Time t, h"), limits=(times[0], times[-1] + margin)),
        Axis(pgettext("markov", "State"), limits=(-0.3, len(states) - 0.7), names=states),
        [
            Series("", [*times, times[-1] + margin], [*levels, levels[-1]], "steps"),
            Series(
                _("First failure of the system"),
                [failed_at],
                [states.index(failed)],
                "points",
                tone=1,
            ),
        ],
    )


def availability_chart(found: Trajectories, stationary: float) -> Chart:
    curve = found.availability
    depth = 1 - min(*curve.simulated, stationary)
    limit = level(_("Stationary availability"), stationary, (0, curve.times[-1]))
    return Chart(
        "availability",
        _("The availability function A(t)"),
        _("The curve falls from 1 to the stationary level, with the simulated points about it."),
        Axis(pgettext("markov", "Time t, h")),
        Axis("A(t)", limits=(1 - 1.2 * depth, 1 + 0.05 * depth)),
        [*_exact_and_simulated(curve), limit],
    )


def reliability_chart(found: Trajectories, mean: float) -> Chart:
    curve = found.reliability
    exponential = [math.exp(-time / mean) for time in curve.times]
    return Chart(
        "reliability",
        _("The probability R(t) of no system failure"),
        _("The curve falls from 1 towards 0, close to an exponential and to the simulated points."),
        Axis(pgettext("markov", "Time t, h")),
        Axis("R(t)"),
        [*_exact_and_simulated(curve), Series("exp(−t/T₁)", curve.times, exponential, "dashed", 2)],
    )


def comparison_table(variant: Variant, found: Trajectories) -> Table:
    curve = found.availability
    exact, simulated = 1 - curve.exact[-1], 1 - curve.simulated[-1]
    scatter = (found.standard_error, math.sqrt(exact * (1 - exact) / found.runs))
    rows: list[list[Cell]] = [
        [_("Calculated"), Number(mean_time(variant).value, DIGITS), probability(exact)],
        [_("Simulated"), Number(found.mean_time, DIGITS), probability(simulated)],
        [_("Scatter, ±"), *(Number(_NORMAL_95 * error, 2) for error in scatter)],
    ]
    caption = _(
        "Calculation against %(runs)s trajectories. In 95 such runs out of 100, they differ by no "
        "more than the scatter"
    )
    late = _("1 − A(t) at %(time)s h") % {"time": Number(curve.times[-1], 3)}
    columns = [_("Result"), _("T₁, h"), late]
    return Table("comparison", caption % {"runs": Number(found.runs)}, columns, rows)


def _exact_and_simulated(curve: Curve) -> list[Series]:
    return [
        Series(_("Calculated"), curve.times, curve.exact),
        Series(_("Simulated"), curve.times, curve.simulated, "points", tone=1),
    ]
