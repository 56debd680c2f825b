"""The pictures and the worked lines of the theory page."""

from labs.kit import Figures
from labs.screening.theory import large_sample, small_case

FIGURES: Figures = {
    "lives": large_sample.lives,
    "case-sample": small_case.sample,
    "case-threshold": small_case.threshold,
    "moving-threshold": large_sample.moving_threshold,
    "case-weights": small_case.weights,
    "case-levels": small_case.levels,
    "case-shares": small_case.shares,
    "moving-separation": large_sample.moving_separation,
    "risks": large_sample.risks,
    "case-logic": small_case.logic,
    "rule": small_case.rule_at_work,
}
