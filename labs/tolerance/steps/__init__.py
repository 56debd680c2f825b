"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.kit import Step
from labs.tolerance.shared import model
from labs.tolerance.steps import decision, design, gain, monte_carlo, probabilities, spread, summary
from labs.tolerance.variant import Variant

STEPS: tuple[Step[Variant], ...] = (
    gain.Gain(),
    spread.Spread(),
    probabilities.Probabilities(),
    design.Redesign(),
    monte_carlo.MonteCarlo(),
    monte_carlo.Histogram(),
    decision.Decision(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    """The first design clearly misses both targets, and its tail is one that the table gives."""
    start = model.analyse(variant.brief, variant.brief.start)
    return (
        0.003 < variant.brief.as_built.failure_probability < 0.3
        and 100 * abs(start.error) > 1.5 * variant.max_error_percent
        and start.failure > 1.5 * variant.max_failure
    )
