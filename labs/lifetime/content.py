"""The lab's tables and drawings."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from engine import lifetime
from engine.laws import Exponential, Law, Normal, Weibull
from labs.kit import Block, Cell, Drawing, Number, Table, Values
from labs.kit.drawings import chain_svg
from labs.kit.units import HOUR, PER_HOUR
from labs.lifetime import keys
from labs.lifetime.variant import Variant, grid_reliabilities


def probability(value: float) -> Number:
    return Number(float(value), 4, probability=True)


def hours(value: float) -> Number:
    return Number(value, 4)


def indicator_labels(variant: Variant) -> dict[str, str]:
    return {
        "mean_life": _("Mean life T"),
        "gamma_life": _("Gamma-percent life at γ = %(gamma)s %%") % {"gamma": variant.gamma},
        "reliability": _("Reliability P(t) at t = %(time)s h") % {"time": Number(variant.time)},
    }


def batches_given(variant: Variant) -> list[Block]:
    time = Number(variant.batch_time)
    rows = [
        [Number(number), Number(law.mean), Number(law.sd), time]
        for number, law in enumerate(variant.batches, 1)
    ]
    columns = [_("Batch"), *(f"{symbol}, {HOUR.symbol}" for symbol in "mσt")]
    return [Table("batches", _("Two batches with normal lives"), columns, rows)]


def device_given(variant: Variant, elements: Sequence[Law]) -> list[Block]:
    drawing = Drawing(
        "structure",
        _("Reliability block diagram of the device"),
        _("Elements 1, 2 and 3 in series"),
        chain_svg([str(number) for number in range(1, len(elements) + 1)]),
    )
    rows: list[list[Cell]] = []
    for number, law in enumerate(elements, 1):
        name, parameters = _describe(law)
        for index, (symbol, value) in enumerate(parameters.items()):
            rows.append(["" if index else f"{number}. {name}", symbol, Number(value)])
    rows.append([_("Mission time"), f"t, {HOUR.symbol}", Number(variant.time)])
    rows.append([_("Level"), "γ, %", Number(variant.gamma)])
    columns = [_("Element and law"), _("Symbol"), _("Value")]
    return [drawing, Table("device", _("Data of the device"), columns, rows)]


def grid_table(variant: Variant, *, with_device: bool = False) -> Table:
    columns = [f"t, {HOUR.symbol}", "P₁(t)", "P₂(t)", "P₃(t)"]
    rows = [
        [Number(time), *row]
        for time, row in zip(variant.grid, grid_reliabilities(variant), strict=True)
    ]
    if not with_device:
        return Table("grid", _("The elements' reliabilities on the grid"), columns, rows)
    for row, value in zip(rows, keys.device_on_grid(variant), strict=True):
        row.append(Number(value, decimals=4))
    return Table("device-grid", _("The device's reliability on the grid"), [*columns, "P(t)"], rows)


def rates_table(rates: Sequence[float], found: Sequence[lifetime.Simulation]) -> Table:
    columns = [
        f"λ, {PER_HOUR.symbol}",
        _("Simulated T, h"),
        _("95 % interval"),
        f"1/λ, {HOUR.symbol}",
    ]
    rows: list[list[Cell]] = [
        [Number(rate), hours(one.mean_life.value), _interval(one.mean_life), hours(1 / rate)]
        for rate, one in zip(rates, found, strict=True)
    ]
    caption = _("Mean life against failure rate, N = %(runs)s") % {"runs": Number(found[0].runs)}
    return Table("rates", caption, columns, rows)


def batches_table(variant: Variant, found: Sequence[lifetime.Simulation]) -> Table:
    columns = [_("Batch"), _("Hand formula"), _("Exact"), _("Simulated"), _("95 % interval")]
    rows: list[list[Cell]] = [
        [
            Number(number),
            probability(float(keys.hand_formula(law).reliability(variant.batch_time))),
            probability(float(law.reliability(variant.batch_time))),
            probability(one.reliability.value),
            _interval(one.reliability, is_probability=True),
        ]
        for number, (law, one) in enumerate(zip(variant.batches, found, strict=True), 1)
    ]
    caption = _("Reliability of the batches at t = %(time)s h, N = %(runs)s")
    sizes = {"time": Number(variant.batch_time), "runs": Number(found[0].runs)}
    return Table("batch-results", caption % sizes, columns, rows)


def comparison_table(
    name: str,
    caption: str,
    variant: Variant,
    elements: Sequence[Law],
    found: lifetime.Simulation,
    by_hand: Values,
) -> Table:
    """One device's half of the manuals' table 1.4."""
    exact = lifetime.indicators(elements, variant.time, variant.gamma)
    rows: list[list[Cell]] = []
    for indicator, label in indicator_labels(variant).items():
        is_probability = indicator == "reliability"
        shown = probability if is_probability else hours
        estimate = getattr(found, indicator)
        rows.append(
            [
                label if is_probability else f"{label}, {HOUR.symbol}",
                shown(float(by_hand[indicator])) if indicator in by_hand else "—",
                shown(getattr(exact, indicator)),
                shown(estimate.value),
                _interval(estimate, is_probability=is_probability),
            ]
        )
    columns = [_("Indicator"), _("By hand"), _("Exact"), _("Simulated"), _("95 % interval")]
    return Table(name, f"{caption}, N = {Number(found.runs)}", columns, rows)


def _interval(estimate: lifetime.Estimate, *, is_probability: bool = False) -> str:
    shown = probability if is_probability else hours
    return f"{shown(estimate.low)}…{shown(estimate.high)}"


def _describe(law: Law) -> tuple[str, dict[str, float]]:
    match law:
        case Exponential(rate):
            return _("Exponential"), {f"λ, {PER_HOUR.symbol}": rate}
        case Weibull(rho, beta):
            return _("Weibull"), {"ρ": rho, "β": beta}
        case Normal(mean, sd):
            return _("Normal"), {f"m, {HOUR.symbol}": mean, f"σ, {HOUR.symbol}": sd}
    raise TypeError(f"the lab has no element with the law {law!r}")
