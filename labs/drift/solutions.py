"""The worked solutions of the hand steps."""

from collections.abc import Iterable

from engine.counter_faults import Approach
from engine.drift import Moments
from engine.upkeep import period_reliability
from labs.drift.instrument import RATE_HOURS, Instrument
from labs.drift.variant import Renewal, Stock, Workload
from labs.kit import Formula, Number, probability


def chain(instrument: Instrument) -> list[Formula]:
    rate, links, factor = instrument.rate, instrument.links, instrument.factor
    variances = _sum(f"{_given(link.deviation)}^2" for link in links)
    return [
        Formula(rf"M = {_sum(_given(link.mean) for link in links)} = {_given(rate.mean)}"),
        Formula(rf"\sigma^2 = {variances}, \quad \sigma = {_four(rate.deviation)}"),
        Formula(
            rf"Y = {_given(instrument.time / RATE_HOURS)} \cdot ({_bound(rate, factor)})"
            rf" \quad = {_four(instrument.free_error.bound(factor))}"
        ),
    ]


def interval(instrument: Instrument) -> list[Formula]:
    formulas = [
        Formula(
            rf"k_{index} = {_four(factor)}, \quad T_{index} = "
            rf"\frac{{{RATE_HOURS} \cdot {_given(instrument.limit)}}}"
            rf"{{{_bound(instrument.rate, factor)}}} = {_four(instrument.interval(factor))}"
        )
        for index, factor in enumerate(instrument.factors, 1)
    ]
    return [*formulas, _risk(instrument, instrument.free_error)]


def zeroing(instrument: Instrument) -> list[Formula]:
    (kept, zeroed), error = instrument.parts, instrument.zeroed_error
    time, period = (_given(hours / RATE_HOURS) for hours in (instrument.time, instrument.period))
    terms = (
        kept.deviation * instrument.time / RATE_HOURS,
        zeroed.deviation * instrument.period / RATE_HOURS,
        instrument.setting,
    )
    return [
        Formula(
            rf"m = {_given(kept.mean)} \cdot {time} + {_given(zeroed.mean)} \cdot {period}"
            rf" \quad = {_four(error.mean)}"
        ),
        Formula(
            rf"S^2 = {_sum(f'{_four(term)}^2' for term in terms)},"
            rf" \quad S = {_four(error.deviation)}"
        ),
        _risk(instrument, error),
    ]


def renewal(plan: Renewal) -> Formula:
    least = probability(period_reliability(plan.required, plan.time, plan.period))
    return Formula(
        rf"P(\tau_2) = {_given(plan.required)}^{{{plan.period} / {plan.time}}} = {least.tex}"
    )


def workload(load: Workload) -> list[Formula]:
    terms = _products(load.shares, [rate * 10_000 for rate in load.job_rates])
    return [
        Formula(rf"10^4 \lambda = {terms} = {_four(load.rate * 10_000)}"),
        Formula(rf"\lambda = {_four(load.rate)}, \quad T = 1 / \lambda = {_four(1 / load.rate)}"),
    ]


def spares(stock: Stock) -> list[Formula]:
    mission, count = stock.mission, stock.spares
    short, enough = (_four(mission.estimate(n)) for n in (count - 1, count))
    required = _given(stock.required)
    return [
        Formula(rf"K = {_four(mission.steady_availability)}, \quad a = {_four(mission.failures)}"),
        Formula(
            rf"K_{{{count - 1}}} = {short} < {required},"
            rf" \quad K_{{{count}}} = {enough} \ge {required}"
        ),
    ]


def counter(approach: Approach) -> list[Formula]:
    chances = (f"P_{i} = {probability(p).tex}" for i, p in enumerate(approach.arrivals, 1))
    terms = _products(approach.arrivals, approach.errors)
    return [
        Formula(r", \quad ".join(chances)),
        Formula(rf"\delta = {terms} = {_four(approach.mean_error)}"),
    ]


def _risk(instrument: Instrument, error: Moments) -> Formula:
    gap = f"{_given(instrument.limit)} - {_four(error.mean)}"
    return Formula(
        rf"z = \frac{{{gap}}}{{{_four(error.deviation)}}} = {_four(instrument.margin(error))},"
        rf" \quad Q = {probability(error.normal_risk(instrument.limit)).tex}"
    )


def _bound(rate: Moments, factor: float) -> str:
    return rf"{_given(rate.mean)} + {_four(factor)} \cdot {_four(rate.deviation)}"


def _products(weights: Iterable[float], values: Iterable[float]) -> str:
    return _sum(rf"{_four(w)} \cdot {_four(v)}" for w, v in zip(weights, values, strict=True))


def _sum(terms: Iterable[str]) -> str:
    """The terms, with a place to wrap after every second one."""
    first, *rest = terms
    for index, term in enumerate(rest):
        first += (r" \quad " if index % 2 else " ") + (term if term[0] == "-" else f"+ {term}")
    return first


def _given(value: float) -> str:
    return Number(value).tex


def _four(value: float) -> str:
    return Number(value, 4).tex
