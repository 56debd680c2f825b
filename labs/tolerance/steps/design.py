"""The redesign on the bench, until its targets are met within the budget."""

import itertools
import math
from dataclasses import astuple, dataclass
from decimal import Decimal

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Calculation,
    Cell,
    Field,
    Finding,
    Formula,
    Hint,
    Key,
    Number,
    Quantity,
    Step,
    Table,
    Text,
    Work,
    probability,
)
from labs.kit.bench import BenchField, Changes, State, as_changes
from labs.kit.units import PERCENT
from labs.tolerance.causes import ToleranceCause
from labs.tolerance.shared import model, parts, prices, tables
from labs.tolerance.shared.model import Brief
from labs.tolerance.shared.notation import symbol
from labs.tolerance.steps import design_bench as bench
from labs.tolerance.steps.design_prices import cost_line, price_list
from labs.tolerance.steps.design_working import error_lines, failure_line
from labs.tolerance.variant import Variant


class Redesign(Step[Variant]):
    id = "design"
    title = gettext_lazy("Bringing the design within its targets")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        rows: list[list[Cell]] = [
            [_("Systematic error either way, %"), Number(variant.max_error_percent)],
            [_("Probability of failure"), Number(variant.max_failure)],
        ]
        data = [tables.brief_table(variant.brief), _catalogue_table(variant.brief)]
        if variant.budget is not None:
            rows.append([_("Cost"), Number(variant.budget)])
            data.insert(1, price_list(variant.brief))
        return [Table("targets", _("The targets"), [_("Quantity"), _("At most")], rows), *data]

    def task(self, work: Work[Variant]) -> list[Block]:
        drift = _(
            "Heat above 25 °C and ageing shift each parameter by a share $s_i$, and with it the "
            "mean output $m$. The systematic error is how far $m$ is from the required output."
        )
        change = _(
            "On the bench, change the parts' values, tolerances and types, the temperature and the "
            "environment until every target is met and marked ✓. Try as often as you like: each "
            "change goes into the report."
        )
        weak = _(
            "The last setting is for comparison only: it shows what the calculation would give "
            "without the weak parameters, those with a small $\\left|B\\right|$. The targets are "
            "always checked with all parameters."
        )
        mean = Formula(r"m = K \left(1 + \sum_i B_i s_i\right)")
        money = _(
            "Precision, better types, cooling and a milder environment all have a price, and the "
            "budget will not buy them all. Nominal values are free to change, and only the final "
            "design is paid for."
        )
        budget = [] if work.variant.budget is None else [Text(money)]
        return [Text(drift), mean, Text(change), *budget, Text(weak)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"changes": bench.field(work.variant)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"changes": DesignKey(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Each setting has a job of its own. Tolerances narrow the spread. Types, cooling and "
            "the environment lower the rate of sudden failures, and the first two change the drift "
            "as well. Nominal values move the mean, so choose them last."
        )
        centre = _(
            "To cancel the error, change a nominal value by about this many per cent. The estimate "
            "is for $%(name)s$ in the first design: make it again with the error that the bench "
            "shows by then. If the nearest value overshoots, make up the rest with another part."
        )
        kinds = _(
            "In the first design a gradual failure has the probability %(gradual)s, and a sudden "
            "one %(sudden)s. Together they must come down to %(target)s. Once the mean is right, "
            "see which is the larger. Against gradual failures, tighten the tolerances of the "
            "parts with the largest $\\left|B\\right|$. Against sudden ones, cool the circuit or "
            "choose types with a lower $\\lambda_0$."
        )
        variant, brief = work.variant, work.variant.brief
        found = model.analyse(brief, brief.start)
        error = Quantity(
            r"\varepsilon",
            _("the systematic error"),
            Number(100 * found.error, decimals=2),
            PERCENT,
        )
        influence = Quantity(
            "B", _("the influence coefficient"), Number(found.moments.influence[variant.asked], 3)
        )
        change = Calculation("d", _("the change of the nominal value"), -error / influence, PERCENT)
        figures = {
            "gradual": probability(found.moments.failure_probability),
            "sudden": probability(found.sudden),
            "target": Number(variant.max_failure),
        }
        return [
            Hint(idea, theory="design"),
            Hint(centre % {"name": symbol(variant.asked)}, [change.begun()]),
            Hint(kinds % figures),
            *([] if variant.budget is None else [_saving(variant.brief, variant.budget)]),
        ]

    def solution(self, work: Work[Variant]) -> list[Block]:
        """The check of the final design against each target."""
        variant, design = work.variant, final_design(work)
        found = model.analyse(variant.brief, design)
        verdict = _(
            "As required, the error is within ±%(error)s\u00a0%%, and the probability of failure "
            "is at most %(failure)s."
        ) % {"error": Number(variant.max_error_percent), "failure": Number(variant.max_failure)}
        lines = [*error_lines(variant.brief, design, found), failure_line(found)]
        if variant.budget is None:
            return [*lines, Text(verdict)]
        paid = _("The cost is within the budget of %(budget)s.") % {
            "budget": Number(variant.budget)
        }
        return [*lines, cost_line(variant.brief, design), Text(f"{verdict} {paid}")]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        plan = _(
            "Many designs meet the targets, and this is one of them. Cooling lowers the drift and "
            "the rate of sudden failures, and the tolerances set the spread. The values of "
            "the most influential parts then bring the mean to the required output. A step of the "
            "series is coarse, so one change may overshoot and the next make up for it: only the "
            "last row has to meet the targets."
        )
        own = _own_changes(work)
        return [
            *([Text(plan)] if own is None else []),
            bench.log(work.variant, _in_teaching_order(work.variant) if own is None else own),
            *bench.results(work.variant, final_design(work)),
            *self.solution(work),
        ]


def _saving(brief: Brief, budget: int) -> Hint:
    text = _(
        "The first design costs %(cost)s, and you may spend %(budget)s. Centring the mean is free, "
        "so do it before you buy precision. Then tighten by one class the part with the largest "
        "$\\left|B\\right| \\delta$, and see what it gave. Once gradual failures are much the "
        "rarer kind, further precision is wasted. If money is short, widen the tolerance of the "
        "weakest part."
    )
    return Hint(text % {"cost": Number(prices.cost(brief, brief.start)), "budget": Number(budget)})


def _own_changes(work: Work[Variant]) -> Changes | None:
    """None if the step was skipped, shown, or answered with the key, as the example is."""
    own: Changes | None = work.answers.get(Redesign.id, {}).get("changes")
    is_key = own is not None and [*map(tuple, own)] == sorted(work.variant.solution.items())
    return None if is_key else own


def _in_teaching_order(variant: Variant) -> Changes:
    """The stored redesign as the theory advises: cooling, tolerances, and values last.

    The values come in the order in which the mean strays least on the way.
    """
    changes = sorted(variant.solution.items(), key=lambda c: (c[0].endswith(".tolerance"), c[0]))
    values = [change for change in changes if change[0].endswith(".value")]
    first = [change for change in changes if change not in values]

    def error_after(made: list[tuple[str, str]]) -> float:
        try:
            return abs(bench.analysed(variant.brief, variant.brief.start | dict(made)).error)
        except forms.ValidationError:
            return math.inf

    def straying(order: tuple[tuple[str, str], ...]) -> float:
        return sum(error_after([*first, *order[:count]]) for count in range(1, len(order)))

    return [*first, *min(itertools.permutations(values), key=straying)]


def final_design(work: Work[Variant]) -> State:
    own = _own_changes(work)
    return bench.field(work.variant).state([*work.variant.solution.items()] if own is None else own)


@dataclass(frozen=True)
class DesignKey(Key[BenchField]):
    """Any design that meets every target is right, with no parameter left out."""

    variant: Variant

    def answer(self) -> str:
        return as_changes(dict(sorted(self.variant.solution.items())))

    def judge(self, field: BenchField, value: Changes, tolerance: Decimal) -> Finding:
        found = bench.analysed(self.variant.brief, design := field.state(value))
        (is_off, is_frail), is_dear = self.variant.misses(found), self.variant.overspends(design)
        if not (is_off or is_frail or is_dear):
            return Finding()
        if not value:
            raise forms.ValidationError(_("Nothing is changed yet."))
        cause = ToleranceCause.FAILURE_TOO_LIKELY if is_frail else ToleranceCause.OVER_BUDGET
        cause = ToleranceCause.ERROR_TOO_LARGE if is_off else cause
        return Finding((f"{found.error:.10g} {found.failure:.10g}",), cause.code)

    def wrong_examples(self, field: BenchField) -> list[str]:
        return ["threshold = 0.3"]

    def present(self, field: BenchField, value: Changes) -> list[Block]:
        return []  # The step's outcome lists the changes, so a skipped step has them too.


def _catalogue_table(brief: Brief) -> Table:
    rows: list[list[Cell]] = [
        [parts.type_title(kind, name), *map(Number, astuple(brief.catalogue[name]))]
        for kind in brief.kinds
        for name in parts.TYPES[kind]
    ]
    caption = _(
        "Part types: the failure rate λ₀ in 10⁻⁶ 1/h, and the drift in per cent, α per °C and γ "
        "per 1000 h (teaching values)"
    )
    return Table("types", caption, [_("Type"), "λ₀", "α", "γ"], rows)
