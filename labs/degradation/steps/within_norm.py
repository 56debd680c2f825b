"""The probability that a normal parameter is within its norm: the working, and its key."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from django.utils.translation import gettext as _

from engine.degradation import Limits, Moments, probability_within
from labs.degradation.causes import DegradationCause
from labs.degradation.shared.notation import exact, figure, share
from labs.degradation.shared.rounding import SpanKey, probability_span
from labs.kit import Block, Calculation, Formula, Mistake, Quantity, Text
from labs.kit.expressions import phi
from labs.kit.printed import printed_phi
from labs.kit.units import PROBABILITY

_NO_LOSS = Moments(0, 0)


def formula(norm: Limits) -> Formula:
    """For the limits that the norm has."""
    low, high = (
        None
        if limit is None
        else rf"\Phi\left(\frac{{{exact(limit).tex} - m(t)}}{{\sigma(t)}}\right)"
        for limit in norm
    )
    if low and high:
        return Formula(rf"P = {high} \quad - {low}")
    return Formula(f"P = 1 - {low}" if low else f"P = {high}")


def scores(mean: Calculation, sd: Calculation, norm: Limits) -> dict[str, Calculation]:
    """Of the "low" limit and the "high" one, where the norm has them and there is a spread."""
    sides = {
        "low": (r"\min", _("the lower limit of the norm"), _("the lower limit's standard score")),
        "high": (r"\max", _("the upper limit of the norm"), _("the upper limit's standard score")),
    }
    found = {}
    for (side, (index, limit_is, score_is)), limit in zip(sides.items(), norm, strict=True):
        if limit is not None and sd.exact > 0:
            bound = Quantity(f"y_{{{index}}}", limit_is, exact(limit), mean.unit)
            found[side] = Calculation(f"z_{{{index}}}", score_is, (bound - mean) / sd)
    return found


def probability_line(z: Mapping[str, Calculation]) -> Calculation:
    """From the ``scores``, of which there must be one at least."""
    if "low" not in z:
        within = phi(z["high"])
    else:
        within = (phi(z["high"]) if "high" in z else 1) - phi(z["low"])
    return Calculation("P", _("the probability of meeting the norm"), within, PROBABILITY)


def by_table(z: Mapping[str, Calculation]) -> list[Block]:
    """How the printed table gives each Φ, and the probability that comes of them."""
    value = probability_line(z).reworked(lambda _: None, by_table=True)
    return [
        Text(_("To use the table of $\\Phi$, round $z$ to two decimals:")),
        *(_looked_up(score.exact) for score in z.values()),
        Text(_("So the table gives $P$ = %(value)s.") % {"value": share(float(value or 0))}),
    ]


def _looked_up(score: Decimal) -> Formula:
    z = round(abs(score) * 100) / 100
    entry = printed_phi(z)[0]
    size, above, below = figure(z, 2).tex, figure(entry, 6).tex, figure(1 - entry, 6).tex
    if score > 0 or not z:
        return Formula(rf"\Phi({size}) = {above}")
    return Formula(rf"\Phi(-{size}) = 1 - \Phi({size}) \quad = 1 - {above} \quad = {below}")


def key(law: Moments, norm: Limits, loss: Moments = _NO_LOSS) -> SpanKey:
    """Whatever the table of Φ can give for a law that is known to within ``loss``."""
    # A far tail is shown as 0: the table of Φ ends long before it.
    return SpanKey(round(probability_within(law, norm), 12), probability_span(law, loss, norm))


def mistakes(law: Moments, initial: Moments, norm: Limits) -> list[Mistake]:
    value = probability_within(law, norm)
    found = [
        Mistake(1 - value, DegradationCause.OUTSIDE_NORM),
        Mistake(probability_within(initial, norm), DegradationCause.INITIAL_LAW),
    ]
    if law.sd <= 0:
        return found
    if None in norm:
        found += [Mistake(abs(value - 0.5), DegradationCause.LAPLACE)]
    else:
        halves = ((norm[0], None), (None, norm[1]))
        found += [Mistake(probability_within(law, h), DegradationCause.ONE_LIMIT) for h in halves]
    by_variance = probability_within(replace(law, sd=law.sd**2), norm)
    return [*found, Mistake(by_variance, DegradationCause.VARIANCE), *_table_unused(law, norm)]


def _table_unused(law: Moments, norm: Limits) -> list[Mistake]:
    """A score in place of its Φ. One that is no probability is told so without the lab's help."""
    sizes = [abs(limit - law.mean) / law.sd for limit in norm if limit is not None]
    return [
        Mistake(value, DegradationCause.SCORE_FOR_PHI)
        for size in sizes
        for z in (size, round(size, 2))
        for value in (z, 1 - z)
        if 0 < z < 1
    ]
