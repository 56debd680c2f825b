"""The order of the lab, with its opening demonstration and its closing summary."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import Block, Conclusions, Number, Step, Text, Work
from labs.lifetime import charts, hand_steps, run_steps
from labs.lifetime.variant import Variant

_EXPONENTIAL_RUN, _MIXED_RUN = run_steps.ExponentialRun(), run_steps.MixedRun()


class Watch(Step[Variant]):
    id = "watch"
    title = gettext_lazy("Watch a batch fail")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A hundred like elements are switched on together, each with the failure rate "
            "$\\lambda = %(rate)s$ 1/h. Nobody can say when a given one will fail, yet the share "
            "that still works keeps close to $P(t) = e^{-\\lambda t}$."
        )
        rate = Number(work.variant.watched.rate).tex
        return [Text(text % {"rate": rate}), charts.watched_batch(work.variant)]


class Summary(Conclusions[Variant]):
    title = gettext_lazy("Comparison and conclusions")
    prompt = gettext_lazy(
        "Why do the simulated values differ from the calculated ones, and how does N change "
        "that? How does the mean life depend on λ? Use the densities to explain why the batch "
        "with the shorter mean won."
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        runs = (_EXPONENTIAL_RUN, _MIXED_RUN)
        devices = {
            str(run.device): (run.elements(work.variant), run.simulation(work)) for run in runs
        }
        text = _(
            "Here are both devices side by side. A 95-percent interval misses the exact value in "
            "about one run out of twenty."
        )
        tables = [run.comparison(work) for run in runs]
        return [Text(text), *tables, charts.error_against_runs(devices)]


STEPS: tuple[Step[Variant], ...] = (
    Watch(),
    run_steps.Rates(),
    hand_steps.Batches(),
    run_steps.BatchesRun(),
    hand_steps.ExponentialDevice(),
    _EXPONENTIAL_RUN,
    hand_steps.WeibullMean(),
    hand_steps.MixedReliability(),
    hand_steps.MixedMean(),
    _MIXED_RUN,
    Summary(),
)
