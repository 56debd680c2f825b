"""The lab's tables. A teacher's headings stand only in these and in charts."""

from collections import Counter
from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine.threshold import Rule, Scan, Tally
from labs.kit import Cell, Number, Table, Work, probability
from labs.kit.measurements import OPTION
from labs.screening.charts import class_names
from labs.screening.experiment import Experiment, Signals
from labs.screening.parts import DIGITS, Parts, exact_sum, symbol
from labs.screening.sampling import WEIGHT_PLACES
from labs.screening.transistors import FEATURES
from labs.screening.variant import METHOD_NAMES, Variant


def feature_names(work: Work[Variant]) -> list[str]:
    if work.variant.lot:
        names = [feature.name for feature in FEATURES[: work.variant.features]]
    else:
        names = work.options[OPTION]["columns"][:-1]
    return [f"{symbol('x', feature)}: {name}" for feature, name in enumerate(names)]


def share_names() -> dict[str, str]:
    return {
        "accuracy": _("Share of right decisions"),
        "makers_risk": _("Maker's risk p₁₂"),
        "consumers_risk": _("Consumer's risk p₂₁"),
    }


def conditions(work: Work[Variant]) -> Table:
    variant = work.variant
    rows: list[list[Cell]] = [
        [_("Number of features k"), Number(variant.features)],
        [pgettext("screening", "Size of the training sample n"), Number(variant.training_size)],
        [_("New parts for each rule"), Number(variant.new_parts)],
    ]
    if variant.lot:
        rows.append([pgettext("screening", "Forecast time, h"), Number(variant.lot.forecast_time)])
    if variant.risk_limit is not None:
        rows.append([_("Limit of p₂₁"), Number(variant.risk_limit)])
    return Table(
        "conditions",
        pgettext("screening", "The training experiment"),
        [_("Quantity"), _("Value")],
        rows,
    )


def one_value(name: str, caption: str, label: str, value: float) -> Table:
    return Table(name, caption, [_("Quantity"), _("Value")], [[label, Number(value)]])


def features(work: Work[Variant]) -> Table:
    rows = [[name] for name in feature_names(work)]
    return Table("features", _("What is measured before the test"), [_("Feature")], rows)


def sample(parts: Parts) -> Table:
    rows = [
        [Number(number), *(Number(x, DIGITS) for x in row), Number(kind)]
        for number, (row, kind) in enumerate(zip(parts.features, parts.classes, strict=True), 1)
    ]
    symbols = [symbol("x", feature) for feature in range(len(parts.features[0]))]
    columns = ["№", *symbols, pgettext("screening", "Class")]
    return Table(
        "sample", pgettext("screening", "The training sample"), columns, rows, sortable=True
    )


def asked_feature(work: Work[Variant], experiment: Experiment) -> Table:
    feature = experiment.feature
    condition = _condition(experiment.rule, feature, "x₀")
    rows = [[feature_names(work)[feature], condition]]
    return Table("asked", _("The feature to work on"), [_("Feature"), _("z = 1 if")], rows)


def class_sums(experiment: Experiment) -> Table:
    groups = experiment.training.by_class(experiment.feature)
    rows: list[list[Cell]] = [
        [name, Number(len(values)), Number(exact_sum(values), DIGITS)]
        for name, values in zip(class_names(), groups, strict=True)
    ]
    total = f"Σ {symbol('x', experiment.feature)}"
    columns = [pgettext("screening", "Class"), pgettext("screening", "Parts"), total]
    return Table("sums", _("The feature's sum in each class"), columns, rows)


def candidates(experiment: Experiment, scan: Scan) -> Table:
    good, bad = (experiment.training.classes.count(kind) for kind in (1, 2))
    rows = []
    for place in experiment.candidates:
        n11, n21 = int(scan.n11[place]), int(scan.n21[place])
        counts = map(Number, (n11, n21, good - n11, bad - n21))
        rows.append([Number(float(scan.thresholds[place]), DIGITS), *counts])
    columns = ["x₀", *(f"{kind}, z\u00a0=\u00a0{z}" for z in (1, 0) for kind in ("K₁", "K₂"))]
    return Table("candidates", _("Parts by class and signal, for each threshold"), columns, rows)


def thresholds(work: Work[Variant], rule: Rule) -> Table:
    rows = [[name, _condition(rule, feature)] for feature, name in enumerate(feature_names(work))]
    caption = _("The thresholds. %(method)s") % {"method": METHOD_NAMES[work.variant.method]}
    return Table("thresholds", caption, [_("Feature"), _("z = 1 if")], rows)


def weights(rule: Rule) -> Table:
    rows: list[list[Cell]] = [
        [symbol("z", feature), weight(pair.one), weight(pair.zero)]
        for feature, pair in enumerate(rule.weights)
    ]
    columns = [pgettext("screening", "Signal"), "α(1)", "α(0)"]
    return Table("weights", _("The weights of the signals"), columns, rows)


def one_part(caption: str, rule: Rule, values: Sequence[float]) -> Table:
    rows: list[list[Cell]] = [
        [symbol("x", feature), Number(x, DIGITS), _condition(rule, feature)]
        for feature, x in enumerate(values)
    ]
    return Table("part", caption, [_("Feature"), _("Value"), _("z = 1 if")], rows)


def functions(experiment: Experiment) -> Table:
    parts = experiment.training
    found = zip(experiment.signals(parts), experiment.function(parts), parts.classes, strict=True)
    rows: list[list[Cell]] = [
        [Number(number), digits(signals), weight(f), Number(kind)]
        for number, (signals, f, kind) in enumerate(found, 1)
    ]
    columns = ["№", _signal_names(experiment.rule), "F", pgettext("screening", "Class")]
    caption = _("The signals and F of each training part")
    return Table("functions", caption, columns, rows, reference=True, sortable=True)


def levels(experiment: Experiment) -> Table:
    values = experiment.function(experiment.training)
    counts = Counter(zip(values, experiment.training.classes, strict=True))
    rows = [[weight(f), Number(counts[f, 1]), Number(counts[f, 2])] for f in sorted(set(values))]
    caption = _("How many training parts have each value of F")
    return Table("levels", caption, ["F", *class_names()], rows)


def logic(experiment: Experiment, separation: float) -> Table:
    rows: list[list[Cell]] = [
        [digits(signals), weight(f), Number(verdict(f, separation))]
        for signals, f in experiment.logic().items()
    ]
    caption = _("The logic table for P₀ = %(value)s") % {"value": Number(separation, 15)}
    columns = [_signal_names(experiment.rule), "F", _("Forecast class")]
    return Table("logic", caption, columns, rows)


def short_logic(experiment: Experiment, separation: float) -> Table:
    sets: tuple[list[str], list[str]] = [], []
    for signals, f in experiment.logic().items():
        sets[verdict(f, separation) - 1].append(digits(signals))
    rows = [[name, ", ".join(own) or "—"] for name, own in zip(class_names(), sets, strict=True)]
    columns = [pgettext("screening", "Forecast"), _signal_names(experiment.rule)]
    return Table("short-logic", _("The logic table in short"), columns, rows)


def forecasts(experiment: Experiment, parts: Parts, separation: float, *, folded: bool) -> Table:
    found = zip(experiment.signals(parts), experiment.function(parts), parts.classes, strict=True)
    rows: list[list[Cell]] = [
        [Number(number), digits(signals), Number(verdict(f, separation)), Number(kind)]
        for number, (signals, f, kind) in enumerate(found, 1)
    ]
    columns = ["№", _signal_names(experiment.rule), _("Forecast class"), _("True class")]
    return Table("forecasts", _("The forecasts for the new parts"), columns, rows, reference=folded)


def shares(name: str, separation: float, samples: Mapping[str, Tally]) -> Table:
    """A column for each sample. A dash stands for a risk whose decision was never made."""
    rows: list[list[Cell]] = []
    for share, label in share_names().items():
        values = (getattr(found, share) for found in samples.values())
        rows.append([label, *("—" if value is None else probability(value) for value in values)])
    caption = _("How the rule does with P₀ = %(value)s") % {"value": Number(separation, 15)}
    return Table(name, caption, [_("Quantity"), *samples], rows)


def verdict(function: float, separation: float) -> int:
    return 1 if function >= separation else 2


def weight(value: float) -> Number:
    return Number(value, decimals=WEIGHT_PLACES)


def digits(signals: Signals) -> str:
    return "".join("1" if z else "0" for z in signals)


def _signal_names(rule: Rule) -> str:
    return "".join(symbol("z", feature) for feature in range(len(rule.cuts)))


def _condition(rule: Rule, feature: int, bound: str = "") -> str:
    """When the signal is 1. ``bound`` stands in for a threshold that is not to be shown yet."""
    cut = rule.cuts[feature]
    sign = "≥" if cut.rising else "≤"
    return f"{symbol('x', feature)}\u00a0{sign}\u00a0{bound or Number(cut.threshold, DIGITS)}"
