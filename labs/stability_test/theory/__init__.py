"""The pictures and the worked lines of the theory page."""

from labs.kit import Block, Figures, Work
from labs.stability_test.steps.bounds import BOUNDS_COUNT, Bounds
from labs.stability_test.steps.budget import ErrorBudget
from labs.stability_test.steps.extrapolation import forecast_line
from labs.stability_test.steps.fixed_length import FixedLength
from labs.stability_test.steps.homogeneity import welch_lines
from labs.stability_test.steps.order import ratio_lines
from labs.stability_test.steps.readings import Reading
from labs.stability_test.theory import pictures
from labs.stability_test.variant import EXAMPLE

_WORK = Work(EXAMPLE, {})
_SHORT_MONTHS = 7


def _order_case() -> list[Block]:
    squares, count = pictures.residual_sums(), len(pictures.READINGS)
    return [line for term in (2, 3) for line in ratio_lines(squares, count, term)]


FIGURES: Figures = {
    "drift": pictures.drift,
    "classes": pictures.classes,
    "budget-case": lambda: ErrorBudget().solution(_WORK),
    "budget": pictures.budget,
    "orders": pictures.orders,
    "order-case": _order_case,
    "welch": pictures.welch,
    "welch-case": lambda: welch_lines(pictures.FULLY_TESTED, [pictures.CONTROL], pictures.LEVEL),
    "shortened": pictures.shortened,
    "forecast-case": lambda: forecast_line(pictures.fitted(2, _SHORT_MONTHS)),
    "sequential": pictures.sequential,
    "bounds-case": lambda: Bounds().solution(_WORK),
    "reading-case": lambda: Reading(BOUNDS_COUNT).solution(_WORK),
    "fixed-case": lambda: FixedLength().solution(_WORK),
}
