"""The bench on which a pair of models is chosen, and what it says of a pair."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from itertools import product
from typing import Any

import numpy as np
from django import forms
from django.utils.translation import gettext as _

from engine.fitting import Curve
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
    Key,
    Number,
    Series,
    Table,
    Text,
    Work,
)
from labs.kit.bench import BenchField, Setting, State, as_changes
from labs.kit.charts import around

_CURVE_POINTS = 80


@dataclass(frozen=True)
class WorkablePair(AnyAnswer):
    """Any pair of models that gives a forecast. Another is refused at no cost.

    So is a poor model that stands there only because it was preselected, if ``refuses_unchosen``.
    """

    training: Training
    variant: Variant
    start: State
    refuses_unchosen: bool

    def judge(self, field: Field, value: Any, tolerance: Decimal) -> Finding:
        link = self.training.link(**{**self.start, **dict(value)})
        if problem := fault(link, self.variant):
            raise forms.ValidationError(f"{problem} {_('Choose other models.')}")
        poor = _poor_models(self.training, link, self.variant) if self.refuses_unchosen else {}
        if unchosen := [remark for name, remark in poor.items() if name not in dict(value)]:
            advice = _("You have left the preselected model. Try the others before you save.")
            raise forms.ValidationError(" ".join([*unchosen, advice]))
        return Finding()


def pair_key(work: Work[Variant], start: State, *, refuses_unchosen: bool = False) -> Key:
    """Its own answer is the best-fitting pair that gives a forecast."""
    training, variant = TrainingRun().result(work), work.variant
    pairs = product(training.stress.fits, training.ageing.fits)
    links = (Link(stress.curve, ageing.curve) for stress, ageing in pairs)
    best = next(link for link in links if not fault(link, variant))
    return WorkablePair(as_changes(state_of(best)), training, variant, start, refuses_unchosen)


def state_of(link: Link) -> dict[str, str]:
    return {"stress": link.stress.family.value, "ageing": link.ageing.family.value}


def bench(
    training: Training,
    variant: Variant,
    start: State,
    view: Callable[[State], tuple[str, list[Block]]],
) -> BenchField:
    settings = {}
    for name, (means, argument) in _curves(training, variant).items():
        fitted = {fit.curve.family for fit in means.fits}
        choices = {family.value: title for family, title in FAMILIES.items() if family in fitted}
        label = f"U({argument.symbol})"
        settings[name] = Setting(label, label, choices, start[name])
    return BenchField(_("The two models"), settings, view)


def remarks(training: Training, link: Link, variant: Variant) -> list[Block]:
    return [*map(Text, _poor_models(training, link, variant).values())]


def rankings(training: Training, variant: Variant) -> list[Block]:
    curves = _curves(training, variant)
    return [_ranking(f"{name}-ranking", *curves[name]) for name in curves]


def _curves(training: Training, variant: Variant) -> dict[str, tuple[Means, Argument]]:
    return {"stress": (training.stress, variant.stress), "ageing": (training.ageing, TIME)}


def _poor_models(training: Training, link: Link, variant: Variant) -> dict[str, str]:
    """What is wrong with each, by its setting."""
    text = _(
        "This model of U(%(symbol)s) fits poorly: its S is %(own)s mV², against %(best)s mV² for "
        "the best one. Its misses will pass into every forecast."
    )
    found, families = {}, state_of(link)
    for name, (means, argument) in _curves(training, variant).items():
        if means.is_poor(families[name]):
            own, best = (Number(f.squares, 3) for f in (means.fit(families[name]), means.fits[0]))
            found[name] = text % {"symbol": argument.symbol, "own": own, "best": best}
    return found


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


def charts(training: Training, link: Link, variant: Variant) -> list[Block]:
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
