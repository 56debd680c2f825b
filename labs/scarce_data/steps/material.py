"""A two-phase material: its mean modulus, weakest path and representative volume (paper 23)."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from engine import composites
from engine.sampling import Progress
from labs.kit import (
    Axis,
    Block,
    Cell,
    Chart,
    Drawing,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    RunStep,
    Series,
    Step,
    Table,
    Text,
    Work,
    charts,
)
from labs.kit.units import PROBABILITY, Unit
from labs.scarce_data import drawings, keys, runs
from labs.scarce_data.runs import Specimen
from labs.scarce_data.variant import FIELD, Variant

_GIGAPASCAL = Unit("GPa", pgettext_lazy("unit", "GPa"), "plain")
_MILLIELECTRONVOLT = Unit("meV", pgettext_lazy("unit", "meV"), "plain")
_BOLTZMANN = Number(1000 * composites.BOLTZMANN, 4)
_ALLOWED_GAP = 0.05


class Mixture(Step[Variant]):
    id = "mixture"
    title = gettext_lazy("The rule of mixtures")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        material = work.variant.material
        rows: list[list[Cell]] = [
            [_("Side L of the square micrograph, µm"), Number(FIELD)],
            [_("Inclusions N on it"), Number(material.inclusions)],
            [_("Diameter d of an inclusion, µm"), Number(material.diameter)],
            [_("Modulus E₁ of the matrix, GPa"), Number(material.matrix_modulus)],
            [_("Modulus E₂ of the inclusions, GPa"), Number(material.inclusion_modulus)],
        ]
        return [_quantities("material", _("The two-phase material"), rows)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A sensor's spring is made of a matrix with round, stiff inclusions. Find the share "
            "$c$ of the area that they take. Then bound the material's modulus of elasticity by "
            "the rule of mixtures: from above if both phases have equal strain, and from below "
            "if they bear equal stress."
        )
        return [
            Text(text),
            Formula(r"c = \frac{N \pi d^2}{4 L^2}"),
            Formula(r"E_{\max} = (1 - c) E_1 + c E_2"),
            Formula(r"\frac{1}{E_{\min}} = \frac{1 - c}{E_1} + \frac{c}{E_2}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "share": NumberField(_("Share c of the inclusions, from 0 to 1")),
            "upper": NumberField(_("Modulus at equal strain"), _GIGAPASCAL),
            "lower": NumberField(_("Modulus at equal stress"), _GIGAPASCAL),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        material = work.variant.material
        upper, lower = keys.moduli(material)
        return {"share": keys.inclusion_share(material), "upper": upper, "lower": lower}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        material = work.variant.material
        upper, lower = (Number(key.value, 4).tex for key in keys.moduli(material))
        return [Formula(rf"c = {Number(material.share, 4).tex}, \quad {lower} \le E \le {upper}")]


class Fracture(Step[Variant]):
    id = "fracture"
    title = gettext_lazy("The weakest path")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        rows: list[list[Cell]] = [
            [_("Absolute temperature T, K"), Number(work.variant.temperature)],
            [_("Boltzmann's constant k, meV/K"), _BOLTZMANN],
        ]
        return [
            _grid("barriers", _("The cells' fracture barriers, meV"), work.variant.barriers),
            _quantities("conditions", _("The conditions of fracture"), rows),
        ]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "In this simplified model a crack starts in any cell of the first column and takes "
            "one cell in each column, staying in its row or shifting to the next one up or down. "
            "Its barrier $U$ is the sum of its cells' barriers $u$. Column by column, write in "
            "each cell the least sum $S$ that reaches it. The least $S$ of the last column is the "
            "weakest path's $U$. Find it, and the probability $P$ of fracture along that path."
        )
        return [
            Text(text),
            Formula(r"S_{i,j} = u_{i,j} + \min_r S_{r,j-1}, \quad i - 1 \le r \le i + 1"),
            Formula(r"P = \exp \left(-\frac{U}{k T}\right)"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "barrier": NumberField(_("Barrier U of the weakest path"), _MILLIELECTRONVOLT),
            "probability": NumberField(_("Probability P of fracture along it"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"barrier": keys.barrier(work.variant), "probability": keys.fracture(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        crack = composites.weakest_path(variant.barriers)
        sums = composites.least_barriers(variant.barriers).tolist()
        chance = Number(keys.fracture(variant).value, 4)
        ratio = rf"\frac{{{crack.barrier:g}}}{{{_BOLTZMANN.tex} \cdot {variant.temperature}}}"
        return [
            _grid("sums", _("The least sums S, meV"), sums),
            Drawing(
                "path",
                _("The weakest path through the cells"),
                _("The table of barriers, with one cell ringed in each column."),
                drawings.barriers_svg(variant.barriers, crack.rows),
            ),
            Formula(rf"P = \exp \left(-{ratio}\right) \quad = {chance.tex}"),
        ]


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
            "side": runs.SPECIMEN,
            "limit": Number(_ALLOWED_GAP).tex,
            "ratio": runs.INCLUSION_BARRIER,
        }
        return [Text(text)]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Specimen:
        return runs.simulate_specimen(work.variant.material, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found, diameter = self.result(work), work.variant.material.diameter
        side = composites.representative_side(found.sides, found.gaps, _ALLOWED_GAP)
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
            _quantities("volume", _("The simulated specimen"), volume),
            _windows_chart(found),
            Drawing(
                "structure",
                _("One micrograph of the structure, and its weakest path"),
                _("Round inclusions in a square, and a crack that winds between them."),
                drawings.structure_svg(FIELD, diameter, found.centres, found.path),
            ),
            _quantities("cracks", _("Barriers, taking the bare matrix's as 1"), cracks),
            Text(caveat),
        ]


def _quantities(name: str, caption: str, rows: list[list[Cell]]) -> Table:
    return Table(name, caption, [_("Quantity"), _("Value")], rows)


def _grid(name: str, caption: str, cells: Sequence[Sequence[float]]) -> Table:
    columns = ["i", *(f"j\u00a0=\u00a0{j}" for j in range(1, len(cells[0]) + 1))]
    return Table(
        name, caption, columns, [[str(i), *map(Number, row)] for i, row in enumerate(cells, 1)]
    )


def _windows_chart(found: Specimen) -> Chart:
    return Chart(
        "windows",
        _("The scatter of the mean modulus against the window's size"),
        _("A falling curve, and the level that is allowed."),
        Axis(_("Side of the window, µm")),
        Axis("κ"),
        [
            Series("", found.sides, found.gaps),
            charts.level(_("Allowed scatter"), _ALLOWED_GAP, (0, found.sides[-1])),
        ],
    )
