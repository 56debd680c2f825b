"""The step in which a model is chosen for each curve."""

from functools import partial

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine.fitting import Family
from labs.imitation.shared import notation
from labs.imitation.shared.link import Link, fault
from labs.imitation.shared.samples import Training
from labs.imitation.shared.stresses import TIME
from labs.imitation.steps.choosing import bench, charts, pair_key, rankings, remarks
from labs.imitation.steps.training import TrainingRun
from labs.imitation.variant import Variant
from labs.kit import Block, Field, Formula, Key, Number, Step, Table, Text, Work
from labs.kit.bench import State

_PRESELECTED = {"stress": Family.LINEAR.value, "ageing": Family.LINEAR.value}


class Models(Step[Variant]):
    id = "models"
    title = gettext_lazy("A model for each curve")

    def task(self, work: Work[Variant]) -> list[Block]:
        training = TrainingRun().result(work)
        text = _(
            "Six families of curves $\\varphi$ are fitted to your points by least squares, and "
            "ranked by the sum $S$ of squared deviations. Choose one for each curve: the charts "
            "follow your choice, and trying costs nothing. The next steps will use the pair that "
            "you save. Where two sums are close, the simpler model is the safer one."
        )
        return [
            Text(text),
            Formula(r"S = \sum_j \left(U_j - \varphi(x_j)\right)^2"),
            Text(_squares_explained()),
            *rankings(training, work.variant),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        training, variant = TrainingRun().result(work), work.variant
        view = partial(_view, training, variant)
        return {"changes": bench(training, variant, _PRESELECTED, view)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"changes": pair_key(work, _PRESELECTED, refuses_unchosen=work.version > 1)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        training, link, variant = TrainingRun().result(work), link_of(work), work.variant
        text = _("For the chosen models, $S$ is %(stress)s and %(ageing)s mV².")
        return [
            Text(f"{_squares_explained()} {text % _squares(training, link)}"),
            *remarks(training, link, variant),
            *charts(training, link, variant),
            chosen_models(link, variant),
        ]


def link_of(work: Work[Variant]) -> Link:
    """The pair that was chosen first, before any refitting."""
    state = _PRESELECTED | dict(work.answers[Models.id]["changes"])
    return TrainingRun().result(work).link(**state)


def chosen_models(link: Link, variant: Variant) -> Table:
    rows = [
        [f"U({argument.symbol})", notation.text(curve, argument.symbol)]
        for curve, argument in ((link.stress, variant.stress), (link.ageing, TIME))
    ]
    return Table(
        "models", _("The chosen models"), [pgettext("imitation", "Curve"), _("U, mV")], rows
    )


def _view(training: Training, variant: Variant, state: State) -> tuple[str, list[Block]]:
    link = training.link(**state)
    pictures = charts(training, link, variant)
    if problem := fault(link, variant):
        return _("These models give no forecast"), [Text(problem), *pictures]
    summary = _("Sums of squares S: %(stress)s and %(ageing)s") % _squares(training, link)
    return summary, [*remarks(training, link, variant), *pictures]


def _squares(training: Training, link: Link) -> dict[str, Number]:
    return {
        "stress": Number(training.stress.fit(link.stress.family).squares, 3),
        "ageing": Number(training.ageing.fit(link.ageing.family).squares, 3),
    }


def _squares_explained() -> str:
    return _(
        "The sum $S$ compares $U_j$, the mean voltage measured at the level or the time $x_j$, "
        "with $\\varphi(x_j)$, which the model gives there. The smaller $S$, the closer the fit."
    )
