"""The options, the variant, and the numbered variants of Borovikov's table 2.2."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from django import forms
from django.utils.translation import gettext_lazy as _

from engine import load
from labs.kit import Words, Work

StageName: TypeAlias = Literal["common-emitter", "emitter-follower", "inverting-amplifier"]

STAGE_NAMES: dict[StageName, Words] = {
    "common-emitter": _("Common-emitter stage"),
    "emitter-follower": _("Emitter follower"),
    "inverting-amplifier": _("Inverting op-amp stage"),
}
POWER_RATINGS = (0.125, 0.25, 0.5, 1.0, 2.0)
CURRENT_RATINGS = (0.005, 0.01, 0.02, 0.03, 0.05, 0.1, 0.2)


class Options(forms.Form):
    stage = forms.ChoiceField(
        label=_("Stage of drawn variants"),
        choices=[*STAGE_NAMES.items(), ("any", _("Any of the three"))],
        initial="common-emitter",
        help_text=_("The manual's numbered variants are always common-emitter stages."),
    )
    model = forms.ChoiceField(
        label=_("Transistor model"),
        choices=[
            ("junction", _("A 0.7 V junction, with cut-off and saturation")),
            ("simplified", _("Simplified: no drop and no saturation")),
        ],
        initial="junction",
        help_text=_(
            "Applies to numbered variants too. With the junction, variants 2, 7 and 9 are cut off "
            "at nominal values, 6 is saturated, and only 5 overloads an element. With the "
            "simplified model all nine overload R3, but only 4 and 5 leave a positive voltage "
            "across the transistor. Drawn variants are always active and overload something."
        ),
    )


@dataclass(frozen=True)
class Variant:
    """In ohms, volts, watts and amperes. ``asked`` is the resistor of the first step.

    ``tolerance`` is a share, the same for resistors and voltages. A transistor stage has
    ``beta``, and the op-amp stage ``input_voltage``. The transistor model is not here but in the
    options, so that it applies to numbered variants too.
    """

    stage: StageName
    resistances: dict[str, float]
    supply: float
    tolerance: float
    ratings: dict[str, float]
    asked: str
    beta: tuple[float, float] | None = None
    input_voltage: float | None = None

    def design(self, model: load.TransistorModel) -> load.Design:
        nominal = self.resistances | {"supply": self.supply}
        if self.input_voltage:
            nominal["input_voltage"] = self.input_voltage
        limits = {name: load.within(value, self.tolerance) for name, value in nominal.items()}
        if self.beta:
            limits["beta"] = self.beta
        return load.Design(stage_named(self.stage, model), limits, self.ratings)


def stage_named(name: StageName, model: load.TransistorModel) -> load.Stage:
    match name:
        case "common-emitter":
            return load.CommonEmitter(model)
        case "emitter-follower":
            return load.EmitterFollower(model)
    return load.InvertingAmplifier()


def model_of(work: Work[Variant]) -> load.TransistorModel:
    return load.TRANSISTOR_MODELS[work.options["model"]]


def design_of(work: Work[Variant]) -> load.Design:
    return work.variant.design(model_of(work))


def standard_ratings(stage: load.Stage, element: str) -> tuple[float, ...]:
    return POWER_RATINGS if element in stage.resistors else CURRENT_RATINGS


def _common_emitter(
    ohms: tuple[float, ...], supply: float, beta: tuple[float, float], current: float, asked: str
) -> Variant:
    resistances = dict(zip(load.CommonEmitter.resistors, ohms, strict=True))
    ratings = dict.fromkeys(resistances, 0.125) | {"VT1": current}
    return Variant("common-emitter", resistances, supply, 0.1, ratings, asked, beta)


# A cut-off variant asks about the divider, since its other loads are zero.
NUMBERED = {
    1: _common_emitter((27_000, 5100, 4700, 470), 12, (20, 60), 0.02, "R3"),
    2: _common_emitter((47_000, 2200, 8200, 330), 15, (30, 100), 0.01, "R1"),
    3: _common_emitter((33_000, 4700, 2700, 160), 7, (30, 200), 0.01, "R3"),
    4: _common_emitter((13_000, 1300, 1000, 180), 15, (20, 90), 0.1, "R4"),
    5: _common_emitter((75_000, 10_000, 1200, 180), 15, (50, 350), 0.1, "R3"),
    6: _common_emitter((27_000, 8200, 5100, 750), 10, (200, 500), 0.05, "R3"),
    7: _common_emitter((68_000, 4700, 3300, 160), 10, (50, 125), 0.05, "R1"),
    8: _common_emitter((27_000, 4700, 3300, 470), 12, (100, 250), 0.05, "R4"),
    9: _common_emitter((47_000, 2200, 8200, 330), 15, (50, 125), 0.05, "R2"),
}

EXAMPLE = _common_emitter((12_000, 3000, 470, 200), 15, (40, 120), 0.02, "R3")
