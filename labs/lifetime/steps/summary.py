"""Both devices side by side, and the conclusions."""

from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import lifetime
from engine.laws import Law
from labs.kit import Axis, Block, Chart, Conclusions, Number, Series, Text, Words, Work
from labs.lifetime.shared.runs import hours
from labs.lifetime.steps.exponential import ExponentialRun
from labs.lifetime.steps.mixed_mean import MixedRun
from labs.lifetime.variant import Variant


class Summary(Conclusions[Variant]):
    title = gettext_lazy("Comparison and conclusions")

    def task(self, work: Work[Variant]) -> list[Block]:
        runs = (ExponentialRun(), MixedRun())
        devices = {
            str(run.device): (run.elements(work.variant), run.simulation(work)) for run in runs
        }
        text = _(
            "Here are both devices side by side. A 95-percent interval misses the exact value in "
            "about one run out of twenty."
        )
        tables = [block for run in runs for block in run.comparison_with_notes(work)]
        return [Text(text), *tables, error_against_runs(devices)]

    def questions(self, work: Work[Variant]) -> list[Words]:
        return [_on_batches(work.variant), _on_error(work), _on_early_failures(work)]


def _on_batches(variant: Variant) -> str:
    short, long = sorted(law.mean for law in variant.batches)
    text = _(
        "At %(time)s h the batch with a mean life of %(short)s h is more reliable than the one "
        "with %(long)s h. Why is that, and for what times of work would you take the other?"
    )
    return text % {"time": hours(variant.batch_time), "short": hours(short), "long": hours(long)}


def _on_error(work: Work[Variant]) -> str:
    found = ExponentialRun().simulation(work)
    text = _(
        "For the exponential device, the simulation with N = %(runs)s gave a mean life of "
        "%(simulated)s h, and the formula gives %(exact)s h. Where does a difference come from, "
        "and how do you tell that it is no mistake?"
    )
    return text % {
        "runs": Number(found.runs),
        "simulated": hours(found.mean_life.value),
        "exact": hours(lifetime.mean_life(work.variant.exponentials)),
    }


def _on_early_failures(work: Work[Variant]) -> str:
    found = MixedRun().simulation(work)
    text = _(
        "The device with three laws lasted %(mean)s h on average, yet %(share)s %% had failed by "
        "%(life)s h. Which element would you improve to put off those first failures, and why?"
    )
    return text % {
        "mean": hours(found.mean_life.value),
        "share": 100 - work.variant.gamma,
        "life": hours(found.gamma_life.value),
    }


def error_against_runs(devices: Mapping[str, tuple[Sequence[Law], lifetime.Simulation]]) -> Chart:
    series = []
    for tone, (name, (elements, found)) in enumerate(devices.items()):
        exact = lifetime.mean_life(elements)
        counts = [count for count, _mean in found.running_means]
        errors = [100 * abs(mean / exact - 1) for _count, mean in found.running_means]
        bounds = [100 * 1.96 * found.life_sd / exact / count**0.5 for count in counts]
        series += [
            Series(name, counts, errors, "points", tone),
            Series(_("Their 95-percent bound"), counts, bounds, "dashed" if tone else "line", tone),
        ]
    return Chart(
        "error",
        _("Error of the simulated mean life against the number of lives"),
        _("The errors scatter under a line that falls tenfold when N grows a hundredfold."),
        Axis("N", log=True),
        Axis(_("Error, %"), log=True),
        series,
    )
