"""The order of the drift's polynomial."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import stability
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Derivation,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.units import COUNT, PLAIN
from labs.stability_test.causes import StabilityCause as Why
from labs.stability_test.shared.batches import HIGHEST_ORDER, FullTest
from labs.stability_test.shared.critical import f_table
from labs.stability_test.shared.notation import SQUARE_MICROVOLT
from labs.stability_test.steps.full_run import FullRun
from labs.stability_test.steps.length import chosen_length
from labs.stability_test.variant import (
    Variant,
)

_TERMS = range(1, HIGHEST_ORDER + 1)


class Order(Step[Variant]):
    id = "order"
    title = gettext_lazy("Choose the order of the drift's polynomial")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        full = FullRun().result(work)
        return [_squares(full), f_table(full, work.variant.level)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Polynomials of orders 0 to 3 have been fitted to instrument 1. The term $t^m$ lowers "
            "the residual sum by the extra sum of squares $Q_{m-1} - Q_m$. Find $F_m$ for all "
            "three terms. A term is significant if its $F_m$ is above the critical value, and "
            "the polynomial stops before the first term that is not."
        )
        return [
            Text(text),
            Formula(r"F_m = \frac{Q_{m-1} - Q_m}{Q_m / \nu}, \quad \nu = N - m - 1"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        ratios = {
            f"ratio_{m}": NumberField(_("F for m = %(order)s") % {"order": m}) for m in _TERMS
        }
        orders = {str(order): str(order) for order in range(HIGHEST_ORDER + 1)}
        return {**ratios, "order": ChoiceField(_("Order of the polynomial"), orders)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        full = FullRun().result(work)
        return {**{f"ratio_{m}": _ratio_key(full, m) for m in _TERMS}, "order": _order_key(full)}

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        count, level = FullRun().result(work).count, work.variant.level

        def order(*ratios: float) -> Key:
            needless = (m for m in _TERMS if ratios[m - 1] <= _critical(count, m, level))
            return ChoiceKey(str(next(needless, HIGHEST_ORDER + 1) - 1))

        return {"order": Derivation([(self.id, f"ratio_{m}") for m in _TERMS], order)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Even a useless term lowers the residual sum a little, because it fits some noise. "
            "$F_m$ compares the drop that a term brings with the variance of the noise, "
            "$Q_m/\\nu$. For a useless term the two are of about one size."
        )
        move = _("Begin with the linear term. Find its drop and its degrees of freedom.")
        rest = _(
            "The other terms go the same way, each with its own $\\nu$. Then walk up from the "
            "linear term, comparing each $F_m$ with the table's row for its $\\nu$."
        )
        full = FullRun().result(work)
        first = [_drop(full.squares, 1).begun(), _freedom(full.count, 1).begun()]
        return [Hint(idea, theory="order"), Hint(move, first), Hint(rest)]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        full = FullRun().result(work)
        squares, count = full.squares, full.count
        points = {"freedom_1": Checkpoint(_freedom(count, 1), {Why.ALL_READINGS_FREE: count - 1})}
        for m in _TERMS:
            wrong_variances = {
                Why.ALL_READINGS_FREE: squares[m] / count,
                Why.EARLIER_RESIDUAL: squares[m - 1] / (count - m - 1),
            }
            wrong_drops = {Why.FROM_ORDER_ZERO: squares[0] - squares[m]}
            points[f"drop_{m}"] = Checkpoint(_drop(squares, m), wrong_drops)
            points[f"variance_{m}"] = Checkpoint(_variance(squares, count, m), wrong_variances)
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        full = FullRun().result(work)
        lines = (line for m in _TERMS for line in ratio_lines(full.squares, full.count, m))
        verdict = _(
            "The first term that is not significant has $m = %(needless)s$. The polynomial stops "
            "before it, so its order is %(order)s."
        ) % {"needless": full.orders[0] + 1, "order": full.orders[0]}
        return [*lines, _terms(full, work.variant.level), Text(verdict)]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        full = FullRun().result(work)
        # Version 1 has no step for the length of the short test, and is told it here.
        length = chosen_length(work.variant, full) if work.version == 1 else []
        return [*self.solution(work), _batch_order(work.variant, full), *length]


def ratio_lines(squares: Sequence[float], count: int, term: int) -> list[Block]:
    """The working of one term's F, from the residual sums over ``count`` readings."""
    freedom, left = _freedom(count, term), _residual(squares, term)
    ratio = Calculation(
        f"F_{term}",
        _("the F ratio of term %(term)s") % {"term": term},
        (_residual(squares, term - 1) - left) / left * freedom,
        answers=(Order.id, f"ratio_{term}"),
    )
    return [freedom, ratio]


def _residual(squares: Sequence[float], order: int) -> Quantity:
    meaning = _("the residual sum of squares at order %(order)s") % {"order": order}
    return Quantity(f"Q_{order}", meaning, squares[order], SQUARE_MICROVOLT)


def _freedom(count: int, term: int) -> Calculation:
    readings = Quantity("N", _("the number of readings"), count)
    order = Quantity("m", _("the order of the polynomial"), term)
    meaning = _("the number of degrees of freedom at order %(order)s") % {"order": term}
    return Calculation(rf"\nu_{term}", meaning, readings - order - 1, COUNT)


def _drop(squares: Sequence[float], term: int) -> Calculation:
    meaning = _("the extra sum of squares of term %(term)s") % {"term": term}
    drop = _residual(squares, term - 1) - _residual(squares, term)
    return Calculation(f"Q_{term - 1} - Q_{term}", meaning, drop, SQUARE_MICROVOLT)


def _variance(squares: Sequence[float], count: int, term: int) -> Calculation:
    meaning = _("the variance of the noise, as order %(order)s estimates it") % {"order": term}
    variance = _residual(squares, term) / _freedom(count, term)
    return Calculation(rf"Q_{term}/\nu_{term}", meaning, variance, SQUARE_MICROVOLT)


def _critical(count: int, term: int, level: float) -> float:
    return stability.critical_f(count - term - 1, level)


def _ratio_key(full: FullTest, term: int) -> NumberKey:
    value, freedom, squares = full.ratios[term - 1], full.count - term - 1, full.squares
    mistakes = [
        Mistake(value * full.count / freedom, Why.ALL_READINGS_FREE),
        Mistake(value * (freedom + 1) / freedom, Why.ALL_READINGS_FREE),
        Mistake(value * squares[term] / squares[term - 1], Why.EARLIER_RESIDUAL),
        Mistake(value / freedom, Why.NO_FREEDOM),
        Mistake(value / freedom**2, Why.FREEDOM_DIVIDES),
        Mistake((squares[0] / squares[term] - 1) * freedom, Why.FROM_ORDER_ZERO),
    ]
    return NumberKey(value, mistakes=mistakes).without_coinciding(PLAIN)


def _order_key(full: FullTest) -> ChoiceKey:
    right = full.orders[0]
    wrong = dict.fromkeys(range(right), Why.TERM_DROPPED)
    wrong |= {HIGHEST_ORDER: Why.LEAST_RESIDUAL, right + 1: Why.FIRST_NEEDLESS_TERM}
    return ChoiceKey(str(right), mistakes=[Mistake(str(m), cause) for m, cause in wrong.items()])


def _squares(full: FullTest) -> Table:
    caption = _("Instrument 1: residual sums of squares over N = %(count)s readings")
    rows = [[Number(order), Number(value)] for order, value in enumerate(full.squares)]
    return Table("squares", caption % {"count": full.count}, [_("Order m"), _("Qₘ, µV²")], rows)


def _terms(full: FullTest, level: float) -> Table:
    rows: list[list[Cell]] = []
    for term, ratio in enumerate(full.ratios, 1):
        critical = _critical(full.count, term, level)
        verdict = _("Yes") if ratio > critical else _("No")
        rows.append([Number(term), Number(ratio, 4), Number(critical, decimals=3), verdict])
    columns = ["m", "Fₘ", _("Critical F"), _("Significant?")]
    return Table("terms", _("The terms of instrument 1's polynomial"), columns, rows)


def _batch_order(variant: Variant, full: FullTest) -> Text:
    text = _(
        "The same test gives the instruments the orders %(orders)s. Their mean, rounded, is the "
        "order of the batch: $m = %(order)s$."
    )
    return Text(text % {"orders": ", ".join(map(str, full.orders)), "order": variant.drift.order})
