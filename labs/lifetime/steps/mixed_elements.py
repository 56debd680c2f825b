"""Three different laws: the Weibull element's mean life, and the device's reliability."""

import math
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import lifetime
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    CommonCause,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    NumberField,
    NumberKey,
    Quantity,
    Text,
    Work,
    probability,
)
from labs.kit.expressions import exp, gamma, phi
from labs.kit.printed import gamma_table, phi_table, printed_gamma
from labs.kit.units import HOUR, PER_HOUR, PROBABILITY
from labs.lifetime.causes import LifetimeCause
from labs.lifetime.shared.devices import indicator_labels, mission_time
from labs.lifetime.shared.mixed import MixedDeviceStep, weibull_parameters
from labs.lifetime.shared.normal import (
    normal_reliabilities,
    normal_score,
    truncation_note,
)
from labs.lifetime.variant import Variant


class WeibullMean(MixedDeviceStep):
    id = "weibull-mean"
    title = gettext_lazy("Three different laws: the Weibull element's mean life")

    def task(self, work: Work[Variant]) -> list[Block]:
        return [
            Text(
                _(
                    "In this device every element has a law of its own. Start with element 2: "
                    "find its mean life with the table of the gamma function."
                )
            ),
            Formula(r"T_2 = \frac{\Gamma(1 + 1/\beta)}{\rho^{1/\beta}}"),
            gamma_table(),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"mean_life": NumberField(_("Mean life of element 2"), HOUR)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"mean_life": weibull_mean(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The formula has two parts, and both need $1/\\beta$. The numerator is read from the "
            "table of the gamma function, and the denominator is $\\rho$ raised to that power."
        )
        move = _(
            "Find the argument, and look it up in the table: tenths go down the side, and "
            "hundredths across."
        )
        argument = _gamma_argument(work.variant)
        return [Hint(idea, theory="weibull"), Hint(move, [argument.begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        law, argument = work.variant.mixed[1], _gamma_argument(work.variant)
        rho, beta = weibull_parameters(work.variant)
        above = Calculation(r"\Gamma(x)", _("the numerator"), gamma(argument))
        below = Calculation(r"\rho^{1/\beta}", _("the denominator"), rho ** (1 / beta))
        return {
            "argument": Checkpoint(argument, {LifetimeCause.GAMMA_ARGUMENT: 1 / law.beta}),
            "numerator": Checkpoint(above),
            "denominator": Checkpoint(
                below,
                {LifetimeCause.RHO_POWER: law.rho, LifetimeCause.POWER_INVERTED: law.rho**law.beta},
            ),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        argument, (rho, beta) = _gamma_argument(work.variant), weibull_parameters(work.variant)
        mean = Calculation(
            "T_2",
            _("the mean life of element 2"),
            gamma(argument) / rho ** (1 / beta),
            HOUR,
            answers=(self.id, "mean_life"),
            where={r"\Gamma": _("the gamma function")},
        )
        return [argument, mean]


def _gamma_argument(variant: Variant) -> Calculation:
    _rho, beta = weibull_parameters(variant)
    return Calculation("x", _("the argument of the gamma function"), 1 + 1 / beta)


def weibull_mean(variant: Variant) -> NumberKey:
    law = variant.mixed[1]
    power = 1 / law.beta
    scale = law.rho**-power
    return NumberKey(
        law.mean_life(),
        [printed_gamma(1 + power) * scale],
        [
            # At β = 0.5, Γ(1/β) is 1 and the two mistakes are one.
            *([Mistake(math.gamma(power) * scale, LifetimeCause.GAMMA_ARGUMENT)] * (power != 2)),
            *(
                [Mistake(math.gamma(2 + power) * scale, LifetimeCause.FACTORIAL)]
                * power.is_integer()
            ),
            Mistake(scale, LifetimeCause.NO_GAMMA_FUNCTION),
            Mistake(math.gamma(1 + power) / law.rho, LifetimeCause.RHO_POWER),
            Mistake(math.gamma(1 + power) / scale, LifetimeCause.MULTIPLIED_BY_RHO),
            Mistake(math.gamma(1 + power) / law.rho**law.beta, LifetimeCause.POWER_INVERTED),
        ],
    )


class MixedReliability(MixedDeviceStep):
    id = "mixed-reliability"
    title = gettext_lazy("Three different laws: the device's reliability")

    def task(self, work: Work[Variant]) -> list[Block]:
        return [
            Text(_("Find each element's reliability at the time $t$, and then the device's.")),
            Formula(r"P_1 = e^{-\lambda t}, \quad P_2 = e^{-\rho t^\beta}"),
            Formula(r"P_3 = \Phi\left(\frac{m - t}{\sigma}\right)"),
            truncation_note(),
            phi_table(),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        label = indicator_labels(work.variant)["reliability"]
        return {"reliability": NumberField(label, PROBABILITY)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"reliability": _with_slips(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The device works only if all three elements do, and they fail independently. So find "
            "three probabilities, each by its element's own law, and multiply them."
        )
        move = _(
            "Start with the first two elements. In the second, raise only $t$ to the power "
            "$\\beta$, and then multiply by $\\rho$. Keep four digits after the nines."
        )
        first, second, _third = _element_reliabilities(work.variant)
        return [Hint(idea, theory="device"), Hint(move, [first.begun(), second.begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        normal, time = work.variant.mixed[2], work.variant.time
        first, second, third = _element_reliabilities(work.variant)
        score = normal_score(normal, mission_time(work.variant), 3)
        z = float(score)
        return {
            "first": Checkpoint(first),
            "second": Checkpoint(second, _misread_weibull(work.variant)),
            "score": Checkpoint(score, {LifetimeCause.SCORE_SIGN: -z}, also=[round(z, 2)]),
            "third": Checkpoint(
                third,
                {LifetimeCause.LAPLACE: float(third) - 0.5, LifetimeCause.SCORE_ITSELF: z},
                normal_reliabilities(normal, time),
            ),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        first, second, third = _element_reliabilities(variant)
        device = Calculation(
            "P(t)",
            _("the reliability of the device"),
            first * second * third,
            PROBABILITY,
            answers=(self.id, "reliability"),
        )
        score = normal_score(variant.mixed[2], mission_time(variant), 3)
        truncated = probability(float(lifetime.reliability(variant.mixed, variant.time)))
        note = _("With the normal law cut off at zero, as in the simulation, P(t) = %(value)s.")
        return [first, second, score, third, device, Text(note % {"value": truncated})]


def _element_reliabilities(variant: Variant) -> list[Calculation]:
    exponential, _weibull, normal = variant.mixed
    time, (rho, beta) = mission_time(variant), weibull_parameters(variant)
    rate = Quantity(r"\lambda", _("the failure rate"), exponential.rate, PER_HOUR)
    laws = (exp(-rate * time), exp(-rho * time**beta), phi(normal_score(normal, time, 3)))
    meaning = _("the reliability of element %(number)s")
    return [
        Calculation(f"P_{number}", meaning % {"number": number}, law, PROBABILITY)
        for number, law in enumerate(laws, 1)
    ]


def mixed_reliability(variant: Variant) -> NumberKey:
    exponential, weibull, normal = variant.mixed
    first, second = (float(law.reliability(variant.time)) for law in (exponential, weibull))
    third, *other_thirds = normal_reliabilities(normal, variant.time)
    value = first * second * third
    misread = _misread_weibull(variant)[LifetimeCause.WEIBULL_FORM]
    return NumberKey(
        value,
        [first * second * other for other in other_thirds],
        [
            Mistake(1 - value, CommonCause.FAILURE_PROBABILITY),
            Mistake(first + second + third, CommonCause.ADDED_PROBABILITIES),
            Mistake(min(first, second, third), LifetimeCause.WEAKEST_ONLY),
            Mistake(first * misread * third, LifetimeCause.WEIBULL_FORM),
        ],
    )


def _misread_weibull(variant: Variant) -> dict[LifetimeCause, float]:
    law, time = variant.mixed[1], variant.time
    return {
        LifetimeCause.WEIBULL_FORM: math.exp(-((law.rho * time) ** law.beta)),
        LifetimeCause.POWER_LEFT_OUT: math.exp(-law.rho * time),
        LifetimeCause.POWER_AS_FACTOR: math.exp(-law.rho * time * law.beta),
    }


def _with_slips(variant: Variant) -> NumberKey:
    """The key, also with the mistakes that a fit variant need not tell apart."""
    key = mixed_reliability(variant)
    first, second, third = parts = [float(p) for p in _element_reliabilities(variant)]
    slips = [
        *(Mistake(first * p * third, cause) for cause, p in _misread_weibull(variant).items()),
        *(Mistake(first * second * third / p, LifetimeCause.ELEMENT_LEFT_OUT) for p in parts),
        Mistake(1 - sum(1 - p for p in parts), LifetimeCause.ADDED_FAILURES),
        Mistake(first * second * (third - 0.5), LifetimeCause.LAPLACE),
    ]
    return replace(key, mistakes=[*key.mistakes, *slips]).without_coinciding(PROBABILITY)


def is_fit(variant: Variant) -> bool:
    return mixed_reliability(variant).separates_mistakes(PROBABILITY)
