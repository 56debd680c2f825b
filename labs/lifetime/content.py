"""The lab's tables and drawings."""

from collections.abc import Callable, Sequence

from django.utils.translation import gettext as _

from engine import lifetime
from engine.laws import Exponential, Law, Normal, Weibull
from labs.kit import Block, Cell, Drawing, Number, Table, Values, probability
from labs.kit.drawings import chain_svg
from labs.kit.units import HOUR, PER_HOUR
from labs.lifetime import keys
from labs.lifetime.variant import Variant, grid_reliabilities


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
        label = _("Element %(number)s, %(law)s") % {"number": number, "law": name}
        rows += [[f"{label}: {symbol}", Number(value)] for symbol, value in parameters.items()]
    rows.append([_("Mission time t, h"), Number(variant.time)])
    rows.append([_("Level γ, %"), Number(variant.gamma)])
    is_mixed = elements == variant.mixed
    caption = (
        _("A device with three different laws")
        if is_mixed
        else _("A device of exponential elements")
    )
    return [drawing, Table("device", caption, [_("Parameter"), _("Value")], rows)]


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
        _("± h, at 95 %"),
        f"1/λ, {HOUR.symbol}",
    ]
    means = [one.mean_life for one in found]
    rows = [
        [Number(rate), hours(mean.value), Number(mean.high - mean.value, 2), hours(1 / rate)]
        for rate, mean in zip(rates, means, strict=True)
    ]
    caption = _("Mean life against failure rate, N = %(runs)s") % {"runs": Number(found[0].runs)}
    return Table("rates", caption, columns, rows)


def batches_table(variant: Variant, found: Sequence[lifetime.Simulation]) -> Table:
    time = variant.batch_time
    columns = {
        _("Batch %(number)s") % {"number": number}: _column(
            probability,
            float(keys.hand_formula(law).reliability(time)),
            float(law.reliability(time)),
            one.reliability,
        )
        for number, (law, one) in enumerate(zip(variant.batches, found, strict=True), 1)
    }
    caption = _("Reliability of the batches at t = %(time)s h, N = %(runs)s")
    caption %= {"time": Number(time), "runs": Number(found[0].runs)}
    return _by_method("batch-results", caption, _("Hand formula"), columns)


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
    columns = {
        heading: _column(shown, by_hand.get(key), getattr(exact, key), getattr(found, key))
        for key, heading, shown in (
            ("mean_life", f"T, {HOUR.symbol}", hours),
            ("gamma_life", f"Tγ, {HOUR.symbol}", hours),
            ("reliability", "P(t)", probability),
        )
    }
    return _by_method(name, f"{caption}, N = {Number(found.runs)}", _("By hand"), columns)


def _column(
    shown: Callable[[float], Number],
    by_hand: float | str | None,
    exact: float,
    estimate: lifetime.Estimate,
) -> list[Cell]:
    first: Cell = "—" if by_hand is None else shown(float(by_hand))
    return [first, *map(shown, (exact, estimate.value, estimate.low, estimate.high))]


def _by_method(name: str, caption: str, first: str, columns: dict[str, list[Cell]]) -> Table:
    """Methods go down the side, so that the table fits a phone."""
    methods = [first, _("Exact"), _("Simulated"), _("Lower bound, 95 %"), _("Upper bound, 95 %")]
    rows = list(zip(methods, *columns.values(), strict=True))
    return Table(name, caption, [_("Method"), *columns], rows)


def _describe(law: Law) -> tuple[str, dict[str, float]]:
    match law:
        case Exponential(rate):
            return _("exponential law"), {f"λ, {PER_HOUR.symbol}": rate}
        case Weibull(rho, beta):
            return _("Weibull law"), {"ρ": rho, "β": beta}
        case Normal(mean, sd):
            return _("normal law"), {f"m, {HOUR.symbol}": mean, f"σ, {HOUR.symbol}": sd}
    raise TypeError(f"the lab has no element with the law {law!r}")
