"""A quantile of the blend, by interpolation between two corners."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.small_samples import Blend
from labs.kit import (
    Axis,
    Block,
    Calculation,
    Chart,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Series,
    Text,
    Work,
)
from labs.kit.units import MILLIVOLT
from labs.scarce_data.causes import ScarceDataCause as Why
from labs.scarce_data.shared.sample import (
    SampleStep,
    drift_label,
    prior_bounds,
    sample_size,
    trust,
    whole_readings,
    wrong_blends,
)
from labs.scarce_data.variant import Variant


class Quantile(SampleStep):
    id = "quantile"
    title = gettext_lazy("A quantile of the blend")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Find the drift $x_p$ at which the blended $F$ equals $p$. It is a broken line with "
            "corners at $A$, $B$ and each $x_i \\pm \\Delta/2$. Find two neighbouring corners $u$ "
            "and $v$ with $F(u) < p \\le F(v)$, and interpolate between them."
        )
        return [Text(text), Formula(r"x_p = u + (v - u) \frac{p - F(u)}{F(v) - F(u)}")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"quantile": NumberField(_("Quantile of the drift"), MILLIVOLT)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"quantile": _key(work.variant).without_coinciding(MILLIVOLT)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "This is the previous step backwards: the level is known, and the drift is sought. "
            "Between two neighbouring corners $F$ is a straight line, so it is enough to find the "
            "two between which it passes the level $p$."
        )
        move = _(
            "At a corner no division is cut, so the readings are simply counted. Try the corner "
            "just above the middle reading. If $F$ there is below $p$, go on to the next corner "
            "on the right; otherwise go to the left."
        )
        blend = work.variant.blend
        corner = blend.readings[len(blend.readings) // 2] + blend.resolution / 2
        trial = _at_corner(blend, Quantity("x", _("the corner that is tried"), corner, MILLIVOLT))
        return [Hint(idea, theory="quantile"), Hint(move, [trial.begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        blend, points = work.variant.blend, {}
        for name, corner in zip(("lower", "upper"), _corners(work.variant), strict=True):
            wrong = {cause: float(other.cdf(float(corner))) for other, cause in wrong_blends(blend)}
            points[name] = Checkpoint(corner)
            points[f"at_{name}"] = Checkpoint(_at_corner(blend, corner), wrong)
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant, (u, v) = work.variant, _corners(work.variant)
        below, above = _at_corner(variant.blend, u), _at_corner(variant.blend, v)
        level = Quantity("p", _("the level of the quantile"), variant.level)
        text = _(
            "The corners are at %(corners)s mV. Trying them shows that $F$ reaches the level "
            "%(level)s between $u = %(lower)s$ and $v = %(upper)s$."
        ) % {
            "corners": "; ".join(str(Number(x)) for x in variant.blend.corners.tolist()),
            "level": level.printed(),
            "lower": u.printed().tex,
            "upper": v.printed().tex,
        }
        quantile = Calculation(
            "x_p",
            _("the quantile of the drift"),
            u + (v - u) * ((level - below) / (above - below)),
            MILLIVOLT,
            answers=(self.id, "quantile"),
        )
        return [Text(text), below, above, quantile]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        blend, level = work.variant.blend, work.variant.level
        return [*self.solution(work), functions_chart(blend, blend.quantile(level), level)]


def _corners(variant: Variant) -> tuple[Quantity, Quantity]:
    """The neighbours with F(u) < p ≤ F(v)."""
    corners = variant.blend.corners
    after = int(np.searchsorted(corners, round(variant.blend.quantile(variant.level), 9)))
    return (
        Quantity("u", _("the last corner below the level"), float(corners[after - 1]), MILLIVOLT),
        Quantity("v", _("the next corner"), float(corners[after]), MILLIVOLT),
    )


def _at_corner(blend: Blend, corner: Quantity) -> Calculation:
    (low, high), weight = prior_bounds(blend), trust(blend)
    counted = whole_readings(blend, corner, f"k_{corner.symbol}") / sample_size(blend)
    return Calculation(
        f"F({corner.symbol})",
        _("the blended function at the corner $%(corner)s$") % {"corner": corner.symbol},
        weight * ((corner - low) / (high - low)) + (1 - weight) * counted,
    )


def _key(variant: Variant) -> NumberKey:
    blend, level = variant.blend, variant.level
    of_prior, of_sample = (replace(blend, weight=weight).quantile(level) for weight in (1, 0))
    right, (u, v) = blend.quantile(level), map(float, _corners(variant))
    mistakes = [
        Mistake(blend.weight * of_prior + (1 - blend.weight) * of_sample, Why.QUANTILES_BLENDED),
        *(Mistake(other.quantile(level), cause) for other, cause in wrong_blends(blend)),
        *(Mistake(corner, Why.NOT_INTERPOLATED) for corner in (u, v)),
        Mistake(u + v - right, Why.FROM_THE_FAR_CORNER),
        Mistake(blend.quantile(1 - level), Why.UPPER_TAIL),
    ]
    return NumberKey(right, mistakes=mistakes)


def is_fit(variant: Variant) -> bool:
    """The step has one box, so no known mistake may land near its key."""
    return _key(variant).separates_mistakes(MILLIVOLT)


def functions_chart(blend: Blend, quantile: float, level: float) -> Chart:
    x, span = blend.corners, (blend.prior.low, blend.prior.high)
    return Chart(
        "functions",
        _("The prior-empirical distribution function"),
        _("A broken line that runs between the prior's straight line and the sample's steps."),
        Axis(drift_label(), limits=span),
        Axis("F", limits=(0, 1.05)),
        [
            Series(_("Blended function"), x.tolist(), blend.cdf(x).tolist()),
            Series(_("Prior law"), span, (0, 1), "dashed", 2),
            staircase(blend),
            Series(_("Quantile of the drift"), [quantile], [level], "points"),
        ],
    )


def staircase(blend: Blend) -> Series:
    size, x = len(blend.readings), [blend.prior.low, *blend.readings, blend.prior.high]
    shares = [0, *(count / size for count in range(1, size + 1)), 1]
    return Series(_("Plain empirical function"), x, shares, "steps", 1)
