"""The tables that several steps show. A teacher's headings stand only in tables and charts."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine.threshold import Method, Rule
from labs.kit import Cell, Number, Table, Work
from labs.kit.measurements import OPTION
from labs.screening.shared.charts import class_names
from labs.screening.shared.experiment import WEIGHT_PLACES, Learning, verdict
from labs.screening.shared.parts import DIGITS, Parts, symbol
from labs.screening.shared.signals import condition, digits, signal_names
from labs.screening.shared.transistors import FEATURES
from labs.screening.variant import METHOD_NAMES, Variant


def feature_names(work: Work[Variant]) -> list[str]:
    if work.variant.lot:
        names = [feature.name for feature in FEATURES[: work.variant.features]]
    else:
        names = work.options[OPTION]["columns"][:-1]
    return [f"{symbol('x', feature)}: {name}" for feature, name in enumerate(names)]


def one_value(name: str, caption: str, label: str, value: float) -> Table:
    return Table(name, caption, [_("Quantity"), _("Value")], [[label, Number(value)]])


def sample(parts: Parts) -> Table:
    rows = [
        [Number(number), *(Number(x, DIGITS) for x in row), Number(kind)]
        for number, (row, kind) in enumerate(zip(parts.features, parts.classes, strict=True), 1)
    ]
    symbols = [symbol("x", feature) for feature in range(len(parts.features[0]))]
    columns = [_("No."), *symbols, pgettext("screening", "Class")]
    return Table(
        "sample", pgettext("screening", "The training sample"), columns, rows, sortable=True
    )


def thresholds(work: Work[Variant], rule: Rule, method: Method) -> Table:
    rows = [[name, condition(rule, feature)] for feature, name in enumerate(feature_names(work))]
    caption = _("The thresholds. %(method)s") % {"method": METHOD_NAMES[method]}
    return Table("thresholds", caption, [_("Feature"), _("z = 1 if")], rows)


def weights(rule: Rule) -> Table:
    rows: list[list[Cell]] = [
        [symbol("z", feature), weight(pair.one), weight(pair.zero)]
        for feature, pair in enumerate(rule.weights)
    ]
    columns = [pgettext("screening", "Signal"), "α(1)", "α(0)"]
    return Table("weights", _("The weights of the signals"), columns, rows)


def levels(learning: Learning) -> Table:
    rows = [[weight(f), *map(Number, counts)] for f, counts in learning.levels().items()]
    caption = _("How many training parts have each value of F")
    return Table("levels", caption, ["F", *class_names()], rows)


def functions(learning: Learning) -> Table:
    parts = learning.training
    found = zip(learning.signals(parts), learning.function(parts), parts.classes, strict=True)
    rows: list[list[Cell]] = [
        [Number(number), digits(own), weight(f), Number(kind)]
        for number, (own, f, kind) in enumerate(found, 1)
    ]
    columns = [_("No."), signal_names(learning.rule), "F", pgettext("screening", "Class")]
    caption = _("The signals and F of each training part")
    return Table("functions", caption, columns, rows, reference=True, sortable=True)


def running_totals(learning: Learning) -> Table:
    rows: list[list[Cell]] = [
        [weight(band.low), Number(band.tally.n12), Number(band.tally.n22)]
        for band in learning.bands()[1:]
    ]
    caption = _("Running totals: how many training parts have this F or a lower one")
    return Table("totals", caption, ["F", *class_names()], rows)


def logic(learning: Learning, separation: float) -> Table:
    rows: list[list[Cell]] = [
        [digits(signals), weight(f), Number(verdict(f, separation))]
        for signals, f in learning.logic().items()
    ]
    caption = _("The logic table for P₀ = %(value)s") % {"value": Number(separation, 15)}
    columns = [signal_names(learning.rule), "F", _("Forecast class")]
    return Table("logic", caption, columns, rows)


def weight(value: float) -> Number:
    return Number(value, decimals=WEIGHT_PLACES)
