"""The method's formulas with a student's numbers put in."""

from collections.abc import Sequence
from decimal import Decimal

from django.utils.translation import gettext as _

from engine.degradation import Coefficients, Limits
from labs.degradation.notation import exact, figure, share
from labs.degradation.study import Study
from labs.degradation.sums import SUM_DIGITS, Sums, origin_of
from labs.kit import Block, Formula, Number, Table, probability


def group_solution(study: Study) -> list[Block]:
    values, found = study.asked_values, study.groups[study.variant.group][0]
    origin = origin_of(values)
    sums = Sums.of(values, origin)
    n, plain, squares = sums.count, _sum(sums.plain), _sum(sums.squares)
    mean, sd = (figure(x, study.halves.fine_decimals).tex for x in (found.mean, found.sd))
    spread = rf"{squares} - \left({plain}\right)^2 / {n}"
    return [
        Formula(rf"m_0 = {Number(origin, 15).tex} + \frac{{{plain}}}{{{n}}} = {mean}"),
        Formula(rf"\sigma_0 = \sqrt{{\frac{{{spread}}}{{{n - 1}}}}} \quad = {sd}"),
    ]


def equations(study: Study) -> list[Block]:
    model, factors = study.halves.model, (r"\, m_0", r"\, \sigma_0", r"\, t")
    return [
        Formula(rf"m(t) = {_terms(model.mean_coefficients, factors)}"),
        Formula(rf"\sigma(t) = {_terms(model.sd_coefficients, factors)}"),
    ]


def probability_formula(norm: Limits, mean: str = "m(t)", sd: str = r"\sigma(t)") -> str:
    """Formula 5.9 for the limits that the norm has."""
    low, high = (
        None if limit is None else rf"\Phi\left(\frac{{{exact(limit).tex} - {mean}}}{{{sd}}}\right)"
        for limit in norm
    )
    if low and high:
        return rf"P = {high} \quad - {low}"
    return f"P = 1 - {low}" if low else f"P = {high}"


def forecast_solution(study: Study) -> list[Block]:
    variant, model, initial = study.variant, study.halves.model, study.initial
    law, value = study.forecast(variant.time), study.comparisons[variant.section - 1].predicted
    factors = [rf"\cdot {_bracketed(exact(x))}" for x in (initial.mean, initial.sd, variant.time)]
    mean, sd = (figure(x, study.halves.fine_decimals) for x in (law.mean, law.sd))
    method = probability_formula(variant.norm, _bracketed(mean), sd.tex) if sd.value > 0 else "P"
    return [
        Formula(rf"m(t) = {_terms(model.mean_coefficients, factors)} \quad = {mean.tex}"),
        Formula(rf"\sigma(t) = {_terms(model.sd_coefficients, factors)} \quad = {sd.tex}"),
        Formula(rf"{method} \quad = {share(value).tex}"),
    ]


def observed_solution(study: Study) -> Formula:
    size, seen = len(study.halves.control), study.comparisons[study.variant.section - 1].observed
    return Formula(rf"P^* = \frac{{{round(seen * size)}}}{{{size}}} = {probability(seen).tex}")


def error_solution(study: Study) -> list[Block]:
    times = [at.time for at in study.comparisons if at.observed]
    errors = [(p - seen) / seen for p, seen in study.pairs]
    rows = [[exact(t), Number(100 * e, decimals=2)] for t, e in zip(times, errors, strict=True)]
    squares, result = Number(sum(e**2 for e in errors), 4).tex, Number(study.error, 3).tex
    return [
        Table("errors", _("The relative error at each time"), [_("t, h"), "(P − P*)/P*, %"], rows),
        Formula(
            rf"\Delta = \sqrt{{\frac{{{squares}}}{{{len(errors)}}}}} \cdot 100\,\% = {result}\,\%"
        ),
    ]


def _terms(coefficients: Coefficients, factors: Sequence[str]) -> str:
    first, second, third = (
        f"{'-' if a < 0 else '+'} {exact(abs(a)).tex} {x}"
        for a, x in zip(coefficients, factors, strict=True)
    )
    return rf"{first.removeprefix('+ ')} {second} \quad {third}"


def _bracketed(number: Number) -> str:
    return rf"\left({number.tex}\right)" if number.value < 0 else number.tex


def _sum(value: Decimal) -> str:
    return Number(value, SUM_DIGITS).tex
