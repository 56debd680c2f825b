"""A simulated structure: its representative volume and its weakest path."""

import math
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import composites
from engine.sampling import Progress
from labs.kit import (
    Axis,
    Block,
    Cell,
    Chart,
    Drawing,
    Number,
    RunStep,
    Series,
    Text,
    Work,
    charts,
)
from labs.scarce_data.shared import drawings
from labs.scarce_data.shared.tables import quantities
from labs.scarce_data.variant import FIELD, Material, Variant

_SPECIMEN = 3 * FIELD
_INCLUSION_BARRIER = 4
"""In barriers of a cell of the matrix."""

_WINDOWS = tuple(range(5, 121, 5))
_SLANT = math.sqrt(2) - 1
ALLOWED_GAP = 0.05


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

    @property
    def representative_side(self) -> int | None:
        return composites.representative_side(self.sides, self.gaps, ALLOWED_GAP)


class Structure(RunStep[Variant, Specimen]):
    id = "structure"
    title = gettext_lazy("Simulate the structure")
    result_type = Specimen

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform scatters your inclusions over a square of side %(side)s µm. It slides a "
            "window over it, and finds $\\kappa$: the root-mean-square gap between the window's "
            "mean modulus and the whole specimen's, as a share of the latter. The smallest window "
            "with $\\kappa < %(limit)s$ is the representative volume. Then it finds the weakest "
            "path across one micrograph, where an inclusion's barrier is %(ratio)s times the "
            "matrix's."
        )
        text %= {
            "side": _SPECIMEN,
            "limit": Number(ALLOWED_GAP).tex,
            "ratio": _INCLUSION_BARRIER,
        }
        return [Text(text)]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Specimen:
        return simulate_specimen(work.variant.material, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found = self.result(work)
        side = found.representative_side
        volume: list[list[Cell]] = [
            [_("Mean modulus of the cells, GPa"), Number(found.modulus, 4)],
            [
                _("Side of the representative volume, µm"),
                Number(side) if side else f"> {found.sides[-1]}",
            ],
        ]
        cracks: list[list[Cell]] = [
            [_("The weakest path"), Number(found.weakest, decimals=2)],
            [_("The weakest straight crack"), Number(found.best_straight, decimals=2)],
            [_("A straight crack, on average"), Number(found.mean_straight, decimals=2)],
        ]
        caveat = _(
            "This model is a simplified one: it is flat, its barriers are teaching values, and it "
            "computes no stresses. It shows how structure acts, and does not predict the strength "
            "of a real material."
        )
        return [
            quantities("volume", _("The simulated specimen"), volume),
            windows_chart(found),
            micrograph(found, work.variant.material),
            quantities("cracks", _("Barriers, taking the bare matrix's as 1"), cracks),
            Text(caveat),
        ]


def simulate_specimen(material: Material, seed: int, progress: Progress) -> Specimen:
    count = material.inclusions * (_SPECIMEN // FIELD) ** 2
    structure = composites.scatter_inclusions(
        _SPECIMEN, material.diameter, count, seed=seed, progress=progress
    )
    cells = structure.cells()
    moduli = np.where(cells, material.inclusion_modulus, material.matrix_modulus)
    barriers = np.where(cells[:FIELD, :FIELD], _INCLUSION_BARRIER, 1)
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


def micrograph(found: Specimen, material: Material) -> Drawing:
    return Drawing(
        "structure",
        _("One micrograph of the structure, and its weakest path"),
        _("Round inclusions in a square, and a crack that winds between them."),
        drawings.structure_svg(FIELD, material.diameter, found.centres, found.path),
    )


def windows_chart(found: Specimen) -> Chart:
    return Chart(
        "windows",
        _("The scatter of the mean modulus against the window's size"),
        _("A falling curve, and the level that is allowed."),
        Axis(_("Side of the window, µm")),
        Axis("κ"),
        [
            Series("", found.sides, found.gaps),
            charts.level(_("Allowed scatter"), ALLOWED_GAP, (0, found.sides[-1])),
        ],
    )
