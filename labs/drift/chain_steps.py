"""The steps on the drifting chain: its total drift, its interval, zeroing, and their simulation."""

from dataclasses import dataclass
from functools import partial

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.drift import Simulated, simulate
from engine.sampling import Progress, part_of
from labs.drift import chain_keys, charts, content, drawings, solutions
from labs.drift.variant import Variant
from labs.kit import (
    AnyAnswer,
    Block,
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
)
from labs.kit.printed import phi_table
from labs.kit.units import HOUR, PERCENT, PROBABILITY


class TotalDrift(Step[Variant]):
    id = "total-drift"
    title = gettext_lazy("The total drift of a measuring chain")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        own = work.variant.instrument
        return [drawings.chain(own), content.links_table(own), content.instrument_table(own)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A verification leaves the instrument's error at zero. From then on each link adds an "
            "error that grows at a constant rate. The rates differ from one instrument to the "
            "next, and are independent. Find the mean $M$ and the standard deviation $\\sigma$ of "
            "the chain's rate, and the upper bound $Y$ on its error at time $t$. The rates are per "
            "1000 h, so put $t$ in thousands of hours."
        )
        return [
            Text(text),
            Formula(r"M = \sum_i M_i, \quad \sigma^2 = \sum_i \sigma_i^2"),
            Formula(r"Y = t (M + k \sigma)"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "mean_rate": NumberField(_("Mean drift rate M, % per 1000 h")),
            "rate_deviation": NumberField(_("Its standard deviation σ, % per 1000 h")),
            "bound": NumberField(_("Upper bound on the error Y"), PERCENT),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**chain_keys.chain(work.variant.instrument)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*solutions.chain(work.variant.instrument), charts.fan(work.variant.instrument)]


class Interval(Step[Variant]):
    id = "interval"
    title = gettext_lazy("The verification interval")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        own = work.variant.instrument
        return [content.instrument_table(own), content.rate_table(own), phi_table()]

    def task(self, work: Work[Variant]) -> list[Block]:
        intervals = _(
            "At most a share $\\alpha$ of the instruments may be beyond $\\pm \\Delta$ when they "
            "come for verification. Find the longest interval, in hours, in two ways: $T_1$ by "
            "Chebyshev's bound, which holds for any law of the rate, and $T_2$ by the normal law. "
            "The error drifts upwards, so under the normal law neglect the lower limit."
        )
        risk = _(
            "Then find the probability $Q$ of a metrological failure at the proposed time $t$, by "
            "the normal law. Put $t$ in thousands of hours. For a negative $z$, use "
            "$1 - \\Phi(z) = \\Phi(-z)$."
        )
        return [
            Text(intervals),
            Formula(r"T_j = \frac{1000 \Delta}{M + k_j \sigma}"),
            Formula(r"1 / k_1^2 = \alpha, \quad \Phi(k_2) = 1 - \alpha"),
            Text(risk),
            Formula(r"z = \frac{\Delta - M t}{\sigma t}, \quad Q = 1 - \Phi(z)"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "chebyshev": NumberField(_("Interval by Chebyshev's bound T₁"), HOUR),
            "normal": NumberField(_("Interval by the normal law T₂"), HOUR),
            "risk": NumberField(_("Q at t, without zeroing"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**chain_keys.interval(work.variant.instrument)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*solutions.interval(work.variant.instrument), charts.risks(work.variant.instrument)]


class Zeroing(Step[Variant]):
    id = "zeroing"
    title = gettext_lazy("Regular zeroing")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        own = work.variant.instrument
        tables = (content.links_table, content.instrument_table, content.zeroing_table)
        return [*(table(own) for table in tables), phi_table()]

    def task(self, work: Work[Variant]) -> list[Block]:
        partly = _(
            "Every $\\tau$ hours the operator removes the drift of the zeroed links, and leaves a "
            "random setting error with mean zero. Take the worst moment: time $t$, just before the "
            "next zeroing. Each zeroed link has then drifted for $t_i = \\tau$, and each other "
            "link for $t_i = t$, both in thousands of hours. Find the error's mean $m$, its "
            "standard deviation $S$, and $Q$ by the normal law."
        )
        wholly = _(
            "Zeroing makes a second instrument as good as new, so its periods are independent. "
            "What is the least probability of no failure in one period that meets the requirement?"
        )
        return [
            Text(partly),
            Formula(r"m = \sum_i M_i t_i, \quad S^2 = \sum_i \sigma_i^2 t_i^2 + s^2"),
            Formula(r"z = \frac{\Delta - m}{S}, \quad Q = 1 - \Phi(z)"),
            Text(wholly),
            content.renewal_table(work.variant.renewal),
            Formula(r"P(t_2) = \left[ P(\tau_2) \right]^{t_2 / \tau_2}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "mean_error": NumberField(_("Mean error m"), PERCENT),
            "error_deviation": NumberField(_("Its standard deviation S"), PERCENT),
            "risk": NumberField(_("Q at t, with zeroing"), PROBABILITY),
            "period_reliability": NumberField(_("P(τ₂) of the second instrument"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        renewal = chain_keys.renewal(work.variant.renewal)
        return {**chain_keys.zeroing(work.variant.instrument), "period_reliability": renewal}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        return [*solutions.zeroing(variant.instrument), solutions.renewal(variant.renewal)]


@dataclass(frozen=True)
class Paths:
    free: Simulated
    zeroed: Simulated


class DriftPaths(RunStep[Variant, Paths]):
    id = "drift-paths"
    title = gettext_lazy("Simulate the drift")
    result_type = Paths

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform draws a normal rate for every link of every instrument, and follows the "
            "errors up to time $t$. It then follows the same instruments again, with zeroing."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"instruments": RunSizeField(_("Instruments to simulate"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"instruments": AnyAnswer("10000")}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Paths:
        own, size = work.variant.instrument, int(work.answers[self.id]["instruments"])
        follow = partial(simulate, own.hourly, own.limit, instruments=size, seed=seed)
        return Paths(
            follow([*own.intervals, *own.period_ends], progress=part_of(progress, 0, 2)),
            follow(own.period_ends, own.zeroing, progress=part_of(progress, 1, 2)),
        )

    def outcome(self, work: Work[Variant]) -> list[Block]:
        own, found = work.variant.instrument, self.result(work)
        text = _(
            "With zeroing, an error can cross the limit and come back. The share of instruments "
            "that were beyond it at some moment up to $t$ is %(share)s."
        )
        return [
            *charts.paths(own, found.free, found.zeroed),
            content.risks_table(own, found.free, found.zeroed),
            Text(text % {"share": Number(found.zeroed.crossed, decimals=4)}),
            charts.shares(own, found.free, found.zeroed),
        ]
