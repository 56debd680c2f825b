"""The two bounds on a two-phase material's modulus, by the rule of mixtures."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from engine import composites
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Text,
    Work,
)
from labs.kit.units import PLAIN, Unit
from labs.scarce_data.causes import ScarceDataCause as Why
from labs.scarce_data.shared.tables import quantities
from labs.scarce_data.variant import FIELD, Material, Variant

_GIGAPASCAL = Unit("GPa", pgettext_lazy("unit", "GPa"), "plain")
_PER_GIGAPASCAL = Unit("1/GPa", pgettext_lazy("unit", "1/GPa"), "plain")
MICROMETRE = Unit("µm", pgettext_lazy("unit", "µm"), "plain")
_SQUARE_MICROMETRE = Unit("µm²", pgettext_lazy("unit", "µm²"), "plain")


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
        return [quantities("material", _("The two-phase material"), rows)]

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
        upper, lower = _modulus_keys(material)
        return {"share": _share_key(material), "upper": upper, "lower": lower}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The mixture's modulus is an average of the two phases' moduli, weighted by the "
            "shares of the area that they take. Phases that stretch alike average their moduli. "
            "Phases that bear the same stress average the reciprocals."
        )
        move = _(
            "Begin with the area of one inclusion. Multiply it by their number, and divide by the "
            "area of the micrograph: that is $c$. The matrix takes the rest, $1 - c$."
        )
        rest = _(
            "The last formula gives $1/E_{\\min}$, a small number. Keep four significant digits "
            "in each of its terms, and take the reciprocal of their sum."
        )
        first = _area(work.variant.material).begun()
        return [Hint(idea, theory="mixture"), Hint(move, [first]), Hint(rest)]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        material = work.variant.material
        area, share, (matrix, inclusion) = _area(material), _share(material), _phases(material)
        of_matrix = _("the matrix's term at equal stress")
        of_inclusions = _("the inclusions' term at equal stress")
        stiffness = _("the matrix's term at equal strain")
        c, e1, e2 = material.share, material.matrix_modulus, material.inclusion_modulus
        return {
            "area": Checkpoint(area, _wrong_areas(float(area))),
            "stiffness": Checkpoint(
                Calculation("(1 - c) E_1", stiffness, (1 - share) * matrix, _GIGAPASCAL),
                {Why.MATRIX_SHARE: c * e1},
            ),
            "matrix": Checkpoint(
                Calculation("(1 - c)/E_1", of_matrix, (1 - share) / matrix, _PER_GIGAPASCAL),
                {Why.MATRIX_SHARE: c / e1},
            ),
            "inclusions": Checkpoint(
                Calculation("c/E_2", of_inclusions, share / inclusion, _PER_GIGAPASCAL),
                {Why.MATRIX_SHARE: (1 - c) / e2},
            ),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        material = work.variant.material
        share, (matrix, inclusion) = _share(material), _phases(material)
        return [
            _area(material),
            share,
            Calculation(
                r"E_{\max}",
                _("the modulus at equal strain"),
                (1 - share) * matrix + share * inclusion,
                _GIGAPASCAL,
                answers=(self.id, "upper"),
            ),
            Calculation(
                r"E_{\min}",
                _("the modulus at equal stress"),
                1 / ((1 - share) / matrix + share / inclusion),
                _GIGAPASCAL,
                answers=(self.id, "lower"),
            ),
        ]


def modulus_bounds(material: Material, share: float) -> tuple[float, float]:
    """At equal strain and at equal stress, if the inclusions took this ``share``."""
    shares, phases = (1 - share, share), (material.matrix_modulus, material.inclusion_modulus)
    compliance = composites.mixture(shares, [1 / modulus for modulus in phases])
    return composites.mixture(shares, phases), 1 / compliance


def _area(material: Material) -> Calculation:
    diameter = Quantity("d", _("the diameter of an inclusion"), material.diameter, MICROMETRE)
    pi = Quantity(r"\pi", _("the number pi"), math.pi)
    return Calculation(
        "s", _("the area of one inclusion"), pi * diameter**2 / 4, _SQUARE_MICROMETRE
    )


def _share(material: Material) -> Calculation:
    count = Quantity("N", _("the number of inclusions"), material.inclusions)
    side = Quantity("L", _("the side of the micrograph"), FIELD, MICROMETRE)
    share = count * _area(material) / side**2
    return Calculation("c", _("the inclusions' share"), share, answers=(Mixture.id, "share"))


def _phases(material: Material) -> tuple[Quantity, Quantity]:
    return (
        Quantity("E_1", _("the matrix's modulus"), material.matrix_modulus, _GIGAPASCAL),
        Quantity("E_2", _("the inclusions' modulus"), material.inclusion_modulus, _GIGAPASCAL),
    )


def _wrong_areas(right: float) -> dict[Why, float]:
    return {Why.DIAMETER_AS_RADIUS: 4 * right, Why.PI_LEFT_OUT: right / math.pi}


def _share_key(material: Material) -> NumberKey:
    share = material.share
    return NumberKey.of(share, PLAIN, _wrong_areas(share) | {Why.MATRIX_SHARE: 1 - share})


def _modulus_keys(material: Material) -> tuple[NumberKey, NumberKey]:
    shares = (material.share, 1 - material.share, 0.5)
    right, swapped, even = (modulus_bounds(material, share) for share in shares)
    upper, lower = (
        {
            Why.OTHER_AVERAGE: right[1 - side],
            Why.MATRIX_SHARE: swapped[side],
            Why.SHARES_LEFT_OUT: even[side],
        }
        for side in (0, 1)
    )
    lower[Why.NOT_INVERTED] = 1 / right[1]
    return NumberKey.of(right[0], PLAIN, upper), NumberKey.of(right[1], PLAIN, lower)
