"""The order of the lab."""

from labs.imitation.steps import control, level, mean_error, models, new_parts, summary, training
from labs.imitation.variant import Variant
from labs.kit import Step

STEPS: tuple[Step[Variant], ...] = (
    training.TrainingRun(),
    models.Models(),
    level.Level(),
    control.ControlRun(),
    mean_error.MeanError(),
    new_parts.NewPartsRun(),
    new_parts.Verdicts(),
    summary.Summary(),
)
