"""The lab's steps, in order."""

from labs.kit import Step
from labs.screening.examination_steps import Examination, RiskSeparation, Separation
from labs.screening.forecast_steps import Forecast, RiskForecast, Summary
from labs.screening.operations import NextOperation
from labs.screening.threshold_step import Threshold
from labs.screening.training_steps import DecisionFunction, SignalWeights, Training
from labs.screening.variant import MAX_NEW_PARTS, Variant

_PARTS = range(1, MAX_NEW_PARTS + 1)

STEPS: tuple[Step[Variant], ...] = (
    NextOperation(1),
    Training(),
    NextOperation(2),
    Threshold(),
    NextOperation(3),
    SignalWeights(),
    NextOperation(4),
    DecisionFunction(),
    NextOperation(5),
    Examination(),
    Separation(),
    NextOperation(6),
    *map(Forecast, _PARTS),
    RiskSeparation(),
    *map(RiskForecast, _PARTS),
    Summary(),
)
