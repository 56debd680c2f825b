"""The budget of errors: how tightly the bench must hold each influence quantity."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import stability
from labs.kit import (
    Block,
    Calculation,
    Cell,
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
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.expressions import absolute, sqrt
from labs.kit.units import PLAIN
from labs.stability_test.causes import StabilityCause as Why
from labs.stability_test.shared.notation import (
    INFLUENCES,
    MICROVOLT,
    SQUARE_MICROVOLT,
)
from labs.stability_test.variant import (
    Bench,
    Influence,
    Variant,
)


class ErrorBudget(Step[Variant]):
    id = "budget"
    title = gettext_lazy("Share out the budget of errors")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        bench = work.variant.bench
        noise: list[list[Cell]] = [
            [_("Allowed noise of a reading σ, µV"), Number(bench.sd)],
            [_("The instrument's own noise σ₀, µV"), Number(bench.own_sd)],
        ]
        influences: list[list[Cell]] = [
            [f"{n}. {_with_unit(i)}", Number(i.coefficient), "?" if i.sd is None else Number(i.sd)]
            for n, i in enumerate(bench.influences, 1)
        ]
        columns = [_("Influence quantity"), _("bᵢ, µV per unit"), "σᵢ"]
        return [
            Table("noise", _("Noise, as standard deviations"), [_("Quantity"), _("Value")], noise),
            Table("influences", _("Influence coefficients and accuracies"), columns, influences),
        ]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "You are to test how the error of voltage standards drifts. Three influence "
            "quantities disturb the readings, and the equipment at hand fixes the standard "
            "deviation $\\sigma_i$ of one of them. What is left of $\\sigma^2$ goes in equal "
            "shares $\\xi$ to the other two and to the measurement of the error itself. Find "
            "$\\xi$, and the greatest $\\sigma_i$ allowed to each of those two."
        )
        return [Text(text), Formula(r"\sigma^2 = \sigma_0^2 + \xi + \sum_i b_i^2 \sigma_i^2")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        fields: dict[str, Field] = {"share": NumberField(_("One share ξ"), SQUARE_MICROVOLT)}
        for influence in work.variant.bench.free:
            name, unit = INFLUENCES[influence.name]
            fields[influence.name] = NumberField(_("%(name)s: allowed σᵢ") % {"name": name}, unit)
        return fields

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        bench = work.variant.bench
        found = stability.equal_shares(
            bench.sd**2, bench.spent, [i.coefficient for i in bench.free]
        )
        wrong_shares = _wrong_shares(bench, found.share)
        root = Mistake(math.sqrt(found.share), Why.SD_FOR_SHARE)
        keys = {"share": NumberKey(found.share, mistakes=[*wrong_shares, root])}
        for influence, variance in zip(bench.free, found.variances, strict=True):
            size = abs(influence.coefficient)
            mistakes = [
                Mistake(variance, Why.VARIANCE_FOR_SD),
                Mistake(math.sqrt(found.share / size), Why.COEFFICIENT_NOT_SQUARED),
                *(Mistake(math.sqrt(m.value) / size, m.cause) for m in wrong_shares if m.value > 0),
                Mistake(found.share / size, Why.SHARE_NOT_ROOTED),
                Mistake(root.value, Why.COEFFICIENT_LEFT_OUT),
                Mistake(root.value * size, Why.TIMES_COEFFICIENT),
            ]
            keys[influence.name] = NumberKey(math.sqrt(variance), mistakes=mistakes)
        return {name: key.without_coinciding(PLAIN) for name, key in keys.items()}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Independent noises add as variances, the squares of their standard deviations. So "
            "treat $\\sigma^2$ as a budget: first pay for what you cannot change, and then divide "
            "the rest evenly."
        )
        move = _(
            "The influence whose $\\sigma_i$ is in the table cannot be changed, and neither can "
            "the instrument's own noise. Begin with that influence's variance, and add "
            "$\\sigma_0^2$ to it."
        )
        rest = _(
            "Subtract that sum from $\\sigma^2$, and count who shares the rest: the measurement "
            "is one of them. For each free influence, solve $b_i^2 \\sigma_i^2 = \\xi$."
        )
        first = _fixed_part(work.variant.bench).begun()
        return [Hint(idea, theory="budget"), Hint(move, [first]), Hint(rest)]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        bench = work.variant.bench
        size, sd = _fixed_figures(bench)
        wrong_parts = {
            Why.COEFFICIENT_NOT_SQUARED: size * sd**2,
            Why.COEFFICIENT_LEFT_OUT: sd**2,
            Why.DEVIATIONS_ADDED: size * sd,
        }
        wrong_sums = {Why.DEVIATIONS_ADDED: bench.own_sd + size * sd}
        return {
            "fixed": Checkpoint(_fixed_part(bench), wrong_parts),
            "spent": Checkpoint(_spent(bench), wrong_sums),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        bench, spent = work.variant.bench, _spent(work.variant.bench)
        allowed = Quantity(r"\sigma", _("the allowed noise of a reading"), bench.sd, MICROVOLT)
        free = Quantity("k", _("the number of influences that take a share"), len(bench.free))
        share = Calculation(
            r"\xi",
            _("one share of the variance that is left"),
            (allowed**2 - spent) / (free + 1),
            SQUARE_MICROVOLT,
            answers=(self.id, "share"),
        )
        meaning = _("the standard deviation allowed to the influence “%(name)s”")
        limits = (
            Calculation(
                rf"\sigma_{bench.influences.index(influence) + 1}",
                meaning % {"name": INFLUENCES[influence.name][0]},
                sqrt(share) / absolute(_coefficient(bench, influence)),
                INFLUENCES[influence.name][1],
                answers=(self.id, influence.name),
            )
            for influence in bench.free
        )
        of_meter = _("the standard deviation allowed to the measurement itself")
        meter = Calculation("s", of_meter, sqrt(share), MICROVOLT)
        return [_fixed_part(bench), spent, share, *limits, meter]


def _fixed(bench: Bench) -> Influence:
    return next(influence for influence in bench.influences if influence.sd is not None)


def _fixed_figures(bench: Bench) -> tuple[float, float]:
    """The size of the fixed influence's coefficient, and its standard deviation."""
    return abs(_fixed(bench).coefficient), _fixed(bench).sd or 0


def _coefficient(bench: Bench, influence: Influence) -> Quantity:
    meaning = _("the coefficient of the influence “%(name)s”")
    meaning %= {"name": INFLUENCES[influence.name][0]}
    return Quantity(f"b_{bench.influences.index(influence) + 1}", meaning, influence.coefficient)


def _fixed_part(bench: Bench) -> Calculation:
    influence = _fixed(bench)
    number, unit = bench.influences.index(influence) + 1, INFLUENCES[influence.name][1]
    sd = Quantity(
        rf"\sigma_{number}", _("the standard deviation of that influence"), influence.sd or 0, unit
    )
    meaning = _("the variance that the fixed influence adds")
    part = _coefficient(bench, influence) ** 2 * sd**2
    return Calculation(f"D_{number}", meaning, part, SQUARE_MICROVOLT)


def _spent(bench: Bench) -> Calculation:
    own = Quantity(r"\sigma_0", _("the instrument's own noise"), bench.own_sd, MICROVOLT)
    meaning = _("all the variance that cannot be changed")
    return Calculation("D", meaning, own**2 + _fixed_part(bench), SQUARE_MICROVOLT)


def _wrong_shares(bench: Bench, share: float) -> list[Mistake]:
    parts, (size, sd) = len(bench.free) + 1, _fixed_figures(bench)
    without_own = bench.sd**2 - bench.own_sd**2
    return [
        Mistake(share * parts / (parts - 1), Why.MEASUREMENT_LEFT_OUT),
        Mistake(share * parts / (parts + 1), Why.FIXED_GETS_A_SHARE),
        Mistake(bench.sd**2 / parts, Why.NOTHING_SPENT),
        Mistake(without_own / parts, Why.NOTHING_SPENT),
        Mistake(share + bench.own_sd**2 / parts, Why.NOTHING_SPENT),
        Mistake(share * parts, Why.REST_NOT_SHARED),
        Mistake((without_own - size * sd**2) / parts, Why.COEFFICIENT_NOT_SQUARED),
        Mistake((without_own - sd**2) / parts, Why.COEFFICIENT_LEFT_OUT),
        Mistake((bench.sd - bench.own_sd - size * sd) / parts, Why.DEVIATIONS_ADDED),
    ]


def _with_unit(influence: Influence) -> str:
    name, unit = INFLUENCES[influence.name]
    return f"{name}, {unit.symbol}"
