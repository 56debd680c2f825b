"""The lab's steps, in order."""

from labs.imitation.forecast_steps import ControlRun, MeanError, NewPartsRun, Summary, Verdicts
from labs.imitation.model_steps import Level, Models, TrainingRun
from labs.imitation.variant import Variant
from labs.kit import Step

STEPS: tuple[Step[Variant], ...] = (
    TrainingRun(),
    Models(),
    Level(),
    ControlRun(),
    MeanError(),
    NewPartsRun(),
    Verdicts(),
    Summary(),
)
