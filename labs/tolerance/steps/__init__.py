"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.kit import Step
from labs.tolerance.shared import model, redesign
from labs.tolerance.steps import (
    agreement,
    decision,
    design,
    gain,
    monte_carlo,
    probabilities,
    spread,
    summary,
)
from labs.tolerance.variant import EXAMPLE, OWN_EXAMPLE, Variant

STEPS: tuple[Step[Variant], ...] = (
    gain.Gain(),
    spread.Spread(),
    probabilities.Probabilities(),
    design.Redesign(),
    monte_carlo.MonteCarlo(),
    agreement.Agreement(),
    monte_carlo.Histogram(),
    decision.Decision(),
    summary.Summary(),
)

_SOLVED = {(v.brief.circuit.formula, v.asked) for v in (EXAMPLE, OWN_EXAMPLE)}
"""The influence coefficients that the examples work out. A teacher's formula may be the same."""


def is_fit(variant: Variant) -> bool:
    """The first design clearly misses both targets, and its tail is one that the table gives.

    The stored one leaves the trials some failures to count, and no example solves the first step.
    """
    brief = variant.brief
    start, end = (model.analyse(brief, brief.start | made) for made in ({}, variant.solution))
    return (
        (brief.circuit.formula, variant.asked) not in _SOLVED
        and 0.003 < brief.as_built.failure_probability < 0.3
        and 100 * abs(start.error) > 1.5 * variant.max_error_percent
        and start.failure > 1.5 * variant.max_failure
        and end.moments.failure_probability >= redesign.LEAST_GRADUAL
    )
