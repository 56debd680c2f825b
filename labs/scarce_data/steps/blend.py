"""A value of the blended distribution function, and its mean."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.small_samples import Blend
from labs.kit import (
    Block,
    Calculation,
    Cause,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Text,
    Work,
)
from labs.kit.expressions import total
from labs.kit.units import MILLIVOLT, PROBABILITY
from labs.scarce_data.causes import ScarceDataCause as Why
from labs.scarce_data.shared.sample import (
    SampleStep,
    prior_bounds,
    sample_size,
    trust,
    whole_readings,
    wrong_blends,
)
from labs.scarce_data.variant import Variant


class Blending(SampleStep):
    id = "blend"
    title = gettext_lazy("Blend the prior with the sample")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Only a few prototypes of a voltage source have been tested. Earlier types suggest a "
            "drift that is uniform from $A$ to $B$: this is the prior $F_a$. In the sample's "
            "function $F_s$, each of the $n$ readings is spread evenly from $x_i - \\Delta/2$ to "
            "$x_i + \\Delta/2$. So it counts as 1 if that division lies below $x$, as 0 if above, "
            "and as the share below $x$ if it holds $x$; the sum is divided by $n$. Find $F(x_0)$ "
            "and the mean of the blend."
        )
        return [
            Text(text),
            Formula(r"F(x) = \omega F_a(x) + (1 - \omega) F_s(x)"),
            Formula(r"F_a(x) = \frac{x - A}{B - A}"),
            Formula(r"m = \omega \frac{A + B}{2} + (1 - \omega) \frac{\sum_i x_i}{n}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "cdf": NumberField(_("Distribution function F(x₀)"), PROBABILITY),
            "mean": NumberField(_("Mean drift m"), MILLIVOLT),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"cdf": _cdf_key(work.variant), "mean": _mean_key(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "$F(x_0)$ is the share of all such sources whose drift is below $x_0$. The prior gives "
            "one opinion of that share and the sample another. Find the two apart, and then "
            "average them with the weights $\\omega$ and $1 - \\omega$. The mean goes the same way."
        )
        move = _("Begin with the prior's opinion.")
        rest = _(
            "Now the sample. Your $x_0$ falls inside the division of the reading %(reading)s mV, "
            "so that reading counts only in part, once for each time that it occurs. Smaller "
            "readings count as 1, and larger ones as 0."
        ) % {"reading": Number(_cut_reading(work.variant))}
        return [
            Hint(idea, theory="blend"),
            Hint(move, [_of_prior(work.variant).begun()]),
            Hint(rest, [_part(work.variant).begun()]),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant, blend = work.variant, work.variant.blend
        of_prior, of_sample = _wrong_values(variant)
        middle, mean = _means(blend)
        return {
            "prior": Checkpoint(_of_prior(variant), of_prior),
            "part": Checkpoint(_part(variant), _wrong_parts(variant)),
            "sample": Checkpoint(_of_sample(variant), of_sample),
            "prior_mean": Checkpoint(middle, {Why.HALF_WIDTH: _half_width(blend)}),
            "sample_mean": Checkpoint(mean, _wrong_sample_means(blend)),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant, weight = work.variant, trust(work.variant.blend)
        of_prior, of_sample = _of_prior(variant), _of_sample(variant)
        middle, mean = _means(variant.blend)
        return [
            of_prior,
            _part(variant),
            of_sample,
            Calculation(
                "F(x_0)",
                _("the blended distribution function"),
                weight * of_prior + (1 - weight) * of_sample,
                PROBABILITY,
                answers=(self.id, "cdf"),
            ),
            middle,
            mean,
            Calculation(
                "m",
                _("the mean of the blend"),
                weight * middle + (1 - weight) * mean,
                MILLIVOLT,
                answers=(self.id, "mean"),
            ),
        ]


def _point(variant: Variant) -> Quantity:
    return Quantity("x_0", _("the given point"), variant.point, MILLIVOLT)


def _cut_reading(variant: Variant) -> float:
    """The reading whose division holds the point. Readings lie on the marks of the scale."""
    return min(variant.blend.readings, key=lambda reading: abs(reading - variant.point))


def _of_prior(variant: Variant) -> Calculation:
    low, high = prior_bounds(variant.blend)
    share = (_point(variant) - low) / (high - low)
    return Calculation("F_a(x_0)", _("the prior's share below the point"), share)


def _part(variant: Variant) -> Calculation:
    meaning = _("the reading whose division holds the point")
    reading = Quantity("x_i", meaning, _cut_reading(variant), MILLIVOLT)
    width = Quantity(r"\Delta", _("the division of the scale"), variant.blend.resolution, MILLIVOLT)
    part = (_point(variant) - (reading - width / 2)) / width
    return Calculation("g", _("the share of the cut division that lies below the point"), part)


def _of_sample(variant: Variant) -> Calculation:
    blend = variant.blend
    repeats = blend.readings.count(_cut_reading(variant))
    cut = Quantity("r", _("the number of readings in the cut division"), repeats)
    counted = whole_readings(blend, _point(variant), "k") + cut * _part(variant)
    meaning = _("the sample's share below the point")
    return Calculation("F_s(x_0)", meaning, counted / sample_size(blend))


def _means(blend: Blend) -> tuple[Calculation, Calculation]:
    low, high = prior_bounds(blend)
    readings = total(Quantity("x", "", reading) for reading in blend.readings)
    return (
        Calculation("m_a", _("the mean of the prior"), (low + high) / 2, MILLIVOLT),
        Calculation(
            "m_s",
            _("the mean of the sample"),
            1 / sample_size(blend) * readings,
            MILLIVOLT,
            formula=r"\frac{1}{n} \sum_i x_i",
            where={r"\sum_i x_i": _("the sum of the readings")},
        ),
    )


def _half_width(blend: Blend) -> float:
    return (blend.prior.high - blend.prior.low) / 2


def _wrong_parts(variant: Variant) -> dict[Why, float]:
    part = float(_part(variant))
    return {Why.WRONG_SIDE: 1 - part, Why.FROM_THE_READING: abs(part - 0.5)}


def _wrong_values(variant: Variant) -> tuple[dict[Why, float], dict[Why, float]]:
    """Of the prior's function at the point, and of the sample's."""
    blend, x = variant.blend, variant.point
    size, right, part = len(blend.readings), float(blend.sample_cdf(x)), float(_part(variant))
    repeats = blend.readings.count(_cut_reading(variant))
    of_sample = {
        Why.NOT_SPREAD: float(blend.plain_cdf(x)),
        **{
            cause: right + repeats * (wrong - part) / size
            for cause, wrong in _wrong_parts(variant).items()
        },
        Why.REPEAT_LEFT_OUT: right - (repeats - 1) * part / size,
        Why.NOT_DIVIDED: right * size,
    }
    return {Why.BOUND_LEFT_OUT: x / (blend.prior.high - blend.prior.low)}, of_sample


def _wrong_sample_means(blend: Blend) -> dict[Why, float]:
    return {
        Why.NOT_DIVIDED: sum(blend.readings),
        Why.REPEAT_LEFT_OUT: float(np.unique(blend.readings).mean()),
    }


def _cdf_key(variant: Variant) -> NumberKey:
    blend, x = variant.blend, variant.point
    right, (of_prior, of_sample) = float(blend.cdf(x)), _wrong_values(variant)
    by_sample = {
        cause: right + (1 - blend.weight) * (wrong - float(blend.sample_cdf(x)))
        for cause, wrong in of_sample.items()
    }
    by_prior = {
        cause: right + blend.weight * (wrong - float(blend.prior.cdf(x)))
        for cause, wrong in of_prior.items()
    }
    by_weight = {cause: float(other.cdf(x)) for other, cause in wrong_blends(blend)}
    halved = {Why.EQUAL_WEIGHTS: float(replace(blend, weight=0.5).cdf(x))}
    # Where two mistakes give one value, the likelier must come first.
    likeliest: dict[Cause, float] = {Why.NOT_SPREAD: by_sample[Why.NOT_SPREAD]}
    return NumberKey.of(
        right, PROBABILITY, {**likeliest, **by_weight, **by_sample, **by_prior, **halved}
    )


def _mean_key(variant: Variant) -> NumberKey:
    blend = variant.blend
    wrong = {cause: other.mean for other, cause in wrong_blends(blend)}
    wrong[Why.HALF_WIDTH] = blend.mean + blend.weight * (_half_width(blend) - blend.prior.mean)
    for cause, mean in _wrong_sample_means(blend).items():
        wrong[cause] = blend.mean + (1 - blend.weight) * (mean - blend.sample_mean)
    wrong[Why.EQUAL_WEIGHTS] = replace(blend, weight=0.5).mean
    return NumberKey.of(blend.mean, MILLIVOLT, wrong)
