"""The output's standard deviation, by the method of moments."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Text,
    Work,
)
from labs.kit.expressions import Expression, absolute, sqrt, total
from labs.kit.units import PLAIN
from labs.tolerance.causes import ToleranceCause
from labs.tolerance.shared import tables
from labs.tolerance.shared.circuits import Primary
from labs.tolerance.shared.notation import symbol
from labs.tolerance.steps.gain import Gain
from labs.tolerance.variant import Variant

_DEVIATIONS = {"normal": 3.0, "uniform": math.sqrt(3)}
"""How many standard deviations a tolerance is, by the law."""


class Spread(Step[Variant]):
    id = "spread"
    title = gettext_lazy("Standard deviation by moments")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [
            tables.nominal_table(work.variant.brief),
            tables.influence_table(work.variant.brief),
        ]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "No part has exactly its nominal value, so the output scatters too. Find its standard "
            "deviation $\\sigma$. The sum runs over all the parameters: $B_i$ is the influence "
            "coefficient of each, and $\\delta_i$ its tolerance, taken as a share."
        )
        if work.variant.brief.law == "normal":
            law = _(
                "The parameters are normal, and a tolerance is three standard deviations: $k = 3$."
            )
        else:
            law = _("The parameters are uniform within their tolerances: $k = \\sqrt{3}$.")
        return [
            Text(text),
            Formula(r"\sigma = \frac{\left|K\right|}{k} \sqrt{\sum_i B_i^2 \delta_i^2}"),
            Text(law),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"sd": NumberField(_("Standard deviation σ"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        brief = work.variant.brief
        sd, output, k = brief.as_built.sd, abs(brief.as_built.nominal), _DEVIATIONS[brief.law]
        other_k = next(value for law, value in _DEVIATIONS.items() if law != brief.law)
        wrong = {
            ToleranceCause.TOLERANCE_AS_SIGMA: sd * k,
            ToleranceCause.RELATIVE_SIGMA: sd / output,
            **{cause: output / k * math.sqrt(s) for cause, s in _wrong_sums(work.variant).items()},
            ToleranceCause.OTHER_LAW: sd * k / other_k,
            ToleranceCause.NO_ROOT: sd * sd * k / output,
        }
        return {"sd": NumberKey.of(sd, PLAIN, wrong)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "At the edge of its tolerance, a parameter moves the output by the share $B\\delta$. "
            "The parameters stray independently, so it is the squares of these shares that add, "
            "and the signs drop out."
        )
        move = _(
            "Turn the tolerance from per cent into a share, multiply by the coefficient, and "
            "square. Here is one term. Do the same for every row, add the terms, and only then "
            "take the root."
        )
        return [Hint(idea, theory="spread"), Hint(move, [_asked_term(work.variant).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        term, whole = _asked_term(work.variant), _sum_of_squares(work.variant)
        influence = abs(work.variant.brief.as_built.influence[work.variant.asked])
        wrong_terms = {
            ToleranceCause.TOLERANCE_IN_PER_CENT: float(term) * 100**2,
            ToleranceCause.NOT_SQUARED: float(term) / influence,
            ToleranceCause.TOLERANCE_NOT_SQUARED: math.sqrt(float(term)) * influence,
        }
        return {
            "term": Checkpoint(term, wrong_terms),
            "sum": Checkpoint(whole, _wrong_sums(work.variant)),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        brief, squares = work.variant.brief, _sum_of_squares(work.variant)
        output = Quantity(
            "K",
            _("the nominal output"),
            brief.as_built.nominal,
            answers=(Gain.id, "gain"),
            digits=5,
        )
        k = Quantity(
            "k", _("the number of standard deviations in a tolerance"), _DEVIATIONS[brief.law]
        )
        sd = Calculation(
            r"\sigma",
            _("the standard deviation of the output"),
            absolute(output) / k * sqrt(squares),
            answers=(self.id, "sd"),
        )
        return [squares, sd]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*self.solution(work), tables.moments_table(work.variant.brief)]


def _square(variant: Variant, parameter: Primary) -> Expression:
    influence = Quantity(
        "B",
        _("the influence coefficient"),
        variant.brief.as_built.influence[parameter.name],
        answers=(Gain.id, "influence") if parameter.name == variant.asked else None,
    )
    share = Quantity(r"\delta", _("the tolerance, as a share"), parameter.tolerance / 100)
    return (influence * share) ** 2


def _asked_term(variant: Variant) -> Calculation:
    parameter = next(p for p in variant.brief.circuit.parameters if p.name == variant.asked)
    name = f"S({symbol(parameter.name)})"
    return Calculation(name, _("this parameter's term of the sum"), _square(variant, parameter))


def _sum_of_squares(variant: Variant) -> Calculation:
    return Calculation(
        "S",
        _("the sum of the squares"),
        total(_square(variant, p) for p in variant.brief.circuit.parameters),
        formula=r"\sum_i B_i^2 \delta_i^2",
        where={
            "B_i": _("the influence coefficient of a parameter"),
            r"\delta_i": _("its tolerance, as a share"),
        },
    )


def _wrong_sums(variant: Variant) -> dict[ToleranceCause, float]:
    """What comes to stand under the root, by the mistake."""
    influence = variant.brief.as_built.influence
    shares = {p.name: p.tolerance / 100 for p in variant.brief.circuit.parameters}
    terms = {name: abs(influence[name]) * share for name, share in shares.items()}
    return {
        ToleranceCause.ADDED_LINEARLY: sum(terms.values()) ** 2,
        ToleranceCause.TOLERANCE_IN_PER_CENT: sum((100 * term) ** 2 for term in terms.values()),
        ToleranceCause.NO_INFLUENCE: sum(share**2 for share in shares.values()),
        ToleranceCause.NOT_SQUARED: sum(terms[name] * share for name, share in shares.items()),
        ToleranceCause.ONE_PARAMETER: terms[variant.asked] ** 2,
        ToleranceCause.TOLERANCE_NOT_SQUARED: sum(influence[n] ** 2 * shares[n] for n in shares),
        ToleranceCause.SIGNS_CANCELLED: sum(influence[n] * shares[n] for n in shares) ** 2,
    }
