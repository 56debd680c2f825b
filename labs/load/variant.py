"""The options, the variant and its drawing, the examples, and Borovikov's table 2.2."""

import math
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np
from django import forms
from django.utils.translation import gettext_lazy as _

from engine import load
from engine.preferred import nearest_e24
from labs.kit import Values, Words, Work

StageName: TypeAlias = Literal["common-emitter", "emitter-follower", "inverting-amplifier"]

STAGE_NAMES: dict[StageName, Words] = {
    "common-emitter": _("Common-emitter stage"),
    "emitter-follower": _("Emitter follower"),
    "inverting-amplifier": _("Inverting op-amp stage"),
}
POWER_RATINGS = (0.125, 0.25, 0.5, 1.0, 2.0)
CURRENT_RATINGS = (0.005, 0.01, 0.02, 0.03, 0.05, 0.1, 0.2)

_TOLERANCE = 0.1
_SUPPLIES = (12, 15, 18, 20, 24, 27)
_BETAS = ((20, 60), (20, 90), (30, 100), (40, 120), (30, 200), (50, 125), (50, 350), (100, 250))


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
    every_element = forms.BooleanField(
        label=_("Search for the worst case of every element, as in the manual"),
        required=False,
        initial=False,
        help_text=_("Otherwise the student does two elements, and the platform does the rest."),
    )


@dataclass(frozen=True)
class Variant:
    """In ohms, volts, watts and amperes. ``asked`` is the resistor of the first step.

    ``searched`` are the elements whose worst cases the student finds, unless the teacher asks for
    all. One is at the stage's input and one at its output, so they call for different reasoning.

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
    searched: tuple[str, ...] = ("R1", "R3")
    lab_version: int = 2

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


def searched_elements(work: Work[Variant]) -> tuple[str, ...]:
    if work.version == 1 or work.options.get("every_element"):
        return tuple(design_of(work).stage.elements)
    return work.variant.searched


def standard_ratings(stage: load.Stage, element: str) -> tuple[float, ...]:
    return POWER_RATINGS if element in stage.resistors else CURRENT_RATINGS


def draw(rng: np.random.Generator, options: Values) -> Variant:
    """A stage as a hasty designer would size it: with ratings chosen at nominal values."""
    names = list(STAGE_NAMES)
    stage = names[rng.integers(len(names))] if options["stage"] == "any" else options["stage"]
    unrated = _amplifier(rng) if stage == "inverting-amplifier" else _transistor_stage(rng, stage)
    design = unrated.design(load.JUNCTION)
    ratings = {
        element: load.smallest_rating(
            nominal,
            load.load_limit(design.stage, element),
            standard_ratings(design.stage, element),
        )
        for element, nominal in design.stage.solve(design.nominal).loads.items()
    }
    elements = design.stage.elements
    searched = (str(rng.choice(elements[:2])), str(rng.choice(elements[2:])))
    return replace(unrated, ratings=ratings, searched=searched)


def _transistor_stage(rng: np.random.Generator, stage: StageName) -> Variant:
    supply, beta = int(rng.choice(_SUPPLIES)), _BETAS[rng.integers(len(_BETAS))]
    current, has_collector = _log_uniform(rng, 0.006, 0.04), stage == "common-emitter"
    emitter = supply * (rng.uniform(0.1, 0.22) if has_collector else rng.uniform(0.25, 0.45))
    base, divider = emitter + load.JUNCTION.base_drop, current * _log_uniform(rng, 0.08, 0.4)
    ohms = [(supply - base) / divider, base / divider]
    if has_collector:
        ohms.append(supply * rng.uniform(0.22, 0.38) / current)
    ohms.append(emitter / current)
    return replace(_unrated(rng, stage, ohms, supply, "VT1"), beta=beta)


def _amplifier(rng: np.random.Generator) -> Variant:
    supply = int(rng.choice((12, 15, 18)))
    output, gain = supply * rng.uniform(0.35, 0.55), _log_uniform(rng, 1.5, 8)
    feedback = output / _log_uniform(rng, 0.001, 0.01)
    ohms = [feedback / gain, feedback, output / _log_uniform(rng, 0.005, 0.03)]
    unrated = _unrated(rng, "inverting-amplifier", ohms, supply, "DA1")
    return replace(unrated, input_voltage=round(output / gain, 1))


def _unrated(
    rng: np.random.Generator, stage: StageName, ohms: list[float], supply: float, active: str
) -> Variant:
    resistances = {f"R{number}": nearest_e24(value) for number, value in enumerate(ohms, 1)}
    asked = str(rng.choice(list(resistances)))
    ratings = dict.fromkeys((*resistances, active), 1.0)
    return Variant(stage, resistances, supply, _TOLERANCE, ratings, asked)


def _log_uniform(rng: np.random.Generator, low: float, high: float) -> float:
    return math.exp(rng.uniform(math.log(low), math.log(high)))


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
SATURATED = _common_emitter((15_000, 5600, 2000, 300), 18, (40, 120), 0.02, "R3")
CUT_OFF = _common_emitter((20_000, 560, 1500, 200), 18, (40, 120), 0.02, "R1")
FOLLOWER = Variant(
    "emitter-follower",
    {"R1": 4300, "R2": 2400, "R3": 330},
    supply=15,
    tolerance=_TOLERANCE,
    ratings={"R1": 0.125, "R2": 0.125, "R3": 0.125, "VT1": 0.02},
    asked="R2",
    beta=(30, 100),
    searched=("R2", "VT1"),
)
AMPLIFIER = Variant(
    "inverting-amplifier",
    {"R1": 750, "R2": 3000, "R3": 470},
    supply=15,
    tolerance=_TOLERANCE,
    ratings={"R1": 0.125, "R2": 0.125, "R3": 0.25, "DA1": 0.02},
    asked="R3",
    input_voltage=1.6,
    searched=("R2", "DA1"),
)
EXAMPLES = (EXAMPLE, SATURATED, CUT_OFF, FOLLOWER, AMPLIFIER)
