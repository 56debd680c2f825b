"""Wald's test of one instrument (paper 19), its risks, and the conclusions."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import wald
from engine.sampling import Progress, part_of, substream
from engine.wald import Performance
from labs.kit import (
    Block,
    Cell,
    ChoiceField,
    Conclusions,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    Round,
    RunStep,
    Step,
    Table,
    Text,
    Work,
)
from labs.stability_test import charts, wald_content, wald_keys
from labs.stability_test.batch_steps import FullRun, alike_batch
from labs.stability_test.notation import DECISIONS, MICROVOLT_PER_HOUR
from labs.stability_test.variant import FULL_MONTHS, Variant

_RUNS = 20_000
_PLACES = tuple(eighth / 8 for eighth in range(-4, 13))
"""The simulated rates: 0 is the acceptable one, and 1 the rejectable one."""


class Bounds(Step[Variant]):
    id = "bounds"
    title = gettext_lazy("Find the bounds of the sequential test")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [wald_content.plan(work.variant.plan)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A single prototype, whose error drifts linearly, is to be tested by Wald's "
            "procedure. Reading $i$ is taken at the time $t_i$, which is $i$ intervals. Find the "
            "two bounds on the estimate of the rate that will hold after %(count)s readings."
        )
        return [Text(text % {"count": wald_keys.BOUNDS_COUNT}), *wald_content.BOUNDS]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "accept_below": NumberField(_("Acceptance bound v₋"), MICROVOLT_PER_HOUR),
            "reject_above": NumberField(_("Rejection bound v₊"), MICROVOLT_PER_HOUR),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return wald_keys.bounds(work.variant.plan)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        plan = work.variant.plan
        return [wald_content.bounds_in_figures(plan), wald_content.bounds(plan)]


class Reading(Round[Variant]):
    """Nothing here looks past its own reading, so the page cannot tell when the test will stop."""

    series = "reading"
    series_title = gettext_lazy("Wald's sequential test")
    hand = True

    def applies(self, work: Work[Variant]) -> bool:
        return self.number <= len(work.variant.stages)

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Add the new reading to the two sums, and find the estimate $v$ of the rate of drift. "
            "Accept the instrument if $v < v_-$, reject it if $v > v_+$, and otherwise continue."
        )
        return [
            Text(text),
            wald_content.new_reading(work.variant, self.number),
            Formula(r"v = \frac{\sum t_i (Y_i - a_0)}{\sum t_i^2}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "rate": NumberField(_("Estimate of the rate v"), MICROVOLT_PER_HOUR),
            "decision": ChoiceField(_("What to do after this reading"), DECISIONS),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return wald_keys.after_reading(work.variant, self.number)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        stages = work.variant.stages[: self.number]
        return [
            wald_content.journal(work.variant, self.number),
            Text(wald_content.verdict(stages[-1])),
            charts.sequential_test(work.variant.plan, stages),
        ]


@dataclass(frozen=True)
class Simulated:
    runs: int
    at_accept_rate: Performance
    at_reject_rate: Performance
    curve: tuple[Performance, ...]


class Risks(RunStep[Variant, Simulated]):
    id = "risks"
    title = gettext_lazy("Check the risks by simulation")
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
        text = _(
            "The simulated risks are below the stated ones, because the estimate usually jumps "
            "well past a bound. A test of fixed length with the stated risks needs this many "
            "readings: %(fixed)s. Wald's is longest between the two rates, at %(longest)s "
            "readings on average."
        ) % {
            "fixed": wald.fixed_length(plan),
            "longest": Number(max(point.mean_readings for point in found.curve), decimals=1),
        }
        return [
            wald_content.risks(plan, found.at_accept_rate, found.at_reject_rate, found.runs),
            Text(text),
            charts.operating_characteristic(plan, found.curve),
        ]


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "How much time did the short test save, and what had to be known first? Why was one "
        "batch not extrapolated? What did Wald's test decide, how far can that be trusted, and "
        "what did it save against a test of fixed length?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        rows: list[list[Cell]] = [
            [_("Full test, months"), Number(FULL_MONTHS)],
            [_("Short test, months"), Number(FullRun().result(work).short_months)],
            [
                _("Probability of no metrological failure P(T)"),
                Number(alike_batch(work).survival(variant.limit)),
            ],
            [_("Readings in your sequential test"), Number(len(variant.stages))],
            [_("Readings in a test of fixed length"), Number(wald.fixed_length(variant.plan))],
        ]
        return [Table("summary", _("The results together"), [_("Quantity"), _("Value")], rows)]
