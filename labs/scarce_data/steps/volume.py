"""A reading of the simulated structure: the representative volume for a stricter limit."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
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
from labs.kit.units import PLAIN
from labs.scarce_data.causes import ScarceDataCause as Why
from labs.scarce_data.shared.tables import quantities
from labs.scarce_data.steps.mixture import MICROMETRE
from labs.scarce_data.steps.structure import ALLOWED_GAP, Structure
from labs.scarce_data.variant import FIELD, Variant

_STRICT_GAP = 0.005


class StricterVolume(Step[Variant]):
    id = "volume"
    title = gettext_lazy("The volume for a precise sensor")
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The springs of a precise sensor must be more alike, and the simulated specimen is "
            "too small to show the window that this takes. But a window's modulus is an average, "
            "so its scatter is inversely proportional to the square root of the number of "
            "inclusions in it. Starting from the window in the table, find the side $b$ at which "
            "the scatter falls to $\\kappa$, and how many inclusions such a square holds."
        )
        return [Text(text), *_results(work)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "side": NumberField(_("Side b of the representative volume"), MICROMETRE),
            "inclusions": NumberField(_("Mean number of inclusions in it")),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        (start, gap), (side, count) = map(float, _window(work)), map(float, _lines(work))
        times, inclusions = gap / _STRICT_GAP, work.variant.material.inclusions
        wrong_sides = {
            Why.SIDE_AS_COUNT: start * times**2,
            Why.AREA_AS_ROOT: start * math.sqrt(times),
            Why.WINDOW_SHRUNK: start / times,
            Why.LIMIT_FOR_SCATTER: start * ALLOWED_GAP / _STRICT_GAP,
        }
        wrong_counts = {
            Why.SIDE_AS_COUNT: inclusions * side / FIELD,
            Why.COUNT_OF_MICROGRAPH: inclusions * times**2,
        }
        return {
            "side": NumberKey.of(side, PLAIN, wrong_sides),
            "inclusions": NumberKey.of(count, PLAIN, wrong_counts),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The number of inclusions grows with the window's area. Ask what happens to that "
            "number, and then to the scatter, when the side is doubled."
        )
        move = _(
            "Begin with how many times the scatter must fall. Once you have the side, compare the "
            "square's area with the micrograph's."
        )
        return [Hint(idea, theory="volume"), Hint(move, [_times(work).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        times = _times(work)
        wrong = {
            Why.WINDOW_SHRUNK: 1 / float(times),
            Why.LIMIT_FOR_SCATTER: ALLOWED_GAP / _STRICT_GAP,
        }
        return {"times": Checkpoint(times, wrong)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The number of inclusions grows as the square of the side, so its root grows as the "
            "side itself. The side must then grow as many times as the scatter is to fall."
        )
        return [Text(text), _times(work), *_lines(work)]


def _results(work: Work[Variant]) -> list[Block]:
    side, gap = _window(work)
    rows: list[list[Cell]] = [
        [_("Side b₀ of the simulated window, µm"), side.printed()],
        [_("Scatter κ₀ in that window"), gap.printed()],
        [_("Scatter κ that the sensor allows"), Number(_STRICT_GAP)],
        [_("Side L of the square micrograph, µm"), Number(FIELD)],
        [_("Inclusions N on it"), Number(work.variant.material.inclusions)],
    ]
    return [quantities("window", _("Your simulated window, and the stricter limit"), rows)]


def _window(work: Work[Variant]) -> tuple[Quantity, Quantity]:
    """The representative one, or failing that the largest."""
    found = Structure().result(work)
    side = found.representative_side or found.sides[-1]
    gap = Number(found.gaps[found.sides.index(side)], 3)
    return (
        Quantity("b_0", _("the side of the simulated window"), side, MICROMETRE),
        Quantity(r"\kappa_0", _("the scatter in that window"), gap),
    )


def _times(work: Work[Variant]) -> Calculation:
    allowed = Quantity(r"\kappa", _("the scatter that the sensor allows"), _STRICT_GAP)
    return Calculation("t", _("how many times the scatter must fall"), _window(work)[1] / allowed)


def _lines(work: Work[Variant]) -> tuple[Calculation, Calculation]:
    side = Calculation(
        "b",
        _("the side of the representative volume"),
        _window(work)[0] * _times(work),
        MICROMETRE,
        answers=(StricterVolume.id, "side"),
    )
    count = Quantity("N", _("the number of inclusions"), work.variant.material.inclusions)
    field = Quantity("L", _("the side of the micrograph"), FIELD, MICROMETRE)
    return side, Calculation(
        "N_b",
        _("the mean number of inclusions in that volume"),
        count * (side / field) ** 2,
        answers=(StricterVolume.id, "inclusions"),
    )
