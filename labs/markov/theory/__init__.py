"""The pictures and the worked lines of the theory page.

They share one small system, whose graph no variant has.
"""

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import markov
from engine.markov import Chain
from labs.kit import (
    Axis,
    Block,
    Chart,
    Drawing,
    Figures,
    Number,
    Position,
    Series,
)
from labs.kit.charts import sliding
from labs.kit.diagrams import Arrow, graph_svg
from labs.markov.shared.graphs import arrows_in_words
from labs.markov.shared.systems import RATES, START, Data
from labs.markov.shared.terms import MERGED
from labs.markov.shared.trees import choice_drawing, choices, state_weight, tree_weights
from labs.markov.steps.availability import shares, weight
from labs.markov.steps.first_failure import by_loops, merged_graph, time_to_failure
from labs.markov.steps.symmetry import renumbered_terms
from labs.markov.steps.trees import by_paths

_ARCS = (
    ("1", "2", "λ₁"), ("1", "3", "λ₂"), ("2", "1", "μ₁"), ("2", "4", "λ₂"),
    ("3", "1", "μ₂"), ("3", "4", "λ₁"), ("4", "1", "μ₃"),
)  # fmt: skip
_PLACES = {"1": (1.2, 0), "2": (0, 1), "3": (2.4, 1), "4": (1.2, 2)}
_FAILED, _ROOT = ["4"], "2"
_MIRROR = {"1": "1", "2": "3", "3": "2", "4": "4"}

# Until its first failure that instrument has a variant's graph, so T₁ is found for another.
_TRIPLE_ARCS = (
    ("1", "2", "3λ"), ("1", "4", "λ₀"), ("2", "1", "μ₁"), ("2", "3", "2λ"),
    ("2", "4", "λ₀"), ("3", "1", "μ₂"), ("3", "4", "λ+λ₀"),
)  # fmt: skip
_TRIPLE_RATES = {"3λ": 0.03, "2λ": 0.02, "λ+λ₀": 0.011, "λ₀": 0.001, "μ₁": 0.1, "μ₂": 0.05}
_TRIPLE_PLACES = {"1": (0, 0), "2": (1.5, 1), "3": (3, 0), MERGED: (1.5, 2.6)}
_TRIPLE = Chain(
    [(a, b, _TRIPLE_RATES[label]) for a, b, label in _TRIPLE_ARCS], ["1", "2", "3"], START
)


def _chain(speed: float = 1) -> Chain:
    """``speed`` is how many times faster every repair is."""
    data = Data(0.01, 0.02, tau_1=10 / speed, tau_2=4 / speed, tau_3=20 / speed)
    arcs = [(source, target, RATES[label](data)) for source, target, label in _ARCS]
    return Chain(arcs, _PLACES.keys() - _FAILED, START)


def _graph() -> Drawing:
    return Drawing(
        "graph",
        _("The state graph of the instrument; it is down in the dashed state"),
        arrows_in_words(_chain().rates),
        graph_svg(_PLACES, [Arrow(*arc) for arc in _ARCS], _FAILED),
    )


def _curves() -> Chart:
    times, positions = np.linspace(0, 600, 31).tolist(), []
    for speed in (0.1, 0.25, 0.5, 1, 2, 4):
        chain = _chain(speed)
        series = [
            Series("A(t)", times, [markov.availability_at(chain, time).up for time in times]),
            Series("R(t)", times, [markov.reliability_at(chain, t).up for t in times], "dashed", 1),
        ]
        remark = _("The availability is %(share)s, and the mean time to first failure %(time)s h.")
        remark %= {
            "share": Number(markov.long_run(chain).availability, 2, probability=True),
            "time": Number(markov.mean_time_to_failure(chain), 3),
        }
        positions.append(Position(f"×{Number(speed)}", series, remark))
    return sliding(
        "curves",
        _("Repair holds A(t) at a steady level, but only slows the fall of R(t)"),
        _("Both curves start from 1. The faster the repair, the higher they lie."),
        Axis(pgettext("markov", "Time t, h")),
        Axis(_("Probability"), limits=(0, 1.05)),
        _("Speed of every repair"),
        positions,
        start=3,
    )


def _choices() -> list[Block]:
    chain = _chain()
    return [choice_drawing(chain, _PLACES, _ROOT, choice) for choice in choices(chain, _ROOT)]


def _weight() -> list[Block]:
    terms = tree_weights(_chain(), _ROOT)
    return [*terms, state_weight(_ROOT, terms)]


def _like_weight() -> list[Block]:
    terms = renumbered_terms(_chain(), _ROOT, _MIRROR)
    return [*terms, state_weight(_MIRROR[_ROOT], terms)]


def _shares() -> list[Block]:
    weights = {state: weight(state, markov.tree_weight(_chain(), state)) for state in _PLACES}
    return [*shares(weights, _FAILED)]


FIGURES: Figures = {
    "graph": _graph,
    "curves": _curves,
    "choices": _choices,
    "weight": _weight,
    "like-weight": _like_weight,
    "shares": _shares,
    "merged": lambda: merged_graph(_TRIPLE, _TRIPLE_ARCS, _TRIPLE_PLACES),
    "time-to-failure": lambda: time_to_failure(_TRIPLE),
    "by-loops": lambda: by_loops(_TRIPLE),
    "by-paths": lambda: by_paths(_chain(), _ROOT),
}
