"""The training experiment, the weights and the decision function."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from engine.sampling import Progress
from labs.kit import (
    Block,
    Field,
    Formula,
    Key,
    NumberField,
    RunStep,
    Step,
    Text,
    Work,
    probability,
)
from labs.kit.measurements import OPTION, Measurements
from labs.kit.units import PROBABILITY
from labs.screening import charts, content, keys, measured, sampling
from labs.screening.experiment import Experiment, signals_of
from labs.screening.parts import symbol
from labs.screening.variant import Variant


class Training(RunStep[Variant, Experiment]):
    id = "training"
    title = pgettext_lazy("screening", "The training experiment")
    result_type = Experiment

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.conditions(work), content.features(work)]

    def task(self, work: Work[Variant]) -> list[Block]:
        if work.variant.lot:
            text = _(
                "The platform simulates a life test of transistors. Each has its features "
                "measured at the start, and then works until the forecast time. Those that "
                "survive are class 1, $K_1$, and those that fail are class 2, $K_2$."
            )
        else:
            text = _(
                "The platform draws your training sample from your teacher's measurements of real "
                "parts. Those that survived the test are class 1, $K_1$, and those that failed "
                "are class 2, $K_2$."
            )
        return [Text(text)]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Experiment:
        table = work.options[OPTION]
        parts = measured.parts_of(Measurements.of(table)) if table else None
        return sampling.conduct(work.variant, parts, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        parts = self.result(work).training
        text = _("Survived (class 1): %(survivors)s. Failed (class 2): %(failures)s.")
        counts = {"survivors": parts.classes.count(1), "failures": parts.classes.count(2)}
        names = enumerate(content.feature_names(work))
        return [
            Text(text % counts),
            *(charts.histograms(parts, feature, name) for feature, name in names),
            content.sample(parts),
        ]


def experiment_of(work: Work[Variant]) -> Experiment:
    return Training().result(work)


class SignalWeights(Step[Variant]):
    id = "weights"
    title = gettext_lazy("The weights of a signal")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.sample(experiment_of(work).training)]

    def task(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        text = _(
            "A signal's weight is the share of class 1 among the parts that have this signal. "
            "Find both weights for feature %(x)s. Filter the sample by the threshold and by the "
            "class, and it will count the rows for you."
        ) % {"x": symbol("x", experiment.feature)}
        found = experiment.signal_tally(experiment.feature)
        if found.passed in (0, found.total):
            text += " " + _("For a signal that no part has, use the share in the whole sample.")
        return [
            Text(text),
            Formula(
                r"\alpha(1) = \frac{n(K_1, z = 1)}{n(z = 1)}, \quad "
                r"\alpha(0) = \frac{n(K_1, z = 0)}{n(z = 0)}"
            ),
            content.thresholds(work, experiment.rule),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        signal, label = symbol("z", experiment_of(work).feature), _("Weight of %(z)s = %(value)s")
        return {
            "weight_one": NumberField(label % {"z": signal, "value": 1}, PROBABILITY),
            "weight_zero": NumberField(label % {"z": signal, "value": 0}, PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return dict(keys.weights(experiment_of(work)))

    def outcome(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        found = experiment.signal_tally(experiment.feature)
        groups = {1: (found.n11, found.passed), 0: (found.n12, found.rejected)}
        terms = [
            rf"\alpha_{experiment.feature + 1}({z}) = "
            + (fraction(good, size) if size else fraction(found.survivors, found.total))
            for z, (good, size) in groups.items()
        ]
        return [Formula(r", \quad ".join(terms)), content.weights(experiment.rule)]


def fraction(count: int, total: int) -> str:
    return rf"\frac{{{count}}}{{{total}}} = {probability(count / total).tex}"


class DecisionFunction(Step[Variant]):
    id = "function"
    title = gettext_lazy("The decision function")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.weights(experiment_of(work).rule)]

    def task(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        text = _("Turn this part's features into signals, and add up the weights of those signals.")
        caption = _("Training part %(number)s") % {"number": experiment.part + 1}
        return [
            Text(text),
            Formula(r"F = \sum_{i=1}^{k} \alpha_i(z_i)"),
            content.one_part(
                caption, experiment.rule, experiment.training.features[experiment.part]
            ),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"function": NumberField(_("Decision function F"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"function": keys.function(experiment_of(work))}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        rule = experiment.rule
        signals = signals_of(rule, experiment.training.features[experiment.part])
        terms = [w.one if z else w.zero for w, z in zip(rule.weights, signals, strict=True)]
        added = " + ".join(content.weight(term).tex for term in terms)
        text = _("The signals of part %(number)s are %(signals)s.")
        return [
            Text(text % {"number": experiment.part + 1, "signals": content.digits(signals)}),
            Formula(rf"F = {added} \quad = {content.weight(sum(terms)).tex}"),
            content.functions(experiment),
            content.levels(experiment),
        ]
