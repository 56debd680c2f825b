"""How well a rule decides: the counts of its decisions, and the three shares made of them."""

from collections.abc import Mapping

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine.threshold import Tally
from labs.kit import Calculation, Quantity
from labs.kit.units import COUNT, PROBABILITY

Counts = Mapping[str, Quantity | Calculation]


def share_names() -> dict[str, str]:
    return {
        "accuracy": _("Share of right decisions"),
        "makers_risk": _("Maker's risk p₁₂"),
        "consumers_risk": _("Consumer's risk p₂₁"),
    }


def accuracy_symbol() -> str:
    return rf"P_{{\text{{{pgettext('subscript of the share of right decisions', 'right')}}}}}"


def counts(found: Tally) -> dict[str, Quantity]:
    named = {
        "n11": ("n_{11}", _("the number of passed parts of class 1"), found.n11),
        "n12": ("n_{12}", _("the number of rejected parts of class 1"), found.n12),
        "n21": ("n_{21}", _("the number of passed parts of class 2"), found.n21),
        "n22": ("n_{22}", _("the number of rejected parts of class 2"), found.n22),
        "passed": ("d_1", _("the number of all passed parts"), found.passed),
        "rejected": ("d_2", _("the number of all rejected parts"), found.rejected),
        "total": ("n", _("the size of the training sample"), found.total),
    }
    return {name: Quantity(*parts, COUNT) for name, parts in named.items()}


def shares(n: Counts) -> dict[str, Calculation]:
    """A risk is left out where no part gets its decision."""
    right = 1 - (n["n12"] + n["n21"]) / n["total"]
    meaning = _("the share of right decisions")
    lines = {"accuracy": Calculation(accuracy_symbol(), meaning, right, PROBABILITY)}
    for name, symbol, meaning, errors, decided in (
        ("makers_risk", "p_{12}", _("the maker's risk"), n["n12"], n["rejected"]),
        ("consumers_risk", "p_{21}", _("the consumer's risk"), n["n21"], n["passed"]),
    ):
        if decided.exact:
            lines[name] = Calculation(symbol, meaning, errors / decided, PROBABILITY)
    return lines
