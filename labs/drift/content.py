"""The lab's tables."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from engine import counter_faults, drift
from engine.counter_faults import Approach
from labs.drift.drawings import JOB_SYMBOLS
from labs.drift.instrument import Instrument
from labs.drift.variant import Renewal, Stock, Workload
from labs.kit import Cell, Number, Table, probability


def values_table(name: str, caption: str, values: Mapping[str, Cell]) -> Table:
    rows: list[list[Cell]] = [[label, value] for label, value in values.items()]
    return Table(name, caption, [_("Quantity"), _("Value")], rows)


def links_table(instrument: Instrument) -> Table:
    rows = [
        [Number(number), Number(link.mean), Number(link.deviation)]
        for number, link in enumerate(instrument.links, 1)
    ]
    caption = _("Drift rates of the links: mean and standard deviation, % per 1000 h")
    return Table("links", caption, [_("Link i"), "Mᵢ", "σᵢ"], rows)


def instrument_table(instrument: Instrument) -> Table:
    values = {
        _("Limit of error Δ, %"): Number(instrument.limit),
        _("Proposed verification interval t, h"): Number(instrument.time),
        _("Coverage factor k"): Number(instrument.factor),
        _("Allowed probability of a metrological failure α"): Number(instrument.risk),
    }
    return values_table("instrument", _("Your instrument"), values)


def rate_table(instrument: Instrument) -> Table:
    values = {
        _("Mean drift rate M, % per 1000 h"): Number(instrument.rate.mean),
        _("Its standard deviation σ, % per 1000 h"): Number(instrument.rate.deviation, 4),
    }
    return values_table("rate", _("The drift of the whole chain"), values)


def zeroing_table(instrument: Instrument) -> Table:
    values: dict[str, Cell] = {
        _("Zeroed links i"): "; ".join(str(link + 1) for link in instrument.zeroing.links),
        _("Time between zeroings τ, h"): Number(instrument.period),
        _("Standard deviation of the setting error s, %"): Number(instrument.setting),
    }
    return values_table("zeroing", _("Regular zeroing"), values)


def renewal_table(plan: Renewal) -> Table:
    values = {
        _("Required probability of no failure P(t₂)"): Number(plan.required),
        _("Working time t₂, h"): Number(plan.time),
        _("Time between zeroings τ₂, h"): Number(plan.period),
    }
    return values_table("renewal", _("The second instrument"), values)


def risks_table(instrument: Instrument, free: drift.Simulated, zeroed: drift.Simulated) -> Table:
    """``free`` holds the two intervals first, and both runs end at the proposed one."""
    limit, (cautious, normal) = instrument.limit, instrument.intervals
    found = {
        _("At Chebyshev's interval"): (
            drift.error_at(instrument.hourly, cautious),
            free.outside[0],
        ),
        _("At the normal interval"): (drift.error_at(instrument.hourly, normal), free.outside[1]),
        _("At t, without zeroing"): (instrument.free_error, free.outside[-1]),
        _("At t, with zeroing"): (instrument.zeroed_error, zeroed.outside[-1]),
    }
    rows: list[list[Cell]] = [
        [moment, Number(error.normal_risk(limit), decimals=4), Number(share, decimals=4)]
        for moment, (error, share) in found.items()
    ]
    caption = _("The share of instruments beyond the limit")
    return Table("risks", caption, ["", _("Formula"), _("Trials")], rows)


def units_table(load: Workload) -> Table:
    rows = [[Number(unit), Number(rate * 10_000)] for unit, rate in enumerate(load.rates, 1)]
    return Table("units", _("Failure rates of the units"), [_("Rig unit"), _("λᵢ, 10⁻⁴ 1/h")], rows)


def jobs_table(load: Workload) -> Table:
    names = (_("AC voltmeters"), _("DC voltmeters"), _("AC ammeters"), _("DC ammeters"))
    rows: list[list[Cell]] = [
        [f"{name}, {symbol}", Number(share)]
        for name, symbol, share in zip(names, JOB_SYMBOLS, load.shares, strict=True)
    ]
    caption = _("Shares of the working time")
    return Table("jobs", caption, [_("Instruments verified"), "p"], rows)


def stock_table(stock: Stock) -> Table:
    values = {
        _("Failure rate λ, 1/h"): Number(stock.mission.failure_rate),
        _("Repair rate μ, 1/h"): Number(stock.mission.repair_rate),
        _("Time without supplies t, h"): Number(stock.mission.time),
        _("Required availability at the end"): Number(stock.required),
    }
    return values_table("stock", _("An instrument on an expedition"), values)


def availability_table(stock: Stock) -> Table:
    rows = [
        [Number(n), *(Number(v, decimals=4) for v in (stock.mission.estimate(n), stock.exact(n)))]
        for n in range(stock.spares + 2)
    ]
    columns = ["n", _("By the Poisson sum"), _("By the state graph")]
    return Table("availability", _("Availability with n spares"), columns, rows)


def segments_table(approach: Approach) -> Table:
    segments = enumerate(zip(approach.pulses, approach.errors, strict=True), 1)
    rows = [[Number(number), Number(pulses), Number(error)] for number, (pulses, error) in segments]
    columns = [_("Segment i"), _("Pulses Nᵢ"), _("Error δᵢ, %")]
    return Table("segments", _("The approach to a mark"), columns, rows)


def counter_table(approach: Approach) -> Table:
    values = {_("Bits of the counter n"): Number(approach.bits)}
    return values_table("counter", _("The counter"), values)


def switches_table(approach: Approach) -> Table:
    columns = zip(
        approach.remaining, approach.least_bits, approach.passed, approach.early, strict=True
    )
    rows = [
        [Number(number), Number(left), Number(bit), Number(passed, 4), Number(early, 4)]
        for number, (left, bit, passed, early) in enumerate(columns, 1)
    ]
    caption = _("Arriving on segment i or earlier")
    return Table("switches", caption, ["i", "Rᵢ", "bᵢ", "Cᵢ", "Fᵢ"], rows)


def arrivals_table(approach: Approach, found: counter_faults.Simulated) -> Table:
    pairs = enumerate(zip(approach.arrivals, found.arrivals, strict=True), 1)
    rows: list[list[Cell]] = [
        [_("Arrival on segment %(number)s") % {"number": number}, *map(probability, pair)]
        for number, pair in pairs
    ]
    rows.append([_("Mean error, %"), Number(approach.mean_error, 4), Number(found.mean_error, 4)])
    return Table("arrivals", _("After one fault"), ["", _("Formula"), _("Trials")], rows)
