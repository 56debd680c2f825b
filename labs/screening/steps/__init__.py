"""The order of the lab."""

from labs.kit import Step
from labs.screening.steps.examination import Examination
from labs.screening.steps.forecasts import Forecast, RiskForecast
from labs.screening.steps.function import DecisionFunction
from labs.screening.steps.logic import LogicTable
from labs.screening.steps.method import MethodChoice
from labs.screening.steps.operations import NextOperation
from labs.screening.steps.risk_separation import RiskSeparation
from labs.screening.steps.separation import Separation
from labs.screening.steps.summary import Summary
from labs.screening.steps.threshold import Threshold
from labs.screening.steps.training import Training
from labs.screening.steps.weights import SignalWeights
from labs.screening.variant import EXAMPLE, MAX_NEW_PARTS, OTHER_EXAMPLES, Variant

_PARTS = range(1, MAX_NEW_PARTS + 1)

STEPS: tuple[Step[Variant], ...] = (
    NextOperation(1),
    Training(),
    NextOperation(2),
    MethodChoice(),
    Threshold(),
    NextOperation(3),
    SignalWeights(),
    NextOperation(4),
    DecisionFunction(),
    NextOperation(5),
    Examination(),
    Separation(),
    LogicTable(),
    NextOperation(6),
    *map(Forecast, _PARTS),
    RiskSeparation(),
    *map(RiskForecast, _PARTS),
    Summary(),
)


def is_fit(variant: Variant) -> bool:
    """Any lot but an example's will do: it is the run that redraws an unfit sample."""
    return variant.lot not in (EXAMPLE.lot, *(other.variant.lot for other in OTHER_EXAMPLES))
