"""The calculators by kind. The command line and the API share them, validation included."""

from relialab.workbench.calculators.base import BadModelError, Calculator
from relialab.workbench.calculators.degradation.calculator import DegradationCalculator
from relialab.workbench.calculators.fault_tree.calculator import FaultTreeCalculator
from relialab.workbench.calculators.imitation.calculator import ImitationCalculator
from relialab.workbench.calculators.lifetime.calculator import LifetimeCalculator
from relialab.workbench.calculators.load.calculator import LoadCalculator
from relialab.workbench.calculators.markov.calculator import MarkovCalculator
from relialab.workbench.calculators.network.calculator import NetworkCalculator
from relialab.workbench.calculators.threshold.calculator import ThresholdCalculator
from relialab.workbench.calculators.tolerance.calculator import ToleranceCalculator
from relialab.workbench.calculators.two_mode.calculator import TwoModeCalculator
from relialab.workbench.calculators.wald.calculator import WaldCalculator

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
