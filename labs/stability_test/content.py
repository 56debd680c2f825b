"""The tables of the full test and of the short one."""

from django.utils.translation import gettext as _

from engine import stability
from labs.kit import Block, Cell, Formula, Number, Table, Text
from labs.stability_test import batches
from labs.stability_test.batches import RATE, Batch, FullTest, ShortTest
from labs.stability_test.notation import BATCHES, COEFFICIENTS
from labs.stability_test.variant import FULL_MONTHS, Variant

_T_FREEDOMS = (7, 8, 10, 12, 15, 20, 25)


def polynomial(order: int, time: str = "t") -> Formula:
    terms = ("a_0", f"a_1 {time}", f"a_2 {time}^2")
    return Formula(f"Y({time}) = {' + '.join(terms[: order + 1])}")


def readings(full: FullTest) -> Table:
    times = batches.times_until(FULL_MONTHS).tolist()
    rows = [
        [Number(time), *(Number(value, decimals=1) for value in values)]
        for time, *values in zip(times, *full.readings, strict=True)
    ]
    columns = [_("t, months"), *(str(number) for number in range(1, len(full.readings) + 1))]
    return Table("readings", _("Each instrument's error, µV"), columns, rows, True, sortable=True)


def squares(full: FullTest) -> Table:
    caption = _("Instrument 1: residual sums of squares over N = %(count)s readings")
    rows = [[Number(order), Number(value)] for order, value in enumerate(full.squares)]
    return Table("squares", caption % {"count": full.count}, [_("Order m"), _("Qₘ, µV²")], rows)


def critical_f(full: FullTest, level: float) -> Table:
    freedoms = range(full.count - batches.HIGHEST_ORDER - 1, full.count - 1)
    rows = [[Number(n), Number(stability.critical_f(n, level), decimals=3)] for n in freedoms]
    caption = _("Critical F with 1 and ν degrees of freedom, at the significance level %(level)s")
    return Table("critical-f", caption % {"level": Number(level)}, ["ν", "F"], rows)


def critical_t(level: float) -> Table:
    rows = [[Number(n), Number(stability.critical_t(n, level), decimals=3)] for n in _T_FREEDOMS]
    caption = _("Two-sided critical t, at the significance level %(level)s")
    return Table("critical-t", caption % {"level": Number(level)}, ["ν", "t"], rows)


def terms(full: FullTest, level: float) -> Table:
    rows: list[list[Cell]] = []
    for term, ratio in enumerate(full.ratios, 1):
        critical = stability.critical_f(full.count - term - 1, level)
        verdict = _significance(ratio > critical)
        rows.append([Number(term), Number(ratio, 4), Number(critical, decimals=3), verdict])
    columns = ["m", "Fₘ", _("Critical F"), _("Significant?")]
    return Table("terms", _("The terms of instrument 1's polynomial"), columns, rows)


def shortening(variant: Variant, full: FullTest) -> list[Block]:
    orders = _(
        "The same test gives the instruments the orders %(orders)s. Their mean, rounded, is the "
        "order of the batch: $m = %(order)s$."
    ) % {"orders": ", ".join(map(str, full.orders)), "order": variant.drift.order}
    length = _(
        "A forecast may miss by less than a tenth of the limit, %(allowed)s µV. The shortest test "
        "that is so accurate lasts %(months)s months."
    ) % {"allowed": Number(batches.ALLOWED_ERROR * variant.limit), "months": full.short_months}
    rows = [
        [Number(months), Number(error, decimals=1)]
        for months, error in zip(batches.SHORT_MONTHS, full.errors, strict=True)
    ]
    caption = _("Forecasts for the end of the full test from its first months")
    columns = [_("Months used"), _("Root-mean-square miss, µV")]
    return [Text(orders), Table("lengths", caption, columns, rows), Text(length)]


def coefficients(number: int, batch: Batch) -> Table:
    caption = _("%(batch)s: fitted coefficients, for Y in µV and t in months")
    rows = [[Number(n), *map(Number, row)] for n, row in enumerate(batch.coefficients, 1)]
    columns = [_("No."), *COEFFICIENTS[: len(batch.summaries)]]
    return Table(f"batch-{number + 1}", caption % {"batch": BATCHES[number]}, columns, rows)


def rates(full: FullTest, short: ShortTest) -> Table:
    names: list[Cell] = [_("Fully tested"), *BATCHES]
    samples = [full.summaries[RATE], *(batch.summaries[RATE] for batch in short.batches)]
    rows: list[list[Cell]] = [
        [name, Number(sample.size), Number(sample.mean), Number(sample.sd)]
        for name, sample in zip(names, samples, strict=True)
    ]
    caption = _("The coefficient a₁, µV per month: size n, mean M and standard deviation s")
    return Table("rates", caption, [_("Instruments"), "n", "M", "s"], rows)


def comparison(number: int, full: FullTest, batch: Batch, level: float) -> Table:
    rows: list[list[Cell]] = [
        [
            name,
            Number(test.statistic, 4),
            Number(test.freedom, 4),
            Number(stability.critical_t(test.freedom, level), decimals=2),
            _significance(test.is_significant(level)),
        ]
        for name, test in zip(COEFFICIENTS, batches.comparisons(full, batch), strict=False)
    ]
    caption = _("%(batch)s against the fully tested one") % {"batch": BATCHES[number]}
    columns = ["a", "t", "ν", _("Critical t"), _("Significant?")]
    return Table(f"welch-{number + 1}", caption, columns, rows)


def horizon(variant: Variant) -> Table:
    rows: list[list[Cell]] = [
        [_("Time of the forecast T, months"), Number(FULL_MONTHS)],
        [_("Limit of the error, µV"), Number(variant.limit)],
    ]
    return Table("horizon", _("The requirement on stability"), [_("Quantity"), _("Value")], rows)


def first_instrument(batch: Batch) -> Table:
    row = [Number(value) for value in batch.coefficients[0]]
    caption = _("Instrument 1 of the homogeneous batch, for Y in µV and t in months")
    return Table("first", caption, COEFFICIENTS[: len(row)], [row])


def other_forecasts(batch: Batch) -> Table:
    rows = [[Number(n), Number(end, decimals=1)] for n, end in enumerate(batch.forecasts[1:], 2)]
    return Table(
        "others", _("Forecasts for the other instruments"), [_("No."), _("Y(T), µV")], rows
    )


def forecasts(batch: Batch, limit: float) -> Table:
    figures = zip(batch.forecasts, batch.true_ends, batch.lives(limit), strict=True)
    rows = [
        [Number(number), *(Number(value, decimals=1) for value in row)]
        for number, row in enumerate(figures, 1)
    ]
    columns = [_("No."), _("Y(T), µV"), _("True error, µV"), _("Within the limit, months")]
    return Table("forecasts", _("The forecasts, and the truth that they aim at"), columns, rows)


def _significance(is_significant: bool) -> str:
    return _("Yes") if is_significant else _("No")
