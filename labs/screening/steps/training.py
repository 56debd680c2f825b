"""The training experiment, whose result every later step builds on."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext, pgettext_lazy

from engine.sampling import Progress
from labs.kit import Block, Cell, Number, RunStep, Table, Text, Work
from labs.kit.measurements import OPTION, Measurements
from labs.screening.shared import charts, measured, sampling, tables
from labs.screening.shared.experiment import Experiment
from labs.screening.variant import Variant


class Training(RunStep[Variant, Experiment]):
    id = "training"
    title = pgettext_lazy("screening", "The training experiment")
    result_type = Experiment

    def given(self, work: Work[Variant]) -> list[Block]:
        return [_conditions(work), _features(work)]

    def task(self, work: Work[Variant]) -> list[Block]:
        if work.variant.lot:
            text = _(
                "The platform simulates a life test of transistors. Each has a few parameters, "
                "called features, measured at the start, and then works until the forecast time. "
                "Those that survive are class 1, $K_1$, and those that fail are class 2, $K_2$."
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
        names = enumerate(tables.feature_names(work))
        return [
            Text(text % counts),
            *(charts.histograms(parts, feature, name) for feature, name in names),
            tables.sample(parts),
        ]


def _conditions(work: Work[Variant]) -> Table:
    variant = work.variant
    rows: list[list[Cell]] = [
        [_("Number of features k"), Number(variant.features)],
        [pgettext("screening", "Size of the training sample n"), Number(variant.training_size)],
        [_("New parts for each rule"), Number(variant.new_parts)],
    ]
    if variant.lot:
        rows.append([pgettext("screening", "Forecast time, h"), Number(variant.lot.forecast_time)])
    if variant.risk_limit is not None:
        rows.append([_("Limit of p₂₁"), Number(variant.risk_limit)])
    return Table(
        "conditions",
        pgettext("screening", "The training experiment"),
        [_("Quantity"), _("Value")],
        rows,
    )


def _features(work: Work[Variant]) -> Table:
    rows = [[name] for name in tables.feature_names(work)]
    return Table("features", _("What is measured before the test"), [_("Feature")], rows)
