"""The workload, the spares, the counter's faults, and the order of all the steps."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.counter_faults import Simulated, simulate
from engine.sampling import Progress
from labs.drift import charts, content, drawings, solutions, upkeep_keys
from labs.drift.chain_steps import DriftPaths, Interval, TotalDrift, Zeroing
from labs.drift.variant import Variant
from labs.kit import (
    AnyAnswer,
    Block,
    Conclusions,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    RunSizeField,
    RunStep,
    Step,
    Text,
    Work,
    probability,
)
from labs.kit.units import COUNT, HOUR, PER_HOUR, PERCENT, PROBABILITY


class MixedWorkload(Step[Variant]):
    id = "workload"
    title = gettext_lazy("The failure rate under a mixed workload")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        load = work.variant.workload
        return [drawings.rig(), content.units_table(load), content.jobs_table(load)]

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
        return {**upkeep_keys.workload(work.variant.workload)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        load = work.variant.workload
        text = _("Counting all five units as always at work would give only %(time)s h.")
        return [*solutions.workload(load), Text(text % {"time": Number(1 / sum(load.rates), 4)})]


class Spares(Step[Variant]):
    id = "spares"
    title = gettext_lazy("The spares needed")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.stock_table(work.variant.stock)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Each repair takes one spare, and a failure that finds none is final. Repairs are "
            "short, so the number of failures is nearly Poisson, with mean $a$. Find $a$. Then add "
            "terms to the sum until the availability $K_n$ reaches the required level, and give "
            "$n$ and $K_n$. Each term is the one before it times $a / j$."
        )
        return [
            Text(text),
            Formula(r"K = \frac{\mu}{\lambda + \mu}, \quad a = K \lambda t"),
            Formula(r"K_n = K e^{-a} \sum_{j=0}^{n} \frac{a^j}{j!}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "failures": NumberField(_("Mean number of failures a")),
            "spares": NumberField(_("Least number of spares n"), COUNT),
            "availability": NumberField(_("Availability with these spares"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**upkeep_keys.spares(work.variant.stock)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        own = work.variant.stock
        return [*solutions.spares(own), content.availability_table(own), charts.availability(own)]


class CounterFault(Step[Variant]):
    id = "counter-fault"
    title = gettext_lazy("The error caused by a counter's transient fault")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        approach = work.variant.approach
        return [content.segments_table(approach), content.counter_table(approach)]

    def task(self, work: Work[Variant]) -> list[Block]:
        rig = _(
            "Pulses drive a pointer to a mark, more slowly on each segment, and a counter says "
            "when to switch. Meeting the mark on segment $i$ gives the dynamic error $\\delta_i$. "
            "One transient fault has occurred: in bit $b$, it delays all later switches by $2^b$ "
            "pulses.\n\n"
            "For each segment but the last, find the pulses $R_i$ left after it, the least whole "
            "$b_i$ with $2^{b_i} \\ge R_i$, and the share $C_i$ of all pulses that have passed by "
            "its end. The mark is met on this segment or earlier with probability"
        )
        mean = _(
            "Take $F_0 = 0$, and $F = 1$ for the last segment. Find the probability $P_i$ of "
            "arriving on each segment, and the mean error $\\delta$."
        )
        return [
            Text(rig),
            Formula(r"F_i = C_i \frac{2^{-b_i} - 2^{-n}}{1 - 2^{-n}}"),
            Text(mean),
            Formula(r"P_i = F_i - F_{i-1}, \quad \delta = \sum_i P_i \delta_i"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "first_segment": NumberField(_("Probability of arriving on segment 1"), PROBABILITY),
            "last_segment": NumberField(
                _("Probability of arriving on the last segment"), PROBABILITY
            ),
            "mean_error": NumberField(_("Mean error after a fault δ"), PERCENT),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**upkeep_keys.counter(work.variant.approach)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        own = work.variant.approach
        return [content.switches_table(own), *solutions.counter(own), charts.late_switches(own)]


class Faults(RunStep[Variant, Simulated]):
    id = "faults"
    title = gettext_lazy("Simulate the counter's faults")
    result_type = Simulated

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "For each fault the platform draws a pulse and a bit, delays the later switches, and "
            "notes the segment on which the pointer meets the mark."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"faults": RunSizeField(_("Faults to simulate"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"faults": AnyAnswer("10000")}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Simulated:
        faults = int(work.answers[self.id]["faults"])
        return simulate(work.variant.approach, faults=faults, seed=seed, progress=progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        approach, found = work.variant.approach, self.result(work)
        text = _(
            "In 95 runs out of 100 of this size, the simulated mean error is within ±%(margin)s of "
            "the calculated one. A fault multiplies the mean error by %(ratio)s."
        )
        margin, ratio = 1.96 * found.standard_error, approach.mean_error / approach.errors[-1]
        return [
            content.arrivals_table(approach, found),
            Text(text % {"margin": Number(margin, 2), "ratio": Number(ratio, 3)}),
        ]


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Which interval would you assign, and what must you know to choose the longer one? Does "
        "zeroing make the proposed interval acceptable? What limits the gain from more spares? "
        "How would you make the rig less sensitive to the counter's faults?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        variant, own = work.variant, work.variant.instrument
        results = {
            _("Proposed verification interval t, h"): Number(own.time),
            _("Interval by Chebyshev's bound, h"): Number(own.intervals[0], 4),
            _("Interval by the normal law, h"): Number(own.intervals[1], 4),
            _("Allowed probability of a metrological failure α"): Number(own.risk),
            _("Q at t, without zeroing"): probability(own.free_error.normal_risk(own.limit)),
            _("Q at t, with zeroing"): probability(own.zeroed_error.normal_risk(own.limit)),
            _("The rig's mean time between failures, h"): Number(1 / variant.workload.rate, 4),
            _("Least number of spares n"): Number(variant.stock.spares),
            _("Dynamic error with no fault, %"): Number(variant.approach.errors[-1]),
            _("Mean error after a fault, %"): Number(variant.approach.mean_error, 4),
        }
        return [content.values_table("summary", _("The results together"), results)]


STEPS: tuple[Step[Variant], ...] = (
    TotalDrift(),
    Interval(),
    Zeroing(),
    DriftPaths(),
    MixedWorkload(),
    Spares(),
    CounterFault(),
    Faults(),
    Summary(),
)
