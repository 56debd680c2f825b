"""The lab's tables."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import goodness
from labs.degradation.notation import exact, figure, hours, norm_in_words, share
from labs.degradation.study import Rows, Study, group_spans
from labs.degradation.sums import BY_HAND, SUM_DIGITS, Sums, origin_of
from labs.degradation.variant import Variant
from labs.kit import Block, Cell, Number, Table
from labs.kit.units import MILLIVOLT, PLAIN, Unit

_LEVEL = 0.05


def unit_of(variant: Variant) -> Unit:
    return MILLIVOLT if variant.parameter == "voltage" else PLAIN


def conditions(variant: Variant) -> Table:
    names = {
        "gain": _("Current gain h₂₁"),
        "voltage": _("Collector–emitter saturation voltage, mV"),
        "measured": variant.name or _("As measured by the teacher"),
    }
    norm = f"{norm_in_words(variant.norm)} {unit_of(variant).symbol}".strip()
    columns = [_("Functional parameter y"), pgettext("degradation", "Norm")]
    return Table(
        "conditions", _("The batch and its norm"), columns, [[names[variant.parameter], norm]]
    )


def sizes(variant: Variant) -> Table:
    rows: list[list[Cell]] = [
        [_("Size of the training sample"), Number(variant.parts // 2)],
        [_("Size of the control sample"), Number(variant.parts - variant.parts // 2)],
    ]
    return _quantities("sizes", _("The two halves of the batch"), rows)


def training_sample(study: Study) -> Table:
    caption, sections = _("All readings of the training sample"), range(len(study.variant.times))
    return _readings(study, "training", caption, study.halves.training, sections)


def control_sample(study: Study) -> Table:
    caption, sections = _("All readings of the control sample"), range(len(study.variant.times))
    return _readings(study, "control", caption, study.halves.control, sections)


def control_to_count(study: Study) -> Table:
    caption = _("The control sample: open it to filter and count")
    return _readings(study, "counted", caption, study.halves.control, (0, study.variant.section))


def normality(study: Study) -> Table:
    rows: list[list[Cell]] = []
    for time, values in zip(
        study.variant.times, zip(*study.halves.training, strict=True), strict=True
    ):
        if min(values) == max(values):
            rows.append([exact(time), "—", "—", _("No spread")])
            continue
        test = goodness.kolmogorov(goodness.normal_distance(values), len(values))
        p = test.corrected_p_value
        shown: Cell = Number(p, decimals=3) if p >= 0.001 else f"< {Number(0.001)}"
        decision = _("Reject") if p < _LEVEL else _("Accept")
        rows.append([exact(time), Number(test.statistic, decimals=2), shown, decision])
    caption = _("Kolmogorov's test at the 5 % level, corrected for the fitted m and σ")
    return Table("normality", caption, [_("t, h"), "√n·D", "p", _("The normal law")], rows)


def group_data(study: Study) -> list[Block]:
    """The sums, the parts that they lack, and for a calculator's statistics mode all the parts."""
    values, first = study.asked_values, study.asked_span.start + 1
    origin = origin_of(values)
    given = Sums.of(values[:-BY_HAND], origin)
    span = {"first": first, "last": first + given.count - 1}
    sums: list[list[Cell]] = [
        [_("Parts in the group, n"), Number(len(values))],
        [_("Origin c"), Number(origin, 15)],
        [_("Σd over parts %(first)s–%(last)s") % span, Number(given.plain, SUM_DIGITS)],
        [_("Σd² over parts %(first)s–%(last)s") % span, Number(given.squares, SUM_DIGITS)],
    ]
    rows = [[Number(n), figure(y, study.halves.decimals)] for n, y in enumerate(values, first)]
    group, columns = {"group": study.variant.group + 1}, ["№", "y"]
    return [
        _quantities(
            "sums", _("Group %(group)s at t = 0: sums without the last five parts") % group, sums
        ),
        Table("last-parts", _("The last five parts at t = 0"), columns, rows[-BY_HAND:]),
        Table("group", _("All of group %(group)s at t = 0") % group, columns, rows, reference=True),
    ]


def regression_data(study: Study) -> Table:
    """The manual's table 5.5, with the responses beside the factors."""
    decimals = study.halves.fine_decimals
    rows: list[list[Cell]] = [
        [
            Number(number),
            *(figure(x, decimals) for x in (group[0].mean, group[0].sd)),
            exact(time),
            *(figure(x, decimals) for x in (group[section].mean, group[section].sd)),
        ]
        for section, time in enumerate(study.variant.times)
        for number, group in enumerate(study.groups, 1)
    ]
    spans = ", ".join(f"{s.start + 1}–{s.stop}" for s in group_spans(len(study.halves.training)))
    caption = _("Data for the regression, by group (parts %(spans)s)") % {"spans": spans}
    return Table("regression", caption, ["№", "m₀", "σ₀", _("t, h"), "m(t)", "σ(t)"], rows)


def forecast_data(study: Study) -> list[Block]:
    model, initial, decimals = study.halves.model, study.initial, study.halves.fine_decimals
    coefficients = zip(
        ("m₀", "σ₀", "t"), model.mean_coefficients, model.sd_coefficients, strict=True
    )
    rows: list[list[Cell]] = [
        [_("Initial mean m₀"), figure(initial.mean, decimals)],
        [_("Initial standard deviation σ₀"), figure(initial.sd, decimals)],
        [_("Time t, h"), exact(study.variant.time)],
    ]
    return [
        Table(
            "coefficients",
            _("The coefficients of the two equations"),
            [pgettext("degradation", "Factor"), "m(t)", "σ(t)"],
            [[factor, exact(a), exact(b)] for factor, a, b in coefficients],
        ),
        _quantities("initial", _("The control sample's start, and the time to forecast for"), rows),
    ]


def comparison(study: Study) -> Table:
    """The manual's table 5.6."""
    rows = [[exact(at.time), share(at.predicted), share(at.observed)] for at in study.comparisons]
    caption = _("The probability of meeting the norm, for the control sample")
    return Table("comparison", caption, [_("t, h"), _("Forecast P"), _("Observed P*")], rows)


def allowed_error(variant: Variant) -> Table:
    rows: list[list[Cell]] = [[_("Allowed mean error, per cent"), Number(variant.allowed_error)]]
    return _quantities("allowed", _("The requirement on the model"), rows)


def _readings(study: Study, name: str, caption: str, rows: Rows, sections: Sequence[int]) -> Table:
    columns = ["№", *(hours(study.variant.times[section]) for section in sections)]
    cells = [
        [Number(number), *(figure(row[section], study.halves.decimals) for section in sections)]
        for number, row in enumerate(rows, 1)
    ]
    return Table(name, caption, columns, cells, reference=True, sortable=True)


def _quantities(name: str, caption: str, rows: list[list[Cell]]) -> Table:
    return Table(name, caption, [_("Quantity"), _("Value")], rows)
