"""The lab's three runs, and what each stores."""

import math
from dataclasses import dataclass

import numpy as np

from engine import composites, factors
from engine.sampling import Progress, part_of
from engine.small_samples import Blend, Uniform, simulate_errors
from labs.scarce_data import voltmeters
from labs.scarce_data.variant import FIELD, Material
from labs.scarce_data.voltmeters import Rows

SAMPLES = 10_000
SPECIMEN = 3 * FIELD

INCLUSION_BARRIER = 4
"""In barriers of a cell of the matrix."""

_WEIGHTS = tuple(step / 20 for step in range(21))
_WINDOWS = tuple(range(5, 121, 5))
_SLANT = math.sqrt(2) - 1


@dataclass(frozen=True)
class PriorTrial:
    """At each weight, the blend's error as a share of the plain empirical function's."""

    weights: tuple[float, ...]
    right: tuple[float, ...]
    wrong: tuple[float, ...]


@dataclass(frozen=True)
class Analysis:
    """``loadings`` are before the ``turn``, and ``factor`` is each voltmeter's f₁ after it."""

    correlations: list[list[float]]
    loadings: list[list[float]]
    on_boundary: bool
    test: factors.FitTest
    turn: float
    weights: list[float]
    factor: list[float]


@dataclass(frozen=True)
class Specimen:
    """``centres`` and ``path`` are of one corner. Barriers are in those of the bare matrix."""

    modulus: float
    sides: tuple[int, ...]
    gaps: list[float]
    centres: list[tuple[float, float]]
    path: tuple[int, ...]
    weakest: float
    best_straight: float
    mean_straight: float


def try_priors(blend: Blend, seed: int, progress: Progress) -> PriorTrial:
    """The variant's prior is the truth, and the wrong prior lies half its width higher."""
    truth = blend.prior
    shifted = Uniform(truth.mean, truth.mean + truth.high - truth.low)
    ratios = []
    for index, prior in enumerate((truth, shifted)):
        found = simulate_errors(
            truth,
            prior,
            _WEIGHTS,
            size=len(blend.readings),
            resolution=blend.resolution,
            runs=SAMPLES,
            seed=seed,
            progress=part_of(progress, index, 2),
        )
        ratios.append(tuple(error / found.plain for error in found.blended))
    return PriorTrial(_WEIGHTS, *ratios)


def analyse(rows: Rows) -> Analysis:
    q = voltmeters.indicator_scores(rows)
    correlations = np.asarray(np.corrcoef(q.T))
    model = factors.fit_factors(correlations, 2)
    turn = factors.angle_through(model.loadings[: len(voltmeters.WEIGHTS)])
    weights = factors.score_weights(correlations, factors.rotate(model.loadings, turn))[:, 0]
    return Analysis(
        correlations=correlations.tolist(),
        loadings=model.loadings.tolist(),
        on_boundary=bool(model.uniquenesses.min() <= factors.LEAST_UNIQUENESS),
        test=factors.bartlett_test(model, len(rows)),
        turn=turn,
        weights=weights.tolist(),
        factor=((q - q.mean(axis=0)) / q.std(axis=0, ddof=1) @ weights).tolist(),
    )


def simulate_specimen(material: Material, seed: int, progress: Progress) -> Specimen:
    count = material.inclusions * (SPECIMEN // FIELD) ** 2
    structure = composites.scatter_inclusions(
        SPECIMEN, material.diameter, count, seed=seed, progress=progress
    )
    cells = structure.cells()
    moduli = np.where(cells, material.inclusion_modulus, material.matrix_modulus)
    barriers = np.where(cells[:FIELD, :FIELD], INCLUSION_BARRIER, 1)
    crack = composites.weakest_path(barriers, _SLANT)
    return Specimen(
        modulus=float(moduli.mean()),
        sides=_WINDOWS,
        gaps=composites.window_scatter(moduli, _WINDOWS),
        centres=_in_the_corner(structure),
        path=crack.rows,
        weakest=crack.barrier / FIELD,
        best_straight=float(barriers.mean(axis=1).min()),
        mean_straight=float(barriers.mean()),
    )


def _in_the_corner(structure: composites.Structure) -> list[tuple[float, float]]:
    """With the inclusions that reach into it, across the joined edges too."""
    radius = structure.diameter / 2
    centres = (np.array(structure.centres) + radius) % structure.side - radius
    seen = centres[(centres < FIELD + radius).all(axis=1)]
    return [(row, column) for row, column in seen.round(1).tolist()]
