"""The Monte Carlo run, and its histogram."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import tolerance
from engine.sampling import Progress
from labs.kit import (
    AnyAnswer,
    Axis,
    Block,
    Cell,
    Chart,
    Field,
    Formula,
    Key,
    Number,
    RunSizeField,
    RunStep,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.bench import BenchField, Setting, State
from labs.kit.charts import around, upright
from labs.tolerance.shared import model
from labs.tolerance.shared.trials import BINS, Trials
from labs.tolerance.steps.design import final_design
from labs.tolerance.variant import Variant

_FARTHEST_LIMIT = 6
"""A limit more σ than this from the mean is left off the chart, or the bell would be a spike."""


class MonteCarlo(RunStep[Variant, Trials]):
    id = "trials"
    title = gettext_lazy("Trials")
    result_type = Trials

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Now check the design by the Monte Carlo method. A trial is one circuit built at "
            "random: the platform draws every parameter around its shifted value, and finds the "
            "output by the whole formula. Choose how many trials to make."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"runs": RunSizeField(_("Number of trials"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"runs": AnyAnswer("10000")}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Trials:
        brief, runs = work.variant.brief, int(work.answers[self.id]["runs"])
        parameters = model.parameters_of(brief, final_design(work))
        outputs = tolerance.sample(
            brief.circuit.expression, parameters, runs=runs, seed=seed, progress=progress
        )
        return Trials.of(outputs, brief.limits)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found = self.result(work)
        rows: list[list[Cell]] = [
            [_("Number of trials"), Number(found.runs)],
            [_("Outside the limits"), Number(found.outside)],
            [_("Mean output"), Number(found.mean, 4)],
            [_("Standard deviation"), Number(found.sd, 4)],
        ]
        return [Table("trials", _("The trials"), [_("Quantity"), _("Value")], rows)]


class Histogram(Step[Variant]):
    id = "histogram"
    title = gettext_lazy("The histogram")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The outputs are sorted into equal intervals, called bins. Try several numbers of "
            "bins, and go on with one that shows the shape well. Pearson's $\\chi^2$ measures how "
            "far the observed counts $O_j$ are from the counts $E_j$ that the normal law expects. "
            "For it, thin bins are merged until each expects five trials."
        )
        return [Text(text), Formula(r"\chi^2 = \sum_j \frac{(O_j - E_j)^2}{E_j}")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"changes": self._bench(work)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"changes": AnyAnswer("bins = 20")}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        bins, found = self.bins(work), MonteCarlo().result(work)
        picture = _picture(found, bins, work.variant.brief.limits)
        return [*picture, statistics_table(found, bins)] if work.version == 1 else picture

    def bins(self, work: Work[Variant]) -> int:
        return int(self._bench(work).state(work.answers[self.id]["changes"])["bins"])

    def _bench(self, work: Work[Variant]) -> BenchField:
        def view(state: State) -> tuple[str, list[Block]]:
            bins, found = int(state["bins"]), MonteCarlo().result(work)
            pearson = found.pearson(bins)
            if work.version == 1:
                summary = f"χ² = {Number(pearson.statistic, 4)}"
            else:
                summary = _("Bins after merging") + f": {len(pearson.observed)}"
            return summary, _picture(found, bins, work.variant.brief.limits)

        setting = Setting(
            _("Number of bins"), _("Number of bins"), {str(n): str(n) for n in BINS}, "20"
        )
        return BenchField(_("The histogram"), {"bins": setting}, view)


def _picture(found: Trials, bins: int, limits: tuple[float, float]) -> list[Block]:
    """The histogram with the limits that are near it, and a word on each that is not."""
    series, notes = found.series(bins), []
    top = 1.05 * max(height for one in series for height in one.y)
    names = (_("Lower limit, K₁"), _("Upper limit, K₂"))
    far = _(
        "The limit $K_%(number)s = %(limit)s$ is off the chart, $%(distance)s\\sigma$ from the "
        "mean."
    )
    for number, (name, limit) in enumerate(zip(names, limits, strict=True), 1):
        if (distance := abs(limit - found.mean) / found.sd) <= _FARTHEST_LIMIT:
            series.append(upright(name, limit, (0, top), tone=1 + number))
        else:
            figures = {"limit": Number(limit, 8).tex, "distance": Number(distance, 2).tex}
            notes.append(far % {"number": number, **figures})
    chart = Chart(
        "histogram",
        _("The output's histogram and the normal law fitted to it"),
        _("A bell-shaped histogram of the simulated output, with a smooth curve over it."),
        Axis("K", limits=around(x for one in series for x in one.x)),
        Axis(_("Trials in a bin")),
        series,
    )
    return [chart, Text(" ".join(notes))] if notes else [chart]


def statistics_table(found: Trials, bins: int) -> Table:
    """For version 1, which gave the student both measures ready."""
    pearson = found.pearson(bins)
    rows: list[list[Cell]] = [
        [_("Number of bins"), Number(bins)],
        [_("Bins after merging"), Number(len(pearson.observed))],
        [_("Pearson's χ²"), Number(pearson.statistic, 4)],
        [_("Kolmogorov's √N·D"), Number(found.kolmogorov().statistic, 4)],
    ]
    return Table("statistics", _("Measures of disagreement"), [_("Quantity"), _("Value")], rows)
