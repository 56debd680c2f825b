"""The model of degradation: two equations fitted to the groups."""

from collections.abc import Callable, Sequence
from operator import attrgetter

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.degradation import Coefficients, Moments
from labs.degradation.shared.labels import titled
from labs.degradation.shared.notation import exact, figure
from labs.degradation.shared.study import Study, group_spans
from labs.degradation.steps.sample import study_of
from labs.degradation.variant import Variant
from labs.kit import Axis, Block, Cell, Chart, Formula, Number, Series, Step, Table, Text, Work
from labs.kit.charts import around

GENERAL_FORM = (
    Formula(r"m(t) = a_1 m_0 + a_2 \sigma_0 + a_3 t"),
    Formula(r"\sigma(t) = b_1 m_0 + b_2 \sigma_0 + b_3 t"),
)


class Regression(Step[Variant]):
    """In version 1 the platform fitted the equations alone."""

    id = "regression"
    until = 1
    title = gettext_lazy("Regression equations")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform finds the mean and the standard deviation of every group at every time. "
            "Then it fits two equations to them by least squares, neither with a constant term."
        )
        return [Text(text), *GENERAL_FORM]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return fitted_model(study_of(work))


def fitted_model(study: Study) -> list[Block]:
    """The data, the charts and the equations."""
    where = _(
        "Here $m(t)$ and $\\sigma(t)$ are the mean and the standard deviation of a batch after "
        "$t$ hours of work, and $m_0$ and $\\sigma_0$ are their initial values."
    )
    return [
        regression_data(study),
        *regressions(study),
        *_equations(study),
        Text(where),
    ]


def regression_data(study: Study) -> Table:
    """The three factors, and the two responses beside them."""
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
    return Table("regression", caption, [_("Group"), "m₀", "σ₀", _("t, h"), "m(t)", "σ(t)"], rows)


def _equations(study: Study) -> list[Block]:
    model, factors = study.halves.model, (r"\, m_0", r"\, \sigma_0", r"\, t")
    return [
        Formula(rf"m(t) = {_terms(model.mean_coefficients, factors)}"),
        Formula(rf"\sigma(t) = {_terms(model.sd_coefficients, factors)}"),
    ]


def _terms(coefficients: Coefficients, factors: Sequence[str]) -> str:
    first, second, third = (
        f"{'-' if a < 0 else '+'} {exact(abs(a)).tex} {x}"
        for a, x in zip(coefficients, factors, strict=True)
    )
    return rf"{first.removeprefix('+ ')} {second} \quad {third}"


def regressions(study: Study) -> list[Chart]:
    return [
        _regression(study, "mean", "m(t)", _("The groups' means and the regression")),
        _regression(study, "sd", "σ(t)", _("The groups' standard deviations and the regression")),
    ]


def _regression(study: Study, moment: str, symbol: str, caption: str) -> Chart:
    of: Callable[[Moments], float] = attrgetter(moment)
    times, series = study.variant.times, []
    ends = (times[0], times[-1])
    for tone, group in enumerate(study.groups):
        name = _("Group %(group)s") % {"group": tone + 1}
        line = [of(study.halves.model.at(group[0], time)) for time in ends]
        series += [
            Series(name, times, [*map(of, group)], "points", tone),
            Series("", ends, line, "line", tone),
        ]
    heights = around((y for s in series for y in s.y), least=10.0**-study.halves.fine_decimals)
    return Chart(
        f"regression-{moment}",
        caption,
        _("Each group's values at each time as points, and the equation's line for that group."),
        Axis(_("Time t, h"), limits=(-0.04 * ends[1], 1.04 * ends[1])),
        Axis(titled(study, symbol), limits=heights),
        series,
    )
