"""The hand steps worked out with a variant's numbers. A student sees one after solving it."""

import math

from django.utils.translation import gettext as _

from engine import lifetime
from labs.kit import Block, Formula, Number, Text, probability
from labs.kit.printed import printed_gamma
from labs.kit.units import HOUR, PER_HOUR
from labs.lifetime import keys
from labs.lifetime.content import grid_table, hours
from labs.lifetime.variant import Variant


def batches(variant: Variant) -> list[Block]:
    blocks: list[Block] = []
    for number, law in enumerate(variant.batches, 1):
        value = probability(float(keys.hand_formula(law).reliability(variant.batch_time)))
        score = Number((law.mean - variant.batch_time) / law.sd, 4)
        fraction = rf"\frac{{{_tex(law.mean)} - {_tex(variant.batch_time)}}}{{{_tex(law.sd)}}}"
        blocks.append(Formula(rf"z_{number} = {fraction} = {score.tex}"))
        blocks.append(Formula(rf"P_{number}(t) = \Phi(z_{number}) = {value.tex}"))
    verdict = _("Batch %(number)s is the more reliable at this time, though its mean is shorter.")
    return [*blocks, Text(verdict % {"number": keys.better_batch(variant).value})]


def exponential(variant: Variant) -> list[Block]:
    exact = lifetime.indicators(variant.exponentials, variant.time, variant.gamma)
    rate = _tex(sum(element.rate for element in variant.exponentials))
    return [
        Formula(
            rf"\Lambda = \lambda_1 + \lambda_2 + \lambda_3 = {rate}\ \text{{{PER_HOUR.symbol}}}"
        ),
        Formula(rf"T = 1/\Lambda = {_in_hours(exact.mean_life)}"),
        Formula(rf"T_\gamma = -T \ln {_tex(variant.gamma / 100)} = {_in_hours(exact.gamma_life)}"),
        Formula(rf"P(t) = e^{{-\Lambda t}} = {probability(exact.reliability).tex}"),
    ]


def weibull_mean(variant: Variant) -> list[Block]:
    law = variant.mixed[1]
    power = 1 / law.beta
    gamma = _tex(printed_gamma(1 + power))
    return [
        Formula(rf"\Gamma(1 + 1/\beta) = \Gamma({_tex(1 + power)}) = {gamma}"),
        Formula(
            rf"T_2 = \frac{{{gamma}}}{{({_tex(law.rho)})^{{{_tex(power)}}}}}"
            rf" = {_in_hours(law.mean_life())}"
        ),
    ]


def mixed_reliability(variant: Variant) -> list[Block]:
    exponential, weibull, normal = variant.mixed
    time = variant.time
    laws = (exponential, weibull, keys.hand_formula(normal))
    values = [float(law.reliability(time)) for law in laws]
    first, second, third = (probability(value).tex for value in values)
    score = Number((normal.mean - time) / normal.sd, 4).tex
    truncated = probability(float(lifetime.reliability(variant.mixed, time)))
    note = _("With the normal law cut off at zero, as in the simulation, P(t) = %(value)s.")
    return [
        Formula(rf"P_1 = e^{{-\lambda t}} = {first}"),
        Formula(rf"P_2 = e^{{-\rho t^\beta}} = {second}"),
        Formula(rf"P_3 = \Phi({score}) = {third}"),
        Formula(rf"P(t) = P_1 P_2 P_3 = {probability(math.prod(values)).tex}"),
        Text(note % {"value": truncated}),
    ]


def mixed_mean(variant: Variant) -> list[Block]:
    mean, step = keys.trapezoid_mean(variant), variant.grid[1]
    note = _(
        "The integral itself is %(exact)s h. Adding the reciprocals of the means would give "
        "%(wrong)s h: that rule holds for exponential laws only."
    )
    figures = {
        "exact": hours(lifetime.mean_life(variant.mixed)),
        "wrong": hours(keys.reciprocal_mean(variant)),
    }
    return [
        grid_table(variant, with_device=True),
        Formula(rf"T \approx {_tex(step)} \cdot {Number(mean / step, 5).tex} = {_in_hours(mean)}"),
        Text(note % figures),
    ]


def _tex(value: float) -> str:
    return Number(value).tex


def _in_hours(value: float) -> str:
    return rf"{hours(value).tex}\ \text{{{HOUR.symbol}}}"
