"""The bench on which the two models are chosen."""

from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from itertools import product
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from engine.fitting import Family
from labs.imitation import charts
from labs.imitation.link import Link, fault
from labs.imitation.notation import FAMILIES
from labs.imitation.samples import Means, Training
from labs.imitation.stresses import TIME, Argument
from labs.imitation.variant import Variant
from labs.kit import AnyAnswer, Block, Field, Finding, Number, Text
from labs.kit.bench import BenchField, Changes, Setting, State, as_changes


def field(training: Training, variant: Variant) -> BenchField:
    settings = {
        "stress": _setting(training.stress, variant.stress),
        "ageing": _setting(training.ageing, TIME),
    }
    return BenchField(_("The two models"), settings, partial(_view, training, variant))


def chosen(training: Training, variant: Variant, changes: Changes) -> Link:
    return training.link(**field(training, variant).state(changes))


@dataclass(frozen=True)
class WorkablePair(AnyAnswer):
    """Any pair of models that gives a forecast. Another is refused at no cost."""

    training: Training
    variant: Variant

    def judge(self, field: Field, value: Any, tolerance: Decimal) -> Finding:
        if problem := fault(chosen(self.training, self.variant, value), self.variant):
            raise forms.ValidationError(f"{problem} {_('Choose other models.')}")
        return Finding()


def key(training: Training, variant: Variant) -> WorkablePair:
    pairs = product(training.stress.fits, training.ageing.fits)
    links = (Link(stress.curve, ageing.curve) for stress, ageing in pairs)
    best = next(link for link in links if not fault(link, variant))
    example = as_changes({"stress": best.stress.family, "ageing": best.ageing.family})
    return WorkablePair(example, training, variant)


def _setting(means: Means, argument: Argument) -> Setting:
    fitted = {fit.curve.family for fit in means.fits}
    choices = {family.value: name for family, name in FAMILIES.items() if family in fitted}
    name = f"U({argument.symbol})"
    return Setting(name, name, choices, Family.LINEAR.value)


def _view(training: Training, variant: Variant, state: State) -> tuple[str, list[Block]]:
    link = training.link(**state)
    pictures = charts.models(training, link, variant)
    if problem := fault(link, variant):
        return _("These models give no forecast"), [Text(problem), *pictures]
    squares = {
        "stress": Number(training.stress.fit(state["stress"]).squares, 3),
        "ageing": Number(training.ageing.fit(state["ageing"]).squares, 3),
    }
    return _("Sums of squares S: %(stress)s and %(ageing)s") % squares, pictures
