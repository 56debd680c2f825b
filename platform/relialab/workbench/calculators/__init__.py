"""The calculators by kind. The command line and the API share them, validation included."""

from relialab.workbench.calculators.base import BadModelError, Calculator
from relialab.workbench.calculators.degradation import DegradationCalculator
from relialab.workbench.calculators.fault_tree import FaultTreeCalculator
from relialab.workbench.calculators.imitation import ImitationCalculator
from relialab.workbench.calculators.lifetime import LifetimeCalculator
from relialab.workbench.calculators.load import LoadCalculator
from relialab.workbench.calculators.markov import MarkovCalculator
from relialab.workbench.calculators.network import NetworkCalculator
from relialab.workbench.calculators.threshold import ThresholdCalculator
from relialab.workbench.calculators.tolerance import ToleranceCalculator
from relialab.workbench.calculators.two_mode import TwoModeCalculator
from relialab.workbench.calculators.wald import WaldCalculator

__all__ = ["CALCULATORS", "BadModelError", "Calculator"]

CALCULATORS: dict[str, Calculator] = {
    c.kind: c
    for c in (
        LifetimeCalculator(),
        LoadCalculator(),
        NetworkCalculator(),
        FaultTreeCalculator(),
        ToleranceCalculator(),
        DegradationCalculator(),
        ImitationCalculator(),
        ThresholdCalculator(),
        MarkovCalculator(),
        TwoModeCalculator(),
        WaldCalculator(),
    )
}
