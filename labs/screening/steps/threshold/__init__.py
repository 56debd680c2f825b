"""One feature's threshold, by the method that was chosen. Each method has a module."""

from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.threshold import Method
from labs.kit import (
    DEFAULT_TOLERANCE,
    Block,
    Chart,
    Checkpoint,
    Derivation,
    Field,
    Hint,
    Key,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.charts import upright
from labs.screening.shared import charts, tables
from labs.screening.shared.signals import condition
from labs.screening.steps.method import experiment_of, method_of
from labs.screening.steps.threshold.accuracy import MostRight
from labs.screening.steps.threshold.centres import Centres
from labs.screening.steps.threshold.information import MostInformation
from labs.screening.steps.threshold.overlap import Overlap
from labs.screening.steps.threshold.placing import STEP, Placing
from labs.screening.variant import Variant

PLACINGS: dict[Method, type[Placing]] = {
    "centres": Centres,
    "overlap": Overlap,
    "accuracy": MostRight,
    "information": MostInformation,
}


class Threshold(Step[Variant]):
    id = STEP
    title = gettext_lazy("A feature's threshold")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        if method_of(work) == "overlap":
            return [tables.sample(experiment_of(work).training)]
        return [_histograms(work)]

    def task(self, work: Work[Variant]) -> list[Block]:
        placing = _placing(work)
        text = _(
            "A threshold $x_0$ turns a feature into a signal $z$, which is 1 on the side where "
            "class 1 lies and 0 on the other."
        )
        return [Text(text), *placing.instructions(), _asked_feature(work), *placing.data()]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return _placing(work).fields()

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**_placing(work).keys()}

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        return _placing(work).derivations()

    def hints(self, work: Work[Variant]) -> list[Hint]:
        return _placing(work).hints()

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        """Less any that is itself a right answer, as H is when the classes lie wholly apart."""
        placing = _placing(work)
        keys = placing.keys().values()
        return {
            name: point
            for name, point in placing.checkpoints().items()
            if not any(
                key.accepts(point.quantity.exact, point.quantity.unit, DEFAULT_TOLERANCE)
                for key in keys
            )
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        return _placing(work).solution()

    def outcome(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Every feature's threshold is found in this way. It is then rounded, and moved a "
            "little if a part lies on it, without changing any signal. Later steps use the values "
            "in the table."
        )
        return [
            *self.solution(work),
            *_placing(work).charts(),
            _with_threshold(work),
            Text(text),
            tables.thresholds(work, experiment_of(work).rule, method_of(work)),
        ]


def _placing(work: Work[Variant]) -> Placing:
    return PLACINGS[method_of(work)](experiment_of(work), work.version)


def _asked_feature(work: Work[Variant]) -> Table:
    experiment = experiment_of(work)
    feature = experiment.feature
    rows = [[tables.feature_names(work)[feature], condition(experiment.rule, feature, "x₀")]]
    return Table("asked", _("The feature to work on"), [_("Feature"), _("z = 1 if")], rows)


def _histograms(work: Work[Variant]) -> Chart:
    experiment = experiment_of(work)
    name = tables.feature_names(work)[experiment.feature]
    return charts.histograms(experiment.training, experiment.feature, name)


def _with_threshold(work: Work[Variant]) -> Chart:
    experiment, chart = experiment_of(work), _histograms(work)
    limit = experiment.rule.cuts[experiment.feature].threshold
    mark = upright("x₀", limit, (0, max(max(series.y) for series in chart.series)))
    caption = _("%(chart)s, and the threshold") % {"chart": chart.caption}
    return replace(chart, name="threshold", caption=caption, series=[*chart.series, mark])
