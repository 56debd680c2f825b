"""The bench on which a model is chosen for each curve."""

from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from itertools import product
from typing import Any

import numpy as np
from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine.fitting import Curve, Family
from labs.imitation.shared import notation
from labs.imitation.shared.link import Link, fault
from labs.imitation.shared.notation import FAMILIES
from labs.imitation.shared.samples import Means, Training
from labs.imitation.shared.stresses import TIME, Argument
from labs.imitation.steps.training import TrainingRun
from labs.imitation.variant import Variant
from labs.kit import (
    AnyAnswer,
    Axis,
    Block,
    Cell,
    Chart,
    Field,
    Finding,
    Formula,
    Key,
    Number,
    Series,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.bench import BenchField, Changes, Setting, State, as_changes
from labs.kit.charts import around

_CURVE_POINTS = 80


class Models(Step[Variant]):
    id = "models"
    title = gettext_lazy("A model for each curve")

    def task(self, work: Work[Variant]) -> list[Block]:
        training = TrainingRun().result(work)
        text = _(
            "Six families of curves $\\varphi$ are fitted to your points by least squares, and "
            "ranked by the sum $S$ of squared deviations. Choose one for each curve: the charts "
            "follow your choice, and trying costs nothing. The rest of the lab uses the pair that "
            "you save. Where two sums are close, the simpler model is the safer one."
        )
        return [
            Text(text),
            Formula(r"S = \sum_j \left(U_j - \varphi(x_j)\right)^2"),
            Text(_squares_explained()),
            _ranking("stress-ranking", training.stress, work.variant.stress),
            _ranking("ageing-ranking", training.ageing, TIME),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"changes": _bench(TrainingRun().result(work), work.variant)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        training, variant = TrainingRun().result(work), work.variant
        best = _best_link(training, variant)
        example = as_changes({"stress": best.stress.family, "ageing": best.ageing.family})
        return {"changes": WorkablePair(example, training, variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        training, link, variant = TrainingRun().result(work), link_of(work), work.variant
        text = _("For the chosen models, $S$ is %(stress)s and %(ageing)s mV².")
        return [
            Text(f"{_squares_explained()} {text % _squares(training, link)}"),
            *_charts(training, link, variant),
            chosen_models(link, variant),
        ]


def link_of(work: Work[Variant]) -> Link:
    changes = work.answers[Models.id]["changes"]
    return _chosen(TrainingRun().result(work), work.variant, changes)


def chosen_models(link: Link, variant: Variant) -> Table:
    rows = [
        [f"U({argument.symbol})", notation.text(curve, argument.symbol)]
        for curve, argument in ((link.stress, variant.stress), (link.ageing, TIME))
    ]
    return Table(
        "models", _("The chosen models"), [pgettext("imitation", "Curve"), _("U, mV")], rows
    )


@dataclass(frozen=True)
class WorkablePair(AnyAnswer):
    """Any pair of models that gives a forecast. Another is refused at no cost."""

    training: Training
    variant: Variant

    def judge(self, field: Field, value: Any, tolerance: Decimal) -> Finding:
        if problem := fault(_chosen(self.training, self.variant, value), self.variant):
            raise forms.ValidationError(f"{problem} {_('Choose other models.')}")
        return Finding()


def _bench(training: Training, variant: Variant) -> BenchField:
    settings = {
        "stress": _setting(training.stress, variant.stress),
        "ageing": _setting(training.ageing, TIME),
    }
    return BenchField(_("The two models"), settings, partial(_view, training, variant))


def _chosen(training: Training, variant: Variant, changes: Changes) -> Link:
    return training.link(**_bench(training, variant).state(changes))


def _best_link(training: Training, variant: Variant) -> Link:
    pairs = product(training.stress.fits, training.ageing.fits)
    links = (Link(stress.curve, ageing.curve) for stress, ageing in pairs)
    return next(link for link in links if not fault(link, variant))


def _setting(means: Means, argument: Argument) -> Setting:
    fitted = {fit.curve.family for fit in means.fits}
    choices = {family.value: name for family, name in FAMILIES.items() if family in fitted}
    name = f"U({argument.symbol})"
    return Setting(name, name, choices, Family.LINEAR.value)


def _view(training: Training, variant: Variant, state: State) -> tuple[str, list[Block]]:
    link = training.link(**state)
    pictures = _charts(training, link, variant)
    if problem := fault(link, variant):
        return _("These models give no forecast"), [Text(problem), *pictures]
    return _("Sums of squares S: %(stress)s and %(ageing)s") % _squares(training, link), pictures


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


def _ranking(name: str, found: Means, argument: Argument) -> Table:
    rows: list[list[Cell]] = [
        [
            f"{notation.FAMILIES[fit.curve.family]}: {notation.text(fit.curve, argument.symbol)}",
            Number(fit.squares, 3),
        ]
        for fit in found.fits
    ]
    caption = _("Models of U(%(symbol)s), best first") % {"symbol": argument.symbol}
    return Table(name, caption, [_("U, mV"), _("S, mV²")], rows)


def _charts(training: Training, link: Link, variant: Variant) -> list[Block]:
    stress, ageing = _("The voltage against the stress"), _("The voltage against time")
    return [
        _chart("stress-model", stress, training.stress, link.stress, variant.stress),
        _chart("ageing-model", ageing, training.ageing, link.ageing, TIME),
    ]


def _chart(name: str, caption: str, means: Means, curve: Curve, argument: Argument) -> Chart:
    x = np.geomspace(means.arguments[0], means.arguments[-1], _CURVE_POINTS)
    y = curve(x).tolist()
    return Chart(
        name,
        caption,
        _("The training sample's means as points, and the chosen model as a line."),
        Axis(argument.heading, limits=around(means.arguments)),
        Axis(_("U, mV"), limits=around([*means.voltages, *y])),
        [
            Series(_("Measured means"), means.arguments, means.voltages, "points"),
            Series(FAMILIES[curve.family], x.tolist(), y, "line", tone=1),
        ],
    )
