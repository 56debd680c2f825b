"""Both devices side by side, and the conclusions."""

from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import lifetime
from engine.laws import Law
from labs.kit import Axis, Block, Chart, Conclusions, Series, Text, Work
from labs.lifetime.steps.exponential import ExponentialRun
from labs.lifetime.steps.mixed_mean import MixedRun
from labs.lifetime.variant import Variant


class Summary(Conclusions[Variant]):
    title = gettext_lazy("Comparison and conclusions")
    prompt = gettext_lazy(
        "Why do the simulated values differ from the calculated ones, and how does N change "
        "that? How does the mean life depend on λ? Use the densities to explain why the batch "
        "with the shorter mean won."
    )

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
