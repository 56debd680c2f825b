"""The design bench: its settings, its live results, and the log of changes."""

from contextlib import suppress
from functools import partial

from django import forms
from django.utils.translation import gettext as _

from engine.formula import FormulaError
from engine.tolerance import Moments
from labs.kit import Block, Cell, Number, Table, probability
from labs.kit.bench import BenchField, Changes, Setting, State
from labs.kit.formulas import explain_formula
from labs.tolerance.shared import model, parts, prices, tables
from labs.tolerance.shared.model import Analysis, Brief
from labs.tolerance.variant import Variant

_THRESHOLDS = (0.01, 0.05, 0.1, 0.3)


def field(variant: Variant) -> BenchField:
    return BenchField(_("Design bench"), _settings(variant.brief), partial(_view, variant))


def analysed(brief: Brief, design: State, threshold: float = 0.0) -> Analysis:
    """Where a teacher's own formula fails at these values, the student is told why."""
    try:
        return model.analyse(brief, design, threshold)
    except FormulaError as error:
        message = _("At these values the output is undefined, so undo the change.")
        raise forms.ValidationError(f"{message} {explain_formula(error)}") from None


def results(variant: Variant, design: State) -> list[Block]:
    brief, threshold = variant.brief, float(design["threshold"])
    cases = [analysed(brief, design), *([analysed(brief, design, threshold)] if threshold else [])]
    labels = [
        _("Nominal output"),
        _("Mean output"),
        _("Error of the nominal values, %"),
        _("Error from heat, %"),
        _("Error from ageing, %"),
        _("Total error ε, %"),
        _("Spread σ"),
        _("Probability of gradual failure"),
        _("Probability of sudden failure"),
        _("Probability of failure"),
    ]
    rows = list(zip(labels, *map(_figures, cases), strict=True))
    columns = [_("Quantity"), _("All parameters"), _("Without the weak ones")][: len(cases) + 1]
    return [
        Table("design", _("The design by the method of moments"), columns, rows),
        _parameters_table(brief, design, cases[0].moments, threshold),
    ]


def log(variant: Variant, changes: Changes) -> Table:
    bench, rows = field(variant), []
    labels = [_("At the start"), *(bench.in_words(*change) for change in changes)]
    for label, design in zip(labels, bench.states(changes), strict=True):
        row: list[Cell] = [label, "—", "—"]
        with suppress(forms.ValidationError):
            found = analysed(variant.brief, design)
            row[1:] = _per_cent(found.error), probability(found.failure)
        if variant.budget is not None:
            row.append(Number(prices.cost(variant.brief, design)))
        rows.append(row)
    caption = _("The changes in order, with the systematic error ε and the failure probability Q")
    columns = [_("Change"), "ε, %", "Q", _("Cost")]
    return Table("changes", caption, columns[: len(rows[0])], rows)


def _view(variant: Variant, design: State) -> tuple[str, list[Block]]:
    found = analysed(variant.brief, design)
    marks = [*map(_mark, variant.misses(found))]
    summary = _("Error %(error)s, probability of failure %(failure)s") % {
        "error": f"{_per_cent(found.error)}\u00a0%\u00a0{marks[0]}",
        "failure": f"{probability(found.failure)}\u00a0{marks[1]}",
    }
    if variant.budget is not None:
        summary += ", " + _("cost %(cost)s of %(budget)s") % {
            "cost": Number(prices.cost(variant.brief, design)),
            "budget": f"{Number(variant.budget)}\u00a0{_mark(variant.overspends(design))}",
        }
    return summary, results(variant, design)


def _parameters_table(brief: Brief, design: State, found: Moments, threshold: float) -> Table:
    parameters = model.parameters_of(brief, design)
    rows: list[list[Cell]] = []
    for p in brief.circuit.parameters:
        now, influence = parameters[p.name], found.influence.get(p.name, 0.0)
        name = (
            p.name if abs(influence) >= threshold else _("%(name)s, not counted") % {"name": p.name}
        )
        value = tables.value_text(brief.circuit, p, now.nominal)
        rows.append([name, value, Number(100 * now.tolerance), Number(influence, decimals=3)])
    columns = [_("Parameter"), _("Value"), "δ, %", "B"]
    return Table(
        "design-parameters",
        _("The design's parameters, tolerances δ and influence coefficients B"),
        columns,
        rows,
    )


def _mark(is_missed: bool) -> str:
    return "✗" if is_missed else "✓"


def _per_cent(share: float) -> Number:
    return Number(100 * share, decimals=2)


def _figures(found: Analysis) -> list[Cell]:
    errors = (found.rounding, found.heat, found.ageing, found.error)
    chances = (found.moments.failure_probability, found.sudden, found.failure)
    return [
        Number(found.moments.nominal, 4),
        Number(found.moments.mean, 4),
        *map(_per_cent, errors),
        Number(found.moments.sd, 4),
        *map(probability, chances),
    ]


def _settings(brief: Brief) -> dict[str, Setting]:
    start, settings = brief.start | {"threshold": "0"}, {}

    def add(name: str, group: object, label: str, choices: dict[str, str]) -> None:
        settings[name] = Setting(str(group), label, choices, start[name])

    for p in model.adjustable(brief.circuit):
        values = sorted({*model.values_near(p.nominal), p.nominal})
        shown = {model.code(v): tables.value_text(brief.circuit, p, v) for v in values}
        add(f"{p.name}.value", p.name, _("Value"), shown)
        shown = {model.code(t): f"±{Number(t)}\u00a0%" for t in model.tolerance_classes(p)}
        add(f"{p.name}.tolerance", p.name, _("Tolerance"), shown)
    for kind in brief.kinds:
        add(kind, parts.KINDS[kind], _("Type"), {n: str(t) for n, t in parts.TYPES[kind].items()})
    degrees = range(brief.temperature - model.COOLING, brief.temperature + 1, model.COOLING_STEP)
    add(
        "temperature", _("Temperature"), _("Temperature"), {str(t): f"{t}\u00a0°C" for t in degrees}
    )
    places = {name: str(title) for name, (_factor, title) in parts.ENVIRONMENTS.items()}
    add("environment", _("Environment"), _("Environment"), places)
    strong, counted = _("Only |B| ≥ %(threshold)s"), _("Allow for")
    thresholds = {model.code(t): strong % {"threshold": Number(t)} for t in _THRESHOLDS}
    add("threshold", counted, counted, {"0": _("All parameters")} | thresholds)
    return settings
