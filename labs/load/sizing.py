"""Draws a stage as a hasty designer would size it: with ratings chosen at nominal values."""

import math
from dataclasses import replace

import numpy as np

from engine import load
from engine.preferred import nearest_e24
from labs.kit import Values
from labs.load.variant import STAGE_NAMES, StageName, Variant, standard_ratings

_TOLERANCE = 0.1
_SUPPLIES = (12, 15, 18, 20, 24, 27)
_BETAS = ((20, 60), (20, 90), (30, 100), (40, 120), (30, 200), (50, 125), (50, 350), (100, 250))


def draw(rng: np.random.Generator, options: Values) -> Variant:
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
    return replace(unrated, ratings=ratings)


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
