"""The variant: the five blocks of a bridge, and a channel to be made redundant."""

from dataclasses import dataclass

import numpy as np
from django import forms
from django.utils.translation import gettext_lazy as _

from engine import two_mode
from engine.two_mode import Modes
from labs.kit import Values

_PASSIVE_SHARES = {"passive": (0.65, 0.92), "even": (0.4, 0.62)}


class Options(forms.Form):
    failures = forms.ChoiceField(
        label=_("Failures of the bridge's blocks"),
        choices=[("passive", _("Mostly passive")), ("even", _("Passive and active about equally"))],
        initial="passive",
    )
    alike = forms.BooleanField(
        label=_("Blocks 1 to 4 are alike, which shortens the arithmetic"),
        required=False,
        initial=False,
    )


@dataclass(frozen=True)
class Element:
    """``passive`` is the paper's α: the share of failures that are silent."""

    r: float
    passive: float

    @property
    def modes(self) -> Modes:
        return two_mode.modes(self.r, self.passive)


@dataclass(frozen=True)
class Variant:
    """Blocks 1 and 3 are the upper branch, 2 and 4 the lower one, and 5 is the link."""

    blocks: tuple[Element, ...]
    channel: Element
    lab_version: int = 2

    @property
    def modes(self) -> list[Modes]:
        return [block.modes for block in self.blocks]


def draw(rng: np.random.Generator, options: Values) -> Variant:
    def element(r: tuple[float, float], passive: tuple[float, float]) -> Element:
        return Element(round(rng.uniform(*r), 2), round(rng.uniform(*passive), 2))

    shares = _PASSIVE_SHARES[options["failures"]]
    blocks = [element((0.7, 0.92), shares) for _ in range(4)]
    if options["alike"]:
        blocks = blocks[:1] * 4
    # The link's range takes in both those that help the bridge and those that harm it.
    link = element((0.75, 0.95), (shares[0], 0.97))
    return Variant((*blocks, link), channel=element((0.25, 0.75), (0.8, 0.99)))


EXAMPLE = Variant(
    (
        Element(0.9, 0.8),
        Element(0.8, 0.75),
        Element(0.85, 0.8),
        Element(0.75, 0.8),
        Element(0.8, 0.9),
    ),
    channel=Element(0.6, 0.95),
)


def is_unlike_the_example(variant: Variant) -> bool:
    """The theory works the example, and charts a channel of its r at several values of α."""
    shares_a_block = any(a == b for a, b in zip(variant.blocks, EXAMPLE.blocks, strict=True))
    return not shares_a_block and variant.channel.r != EXAMPLE.channel.r
