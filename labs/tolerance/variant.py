"""The variant: a brief, and targets and a budget that a stored design is known to reach."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from labs.kit import NoFitVariantError, Values, significant
from labs.kit.bench import State
from labs.tolerance.options import own_circuit, read_catalogue
from labs.tolerance.shared import circuits, model, parts, prices, redesign
from labs.tolerance.shared.circuits import Circuit
from labs.tolerance.shared.model import Analysis, Brief

_USUAL_ERROR, _TRIES = 0.5, 50

_SPARE_MONEY = 6
"""The budget is this much above the stored design's cost: enough to take one part to ±5 %."""

_BANDS = {"gain-control": (6, 7, 8)}
_USUAL_BANDS = (8, 10, 12)
"""In per cent. With gain control the spread is narrow, and a wide band would need no precision."""

_TEAMS = {
    1: (circuits.two_stage(2700, 100, 3000, 120), 145, 12, 3000, 75),
    2: (circuits.gain_control(2.7, 10, 0.39, 5.1), 110, 10, 1500, 75),
    3: (circuits.two_stage(2400, 120, 2700, 180), 85, 10, 2500, 60),
    4: (circuits.gain_control(2.2, 8.2, 0.47, 4.3), 70, 8, 2500, 65),
    5: (circuits.two_stage(2200, 150, 2400, 200), 58, 8, 2000, 70),
    6: (circuits.gain_control(2.4, 10, 0.36, 5.6), 100, 12, 3000, 55),
    7: (circuits.two_stage(2000, 200, 2400, 240), 38, 10, 1500, 65),
    8: (circuits.gain_control(3.3, 12, 0.3, 6.3), 140, 10, 2000, 60),
}
"""Tables П.1а and П.1б: the circuit, target gain, band in per cent, hours and °C."""


@dataclass(frozen=True)
class Variant:
    """``asked`` names the parameter whose influence is found by hand. ``solution`` is a key.

    Only a variant of version 1 has no ``budget``: its parts cost nothing.
    """

    brief: Brief
    asked: str
    max_error_percent: float
    max_failure: float
    solution: dict[str, str]
    budget: int | None = None
    lab_version: int = 2

    def misses(self, found: Analysis) -> tuple[bool, bool]:
        """Whether the systematic error is too large, and whether the failure probability is."""
        return 100 * abs(found.error) > self.max_error_percent, found.failure > self.max_failure

    def overspends(self, design: State) -> bool:
        return self.budget is not None and prices.cost(self.brief, design) > self.budget


def draw(rng: np.random.Generator, options: Values) -> Variant:
    """A teacher's own formula may be undefined at some values, and those are passed over."""
    for _ in range(_TRIES):
        with suppress(ValueError, ZeroDivisionError):
            brief = _drawn_brief(rng, options)
            names = redesign.most_influential(brief)
            return with_targets(brief, names[rng.integers(len(names))])
    raise NoFitVariantError("the formula is undefined around its nominal values")


def adapt(variant: Variant, options: Values) -> Variant:
    """A numbered variant under the teacher's law and part types."""
    catalogue = read_catalogue(options["part_types"])
    brief = replace(variant.brief, law=options["law"], catalogue=catalogue)
    return with_targets(brief, variant.asked)


def _drawn_brief(rng: np.random.Generator, options: Values) -> Brief:
    circuit = _drawn_circuit(rng, options)
    gain = circuit.expression.linearise(circuit.nominals)[0]
    brief = Brief(
        circuit,
        target=gain,
        band=float(rng.choice(_BANDS.get(circuit.name, _USUAL_BANDS))),
        time=250 * int(rng.integers(4, 17)),
        temperature=5 * int(rng.integers(10, 17)),
        environment=str(rng.choice(["portable", "vehicle"])),
        law=options["law"],
        catalogue=read_catalogue(options["part_types"]),
    )
    if circuit.name == "own":
        spread = 100 * brief.as_built.sd / abs(gain)
        brief = replace(brief, band=significant(rng.uniform(2.2, 3.6) * spread, 2))
    offset = rng.choice([-1, 1]) * rng.uniform(0.25, 0.5) * brief.band / 100
    return replace(brief, target=significant(gain * (1 + offset), 3))


def _drawn_circuit(rng: np.random.Generator, options: Values) -> Circuit:
    if options["circuit"] == "own":
        usual = own_circuit(options["formula"], options["parameters"])
    else:
        known = [c for c, *_ in _TEAMS.values() if options["circuit"] in (c.name, "either")]
        usual = known[rng.integers(len(known))]
    parameters = (
        replace(p, nominal=float(rng.choice(model.values_near(p.nominal, 1.25))))
        if p.is_adjustable
        else p
        for p in usual.parameters
    )
    return replace(usual, parameters=tuple(parameters))


def with_targets(brief: Brief, asked: str) -> Variant:
    """Targets a little short of what a moderate redesign reaches, so that many others do too."""
    design = redesign.sensible(brief)
    found = model.analyse(brief, design)
    # Where drift happens to cancel the rounding at the start, the target is set finer than that.
    at_start = math.floor(1000 * abs(model.analyse(brief, brief.start).error)) / 10
    max_error = max(min(_USUAL_ERROR, at_start), math.ceil(1000 * abs(found.error) + 0.1) / 10)
    solution = {name: value for name, value in design.items() if value != brief.start[name]}
    max_failure = significant(1.2 * found.failure, 2)
    budget = prices.cost(brief, design) + _SPARE_MONEY
    return Variant(brief, asked, max_error, max_failure, solution, budget)


NUMBERED = {
    team: with_targets(Brief(*row, "portable", "normal", parts.CATALOGUE), "R4")
    for team, row in _TEAMS.items()
}
EXAMPLE = with_targets(
    Brief(
        circuits.one_stage(4700, 180, 1000), 13.7, 8, 2000, 60, "portable", "normal",
        parts.CATALOGUE,
    ),
    "R4",
)  # fmt: skip
"""No team and no drawn variant has this circuit, so its working cannot be copied."""

UNIFORM_EXAMPLE = with_targets(
    Brief(
        circuits.one_stage(3600, 130, 1500), 12.5, 15, 2000, 60, "vehicle", "uniform",
        parts.CATALOGUE,
    ),
    "R4",
)  # fmt: skip

OWN_EXAMPLE_OPTIONS = {
    "circuit": "own",
    "formula": "1/(2*pi*(R1+R2)*C1)",
    "parameters": "R1; 2200; 10; R\nR2; 1000; 10; R\nC1; 4.7e-8; 10; C",
}
OWN_EXAMPLE = with_targets(
    Brief(
        own_circuit(OWN_EXAMPLE_OPTIONS["formula"], OWN_EXAMPLE_OPTIONS["parameters"]),
        1100, 12, 2000, 60, "portable", "normal", parts.CATALOGUE,
    ),
    "R1",
)  # fmt: skip
"""The cut-off frequency of a filter, in hertz."""
