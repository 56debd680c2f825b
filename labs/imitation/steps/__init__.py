"""The order of the lab."""

from labs.imitation.steps import (
    control,
    equation,
    level,
    mean_error,
    models,
    new_parts,
    refit,
    summary,
    training,
)
from labs.imitation.variant import Variant
from labs.kit import Step

STEPS: tuple[Step[Variant], ...] = (
    training.TrainingRun(),
    models.Models(),
    level.Level(),
    equation.LinkEquation(),
    control.ControlRun(),
    mean_error.MeanError(),
    refit.Refit(),
    new_parts.NewPartsRun(),
    new_parts.Verdicts(),
    summary.Summary(),
)
