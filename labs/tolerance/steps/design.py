"""The redesign on the bench, until the systematic error and the failure probability are met."""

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
from labs.kit.expressions import Expression, total
from labs.kit.units import CELSIUS, HOUR, PERCENT, PROBABILITY
from labs.tolerance.causes import ToleranceCause
from labs.tolerance.shared import model, parts, tables
from labs.tolerance.shared.model import Analysis, Brief
from labs.tolerance.shared.notation import symbol
from labs.tolerance.shared.parts import Kind
from labs.tolerance.steps import design_bench as bench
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
        targets = Table("targets", _("The targets"), [_("Quantity"), _("At most")], rows)
        return [targets, tables.brief_table(variant.brief), _catalogue_table(variant.brief)]

    def task(self, work: Work[Variant]) -> list[Block]:
        drift = _(
            "Heat above 25 °C and ageing shift each parameter by a share $s_i$, and with it the "
            "mean output $m$. The systematic error is how far $m$ is from the required output."
        )
        change = _(
            "On the bench, change the parts' values, tolerances and types, the temperature and the "
            "environment until both targets are met and marked ✓. Trying costs nothing, and each "
            "change goes into the report."
        )
        weak = _(
            "The last setting is for comparison only: it shows what the calculation would give "
            "without the weak parameters, those with a small $\\left|B\\right|$. The targets are "
            "always checked with all parameters."
        )
        mean = Formula(r"m = K \left(1 + \sum_i B_i s_i\right)")
        return [Text(drift), mean, Text(change), Text(weak)]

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
        ]

    def solution(self, work: Work[Variant]) -> list[Block]:
        """The check of the final design against both targets."""
        variant, design = work.variant, final_design(work)
        found = model.analyse(variant.brief, design)
        verdict = _(
            "Both targets are met: the error is within ±%(error)s %%, and the probability of "
            "failure is at most %(failure)s."
        ) % {"error": Number(variant.max_error_percent), "failure": Number(variant.max_failure)}
        return [*_error_lines(variant.brief, design, found), _failure(found), Text(verdict)]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        plan = _(
            "Many designs meet the targets, and this is one of them. Tighter tolerances narrow the "
            "spread, and cooling lowers the drift and the rate of sudden failures. The values of "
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
    """Any design that meets both targets is right, with no parameter left out."""

    variant: Variant

    def answer(self) -> str:
        return as_changes(dict(sorted(self.variant.solution.items())))

    def judge(self, field: BenchField, value: Changes, tolerance: Decimal) -> Finding:
        found = bench.analysed(self.variant.brief, field.state(value))
        is_off, is_frail = self.variant.misses(found)
        if not (is_off or is_frail):
            return Finding()
        if not value:
            raise forms.ValidationError(_("Nothing is changed yet."))
        cause = ToleranceCause.ERROR_TOO_LARGE if is_off else ToleranceCause.FAILURE_TOO_LIKELY
        return Finding((f"{found.error:.10g} {found.failure:.10g}",), cause.code)

    def wrong_examples(self, field: BenchField) -> list[str]:
        return ["threshold = 0.3"]

    def present(self, field: BenchField, value: Changes) -> list[Block]:
        return []  # The step's outcome lists the changes, so a skipped step has them too.


def _catalogue_table(brief: Brief) -> Table:
    rows: list[list[Cell]] = [
        [f"{parts.KINDS[kind]}: {str(title).lower()}", *map(Number, astuple(brief.catalogue[name]))]
        for kind in brief.kinds
        for name, title in parts.TYPES[kind].items()
    ]
    caption = _(
        "Part types: the failure rate λ₀ in 10⁻⁶ 1/h, and the drift in per cent, α per °C and γ "
        "per 1000 h (teaching values)"
    )
    return Table("types", caption, [_("Type"), "λ₀", "α", "γ"], rows)


def _shift(brief: Brief, design: State, kind: Kind) -> Calculation:
    index, meaning = {
        "resistor": ("R", _("the shift of a resistance")),
        "capacitor": ("C", _("the shift of a capacitance")),
        "transistor": (r"\beta", _("the shift of a transistor's gain")),
    }[kind]
    part = brief.catalogue[design[kind]]
    heat = Quantity(r"\alpha", _("the drift in per cent per °C"), part.heat)
    ageing = Quantity(r"\gamma", _("the drift in per cent per 1000 h"), part.ageing)
    temperature = Quantity("T", _("the temperature"), float(design["temperature"]), CELSIUS)
    time = Quantity("t", _("the time of work"), brief.time, HOUR)
    per_cent = heat * (temperature - parts.ROOM) + ageing * (time / 1000)
    return Calculation(f"s_{{{index}}}", meaning, per_cent / 100)


def _error_lines(brief: Brief, design: State, found: Analysis) -> list[Calculation]:
    """The shift of each kind of parameter, the mean output, and the systematic error."""
    shifts: dict[Kind, Calculation] = {}
    terms: list[Expression] = []
    for p in brief.circuit.parameters:
        if p.kind:
            influence = found.moments.influence.get(p.name, 0.0)
            shift = shifts.setdefault(p.kind, _shift(brief, design, p.kind))
            terms.append(
                Quantity("B_i", _("the influence coefficient of a parameter"), influence) * shift
            )
    output = Quantity("K", _("the nominal output of the final design"), found.moments.nominal)
    mean = Calculation(
        "m",
        _("the mean of the output"),
        output * total([1, *terms]),
        digits=5,
        formula=r"K \left(1 + \sum_i B_i s_i\right)",
        where={"B_i": _("the influence coefficient of a parameter"), "s_i": _("its shift")},
    )
    required = Quantity("K_0", _("the required output"), brief.target)
    error = (mean - required) / required * 100
    line = Calculation(r"\varepsilon", _("the systematic error"), error, PERCENT, digits=3)
    return [*shifts.values(), mean, line]


def _failure(found: Analysis) -> Calculation:
    chance = found.moments.failure_probability
    gradual = Quantity("Q_1", _("the probability of a gradual failure"), chance, PROBABILITY)
    sudden = Quantity("Q_2", _("the probability of a sudden failure"), found.sudden, PROBABILITY)
    either = gradual + sudden - gradual * sudden
    return Calculation("Q", _("the probability of a failure of either kind"), either, PROBABILITY)
