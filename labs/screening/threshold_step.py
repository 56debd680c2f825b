"""One feature's threshold, by the method that the teacher chose."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Chart,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    Step,
    Text,
    Work,
)
from labs.kit.units import COUNT
from labs.screening import charts, content
from labs.screening.parts import DIGITS
from labs.screening.threshold_keys import equally_good, facing_ends, threshold_keys
from labs.screening.training_steps import experiment_of
from labs.screening.variant import Variant


class Threshold(Step[Variant]):
    id = "threshold"
    title = gettext_lazy("A feature's threshold")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        if work.variant.method == "overlap":
            return [content.sample(experiment_of(work).training)]
        return [self._histograms(work)]

    def task(self, work: Work[Variant]) -> list[Block]:
        experiment, method = experiment_of(work), work.variant.method
        text, *formulas = _instructions(work)
        blocks: list[Block] = [Text(text), *map(Formula, formulas)]
        blocks.append(content.asked_feature(work, experiment))
        if method == "centres":
            blocks.append(content.class_sums(experiment))
        elif method != "overlap":
            scan = experiment.scan(experiment.feature, method)
            blocks.append(content.candidates(experiment, scan))
        return blocks

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        fields: dict[str, Field] = {"threshold": NumberField(_("Threshold x₀"))}
        if work.variant.method == "accuracy":
            fields["right"] = NumberField(_("Right decisions N"), COUNT)
        if work.variant.method == "information":
            fields["information"] = NumberField(_("Information I, bits"))
        return fields

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return threshold_keys(experiment_of(work), work.variant.method)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        limit = experiment.rule.cuts[experiment.feature].threshold
        text = _(
            "The other thresholds are found in the same way. Each is then rounded, and moved a "
            "little if a part lies on it, without changing any signal. Later steps use these."
        )
        return [
            *(self._search(work) if experiment.candidates else [self._halfway(work)]),
            charts.with_threshold(self._histograms(work), limit),
            Text(text),
            content.thresholds(work, experiment.rule),
        ]

    def _histograms(self, work: Work[Variant]) -> Chart:
        experiment = experiment_of(work)
        name = content.feature_names(work)[experiment.feature]
        return charts.histograms(experiment.training, experiment.feature, name)

    def _halfway(self, work: Work[Variant]) -> Formula:
        experiment = experiment_of(work)
        if work.variant.method == "overlap":
            a, b = (Number(end, DIGITS) for end in facing_ends(experiment))
        else:
            a, b = map(Number, experiment.training.class_means(experiment.feature))
        second = b.tex if b.value >= 0 else rf"\left({b.tex}\right)"
        half = Number((a.rounded + b.rounded) / 2, a.digits)
        return Formula(rf"x_0 = \frac{{{a.tex} + {second}}}{{2}} = {half.tex}")

    def _search(self, work: Work[Variant]) -> list[Block]:
        experiment, method = experiment_of(work), work.variant.method
        scan = experiment.scan(experiment.feature, method)
        letter, score = (
            ("N", _("Right decisions N"))
            if method == "accuracy"
            else ("I", _("Information I, bits"))
        )
        best = Number(float(scan.thresholds[scan.scores.argmax()]), DIGITS)
        most = Number(float(scan.scores.max()), 4)
        blocks: list[Block] = [Formula(rf"x_0 = {best.tex}, \quad {letter} = {most.tex}")]
        if len(equally_good(scan, method)) > 1:
            blocks.append(Text(_("Several thresholds are equally good. The rule uses this one.")))
        return [*blocks, charts.scores(scan, score)]


def _instructions(work: Work[Variant]) -> list[str]:
    """The method's text, and then its formulas."""
    match work.variant.method:
        case "centres":
            text = _(
                "Find the feature's mean in each class, $m_1$ and $m_2$, and put the threshold "
                "midway between them."
            )
            return [text, r"x_0 = \frac{m_1 + m_2}{2}"]
        case "overlap":
            text = _(
                "Put the threshold midway between $a$, the greatest value in the class with the "
                "lower mean, and $b$, the least value in the other class. The lower class is "
                "class 2 if the sign below is ≥, and class 1 if it is ≤. Filter the sample by "
                "class and sort it by the feature."
            )
            return [text, r"x_0 = \frac{a + b}{2}"]
        case "accuracy":
            text = _(
                "A signal is right when it is 1 for a part of class 1, or 0 for a part of class "
                "2. The threshold with the most right decisions is among those below. Give it and "
                "its $N$; of equally good ones, give any."
            )
            return [text, r"N = n(K_1, z = 1) + n(K_2, z = 0)"]
    text = _(
        "The threshold that gives the most information about the class is among those below. Give "
        "it and its $I$; of equally good ones, give any. $H$ is the entropy $h$ of the whole "
        "sample, and $H_1$ and $H_0$ are those of the parts with each signal. In each group, $p$ "
        "and $q$ are the shares of the two classes; a share of 0 adds nothing."
    )
    return [
        text,
        r"h = -p \log_2 p - q \log_2 q",
        r"I = H - \frac{n(z = 1)}{n} H_1 - \frac{n(z = 0)}{n} H_0",
    ]
