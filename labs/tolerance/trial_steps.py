"""Monte Carlo, the tests of fit, and the comparison."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from scipy import special

from engine import goodness, tolerance
from engine.sampling import Progress
from labs.kit import (
    AnyAnswer,
    Block,
    Cell,
    ChoiceField,
    ChoiceKey,
    Conclusions,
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
    probability,
)
from labs.kit.bench import BenchField, Setting, State
from labs.tolerance import model
from labs.tolerance.design_steps import Gain, Probabilities, Spread, final_design
from labs.tolerance.trials import BINS, Trials
from labs.tolerance.variant import Variant

_LEVEL = 0.05


class MonteCarlo(RunStep[Variant, Trials]):
    id = "trials"
    title = gettext_lazy("Trials")
    result_type = Trials

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "In each trial the platform draws every parameter of your design around its shifted "
            "value, and finds the output by the whole formula, with no linearising."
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
            [_("Outside the limits"), Number(found.runs - found.inside)],
            [_("Mean output"), Number(found.mean, 4)],
            [_("Standard deviation"), Number(found.sd, 4)],
        ]
        return [Table("trials", _("The trials"), [_("Quantity"), _("Value")], rows)]


class Histogram(Step[Variant]):
    id = "histogram"
    title = gettext_lazy("The histogram")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Try several numbers of bins, and go on with one that shows the shape well. For "
            "Pearson's $\\chi^2$, thin bins are merged until each expects five trials. $O$ and $E$ "
            "are a bin's observed and expected counts."
        )
        return [Text(text), Formula(r"\chi^2 = \sum_j \frac{(O_j - E_j)^2}{E_j}")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"changes": self._bench(work)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"changes": AnyAnswer("bins = 20")}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        bins, found = self.bins(work), MonteCarlo().result(work)
        return [found.chart(bins, work.variant.brief.limits), _statistics(found, bins)]

    def bins(self, work: Work[Variant]) -> int:
        return int(self._bench(work).state(work.answers[self.id]["changes"])["bins"])

    def _bench(self, work: Work[Variant]) -> BenchField:
        def view(state: State) -> tuple[str, list[Block]]:
            bins, found = int(state["bins"]), MonteCarlo().result(work)
            summary = f"χ² = {Number(found.pearson(bins).statistic, 4)}"
            return summary, [found.chart(bins, work.variant.brief.limits)]

        setting = Setting(_("Bins"), _("Number"), {str(n): str(n) for n in BINS}, "20")
        return BenchField(_("The histogram"), {"bins": setting}, view)


def _statistics(found: Trials, bins: int) -> Table:
    pearson = found.pearson(bins)
    rows: list[list[Cell]] = [
        [_("Bins"), Number(bins)],
        [_("Bins after merging"), Number(len(pearson.observed))],
        [_("Pearson's χ²"), Number(pearson.statistic, 4)],
        [_("Kolmogorov's √N·D"), Number(found.kolmogorov().statistic, 4)],
    ]
    return Table("statistics", _("Measures of disagreement"), [_("Quantity"), _("Value")], rows)


def _chi_square_critical(freedom: int) -> Number:
    return Number(float(special.chdtri(freedom, _LEVEL)), 4)


class Decision(Step[Variant]):
    id = "decision"
    title = gettext_lazy("Is the output normal?")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [_statistics(MonteCarlo().result(work), Histogram().bins(work))]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A test rejects the normal law if its measure exceeds the critical value. Pearson's "
            "degrees of freedom are the bins after merging, less one, less the two fitted "
            "parameters. Kolmogorov's textbook value supposes a law known in advance, and the "
            "corrected one allows for the fitting."
        )
        merged = len(MonteCarlo().result(work).pearson(Histogram().bins(work)).observed)
        name = _("χ², degrees of freedom: %(count)s")
        rows: list[list[Cell]] = [
            [name % {"count": freedom}, _chi_square_critical(freedom)]
            for freedom in range(max(merged - 4, 1), merged + 1)
        ]
        _pearson, *others = self._tests(work).values()
        rows += [[label, critical] for label, _seen, critical, _p in others]
        caption = _("Critical values at the 5 % level")
        return [Text(text), Table("critical", caption, [_("Test"), _("Value")], rows)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            name: ChoiceField(test[0], _decisions()) for name, test in self._tests(work).items()
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {
            name: ChoiceKey(
                _decide(seen, critical), ["reject"] * (seen.rounded == critical.rounded)
            )
            for name, (_label, seen, critical, _p) in self._tests(work).items()
        }

    def outcome(self, work: Work[Variant]) -> list[Block]:
        rows: list[list[Cell]] = [
            [label, seen, critical, Number(p_value, 2), _decisions()[_decide(seen, critical)]]
            for label, seen, critical, p_value in self._tests(work).values()
        ]
        columns = [_("Test"), _("Measure"), _("Critical value"), "p", _("The normal law")]
        return [Table("tests", _("The tests of fit"), columns, rows)]

    def _tests(self, work: Work[Variant]) -> dict[str, tuple[str, Number, Number, float]]:
        """By field: the test's name, its measure, the critical value and the p-value."""
        found = MonteCarlo().result(work)
        pearson, kolmogorov = found.pearson(Histogram().bins(work)), found.kolmogorov()
        distance = Number(kolmogorov.statistic, 4)
        corrected = goodness.corrected_critical(_LEVEL, sum(found.counts))
        return {
            "pearson": (
                _("Pearson"),
                Number(pearson.statistic, 4),
                _chi_square_critical(pearson.degrees_of_freedom),
                pearson.p_value,
            ),
            "kolmogorov": (
                _("Kolmogorov, textbook"),
                distance,
                Number(float(special.kolmogi(_LEVEL)), 4),
                kolmogorov.p_value,
            ),
            "corrected": (
                _("Kolmogorov, corrected"),
                distance,
                Number(corrected, 3),
                kolmogorov.corrected_p_value,
            ),
        }


def _decisions() -> dict[str, str]:
    return {"accept": _("Accept"), "reject": _("Reject")}


def _decide(seen: Number, critical: Number) -> str:
    """By the figures as the page shows them."""
    return "reject" if seen.rounded > critical.rounded else "accept"


class Summary(Conclusions[Variant]):
    title = gettext_lazy("Comparison and conclusions")
    prompt = gettext_lazy(
        "Which changes did most, and why? Do the moments and Monte Carlo agree? Which kind of "
        "failure now prevails? What do the tests of fit say of the method of moments?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        brief, found = work.variant.brief, MonteCarlo().result(work)
        first, last = (model.analyse(brief, design) for design in (brief.start, final_design(work)))
        labels = (_("Mean output"), "σ", "P₁", "P₂", "P")
        columns = [
            self._by_hand(work),
            *(
                _column(a.moments.mean, a.moments.sd, a.moments.probability, a)
                for a in (first, last)
            ),
            _column(found.mean, found.sd, found.inside / found.runs, last),
        ]
        heads = [
            _("Quantity"),
            _("First design, by hand"),
            _("The same with drift"),
            _("Last design, moments"),
            _("Last design, Monte Carlo"),
        ]
        rows = list(zip(labels, *columns, strict=True))
        caption = _("The output, and the probabilities of no gradual, no sudden and no failure")
        return [Table("comparison", caption, heads, rows)]

    def _by_hand(self, work: Work[Variant]) -> list[Cell]:
        places = [(Gain.id, "gain"), (Spread.id, "sd")]
        places += [(Probabilities.id, name) for name in ("gradual", "sudden", "total")]
        return [
            Number(float(work.answers[step][name]), 4, probability=step == Probabilities.id)
            if step in work.answers
            else "—"
            for step, name in places
        ]


def _column(mean: float, sd: float, gradual: float, found: model.Analysis) -> list[Cell]:
    chances = (gradual, 1 - found.sudden, gradual * (1 - found.sudden))
    return [Number(mean, 4), Number(sd, 4), *map(probability, chances)]
