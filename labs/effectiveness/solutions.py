"""The worked solutions of the hand steps."""

from labs.effectiveness import keys
from labs.effectiveness.tiered import Damaged
from labs.effectiveness.variant import Variant
from labs.kit import Formula, Number, probability


def merging(variant: Variant) -> list[Formula]:
    terms = keys.partial_terms(variant)
    return [
        Formula(
            rf"k = \left\lfloor (1 - {_given(variant.level)}) \cdot {variant.blocks} \right\rfloor"
            rf" = {variant.tolerated}"
        ),
        Formula(f"n = {' + '.join(map(str, terms))} = {sum(terms)}"),
    ]


def last_rate(variant: Variant) -> Formula:
    working, rate = variant.blocks - variant.tolerated, variant.system.rates[variant.tolerated][-1]
    return Formula(rf"\lambda^{{*}} = {working} \lambda + \lambda_2 = {_given(rate)}")


def stays(variant: Variant) -> list[Formula]:
    process, system = variant.process, variant.system
    (full, partial, _), omega = process.stays, _four(system.exhaustion)
    central, leaving = _given(variant.central_rate), _given(sum(system.rates[0]))
    ending = variant.partial_repair + variant.central_rate
    onward = [(variant.blocks - j) * variant.block_rate for j in range(1, variant.tolerated + 1)]
    factors = r" \cdot ".join(_four(rate / (rate + ending)) for rate in onward)
    return [
        Formula(rf"\tau_0 = \frac{{1}}{{{leaving}}} = {_four(full)}"),
        Formula(rf"p_{{02}} = \frac{{{central}}}{{{leaving}}} = {_four(process.jumps[0][2])}"),
        Formula(rf"\Omega = {factors} \quad = {omega}"),
        Formula(rf"\tau_1 = \frac{{1 - {omega}}}{{{_given(ending)}}} = {_four(partial)}"),
        Formula(
            rf"p_{{12}} = {omega} + {central} \cdot {_four(partial)} \quad = "
            + _four(process.jumps[1][2])
        ),
    ]


def effectiveness(variant: Variant) -> list[Formula]:
    process = variant.process
    visits = [share / process.visits[0] for share in process.visits]
    times = [count * stay for count, stay in zip(visits, process.stays, strict=True)]
    total = Number(sum(times), 5).tex
    _, partial, failed = map(_four, process.probabilities)
    w = probability(process.effectiveness(variant.efficiencies)).tex
    return [
        Formula(rf"v_1 = {_four(visits[1])}, \quad v_2 = {_four(visits[2])}"),
        Formula(rf"T = {' + '.join(map(_four, times))} \quad = {total}"),
        Formula(rf"\pi_1 = \frac{{{_four(times[1])}}}{{{total}}} = {partial}"),
        Formula(rf"\pi_2 = \frac{{{_four(times[2])}}}{{{total}}} = {failed}"),
        Formula(
            rf"W = 1 - {_given(1 - variant.efficiency)} \cdot {partial} - {failed} \quad = {w}"
        ),
    ]


def best_loss(variant: Variant) -> list[Formula]:
    offer, loss = keys.ranking(variant)[0]
    weights = keys.improved(variant.three_states, offer).weights
    full, partial, failed = map(_four, weights)
    lost = (1 - variant.efficiency) * weights[1] + weights[2]
    return [
        Formula(rf"w_0 = {full}, \quad w_1 = {partial}, \quad w_2 = {failed}"),
        Formula(rf"1 - W = \frac{{{_four(lost)}}}{{{_four(sum(weights))}}} = {_four(loss)}"),
    ]


def share(damaged: Damaged) -> Formula:
    system = damaged.system
    terms = " + ".join(_given(system.weights[number - 1]) for number in damaged.arriving)
    return Formula(rf"W = {terms} \quad = {_given(system.share(damaged.failed))}")


def _given(value: float) -> str:
    return Number(value).tex


def _four(value: float) -> str:
    return Number(value, 4).tex
